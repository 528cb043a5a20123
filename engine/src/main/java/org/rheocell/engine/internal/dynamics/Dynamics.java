package org.rheocell.engine.internal.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rheocell.engine.Box;
import org.rheocell.engine.DegenerateTissueException;
import org.rheocell.engine.Model;
import org.rheocell.engine.internal.mechanics.Flow;
import org.rheocell.engine.internal.mechanics.ForceBalance;
import org.rheocell.engine.internal.mechanics.Loading;
import org.rheocell.engine.internal.mechanics.Motion;
import org.rheocell.engine.internal.mechanics.Stress;
import org.rheocell.engine.internal.mesh.Lattice;
import org.rheocell.engine.internal.mesh.Mesh;
import org.rheocell.engine.internal.mesh.RandomStream;
import org.rheocell.engine.internal.mesh.Renumbering;
import org.rheocell.engine.internal.solver.Vectors;

/** A mesh with its forces: finds velocities that respect contacts, and moves by them. */
public final class Dynamics {
    private static final int CONTACT_ROUNDS = 6;

    /** The share of the preferred areas that is left of a collapsed tissue. */
    private static final double COLLAPSED = 0.05;

    public final Mesh mesh;
    public final Model model;
    public final ForceBalance balance;
    /** The rates of the last solve, by control. They are the best guess for those that a held stress decides. */
    public final double[] rates = new double[Loading.MOST_CONTROLS];

    final Move move;
    private final Contacts contacts;
    /** The velocities of the round before. */
    private final double[] planned;

    private @Nullable StepMatrix stepMatrix;

    public Dynamics(Mesh mesh, Model model) {
        this.mesh = mesh;
        this.model = model;
        balance = new ForceBalance(mesh, model);
        move = new Move(mesh, model.t1Cutoff());
        planned = new double[2 * mesh.vertices];
        contacts = new Contacts(mesh, move, balance.matrix.links);
    }

    /** Drops all that a checkpoint lacks, so that what follows is the same whether or not a restart came between. */
    public void forget() {
        balance.solver.forget();
        stepMatrix = null;
    }

    /** The rate that holds a stress is only found stably with the whole Hessian. */
    StepMatrix stepMatrix(Loading loading) {
        if (loading.holdsAnyStress()) {
            return new StepMatrix.Implicit(balance);
        }
        if (stepMatrix == null) {
            stepMatrix = StepMatrix.suiting(balance);
        }
        return stepMatrix;
    }

    /** Fills u with the instantaneous velocities, from a direct solve with Γ alone, and returns the box's motion. */
    public Motion instant(Loading loading, double[] u) {
        balance.evaluate(true);
        balance.setMatrix(1, 0);
        Arrays.fill(move.locked, false);
        if (!plan(u, loading, 0, 0, Double.POSITIVE_INFINITY)) {
            throw singular();
        }
        // The solve for the rates leaves out the contacts' own small stress. Aiming off by it makes up for that.
        Loading aim = loading;
        for (int round = 0; round < CONTACT_ROUNDS && loading.holdsAnyStress(); round++) {
            Loading corrected = corrected(aim, loading, new Stress(balance, loading.with(rates), u));
            if (corrected.equals(aim)) {
                break;
            }
            aim = corrected;
            if (!solve(u, aim, 0, 0)) {
                throw singular();
            }
        }
        return loading.with(rates);
    }

    private static Loading corrected(Loading aim, Loading wanted, Stress found) {
        List<Loading.Control> controls = new ArrayList<>(aim.controls());
        for (int k = 0; k < controls.size(); k++) {
            Loading.Control control = wanted.controls().get(k);
            double miss = control.value() - found.along(control.flow());
            if (control.held() && Math.abs(miss) > 1e-10) {
                controls.set(
                        k,
                        Loading.Control.stress(control.flow(), controls.get(k).value() + miss));
            }
        }
        return new Loading(controls);
    }

    private boolean solve(double[] u, Loading loading, double h, double tolerance) {
        Motion found = balance.solve(loading, h, u, tolerance);
        if (found != null) {
            Arrays.setAll(rates, k -> k < found.rates().length ? found.rates()[k] : 0);
        }
        return found != null;
    }

