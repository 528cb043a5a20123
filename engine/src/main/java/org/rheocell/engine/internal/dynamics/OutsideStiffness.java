package org.rheocell.engine.internal.dynamics;

import org.rheocell.engine.internal.mechanics.ForceBalance;
import org.rheocell.engine.internal.mesh.Domain;
import org.rheocell.engine.internal.mesh.Mesh;

/**
 * Forces from outside are not in the step's matrix, so a stiff trap would overshoot. Their stiffness is found by shifting
 * the tissue a little, and bounds the step instead.
 */
final class OutsideStiffness {
    private static final double SHIFT = 1e-6;

    /** A trap on a cell acts on about this many vertices, which move together. */
    private static final double TOGETHER = 6;

    private OutsideStiffness() {}

    /** Half the time in which they would relax the whole tissue against the substrate, or one cell against its neighbours. */
    static double stableStep(ForceBalance balance) {
        if (!balance.table.pushedFromOutside || !balance.forces.positionsWereAsked) {
            return Double.POSITIVE_INFINITY;
        }
        Mesh mesh = balance.mesh;
        double[] here = balance.table.pushes.clone();
        double rate = 0;
        for (int axis = 0; axis < 2; axis++) {
            double[] ahead = shifted(balance, axis, SHIFT);
            double[] behind = shifted(balance, axis, -SHIFT);
            double sum = 0;
            for (int k = axis; k < here.length; k += 2) {
                // The lesser slope of the two sides passes over a jump, as at the side of the box.
                double forth = (here[k] - ahead[k]) / SHIFT;
                double back = (behind[k] - here[k]) / SHIFT;
                double stiffness = Math.abs(forth) < Math.abs(back) ? forth : back;
                sum += stiffness;
                rate = Math.max(rate, TOGETHER * Math.abs(stiffness) / balance.frictionScale());
            }
            rate = Math.max(rate, Math.abs(sum) / (balance.table.substrate * mesh.vertices));
        }
        balance.forces.evaluate();
        return 0.5 / rate;
    }

    private static double[] shifted(ForceBalance balance, int axis, double shift) {
        Mesh mesh = balance.mesh;
        Domain domain = mesh.domain;
        mesh.domain = domain.centredOn(
                domain.centreX() - (axis == 0 ? shift : 0), domain.centreY() - (axis == 1 ? shift : 0));
        try {
            balance.forces.evaluate();
            return balance.table.pushes.clone();
        } finally {
            mesh.domain = domain;
        }
    }
}
