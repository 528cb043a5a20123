package org.rheocell.formats.segmentation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the straight lines along which a segmentation in tiles has cut its cells. */
final class Seams {
    /** A line is a seam if cells part along this share of it. Even along the rows of a honeycomb, they do so on a third. */
    private static final double PARTED = 0.7;

    /** In cell widths. */
    private static final double LEAST_LENGTH = 5;

    private static final double LEAST_SPACING = 3;

    private Seams() {}

    /** Each as "x = 128", in pixels from the lower left. */
    static List<String> in(int[] map, int width, double cellWidth) {
        int height = map.length / width;
        int[][] within = {new int[width], new int[height]};
        int[][] parted = {new int[width], new int[height]};
        for (int row = 1; row < height; row++) {
            for (int x = 1, at = row * width + 1; x < width; x++, at++) {
                if ((map[at] | map[at - 1] | map[at - width]) >= 0) {
                    within[0][x]++;
                    within[1][height - row]++;
                    parted[0][x] += map[at] == map[at - 1] ? 0 : 1;
                    parted[1][height - row] += map[at] == map[at - width] ? 0 : 1;
                }
            }
        }
        return Stream.concat(along("x", within[0], parted[0], cellWidth), along("y", within[1], parted[1], cellWidth))
                .toList();
    }

    /** Lines as close as the cells themselves are those of a square lattice. */
    private static Stream<String> along(String axis, int[] within, int[] parted, double cellWidth) {
        int[] lines = IntStream.range(0, within.length)
                .filter(k -> within[k] > LEAST_LENGTH * cellWidth && parted[k] > PARTED * within[k])
                .toArray();
        long extent = Arrays.stream(within).filter(count -> count > 0).count();
        return lines.length * LEAST_SPACING * cellWidth > (double) extent
                ? Stream.empty()
                : Arrays.stream(lines).mapToObj(k -> axis + " = " + k);
    }
}
