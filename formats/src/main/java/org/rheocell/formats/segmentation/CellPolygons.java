package org.rheocell.formats.segmentation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** An image's own mesh: the polygons through the junctions of the cells that the border does not cut, in their largest piece. */
public final class CellPolygons {
    /** In cell widths. Pixels leave a shorter side with any direction, and may turn it round. */
    private static final double SHORTEST = 0.05;

    private static final int MOST_ROUNDS = 40;

    /** x and y of each vertex in turn, in pixel widths. */
    public final double[] vertices;

    /** The vertices of each cell, anticlockwise. */
    public final List<int[]> polygons = new ArrayList<>();

    private final List<ImagedCell> cells;
    private final BitSet kept = new BitSet();
    private final List<Junctions.Junction> junctions;

    public CellPolygons(Segmentation image) {
        cells = image.cells();
        kept.set(0, cells.size());
        int width = image.width();
        IntStream.range(0, image.map.length)
                .filter(at ->
                        at < width || at >= image.map.length - width || at % width == 0 || at % width == width - 1)
                .filter(at -> image.map[at] >= 0)
                .forEach(at -> kept.clear(image.map[at]));
        List<Junctions.Junction> all = Junctions.in(image.map, width, image.aspect(), image.centres());
        for (int before = -1; before != kept.cardinality(); ) {
            before = kept.cardinality();
            keepLargestPiece(all);
        }
        junctions = all.stream()
                .filter(junction -> junction.cells().filter(this::isKept).count() >= 2)
                .toList();
        vertices = junctions.stream()
                .flatMapToDouble(junction -> Arrays.stream(new double[] {junction.x(), junction.y()}))
                .toArray();
        reopenShortSides(SHORTEST * Math.sqrt(image.flaws().cellArea()));
        Map<Integer, List<Integer>> corners = new HashMap<>();
        IntStream.range(0, junctions.size())
                .forEach(v -> junctions
                        .get(v)
                        .cells()
                        .forEach(cell -> corners.computeIfAbsent(cell, none -> new ArrayList<>())
                                .add(v)));
        kept.stream()
                .forEach(cell -> polygons.add(corners.getOrDefault(cell, List.of()).stream()
                        .sorted(Comparator.comparingDouble(v -> StrictMath.atan2(
                                vertices[2 * v + 1] - cells.get(cell).y(),
                                vertices[2 * v] - cells.get(cell).x())))
                        .mapToInt(Integer::intValue)
                        .toArray()));
    }

    private boolean isKept(int cell) {
        return cell >= 0 && kept.get(cell);
    }

    /** Of the cells that hang together through junctions of three. Any other would have fewer than three corners. */
    private void keepLargestPiece(List<Junctions.Junction> all) {
        Map<Integer, List<Junctions.Junction>> inner = new HashMap<>();
        all.stream()
                .filter(junction -> junction.cells().allMatch(this::isKept))
                .forEach(junction -> junction.cells()
                        .forEach(cell -> inner.computeIfAbsent(cell, none -> new ArrayList<>())
                                .add(junction)));
        BitSet largest = new BitSet();
        while (!kept.isEmpty()) {
            BitSet piece = new BitSet();
            for (Deque<Integer> front = new ArrayDeque<>(List.of(kept.nextSetBit(0))); !front.isEmpty(); ) {
                int cell = front.remove();
                if (!piece.get(cell)) {
                    piece.set(cell);
                    inner.getOrDefault(cell, List.of())
                            .forEach(junction -> junction.cells().forEach(front::add));
                }
            }
            kept.andNot(piece);
            largest = piece.cardinality() > largest.cardinality() ? piece : largest;
        }
        kept.or(largest);
    }

    /** Opens each across the line between its two cells, which says which way round it lies. */
    private void reopenShortSides(double shortest) {
        Map<List<Integer>, Integer> ends = new HashMap<>();
        for (int v = 0; v < junctions.size(); v++) {
            int[] three = junctions.get(v).cells().toArray();
            for (int k = 0; k < 3; k++) {
                if (three[k] >= 0 && three[(k + 1) % 3] >= 0) {
                    ends.put(List.of(three[k], three[(k + 1) % 3]), v);
                }
            }
        }
        List<List<Integer>> sides = ends.keySet().stream()
                .filter(pair -> pair.get(0) < pair.get(1) && ends.containsKey(List.of(pair.get(1), pair.get(0))))
                .sorted(Comparator.<List<Integer>>comparingInt(pair -> pair.get(0))
                        .thenComparingInt(pair -> pair.get(1)))
                .toList();
        for (int round = 0; round < MOST_ROUNDS; round++) {
            for (List<Integer> pair : sides) {
                open(
                        cells.get(pair.get(0)),
                        cells.get(pair.get(1)),
                        2 * ends.getOrDefault(pair, 0),
                        2 * ends.getOrDefault(List.of(pair.get(1), pair.get(0)), 0),
                        shortest);
            }
        }
    }

    /** The side's ends lie on the left and the right of the way from one cell to the other. */
    private void open(ImagedCell from, ImagedCell to, int left, int right, double shortest) {
        double distance = StrictMath.hypot(to.x() - from.x(), to.y() - from.y());
        double[] across = {(from.y() - to.y()) / distance, (to.x() - from.x()) / distance};
        double length =
                (vertices[left] - vertices[right]) * across[0] + (vertices[left + 1] - vertices[right + 1]) * across[1];
        for (int axis = 0; axis < 2 && length < shortest; axis++) {
            double middle = (vertices[left + axis] + vertices[right + axis]) / 2;
            vertices[left + axis] = middle + 0.6 * shortest * across[axis];
            vertices[right + axis] = middle - 0.6 * shortest * across[axis];
        }
    }
}
