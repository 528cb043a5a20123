package org.rheocell.analysis.meanfield;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.rheocell.analysis.Series;
import org.rheocell.engine.Nematic;
import org.rheocell.engine.Protocol;

/** Rows of {@link #COLUMNS}, one for each sample of a protocol. R is the instantaneous rate. */
public record Trajectory(double[][] rows) {
    /** Q, R and σ are the components along the shear. */
    public static final List<String> COLUMNS =
            List.of("t", "gamma", "rate", "Q", "R", "sigma", "Q_xx", "Q_xy", "sigma_xx", "sigma_xy");

    /** The means of an ensemble, whose R is that over each interval. */
    public static Trajectory measured(Series ensemble) {
        double[][] rows = new double[ensemble.samples()][COLUMNS.size()];
        for (int c = 0; c < COLUMNS.size(); c++) {
            double[] means = ensemble.means(COLUMNS.get(c));
            for (int k = 0; k < rows.length; k++) {
                rows[k][c] = means[k];
            }
        }
        return new Trajectory(rows);
    }

    public double[] column(String name) {
        int at = COLUMNS.indexOf(name);
        return Arrays.stream(rows).mapToDouble(row -> row[at]).toArray();
    }

    /** The largest |Q|. */
    double largestShape() {
        double[] xx = column("Q_xx");
        double[] xy = column("Q_xy");
        return IntStream.range(0, xx.length)
                .mapToDouble(k -> new Nematic(xx[k], xy[k]).magnitude())
                .max()
                .orElse(0);
    }

    /** The strain back and forth, from the start to each sample. */
    double[] path() {
        double[] gamma = column("gamma");
        double[] path = new double[gamma.length];
        for (int k = 1; k < path.length; k++) {
            path[k] = path[k - 1] + Math.abs(gamma[k] - gamma[k - 1]);
        }
        return path;
    }

    /** For each phase, the rate below which it does most of its straining, and the strain that this rests on. */
    List<Pace> paces(Protocol protocol) {
        double[] time = column("t");
        double[] path = path();
        List<Pace> paces = new ArrayList<>();
        for (int first = 1, end = 1; first < rows.length; first = end) {
            List<Pace> steps = new ArrayList<>();
            for (; end < rows.length && protocol.phaseOf(end) == protocol.phaseOf(first); end++) {
                double strain = path[end] - path[end - 1];
                steps.add(new Pace(protocol.phaseOf(first), strain / (time[end] - time[end - 1]), strain));
            }
            steps.sort(Comparator.comparingDouble(Pace::rate));
            double total = path[end - 1] - path[first - 1];
            // A held stress begins with a quick elastic jump, which is not its flow.
            double share =
                    protocol.phases().get(protocol.phaseOf(first)).heldStress().isPresent() ? 0.5 : 0.9;
            double sum = 0;
            for (Pace step : steps) {
                sum += step.strain;
                if (total > 0 && sum >= share * total) {
                    paces.add(new Pace(protocol.phaseOf(first), step.rate, total));
                    break;
                }
            }
        }
        return paces;
    }

    record Pace(int phase, double rate, double strain) {}
}
