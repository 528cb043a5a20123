package org.rheocell.engine.internal.dynamics;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.rheocell.engine.Avalanche;
import org.rheocell.engine.DegenerateTissueException;
import org.rheocell.engine.internal.mechanics.Flow;
import org.rheocell.engine.internal.mechanics.ForceBalance;
import org.rheocell.engine.internal.mechanics.Loading;
import org.rheocell.engine.internal.mechanics.Motion;
import org.rheocell.engine.internal.mechanics.RelaxedModulus;
import org.rheocell.engine.internal.mechanics.Stress;
import org.rheocell.engine.internal.mesh.RandomStream;
import org.rheocell.engine.internal.mesh.Renumbering;
import org.rheocell.engine.internal.solver.Vectors;
import org.rheocell.engine.internal.state.Archive;

/**
 * Athermal quasistatic strain. A step is an increment along the linear response, and then a {@link Descent} until the forces
 * balance. It goes one move at a time, so that a checkpoint may fall within an avalanche.
 */
public final class Quasistatics {
    /** The most that a move may change an edge vector. */
    private static final double REACH = 0.15;

    /** The forces that may be left, as a share of the tensions. The next increment takes them in, so they do not add up. */
    private static final double BETWEEN_SAMPLES = 3e-3;

    private static final double AT_SAMPLES = 1e-6;

    /** What may be left besides, where there are no tensions. A fluid's last digits take a hundred times as long as the rest. */
    private static final double SLACK = 3e-5;

    private static final double SLACK_AT_SAMPLES = 2e-6;

    /** A shorter step than this makes smaller forces, and so may leave less. */
    private static final double USUAL_STEP = 0.002;

    private static final double ROUNDING = 1e-11;

    /** With less, a move along a fluid's flat and winding valleys overshoots. */
    private static final double LEAST_DAMPING = 3e-4;

    /** After a T1 the moves follow the gradient at first, as a slow flow would. This is per unit of tension. */
    private static final double DAMPING_AT_T1 = 0.1;

    private static final double SOLVE_TOLERANCE = 0.1;

    /** Moves in a row that gain no energy, as where contacts chatter. */
    private static final int MOST_IDLE_MOVES = 10;

    /** An edge that has flipped so often without opening is short either way round. It is tried once more in each step. */
    private static final int MOST_FLIPS = 2;

    private static final int MOST_MOVES = 5000;

    /** Of those, the ones that only balance the forces, without T1s. */
    private static final int LAST_MOVES = 100;

    /**
     * How a geometry is strained.
     *
     * @param flow that whose strain is γ
     * @param probe that of the modulus
     * @param loading for a strain
     */
    public record Drive(Flow flow, Flow probe, DoubleFunction<Loading> loading) {}

    private final Dynamics dynamics;
    private final ForceBalance balance;
    private final Move move;
    private final Descent descent;
    private final Drive drive;
    private final double accuracy;
    private final int[] flips;

    /** The non-affine displacement in this step, and the box's strain, by control. */
    private final double[] moved;

    private final double[] strained = new double[Loading.MOST_CONTROLS];

    /** The last increment's displacement, per strain. */
    private final double[] response;

    private boolean relaxing;
    private boolean sampled;
    private boolean onSaddle;
    private boolean flipped;

    /** The step's strain, and what is still to be imposed of it. */
    private double increment;

    private double left;
    private int moves;
    private int idleMoves;
    private double lowestEnergy;

    /** Chooses the ways off saddles. */
    private RandomStream random;

    /** Of the last sampled step. */
    private double modulus = Double.NaN;

    private final ElasticBranch branch = new ElasticBranch();

    public Quasistatics(Dynamics dynamics, Drive drive, double accuracy, RandomStream random) {
        this.random = random;
        this.dynamics = dynamics;
        this.drive = drive;
        this.accuracy = accuracy;
        balance = dynamics.balance;
        move = dynamics.move;
        descent = new Descent(dynamics, move.listener, 1);
        flips = new int[dynamics.mesh.edges];
        moved = new double[2 * dynamics.mesh.vertices];
        response = new double[moved.length];
    }

