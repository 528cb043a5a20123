package org.rheocell.analysis.stress;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.rheocell.engine.Nematic;
import org.rheocell.formats.segmentation.CellNetwork;

/** Vertices and straight edges between cells, with their lengths, directions and areas. Edge e runs from[e] to to[e]. */
final class Network {
    final CellNetwork cells;
    final int[] from;
    final int[] to;
    final int[] left;
    final int[] right;
    final double[] position;
    final double[] length;
    final double[] alongX;
    final double[] alongY;

    /** These two hold for whole cells only. */
    final double[] area;

    final double[] perimeter;

    Network(CellNetwork cells, double[] position) {
        this.cells = cells;
        this.position = position;
        from = cells.sides().stream().mapToInt(CellNetwork.Side::from).toArray();
        to = cells.sides().stream().mapToInt(CellNetwork.Side::to).toArray();
        left = cells.sides().stream().mapToInt(CellNetwork.Side::left).toArray();
        right = cells.sides().stream().mapToInt(CellNetwork.Side::right).toArray();
        length = new double[from.length];
        alongX = new double[from.length];
        alongY = new double[from.length];
        area = new double[cells.whole().length];
        perimeter = new double[area.length];
        for (int e = 0; e < from.length; e++) {
            double dx = position[2 * to[e]] - position[2 * from[e]];
            double dy = position[2 * to[e] + 1] - position[2 * from[e] + 1];
            length[e] = Math.sqrt(dx * dx + dy * dy) + 1e-12;
            alongX[e] = dx / length[e];
            alongY[e] = dy / length[e];
            double swept = (position[2 * from[e]] * dy - position[2 * from[e] + 1] * dx) / 2;
            area[left[e]] += swept;
            area[right[e]] -= swept;
            perimeter[left[e]] += length[e];
            perimeter[right[e]] += length[e];
        }
    }

    int edges() {
        return from.length;
    }

    int vertices() {
        return position.length / 2;
    }

    /** cos 2φ and sin 2φ of an edge's angle. */
    Nematic orientation(int e) {
        return new Nematic(alongX[e] * alongX[e] - alongY[e] * alongY[e], 2 * alongX[e] * alongY[e]);
    }

    /** The root of the whole cells' mean area. */
    double cellWidth() {
        return Math.sqrt(IntStream.range(0, area.length)
                .filter(c -> cells.whole()[c])
                .mapToDouble(c -> area[c])
                .average()
                .orElse(1));
    }

    /** For each of so many vertices or cells, the edges that have it as one of these two. */
    int[][] edgesOf(int count, int[] one, int[] other) {
        int[][] lists = new int[count][0];
        for (int e = 0; e < from.length; e++) {
            for (int owner : new int[] {one[e], other[e]}) {
                lists[owner] = Arrays.copyOf(lists[owner], lists[owner].length + 1);
                lists[owner][lists[owner].length - 1] = e;
            }
        }
        return lists;
    }

    /** Adds the forces of a tension on an edge. */
    void pull(int e, double tension, SparseColumns column) {
        column.add(from[e], tension * alongX[e], tension * alongY[e]);
        column.add(to[e], -tension * alongX[e], -tension * alongY[e]);
    }

    /** Adds those of a pressure in one of its two cells. */
    void push(int e, int cell, double pressure, SparseColumns column) {
        double half = (cell == right[e] ? pressure : -pressure) * length[e] / 2;
        column.add(from[e], -half * alongY[e], half * alongX[e]);
        column.add(to[e], -half * alongY[e], half * alongX[e]);
    }

    /** Σ T ℓ (cos 2φ, sin 2φ)/(2 Σ a) over some cells. An edge with only one of them counts half. */
    Nematic shearStress(IntToDoubleFunction tension, IntPredicate counts) {
        Nematic sum = Nematic.ZERO;
        for (int e = 0; e < from.length; e++) {
            double share = (counts.test(left[e]) ? 0.5 : 0) + (counts.test(right[e]) ? 0.5 : 0);
            sum = share == 0 ? sum : sum.plus(share * tension.applyAsDouble(e) * length[e], orientation(e));
        }
        return sum.times(0.5
                / IntStream.range(0, area.length)
                        .filter(counts)
                        .mapToDouble(c -> area[c])
                        .sum());
    }
}
