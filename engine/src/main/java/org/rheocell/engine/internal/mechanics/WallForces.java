package org.rheocell.engine.internal.mechanics;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rheocell.engine.Wall;
import org.rheocell.engine.internal.mesh.Mesh;
import org.rheocell.engine.internal.mesh.Walls;
import org.rheocell.engine.internal.solver.ContactConstraints;
import org.rheocell.engine.internal.solver.Vectors;

/**
 * The force of each wall on the tissue: minus all other forces on the vertices that touch it. A time step leaves a little
 * unbalanced at the other vertices too, which the walls share by their inverse distances. Between two straight walls those
 * shares are linear, so that the walls' forces balance the cells' stress exactly.
 */
public final class WallForces {
    private static final double NEAREST = 1e-9;

    private WallForces() {}

    /** The x and y for each wall in turn, for the forces as they were last evaluated and solved for. */
    public static double[] of(ForceBalance balance, Motion motion, double[] u) {
        Mesh mesh = balance.mesh;
        List<Wall> walls = mesh.domain.walls();
        double[] forces = new double[2 * walls.size()];
        if (walls.isEmpty()) {
            return forces;
        }
        double[] net = balance.viscousForce(motion, u);
        Vectors.addScaled(1, balance.forceOf(false), net);
        Vectors.addScaled(1, balance.forceOf(true), net);
        int[] touching = IntStream.range(0, mesh.vertices).map(mesh::wallOf).toArray();
        for (ContactConstraints.Link link : balance.matrix.links.all()) {
            if (link.wall >= 0 && link.load > 0) {
                link.vertices().forEach(v -> touching[v] = link.wall);
            }
        }
        for (int axis = 0; axis < 2; axis++) {
            int along = axis;
            // A straight wall without friction bears nothing along itself.
            int[] bearing = Arrays.stream(touching)
                    .distinct()
                    .filter(k -> k >= 0
                            && (balance.wallFriction > 0
                                    || walls.get(k).curvature() != 0
                                    || walls.get(k).normal(0, 0)[along] != 0))
                    .toArray();
            double[] shares = new double[bearing.length];
            for (int v = 0; v < mesh.vertices; v++) {
                double total = 0;
                for (int k = 0; k < bearing.length; k++) {
                    shares[k] = 1
                            / (touching[v] == bearing[k]
                                    ? NEAREST * NEAREST
                                    : Math.max(NEAREST, Walls.gap(mesh, walls.get(bearing[k]), v)));
                    total += shares[k];
                }
                for (int k = 0; k < bearing.length; k++) {
                    forces[2 * bearing[k] + axis] -= shares[k] / total * net[2 * v + axis];
                }
            }
        }
        return forces;
    }
}
