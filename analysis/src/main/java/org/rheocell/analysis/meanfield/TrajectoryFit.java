package org.rheocell.analysis.meanfield;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.math3.util.MathArrays;
import org.rheocell.analysis.Estimate;
import org.rheocell.analysis.Series;
import org.rheocell.config.setup.MaterialKeys;
import org.rheocell.config.setup.Setup;
import org.rheocell.formats.BadInputException;
import org.rheocell.formats.Code;
import org.rheocell.formats.Finding;

/** Fits a {@link TrajectoryForm}: the passive parameters to the passive series, then the activities' to the others. */
final class TrajectoryFit {
    private static final int DRAWS = 100;

    /** With more series than this, several are left out together. A single one is left out by thirds. */
    private static final int MOST_FOLDS = 6;

    private final TrajectoryForm form;
    private final List<FitParameter> parameters;
    private final List<Series> courses = new ArrayList<>();
    private final List<Series> linear = new ArrayList<>();
    private final List<WeightedResiduals> misfits;
    private final List<Finding> notes = new ArrayList<>();
    private final FitParameter.Units units;
    private final Map<String, Double> moduli;
    private final MaterialKeys material;
    private final double[] unknowns;

    TrajectoryFit(TrajectoryForm form, List<Series> all) {
        this.form = form;
        parameters = form.parameters();
        all.forEach(this::sort);
        if (courses.isEmpty()) {
            throw new BadInputException("the " + form.name()
                    + " form is fitted to courses in time, and there is none that can be used; add a run of examples/reversals.yaml"
                    + notes.stream().map(note -> "\n" + note.message()).collect(Collectors.joining()));
        }
        units = FitParameter.Units.of(courses);
        misfits = courses.stream()
                .map(series -> new WeightedResiduals(series, units, sample -> true))
                .toList();
        moduli = moduli(linear);
        material = all.stream()
                .flatMap(series -> series.known().stream())
                .findFirst()
                .map(Setup::materialKeys)
                .orElse(new MaterialKeys(Map.of()));
        unknowns = new double[parameters.size()];
    }

    private void sort(Series series) {
        if (!Moduli.of(series).isEmpty()) {
            linear.add(series);
        }
        if (series.column("t") >= 0) {
            series.bias()
                    .ifPresentOrElse(
                            bias -> notes.add(Code.UNUSED_SOURCE.of(series.name() + " is not used: " + bias + ".")),
                            () -> courses.add(series));
        }
    }

    ModelFile run(long seed) {
        if (moduli.isEmpty() && !linear.isEmpty()) {
            notes.add(
                    Code.UNUSED_SOURCE.of(
                            "G0 and eta0 are fitted to the courses, since the moduli have no frequency low enough, or are a fluid's."));
        }
        Map<String, Double> held = new HashMap<>(moduli);
        List<FitStage> stages = stages(misfits, held);
        try {
            stages.forEach(stage -> stage.fit(unknowns));
        } catch (Prediction.Unfollowable e) {
            throw new BadInputException(
                    "the " + form.name()
                            + " form cannot be integrated through these series; leave out the longest, and those with the strongest activity or stress");
        }
        Set<String> determined = new HashSet<>(moduli.keySet());
        stages.forEach(stage -> stage.determined()
                .forEach(at -> determined.add(parameters.get(at).name())));
        if (!stages.stream().allMatch(FitStage::hasConverged)) {
            notes.add(
                    Code.POOR_FIT.of(
                            "The fit has not converged; the form may not suit this tissue. Look at the residuals on the page."));
        }
        Map<String, Double> errors = errors(stages, held, seed);
        stages.forEach(stage -> stage.errorsFromAssumptions().forEach((at, spreads) -> {
            FitParameter parameter = parameters.get(at);
            double perSpread = parameter.spread() * (parameter.positive() ? parameter.at(unknowns[at], units) : 1);
            errors.merge(parameter.name(), spreads * perSpread, StrictMath::hypot);
        }));
        ModelFile file = conclude(values(unknowns, moduli), determined, errors);
        Comparison.poorFit(
                        form,
                        courses.stream()
                                .flatMap(series -> Comparison.orNone(file, series).stream())
                                .toList())
                .ifPresent(notes::add);
        return file;
    }

    /** The rms of the weighted gaps on data that were left out of the fit, in turn. Call it after {@link #run}. */
    double errorOnDataLeftOut() {
        int folds = courses.size() == 1 ? 3 : Math.min(MOST_FOLDS, courses.size());
        SummaryStatistics gaps = new SummaryStatistics();
        for (int fold = 0; fold < folds; fold++) {
            List<WeightedResiduals> kept = new ArrayList<>();
            List<WeightedResiduals> left = new ArrayList<>();
            for (int k = 0; k < courses.size(); k++) {
                (k % folds == fold ? left : kept).add(misfits.get(k));
            }
            if (courses.size() == 1) {
                int third = fold;
                IntPredicate isLeft = sample -> 3 * sample / courses.get(0).samples() == third;
                kept = List.of(new WeightedResiduals(courses.get(0), units, isLeft.negate()));
                left = List.of(new WeightedResiduals(courses.get(0), units, isLeft));
            }
            double[] own = unknowns.clone();
            try {
                stages(kept, moduli).forEach(stage -> stage.fit(own));
                left.forEach(misfit -> Arrays.stream(residuals(misfit, own)).forEach(gaps::addValue));
            } catch (Prediction.Unfollowable e) {
                return Double.POSITIVE_INFINITY;
            }
        }
        return gaps.getQuadraticMean();
    }

