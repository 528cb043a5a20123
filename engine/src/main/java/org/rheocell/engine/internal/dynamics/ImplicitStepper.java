package org.rheocell.engine.internal.dynamics;

import org.jspecify.annotations.Nullable;
import org.rheocell.engine.internal.mechanics.Flow;
import org.rheocell.engine.internal.mechanics.Loading;
import org.rheocell.engine.internal.mesh.Mesh;

/** Chooses each step's length and its {@link Scheme}, and flips the edges that fall due in it. */
public final class ImplicitStepper extends Stepper {
    /** The most that a step may change an edge vector. */
    private static final double REACH = 0.2;

    /** How far from its time a T1 may be, per cell: each one's weight in the means falls with the tissue's size. */
    private static final double FLIP_WINDOW = 5e-4;

    /** In a tissue with fewer cells than this, each T1 weighs more, and shorter steps keep its error the same. */
    private static final double FULL_SIZE = 200;

    /** A step is taken again if it is this many times as long as its error allows, and no T1 is the cause. */
    private static final double TOO_LONG = 3;

    /** Without internal friction a T1 sets off far faster motion. So steps reach this many times less, and err as much less. */
    private static final double UNDAMPED = 3;

    /** Of the change in a step with a T1, only this share counts as an error. docs/validation.md has the bias that is left. */
    private static final double JUMP_SHARE = 1 / 3.0;

    /** The longest step, in units of time, under a force that changes by itself and may not say how fast. */
    private static final double CHANGING = 0.5;

    private static final int ATTEMPTS = 60;

    /** Null until a step asks for it. */
    private @Nullable Boolean suitsExplicit;

    private @Nullable Bdf2 implicit;
    private @Nullable ForwardEuler explicit;

    public ImplicitStepper(Dynamics dynamics, double accuracy) {
        super(dynamics, accuracy * refinement(dynamics.mesh.cells));
    }

    /** How many times shorter the steps of so few cells are. */
    public static double refinement(int cells) {
        return Math.max(1, Math.min(8, FULL_SIZE / cells));
    }

    @Override
    public void forget() {
        suitsExplicit = null;
    }

    /** The rate that holds a stress is only found stably with the whole Hessian. */
    private Scheme scheme(Loading loading) {
        if (suitsExplicit == null) {
            suitsExplicit = Scheme.suitsExplicit(balance.forces);
            if (explicit != null) {
                explicit.forget();
            }
        }
        if (suitsExplicit && !loading.holdsAnyStress()) {
            explicit = explicit == null ? new ForwardEuler(this) : explicit;
            return explicit;
        }
        implicit = implicit == null ? new Bdf2(this) : implicit;
        return implicit;
    }

    @Override
    double advance(PhaseLoading drive, double now, double remaining, double limit) {
        Scheme scheme = scheme(drive.ahead(now));
        double longest =
                isSmooth() && !balance.forces.timeWasAsked ? limit : Math.min(limit, CHANGING * timeScale / accuracy);
        foundBound = longest;
        double window = FLIP_WINDOW * dynamics.mesh.cells * timeScale / accuracy;
        // A first step is of first order, so no sample is taken from it.
        double usual = proposed > 0
                ? Math.min(proposed, longest)
                : Math.min(Math.min(longest / 8, remaining / 4), control.firstStep(timeScale));
        double h = evenShare(usual, remaining);
        double caution = balance.table.hasInternalFriction() ? 1 : UNDAMPED;
        double reach = REACH / (caution * accuracy);
        double ahead = Math.min(scheme.foresight() * h, window);
        move.flipAhead(lastVelocity, ahead, expected(drive.ahead(now)).strain(ahead));
        reportFlips();
        boolean jumped = !move.flips.isEmpty();
        scheme.prepare();
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            double stable = scheme.stableStep() / accuracy;
            h = stable < h ? evenShare(stable, h) : h;
            if (!scheme.plan(drive, now, h, 2 * reach)) {
                h /= attempt == 0 ? 1 : 4;
                continue;
            }
            stable = scheme.stableStep() / accuracy;
            foundBound = Math.min(foundBound, stable);
            if (h > 1.5 * stable) {
                continue;
            }
            if (move.reach > 2 * reach) {
                h *= Math.max(0.1, 0.8 * reach / move.reach);
                continue;
            }
            StepControl.Rates rates = rates(
                    expected(drive.over(now, h)).strain(1),
                    drive.over(now, h).with(lastRates).strain(1));
            double wanted = lastStep == 0
                    ? 2 * h
                    : control.wanted(rates, h, lastStep, timeScale, caution * (jumped ? JUMP_SHARE : 1), isSmooth());
            if (h > TOO_LONG * wanted && !jumped) {
                h = Math.max(wanted, h / TOO_LONG);
                continue;
            }
            double next =
                    Math.min(stable, Math.min(Math.max(h / 2, Math.min(2 * h, wanted)), 0.9 * h * reach / move.reach));
            // A shorter step along the same velocities needs no new solve.
            double taken = Math.min(h * reach / move.reach, h * move.firstFlip + window / 2);
            if (taken < 0.8 * h) {
                move.plan(velocity, taken, expected(drive.over(now, taken)).strain(taken));
            } else {
                taken = h;
            }
            if (move.commit()) {
                // A step that was cut short only to land on a sample, and went well, is no reason for shorter ones.
                proposed = proposed > 0 && attempt == 0 && h < usual && next >= h
                        ? Math.max(next, Math.min(Math.min(usual, wanted), stable))
                        : next;
                extrapolation = scheme.extrapolation();
                control.advance(taken, rates);
                return taken;
            }
            h = taken / 2;
        }
        throw stuck();
    }

    /** The box's flow in this step differs from the last one only where a stress is held, since an imposed strain has no error. */
    private StepControl.Rates rates(Flow flow, Flow last) {
        Mesh mesh = dynamics.mesh;
        Flow faster = flow.plus(last.times(-1));
        boolean flowing = flow.size() + faster.size() > 0;
        double[] ex = balance.matrix.ex;
        double[] ey = balance.matrix.ey;
        double[] u = velocity;
        double[] before = lastVelocity;
        double changes = 0;
        double sizes = 0;
        for (int e = 0; e < ex.length; e++) {
            int a = 2 * mesh.origin[2 * e];
            int b = 2 * mesh.origin[2 * e + 1];
            double rate = ex[e] * (u[b] - u[a]) + ey[e] * (u[b + 1] - u[a + 1]);
            double change = rate - ex[e] * (before[b] - before[a]) - ey[e] * (before[b + 1] - before[a + 1]);
            if (flowing) {
                rate += mesh.length[e] * flow.stretching(ex[e], ey[e]);
                change += mesh.length[e] * faster.stretching(ex[e], ey[e]);
            }
            changes += change * change;
            sizes += rate * rate;
        }
        return new StepControl.Rates(Math.sqrt(changes / dynamics.mesh.edges), Math.sqrt(sizes / dynamics.mesh.edges));
    }

    @Override
    double hopeless() {
        return 1e-3 / (2 * LONGEST);
    }
}
