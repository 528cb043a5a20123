package org.rheocell.engine.internal.dynamics;

import org.rheocell.engine.internal.solver.Vectors;

/** Linearly implicit Euler: (Γ + hH̃) u = F − (Γ<sub>γ</sub> + hH̃<sub>γ</sub>) dγ/dt, with H̃ from a {@link StepMatrix}. */
public final class ImplicitStepper extends Stepper {
    /** The most that a step may change an edge vector. */
    private static final double REACH = 0.1;
    /** The root-mean-square error of the edge lengths that a step aims for. */
    private static final double ERROR = 1e-3;

    /**
     * After a T1 the velocities jump, which is no error of a step that starts from the new edge. So only this share of the
     * change counts. docs/validation.md has the bias that is left.
     */
    private static final double JUMP_SHARE = 1 / 3.0;

    private static final double SOLVE_TOLERANCE = 1.4e-2;
    /** How far from its time a T1 may be, per cell: each one's weight in the means falls with the tissue's size. */
    private static final double FLIP_WINDOW = 5e-4;

    /** In a tissue with fewer cells than this, each T1 weighs more, and shorter steps keep its error the same. */
    private static final double FULL_SIZE = 200;

    /**
     * The last step before a sample is this fraction of the usual one. A full step leaves the modes without friction
     * slightly out of balance, which would lower the instantaneous stress by a percent.
     */
    private static final double SETTLING = 0.15;

    private static final int ATTEMPTS = 60;

    private final double[] difference;

    public ImplicitStepper(Dynamics dynamics, double accuracy) {
        super(dynamics, accuracy * refinement(dynamics.mesh.cells));
        difference = new double[velocity.length];
    }

    /** How many times shorter the steps of so few cells are. */
    public static double refinement(int cells) {
        return Math.max(1, Math.min(8, FULL_SIZE / cells));
    }

    @Override
    double advance(PhaseLoading drive, double now, double remaining, double longest) {
        double reach = REACH / accuracy;

        double window = FLIP_WINDOW * dynamics.mesh.cells * timeScale / accuracy;
        double usual = proposed > 0 ? Math.min(proposed, longest) : longest / 16;
        double h = evenShare(usual, remaining > 2 * SETTLING * usual ? remaining - SETTLING * usual : remaining);

        StepMatrix matrix = dynamics.stepMatrix(drive.ahead(now));
        double ahead = Math.min(matrix.foresight() * h, window);
        move.flipAhead(lastVelocity, ahead, expected(drive.ahead(now)).strain(ahead));
        reportFlips();
        boolean jumped = !move.flips.isEmpty();
        balance.evaluate(true);
        if (balance.table.pushedFromOutside) {
            foundBound = OutsideStiffness.relaxationTime(balance) / (2 * accuracy);
        }
        double stable = matrix.prepare() / accuracy;
        foundBound = Math.min(foundBound, stable);
        h = foundBound < usual ? evenShare(Math.min(h, foundBound), h) : h;
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            Vectors.copy(lastVelocity, velocity);
            matrix.set(h, expected(drive.ahead(now)), lastVelocity, attempt > 0);

            if (!dynamics.plan(velocity, drive.over(now, h), h, SOLVE_TOLERANCE / accuracy, 2 * reach)) {
                h /= attempt == 0 ? 1 : 4;
                continue;
            }
            if (move.reach > 2 * reach) {
                h *= Math.max(0.1, 0.8 * reach / move.reach);
                continue;
            }
            double next = Math.min(stable, h * Math.min(growth(h, jumped), 0.9 * reach / move.reach));
            // A shorter step along the same velocities is as accurate, and needs no new solve.
            double taken = Math.min(h * reach / move.reach, h * move.firstFlip + window / 2);
            if (taken < 0.8 * h) {
                move.plan(velocity, taken, expected(drive.over(now, taken)).strain(taken));
            } else {
                taken = h;
            }
            if (move.commit()) {
                // A step that was cut short only to land on a sample, and went well, is no reason for shorter ones.
                proposed = proposed > 0 && attempt == 0 && h < usual && next >= h
                        ? Math.max(next, Math.min(usual, stable))
                        : next;
                return taken;
            }
            h = taken / 2;
        }
        throw stuck();
    }

    /**
     * Euler's local error is h/2 times the change in velocity. Only changes in the edges' lengths count: the modes
     * that keep all lengths have almost no friction, and the implicit step puts them straight into equilibrium.
     */
    private double growth(double h, boolean jumped) {
        if (lastStep == 0) {
            return 2;
        }
        double sum = 0;
        Vectors.copy(lastVelocity, difference);
        Vectors.scaleAndAdd(velocity, -1, difference);
        for (int e = 0; e < dynamics.mesh.edges; e++) {
            double change = balance.lengthening(e, difference);
            sum += change * change;
        }
        double error = (jumped ? JUMP_SHARE * h / 2 : h * h / (h + lastStep)) * Math.sqrt(sum / dynamics.mesh.edges);
        return Math.max(0.5, Math.min(2, Math.sqrt(ERROR / error) / accuracy));
    }

    @Override
    double hopeless() {
        return 1e-3;
    }
}
