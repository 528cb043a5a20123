package org.rheocell.config.setup;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rheocell.engine.Protocol;
import org.rheocell.formats.table.MeasuredResponse;
import org.rheocell.formats.table.MovieTable;

/**
 * A quantity that the table of a phase gives beside its strain. Times are in the table's unit and count from its first
 * row, so that all sweep points share them.
 *
 * @param column Q, sigma, or one of the {@link #cellStatistics}
 * @param scale turns the values into the model's unit
 * @param values in the table's unit, without the missing ones
 */
public record MeasuredSeries(
        Stage stage, Control.Table table, String column, double scale, double[] times, double[] values) {
    public static final String SHAPE_INDEX = "shape_index";
    public static final String T1S = "t1_per_cell";

    /** Q and the stress. The latter counts only if it was inferred from a movie, or if {@code stressScale} gives its unit. */
    public static List<MeasuredSeries> of(Setup setup) {
        List<MeasuredSeries> all = new ArrayList<>();
        for (Stage stage : setup.stages()) {
            if (stage.control() instanceof Control.Table table) {
                MeasuredResponse response = table.response().reading().response();
                all.add(given(stage, table, "Q", 1, response.times(), response.shapes()));
                table.stressScale()
                        .or(() -> response.stresses().length == 0
                                ? Optional.empty()
                                : table.response()
                                        .movie()
                                        .filter(MovieTable::hasInferredStress)
                                        .map(movie -> 1.0))
                        .ifPresent(scale ->
                                all.add(given(stage, table, "sigma", scale, response.times(), response.stresses())));
            }
        }
        all.removeIf(series -> series.times.length == 0);
        return all;
    }

    /** What else the table shows of the cells, if this is a movie's Q. */
    public List<MeasuredSeries> cellStatistics() {
        double[] rows = table.response().reading().response().times();
        return table.response().movie().filter(movie -> column.equals("Q")).stream()
                .flatMap(movie -> Stream.of(
                        given(stage, table, SHAPE_INDEX, 1, rows, movie.shapeIndices()),
                        given(stage, table, T1S, 1, rows, movie.t1sPerCell())))
                .filter(series -> series.times.length > 0)
                .toList();
    }

    private static MeasuredSeries given(
            Stage stage, Control.Table table, String column, double scale, double[] times, double[] values) {
        int[] rows = IntStream.range(0, values.length)
                .filter(row -> Double.isFinite(values[row]))
                .toArray();
        return new MeasuredSeries(
                stage,
                table,
                column,
                scale,
                Arrays.stream(rows).mapToDouble(row -> times[row]).toArray(),
                Arrays.stream(rows).mapToDouble(row -> values[row]).toArray());
    }

    /** Those of the phase's samples, with the one that it starts from. */
    public double[] sampleTimes(Protocol protocol) {
        return IntStream.rangeClosed(stage.first(), stage.last())
                .mapToDouble(sample -> (protocol.time(sample) - protocol.time(stage.first())) / table.timeScale())
                .toArray();
    }

    /** Where to compare: at its own times or at the samples', whichever are fewer, since interpolating the finer series errs least. */
    public double[] comparedTimes(double[] sampleTimes) {
        double[] within = Arrays.stream(sampleTimes)
                .filter(t -> t >= times[0] && t <= times[times.length - 1] * (1 + 1e-9))
                .toArray();
        return times.length <= within.length || within.length == 0 ? times : within;
    }

    public double at(double time) {
        return interpolate(times, values, time);
    }

    /** Linear, and constant beyond the ends. */
    public static double interpolate(double[] times, double[] values, double time) {
        int found = Arrays.binarySearch(times, time);
        int after = found < 0 ? -found - 1 : found;
        if (found >= 0 || after == 0 || after == times.length) {
            return values[Math.min(after, times.length - 1)];
        }
        double share = (time - times[after - 1]) / (times[after] - times[after - 1]);
        return values[after - 1] + share * (values[after] - values[after - 1]);
    }

    public String title() {
        return column + " in phase " + stage.index();
    }
}
