package org.rheocell.analysis.stress;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Solves with C = BBᵀ on the equations of one strip of an image. A wide image is cut into strips that overlap, so that the cost grows
 * only as the number of cells. Each strip then decides the unknowns of its own core.
 */
final class Strip {
    /** In cell widths: the widest image that is one strip, and else the width of a core and of its margins. */
    private static final double WHOLE = 36;

    private static final double CORE = 14;
    private static final double MARGIN = 2.5;

    private final double[] across;
    private final double low;
    private final double high;

    /** The vertices that give its equations, along its length, and each vertex's place among them or −1. */
    private final int[] vertices;

    private final int[] rank;
    private double[][] solved = {};

    private Strip(FittedMesh mesh, double[] along, double[] across, double low, double high) {
        this.across = across;
        this.low = low;
        this.high = high;
        vertices = IntStream.range(0, across.length)
                .filter(v -> mesh.balanced[v] && across[v] >= low - MARGIN && across[v] < high + MARGIN)
                .boxed()
                .sorted(Comparator.comparingDouble(v -> along[v]))
                .mapToInt(Integer::intValue)
                .toArray();
        rank = new int[across.length];
        Arrays.fill(rank, -1);
        IntStream.range(0, vertices.length).forEach(k -> rank[vertices[k]] = k);
    }

    static List<Strip> of(FittedMesh mesh) {
        List<double[]> axes = IntStream.range(0, 2)
                .mapToObj(axis -> IntStream.range(0, mesh.balanced.length)
                        .mapToDouble(v -> mesh.network.position[2 * v + axis])
                        .toArray())
                .sorted(Comparator.comparingDouble(values -> StatUtils.max(values) - StatUtils.min(values)))
                .toList();
        double[] across = axes.get(0);
        double least = StatUtils.min(across);
        double width = StatUtils.max(across) - least;
        int count = width <= WHOLE ? 1 : (int) Math.round(width / CORE);
        return IntStream.range(0, count)
                .mapToObj(k -> new Strip(
                        mesh,
                        axes.get(1),
                        across,
                        least + k * width / count,
                        k == count - 1 ? Double.POSITIVE_INFINITY : least + (k + 1) * width / count))
                .toList();
    }

    /** Solves for the fields, which lie side by side in each row. */
    void solve(SparseColumns b, double[][] fields) {
        int[] first =
                IntStream.range(0, 2 * vertices.length).map(row -> row & ~1).toArray();
        for (int column = 0; column < b.count; column++) {
            int lowest = Integer.MAX_VALUE;
            for (int at = b.start[column]; at < b.start[column + 1]; at++) {
                lowest = rank[b.vertex[at]] < 0 ? lowest : Math.min(lowest, 2 * rank[b.vertex[at]]);
            }
            for (int at = b.start[column]; at < b.start[column + 1] && lowest < first.length; at++) {
                int row = 2 * rank[b.vertex[at]];
                if (row >= 0) {
                    first[row + 1] = first[row] = Math.min(first[row], lowest);
                }
            }
        }
        EnvelopeMatrix matrix = new EnvelopeMatrix(first);
        for (int column = 0; column < b.count; column++) {
            addSquare(b, column, matrix);
        }
        matrix.factor();
        solved = new double[first.length][];
        Arrays.setAll(solved, row -> fields[2 * vertices[row / 2] + row % 2].clone());
        matrix.solve(solved);
    }

    private void addSquare(SparseColumns b, int column, EnvelopeMatrix matrix) {
        for (int p = 2 * b.start[column]; p < 2 * b.start[column + 1]; p++) {
            int i = 2 * rank[b.vertex[p >> 1]] + (p & 1);
            for (int q = 2 * b.start[column]; q < 2 * b.start[column + 1] && i >= 0; q++) {
                int j = 2 * rank[b.vertex[q >> 1]] + (q & 1);
                if (j >= 0 && j <= i) {
                    matrix.add(i, j, b.force[p] * b.force[q]);
                }
            }
        }
    }

    /** Adds GᵀC⁻¹F, where F are all the fields, and G those from {@code trend} on. */
    void addProducts(double[][] fields, int trend, double[][] products) {
        for (int row = 0; row < solved.length; row++) {
            for (int k = 0; k < products.length; k++) {
                EnvelopeMatrix.addScaled(fields[2 * vertices[row / 2] + row % 2][trend + k], solved[row], products[k]);
            }
        }
    }

    /** For each column in its core, fills in ξ = BᵀC⁻¹(y − Gβ). The fields are the y, one for each column of β, and then G. */
    void explain(SparseColumns b, double[][] beta, double[][] xi) {
        int count = beta[0].length;
        for (int row = 0; row < solved.length; row++) {
            double[] weights = Arrays.copyOf(solved[row], count);
            for (int k = 0; k < beta.length; k++) {
                EnvelopeMatrix.addScaled(-solved[row][count + k], beta[k], weights);
            }
            solved[row] = weights;
        }
        for (int column = 0; column < b.count; column++) {
            double place = b.start[column] == b.start[column + 1] ? Double.NaN : across[b.vertex[b.start[column]]];
            for (int at = 2 * b.start[column]; at < 2 * b.start[column + 1] && place >= low && place < high; at++) {
                int row = 2 * rank[b.vertex[at >> 1]] + (at & 1);
                if (row >= 0) {
                    EnvelopeMatrix.addScaled(b.force[at], solved[row], xi[column]);
                }
            }
        }
        solved = new double[0][];
    }
}
