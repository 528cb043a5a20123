package org.rheocell.analysis.movie;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Selects from a list of triangles, which holds the three corners of each in turn. */
final class Corners {
    private Corners() {}

    /** The place of the next corner of the same triangle. */
    static int next(int at) {
        return at % 3 == 2 ? at - 2 : at + 1;
    }

    /** Positive if it is anticlockwise. The points have x and y in turn. */
    static double twiceArea(double[] points, int a, int b, int c) {
        return (points[2 * b] - points[2 * a]) * (points[2 * c + 1] - points[2 * a + 1])
                - (points[2 * b + 1] - points[2 * a + 1]) * (points[2 * c] - points[2 * a]);
    }

    static int[] where(int[] corners, Predicate<int[]> wanted) {
        return IntStream.range(0, corners.length / 3)
                .mapToObj(t -> Arrays.copyOfRange(corners, 3 * t, 3 * t + 3))
                .filter(wanted)
                .flatMapToInt(Arrays::stream)
                .toArray();
    }

    static int[] whereAll(int[] corners, IntPredicate wanted) {
        return where(corners, triangle -> Arrays.stream(triangle).allMatch(wanted));
    }
}
