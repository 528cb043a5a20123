package org.rheocell.engine.internal.dynamics;

import java.util.Arrays;
import org.rheocell.engine.DegenerateTissueException;
import org.rheocell.engine.Phase;
import org.rheocell.engine.internal.mechanics.ForceBalance;
import org.rheocell.engine.internal.mechanics.Loading;
import org.rheocell.engine.internal.mechanics.Motion;
import org.rheocell.engine.internal.mesh.Renumbering;
import org.rheocell.engine.internal.solver.Vectors;
import org.rheocell.engine.internal.state.Archive;

/** An adaptive time integrator. Its memory is the next step's length and the last velocities. */
public abstract class Stepper {
    /** The most strain in one step. */
    public static final double STRAIN = 0.01;

    /** The longest step, in the model's unit of time. */
    public static final double LONGEST = 4;
    /** A two-step formula is unstable where steps grow by more than 1 + √2. */
    private static final double MOST_GROWTH = 2.2;

    /** The number of steps over which progress is judged. */
    private static final int WINDOW = 5000;

    /** So many steps in a row that gain next to nothing are a standstill. Each is slow, as it takes many tries. */
    private static final int STANDSTILL = 100;

    /** A phase that takes more steps than this would not end in a month, however few its cells. */
    public static final double MOST_STEPS = 1e10;

    final Dynamics dynamics;
    final ForceBalance balance;
    final Move move;
    final double accuracy;
    final double[] velocity;
    final double[] lastVelocity;

    /** The box's mean rates in the last step, by control. */
    final double[] lastRates;

    public final StepEnd end;

    /** The a for which the step under way ends with the velocities u + a (u − the last step's). */
    double extrapolation;

    final StepControl control;

    /** The T1s since the last step's displacement. */
    int freshFlips;

    /** 0 until the first step of a phase has chosen one. */
    double proposed;

    double lastStep;
    /** The model's unit of time; 0 before the first step. */
    double timeScale;

    /** What the step under way has found to bound it, besides the limits that were known before. */
    double foundBound;

    private int stalledSteps;
    private int windowSteps;
    private double windowProgress;

    Stepper(Dynamics dynamics, double accuracy) {
        this.dynamics = dynamics;
        this.accuracy = accuracy;
        balance = dynamics.balance;
        move = dynamics.move;
        velocity = new double[2 * dynamics.mesh.vertices];
        lastVelocity = new double[velocity.length];
        lastRates = dynamics.rates.clone();
        end = new StepEnd(this);
        control = new StepControl(accuracy);
    }

    /**
     * Takes one step from time {@code now} of a phase, of at most {@code remaining}.
     *
     * @param bound a limit on its length besides the phase's own, at accuracy 1
     * @return its length; exactly {@code remaining} if it got there
     */
    public final double step(PhaseLoading drive, double now, double remaining, double bound) {
        Phase phase = drive.phase();
        if (timeScale == 0) {
            balance.evaluate(true);
            timeScale = balance.frictionScale();
        }
        dynamics.requireGrip(drive.ahead(now));
        Arrays.fill(move.locked, false);
        double longest = Math.min(
                        Math.min(bound, phase.longestStep()),
                        Math.min(
                                LONGEST * timeScale,
                                STRAIN / Math.abs(expected(drive.ahead(now)).rate())))
                / accuracy;
        foundBound = longest;
        move.rimCrossed = false;
        double h = advance(drive, now, remaining, longest);
        end.note(h);
        Vectors.copy(velocity, lastVelocity);
        Vectors.copy(dynamics.rates, lastRates);
        freshFlips = 0;
        reportFlips();
        lastStep = h;
        watchProgress(h == remaining, (now + h) - now, Math.min(longest, foundBound), phase.duration());
        return h;
    }

    /** How far the last step counts for one of h: less if it was much shorter. */
    final double trust(double h) {
        return Math.min(1, MOST_GROWTH * lastStep / h);
    }

    /** The a for which u + a (u − the last step's) are the velocities at the end of a step of h, to second order. */
    final double secant(double h) {
        return trust(h) * h / (h + lastStep);
    }

    abstract double advance(PhaseLoading drive, double now, double remaining, double longest);

