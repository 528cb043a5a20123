package org.rheocell.analysis.calibration;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.MathArrays;

/** The places of a plausible region, weighted by their likelihood. */
final class Posterior {
    /**
     * A Gaussian whose 95% interval just reaches the end of its range has its lower quantile this many interquartile ranges
     * from that end.
     */
    private static final double NEAR_THE_END = 0.31;

    final double[] best;
    final double leastChiSquared;

    private final List<double[]> places;
    private final double[] weights;

    Posterior(List<double[]> places, SyntheticLikelihood likelihood) {
        this.places = places;
        RealVector misfits = new ArrayRealVector(
                places.stream().mapToDouble(likelihood::chiSquared).toArray(), false);
        best = places.get(misfits.getMinIndex());
        leastChiSquared = misfits.getMinValue();
        weights = MathArrays.normalizeArray(
                misfits.map(misfit -> StrictMath.exp((leastChiSquared - misfit) / 2))
                        .toArray(),
                1);
    }

    /** Of one key's place. */
    double quantile(int key, double probability) {
        List<Integer> order = IntStream.range(0, weights.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> places.get(k)[key]))
                .toList();
        int at = 0;
        for (double below = weights[order.get(0)];
                below < probability && at < weights.length - 1;
                below += weights[order.get(at)]) {
            at++;
        }
        return places.get(order.get(at))[key];
    }

    /** The central 95%. No quantile ever reaches an end of the range, so the interval is extended to one that is still likely. */
    double[] interval(int key) {
        double near = NEAR_THE_END * (quantile(key, 0.75) - quantile(key, 0.25));
        double low = quantile(key, 0.025);
        double high = quantile(key, 0.975);
        return new double[] {low <= near ? 0 : low, 1 - high <= near ? 1 : high};
    }

    /** By systematic resampling. */
    List<double[]> draws(int count) {
        List<double[]> draws = new ArrayList<>();
        double below = 0;
        for (int k = 0; k < weights.length; k++) {
            below += weights[k];
            while (draws.size() + 0.5 < below * count) {
                draws.add(places.get(k));
            }
        }
        return draws;
    }
}
