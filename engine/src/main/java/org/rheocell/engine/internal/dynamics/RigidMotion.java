package org.rheocell.engine.internal.dynamics;

import org.jspecify.annotations.Nullable;
import org.rheocell.engine.internal.mechanics.ForceBalance;
import org.rheocell.engine.internal.mesh.Mesh;

/**
 * Only the substrate resists an explant's drift and spin, so they follow from the net force and torque alone. The matrix of a
 * step, or of the minimiser, is not invariant under rotations, and its solve not exact, so they are put right after it.
 */
record RigidMotion(double driftX, double driftY, double spin) {
    /** Holds a tissue without a box to the rigid motion that its forces drive. An exact solve needs no such help. */
    static final class OfExplant implements Constraint {
        private final Mesh mesh;
        private @Nullable RigidMotion driven;

        OfExplant(Mesh mesh) {
            this.mesh = mesh;
        }

        @Override
        public void prepare(ForceBalance balance, double h, double friction) {
            RigidMotion forced = within(balance.force, mesh.position);
            double drag = friction * balance.table.substrate;
            driven = h == 0 ? null : new RigidMotion(forced.driftX / drag, forced.driftY / drag, forced.spin / drag);
        }

        @Override
        public void impose(double[] solution) {
            if (driven != null) {
                driven.impose(solution, mesh.position);
            }
        }
    }

    private static RigidMotion within(double[] field, double[] position) {
        double[] middle = mean(position);
        double moment = 0;
        double inertia = 0;
        for (int k = 0; k < field.length; k += 2) {
            double x = position[k] - middle[0];
            double y = position[k + 1] - middle[1];
            moment += x * field[k + 1] - y * field[k];
            inertia += x * x + y * y;
        }
        double[] drift = mean(field);
        return new RigidMotion(drift[0], drift[1], moment / inertia);
    }

    static double[] mean(double[] field) {
        double[] sum = new double[2];
        for (int k = 0; k < field.length; k++) {
            sum[k & 1] += field[k];
        }
        return new double[] {2 * sum[0] / field.length, 2 * sum[1] / field.length};
    }

    /** Puts it in the place of the rigid motion within u. */
    private void impose(double[] u, double[] position) {
        RigidMotion present = within(u, position);
        double[] middle = mean(position);
        for (int k = 0; k < u.length; k += 2) {
            u[k] += driftX - present.driftX - (spin - present.spin) * (position[k + 1] - middle[1]);
            u[k + 1] += driftY - present.driftY + (spin - present.spin) * (position[k] - middle[0]);
        }
    }
}