    /** Whether a step is under way. */
    public boolean isRelaxing() {
        return relaxing;
    }

    /** Begins a step of so much strain; of none, to bring the tissue to a minimum as a phase begins. */
    public void begin(double strain, boolean sampleFollows) {
        if (strain == 0) {
            requirePassive();
            descent.contactResidual = Double.POSITIVE_INFINITY;
        }
        increment = strain;
        left = strain;
        sampled = sampleFollows;
        relaxing = true;
        flipped = false;
        moves = 0;
        lowestEnergy = Double.POSITIVE_INFINITY;
        Arrays.setAll(flips, e -> Math.min(flips[e], MOST_FLIPS - 1));
        Arrays.fill(moved, 0);
        Arrays.fill(strained, 0);
    }

    private void requirePassive() {
        balance.evaluate(true);
        double[] whole = balance.force.clone();
        balance.evaluate(false);
        if (!Arrays.equals(whole, balance.force)) {
            dynamics.requireFiniteForces();
            throw new DegenerateTissueException(
                    "an active tissue does not rest at an energy minimum",
                    "switch its activity off for the quasistatic phase");
        }
    }

    /** Makes one move, which may end the step. */
    public void move() {
        for (int e = 0; e < flips.length; e++) {
            flips[e] = flips[e] > 0 && isClear(e) ? 0 : flips[e];
            move.locked[e] = flips[e] >= MOST_FLIPS || moves > MOST_MOVES - LAST_MOVES;
        }
        boolean hasMoved = onSaddle ? leaveSaddle() : descend();
        if (hasMoved) {
            takeIn();
        } else {
            move.stay();
        }
        double residual = descent.residual(drive.loading.apply(0));
        if (!Double.isFinite(balance.table.energy() + residual)) {
            throw dynamics.singular();
        }
        relaxing = hasMoved && ++moves < MOST_MOVES && (left != 0 || isGaining(residual));
        if (!relaxing && (left != 0 || residual > Math.max(Minimiser.UNBALANCED, balance.residual() / 2))) {
            throw new DegenerateTissueException(
                    "it finds no energy minimum after a quasistatic step",
                    "use a smaller step or less strain, raise model.kA, or impose a slow rate instead");
        }
        if (!relaxing && sampled) {
            modulus = RelaxedModulus.of(balance, drive.probe, dynamics.exactTolerance());
            onSaddle = hasMoved && moves < MOST_MOVES && Double.isNaN(modulus);
            relaxing = onSaddle;
        }
    }

    private boolean descend() {
        Loading loading = drive.loading.apply(left);
        double residual = descent.residual(loading);
        Arrays.setAll(descent.displacement, k -> left * response[k]);
        descent.damping = Math.max(descent.damping, LEAST_DAMPING);
        double energy = left == 0 ? balance.table.energy() : Double.POSITIVE_INFINITY;
        if (!descent.step(
                loading, new Descent.Bounds(energy, REACH / accuracy, SOLVE_TOLERANCE / accuracy, residual > 1e-4))) {
            return false;
        }
        if (left != 0) {
            Arrays.setAll(response, k -> descent.displacement[k] / left);
            left *= 1 - descent.share;
        }
        Vectors.addScaled(descent.share, descent.displacement, moved);
        Vectors.addScaled(descent.share, dynamics.rates, strained);
        return true;
    }

    private boolean leaveSaddle() {
        onSaddle = false;
        random = random.child(0);
        descent.damping = 1;
        descent.contactResidual = Double.POSITIVE_INFINITY;
        lowestEnergy = Double.POSITIVE_INFINITY;
        flipped = true;
        return Saddle.leave(dynamics, move.listener, random);
    }

    private void takeIn() {
        for (StepListener.Flip flip : move.flips) {
            move.listener.flipped(dynamics.mesh, flip);
            balance.forces.cuts.heal(flip.edge());
            flips[flip.edge()]++;
        }
        if (!move.flips.isEmpty()) {
            flipped = true;
            lowestEnergy = Double.POSITIVE_INFINITY;
            descent.damping = Math.max(descent.damping, DAMPING_AT_T1 * tension());
        }
    }

