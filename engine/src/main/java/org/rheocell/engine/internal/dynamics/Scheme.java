package org.rheocell.engine.internal.dynamics;

import org.rheocell.engine.internal.mechanics.ElementTable;
import org.rheocell.engine.internal.mechanics.Forces;
import org.rheocell.engine.internal.mechanics.StabilityBound;

/** How a step finds its velocities. */
interface Scheme {
    /** So many explicit steps cost about as much as an implicit one. */
    double EXPLICIT_GAIN = 3;

    /** The share of a step within which an edge that is expected to reach the cutoff flips at the step's start. */
    double foresight();

    /** Call once in each step, after its first T1s. */
    void prepare();

    /** The longest step that it has found to be stable, at accuracy 1. A plan may lower it. */
    double stableStep();

    /**
     * Finds the mean velocities of a step of h, and leaves the move planned.
     *
     * @param farthest the reach beyond which the move is of no use
     * @return false if the matrix is not positive
     */
    boolean plan(PhaseLoading drive, double now, double h, double farthest);

    /** The a for which the velocities at the end of that step are u + a (u − the last step's). */
    double extrapolation();

    /** Explicit where only the substrate resists, and the forces ask for steps that are nearly short enough anyway. */
    static boolean suitsExplicit(Forces forces) {
        forces.evaluate();
        ElementTable table = forces.table;
        return !table.hasInternalFriction()
                && EXPLICIT_GAIN * StabilityBound.typicalStep(table)
                        >= Math.min(forces.longestStep(), table.substrate / 2);
    }
}