    /** The number of edges below the T1 cutoff. */
    public int shortEdges() {
        return (int) Arrays.stream(mesh.length)
                .filter(length -> length < move.cutoff)
                .count();
    }

    public void tell(StepListener listener) {
        move.listener = listener;
    }

    /** What the box gained in the last step. */
    public Flow lastStrain() {
        return move.strain;
    }

    /** The same forces, with their state, on a new mesh. */
    public Dynamics renumbered(Renumbering change) {
        Dynamics next = successor(change, model);
        next.balance.table.states.inherit(balance.table.states, change);
        return next;
    }

    /** Other forces on the same mesh. Those that go on keep their state, and new ones start from the random stream. */
    public Dynamics under(Model other, RandomStream random) {
        Dynamics next = successor(Renumbering.none(mesh), other);
        next.balance.table.takeOver(balance.table, random);
        return next;
    }

    private Dynamics successor(Renumbering change, Model forces) {
        Dynamics next = new Dynamics(change.mesh(), forces);
        Vectors.copy(rates, next.rates);
        next.move.listener = move.listener;
        next.balance.table.cuts.inherit(balance.table.cuts, change);
        return next;
    }

    /** Of the forces as they were last evaluated. It is slow, so it only tells the cause of a failure. */
    void requireFiniteForces() {
        if (!balance.table.isFinite()) {
            throw new DegenerateTissueException(
                    "a force gave a number that is not finite",
                    "correct the plug-in, if one is loaded; otherwise bring extreme parameters nearer to 1");
        }
    }

    DegenerateTissueException singular() {
        requireFiniteForces();

        return new DegenerateTissueException(
                "the force balance has no finite solution",
                "raise friction.substrate, or bring extreme parameters nearer to 1");
    }

    /**
     * Solves with the matrix as it is set, adds the contacts that the solution calls for, and leaves the move planned.
     * A move that reaches beyond {@code farthest} is of no use to the caller, and gets no contacts.
     */
    boolean plan(double[] u, Loading loading, double h, double tolerance, double farthest) {
        double frictionScale = balance.frictionScale();
        for (int round = 0; ; round++) {
            if (!solve(u, loading, h, tolerance)) {
                Arrays.fill(u, 0);
                return false;
            }
            if (!mesh.domain.isPeriodic() && h > 0) {
                RigidMotion.correct(balance, u);
            }
            if (round > 0 && balance.matrix.local && !loading.holdsAnyStress()) {
                move.replan(u, planned);
            } else {
                move.plan(u, h, loading.with(rates).strain(h));
            }

            if (round == CONTACT_ROUNDS || move.reach > farthest || !contacts.guard(u, h, frictionScale)) {
                return true;
            }
            Vectors.copy(u, planned);
        }
    }

    /** Stops a tissue whose box has become too thin for a cell to keep clear of its own image. */
    public void requireRoom() {
        if (mesh.domain.isPeriodic() && !hasRoom(mesh.domain.box(), mesh.cells)) {
            throw new DegenerateTissueException(
                    "the box has become thinner than one cell, so cells meet their own images",
                    "start from a box that is tall along the squeezed axis (tissue.boxStrain), use more cells, or"
                            + " geometry: pure-unbounded");
        }
    }

    /** Stops a tissue that was free to shrink, and has found no area at which its cells' pressure bears their tension. */
    public void requireNoCollapse() {
        if (mesh.cellsArea()
                < COLLAPSED
                        * IntStream.range(0, mesh.cells)
                                .mapToDouble(mesh::targetArea)
                                .sum()) {
            throw new DegenerateTissueException(
                    "the tissue collapses, as its cells' tension outweighs their pressure at every area",
                    "raise model.kA or model.p0, or hold it in a box with a tissue.area");
        }
    }

    public static boolean hasRoom(Box box, int cells) {
        return Lattice.of(box).shortest() >= Math.sqrt(box.area() / cells);
    }
}
