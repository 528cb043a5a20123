package org.rheocell.analysis.meanfield;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.rheocell.analysis.Series;

/** The weighted gaps between a law's course and the means of one series. */
final class WeightedResiduals {
    /** σ is about three times Q, and so is its noise. */
    private static final double STRESS_WEIGHT = 1 / 3.0;

    private static final double TOLERANCE = 1e-7;

    /** A law that takes so many times the evaluations of the first one tried is far faster than anything in the data. */
    private static final int STIFF = 12;

    private static final int MOST_EVALUATIONS = 20_000_000;

    /** The strain over which a tissue's cells find new neighbours, so that its own departure from the mean is forgotten. */
    private static final double MEMORY = 0.3;

    final Series series;
    final FlowHistory history;
    private final Prediction prediction;
    private final double[] path;

    /** What the first law took; 0 before that. */
    private volatile long usual;

    /** For each residual: its sample, its column in a {@link Trajectory} and in the series, and its weight. */
    private final List<Term> terms = new ArrayList<>();

    private record Term(int sample, int predicted, int measured, double weight) {}

    /** Of the samples that pass the test. */
    WeightedResiduals(Series series, FitParameter.Units units, IntPredicate counts) {
        this.series = series;
        history = FlowHistory.of(series);
        prediction = new Prediction(history);
        path = Trajectory.measured(series).path();
        IntPredicate held = k -> history.legOf(k).phase().heldStress().isPresent();
        for (String part : List.of("_xx", "_xy")) {
            boolean along = part.equals("_xx") == (history.axis.xx() != 0);
            add("Q" + part, k -> counts.test(k) ? 1 : 0);
            add("sigma" + part, k -> counts.test(k) && !(along && held.test(k)) ? STRESS_WEIGHT / units.stress() : 0);
        }
        // An error in the rate adds up, so a long flow counts by its relative error.
        add("gamma", k -> counts.test(k) && held.test(k) ? 0.5 / (1 + path[k]) : 0);
    }

    private void add(String column, IntToDoubleFunction weight) {
        double[] means = series.means(column);
        IntStream.range(0, means.length)
                .filter(k -> Double.isFinite(means[k]) && weight.applyAsDouble(k) > 0)
                .forEach(k -> terms.add(new Term(
                        k, Trajectory.COLUMNS.indexOf(column), series.column(column), weight.applyAsDouble(k))));
    }

    /**
     * Throws {@link Prediction.Unfollowable} where the law has no course.
     *
     * @param trial whether it is a search's trial, which is given up as stiff sooner than a law near one that was accepted
     */
    double[] predicted(ConstitutiveLaw law, boolean trial) {
        Prediction.Rationed rationed =
                new Prediction.Rationed(law, usual == 0 ? MOST_EVALUATIONS : STIFF * usual * (trial ? 1 : 5));
        double[][] rows = prediction.follow(rationed, TOLERANCE).rows();
        if (usual == 0) {
            usual = rationed.used;
        }
        return terms.stream()
                .mapToDouble(term -> term.weight * rows[term.sample][term.predicted])
                .toArray();
    }

    double[] measured() {
        return means(series.replicates());
    }

    private double[] means(List<double[][]> replicates) {
        double[] sums = new double[terms.size()];
        for (double[][] rows : replicates) {
            for (int k = 0; k < sums.length; k++) {
                Term term = terms.get(k);
                sums[k] += term.weight * rows[term.sample][term.measured] / replicates.size();
            }
        }
        return sums;
    }

    boolean isSingle() {
        return series.replicates().size() == 1;
    }

    double[] resampled(long draw) {
        return means(series.resampled(draw).replicates());
    }

    /**
     * The data of a single tissue, with noise of its own errors' size, or of the residuals' where it gives none. The noise is
     * an Ornstein–Uhlenbeck process along the strain, and forgets at least twice in the course of the series.
     */
    double[] withOwnNoise(double[] residuals, Random random) {
        double[] data = measured();
        double[][] rows = series.replicates().get(0);
        double noise = 0;
        double unexplained = 0;
        for (int k = 0; k < data.length; k++) {
            Term term = terms.get(k);
            boolean fresh = k == 0 || terms.get(k - 1).measured != term.measured;
            int before = fresh ? 0 : terms.get(k - 1).sample;
            double kept = fresh
                    ? 0
                    : StrictMath.exp(
                            -(path[term.sample] - path[before]) / MEMORY - 2.0 * (term.sample - before) / rows.length);
            noise = kept * noise + Math.sqrt(1 - kept * kept) * random.nextGaussian();
            if (fresh) {
                unexplained = Math.sqrt(IntStream.range(k, data.length)
                        .filter(at -> terms.get(at).measured == term.measured)
                        .mapToDouble(at -> residuals[at] * residuals[at])
                        .average()
                        .orElse(0));
            }
            int error = series.column(series.columns().get(term.measured) + "_error");
            data[k] += noise
                    * (error >= 0 && rows[term.sample][error] > 0
                            ? term.weight * rows[term.sample][error]
                            : unexplained);
        }
        return data;
    }
}
