package org.rheocell.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.rheocell.config.experiment.Point;
import org.rheocell.config.keys.Key;
import org.rheocell.config.keys.Keys;
import org.rheocell.engine.Procedure;
import org.rheocell.engine.Simulation;

/** The finished replicates of one sweep point: for each, a row of values per sample. */
public record Ensemble(String name, Point point, Procedure procedure, List<double[][]> replicates) {

    public int samples() {
        return replicates.get(0).length;
    }

    /** Why a phase is not shown to be steady; empty if it is. */
    public Optional<Objection> objection(int phase) {
        SteadyStateCheck check = new SteadyStateCheck(point, (Simulation) procedure, phase, planned());
        replicates.forEach(check::add);
        return check.objection();
    }

    /** Why its means are not the material's; empty if they are. */
    public Optional<String> bias() {
        return EnsembleBias.of(point, replicates.size(), planned(), (int) replicates.stream()
                .filter(rows -> Jams.occurIn(point, procedure.columns(), rows))
                .count());
    }

    private int planned() {
        return point.settings().count(Keys.REPLICATES);
    }

    /** As if it had ended with that sample. */
    public Ensemble upTo(int sample) {
        return new Ensemble(
                name,
                point,
                procedure,
                replicates.stream().map(rows -> Arrays.copyOf(rows, sample + 1)).toList());
    }

    public int column(String column) {
        return procedure.columns().indexOf(column);
    }

    public double setting(Key<Double> key) {
        return point.settings().get(key);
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

    public List<Estimate> series(String column) {
        return IntStream.range(0, samples())
                .mapToObj(sample -> average(column, sample, sample))
                .toList();
    }

    /**
     * A bootstrap draw. Ensembles of equal size draw the same replicates, since replicate k of every sweep point
     * starts from the same tissue, and their errors are correlated.
     */
    public Ensemble resampled(long draw) {
        Random random = new Random(new SplittableRandom(draw).nextLong());
        return new Ensemble(
                name,
                point,
                procedure,
                random.ints(replicates.size(), 0, replicates.size())
                        .mapToObj(replicates::get)
                        .toList());
    }
}
