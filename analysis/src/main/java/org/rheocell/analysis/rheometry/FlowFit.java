package org.rheocell.analysis.rheometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.FDistribution;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.rheocell.analysis.Estimate;
import org.rheocell.analysis.Moments;

/**
 * A Herschel–Bulkley fit to steady stresses. Its errors are half the central 68% of a bootstrap. One over replicates keeps the correlation between rates, and one with Gaussian errors holds up with few replicates, so the wider counts.
 * The yield stress is that of a quasistatic point, if there is one. Else its error also holds the extrapolation.
 *
 * @param determined whether the rates determine the yield stress
 * @param fits false where the stresses contradict the form
 * @param notes what is wrong, and the remedy
 */
public record FlowFit(
        Estimate yieldStress,
        Estimate consistency,
        Estimate exponent,
        boolean determined,
        boolean fits,
        List<String> notes) {
    private static final int DRAWS = 400;
    private static final int PARAMETERS = 3;
    private static final String UNDETERMINED = "These rates do not determine the yield stress";

    /** A yield stress is determined if two errors are less than this share of it. */
    private static final double WIDEST_INTERVAL = 0.15;

    /** The form is rejected below this probability of the F test, if it also misses some stress by the share below. */
    private static final double SIGNIFICANCE = 0.002;

    private static final double LEAST_MISS = 0.01;

    /** One rate, and each replicate's steady stress at it. Both count along the flow. */
    public record Measurement(double rate, double[] stresses) {
        public Estimate stress() {
            return Moments.of(stresses);
        }

        /**
         * The mean of a bootstrap draw, with its spread corrected for few replicates. Ensembles of equal size draw the same
         * replicates, since replicate k of every sweep point starts from the same tissue.
         */
        double drawn(long draw, double mean) {
            int n = stresses.length;
            double resampled =
                    randomFor(draw).ints(n, 0, n).mapToDouble(k -> stresses[k]).sum() / n;
            return n < 2 ? mean : mean + (resampled - mean) * Math.sqrt(n / (n - 1.0));
        }
    }

    /** Only a passive tissue's yield stress is kept from being negative. */
    public static FlowFit of(List<Measurement> data, boolean passive) {
        FlowFit fit = extrapolated(data, passive);
        return data.stream()
                .filter(one -> one.rate == 0)
                .findFirst()
                .map(one -> fit.with(one.stress()))
                .orElse(fit);
    }

    /** A yield stress that was measured stands, whatever the form does. */
    private FlowFit with(Estimate measured) {
        List<String> left = new ArrayList<>(notes);
        left.removeIf(note -> note.startsWith(UNDETERMINED));
        if (!isPrecise(measured)) {
            left.add("The quasistatic point is too noisy to determine the yield stress; add replicates or strain.");
        }
        return new FlowFit(measured, consistency, exponent, isPrecise(measured), fits, left);
    }

    private static boolean isPrecise(Estimate yieldStress) {
        return 2 * yieldStress.error() < WIDEST_INTERVAL * Math.abs(yieldStress.value());
    }

    private static FlowFit extrapolated(List<Measurement> data, boolean passive) {
        double[] rates = data.stream().mapToDouble(Measurement::rate).toArray();
        long distinct = Arrays.stream(rates).distinct().count();
        if (distinct < PARAMETERS) {
            return new FlowFit(
                    Estimate.UNKNOWN,
                    Estimate.UNKNOWN,
                    Estimate.UNKNOWN,
                    false,
                    true,
                    List.of("A fit needs three steady rates, and there " + (distinct == 1 ? "is " : "are ") + distinct
                            + "."));
        }
        List<Estimate> stresses = data.stream().map(Measurement::stress).toList();
        double[] means = stresses.stream().mapToDouble(Estimate::value).toArray();
        double leastYield = passive ? 0 : Double.NEGATIVE_INFINITY;
        boolean hasErrors = stresses.stream()
                        .filter(stress -> stress.error() > 1e-9 * Math.abs(stress.value()))
                        .count()
                >= PARAMETERS;
        double[] errors = hasErrors
                ? moderatedErrors(data, stresses)
                : DoubleStream.generate(() -> 1).limit(means.length).toArray();
        HerschelBulkley law = HerschelBulkley.fit(rates, means, errors, leastYield);
        if (!hasErrors) {
            return new FlowFit(
                    Estimate.exact(law.yieldStress()),
                    Estimate.exact(law.consistency()),
                    Estimate.exact(law.exponent()),
                    false,
                    true,
                    List.of(
                            "Without replicates that differ, the fit has no errors and cannot be judged; give ensemble.replicates 4 or more."));
        }
        List<List<HerschelBulkley>> drawn = Stream.<IntFunction<double[]>>of(
                        draw -> IntStream.range(0, means.length)
                                .mapToDouble(k -> data.get(k).drawn(draw, means[k]))
                                .toArray(),
                        draw -> shaken(means, errors, draw))
                .map(bootstrap -> IntStream.range(0, DRAWS)
                        .mapToObj(bootstrap)
                        .map(values -> HerschelBulkley.fit(rates, values, errors, leastYield))
                        .toList())
                .toList();
        double statistical = error(spread(drawn, HerschelBulkley::yieldStress));
        double extrapolation = extrapolationError(law, rates, means, errors);
        Estimate yieldStress = new Estimate(law.yieldStress(), Math.hypot(statistical, extrapolation));
        boolean precise = isPrecise(yieldStress);

        int freedom = data.stream().mapToInt(one -> one.stresses.length - 1).sum();
        boolean fits = !contradicts(law, rates, means, errors, freedom);
        List<String> notes = new ArrayList<>();
        if (!precise) {
            notes.add(UNDETERMINED + ": most of its error is from "
                    + (extrapolation > statistical
                            ? "the extrapolation to a rate of zero. "
                                    + (passive
                                            ? "Add slower rates, or best a rate of 0, which measures it quasistatically."
                                            : "Add slower rates, or replicates if the slowest stresses agree within their errors.")
                            : "noise. Add replicates, or slower rates."));
        }
        if (!fits) {
            notes.add(
                    "The Herschel–Bulkley form does not fit these stresses within their errors, so its parameters mean little. Fit a narrower range of rates.");
        } else if (distinct == PARAMETERS) {
            notes.add("Three rates cannot test a form with three parameters; add a fourth.");
        }
        return new FlowFit(
                yieldStress,
                estimate(law.consistency(), spread(drawn, HerschelBulkley::consistency)),
                estimate(law.exponent(), spread(drawn, HerschelBulkley::exponent)),
                precise && fits,
                fits,
                notes);
    }

    /**
     * An error from few replicates may be small by luck, so each variance is drawn towards the mean of all, as by four more replicates.
     * Where all stresses are positive, that is done relative to them.
     */
    private static double[] moderatedErrors(List<Measurement> data, List<Estimate> stresses) {
        boolean relative = stresses.stream().allMatch(stress -> stress.value() > 3 * stress.error());
        double[] scales = stresses.stream()
                .mapToDouble(stress -> relative ? stress.value() : 1)
                .toArray();
        double[] variances = IntStream.range(0, data.size())
                .mapToDouble(k -> StrictMath.pow(stresses.get(k).error() / scales[k], 2) * data.get(k).stresses.length)
                .toArray();
        double pooled =
                Arrays.stream(variances).filter(Double::isFinite).average().orElseThrow();
        return IntStream.range(0, data.size())
                .mapToDouble(k -> {
                    int n = data.get(k).stresses.length;
                    return scales[k] * Math.sqrt((4 * pooled + (n > 1 ? (n - 1) * variances[k] : 0)) / (n + 3) / n);
                })
                .toArray();
    }

    /**
     * The fast rates decide the law's exponent, while flow curves of yielding materials bend down at slow ones. So the stress may level off
     * at the slowest rate, follow the law, or go on falling as the root of the rate, as steeply as the errors allow. This is half of that range.
     */
    private static double extrapolationError(HerschelBulkley law, double[] rates, double[] means, double[] errors) {
        List<Integer> order = IntStream.range(0, rates.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> rates[k]))
                .toList();
        int slowest = order.get(0);
        // A close neighbour's slope would be mostly noise.
        int next = order.stream()
                .filter(k -> rates[k] > 2.9 * rates[slowest])
                .findFirst()
                .orElse(order.get(order.size() - 1));
        double lever = 1 / (Math.sqrt(rates[next] / rates[slowest]) - 1);
        double root = means[slowest] - lever * (means[next] - means[slowest]);
        double noise = Math.hypot((1 + lever) * errors[slowest], lever * errors[next]);
        DoubleSummaryStatistics range =
                DoubleStream.of(means[slowest], law.yieldStress(), root - noise).summaryStatistics();
        return (range.getMax() - range.getMin()) / 2;
    }

    private static double[] shaken(double[] means, double[] errors, long draw) {
        Random random = randomFor(draw);
        return IntStream.range(0, means.length)
                .mapToDouble(k -> means[k] + errors[k] * random.nextGaussian())
                .toArray();
    }

    private static Random randomFor(long draw) {
        return new Random(new SplittableRandom(draw).nextLong());
    }

    private static boolean contradicts(
            HerschelBulkley law, double[] rates, double[] means, double[] errors, int freedom) {
        int spare = rates.length - PARAMETERS;
        double largest = Arrays.stream(means).map(Math::abs).max().orElseThrow();
        boolean misses = IntStream.range(0, rates.length)
                .anyMatch(k -> Math.abs(means[k] - law.stress(rates[k]))
                        > LEAST_MISS * Math.max(Math.abs(means[k]), 0.1 * largest));
        // With three rates the fit can still miss, where the exponent or the yield stress has reached its bound.
        return misses
                && new FDistribution(Math.max(1, spare), freedom)
                                .cumulativeProbability(law.chiSquared(rates, means, errors) / Math.max(1, spare))
                        > 1 - SIGNIFICANCE;
    }

    /** In the bootstrap that spreads it more. */
    private static DescriptiveStatistics spread(
            List<List<HerschelBulkley>> bootstraps, ToDoubleFunction<HerschelBulkley> parameter) {
        return bootstraps.stream()
                .map(drawn -> new DescriptiveStatistics(
                        drawn.stream().mapToDouble(parameter).toArray()))
                .max(Comparator.comparingDouble(FlowFit::error))
                .orElseThrow();
    }

    private static double error(DescriptiveStatistics drawn) {
        return (drawn.getPercentile(84.13) - drawn.getPercentile(15.87)) / 2;
    }

    private static Estimate estimate(double value, DescriptiveStatistics drawn) {
        return new Estimate(value, error(drawn));
    }

    public HerschelBulkley law() {
        return new HerschelBulkley(yieldStress.value(), consistency.value(), exponent.value());
    }
}
