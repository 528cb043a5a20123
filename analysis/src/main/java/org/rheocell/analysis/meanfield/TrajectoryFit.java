package org.rheocell.analysis.meanfield;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.rheocell.analysis.Estimate;
import org.rheocell.analysis.Series;
import org.rheocell.config.setup.Material;
import org.rheocell.config.setup.Setup;
import org.rheocell.formats.BadInputException;
import org.rheocell.formats.Code;
import org.rheocell.formats.Finding;

/** Fits a {@link TrajectoryForm}: the passive parameters to the passive runs, then the activities' to the others. */
final class TrajectoryFit {
    private static final int DRAWS = 100;

    private final TrajectoryForm form;
    private final List<FitParameter> parameters;
    private final List<Series> ensembles;
    private final List<Series> linear = new ArrayList<>();
    private final List<WeightedResiduals> misfits = new ArrayList<>();
    private final List<Finding> notes = new ArrayList<>();
    private final double timeUnit;

    TrajectoryFit(TrajectoryForm form, List<Series> ensembles) {
        this.form = form;
        this.ensembles = ensembles;
        parameters = form.parameters();
        ensembles.forEach(this::sort);
        Material.Frictions frictions = ensembles.get(0).setup().material().frictions();
        timeUnit = 0.9 * frictions.edge() + 0.1 * frictions.perimeter() + frictions.substrate();
    }

    private void sort(Series ensemble) {
        Setup point = ensemble.setup();
        if (!Moduli.of(ensemble).isEmpty()) {
            linear.add(ensemble);
        }
        if (point.stages().isEmpty()) {
            return;
        }
        if (!point.start().minimises()) {
            notes.add(Code.UNUSED_SOURCE.of(ensemble.name()
                    + " is not used: the model starts from a freshly minimised tissue, and this run does not."));
        } else {
            ensemble.bias()
                    .ifPresentOrElse(
                            bias -> notes.add(Code.UNUSED_SOURCE.of(ensemble.name() + " is not used: " + bias + ".")),
                            () -> misfits.add(new WeightedResiduals(ensemble)));
        }
    }

    ModelFile run(long seed) {
        if (misfits.isEmpty()) {
            throw new BadInputException("the " + form.name()
                    + " form is fitted to sheared tissues that start freshly minimised, and these runs have none that can be used; add a run of examples/reversals.yaml"
                    + notes.stream().map(note -> "\n" + note.message()).collect(Collectors.joining()));
        }
        Map<String, Double> moduli = moduli(linear);
        if (moduli.isEmpty() && !linear.isEmpty()) {
            notes.add(
                    Code.UNUSED_SOURCE.of(
                            "G0 and eta0 are not taken from the moduli, which have no frequency low enough, or are a fluid's; try moduli --omega 0.001,0.01"));
        }
        double[] unknowns = new double[parameters.size()];
        List<FitStage> stages;
        Map<String, Double> held = new HashMap<>(moduli);
        try {
            stages = stages(held);
            stages.forEach(stage -> stage.fit(unknowns));
        } catch (Prediction.Unfollowable e) {
            throw new BadInputException(
                    "the " + form.name()
                            + " form cannot be integrated through these runs; leave out the longest, and those with the strongest activity or stress");
        }
        Set<String> determined = new HashSet<>(moduli.keySet());
        stages.forEach(stage -> stage.determined()
                .forEach(at -> determined.add(parameters.get(at).name())));
        Map<String, Double> values = values(unknowns, moduli);
        Map<String, SummaryStatistics> spread = bootstrap(stages, unknowns, held, seed);
        if (!stages.stream().allMatch(FitStage::hasConverged)) {
            notes.add(
                    Code.POOR_FIT.of(
                            "The fit has not converged; the form may not suit this tissue. Look at the residuals on the page."));
        }
        return conclude(values, determined, spread);
    }

