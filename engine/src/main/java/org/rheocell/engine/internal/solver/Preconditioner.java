package org.rheocell.engine.internal.solver;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rheocell.engine.internal.mesh.Mesh;

/**
 * Approximates A⁻¹ by one two-level cycle for a network of springs, stiff along and across each edge as A is on
 * average: a damped block Jacobi sweep, a {@link CoarseLaplacian} for what that leaves, and the sweep again. It is
 * symmetric and positive however old the coarse factor is. On a strong substrate the first sweep does alone.
 */
final class Preconditioner {
    private static final double DAMPING = 0.75;

    /** Where the springs at a vertex are less than this many times as stiff as the substrate, long waves need no help. */
    private static final double SCREENED = 4;

    private final TissueMatrix matrix;
    private final Mesh mesh;
    private final int[] leaving;
    /** Three for each vertex. */
    private final int[] neighbour;
    /** The xx, xy and yy of the spring to each neighbour. */
    private final double[] springs;
    /** The xx, xy and yy of the damped inverse of each vertex's diagonal block. */
    private final double[] inverse;

    private final double[] residual;
    private final double[] filtered;
    private long listed = -1;

    /** What {@link #touches} gave when the coarse factor was made. */
    private long touched;

    private @Nullable CoarseLaplacian coarse;
    /** Takes out the links' stiff directions. Each would be an outlying eigenvalue for conjugate gradients. */
    private final LowRankInverse filter;

    private double linkCompliance;

    Preconditioner(TissueMatrix matrix) {
        this.matrix = matrix;
        mesh = matrix.mesh;
        leaving = new int[3 * mesh.vertices];
        neighbour = new int[3 * mesh.vertices];
        springs = new double[9 * mesh.vertices];
        inverse = new double[3 * mesh.vertices];
        residual = new double[2 * mesh.vertices];
        filtered = new double[2 * mesh.vertices];
        filter = new LowRankInverse(filtered.length);
    }

    /**
     * Follows the matrix as it is set now; false if that is too far from positive.
     *
     * @param anew whether to factor again, which the first call must
     */
    boolean update(boolean anew) {
        if (listed != mesh.topology) {
            listNeighbours();
        }
        setSprings();
        if (anew || touches() != touched) {
            touched = touches();
            double[] weights = new double[neighbour.length];
            double sum = 0;
            for (int s = 0; s < weights.length; s++) {
                weights[s] = (springs[3 * s] + springs[3 * s + 2]) / 2;
                sum += weights[s];
            }
            coarse = sum < SCREENED * matrix.diagonal * mesh.vertices
                    ? null
                    : new CoarseLaplacian(neighbour, weights, matrix.diagonal, grounds(weights));
            if (coarse != null && !coarse.factor()) {
                return false;
            }
        }

        boolean usable = updateFilter();
        holdInverses();
        return usable;
    }

    /** The holds of walls, and their contacts. They decide whether the longest waves are stiff. */
    private long touches() {
        return mesh.domain.hasWalls()
                ? matrix.holds.count
                        + matrix.links.engaged().stream()
                                .filter(link -> link.wall >= 0)
                                .count()
                : 0;
    }

    /** A vertex that a wall holds along an axis ties its group to the ground by its own springs. */
    private List<double[]> grounds(double[] weights) {
        Holds holds = matrix.holds;
        List<double[]> grounds = new ArrayList<>();
        for (int axis = 0;
                axis < (mesh.domain.hasWalls() && (holds.sliding || touches() > holds.count) ? 2 : 1);
                axis++) {
            double[] ground = new double[mesh.domain.hasWalls() ? mesh.vertices : 0];
            for (int k = 0; k < holds.count; k++) {
                int v = holds.vertex[k];
                double free = axis == 0 ? holds.tangentX(k) : holds.tangentY(k);
                ground[v] = (1 - free * free) * (weights[3 * v] + weights[3 * v + 1] + weights[3 * v + 2])
                        + free * free * Math.abs(holds.weight[k]);
            }
            for (ContactConstraints.Link link : matrix.links.engaged()) {
                double across = axis == 0 ? link.normalX : link.normalY;
                link.vertices()
                        .filter(v -> link.wall >= 0)
                        .forEach(v -> ground[v] +=
                                across * across * (weights[3 * v] + weights[3 * v + 1] + weights[3 * v + 2]));
            }
            grounds.add(ground);
        }
        return grounds;
    }

    /** A held vertex's block is inverted along its tangent alone. */
    private void holdInverses() {
        Holds holds = matrix.holds;
        for (int k = 0; k < holds.count; k++) {
            int at = 3 * holds.vertex[k];
            double x = holds.tangentX(k);
            double y = holds.tangentY(k);
            double stiffness = (inverse[at + 2] * x * x - 2 * inverse[at + 1] * x * y + inverse[at] * y * y)
                    / (inverse[at] * inverse[at + 2] - inverse[at + 1] * inverse[at + 1]);
            double compliance = holds.slides(k) ? 1 / (stiffness + Math.abs(holds.weight[k]) / DAMPING) : 0;
            inverse[at] = compliance * x * x;
            inverse[at + 1] = compliance * x * y;
            inverse[at + 2] = compliance * y * y;
        }
    }

