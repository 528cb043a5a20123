package org.rheocell.engine.internal.solver;

import java.util.Arrays;
import org.rheocell.engine.internal.mesh.Mesh;

/**
 * Solves with the friction matrix Γ = η<sub>s</sub> (1 + GᵀG), where each row of G is an element's gradient times
 * √(η/η<sub>s</sub>), by way of Γ⁻¹ = (1 − Gᵀ (1 + G Gᵀ)⁻¹ G) / η<sub>s</sub>.
 *
 * <p>The unknowns are then the elements' tensions. There are more of them than velocities, but a cut through the
 * tissue crosses three per cell instead of four, and the factor's cost goes with the cube of that.
 */
final class FrictionFactor {
    /** The subtraction loses this many digits, which one round of refinement wins back. */
    private static final double MOST_CONTRAST = 1e6;

    final Ordering ordering;
    private final Mesh mesh;
    private final SparseFactor factor;
    private final Gradients gradients;
    private final boolean[] placed;
    /** The edges, then each cell's area and perimeter. */
    private final double[] tensions;

    private final double[] residual;

    FrictionFactor(Mesh mesh) {
        this.mesh = mesh;
        ordering = new Ordering(mesh, Ordering.Graph.CELLS, 0);
        tensions = new double[mesh.edges + 2 * mesh.cells];
        factor = new SparseFactor(tensions.length, 14);
        gradients = new Gradients(mesh);
        placed = new boolean[mesh.edges];
        residual = new double[2 * mesh.vertices];
    }

    static boolean suits(TissueMatrix matrix) {
        double strongest = Math.max(
                Vectors.largest(matrix.along),
                Math.max(Vectors.largest(matrix.areaWeight), Vectors.largest(matrix.perimeterWeight)));
        return matrix.links.count() == 0
                && Vectors.largest(matrix.across) + Vectors.largest(matrix.twist) == 0
                && strongest < MOST_CONTRAST * matrix.diagonal;
    }

    boolean factor(TissueMatrix matrix) {
        scaleGradients(matrix);
        orderElements();
        factor.begin();
        for (int element : factor.order) {
            addColumn(element);
        }
        return factor.factor();
    }

    void solve(TissueMatrix matrix, double[] right, double[] u) {
        Vectors.copy(right, u);
        invert(matrix, u);
        matrix.multiply(u, residual);
        Vectors.scaleAndAdd(right, -1, residual);
        invert(matrix, residual);
        Vectors.addScaled(1, residual, u);
    }

    private void scaleGradients(TissueMatrix matrix) {
        gradients.update(matrix);
        for (int h = 0; h < mesh.origin.length; h++) {
            scale(h, Gradients.LENGTH, matrix.along[h >> 1] / matrix.diagonal);
            scale(h, Gradients.AREA, matrix.areaWeight[mesh.cell[h]] / matrix.diagonal);
            scale(h, Gradients.PERIMETER, matrix.perimeterWeight[mesh.cell[h]] / matrix.diagonal);
        }
    }

    private void scale(int h, int kind, double weight) {
        gradients.values[Gradients.STRIDE * h + kind] *= Math.sqrt(weight);
        gradients.values[Gradients.STRIDE * h + kind + 1] *= Math.sqrt(weight);
    }

    /** An edge goes just before the first of its two cells, where it adds no fill between cells. */
    private void orderElements() {
        Arrays.fill(placed, false);
        int count = 0;
        for (int c : ordering.current()) {
            int h = mesh.first[c];
            do {
                if (!placed[h >> 1]) {
                    placed[h >> 1] = true;
                    factor.order[count++] = h >> 1;
                }
                h = mesh.next[h];
            } while (h != mesh.first[c]);
            factor.order[count++] = mesh.edges + 2 * c;
            factor.order[count++] = mesh.edges + 2 * c + 1;
        }
    }

    private void addColumn(int element) {
        factor.add(element, 1);
        if (element < mesh.edges) {
            addVertex(2 * element, Gradients.LENGTH);
            addVertex(2 * element + 1, Gradients.LENGTH);
        } else {
            int first = mesh.first[(element - mesh.edges) / 2];
            int h = first;
            do {
                addVertex(h, (element - mesh.edges) % 2 == 0 ? Gradients.AREA : Gradients.PERIMETER);
                h = mesh.next[h];
            } while (h != first);
        }
        factor.endColumn();
    }

    /** Couples one gradient to those of the nine elements at its vertex. */
    private void addVertex(int leaving, int kind) {
        double x = gradients.values[Gradients.STRIDE * leaving + kind];
        double y = gradients.values[Gradients.STRIDE * leaving + kind + 1];
        for (int k = 0, h = leaving; k < 3; k++, h = mesh.turn(h)) {
            factor.add(h >> 1, along(h, Gradients.LENGTH, x, y));
            factor.add(mesh.edges + 2 * mesh.cell[h], along(h, Gradients.AREA, x, y));
            factor.add(mesh.edges + 2 * mesh.cell[h] + 1, along(h, Gradients.PERIMETER, x, y));
        }
    }

    private double along(int h, int kind, double x, double y) {
        return gradients.values[Gradients.STRIDE * h + kind] * x
                + gradients.values[Gradients.STRIDE * h + kind + 1] * y;
    }

    /** Replaces x by Γ⁻¹ x. */
    private void invert(TissueMatrix matrix, double[] x) {
        Arrays.fill(tensions, 0);
        for (int h = 0; h < mesh.origin.length; h++) {
            int v = 2 * mesh.origin[h];
            tensions[h >> 1] += along(h, Gradients.LENGTH, x[v], x[v + 1]);
            tensions[mesh.edges + 2 * mesh.cell[h]] += along(h, Gradients.AREA, x[v], x[v + 1]);
            tensions[mesh.edges + 2 * mesh.cell[h] + 1] += along(h, Gradients.PERIMETER, x[v], x[v + 1]);
        }
        factor.solve(tensions, tensions, 0, 1);
        double[] g = gradients.values;
        for (int h = 0; h < mesh.origin.length; h++) {
            for (int axis = 0, at = Gradients.STRIDE * h; axis < 2; axis++, at++) {
                x[2 * mesh.origin[h] + axis] -= g[at + Gradients.LENGTH] * tensions[h >> 1]
                        + g[at + Gradients.AREA] * tensions[mesh.edges + 2 * mesh.cell[h]]
                        + g[at + Gradients.PERIMETER] * tensions[mesh.edges + 2 * mesh.cell[h] + 1];
            }
        }
        for (int k = 0; k < x.length; k++) {
            x[k] /= matrix.diagonal;
        }
    }
}
