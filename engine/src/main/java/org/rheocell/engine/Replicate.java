package org.rheocell.engine;

import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.rheocell.engine.internal.dynamics.Dynamics;
import org.rheocell.engine.internal.dynamics.Minimiser;
import org.rheocell.engine.internal.dynamics.RimChanges;
import org.rheocell.engine.internal.mechanics.Forces;
import org.rheocell.engine.internal.mesh.Mesh;
import org.rheocell.engine.internal.mesh.RandomStream;
import org.rheocell.engine.internal.mesh.Renumbering;
import org.rheocell.engine.internal.mesh.T2Transition;
import org.rheocell.engine.internal.state.Archive;

/**
 * One tissue on its way through a {@link Procedure}. It advances in slices, which end after a count of steps and
 * carry nothing over but what is in the checkpoint. So its results depend on no clock and no restart. Not thread-safe.
 */
public abstract class Replicate {

    /** A slice is about this many steps times cells: a few hundredths of a second. */
    private static final int SLICE_WORK = 20_000;

    /** Each slice factors its preconditioner anew, which takes about as long as half a step. */
    private static final int LEAST_STEPS = 12;

    private static final double WELL_MINIMISED = 1e-6;

    /** Replaced with the mesh or the model. */
    Dynamics dynamics;

    private final Procedure procedure;

    private final Minimiser.Goal goal;
    private @Nullable Minimiser minimiser;
    private long steps;

    int nextSample;

    Replicate(Procedure procedure, Dynamics dynamics, boolean minimise, Minimiser.Goal goal) {
        this.goal = goal;
        this.procedure = procedure;
        this.dynamics = dynamics;

        this.minimiser = minimise ? new Minimiser(dynamics, goal) : null;
    }

    /**
     * Works through one slice.
     *
     * @throws DegenerateTissueException if the tissue cannot go on; {@link #tissue} is then its last valid state
     */
    public final void advance(Observer observer) {
        forget();

        int budget = Math.max(LEAST_STEPS, SLICE_WORK / dynamics.mesh.cells);
        for (int k = 0; k < budget && !isFinished(); k++) {
            steps++;
            if (minimiser == null) {
                step(observer);
            } else if (closedAHole() || fusedRims()) {
                minimiser = minimiser.on(dynamics);
            } else if (!minimiser.step()) {
                conclude(minimiser, observer);
                minimiser = null;
            }
        }
    }

    final Mesh mesh() {
        return dynamics.mesh;
    }

    final Forces forces() {
        return dynamics.balance.forces;
    }

    /** Drops all that a checkpoint lacks. */
    void forget() {
        dynamics.forget();
    }

    /** Goes on with a new mesh or model, to whose parts the renumbering leads. */
    void replace(Dynamics next, Renumbering change) {
        dynamics = next;
    }

    private void conclude(Minimiser ended, Observer observer) {
        if (goal.freeArea() || dynamics.mesh.faces > dynamics.mesh.cells) {
            dynamics.requireNoCollapse();
        }
        ended.requireBalance();
        observer.minimised(ended.residual());
        if (!ended.endedSettled()) {
            noteImbalance(ended.residual(), observer);
        }
        if (goal.exact() && dynamics.shortEdges() > 0) {
            observer.noted(new Fact(Fact.Kind.SHORT_EDGES, 0, dynamics.shortEdges()));
        }
    }

    static void noteImbalance(double residual, Observer observer) {
        if (residual > WELL_MINIMISED) {
            observer.noted(new Fact(Fact.Kind.UNBALANCED_START, 0, residual));
        }
    }

    private boolean closedAHole() {
        if (!T2Transition.anyHoleCloses(dynamics.mesh)) {
            return false;
        }
        Renumbering change = T2Transition.closeHoles(Renumbering.none(dynamics.mesh));
        boolean closed = change.mesh().faces < dynamics.mesh.faces;
        if (closed) {
            replace(dynamics.renumbered(change), change);
        }
        return closed;
    }

    private boolean fusedRims() {
        Optional<Renumbering> change = new RimChanges(dynamics.model).fused(mesh());
        change.ifPresent(made -> replace(dynamics.renumbered(made), made));
        return change.isPresent();
    }

    public final boolean isFinished() {
        return nextSample == procedure.sampleCount();
    }

    /** While the energy is being minimised, the largest force component at the last step. */
    @Internal
    public final OptionalDouble forceLeft() {
        return minimiser == null ? OptionalDouble.empty() : OptionalDouble.of(minimiser.residual());
    }

    /** The samples that it has given so far. */
    public final int samples() {
        return nextSample;
    }

    /** The steps so far, counting the minimiser's and one per sample. */
    public final long steps() {
        return steps;
    }

    /** The simulated time. */
    public abstract double time();

    public final Tissue tissue() {
        return new Tissue(dynamics.mesh.copy());
    }

    /** The whole state between two slices, for {@link Procedure#restore}. */
    public final byte[] checkpoint() {
        Archive archive = Archive.forWriting();
        archive.keep("procedure", procedure.fingerprint());
        dynamics.mesh.store(archive.section("mesh"));
        store(archive);
        return archive.toBytes();
    }

    /** All but the mesh. */
    void store(Archive archive) {
        forces().states.store(archive.section("forces"));
        steps = archive.keep("steps", steps);
        nextSample = archive.keep("nextSample", nextSample);

        if (!archive.keep("minimising", minimiser != null)) {
            minimiser = null;
            return;
        }
        minimiser = minimiser == null || archive.isReading() ? new Minimiser(dynamics, goal) : minimiser;
        minimiser.store(archive.section("minimiser"));
    }

    /** Sets up a new replicate from its own random stream; a restored one has had this done. */
    final void start(RandomStream random) {
        if (minimiser != null) {
            minimiser.seed(random.child(RandomStream.SADDLES));
        }
        begin(random);
        forces().start(random);
    }

    abstract void begin(RandomStream random);

    /** Takes one time step, or one sample. */
    abstract void step(Observer observer);
}