    private ModelFile conclude(
            Map<String, Double> values, Set<String> determined, Map<String, SummaryStatistics> spread) {
        SortedMap<Coefficient, Estimate> fitted = new TreeMap<>();
        Map<String, Double> assumed = new TreeMap<>();
        for (FitParameter parameter :
                parameters.stream().filter(this::isExercised).toList()) {
            double value = values.getOrDefault(parameter.name(), Double.NaN);
            double error = spread.getOrDefault(parameter.name(), new SummaryStatistics())
                    .getStandardDeviation();
            // The replicates may be too few, however telling the protocols are.
            boolean noisy = error > (parameter.positive() ? value : parameter.spread() / 2);
            if (determined.contains(parameter.name()) && !noisy) {
                fitted.put(Coefficient.constant(parameter.name()), new Estimate(value, error));
            } else {
                assumed.put(parameter.name(), value);
            }
        }
        notes.addAll(FitAdvice.onEach(
                parameters.stream().filter(parameter -> assumed.containsKey(parameter.name())), FitAdvice.ASSUMED));
        List<FitParameter> idle =
                parameters.stream().filter(parameter -> !isExercised(parameter)).toList();
        notes.addAll(FitAdvice.onEach(idle.stream(), ""));
        idle.stream()
                .filter(parameter -> parameter.role() == FitParameter.Role.ROTATION)
                .forEach(parameter -> assumed.put(parameter.name(), parameter.typical()));
        Map<String, Double> range =
                FittedRange.of(misfits.stream().map(misfit -> misfit.ensemble).toList());
        return new ModelFile(
                form, fitted, assumed, range, ensembles.get(0).setup().materialKeys(), notes);
    }

    private boolean isExercised(FitParameter parameter) {
        return misfits.stream().anyMatch(misfit -> parameter.matters().test(misfit.ensemble.setup()));
    }

    private static Map<String, Double> moduli(List<Series> linear) {
        return Moduli.slowest(linear)
                .map(slowest -> Map.of(
                        "G0", slowest.storage().value(), "eta0", slowest.loss().value() / slowest.omega()))
                .orElse(Map.of());
    }

    private Map<String, Double> values(double[] unknowns, Map<String, Double> held) {
        Map<String, Double> values = new HashMap<>();
        for (int k = 0; k < unknowns.length; k++) {
            values.put(parameters.get(k).name(), parameters.get(k).at(unknowns[k], timeUnit));
        }
        values.putAll(held);
        return values;
    }

    /** @param held read anew for every law, so that a bootstrap draw can put its own moduli there */
    private List<FitStage> stages(Map<String, Double> held) {
        FitStage.Model model = unknowns -> {
            Map<String, Double> values = values(unknowns, held);
            return form.law(name -> values.getOrDefault(name, Double.NaN));
        };
        Map<Boolean, List<WeightedResiduals>> byPassivity = misfits.stream()
                .collect(Collectors.groupingBy(
                        misfit -> Drive.of(misfit.ensemble.setup(), 0).isPassive()));
        return byPassivity.entrySet().stream()
                .sorted(Map.Entry.comparingByKey(Comparator.reverseOrder()))
                .map(group -> new FitStage(
                        model,
                        group.getValue(),
                        IntStream.range(0, parameters.size())
                                .filter(k -> isExercised(parameters.get(k))
                                        && !held.containsKey(parameters.get(k).name()))
                                .filter(k -> byPassivity.size() == 1
                                        || group.getKey() == (parameters.get(k).role() != FitParameter.Role.ACTIVE))
                                .toArray()))
                .toList();
    }

    private Map<String, SummaryStatistics> bootstrap(
            List<FitStage> stages, double[] fitted, Map<String, Double> held, long seed) {
        Map<String, SummaryStatistics> spread = new HashMap<>();
        if (ensembles.stream().anyMatch(ensemble -> ensemble.replicates().size() < 2)) {
            notes.add(FitAdvice.NO_ERRORS);
            return spread;
        }
        int lost = 0;
        for (long draw = seed * DRAWS; draw < (seed + 1) * DRAWS; draw++) {
            long own = draw;
            if (!held.isEmpty()) {
                held.putAll(moduli(
                        linear.stream().map(ensemble -> ensemble.resampled(own)).toList()));
            }
            double[] unknowns = fitted.clone();
            try {
                stages.forEach(stage -> stage.refit(unknowns, own));
                values(unknowns, held)
                        .forEach((name, value) -> spread.computeIfAbsent(name, first -> new SummaryStatistics())
                                .addValue(value));
            } catch (Prediction.Unfollowable e) {
                lost++;
            }
        }
        if (lost > 0) {
            notes.add(Code.NO_ERRORS.of(lost + " of " + DRAWS
                    + " bootstrap draws could not be fitted, so the errors are too small; add replicates."));
        }
        return spread;
    }
}
