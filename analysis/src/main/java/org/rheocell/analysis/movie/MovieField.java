package org.rheocell.analysis.movie;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.rheocell.analysis.Estimate;
import org.rheocell.analysis.fields.Grid;
import org.rheocell.engine.Nematic;
import org.rheocell.engine.Triangulation;

/**
 * One frame on a grid that is fixed in the image. A cell counts in the bin of its centre, and a triangle in that of its
 * centres' mean. The errors are those of independent cells or triangles.
 */
public final class MovieField {
    public static final List<String> QUANTITIES = List.of("vx", "vy", "Q_xx", "Q_xy", "rate", "rate_xy");

    /** Its values are those of {@link #QUANTITIES}. The rates have no error. */
    public record Bin(double x, double y, int cells, List<Estimate> values) {}

    private MovieField() {}

    /** Row by row from the lower left, in units in which a pixel is so wide. Empty for a frame that is left out. */
    public static List<Bin> of(Movie.Measured frame, Grid grid, double pixelSize) {
        if (frame.tracks().isEmpty()) {
            return List.of();
        }
        Tracks tracks = frame.tracks().get();
        double width = (double) tracks.image.width() / grid.nx();
        double height = tracks.image.height() / grid.ny();
        double[] centres = tracks.image.centres();
        ToIntFunction<int[]> binOf =
                cells -> grid.nx() * (int) (mean(centres, 1, cells) / height) + (int) (mean(centres, 0, cells) / width);
        Map<Integer, List<Integer>> cells = tracks.counted.stream()
                .boxed()
                .collect(Collectors.groupingBy(cell -> binOf.applyAsInt(new int[] {cell})));
        int[] corners = tracks.corners();
        Map<Integer, List<int[]>> triangles = IntStream.range(0, corners.length / 3)
                .mapToObj(t -> Arrays.copyOfRange(corners, 3 * t, 3 * t + 3))
                .collect(Collectors.groupingBy(binOf::applyAsInt));
        List<Bin> bins = new ArrayList<>();
        for (int bin = 0; bin < grid.bins(); bin++) {
            List<Integer> own = cells.getOrDefault(bin, List.of());
            List<Estimate> values = new ArrayList<>();
            for (int axis = 0; axis < 2; axis++) {
                values.add(velocity(own, axis, centres, frame, pixelSize));
            }
            values.addAll(shapeAndRate(triangles.getOrDefault(bin, List.of()), centres, frame));
            int row = bin / grid.nx();
            bins.add(new Bin(
                    pixelSize * width * (bin % grid.nx() + 0.5), pixelSize * height * (row + 0.5), own.size(), values));
        }
        return bins;
    }

    private static double mean(double[] centres, int axis, int[] cells) {
        return Arrays.stream(cells)
                .mapToDouble(cell -> centres[2 * cell + axis])
                .average()
                .orElseThrow();
    }

    private static Estimate velocity(
            List<Integer> cells, int axis, double[] centres, Movie.Measured frame, double pixelSize) {
        SummaryStatistics speeds = new SummaryStatistics();
        cells.stream()
                .mapToDouble(cell ->
                        pixelSize * (centres[2 * cell + axis] - frame.origins()[2 * cell + axis]) / frame.elapsed())
                .filter(Double::isFinite)
                .forEachOrdered(speeds::addValue);
        return new Estimate(
                speeds.getMean(),
                speeds.getN() < 2 ? Double.NaN : speeds.getStandardDeviation() / Math.sqrt((double) speeds.getN()));
    }

    private static List<Estimate> shapeAndRate(List<int[]> triangles, double[] centres, Movie.Measured frame) {
        Triangulation now = Triangulation.of(
                centres, triangles.stream().flatMapToInt(Arrays::stream).toArray());
        int[] followed = triangles.stream()
                .filter(corners -> Double.isFinite(mean(frame.origins(), 0, corners)))
                .flatMapToInt(Arrays::stream)
                .toArray();
        Nematic rate = Triangulation.of(frame.origins(), followed)
                .shearTo(Triangulation.of(centres, followed))
                .times(1 / frame.elapsed());
        Nematic error = now.elongationError();
        return List.of(
                new Estimate(now.elongation().xx(), error.xx()),
                new Estimate(now.elongation().xy(), error.xy()),
                new Estimate(rate.xx(), Double.NaN),
                new Estimate(rate.xy(), Double.NaN));
    }
}
