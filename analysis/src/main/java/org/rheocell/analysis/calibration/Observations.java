package org.rheocell.analysis.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.apache.commons.math3.util.MathArrays;
import org.rheocell.analysis.Ensemble;
import org.rheocell.analysis.MeasuredSeries;
import org.rheocell.config.experiment.Input;
import org.rheocell.config.experiment.Point;
import org.rheocell.config.keys.PhaseKeys;
import org.rheocell.engine.Phase;

/** The measured values that a calibration fits, as one vector, and what is known of their errors before any simulation. */
final class Observations {
    /** A movie's Q reads low, by this share for its pixels and by the next over √cells for its rim. */
    private static final double PIXEL_BIAS = 0.01;

    private static final double RIM_BIAS = 0.1;

    /** How far that share scatters between 10 and 40 pixels per cell width, with what is left of the start's bias. */
    private static final double BIAS_ERROR = 0.01;

    /** The variance of a field of view's Q, over that of a periodic tissue with as many cells. */
    private static final double RIM_VARIANCE = 1.4;

    /** The share of a series' largest value to which the time steps allow it to be simulated. */
    private static final double TOLERANCE = 0.003;

    /** A Gaussian's square exceeds this many times its median once in 400 draws. */
    private static final double OUTLIER = 20;

    /**
     * One series' part of the vector.
     *
     * @param bias the share by which its values read low
     * @param strainErrors at each time, what the error of the measured strain does to the simulated value
     */
    record Block(MeasuredSeries series, double[] times, int start, double bias, double[] strainErrors) {
        int end() {
            return start + times.length;
        }

        double[] of(double[] vector) {
            return Arrays.copyOfRange(vector, start, end());
        }
    }

    final List<Block> blocks = new ArrayList<>();
    final double[] values;

    /** The variance of the measured tissue, over that of a simulated one. */
    final double varianceRatio;

    private final OptionalDouble imagedCells;
    private final int simulatedCells;

    Observations(Point point) {
        List<MeasuredSeries> all = MeasuredSeries.of(point);
        simulatedCells = point.cells();
        imagedCells = DoubleStream.concat(
                        all.stream()
                                .flatMapToDouble(series ->
                                        point.responseInput(series.phase()).orElseThrow().imagedCells().stream()),
                        point.startsFromAnImage() ? DoubleStream.of(simulatedCells) : DoubleStream.empty())
                .findFirst();
        varianceRatio = imagedCells.isPresent() ? RIM_VARIANCE * simulatedCells / imagedCells.getAsDouble() : 1;
        int size = 0;
        for (MeasuredSeries series : all) {
            double[] times = series.comparedTimes(series.sampleTimes(point));
            blocks.add(new Block(
                    series, times, size, series.column().equals("Q") ? bias() : 0, strainErrors(point, series, times)));
            size += times.length;
        }
        values = blocks.stream()
                .flatMapToDouble(block -> Arrays.stream(block.times).map(block.series::at))
                .toArray();
    }

    /** A strain that is misread moves the simulated Q by dQ/dγ, which is 1 in a solid and 0 in a steady flow. */
    private static double[] strainErrors(Point point, MeasuredSeries series, double[] times) {
        Input table = point.responseInput(series.phase()).orElseThrow();
        double[] rows = table.reading().response().times();
        double[] errors = table.strainErrors();
        if (!series.column().equals("Q") || errors.length != rows.length) {
            return new double[times.length];
        }
        Phase phase = point.protocol().phases().get(series.phase());
        double timeScale =
                point.settings().find(PhaseKeys.TIME_SCALE.at(series.phase())).orElse(1.0);
        double strainScale =
                point.settings().find(PhaseKeys.STRAIN_SCALE.at(series.phase())).orElse(1.0);
        return IntStream.range(0, times.length)
                .mapToDouble(k -> {
                    double from = times[Math.max(0, k - 1)];
                    double to = times[Math.min(times.length - 1, k + 1)];
                    double slope = Math.abs((series.at(to) - series.at(from))
                            / (phase.strainAt(timeScale * to) - phase.strainAt(timeScale * from)));
                    return (slope < 1 ? slope : 1)
                            * Math.abs(strainScale)
                            * MeasuredSeries.interpolate(rows, errors, times[k]);
                })
                .toArray();
    }

