package org.rheocell.analysis.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.apache.commons.math3.util.MathArrays;
import org.rheocell.analysis.Series;
import org.rheocell.config.experiment.Input;
import org.rheocell.config.setup.MeasuredSeries;
import org.rheocell.config.setup.Setup;
import org.rheocell.config.setup.Start;
import org.rheocell.engine.Phase;
import org.rheocell.formats.table.MovieTable;

/** The measured values that a calibration fits, as one vector, and what is known of their errors before any simulation. */
final class Observations {
    /** A movie's Q reads low, by this share for its pixels and by the next over √cells for its rim. */
    private static final double PIXEL_BIAS = 0.01;

    private static final double RIM_BIAS = 0.1;

    /** How far that share scatters between 10 and 40 pixels per cell width, with what is left of the start's bias. */
    private static final double BIAS_ERROR = 0.01;

    /** A movie shows only the T1s among whole cells, and misses this share of them over √cells, give or take the next share. */
    private static final double UNSEEN_T1S = 2.5;

    private static final double T1_ERROR = 0.1;

    /** Between the shape index of an image and that of the tissues that are drawn after it. */
    private static final double SHAPE_INDEX_ERROR = 0.01;

    /** The shape index from which its size counts. */
    private static final double HEXAGON = 3.722;

    /** The variance of a field of view's Q, over that of a periodic tissue with as many cells. */
    private static final double RIM_VARIANCE = 1.4;

    /** The share of a series' largest value to which the time steps allow it to be simulated. */
    private static final double TOLERANCE = 0.003;

    /** A Gaussian's square exceeds this many times its median once in 400 draws. */
    private static final double OUTLIER = 20;

    /** As a share of the mean rate. A sine has such jumps at about 50 rows a cycle. */
    private static final double LARGE_JUMP = 0.15;

    /**
     * One series' part of the vector.
     *
     * @param bias the share by which its values read low
     * @param drifts errors that all its times share: each is what one standard error does at every time
     */
    record Block(MeasuredSeries series, double[] times, int start, double bias, List<double[]> drifts) {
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

    Observations(Setup point, boolean withCellStatistics) {
        List<MeasuredSeries> all = MeasuredSeries.of(point).stream()
                .flatMap(series -> Stream.concat(
                        Stream.of(series), withCellStatistics ? series.cellStatistics().stream() : Stream.empty()))
                .toList();
        simulatedCells = point.start().cells();
        imagedCells = DoubleStream.concat(
                        all.stream()
                                .flatMap(series -> series.table().response().movie().stream())
                                .mapToDouble(MovieTable::cells),
                        point.start().source() == Start.Source.IMAGE
                                ? DoubleStream.of(simulatedCells)
                                : DoubleStream.empty())
                .findFirst();
        varianceRatio = imagedCells.isPresent() ? RIM_VARIANCE * simulatedCells / imagedCells.getAsDouble() : 1;
        int size = 0;
        for (MeasuredSeries series : all) {
            double[] times = series.comparedTimes(series.sampleTimes(point.protocol()));
            blocks.add(block(series, times, size));
            size += times.length;
        }
        values = blocks.stream()
                .flatMapToDouble(block -> Arrays.stream(block.times).map(block.series::at))
                .toArray();
    }

    private Block block(MeasuredSeries series, double[] times, int start) {
        double[] own = Arrays.stream(times).map(series::at).toArray();
        return switch (series.column()) {
            case "Q" ->
                new Block(
                        series,
                        times,
                        start,
                        bias(),
                        List.of(MathArrays.scale(bias() == 0 ? 0 : BIAS_ERROR, own), strainErrors(series, times)));
            case MeasuredSeries.SHAPE_INDEX ->
                new Block(
                        series,
                        times,
                        start,
                        0,
                        List.<double[]>of(Arrays.stream(times)
                                .map(time -> SHAPE_INDEX_ERROR)
                                .toArray()));
            case MeasuredSeries.T1S ->
                new Block(
                        series,
                        times,
                        start,
                        Math.min(0.5, UNSEEN_T1S / Math.sqrt(imagedCells.orElseThrow())),
                        List.<double[]>of(MathArrays.scale(T1_ERROR, own)));
            default ->
                new Block(
                        series,
                        times,
                        start,
                        0,
                        List.<double[]>of(MathArrays.ebeMultiply(
                                errors(series, "sigma", times),
                                Arrays.stream(own).map(Math::signum).toArray())));
        };
    }

    /** Those that a movie gives for one of its columns, and else zeros. */
    private static double[] errors(MeasuredSeries series, String column, double[] times) {
        Input table = series.table().response();
        double[] rows = table.reading().response().times();
        double[] errors = table.movie().map(movie -> movie.errors(column)).orElse(new double[0]);
        return Arrays.stream(times)
                .map(time -> errors.length == rows.length ? MeasuredSeries.interpolate(rows, errors, time) : 0)
                .toArray();
    }

    /** A strain that is misread moves the simulated Q by dQ/dγ, which is 1 in a solid and 0 in a steady flow. */
    private static double[] strainErrors(MeasuredSeries series, double[] times) {
        double[] errors = errors(series, "gamma", times);
        Phase phase = series.stage().phase();
        double timeScale = series.table().timeScale();
        return IntStream.range(0, times.length)
                .mapToDouble(k -> {
                    double from = times[Math.max(0, k - 1)];
                    double to = times[Math.min(times.length - 1, k + 1)];
                    double slope = Math.abs((series.at(to) - series.at(from))
                            / (phase.strainAt(timeScale * to) - phase.strainAt(timeScale * from)));
                    return (slope < 1 ? slope : 1) * Math.abs(series.table().strainScale()) * errors[k];
                })
                .toArray();
    }

