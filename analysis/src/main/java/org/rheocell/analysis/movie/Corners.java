package org.rheocell.analysis.movie;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Selects from a list of triangles, which holds the three corners of each in turn. */
final class Corners {
    private Corners() {}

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

    static int[] whereAny(int[] corners, IntPredicate wanted) {
        return where(corners, triangle -> Arrays.stream(triangle).anyMatch(wanted));
    }
}
