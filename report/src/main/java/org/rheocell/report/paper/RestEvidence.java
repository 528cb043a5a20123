package org.rheocell.report.paper;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.rheocell.analysis.Estimate;
import org.rheocell.analysis.Series;
import org.rheocell.analysis.meanfield.Fit;
import org.rheocell.analysis.meanfield.FitData;
import org.rheocell.analysis.meanfield.MeanField;
import org.rheocell.analysis.meanfield.Published;
import org.rheocell.analysis.meanfield.SteadyShear;
import org.rheocell.config.setup.Setup;
import org.rheocell.formats.text.Numbers;

/** The paper does not say how long its tissues rest before G2 is read. These are the fits after each of three rests, with twice the edge friction. */
final class RestEvidence {
    static final String READING =
            "The paper does not say how long its tissues rest before G2 is read. With twice the edge friction and a"
                    + " short rest, G2 and the rival fit come nearer to the paper's values, since the stress has not fully relaxed. That is a plausible"
                    + " reading and no proof, as the rest's length was ours to choose. Rheocell's defaults follow the paper's equations.";

    private RestEvidence() {}

    /** A column for each rest, under a header. */
    static List<List<String>> table(PaperResults findings) {
        List<Published> compared = List.of(Published.G2, Published.RIVAL_G2, Published.RIVAL_G4, Published.ETA_S);
        List<List<String>> rows = new ArrayList<>();
        rows.add(new ArrayList<>(List.of("Twice the edge friction", "Paper")));
        rows.add(new ArrayList<>(List.of("Largest Q at rest", "about 0.4")));
        compared.forEach(
                published -> rows.add(new ArrayList<>(List.of(published.symbol, Numbers.format(published.value)))));
        List<Series> rests = findings.of(PaperRun.DOUBLE_EDGE_RESTS);
        List<SteadyShear> shears = FitData.of(Stream.of(PaperRun.DOUBLE_EDGE_SHEAR, PaperRun.DOUBLE_EDGE_MORE_SHEAR)
                        .flatMap(study -> findings.of(study).stream())
                        .toList())
                .shears();
        for (int phase = 1;
                !rests.isEmpty() && phase < rests.get(0).setup().stages().size();
                phase++) {
            Setup point = rests.get(0).setup();
            int end = point.stages().get(phase).last();
            List<Series> rested =
                    rests.stream().map(ensemble -> ensemble.upTo(end)).toList();
            MeanField model =
                    Fit.of(new FitData(findings.of(PaperRun.DOUBLE_EDGE_MODULI), rested, shears, List.of()), 1);
            rows.get(0)
                    .add("Rest of "
                            + Numbers.brief(point.protocol().time(end)
                                    - point.protocol()
                                            .time(point.stages().get(1).first())));
            rows.get(1)
                    .add(rested.stream()
                            .map(ensemble -> FitData.atEnd(ensemble, "Q"))
                            .max(Comparator.comparingDouble(Estimate::value))
                            .orElseThrow()
                            .toString());
            for (int k = 0; k < compared.size(); k++) {
                rows.get(2 + k).add(model.get(compared.get(k).coefficient).toString());
            }
        }
        return rows;
    }
}