    private double bias() {
        return imagedCells.isPresent() ? PIXEL_BIAS + RIM_BIAS / Math.sqrt(imagedCells.getAsDouble()) : 0;
    }

    /** What would have been measured of a simulated tissue, in the table's unit. */
    double[] measuredOf(Series simulation) {

        DoubleStream.Builder vector = DoubleStream.builder();
        // A calibration may vary the tables' scales.
        List<MeasuredSeries> scaled = MeasuredSeries.of(simulation.setup());
        for (Block block : blocks) {
            String column = block.series.column();
            MeasuredSeries own = scaled.stream()
                    .filter(series ->
                            series.stage().index() == block.series.stage().index()
                                    && series.column().equals(column.equals("sigma") ? column : "Q"))
                    .findFirst()
                    .orElseThrow();
            double[] times = own.sampleTimes(simulation.setup().protocol());
            Function<String, double[]> inPhase = name -> Arrays.copyOfRange(
                    simulation.means(name), own.stage().first(), own.stage().last() + 1);
            double[] samples = column.equals(MeasuredSeries.T1S)
                    ? MovieTable.perCell(inPhase.apply("t1_count"), inPhase.apply("cells"))
                    : inPhase.apply(column);
            double factor = (1 - block.bias) / own.scale();
            Arrays.stream(block.times)
                    .forEachOrdered(time -> vector.add(factor * MeasuredSeries.interpolate(times, samples, time)));
        }
        return vector.build().toArray();
    }

    /**
     * The covariance of the errors that no simulation shows: the drifts, an offset, and noise from row to row.
     *
     * @param typical a simulated vector near the data
     * @param scatter each simulation's departure from its expected vector, in rows
     */
    RealMatrix ownCovariance(double[] typical, RealMatrix scatter) {
        RealMatrix covariance = MatrixUtils.createRealMatrix(values.length, values.length);
        for (Block block : blocks) {
            double largest = DoubleStream.concat(Arrays.stream(block.of(values)), Arrays.stream(block.of(typical)))
                    .map(value ->
                            Math.abs(value - (block.series.column().equals(MeasuredSeries.SHAPE_INDEX) ? HEXAGON : 0)))
                    .reduce(1e-9, Math::max);
            double floor = TOLERANCE * largest * TOLERANCE * largest;
            double noise = noise(block, typical, scatter);
            for (int i = block.start; i < block.end(); i++) {
                for (int j = block.start; j < block.end(); j++) {
                    double shared = floor;
                    for (double[] drift : block.drifts) {
                        shared += drift[i - block.start] * drift[j - block.start];
                    }
                    covariance.setEntry(i, j, shared + (i == j ? floor + noise : 0));
                }
            }
        }
        return covariance;
    }

    /** The data are rougher than the simulations by their own noise, whose variance this is. */
    double noise(Block block, double[] typical, RealMatrix scatter) {
        double simulated = IntStream.range(0, scatter.getRowDimension())
                .mapToDouble(row -> roughness(block.of(scatter.getRow(row))))
                .average()
                .orElseThrow();
        return Math.max(
                0, roughness(MathArrays.ebeSubtract(block.of(values), block.of(typical))) - varianceRatio * simulated);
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

    /** The rate is constant between a table's rows, so the viscous stress at a row is that of half a row earlier. */
    List<String> lagWarnings() {

        List<String> warnings = new ArrayList<>();
        for (MeasuredSeries series : blocks.stream().map(Block::series).toList()) {
            Phase strain = series.stage().phase();
            double timeScale = series.table().timeScale();
            double[] times =
                    Arrays.stream(series.times()).map(time -> timeScale * time).toArray();
            double[] rates = IntStream.range(1, times.length)
                    .mapToDouble(k ->
                            (strain.strainAt(times[k]) - strain.strainAt(times[k - 1])) / (times[k] - times[k - 1]))
                    .filter(Double::isFinite)
                    .toArray();

            double[] jumps = IntStream.range(1, rates.length)
                    .mapToDouble(k -> Math.abs(rates[k] - rates[k - 1]))
                    .toArray();
            double typicalRate = Arrays.stream(rates).map(Math::abs).average().orElse(0);
            if (series.column().equals("sigma")
                    && jumps.length > 0
                    && StatUtils.percentile(jumps, 50) > LARGE_JUMP * typicalRate) {
                warnings.add("The rate changes much from row to row in the table of phase "
                        + series.stage().index()
                        + ". The simulated viscous stress then lags by half a row, which can shift the values beyond their intervals."
                        + " Give a smooth strain, with about 100 rows a cycle.");
            }
        }
        return warnings;
    }

    /** What they were taken for. */
    String describe() {
        String fitted = blocks.stream()
                .map(block -> block.series.title() + ", at " + block.times.length
                        + (block.times.length == 1 ? " time" : " times"))
                .collect(Collectors.joining("; ", "The data are ", ". "));
        return imagedCells.isPresent()
                ? fitted + "They are taken for a movie of " + Math.round(imagedCells.getAsDouble())
                        + " cells, whose Q reads " + String.format(Locale.ROOT, "%.1f%%", 100 * bias())
                        + " low for its rim and its pixels."
                        + (blocks.stream()
                                        .flatMapToDouble(
                                                block -> Arrays.stream(errors(block.series, "gamma", block.times)))
                                        .anyMatch(error -> error > 0)
                                ? " The error of its strain counts too."
                                : "")
                : fitted + "They are taken for one tissue of " + simulatedCells + " cells, like the experiment's.";
    }
}