    /** Tells the listener of the last move's T1s, and evens out the last velocities of each new edge's ends: how they differed says nothing about it. */
    final void reportFlips() {
        for (StepListener.Flip flip : move.flips) {
            move.listener.flipped(dynamics.mesh, flip);
            balance.forces.cuts.heal(flip.edge());
            int a = 2 * dynamics.mesh.origin[2 * flip.edge()];
            int b = 2 * dynamics.mesh.end(2 * flip.edge());

            evenOut(lastVelocity, a, b);
            evenOut(end.change, a, b);
            control.noteRearrangement();
            freshFlips++;
        }
    }

    private static void evenOut(double[] u, int a, int b) {
        for (int axis = 0; axis < 2; axis++) {
            u[a + axis] = (u[a + axis] + u[b + axis]) / 2;
            u[b + axis] = u[a + axis];
        }
    }

    /** False if some force has a state, and so jumps from step to step. */
    final boolean isSmooth() {
        return !balance.forces.states.any();
    }

    /** The mean step, as a fraction of the longest, below which the run would never end. */
    abstract double hopeless();

    /** Drops all that a checkpoint lacks. */
    public void forget() {}

    /** Starts afresh with short steps, as after a jump of the rate. */
    public final void restart() {
        proposed = 0;
        lastStep = 0;
        control.restart();
    }

    /** The next step finds it anew, as it must when the frictions change. */
    public final void forgetTimeScale() {
        timeScale = 0;
    }

    /** The step nearest h that divides what remains evenly, so that no sliver is left before a sample. */
    static double evenShare(double h, double remaining) {
        double steps = Math.ceil(remaining / h - 0.1);
        return steps <= 1 ? remaining : remaining / steps;
    }

    /** Where a stress is held, the best guess of its rate is the last solve's. */
    final Motion expected(Loading loading) {
        return loading.with(dynamics.rates);
    }

    final DegenerateTissueException stuck() {
        dynamics.requireFiniteForces();
        if (move.rimCrossed) {
            return new DegenerateTissueException(
                    "a rim would cross itself or another, and no contact holds it",
                    "use more cells or a rounder hole, raise model.rimTension, or lower the activity or the strain");
        }
        return new DegenerateTissueException(
                "the time step shrinks without end, as it does when a cell collapses or the forces are extreme",
                "raise model.kA or friction.substrate, or lower the activity, the rate or the stress");
    }

    /**
     * Fails where the time gained per step is a hopeless share of the longest step, or of the phase. Reaching a sample or
     * a kink counts as a full step, however near it was.
     *
     * @param gained what the clock really moved by, which is 0 for a step below its rounding
     */
    private void watchProgress(boolean arrived, double gained, double longest, double duration) {
        windowProgress += arrived ? 1 : gained / Math.max(longest, duration / (MOST_STEPS * hopeless()));
        stalledSteps = arrived || gained > 1e-3 * hopeless() * longest ? 0 : stalledSteps + 1;
        if (stalledSteps == STANDSTILL) {
            throw stuck();
        }
        if (++windowSteps < WINDOW) {
            return;
        }
        if (!(windowProgress >= WINDOW * hopeless())) {
            throw longest * MOST_STEPS > duration
                    ? stuck()
                    : new DegenerateTissueException(
                            "its steps are so short that the phase would never end",
                            "shorten the phase, or slow what is fastest: the rate, the held stress, the noise or the turnover");
        }
        windowSteps = 0;
        windowProgress = 0;
    }

    /** Goes on from the stepper of the mesh before divisions or deaths. */
    public final void inherit(Stepper old, Renumbering change) {
        Archive memory = Archive.forWriting();
        old.store(memory);
        memory.keep("lastVelocity", Renumbering.carry(old.lastVelocity, change.vertices(), 2));
        store(memory.reopened());
        end.inherit(old.end, change);
    }

    public final void store(Archive archive) {
        timeScale = archive.keep("timeScale", timeScale);
        proposed = archive.keep("proposed", proposed);
        lastStep = archive.keep("lastStep", lastStep);
        windowProgress = archive.keep("windowProgress", windowProgress);
        windowSteps = archive.keep("windowSteps", windowSteps);
        stalledSteps = archive.keep("stalledSteps", stalledSteps);
        freshFlips = archive.keep("freshFlips", freshFlips);
        archive.keepInPlace("lastVelocity", lastVelocity);
        control.store(archive);
        if (archive.isReading()) {
            Vectors.copy(dynamics.rates, lastRates);
        }
    }
}
