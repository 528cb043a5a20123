package org.rheocell.engine.internal.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.rheocell.engine.Box;
import org.rheocell.engine.DegenerateTissueException;
import org.rheocell.engine.Model;
import org.rheocell.engine.Wall;
import org.rheocell.engine.internal.mechanics.Flow;
import org.rheocell.engine.internal.mechanics.ForceBalance;
import org.rheocell.engine.internal.mechanics.LinearSystem;
import org.rheocell.engine.internal.mechanics.Loading;
import org.rheocell.engine.internal.mechanics.Motion;
import org.rheocell.engine.internal.mesh.Lattice;
import org.rheocell.engine.internal.mesh.Mesh;
import org.rheocell.engine.internal.mesh.Pieces;
import org.rheocell.engine.internal.mesh.RandomStream;
import org.rheocell.engine.internal.mesh.Renumbering;
import org.rheocell.engine.internal.solver.ContactConstraints;
import org.rheocell.engine.internal.solver.Solver;
import org.rheocell.engine.internal.solver.Vectors;

/** A mesh with its forces: finds velocities that respect contacts, and moves by them. */
public final class Dynamics {
    private static final int CONTACT_ROUNDS = 6;

    /** Beyond so many cells, iterating to the last digits is quicker than a factor, and needs far less memory. */
    private static final int MOST_FACTORED = 40_000;

    /** The share of the preferred areas that is left of a collapsed tissue. */
    private static final double COLLAPSED = 0.05;

    /** The least gap between an obstacle and its image that cells can be left in. */
    private static final double PASSAGE = 0.5;

    public final Mesh mesh;
    public final Model model;
    public final ForceBalance balance;
    /** The rates of the last solve, by control. They are the best guess for those that a held stress decides. */
    public final double[] rates = new double[Loading.MOST_CONTROLS];

    final Move move;
    private final List<Constraint> constraints = new ArrayList<>();
    /** The velocities of the round before. */
    private final double[] planned;

    /** What the solver finds, where that is added to other velocities. */
    private final double[] correction;

    /**
     * A linear system, which holds until the next is set.
     *
     * @param base the velocities that the solution is added to; empty for none
     * @param baseRates likewise for the box
     */
    record Equations(LinearSystem system, Loading loading, double[] base, double[] baseRates) {
        Equations from(double[] velocities, double[] rates) {
            return new Equations(system, loading, velocities, rates);
        }
    }

    public Dynamics(Mesh mesh, Model model) {
        this.mesh = mesh;
        this.model = model;
        balance = new ForceBalance(mesh, model);
        move = new Move(mesh, model.t1Cutoff());
        planned = new double[2 * mesh.vertices];
        correction = new double[planned.length];
        constraints.add(new Contacts(mesh, move, balance.matrix.links));
        if (mesh.domain.hasWalls()) {
            constraints.add(new WallContacts(mesh, move, balance.matrix.links));
        }
        if (IntStream.range(mesh.cells, mesh.faces).anyMatch(face -> mesh.winding(face) < 0)) {
            constraints.add(new RigidMotion.OfFreePieces(balance));
        }
    }

    /** Drops all that a checkpoint lacks, so that what follows is the same whether or not a restart came between. */
    public void forget() {
        balance.solver.forget();
    }

    /** Fills u with the instantaneous velocities, from an exact solve with Γ alone, and returns the box's motion. */
    public Motion instant(Loading loading, double[] u) {
        balance.evaluate(true);
        balance.setMatrix(1, 0);
        Arrays.fill(move.locked, false);
        Arrays.fill(u, 0);
        requireGrip(loading);
        if (!plan(u, loading, 0, exactTolerance(), Double.POSITIVE_INFINITY)) {
            throw singular();
        }
        // The solve for the rates leaves out the contacts' own small stress.
        return balance.matrix.links.count() == 0
                ? loading.with(rates)
                : UniformBalance.ofBox(balance, loading, rates, u);
    }

