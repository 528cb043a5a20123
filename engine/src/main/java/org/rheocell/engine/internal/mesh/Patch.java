package org.rheocell.engine.internal.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.rheocell.engine.Box;
import org.rheocell.engine.Cell;

/**
 * A mesh from cells that need not cover their domain. What they leave uncovered becomes faces that are no cells. Corners
 * at which fewer than three faces meet are dropped, since friction would not hold them: so a cell's side on a rim is straight.
 *
 * @param vertices the number that each of the mesh's vertices had
 * @param areas those that the cells had, with all their corners
 */
public record Patch(Mesh mesh, int[] vertices, double[] areas) {
    /** No vertex is bound to a wall yet. */
    public static Patch of(Domain domain, double[] positions, List<Cell> cells) {
        MeshBuilder.check(positions, cells);
        int[] first = new int[cells.size() + 1];
        Sides sides = MeshBuilder.sidesOf(domain, positions, cells, first);
        int[] kept = threefold(sides);
        int[] number = new int[positions.length / 2];
        Arrays.fill(number, -1);
        IntStream.range(0, kept.length).forEach(v -> number[kept[v]] = v);
        List<Cell> faces = new ArrayList<>();
        for (int c = 0; c < cells.size(); c++) {
            faces.add(straightened(c, cells.get(c), sides, first, number));
        }
        double[] areas = IntStream.range(0, cells.size())
                .mapToDouble(c -> area(
                        domain.box(),
                        positions,
                        sides,
                        IntStream.range(first[c], first[c + 1]).toArray()))
                .toArray();
        double[] keptPositions = Renumbering.carry(positions, kept, 2);
        Sides straight = MeshBuilder.sidesOf(domain, keptPositions, faces, first);
        IntStream.Builder ends = IntStream.builder();
        for (int[] rim : rims(domain, keptPositions, straight)) {
            for (int s : rim) {
                straight.add(straight.to[s], straight.from[s], -straight.i[s], -straight.j[s]);
            }
            ends.add(straight.count);
        }
        return new Patch(
                MeshBuilder.join(
                        domain,
                        keptPositions,
                        faces,
                        straight,
                        IntStream.concat(Arrays.stream(first), ends.build()).toArray()),
                kept,
                areas);
    }

    /** Of the polygon that has these sides in turn. */
    private static double area(Box box, double[] positions, Sides sides, int[] own) {
        double x = 0;
        double y = 0;
        double twice = 0;
        for (int s : own) {
            double dx = positions[2 * sides.to[s]] - positions[2 * sides.from[s]] + box.x(sides.i[s], sides.j[s]);
            double dy =
                    positions[2 * sides.to[s] + 1] - positions[2 * sides.from[s] + 1] + box.y(sides.i[s], sides.j[s]);
            twice += x * dy - y * dx;
            x += dx;
            y += dy;
        }
        return twice / 2;
    }

    private static int[] threefold(Sides sides) {
        int[] faces = sides.degree.clone();
        for (int s = 0; s < sides.count; s++) {
            faces[sides.from[s]] += sides.reverse(s) == Sides.NONE ? 1 : 0;
        }
        for (int v = 0; v < faces.length; v++) {
            if (faces[v] > 3) {
                throw MeshBuilder.invalid(
                        "%d cells and gaps meet at vertex %d, and the model needs 3; split it into vertices joined by short edges",
                        faces[v], v);
            }
        }
        return IntStream.range(0, faces.length).filter(v -> faces[v] == 3).toArray();
    }

    private static Cell straightened(int c, Cell cell, Sides sides, int[] first, int[] number) {
        IntStream.Builder corners = IntStream.builder();
        IntStream.Builder images = IntStream.builder();
        for (int s = first[c], i = 0, j = 0; s < first[c + 1]; i += sides.i[s], j += sides.j[s], s++) {
            if (number[sides.from[s]] >= 0) {
                corners.add(number[sides.from[s]]);
                images.add(i).add(j);
            }
        }
        int[] vertices = corners.build().toArray();
        if (vertices.length < 3) {
            throw MeshBuilder.invalid(
                    "cell %d has fewer than two neighbours, so with a straight side on the rim nothing is left of it; remove it",
                    c);
        }
        return new Cell(vertices, images.build().toArray(), cell.preferredArea(), cell.preferredPerimeter());
    }

    /** The outer rims, and then the holes. Each runs backwards along the sides that have no cell beyond them. */
    private static List<int[]> rims(Domain domain, double[] positions, Sides sides) {
        int[] arriving = new int[positions.length / 2];
        Arrays.fill(arriving, Sides.NONE);
        for (int s = 0; s < sides.count; s++) {
            if (sides.reverse(s) == Sides.NONE) {
                arriving[sides.to[s]] = s;
            }
        }
        List<int[]> rims = new ArrayList<>();
        for (int v = 0; v < arriving.length; v++) {
            if (arriving[v] != Sides.NONE) {
                rims.add(trace(v, arriving, sides));
            }
        }
        if (rims.isEmpty() && !domain.hasBox()) {
            throw MeshBuilder.invalid(
                    "it has no outer rim; list every cell's corners anticlockwise, or give the box of a periodic tissue");
        }
        // Sides in reverse order enclose the area of the rim.
        rims.sort(Comparator.comparing(rim -> area(domain.box(), positions, sides, rim) > 0));
        return rims;
    }

    /** Follows one rim, and strikes it from the arriving sides. */
    private static int[] trace(int start, int[] arriving, Sides sides) {
        IntStream.Builder own = IntStream.builder();
        for (int v = start; arriving[v] != Sides.NONE; ) {
            int s = arriving[v];
            arriving[v] = Sides.NONE;
            own.add(s);
            v = sides.from[s];
        }
        int[] rim = own.build().toArray();
        if (rim.length < 3) {
            throw MeshBuilder.invalid(
                    "a rim has fewer than three cells along it; give each hole, and the outside, three or more");
        }
        return rim;
    }
}
