package org.rheocell.engine.internal.dynamics;

import org.rheocell.engine.internal.mesh.Mesh;

/** The paper's method: explicit Euler on Γ u = F, with the step adapted to the change in velocity. */
public final class EulerStepper extends Stepper {
    /**
     * The largest error of a vertex position that a step aims for. Stability sets the step, and short edges jitter by
     * about this much. Ten times more would lengthen them enough to delay T1s.
     */
    private static final double ERROR = 1e-5;
    /** The most that a step may change an edge, relative to its length. */
    private static final double RELATIVE_REACH = 0.25;

    private static final int ATTEMPTS = 40;

    public EulerStepper(Dynamics dynamics, double accuracy) {
        super(dynamics, accuracy);
    }

    @Override
    double advance(PhaseLoading drive, double now, double remaining, double longest) {
        balance.evaluate(true);

        double h = Math.min(proposed > 0 ? 1.5 * proposed : longest / 1e4, Math.min(longest / 10, remaining));
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            balance.setMatrix(1, 0);
            if (!dynamics.plan(velocity, drive.over(now, h), h, 0, Double.POSITIVE_INFINITY)) {
                throw dynamics.singular();
            }
            double taken = Math.min(h, Math.min(accurateStep(), h * RELATIVE_REACH / relativeReach()));
            move.plan(velocity, taken, expected(drive.over(now, taken)).strain(taken));
            if (move.commit()) {
                proposed = taken == remaining ? Math.max(proposed, taken) : taken;
                return taken;
            }
            h = taken / 2;
        }
        throw stuck();
    }

    private double relativeReach() {
        Mesh mesh = dynamics.mesh;
        double largest = 0;
        for (int e = 0; e < mesh.edges; e++) {
            double x = move.dx[e] - mesh.dx[e];
            double y = move.dy[e] - mesh.dy[e];
            largest = Math.max(largest, Math.sqrt(x * x + y * y) / Math.max(mesh.length[e], move.cutoff));
        }
        return largest;
    }

    /** The step whose error, half of it times the change in velocity, would be as wanted. */
    private double accurateStep() {
        if (lastStep == 0) {
            return Double.POSITIVE_INFINITY;
        }
        double change = 0;
        for (int k = 0; k < velocity.length; k++) {
            change = Math.max(change, Math.abs(velocity[k] - lastVelocity[k]));
        }
        return Math.max(0.2 * proposed, 0.9 * Math.sqrt(2 * ERROR * lastStep / change) / accuracy);
    }

    @Override
    double hopeless() {
        return 1e-7;
    }
}
