package org.rheocell.engine.internal.dynamics;

import org.rheocell.engine.internal.mechanics.Flow;
import org.rheocell.engine.internal.mechanics.ForceBalance;

/** A condition on the velocities of a solve. It is imposed on each solution, or adds links to the matrix, which is then solved again. */
interface Constraint {
    /**
     * Takes what it needs from the forces and the positions as they are now, for the solves of a step of h.
     *
     * @param friction the multiple of the model's friction that the matrix holds
     */
    void prepare(ForceBalance balance, double h, double friction);

    /** Comes before the first solve of a move, in which the box gains this strain. */
    default void begin(Flow strain, double h) {}

    /** Corrects a solution in place. It comes with this rate of the box's flow. */
    default void impose(double[] solution, Flow flow) {}

    /** Examines the move that is planned with the velocities u, and returns whether the system must be solved again. */
    default boolean guard(double[] u, double h) {
        return false;
    }
}
