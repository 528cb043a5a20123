package org.rheocell.engine.internal.solver;

import org.rheocell.engine.internal.mesh.Mesh;

/** Writes the entries of a {@link TissueMatrix} into a factor: all of them, or those of its edge terms. */
final class Assembly {
    private final Mesh mesh;
    private final int[] leaving;
    /** ∂a/∂x, ∂a/∂y, ∂p/∂x and ∂p/∂y of each half-edge's cell, at the half-edge's origin. */
    private final double[] gradients;

    Assembly(Mesh mesh) {
        this.mesh = mesh;
        leaving = new int[mesh.vertices];
        gradients = new double[8 * mesh.edges];
    }

    boolean factorWhole(TissueMatrix matrix, BlockFactor factor) {
        findLeaving();
        findGradients(matrix);
        for (int v : factor.begin()) {
            factor.add(v, matrix.diagonal, 0, 0, matrix.diagonal);
            for (int k = 0, h = leaving[v]; k < 3; k++, h = mesh.turn(h)) {
                int e = h >> 1;
                addEdge(matrix, factor, h, matrix.along[e], matrix.across[e], Mesh.sign(h) * matrix.twist[e]);
                addCell(matrix, factor, h);
            }
            matrix.links.addColumn(v, factor);
            factor.endColumn();
        }
        return factor.factor();
    }

    /** The edge terms, made definite, with a share of the cell terms' weight in their place. */
    boolean factorEdges(TissueMatrix matrix, BlockFactor factor) {
        findLeaving();
        for (int v : factor.begin()) {
            factor.add(v, matrix.diagonal, 0, 0, matrix.diagonal);
            for (int k = 0, h = leaving[v]; k < 3; k++, h = mesh.turn(h)) {
                int e = h >> 1;
                int left = mesh.cell[h];
                int right = mesh.cell[h ^ 1];
                double perimeters = Math.abs(matrix.perimeterWeight[left] + matrix.perimeterWeight[right]);
                double areas = Math.abs(matrix.areaWeight[left] + matrix.areaWeight[right]);
                addEdge(
                        matrix,
                        factor,
                        h,
                        Math.abs(matrix.along[e]) + perimeters / 2 + areas / 50,
                        Math.abs(matrix.across[e]) + areas / 50,
                        0);
            }
            factor.endColumn();
        }
        return factor.factor();
    }

    private void findLeaving() {
        for (int h = 0; h < mesh.origin.length; h++) {
            leaving[mesh.origin[h]] = h;
        }
    }

    private void findGradients(TissueMatrix matrix) {
        for (int h = 0; h < mesh.origin.length; h++) {
            int in = mesh.previous[h];
            gradients[4 * h] = (mesh.sideY(h) + mesh.sideY(in)) / 2;
            gradients[4 * h + 1] = -(mesh.sideX(h) + mesh.sideX(in)) / 2;
            gradients[4 * h + 2] = Mesh.sign(in) * matrix.ex[in >> 1] - Mesh.sign(h) * matrix.ex[h >> 1];
            gradients[4 * h + 3] = Mesh.sign(in) * matrix.ey[in >> 1] - Mesh.sign(h) * matrix.ey[h >> 1];
        }
    }

    private void addEdge(TissueMatrix matrix, BlockFactor factor, int h, double along, double across, double twist) {
        double x = matrix.ex[h >> 1];
        double y = matrix.ey[h >> 1];
        double xx = along * x * x + across * y * y;
        double xy = (along - across) * x * y;
        double yy = along * y * y + across * x * x;
        factor.add(mesh.origin[h], xx, xy, xy, yy);
        factor.add(mesh.end(h), -xx, -xy - twist, -xy + twist, -yy);
    }

    private void addCell(TissueMatrix matrix, BlockFactor factor, int corner) {
        int c = mesh.cell[corner];
        double areaX = matrix.areaWeight[c] * gradients[4 * corner];
        double areaY = matrix.areaWeight[c] * gradients[4 * corner + 1];
        double perimeterX = matrix.perimeterWeight[c] * gradients[4 * corner + 2];
        double perimeterY = matrix.perimeterWeight[c] * gradients[4 * corner + 3];
        int h = corner;
        do {
            if (factor.wants(mesh.origin[h])) {
                int g = 4 * h;
                factor.add(
                        mesh.origin[h],
                        gradients[g] * areaX + gradients[g + 2] * perimeterX,
                        gradients[g] * areaY + gradients[g + 2] * perimeterY,
                        gradients[g + 1] * areaX + gradients[g + 3] * perimeterX,
                        gradients[g + 1] * areaY + gradients[g + 3] * perimeterY);
            }
            h = mesh.next[h];
        } while (h != corner);
    }
}
