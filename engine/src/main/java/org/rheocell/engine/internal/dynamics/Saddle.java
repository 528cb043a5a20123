package org.rheocell.engine.internal.dynamics;

import java.util.Optional;
import org.rheocell.engine.internal.mechanics.Flow;
import org.rheocell.engine.internal.mechanics.ForceBalance;
import org.rheocell.engine.internal.mesh.RandomStream;
import org.rheocell.engine.internal.solver.NegativeCurvature;

/** Tells a saddle of the energy from a minimum, which the forces cannot, and steps off it. */
public final class Saddle {
    /** With larger forces the tissue is not at rest, or contacts hold it, and the Hessian alone says nothing. */
    private static final double STATIONARY = 1e-6;

    /** Curvatures above minus this count as flat. */
    private static final double FLAT = 1e-8;
    /** A fluid has modes a little below flat along which no step gains more than rounding. This is beyond them. */
    private static final double STEEP = 1e-5;
    /** A leftover tension curves the energy by itself over the length of its edge, which may be this short. */
    private static final double SHORT_EDGE = 0.01;

    /** The most that the step changes an edge vector. */
    private static final double REACH = 0.1;

    private static final int HALVINGS = 20;

    private Saddle() {}

    /** Whether the tissue is on a saddle that is steep enough for the minimiser to leave. */
    public static boolean holds(ForceBalance balance) {
        return wayDown(balance, STEEP, RandomStream.of(0, 0)).isPresent();
    }

    /** A displacement along which the curvature is below −flat, if the forces vanish and there is one. */
    private static Optional<double[]> wayDown(ForceBalance balance, double flat, RandomStream random) {
        balance.evaluate(false);
        double residual = balance.residual();
        if (!(residual < STATIONARY)) {
            return Optional.empty();
        }
        balance.setMatrix(0, 1);
        balance.matrix.diagonal = flat + residual / SHORT_EDGE;
        return NegativeCurvature.find(balance.matrix, random);
    }

    /** Moves to a lower energy if the tissue is on a saddle. Else changes nothing, and returns false. */
    static boolean leave(Dynamics dynamics, StepListener listener, RandomStream random) {
        return wayDown(dynamics.balance, FLAT, random)
                .map(way -> descend(dynamics, listener, way))
                .orElse(false);
    }

    private static boolean descend(Dynamics dynamics, StepListener listener, double[] way) {
        Move move = dynamics.move;
        double wanted = dynamics.balance.table.energy() * (1 - 1e-13);
        move.plan(way, 1, Flow.NONE);
        double length = REACH / move.reach;
        for (int k = 0; k < 2 * HALVINGS; k++) {
            move.plan(way, length, Flow.NONE);
            listener.displacing(dynamics.mesh);
            move.displace();
            listener.displaced(dynamics.mesh);
            dynamics.balance.forces.evaluate();
            if (!(dynamics.balance.table.energy() < wanted)) {
                move.undo();
            } else if (move.flipAndCheck()) {
                return true;
            }
            length *= length > 0 ? -1 : -0.5;
        }
        return false;
    }
}
