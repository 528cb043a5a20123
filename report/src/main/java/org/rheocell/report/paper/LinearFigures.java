package org.rheocell.report.paper;

import static org.rheocell.report.Panel.BLACK;
import static org.rheocell.report.Panel.Style.DASHED;
import static org.rheocell.report.Panel.Style.DOTTED;
import static org.rheocell.report.Panel.Style.LINE;
import static org.rheocell.report.Panel.Style.POINTS;

import java.util.List;
import java.util.stream.IntStream;
import org.rheocell.analysis.Estimate;
import org.rheocell.analysis.Series;
import org.rheocell.analysis.meanfield.MeanField;
import org.rheocell.analysis.meanfield.Moduli;
import org.rheocell.report.Figure;
import org.rheocell.report.Panel;

/** The figures on linear rheology. */
final class LinearFigures {
    private static final String FREQUENCY = "frequency ω";

    private final PaperResults findings;
    private final MeanField model;

    LinearFigures(PaperResults findings) {
        this.findings = findings;
        this.model = findings.model();
    }

    Figure linear() {
        Panel course = new Panel("(a) Oscillation of amplitude 1e-4", "time t", "change since t = 0");
        for (Series ensemble : findings.of(PaperRun.SMALL_OSCILLATION)) {
            double[] time = ensemble.means("t");
            course.add("Q", LINE, 0, time, changes(ensemble, "Q", "Q"));
            course.add("σ", LINE, 1, time, changes(ensemble, "sigma", "sigma_elastic"));
            course.add("γ", DASHED, BLACK, time, ensemble.series("gamma"));
        }
        Panel moduli = new Panel("(b) Moduli; markers from oscillations of 1e-7", FREQUENCY, "modulus").logarithmic();
        List<Moduli> exact = spectra(PaperRun.MODULI);
        List<Moduli> inTime = spectra(PaperRun.TINY_OSCILLATIONS);
        moduli.add("G′", LINE, 0, exact, Moduli::omega, Moduli::storage)
                .add("G″", LINE, 1, exact, Moduli::omega, Moduli::loss)
                .add("G′", POINTS, 0, inTime, Moduli::omega, Moduli::storage)
                .add("G″", POINTS, 1, inTime, Moduli::omega, Moduli::loss)
                .add("G0", DOTTED, BLACK, exact, Moduli::omega, any -> Estimate.exact(model.value("G0")))
                .add(
                        "η0 ω",
                        DASHED,
                        BLACK,
                        exact,
                        Moduli::omega,
                        at -> Estimate.exact(model.value("eta0") * at.omega()));
        return new Figure(
                "1-linear-rheology",
                "Linear rheology",
                "Below ω ≈ 1 the tissue is a spring and a dashpot in parallel. Lines in (b) are exact linear response.",
                2,
                List.of(course, moduli));
    }

    /** Each replicate's own offset is far larger than the signal. */
    private static List<Estimate> changes(Series ensemble, String column, String offset) {
        int at = ensemble.column(column);
        int from = ensemble.column(offset);
        return IntStream.range(0, ensemble.samples())
                .mapToObj(k -> ensemble.estimate(rows -> rows[k][at] - rows[0][from]))
                .toList();
    }

    private List<Moduli> spectra(PaperRun study) {
        return findings.of(study).stream()
                .flatMap(ensemble -> Moduli.of(ensemble).stream())
                .toList();
    }

    Figure frictions() {
        Panel storage = new Panel("(a) Storage modulus", FREQUENCY, "G′").logarithmic();
        Panel loss = new Panel("(b) Loss modulus", FREQUENCY, "G″").logarithmic();
        int colour = BLACK;
        for (PaperRun study :
                List.of(PaperRun.MODULI, PaperRun.AREA_FRICTION_MODULI, PaperRun.PERIMETER_FRICTION_MODULI)) {
            for (Series ensemble : findings.of(study)) {
                String name = PaperResults.label(
                                "η_a", ensemble.setup().material().frictions().area()) + ", "
                        + PaperResults.label(
                                "η_p", ensemble.setup().material().frictions().perimeter());
                storage.add(name, LINE, colour, Moduli.of(ensemble), Moduli::omega, Moduli::storage);
                loss.add(name, LINE, colour++, Moduli.of(ensemble), Moduli::omega, Moduli::loss);
            }
        }
        return new Figure(
                "9-friction-coefficients",
                "Moduli for other friction coefficients",
                "Area and perimeter friction matter little at low frequency.",
                2,
                List.of(storage, loss));
    }
}
