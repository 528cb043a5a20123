package org.rheocell.engine.internal.dynamics;

import org.rheocell.engine.internal.mechanics.ForceBalance;
import org.rheocell.engine.internal.mechanics.StabilityBound;

/** M u = F, where M is the substrate's friction and the few dashpots of a {@link StabilityBound}. It is of first order. */
final class ForwardEuler implements Scheme {
    /** The cells' shapes change little in so many steps, and the bound is far from tight. */
    private static final int STEPS_PER_BOUND = 10;

    private final Stepper stepper;
    private final ForceBalance balance;
    private final StabilityBound bound;
    private double bounded;
    private double stable;
    private int stepsLeft;

    ForwardEuler(Stepper stepper) {
        this.stepper = stepper;
        balance = stepper.balance;
        bound = new StabilityBound(balance);
    }

    /** The next step finds the bound anew. */
    void forget() {
        stepsLeft = 0;
    }

    /** The step's nearer end. The last velocities of fast modes overshoot, and a whole step of them would flip too many edges. */
    @Override
    public double foresight() {
        return 0.5;
    }

    @Override
    public void prepare() {
        balance.evaluate(true);
        if (stepsLeft-- > 0) {
            bound.followShortEdges();
        } else {
            bounded = bound.update();
            stepsLeft = STEPS_PER_BOUND - 1;
        }
        stable = Math.min(OutsideStiffness.stableStep(balance), bounded);
    }

    @Override
    public double stableStep() {
        return stable;
    }

    @Override
    public boolean plan(PhaseLoading drive, double now, double h, double farthest) {
        bound.setMatrix(h, stepper.lastVelocity);
        return stepper.dynamics.plan(stepper.velocity, drive.over(now, h), h, 0, farthest);
    }

    @Override
    public double extrapolation() {
        return 0;
    }
}
