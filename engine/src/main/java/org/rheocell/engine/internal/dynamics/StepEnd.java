package org.rheocell.engine.internal.dynamics;

import java.util.Arrays;
import org.rheocell.engine.internal.mechanics.ForceBalance;
import org.rheocell.engine.internal.mechanics.Loading;
import org.rheocell.engine.internal.mechanics.Motion;
import org.rheocell.engine.internal.mesh.Mesh;
import org.rheocell.engine.internal.mesh.Renumbering;
import org.rheocell.engine.internal.solver.Vectors;

/**
 * The motion at the end of the step that was just taken: u + a (u − u′), from its mean velocities u and those of the step before.
 * It is in no checkpoint, so it must be used before the slice ends.
 */
public final class StepEnd {
    /** A new edge is open once it has grown by this length, or will within this share of the unit of time. */
    private static final double OPEN = 0.05;

    private static final double SOON = 0.2;

    /** As a share of the step. It only keeps the modes without friction from running away. */
    private static final double RESPONSE_TIME = 0.15;

    private static final double RESPONSE_TOLERANCE = 0.1;

    private final Stepper stepper;
    private final Dynamics dynamics;

    /** u − u′. */
    final double[] change;

    private final double[] rateChange = new double[Loading.MOST_CONTROLS];

    /** The a with which the step balanced the forces, and the one that is right to second order. They differ after T1s. */
    private double balanced;

    private double secant;

    StepEnd(Stepper stepper) {
        this.stepper = stepper;
        dynamics = stepper.dynamics;
        change = new double[2 * dynamics.mesh.vertices];
    }

    /** Call while the stepper still has the step before as its last. */
    void note(double h) {
        Vectors.copy(stepper.lastVelocity, change);
        Vectors.scaleAndAdd(stepper.velocity, -1, change);
        Arrays.setAll(rateChange, k -> dynamics.rates[k] - stepper.lastRates[k]);
        balanced = stepper.extrapolation;
        secant = stepper.secant(h);
    }

    void inherit(StepEnd old, Renumbering renumbering) {
        Vectors.copy(Renumbering.carry(old.change, renumbering.vertices(), 2), change);
        Vectors.copy(old.rateChange, rateChange);
        balanced = old.balanced;
        secant = old.secant;
    }

    private double[] extrapolate(double a, double[] u) {
        Vectors.copy(stepper.lastVelocity, u);
        Vectors.addScaled(a, change, u);
        return u;
    }

    /**
     * Evaluates the forces, fills u with the velocities that give the viscous stress, and returns the box's motion. A rate that
     * holds a stress follows from that stress, so there they must be the ones that held it.
     */
    public Motion balance(Loading loading, double[] u) {
        double a = loading.holdsAnyStress() ? balanced : secant;
        extrapolate(a, u);
        double[] rates = stepper.lastRates.clone();
        Vectors.addScaled(a, rateChange, rates);
        dynamics.balance.evaluate(true);
        dynamics.balance.walls.conform(loading.with(rates).strain(1), u);
        if (!stepper.isSmooth() && dynamics.balance.table.hasInternalFriction()) {
            respond(loading.with(rates), u);
        }
        if (!dynamics.mesh.domain.isPeriodic() && !dynamics.mesh.domain.hasWalls()) {
            UniformBalance.ofExplant(dynamics.balance, u);
            return Motion.NONE;
        }
        return UniformBalance.ofBox(dynamics.balance, loading, rates, u);
    }

    /** A force's state has jumped since the step, and friction takes up most of a jump at once. This adds that response to u. */
    private void respond(Motion motion, double[] u) {
        ForceBalance balance = dynamics.balance;
        balance.evaluate(motion, u);
        balance.matrix.links.addLoads(balance.force);
        balance.setStepMatrix(1, RESPONSE_TIME * stepper.lastStep, false);
        double[] response = new double[u.length];
        if (balance.system(Loading.NONE, 0).solve(response, new double[0], RESPONSE_TOLERANCE)) {
            Vectors.addScaled(1, response, u);
        }
    }

    /** How the vertices move, relative to the box's flow. Among T1s or under noise, extrapolating would only add scatter. */
    public double[] velocities() {
        boolean calm = stepper.isSmooth() && stepper.control.isCalm(stepper.timeScale);
        return extrapolate(calm ? secant : 0, new double[change.length]);
    }

    /** Whether an edge is clear of the cutoff, or soon will be. Fluctuating velocities foretell nothing, and grow as the step shrinks. */
    public boolean isOpening(int e) {
        Mesh mesh = dynamics.mesh;
        double[] u = stepper.lastVelocity;
        int a = 2 * mesh.origin[2 * e];
        int b = 2 * mesh.end(2 * e);
        double growth = ((u[b] - u[a]) * mesh.dx[e] + (u[b + 1] - u[a + 1]) * mesh.dy[e]) / mesh.length[e];
        double soon =
                stepper.isSmooth() ? Math.min(SOON * stepper.timeScale, dynamics.balance.forces.longestStep()) : 0;
        return isClear(mesh.length[e] + soon * Math.max(0, growth), dynamics.move.cutoff);
    }

    static boolean isClear(double length, double cutoff) {
        return length > 1.5 * cutoff + OPEN;
    }
}
