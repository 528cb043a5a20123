package org.rheocell.formats.segmentation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The places where three cells meet. One of four cells is split along the shorter diagonal between their centres. */
final class Junctions {
    /** A corner of four pixels, and its cells anticlockwise. One may be {@link PieceRoles#MISSING} or the outside. */
    record Junction(double x, double y, int a, int b, int c) {
        IntStream cells() {
            return IntStream.of(a, b, c);
        }
    }

    private Junctions() {}

    static List<Junction> in(int[] map, int width, double aspect, double[] centres) {
        List<Junction> junctions = new ArrayList<>();
        int height = map.length / width;
        for (int row = 1; row < height; row++) {
            for (int x = 1, at = row * width + 1; x < width; x++, at++) {
                // Anticlockwise from the lower right.
                int a = map[at];
                int b = map[at - width];
                int c = map[at - width - 1];
                int d = map[at - 1];
                if (a == c || b == d) {
                    continue;
                }
                boolean fromA =
                        a == b || b == c || c == d || d == a || distance(centres, a, c) <= distance(centres, b, d);
                add(junctions, x, aspect * (height - row), a, b, fromA ? c : d);
                add(junctions, x, aspect * (height - row), c, d, fromA ? a : b);
            }
        }
        return junctions;
    }

    private static void add(List<Junction> junctions, double x, double y, int a, int b, int c) {
        if (a != b && b != c && c != a) {
            junctions.add(new Junction(x, y, a, b, c));
        }
    }

    private static double distance(double[] centres, int one, int other) {
        return one < 0 || other < 0
                ? Double.POSITIVE_INFINITY
                : StrictMath.hypot(
                        centres[2 * one] - centres[2 * other], centres[2 * one + 1] - centres[2 * other + 1]);
    }

    static int neighbours(List<Junction> around) {
        return (int) Math.max(
                0, around.stream().flatMapToInt(Junction::cells).distinct().count() - 1);
    }

    record Polygon(double perimeter, double area) {
        double shapeIndex() {
            return area > 0 ? perimeter / Math.sqrt(area) : Double.NaN;
        }
    }

    /** Through a cell's junctions, taken in their order round its centre. */
    static Polygon polygon(List<Junction> around, double x, double y) {
        List<Junction> ring = around.stream()
                .sorted(Comparator.comparingDouble(corner -> StrictMath.atan2(corner.y - y, corner.x - x)))
                .toList();
        double perimeter = 0;
        double area = 0;
        for (int k = 0; k < ring.size(); k++) {
            Junction from = ring.get(k);
            Junction to = ring.get((k + 1) % ring.size());
            perimeter += StrictMath.hypot(to.x - from.x, to.y - from.y);
            area += (from.x * to.y - from.y * to.x) / 2;
        }
        return new Polygon(perimeter, area);
    }
}