    double exactTolerance() {
        return mesh.cells > MOST_FACTORED ? Solver.EXACT : 0;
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

    /** The most that it changed an edge vector. */
    public double lastReach() {
        return move.reach;
    }

    /** The same forces, with their state, on a new mesh. */
    public Dynamics renumbered(Renumbering change) {
        Dynamics next = successor(change, model);
        next.balance.forces.states.inherit(balance.forces.states, change);
        return next;
    }

    /** Other forces on the same mesh. Those that go on keep their state, and new ones start from the random stream. */
    public Dynamics under(Model other, RandomStream random) {
        Dynamics next = successor(Renumbering.none(mesh), other);
        next.balance.forces.takeOver(balance.forces, random);
        return next;
    }

    private Dynamics successor(Renumbering change, Model forces) {
        Dynamics next = new Dynamics(change.mesh(), forces);
        Vectors.copy(rates, next.rates);
        next.move.listener = move.listener;
        next.balance.forces.cuts.inherit(balance.forces.cuts, change);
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

    /** Walls that a tissue does not join would fly apart under a held stress. */
    void requireGrip(Loading loading) {
        if (loading.holdsAnyStress() && mesh.domain.hasLines() && !isGripped()) {
            throw new DegenerateTissueException(
                    "no piece of the tissue holds on to both walls, so no rate can hold the stress",
                    "hold a smaller stress or for less time, impose the rate, or set walls.sticky: true");
        }
    }

    private boolean isGripped() {
        int[] piece = Pieces.of(mesh).of();
        BitSet onFirst = new BitSet();
        IntStream.range(0, mesh.vertices).filter(v -> mesh.wallOf(v) == 0).forEach(v -> onFirst.set(piece[v]));
        return IntStream.range(0, mesh.vertices).anyMatch(v -> mesh.wallOf(v) == 1 && onFirst.get(piece[v]));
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
        return plan(equations(loading, h, 1), u, loading, h, tolerance, farthest);
    }

    /** For the forces and the matrix as they are set, whose friction is so many times the model's. */
    Equations equations(Loading loading, double h, double friction) {
        constraints.forEach(constraint -> constraint.prepare(balance, h, friction));
        double[] none = new double[rates.length];
        return new Equations(
                balance.system(loading, h),
                loading,
                balance.walls.lifts() ? balance.walls.lift(loading.with(none).strain(1)) : new double[0],
                none);
    }

    /** The guess in u is that for the equations' own solution. */
    boolean plan(Equations equations, double[] u, Loading loading, double h, double tolerance, double farthest) {
        ContactConstraints links = balance.matrix.links;
        links.base = equations.base;
        double[] solution = equations.base.length == 0 ? u : correction;
        Vectors.copy(u, solution);
        Flow ahead = loading.with(rates).strain(h);
        for (Constraint constraint : constraints) {
            constraint.begin(ahead, h);
        }
        boolean first = true;
        for (int round = 0; ; round++) {
            double[] found = new double[rates.length];
            if (!equations.system.solve(solution, found, tolerance)) {
                Arrays.fill(u, 0);
                return false;
            }
            if (round < CONTACT_ROUNDS / 2 && !model.hasStickyWalls() && equations.system.releasePulled()) {
                continue;
            }
            Arrays.setAll(rates, k -> equations.baseRates[k] + found[k]);
            Flow flow = equations.loading.with(found).strain(1);
            for (Constraint constraint : constraints) {
                constraint.impose(solution, flow);
            }
            for (int k = 0; k < equations.base.length; k++) {
                u[k] = equations.base[k] + solution[k];
            }
            if (!first && balance.matrix.local && !loading.holdsAnyStress()) {
                move.replan(u, planned);
            } else {
                move.plan(u, h, loading.with(rates).strain(h));
            }
            if (round == CONTACT_ROUNDS || move.reach > farthest || !guard(u, h)) {
                links.settle(u);
                return true;
            }
            Vectors.copy(u, planned);
            first = false;
        }
    }

    private boolean guard(double[] u, double h) {
        boolean again = false;
        for (Constraint constraint : constraints) {
            again |= constraint.guard(u, h);
        }
        return balance.matrix.links.engageThosePushing(u) || again;
    }

    /** Stops a tissue whose box has become too thin for a cell or an obstacle to keep clear of its own image. */
    public void requireRoom() {
        if (mesh.domain.hasBox() && !hasRoom(mesh.domain.box(), mesh.cells)) {
            throw new DegenerateTissueException(
                    "the box has become thinner than one cell, so cells meet their own images",
                    "start from a box that is tall along the squeezed axis (tissue.boxStrain), use more cells, or"
                            + " geometry: pure-unbounded");
        }
        for (Wall wall : mesh.domain.walls()) {
            if (mesh.domain.hasBox() && Lattice.of(mesh.domain.box()).shortest() < -2 / wall.curvature() + PASSAGE) {
                throw new DegenerateTissueException(
                        "the box has become so thin that an obstacle meets its own image",
                        "use more cells, a smaller obstacle or less strain");
            }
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