    private boolean isGaining(double residual) {
        double zero = balance.table.lineTensionOffset();
        double energy = balance.table.energy();
        idleMoves = energy - zero < Descent.lowered(lowestEnergy - zero, 1e-9) ? 0 : idleMoves + 1;
        lowestEnergy = Math.min(energy, lowestEnergy);
        double scale = increment == 0 ? 1 : Math.min(1, Math.abs(increment) / USUAL_STEP);
        double allowed = ROUNDING
                + scale
                        / accuracy
                        * (sampled ? AT_SAMPLES * tension() + SLACK_AT_SAMPLES : BETWEEN_SAMPLES * tension() + SLACK);
        return idleMoves <= MOST_IDLE_MOVES && (residual > allowed || descent.hasEdgeToFlip());
    }

    /** The edges' root-mean-square. */
    private double tension() {
        double sum = 0;
        for (int e = 0; e < flips.length; e++) {
            sum += balance.table.elasticTension(e) * balance.table.elasticTension(e);
        }
        return Math.sqrt(sum / flips.length);
    }

    /** Whether an edge is clear of the cutoff. Within an avalanche, none is yet known to be. */
    public boolean isOpen(int e) {
        return !relaxing && isClear(e);
    }

    private boolean isClear(int e) {
        return StepEnd.isClear(dynamics.mesh.length[e], move.cutoff);
    }

    /** Call as a step has ended, with γ and the T1s that have lasted so far. */
    public Optional<Avalanche> avalanche(double strain, long t1s) {
        double[] velocities = new double[moved.length];
        double stress = new Stress(balance, end(0, velocities), velocities).along(drive.flow);
        return branch.follow(
                new ElasticBranch.State(strain, stress, balance.table.energy(), t1s),
                increment,
                drive.flow.squaredNorm() * dynamics.mesh.extent(),
                flipped);
    }

    /** Evaluates the forces without friction, fills u with the last step's displacement per strain, and returns the box's motion. */
    public Motion end(double rate, double[] u) {
        balance.evaluate(false);
        balance.table.dropFriction();
        double scale = increment == 0 ? 0 : rate / increment;
        Arrays.setAll(u, k -> scale * moved[k]);
        return drive.loading
                .apply(rate)
                .with(Arrays.stream(strained).map(gained -> scale * gained).toArray());
    }

    /** As the last step ended, if a sample was to follow. */
    public double modulus() {
        return modulus;
    }

    /** Before any step; NaN unless the tissue is at a minimum. */
    public double firstModulus() {
        balance.matrix.links.clear();
        balance.evaluate(false);
        return balance.residual() < 1e-3
                ? RelaxedModulus.of(balance, drive.probe, dynamics.exactTolerance())
                : Double.NaN;
    }

    /** Goes on from that of the mesh before. A step that has just ended must then relax again. */
    public void inherit(Quasistatics old, Renumbering change) {
        Archive memory = Archive.forWriting();
        old.storeScalars(memory);
        storeScalars(memory.reopened());
        Vectors.copy(Renumbering.carry(old.moved, change.vertices(), 2), moved);
        lowestEnergy = Double.POSITIVE_INFINITY;
        flipped = true;
        onSaddle = false;
        relaxing = true;
    }

    public void store(Archive archive) {
        storeScalars(archive);
        descent.store(archive);
        archive.keepInPlace("flips", flips);
        archive.keepInPlace("moved", moved);
        archive.keepInPlace("response", response);
    }

    private void storeScalars(Archive archive) {
        relaxing = archive.keep("relaxing", relaxing);
        sampled = archive.keep("sampled", sampled);
        onSaddle = archive.keep("onSaddle", onSaddle);
        flipped = archive.keep("flipped", flipped);
        increment = archive.keep("increment", increment);
        left = archive.keep("left", left);
        moves = archive.keep("moves", moves);
        idleMoves = archive.keep("idleMoves", idleMoves);
        lowestEnergy = archive.keep("lowestEnergy", lowestEnergy);
        random = new RandomStream(archive.keep("random", random.key()));
        archive.keepInPlace("strained", strained);
        branch.store(archive);
    }
}
