package org.rheocell.analysis.movie;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rheocell.engine.Nematic;

/** Cuts the tissue into columns with equally many triangles, and each of those into as many patches. So they move with it. */
final class Patches {
    private static final int SIDE = 4;
    static final int COUNT = SIDE * SIDE;

    private final double[] points;
    private final double[] columns;
    private final double[][] rows = new double[SIDE][];

    /** Some triangles, and the same patch by patch. */
    record Cover(int[] corners, List<int[]> byPatch, double[] areas) {
        /** Takes what gives the mean of any triangles, by area. */
        Jackknife mean(Function<int[], Nematic> of) {
            List<Nematic> means = byPatch.stream().map(of).toList();
            int[] filled = IntStream.range(0, COUNT)
                    .filter(k -> Double.isFinite(means.get(k).magnitude()))
                    .toArray();
            double total = IntStream.of(filled).mapToDouble(k -> areas[k]).sum();
            Nematic centre = IntStream.of(filled)
                    .mapToObj(k -> means.get(k).times(areas[k] / total))
                    .reduce(Nematic.ZERO, Nematic::plus);
            Nematic[] pulls = new Nematic[COUNT];
            Arrays.fill(pulls, Nematic.ZERO);
            IntStream.of(filled)
                    .forEach(k -> pulls[k] = means.get(k).minus(centre).times(areas[k] / total));
            return new Jackknife(of.apply(corners), List.of(pulls));
        }
    }

    /** The points have x and y in turn. */
    Patches(double[] points, int[] corners) {
        this.points = points;
        columns = cuts(IntStream.range(0, corners.length / 3), t -> centre(corners, t, 0));
        Arrays.setAll(
                rows,
                column -> cuts(
                        IntStream.range(0, corners.length / 3)
                                .filter(t -> part(columns, centre(corners, t, 0)) == column),
                        t -> centre(corners, t, 1)));
    }

    private static double[] cuts(IntStream triangles, IntToDoubleFunction place) {
        double[] sorted = triangles.mapToDouble(place).sorted().toArray();
        return IntStream.range(1, sorted.length == 0 ? 1 : SIDE)
                .mapToDouble(k -> sorted[k * sorted.length / SIDE])
                .toArray();
    }

    private static int part(double[] cuts, double place) {
        int part = 0;
        while (part < cuts.length && place >= cuts[part]) {
            part++;
        }
        return part;
    }

    private double centre(int[] corners, int t, int axis) {
        return (points[2 * corners[3 * t] + axis]
                        + points[2 * corners[3 * t + 1] + axis]
                        + points[2 * corners[3 * t + 2] + axis])
                / 3;
    }

    /** Any triangles between the same points. */
    Cover cover(int[] corners) {
        List<IntStream.Builder> own =
                Stream.generate(IntStream::builder).limit(COUNT).toList();
        double[] areas = new double[COUNT];
        for (int t = 0; t < corners.length / 3; t++) {
            int column = part(columns, centre(corners, t, 0));
            int patch = SIDE * column + part(rows[column], centre(corners, t, 1));
            own.get(patch).add(corners[3 * t]).add(corners[3 * t + 1]).add(corners[3 * t + 2]);
            areas[patch] += Corners.twiceArea(points, corners[3 * t], corners[3 * t + 1], corners[3 * t + 2]);
        }
        return new Cover(
                corners, own.stream().map(patch -> patch.build().toArray()).toList(), areas);
    }
}
