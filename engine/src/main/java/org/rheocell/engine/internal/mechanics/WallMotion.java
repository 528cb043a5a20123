package org.rheocell.engine.internal.mechanics;

import java.util.Arrays;
import java.util.List;
import org.rheocell.engine.Wall;
import org.rheocell.engine.internal.mesh.Mesh;
import org.rheocell.engine.internal.mesh.Walls;
import org.rheocell.engine.internal.solver.Holds;
import org.rheocell.engine.internal.solver.TissueMatrix;
import org.rheocell.engine.internal.solver.Vectors;

/**
 * How walls move the vertices that are bound to them. Straight walls follow the flow M r, so a vertex that moves with one has
 * no non-affine velocity. A round wall keeps its shape, so one that moves with it has the <i>lift</i> g = −M (r − c), where c is
 * the wall's centre if a box carries that along, and else 0. Without a box the substrate rests too.
 */
public final class WallMotion {
    private final Mesh mesh;
    private final TissueMatrix matrix;

    WallMotion(Mesh mesh, TissueMatrix matrix) {
        this.mesh = mesh;
        this.matrix = matrix;
    }

    /** Whether any vertex has a lift in a flow. */
    public boolean lifts() {
        List<Wall> walls = mesh.domain.walls();
        return !walls.isEmpty() && walls.get(walls.size() - 1).curvature() != 0;
    }

    /** At every vertex. */
    public double[] lift(Flow flow) {
        double[] lift = new double[mesh.position.length];
        for (int v = 0; v < mesh.vertices; v++) {
            if (mesh.wallOf(v) >= 0) {
                System.arraycopy(lift(flow, Walls.of(mesh, v), v), 0, lift, 2 * v, 2);
            }
        }
        return lift;
    }

    /** That of a vertex, if it moved with a wall. */
    double[] lift(Flow flow, Wall wall, int v) {
        if (wall.curvature() == 0) {
            return new double[2];
        }
        double[] arm = mesh.domain.hasBox()
                ? Walls.offset(mesh, wall, v)
                : new double[] {mesh.position[2 * v], mesh.position[2 * v + 1]};
        return new double[] {-flow.xx() * arm[0] - flow.xy() * arm[1], -flow.yy() * arm[1]};
    }

    /** Adds a multiple of the flow's velocity over the substrate, which is none unless straight walls make the flow. */
    public void addFlow(double factor, Flow flow, double[] out) {
        double[] r = mesh.position;
        for (int k = 0; k < r.length && mesh.domain.hasLines(); k += 2) {
            out[k] += factor * (flow.xx() * r[k] + flow.xy() * r[k + 1]);
            out[k + 1] += factor * flow.yy() * r[k + 1];
        }
    }

    /** Makes the bound vertices move with their walls, but for any sliding. */
    public void conform(Flow flow, double[] u) {
        matrix.holds.update();
        double[] lift = lifts() ? lift(flow) : new double[0];
        for (int k = 0; k < lift.length; k++) {
            u[k] -= lift[k];
        }
        matrix.holds.project(u);
        for (int k = 0; k < lift.length; k++) {
            u[k] += lift[k];
        }
    }

    /** Completes a flow's column of the matrix, and returns its corner, for the mode M r + g. */
    double completeColumn(Flow flow, double corner, double[] column) {
        double[] swept = new double[column.length];
        addFlow(1, flow, swept);
        Vectors.addScaled(matrix.diagonal, swept, column);
        double whole = corner + matrix.diagonal * Vectors.dot(swept, swept);
        if (lifts()) {
            double[] lift = lift(flow);
            double[] response = new double[column.length];
            matrix.multiply(lift, response);
            matrix.holds.addProduct(-1, lift, response);
            whole += 2 * Vectors.dot(column, lift) + Vectors.dot(lift, response);
            Vectors.addScaled(1, response, column);
        }
        return whole;
    }

    /** Weighs each vertex's sliding by a friction per length, over half of its sides on the wall. */
    void weigh(double friction) {
        Holds holds = matrix.holds;
        Arrays.fill(holds.weight, 0);
        for (int h : holds.count > 0 && holds.sliding && friction > 0 ? mesh.rimSides() : new int[0]) {
            if (mesh.isOnWall(h >> 1)) {
                holds.weight[holds.placeOf(mesh.origin[h])] += friction * mesh.length[h >> 1] / 2;
                holds.weight[holds.placeOf(mesh.end(h))] += friction * mesh.length[h >> 1] / 2;
            }
        }
    }

    /** Adds a multiple of the stiffness with which a force across a curved wall resists sliding along it. */
    void addCurvature(double factor, double[] force, boolean magnitude) {
        Holds holds = matrix.holds;
        for (int k = 0; k < holds.count; k++) {
            int v = holds.vertex[k];
            double stiffness = -Walls.of(mesh, v).curvature()
                    * (force[2 * v] * holds.normal[2 * k] + force[2 * v + 1] * holds.normal[2 * k + 1]);
            holds.weight[k] += factor * (magnitude ? Math.abs(stiffness) : stiffness);
        }
    }
}
