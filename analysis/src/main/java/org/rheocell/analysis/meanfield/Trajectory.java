package org.rheocell.analysis.meanfield;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rheocell.analysis.Series;

/** Rows of {@link #COLUMNS}, one for each sample of a protocol. R is the instantaneous rate. */
public record Trajectory(double[][] rows) {
    /** The plain ones are the components along a protocol's shear. For a table they are the xx ones, and only then is there a gamma_xy. */
    public static final List<String> COLUMNS =
            List.of("t", "gamma", "rate", "Q", "R", "sigma", "Q_xx", "Q_xy", "sigma_xx", "sigma_xy", "gamma_xy");

    /** The means of an ensemble, whose R is that over each interval. */
    public static Trajectory measured(Series ensemble) {
        double[][] rows = new double[ensemble.samples()][COLUMNS.size()];
        for (int c = 0; c < COLUMNS.size(); c++) {
            double[] means =
                    ensemble.column(COLUMNS.get(c)) < 0 ? new double[rows.length] : ensemble.means(COLUMNS.get(c));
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
                .mapToDouble(k -> Math.hypot(Double.isNaN(xx[k]) ? 0 : xx[k], Double.isNaN(xy[k]) ? 0 : xy[k]))
                .max()
                .orElse(0);
    }

    /** The strain back and forth, from the start to each sample. */
    double[] path() {
        double[] gamma = column("gamma");
        double[] across = column("gamma_xy");
        double[] path = new double[gamma.length];
        for (int k = 1; k < path.length; k++) {
            path[k] = path[k - 1] + Math.hypot(gamma[k] - gamma[k - 1], across[k] - across[k - 1]);
        }
        return path;
    }

    /** For each stage, the rates between which it does most of its straining. */
    List<Pace> paces(FlowHistory history) {
        double[] time = column("t");
        double[] path = path();
        IntToDoubleFunction rate = k -> (path[k] - path[k - 1]) / (time[k] - time[k - 1]);
        List<Pace> paces = new ArrayList<>();
        IntStream.range(1, rows.length)
                .boxed()
                .sorted(Comparator.comparingDouble(rate::applyAsDouble))
                .collect(Collectors.groupingBy(k -> history.legOf(k).stage(), TreeMap::new, Collectors.toList()))
                .values()
                .forEach(steps -> {
                    double[] sums = steps.stream()
                            .mapToDouble(k -> path[k] - path[k - 1])
                            .toArray();
                    IntStream.range(1, sums.length).forEach(k -> sums[k] += sums[k - 1]);
                    double total = sums[sums.length - 1];
                    DoubleUnaryOperator below = share -> rate.applyAsDouble(steps.get((int) Arrays.stream(sums)
                            .filter(sum -> sum < share * total)
                            .count()));
                    // A held stress begins with a quick elastic jump, which is not its flow. A table may hold several
                    // flows.
                    boolean held =
                            history.legOf(steps.get(0)).phase().heldStress().isPresent();
                    double fast = below.applyAsDouble(held ? 0.5 : 0.9);
                    paces.add(new Pace(held, history.setup.isPresent() ? fast : below.applyAsDouble(0.1), fast, total));
                });
        return paces;
    }

    record Pace(boolean held, double slow, double fast, double strain) {}
}
