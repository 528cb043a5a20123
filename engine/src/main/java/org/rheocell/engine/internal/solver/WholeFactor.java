package org.rheocell.engine.internal.solver;

import java.util.Arrays;
import org.rheocell.engine.internal.mesh.Mesh;

/** The factor of any {@link TissueMatrix}, links included, with the vertex velocities as unknowns. */
final class WholeFactor {
    final Ordering ordering;
    private final Mesh mesh;
    private final SparseFactor factor;
    private final Gradients gradients;
    private final int[] leaving;

    WholeFactor(Mesh mesh) {
        this.mesh = mesh;
        ordering = new Ordering(mesh, Ordering.Graph.CORNERS, 4);
        factor = new SparseFactor(2 * mesh.vertices, 16);
        gradients = new Gradients(mesh);
        leaving = new int[mesh.vertices];
    }

    boolean factor(TissueMatrix matrix) {
        mesh.findLeaving(leaving);
        gradients.update(matrix);
        int[] vertices = ordering.current();
        Arrays.setAll(factor.order, k -> 2 * vertices[k / 2] + k % 2);
        factor.begin();
        for (int unknown : factor.order) {
            int v = unknown / 2;
            factor.add(unknown, matrix.diagonal);
            for (int k = 0, h = leaving[v]; k < 3; k++, h = mesh.turn(h)) {
                addEdge(matrix, h, unknown % 2);
                addCell(matrix, h, unknown % 2);
            }
            matrix.links.addColumn(v, unknown % 2, factor);
            factor.endColumn();
        }
        return factor.factor();
    }

    void solve(double[] right, double[] solution) {
        factor.solve(right, solution, 0, 1);
    }

    private void addEdge(TissueMatrix matrix, int h, int axis) {
        int e = h >> 1;
        double x = matrix.ex[e];
        double y = matrix.ey[e];
        double along = matrix.along[e] * (axis == 0 ? x : y);
        double across = matrix.across[e] * (axis == 0 ? -y : x);
        double forceX = along * x - across * y;
        double forceY = along * y + across * x;
        double twist = Mesh.sign(h) * matrix.twist[e];
        factor.add(2 * mesh.origin[h], forceX);
        factor.add(2 * mesh.origin[h] + 1, forceY);
        factor.add(2 * mesh.end(h), -forceX - axis * twist);
        factor.add(2 * mesh.end(h) + 1, -forceY + (1 - axis) * twist);
    }

    private void addCell(TissueMatrix matrix, int corner, int axis) {
        double[] g = gradients.values;
        double area = matrix.areaWeight[mesh.cell[corner]] * g[Gradients.STRIDE * corner + Gradients.AREA + axis];
        double perimeter =
                matrix.perimeterWeight[mesh.cell[corner]] * g[Gradients.STRIDE * corner + Gradients.PERIMETER + axis];
        int h = corner;
        do {
            for (int row = 0, at = Gradients.STRIDE * h; row < 2; row++, at++) {
                factor.add(
                        2 * mesh.origin[h] + row,
                        area * g[at + Gradients.AREA] + perimeter * g[at + Gradients.PERIMETER]);
            }
            h = mesh.next[h];
        } while (h != corner);
    }
}
