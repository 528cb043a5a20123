package org.rheocell.engine.internal.solver;

import org.rheocell.engine.internal.mesh.Mesh;

/**
 * The mesh's Laplacian, with each edge weighted by the matrix's mean stiffness there. It treats x and y alike, so its
 * factor takes an eighth of the work of the edge terms' own, and does not go stale as edges turn.
 */
final class Preconditioner {
    final Ordering ordering;
    private final Mesh mesh;
    private final SparseFactor factor;
    private final int[] leaving;
    private final double[] weights;

    Preconditioner(Mesh mesh) {
        this.mesh = mesh;
        ordering = new Ordering(mesh, Ordering.Graph.EDGES, 12);
        factor = new SparseFactor(mesh.vertices, 3);
        leaving = new int[mesh.vertices];
        weights = new double[mesh.edges];
    }

    boolean factor(TissueMatrix matrix) {
        for (int e = 0; e < mesh.edges; e++) {
            int left = mesh.cell[2 * e];
            int right = mesh.cell[2 * e + 1];
            // The shares are those that took the fewest iterations; the count depends on them only weakly.
            weights[e] = 0.3 * Math.abs(matrix.along[e])
                    + 0.7 * Math.abs(matrix.across[e])
                    + 0.15 * Math.abs(matrix.perimeterWeight[left] + matrix.perimeterWeight[right])
                    + 0.02 * Math.abs(matrix.areaWeight[left] + matrix.areaWeight[right]);
        }
        mesh.findLeaving(leaving);
        System.arraycopy(ordering.current(), 0, factor.order, 0, mesh.vertices);
        factor.begin();
        for (int v : factor.order) {
            factor.add(v, matrix.diagonal);
            for (int k = 0, h = leaving[v]; k < 3; k++, h = mesh.turn(h)) {
                factor.add(v, weights[h >> 1]);
                factor.add(mesh.end(h), -weights[h >> 1]);
            }
            factor.endColumn();
        }
        return factor.factor();
    }

    void solve(double[] right, double[] solution) {
        factor.solve(right, solution, 0, 2);
        factor.solve(right, solution, 1, 2);
    }
}
