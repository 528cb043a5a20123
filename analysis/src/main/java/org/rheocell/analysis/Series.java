package org.rheocell.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rheocell.config.setup.Setup;
import org.rheocell.config.setup.Stage;

/**
 * Replicates of one course: for each, a row of values per sample.
 *
 * @param known the protocol and the material, where they are those of a run
 */
public record Series(String name, List<String> columns, List<double[][]> replicates, Optional<Setup> known) {
    /** Only for a run's. */
    public Setup setup() {
        return known.orElseThrow();
    }

    private Series with(Stream<double[][]> others) {
        return new Series(name, columns, others.toList(), known);
    }

    public int samples() {
        return replicates.get(0).length;
    }

    /** Why a phase is not shown to be steady; empty if it is. */
    public Optional<Objection> objection(Stage stage) {
        SteadyStateCheck check =
                new SteadyStateCheck(setup(), columns, stage, setup().size().replicates());
        replicates.forEach(check::add);
        return check.objection();
    }

    /** Why its means are not the material's; empty if they are. */
    public Optional<String> bias() {
        return known.flatMap(setup ->
                EnsembleBias.of(setup, replicates.size(), setup.size().replicates(), (int) replicates.stream()
                        .filter(rows -> Jams.occurIn(setup, columns, rows))
                        .count()));
    }

    /** As if it had ended with that sample. */
    public Series upTo(int sample) {
        return with(replicates.stream().map(rows -> Arrays.copyOf(rows, sample + 1)));
    }

    public int column(String column) {
        return columns.indexOf(column);
    }

    /** The ensemble mean at each sample. */
    public double[] means(String column) {
        int at = column(column);
        double[] means = new double[samples()];
        Arrays.setAll(
                means,
                sample -> replicates.stream()
                                .mapToDouble(rows -> rows[sample][at])
                                .sum()
                        / replicates.size());
        return means;
    }

    /** The mean and error, over replicates, of a quantity computed from each one's rows. */
    public Estimate estimate(ToDoubleFunction<double[][]> quantity) {
        return Moments.of(replicates.stream().mapToDouble(quantity).toArray());
    }

    /** The time average from one sample to another, both included. */
    public Estimate average(String column, int first, int last) {
        int at = column(column);
        return estimate(rows -> timeAverage(rows, at, first, last));
    }

    static double timeAverage(double[][] rows, int column, int first, int last) {
        return Arrays.stream(rows, first, last + 1)
                        .mapToDouble(row -> row[column])
                        .sum()
                / (last - first + 1);
    }

    /** Whether some sample has a value of it. */
    public boolean has(String column) {
        return column(column) >= 0 && Arrays.stream(means(column)).anyMatch(Double::isFinite);
    }

    /** With the errors over the replicates; for a single one, with those that it gives itself, if any. */
    public List<Estimate> series(String column) {
        int error = replicates.size() == 1 ? column(column + "_error") : -1;
        return IntStream.range(0, samples())
                .mapToObj(k -> error < 0
                        ? average(column, k, k)
                        : new Estimate(
                                replicates.get(0)[k][column(column)], replicates.get(0)[k][error]))
                .toList();
    }

    /**
     * A bootstrap draw. Ensembles of equal size draw the same replicates, since replicate k of every sweep point
     * starts from the same tissue, and their errors are correlated.
     */
    public Series resampled(long draw) {
        Random random = new Random(new SplittableRandom(draw).nextLong());
        return with(random.ints(replicates.size(), 0, replicates.size()).mapToObj(replicates::get));
    }
}
