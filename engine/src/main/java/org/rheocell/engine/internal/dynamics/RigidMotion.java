package org.rheocell.engine.internal.dynamics;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.rheocell.engine.internal.mechanics.Flow;
import org.rheocell.engine.internal.mechanics.ForceBalance;
import org.rheocell.engine.internal.mesh.Mesh;
import org.rheocell.engine.internal.mesh.Pieces;
import org.rheocell.engine.internal.solver.ContactConstraints;
import org.rheocell.engine.internal.solver.Holds;

/**
 * Only the substrate resists the drift and spin of a free piece, so they follow from the net force and torque alone. The matrix of a
 * step, or of the minimiser, is not invariant under rotations, and its solve not exact, so they are put right after it.
 */
record RigidMotion(double driftX, double driftY, double spin) {
    /** Holds each piece that touches nothing to the rigid motion that its forces drive. An exact solve needs no such help. */
    static final class OfFreePieces implements Constraint {
        private final ForceBalance balance;
        private final Mesh mesh;
        private final Pieces pieces;

        /** The vertices of each piece that has an outer rim. */
        private final List<int[]> members;

        private List<RigidMotion> driven = List.of();

        OfFreePieces(ForceBalance balance) {
            this.balance = balance;
            mesh = balance.mesh;
            pieces = Pieces.of(mesh);
            members = IntStream.range(mesh.cells, mesh.faces)
                    .filter(face -> mesh.winding(face) < 0)
                    .map(face -> pieces.of()[mesh.origin[mesh.first[face]]])
                    .mapToObj(piece -> IntStream.range(0, mesh.vertices)
                            .filter(v -> pieces.of()[v] == piece)
                            .toArray())
                    .toList();
        }

        @Override
        public void prepare(ForceBalance forces, double h, double friction) {
            double drag = friction * balance.table.substrate;
            double[] position = Pieces.wholePositions(mesh);
            driven = h == 0
                    ? List.of()
                    : members.stream()
                            .map(own -> within(balance.force, position, own))
                            .map(forced ->
                                    new RigidMotion(forced.driftX / drag, forced.driftY / drag, forced.spin / drag))
                            .toList();
        }

        @Override
        public void impose(double[] solution, Flow flow) {
            BitSet held = heldPieces();
            double[] position = Pieces.wholePositions(mesh);
            for (int k = 0; k < driven.size(); k++) {
                if (!held.get(pieces.of()[members.get(k)[0]])) {
                    balance.walls.addFlow(1, flow, solution);
                    driven.get(k).impose(solution, position, members.get(k));
                    balance.walls.addFlow(-1, flow, solution);
                }
            }
        }

        private BitSet heldPieces() {
            BitSet held = new BitSet();
            Holds holds = balance.matrix.holds;
            for (int k = 0; k < holds.count; k++) {
                held.set(pieces.of()[holds.vertex[k]]);
            }
            for (ContactConstraints.Link link : balance.matrix.links.all()) {
                if (link.engaged
                        && (link.wall >= 0
                                || link.vertices()
                                                .map(v -> pieces.of()[v])
                                                .distinct()
                                                .count()
                                        > 1)) {
                    link.vertices().forEach(v -> held.set(pieces.of()[v]));
                }
            }
            return held;
        }
    }

    private static RigidMotion within(double[] field, double[] position, int[] vertices) {
        double[] middle = mean(position, vertices);
        double moment = 0;
        double inertia = 0;
        for (int v : vertices) {
            double x = position[2 * v] - middle[0];
            double y = position[2 * v + 1] - middle[1];
            moment += x * field[2 * v + 1] - y * field[2 * v];
            inertia += x * x + y * y;
        }
        double[] drift = mean(field, vertices);
        return new RigidMotion(drift[0], drift[1], moment / inertia);
    }

    static double[] mean(double[] field, int[] vertices) {
        double[] sum = new double[2];
        for (int v : vertices) {
            sum[0] += field[2 * v];
            sum[1] += field[2 * v + 1];
        }
        return new double[] {sum[0] / vertices.length, sum[1] / vertices.length};
    }

    /** Puts it in the place of the rigid motion within u. */
    private void impose(double[] u, double[] position, int[] vertices) {
        RigidMotion present = within(u, position, vertices);
        double[] middle = mean(position, vertices);
        for (int v : vertices) {
            u[2 * v] += driftX - present.driftX - (spin - present.spin) * (position[2 * v + 1] - middle[1]);
            u[2 * v + 1] += driftY - present.driftY + (spin - present.spin) * (position[2 * v] - middle[0]);
        }
    }
}
