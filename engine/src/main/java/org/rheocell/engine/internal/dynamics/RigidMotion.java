package org.rheocell.engine.internal.dynamics;

import org.rheocell.engine.internal.mechanics.ForceBalance;

/**
 * Only the substrate resists an explant's drift and spin, so they follow from the net force and torque alone. The matrix of a
 * step, or of the minimiser, is not invariant under rotations, and its solve not exact, so they are put right after it.
 */
record RigidMotion(double driftX, double driftY, double spin) {
    /** That which the forces drive against a friction on each vertex. */
    static RigidMotion drivenBy(ForceBalance balance, double friction) {
        RigidMotion forced = within(balance.force, balance.mesh.position);
        return new RigidMotion(forced.driftX / friction, forced.driftY / friction, forced.spin / friction);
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
    void impose(double[] u, double[] position) {
        RigidMotion present = within(u, position);
        double[] middle = mean(position);
        for (int k = 0; k < u.length; k += 2) {
            u[k] += driftX - present.driftX - (spin - present.spin) * (position[k + 1] - middle[1]);
            u[k + 1] += driftY - present.driftY + (spin - present.spin) * (position[k] - middle[0]);
        }
    }
}