    private double[] residuals(WeightedResiduals misfit, double[] at) {
        return MathArrays.ebeSubtract(misfit.measured(), misfit.predicted(law(at, moduli), false));
    }

    private ModelFile conclude(Map<String, Double> values, Set<String> determined, Map<String, Double> errors) {
        SortedMap<Coefficient, Estimate> fitted = new TreeMap<>();
        Map<String, Double> assumed = new TreeMap<>();
        for (FitParameter parameter :
                parameters.stream().filter(this::isExercised).toList()) {
            double value = values.getOrDefault(parameter.name(), Double.NaN);
            double error = errors.getOrDefault(parameter.name(), Double.NaN);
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
        parameters.stream()
                .filter(parameter -> parameter.role() == FitParameter.Role.ROTATION && !isExercised(parameter))
                .forEach(parameter -> assumed.put(parameter.name(), parameter.at(0, units)));
        return new ModelFile(form, fitted, assumed, FittedRange.of(courses), material, notes);
    }

    private boolean isExercised(FitParameter parameter) {
        return misfits.stream()
                .anyMatch(misfit -> parameter.matters().test(misfit.history)
                        && (!parameter.ofStress() || misfit.series.has("sigma_xx") || misfit.series.has("sigma_xy")));
    }

    private static Map<String, Double> moduli(List<Series> linear) {
        return Moduli.slowest(linear)
                .map(slowest -> Map.of(
                        "G0", slowest.storage().value(), "eta0", slowest.loss().value() / slowest.omega()))
                .orElse(Map.of());
    }

    private Map<String, Double> values(double[] at, Map<String, Double> held) {
        Map<String, Double> values = new HashMap<>();
        for (int k = 0; k < at.length; k++) {
            values.put(parameters.get(k).name(), parameters.get(k).at(at[k], units));
        }
        values.putAll(held);
        return values;
    }

    private ConstitutiveLaw law(double[] at, Map<String, Double> held) {
        Map<String, Double> values = values(at, held);
        return form.law(name -> values.getOrDefault(name, Double.NaN));
    }

    /** The held values are read anew for every law, so that a bootstrap draw can put its own moduli there. */
    private List<FitStage> stages(List<WeightedResiduals> fitted, Map<String, Double> held) {
        Map<Boolean, List<WeightedResiduals>> byPassivity = fitted.stream()
                .collect(Collectors.groupingBy(
                        misfit -> misfit.history.activity.isPassive(),
                        () -> new TreeMap<>(Comparator.<Boolean>reverseOrder()),
                        Collectors.toList()));
        List<FitStage> stages = new ArrayList<>();
        byPassivity.forEach((passive, group) -> {
            int[] free = IntStream.range(0, parameters.size())
                    .filter(k -> isExercised(parameters.get(k))
                            && !held.containsKey(parameters.get(k).name()))
                    .filter(k -> byPassivity.size() == 1
                            || passive == (parameters.get(k).role() != FitParameter.Role.ACTIVE))
                    .toArray();
            stages.add(new FitStage(at -> law(at, held), group, free));
        });
        return stages;
    }

    /**
     * Replicates are resampled. A single tissue gets noise like its own. Several single ones also show their scatter about the
     * fit, by a wild bootstrap, and the larger error counts: a few of them could lie near the fit by chance, or by being fitted.
     */
    private Map<String, Double> errors(List<FitStage> stages, Map<String, Double> held, long seed) {
        Map<WeightedResiduals, double[]> residuals = new HashMap<>();
        misfits.stream()
                .filter(WeightedResiduals::isSingle)
                .forEach(misfit -> residuals.put(misfit, residuals(misfit, unknowns)));
        Map<String, Double> errors = bootstrap(
                stages,
                held,
                seed,
                (misfit, random) -> misfit.withOwnNoise(Objects.requireNonNull(residuals.get(misfit)), random));
        double count = residuals.size();
        if (count > 1) {
            bootstrap(
                            stages,
                            held,
                            seed,
                            (misfit, random) -> MathArrays.ebeAdd(
                                    misfit.measured(),
                                    MathArrays.scale(
                                            (random.nextBoolean() ? 1 : -1) * Math.sqrt(count / (count - 1)),
                                            Objects.requireNonNull(residuals.get(misfit)))))
                    .forEach((name, error) -> errors.merge(name, error, Math::max));
        }
        return errors;
    }

    private Map<String, Double> bootstrap(
            List<FitStage> stages,
            Map<String, Double> held,
            long seed,
            BiFunction<WeightedResiduals, Random, double[]> single) {
        Map<String, SummaryStatistics> spread = new HashMap<>();
        int lost = 0;
        for (long draw = seed * DRAWS; draw < (seed + 1) * DRAWS; draw++) {
            long own = draw;
            Random random = new Random(new SplittableRandom(draw).nextLong());
            if (!held.isEmpty()) {
                held.putAll(moduli(
                        linear.stream().map(series -> series.resampled(own)).toList()));
            }
            double[] drawn = unknowns.clone();
            try {
                stages.forEach(stage -> stage.refit(
                        drawn, misfit -> misfit.isSingle() ? single.apply(misfit, random) : misfit.resampled(own)));
                values(drawn, held)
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
        Map<String, Double> errors = new HashMap<>();
        spread.forEach((name, values) -> errors.put(name, values.getStandardDeviation()));
        return errors;
    }
}
