package org.rheocell.formats.segmentation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The junctions of an image, and the sides between them. Lengths are in pixel widths, and y points up.
 *
 * @param junctions x and y of each in turn
 * @param whole whether each cell has a side with every neighbour, and the border does not cut it
 */
public record CellNetwork(double[] junctions, List<Side> sides, boolean[] whole) {
    /** From one junction to another, between two cells, which are numbered as in the image. */
    public record Side(int from, int to, int left, int right) {}

    /** Takes the middle of each pixel's edge that lies on a side. */
    public interface Tracer {
        void add(int side, double x, double y);
    }

    private static long pair(int right, int left) {
        return right * 0x9E3779B1L + left;
    }

    public static CellNetwork of(Segmentation image) {
        List<Junctions.Junction> found = Junctions.in(image.map, image.width(), image.aspect(), image.centres());
        // The junction from which a side leaves with these cells on its right and its left; −1 where two cells meet
        // twice.
        Map<Long, Integer> starts = new HashMap<>();
        for (int v = 0; v < found.size(); v++) {
            int[] ring = found.get(v).cells().toArray();
            for (int k = 0; k < 3; k++) {
                if (ring[k] >= 0 && ring[(k + 1) % 3] >= 0) {
                    starts.merge(pair(ring[k], ring[(k + 1) % 3]), v, (one, other) -> -1);
                }
            }
        }
        boolean[] whole = new boolean[image.cells().size()];
        IntStream.range(0, whole.length)
                .forEach(c -> whole[c] = image.cells().get(c).whole());
        List<Side> sides = new ArrayList<>();
        for (Junctions.Junction junction : found) {
            int[] ring = junction.cells().toArray();
            for (int k = 0; k < 3; k++) {
                int right = ring[k];
                int left = ring[(k + 1) % 3];
                int from = Math.min(right, left) < 0 ? -1 : starts.getOrDefault(pair(right, left), -1);
                int to = from < 0 ? -1 : starts.getOrDefault(pair(left, right), -1);
                if (to < 0) {
                    IntStream.of(right, left).filter(c -> c >= 0).forEach(c -> whole[c] = false);
                } else if (right < left) {
                    sides.add(new Side(from, to, left, right));
                }
            }
        }
        return new CellNetwork(
                found.stream()
                        .flatMapToDouble(junction -> DoubleStream.of(junction.x(), junction.y()))
                        .toArray(),
                sides,
                whole);
    }

    public void trace(Segmentation image, Tracer tracer) {
        Map<Long, Integer> numbers = new HashMap<>();
        IntStream.range(0, sides.size()).forEach(e -> numbers.put(pair(sides.get(e).right, sides.get(e).left), e));
        int[] map = image.map;
        int width = image.width();
        int rows = map.length / width;
        for (int row = 0, at = 0; row < rows; row++) {
            for (int x = 0; x < width; x++, at++) {
                if (x > 0 && map[at] != map[at - 1]) {
                    tell(numbers, map[at], map[at - 1], x, image.aspect() * (rows - row - 0.5), tracer);
                }
                if (row > 0 && map[at] != map[at - width]) {
                    tell(numbers, map[at], map[at - width], x + 0.5, image.aspect() * (rows - row), tracer);
                }
            }
        }
    }

    private static void tell(Map<Long, Integer> numbers, int one, int other, double x, double y, Tracer tracer) {
        Integer side = Math.min(one, other) < 0 ? null : numbers.get(pair(Math.min(one, other), Math.max(one, other)));
        if (side != null) {
            tracer.add(side, x, y);
        }
    }
}