    private double bias() {
        return imagedCells.isPresent() ? PIXEL_BIAS + RIM_BIAS / Math.sqrt(imagedCells.getAsDouble()) : 0;
    }

    /** What would have been measured of a simulated tissue, in the table's unit. */
    double[] measuredOf(Ensemble simulation) {
        Point point = simulation.point();
        DoubleStream.Builder vector = DoubleStream.builder();
        for (Block block : blocks) {
            double[] times = block.series.sampleTimes(point);
            int first = point.firstSample(block.series.phase());
            double[] samples = Arrays.copyOfRange(simulation.means(block.series.column()), first, first + times.length);
            double factor = (1 - block.bias) / block.series.scale(point);
            Arrays.stream(block.times)
                    .forEachOrdered(time -> vector.add(factor * MeasuredSeries.interpolate(times, samples, time)));
        }
        return vector.build().toArray();
    }

    /**
     * The covariance of the errors that no simulation shows: the bias's uncertainty, the strain's, an offset, and noise from row to row.
     *
     * @param typical a simulated vector near the data
     * @param scatter each simulation's departure from its expected vector, in rows
     */
    RealMatrix ownCovariance(double[] typical, RealMatrix scatter) {
        RealMatrix covariance = MatrixUtils.createRealMatrix(values.length, values.length);
        for (Block block : blocks) {
            double largest = DoubleStream.concat(Arrays.stream(block.of(values)), Arrays.stream(block.of(typical)))
                    .map(Math::abs)
                    .reduce(1e-9, Math::max);
            double floor = TOLERANCE * largest * TOLERANCE * largest;
            // The data are rougher than the simulations by their own noise.
            double simulated = IntStream.range(0, scatter.getRowDimension())
                    .mapToDouble(row -> roughness(block.of(scatter.getRow(row))))
                    .average()
                    .orElseThrow();
            double biasVariance = block.bias == 0 ? 0 : BIAS_ERROR * BIAS_ERROR;
            double noise = Math.max(
                    0,
                    roughness(MathArrays.ebeSubtract(block.of(values), block.of(typical))) - varianceRatio * simulated);
            for (int i = block.start; i < block.end(); i++) {
                for (int j = block.start; j < block.end(); j++) {
                    covariance.setEntry(
                            i,
                            j,
                            biasVariance * values[i] * values[j]
                                    + block.strainErrors[i - block.start] * block.strainErrors[j - block.start]
                                    + floor
                                    + (i == j ? floor + noise : 0));
                }
            }
        }
        return covariance;
    }

    /** The variance of white noise with these second differences. They are capped, so that a mistyped row is no noise on all the others. */
    private static double roughness(double[] series) {
        double[] squares = IntStream.range(2, series.length)
                .mapToDouble(k -> series[k] - 2 * series[k - 1] + series[k - 2])
                .map(difference -> difference * difference / 6)
                .toArray();
        double cap = OUTLIER * new Median().evaluate(squares);
        return Arrays.stream(squares)
                .map(square -> Math.min(cap, square))
                .average()
                .orElse(0);
    }

    /** What they were taken for. */
    String describe() {
        String fitted = blocks.stream()
                .map(block -> block.series.title() + ", at " + block.times.length
                        + (block.times.length == 1 ? " time" : " times"))
                .collect(Collectors.joining(" and ", "The data are ", ". "));
        return imagedCells.isPresent()
                ? fitted + "They are taken for a movie of " + Math.round(imagedCells.getAsDouble())
                        + " cells, whose Q reads " + String.format(Locale.ROOT, "%.1f%%", 100 * bias())
                        + " low for its rim and its pixels."
                        + (blocks.stream()
                                        .flatMapToDouble(block -> Arrays.stream(block.strainErrors))
                                        .anyMatch(error -> error > 0)
                                ? " The error of its strain counts too."
                                : "")
                : fitted + "They are taken for one tissue of " + simulatedCells + " cells, like the experiment's.";
    }
}
