package org.rheocell.analysis.meanfield;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.rheocell.analysis.Series;
import org.rheocell.formats.Code;
import org.rheocell.formats.Finding;

/** The paper's own way to its {@link MeanField}: from moduli, rests after a strain, and steady pure shears, in that order. */
public final class PaperProcedure {
    private PaperProcedure() {}

    /** Whether these are runs that have all of those protocols and no simple shear, or have no course in time at all. */
    static boolean suits(List<Series> all) {
        if (!all.stream()
                .allMatch(series -> series.known()
                        .filter(setup ->
                                setup.stages().isEmpty() || !setup.geometry().rotates())
                        .isPresent())) {
            return false;
        }
        FitData data = FitData.of(all);
        return data.linear().size() == all.size()
                || (Moduli.slowest(data.linear()).isPresent()
                        && !data.relaxed().isEmpty()
                        && !data.passiveShears().isEmpty());
    }

    public static ModelFile fit(List<Series> ensembles, long seed) {
        FitData evidence = FitData.of(ensembles);
        MeanField model = Fit.of(evidence, seed);
        List<Finding> notes = new ArrayList<>(
                evidence.remarks().stream().map(Code.UNUSED_SOURCE::of).toList());
        notes.addAll(FitAdvice.onMissing(model));
        notes.addAll(FitAdvice.onVagueYielding(model));
        if (!evidence.hasErrors()) {
            notes.add(FitAdvice.NO_ERRORS);
        }
        return new ModelFile(
                ModelForm.ALL.get(0),
                model.coefficients(),
                Map.of(
                        "beta",
                        FitParameter.BETA.typical(),
                        "tauBeta",
                        FitParameter.TAU_BETA.typical()
                                * ensembles
                                        .get(0)
                                        .setup()
                                        .material()
                                        .frictions()
                                        .edge()),
                Map.of(),
                ensembles.get(0).setup().materialKeys(),
                notes);
    }

    static List<String> obstacles(MeanField model, FlowHistory history) {
        Stream<String> active = Arrays.stream(Activity.values())
                .filter(activity -> activity.in(history.activity) != 0)
                .flatMap(activity -> Stream.of(activity.stress, activity.shift));
        return Stream.concat(Stream.of("G0", "eta0", "G2", "etaS", "b", "Q0"), active)
                .filter(name -> !FitAdvice.isKnown(model, name))
                .map(name -> FitAdvice.on(name.equals("Q0") ? "b" : name))
                .toList();
    }

    static List<Finding> cautions(MeanField model, FlowHistory history, Trajectory course) {

        List<Drive> fitted = model.drives("b");
        DoubleSummaryStatistics rates = fitted.stream()
                .filter(Drive::isPassive)
                .mapToDouble(Drive::rate)
                .summaryStatistics();
        Map<String, Double> range =
                new HashMap<>(Map.of(FittedRange.SLOWEST, rates.getMin(), FittedRange.FASTEST, rates.getMax()));
        for (Activity activity : Activity.values()) {
            range.put(
                    activity.key,
                    fitted.stream()
                            .mapToDouble(drive -> Math.abs(activity.in(drive)))
                            .max()
                            .orElse(0));
        }
        List<Finding> cautions = FittedRange.cautions(range, model.value("eta0") / model.value("G0"), history, course);
        if (history.turns()) {
            cautions.add(
                    Code.EXTRAPOLATION.of(
                            "simple shear is outside the fitted range: the paper's procedure takes pure shear, so the rotation rests on no data; add simple shear to the fit"));
        }
        return cautions;
    }
}