    private void listNeighbours() {
        mesh.listLeaving(leaving);
        for (int s = 0; s < leaving.length; s++) {
            neighbour[s] = mesh.end(leaving[s]);
        }

        listed = mesh.topology;
    }

    private void setSprings() {
        for (int v = 0; v < mesh.vertices; v++) {
            double xx = matrix.diagonal;
            double xy = 0;
            double yy = matrix.diagonal;
            for (int s = 3 * v; s < 3 * v + 3; s++) {
                int e = leaving[s] >> 1;
                int left = mesh.cell[2 * e];
                int right = mesh.cell[2 * e + 1];
                // The cells' shares are those that took the fewest iterations; the count depends on them only weakly.
                double area = 0.02 * Math.abs(matrix.areaWeight[left] + matrix.areaWeight[right]);
                double perimeter = 0.3 * Math.abs(matrix.perimeterWeight[left] + matrix.perimeterWeight[right]);
                double across = Math.abs(matrix.across[e]) + area;
                double excess = Math.abs(matrix.along[e]) + perimeter + area - across;
                springs[3 * s] = across + excess * matrix.ex[e] * matrix.ex[e];
                springs[3 * s + 1] = excess * matrix.ex[e] * matrix.ey[e];
                springs[3 * s + 2] = across + excess * matrix.ey[e] * matrix.ey[e];
                xx += springs[3 * s];
                xy += springs[3 * s + 1];
                yy += springs[3 * s + 2];
            }
            double scale = DAMPING / (xx * yy - xy * xy);
            inverse[3 * v] = scale * yy;
            inverse[3 * v + 1] = -scale * xy;
            inverse[3 * v + 2] = scale * xx;
        }
    }

    private boolean updateFilter() {
        List<ContactConstraints.Link> links = matrix.links.engaged();

        linkCompliance = 0;
        for (ContactConstraints.Link link : links) {
            int v = link.unknowns[0] / 2;
            linkCompliance += (inverse[3 * v] + inverse[3 * v + 2]) / (2 * links.size());
        }
        return filter.factor(List.of(), 1, matrix.holds.restricted(links), matrix.links.weight * linkCompliance);
    }

    /** With links, this is Π (M⁻¹ Π + a (1 − Π)), which is exact where the cycle M⁻¹ is the compliance a. */
    void solve(double[] right, double[] solution) {
        if (filter.isIdentity()) {
            cycle(right, solution);
            return;
        }
        Vectors.copy(right, filtered);
        filter.apply(filtered);
        cycle(filtered, solution);
        Vectors.scaleAndAdd(right, -1, filtered);
        Vectors.addScaled(linkCompliance, filtered, solution);
        matrix.holds.project(solution);
        filter.apply(solution);
    }

    private void cycle(double[] right, double[] solution) {
        applyInverse(right, solution);
        if (coarse == null) {
            return;
        }
        findResidual(right, solution);
        matrix.holds.project(residual);
        coarse.addCorrection(residual, solution);
        matrix.holds.project(solution);
        findResidual(right, solution);
        applyInverse(residual, residual);
        Vectors.addScaled(1, residual, solution);
    }

    private void applyInverse(double[] force, double[] out) {
        double[] inverse = this.inverse;
        for (int v = 0, count = mesh.vertices; v < count; v++) {
            double x = force[2 * v];
            double y = force[2 * v + 1];
            double xy = inverse[3 * v + 1];
            out[2 * v] = inverse[3 * v] * x + xy * y;
            out[2 * v + 1] = xy * x + inverse[3 * v + 2] * y;
        }
    }

    /** Finds what the velocities leave unbalanced. The three neighbours are written out, which the compiler would not do. */
    private void findResidual(double[] right, double[] u) {
        double diagonal = matrix.diagonal;
        double[] s = springs;
        int[] neighbour = this.neighbour;
        double[] out = residual;
        for (int v = 0, count = mesh.vertices; v < count; v++) {
            double ownX = u[2 * v];
            double ownY = u[2 * v + 1];
            int a = 2 * neighbour[3 * v];
            int b = 2 * neighbour[3 * v + 1];
            int c = 2 * neighbour[3 * v + 2];
            double ax = u[a] - ownX;
            double ay = u[a + 1] - ownY;
            double bx = u[b] - ownX;
            double by = u[b + 1] - ownY;
            double cx = u[c] - ownX;
            double cy = u[c + 1] - ownY;
            double x = (s[9 * v] * ax + s[9 * v + 1] * ay)
                    + (s[9 * v + 3] * bx + s[9 * v + 4] * by)
                    + (s[9 * v + 6] * cx + s[9 * v + 7] * cy);
            double y = (s[9 * v + 1] * ax + s[9 * v + 2] * ay)
                    + (s[9 * v + 4] * bx + s[9 * v + 5] * by)
                    + (s[9 * v + 7] * cx + s[9 * v + 8] * cy);
            out[2 * v] = right[2 * v] - diagonal * ownX + x;
            out[2 * v + 1] = right[2 * v + 1] - diagonal * ownY + y;
        }
        matrix.holds.addProduct(-1, u, out);
    }
}
