package org.rheocell.engine.internal.solver;

import java.util.Arrays;
import org.rheocell.engine.internal.mesh.Mesh;

/**
 * Solves with the friction matrix Γ = η<sub>s</sub> (1 + GᵀG), where each row of G is an element's gradient times
 * √(η/η<sub>s</sub>), by way of Γ⁻¹ = (1 − Gᵀ (1 + G Gᵀ)⁻¹ G) / η<sub>s</sub>.
 *
 * <p>The unknowns are then the tensions: the edges', then each cell's for area and perimeter. There are more of them
 * than velocities, but a cut through the tissue crosses three per cell instead of four, and the factor's cost goes with
 * the cube of that. Each vertex couples nine of them.
 */
final class FrictionFactor extends Assembly {
    /** The subtraction loses this many digits, which one round of refinement wins back. */
    private static final double MOST_CONTRAST = 1e6;

    /** A relative residual that needs no refinement, as is usual at the paper's contrast of 1e3. */
    private static final double GOOD_ENOUGH = 1e-11;

    private static final int COUPLED = 9;

    private final TissueMatrix matrix;
    private final Mesh mesh;
    private final Ordering ordering;
    private final FrontalFactor factor;
    private final int[] leaving;
    /** G: for each of {@link #members}, the x and y at its vertex. */
    private final double[] gradients;

    private final double[] tensions;
    private final double[] residual;
    private long analysed = -1;

    FrictionFactor(TissueMatrix matrix) {
        this(matrix, matrix.mesh);
    }

    private FrictionFactor(TissueMatrix matrix, Mesh mesh) {
        super(mesh.edges + 2 * mesh.faces, mesh.faces, mesh.vertices, COUPLED * mesh.vertices);
        this.matrix = matrix;
        this.mesh = mesh;
        ordering = new Ordering(mesh, Ordering.Graph.CELLS);
        factor = new FrontalFactor(this);
        leaving = new int[mesh.vertices];
        gradients = new double[2 * members.length];
        tensions = new double[order.length];
        residual = new double[2 * mesh.vertices];
        diagonal = 1;
        Arrays.setAll(firstMember, v -> COUPLED * v);
    }

    static boolean suits(TissueMatrix matrix) {
        double strongest = Math.max(
                Vectors.largest(matrix.along),
                Math.max(Vectors.largest(matrix.areaWeight), Vectors.largest(matrix.perimeterWeight)));
        return matrix.links.count() == 0
                && Vectors.largest(matrix.across) + Vectors.largest(matrix.twist) == 0
                && strongest < MOST_CONTRAST * matrix.diagonal;
    }

    boolean factor() {
        if (analysed != mesh.topology) {
            listMembers();
            orderUnknowns();
            factor.analyse();
            analysed = mesh.topology;
        }
        findGradients();
        return factor.factor();
    }

    void solve(double[] right, double[] u) {
        Vectors.copy(right, u);
        invert(u);
        matrix.multiply(u, residual);
        Vectors.scaleAndAdd(right, -1, residual);
        if (Vectors.largest(residual) < GOOD_ENOUGH * Vectors.largest(right)) {
            return;
        }
        invert(residual);
        Vectors.addScaled(1, residual, u);
    }

    private void listMembers() {
        mesh.findLeaving(leaving);
        for (int v = 0, at = 0; v < mesh.vertices; v++) {
            for (int k = 0, h = leaving[v]; k < 3; k++, h = mesh.turn(h)) {
                members[at++] = h >> 1;
                members[at++] = mesh.edges + 2 * mesh.cell[h];
                members[at++] = mesh.edges + 2 * mesh.cell[h] + 1;
            }
        }
    }

    /** An edge goes with the first of its two cells, where it adds no fill between cells. */
    private void orderUnknowns() {
        boolean[] placed = new boolean[mesh.edges];
        int count = 0;
        int group = 0;
        for (int c : ordering.find()) {
            int h = mesh.first[c];
            do {
                if (!placed[h >> 1]) {
                    placed[h >> 1] = true;
                    order[count++] = h >> 1;
                }
                h = mesh.next[h];
            } while (h != mesh.first[c]);
            order[count++] = mesh.edges + 2 * c;
            order[count++] = mesh.edges + 2 * c + 1;
            groupEnd[group++] = count;
        }
    }

    private void findGradients() {
        double[] roots = tensions;
        for (int e = 0; e < mesh.edges; e++) {
            roots[e] = Math.sqrt(matrix.along[e] / matrix.diagonal);
        }
        for (int c = 0; c < mesh.faces; c++) {
            roots[mesh.edges + 2 * c] = Math.sqrt(matrix.areaWeight[c] / matrix.diagonal);
            roots[mesh.edges + 2 * c + 1] = Math.sqrt(matrix.perimeterWeight[c] / matrix.diagonal);
        }
        for (int v = 0, at = 0; v < mesh.vertices; v++) {
            for (int k = 0, h = leaving[v]; k < 3; k++, h = mesh.turn(h), at += Gradients.STRIDE) {
                Gradients.at(matrix, h, gradients, at);
            }
        }
        for (int m = 0; m < members.length; m++) {
            gradients[2 * m] *= roots[members[m]];
            gradients[2 * m + 1] *= roots[members[m]];
        }
    }

    @Override
    void addElement(int vertex, int[] place, double[][] columns) {
        for (int a = COUPLED * vertex, end = a + COUPLED; a < end; a++) {
            int j = place[members[a]];
            double x = gradients[2 * a];
            double y = gradients[2 * a + 1];
            for (int b = a; b < end; b++) {
                int i = place[members[b]];
                columns[Math.min(i, j)][Math.max(i, j)] += x * gradients[2 * b] + y * gradients[2 * b + 1];
            }
        }
    }

    /** Replaces x by Γ⁻¹ x. */
    private void invert(double[] x) {
        Arrays.fill(tensions, 0);
        for (int v = 0; v < mesh.vertices; v++) {
            for (int k = 0, m = COUPLED * v; k < COUPLED; k++, m++) {
                tensions[members[m]] += gradients[2 * m] * x[2 * v] + gradients[2 * m + 1] * x[2 * v + 1];
            }
        }
        factor.solve(tensions);
        for (int v = 0; v < mesh.vertices; v++) {
            double forceX = x[2 * v];
            double forceY = x[2 * v + 1];
            for (int k = 0, m = COUPLED * v; k < COUPLED; k++, m++) {
                forceX -= gradients[2 * m] * tensions[members[m]];
                forceY -= gradients[2 * m + 1] * tensions[members[m]];
            }
            x[2 * v] = forceX / matrix.diagonal;
            x[2 * v + 1] = forceY / matrix.diagonal;
        }
    }
}
