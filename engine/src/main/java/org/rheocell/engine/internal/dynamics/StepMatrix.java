package org.rheocell.engine.internal.dynamics;

import org.rheocell.engine.internal.mechanics.ElementTable;
import org.rheocell.engine.internal.mechanics.ForceBalance;
import org.rheocell.engine.internal.mechanics.Motion;
import org.rheocell.engine.internal.mechanics.StabilityBound;

/**
 * The matrix Γ + h H̃ of a step. Any H̃ gives a consistent step of first order, so it is chosen for stability and cost:
 * nearly the whole Hessian, or on a substrate next to none of it.
 */
interface StepMatrix {
    /** So many explicit steps cost about as much as an implicit one. */
    double EXPLICIT_GAIN = 3;

    /** The share of a step within which an edge that is expected to reach the cutoff flips at the step's start. */
    double foresight();

    /** The longest step that it suits, at accuracy 1, for the forces as they were just evaluated. */
    double prepare();

    /**
     * Sets the balance's matrix for a step of h.
     *
     * @param expected velocities like those of the coming step
     * @param retry whether a solve in this step has failed
     */
    void set(double h, Motion motion, double[] expected, boolean retry);

    /** Explicit where only the substrate resists, and the forces ask for steps that are nearly short enough anyway. */
    static StepMatrix suiting(ForceBalance balance) {
        ElementTable table = balance.table;
        table.evaluate();
        boolean explicit = !table.hasInternalFriction()
                && EXPLICIT_GAIN * StabilityBound.typicalStep(table)
                        >= Math.min(table.longestStep(), table.substrate / 2);
        return explicit ? new Explicit(new StabilityBound(balance)) : new Implicit(balance);
    }

    record Implicit(ForceBalance balance) implements StepMatrix {
        /** That leaves the new edge a step in which to relax before the next sample, whose stress it would bias. */
        @Override
        public double foresight() {
            return 1;
        }

        @Override
        public double prepare() {
            return Double.POSITIVE_INFINITY;
        }

        @Override
        public void set(double h, Motion motion, double[] expected, boolean retry) {
            balance.setStepMatrix(h, motion, expected, !retry);
        }
    }

    record Explicit(StabilityBound bound) implements StepMatrix {
        /** The step's nearer end. The last velocities of fast modes overshoot, and a whole step of them would flip too many edges. */
        @Override
        public double foresight() {
            return 0.5;
        }

        @Override
        public double prepare() {
            return bound.update();
        }

        @Override
        public void set(double h, Motion motion, double[] expected, boolean retry) {
            bound.setMatrix(h, expected);
        }
    }
}
