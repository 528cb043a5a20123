package org.rheocell.engine.internal.dynamics;

import org.rheocell.engine.internal.mechanics.ForceBalance;
import org.rheocell.engine.internal.mechanics.Loading;
import org.rheocell.engine.internal.mechanics.Motion;
import org.rheocell.engine.internal.mechanics.Stress;
import org.rheocell.engine.internal.solver.ContactConstraints;
import org.rheocell.engine.internal.solver.TissueMatrix;
import org.rheocell.engine.internal.solver.Vectors;
import org.rheocell.engine.internal.state.Archive;

/**
 * Damped Newton steps down the elastic energy, with T1s: (H + μL) u = F, where L is the mesh's Laplacian. A large μ follows the
 * gradient in short steps through the T1s; as it falls, convergence turns quadratic.
 */
final class Descent {
    private static final double LEAST_DAMPING = 1e-9;

    private static final int ATTEMPTS = 30;

    /** After so many failures of one step, bracing single cells is not enough. */
    private static final int LOCAL_ATTEMPTS = 3;

    private final Dynamics dynamics;
    private final ForceBalance balance;
    private final Move move;
    private final StepListener listener;
    private final LocalDamping bracing;

    /** The last step's whole solution. It begins as the solver's guess. */
    final double[] displacement;

    /** The share of that which was taken. */
    double share;

    double damping;

    /** The residual with the contacts of the last step; infinite if it had none. */
    double contactResidual = Double.POSITIVE_INFINITY;

    /**
     * What one step has to go by.
     *
     * @param energy which it must not exceed; infinite if its loading does work
     * @param reach the most that it may change an edge vector
     * @param tolerance that of the solve
     * @param convex whether to take the magnitude of each edge's tension. Short edges under compression would otherwise set the
     *     damping for the whole tissue.
     */
    record Bounds(double energy, double reach, double tolerance, boolean convex) {}

    Descent(Dynamics dynamics, StepListener listener, double damping) {
        this.dynamics = dynamics;
        this.listener = listener;
        this.damping = damping;
        balance = dynamics.balance;
        move = dynamics.move;
        bracing = new LocalDamping(dynamics.mesh);
        displacement = new double[2 * dynamics.mesh.vertices];
    }

    /** Evaluates the forces. Returns the largest component that neither the tissue nor its contacts balance, or what a stress of 0 lacks. */
    double residual(Loading loading) {
        balance.evaluate(false);
        double residual = Math.min(balance.residual(), contactResidual);
        for (Loading.Control control : loading.controls()) {
            if (control.held()) {
                residual = Math.max(
                        residual, Math.abs(new Stress(balance, Motion.NONE, displacement).elastic(control.flow())));
            }
        }
        return residual;
    }

    /** From the forces as they were last evaluated, with as much damping as it takes. False if none is enough. */
    boolean step(Loading loading, Bounds bounds) {
        move.rimCrossed = false;
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            move.invalid.clear();
            if (attempt > 0) {
                Vectors.scale(0, displacement);
            }
            if (descend(loading, bounds)) {
                bracing.fade();
                return true;
            }
            if (move.invalid.isEmpty() || attempt >= LOCAL_ATTEMPTS) {
                damping = Math.max(3 * damping, 1e-3);
            }
            move.invalid.forEach(bracing::strengthen);
            balance.evaluate(false);
        }
        return false;
    }

    boolean hasEdgeToFlip() {
        for (int e = 0; e < dynamics.mesh.edges; e++) {
            if (dynamics.mesh.length[e] < move.cutoff && move.mayFlip(e)) {
                return true;
            }
        }
        return false;
    }

    /** By a share of its size; a user's energy may be negative. */
    static double lowered(double energy, double share) {
        return energy * (energy < 0 ? 1 + share : 1 - share);
    }

    private boolean descend(Loading loading, Bounds bounds) {
        setMatrix(bounds.convex);
        if (!dynamics.plan(displacement, loading, 1, bounds.tolerance, 3 * bounds.reach)
                || move.reach > 3 * bounds.reach) {
            return false;
        }
        double reach = move.reach;
        share = Math.min(1, bounds.reach / reach);
        if (share < 1) {
            move.plan(displacement, share, loading.with(dynamics.rates).strain(share));
        }

        // Contacts that reopen a gap do work on the tissue, which is no sign of a bad step.
        double allowed = lowered(bounds.energy, -1e-12) + 1e-28;
        for (ContactConstraints.Link link : balance.matrix.links.all()) {
            allowed += Math.abs(link.load * link.rate(displacement));
        }
        listener.displacing(dynamics.mesh);
        move.displace();
        // An edge that overshoots zero is long again, which spoils the comparison until it is flipped.
        if (move.firstFlip > 1 && Double.isFinite(allowed)) {
            balance.forces.evaluate();
            if (!(balance.table.energy() <= allowed)) {
                move.undo();
                return false;
            }
        }
        listener.displaced(dynamics.mesh);
        if (!move.flipAndCheck()) {
            return false;
        }
        contactResidual = residualWithContacts();
        damping = Math.max(
                LEAST_DAMPING, damping * Math.max(move.flips.isEmpty() ? 0.3 : 0.7, Math.min(2, reach / bounds.reach)));
        return true;
    }

    private double residualWithContacts() {
        if (balance.matrix.links.count() == 0) {
            return Double.POSITIVE_INFINITY;
        }
        balance.evaluate(false);
        balance.matrix.links.addLoads(balance.force);
        return balance.residual();
    }

    private void setMatrix(boolean convex) {
        balance.setMatrix(0, 1);
        TissueMatrix matrix = balance.matrix;
        int[] cell = dynamics.mesh.cell;
        for (int e = 0; e < matrix.along.length; e++) {
            double local = damping * (1 + (bracing.extra[cell[2 * e]] + bracing.extra[cell[2 * e + 1]]) / 2);
            matrix.along[e] += local;
            matrix.across[e] = local + (convex ? Math.abs(matrix.across[e]) : matrix.across[e]);
        }
        // As area friction does, this keeps small cells from being squashed flat on the way.
        for (int c = 0; c < dynamics.mesh.cells; c++) {
            matrix.areaWeight[c] += damping * (1 + bracing.extra[c]) / dynamics.mesh.area[c];
        }
        matrix.diagonal = 1e-3 * damping + 1e-9;
        for (int k = 0; k < matrix.holds.count && convex; k++) {
            matrix.holds.weight[k] = Math.abs(matrix.holds.weight[k]);
        }
    }

    void store(Archive archive) {
        damping = archive.keep("damping", damping);
        contactResidual = archive.keep("contactResidual", contactResidual);
        archive.keepInPlace("bracing", bracing.extra);
        archive.keepInPlace("displacement", displacement);
    }
}
