package org.rheocell.engine;

import java.nio.ByteBuffer;
import java.util.OptionalDouble;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;
import org.rheocell.engine.internal.dynamics.Dynamics;
import org.rheocell.engine.internal.dynamics.Minimiser;
import org.rheocell.engine.internal.mesh.RandomStream;
import org.rheocell.engine.internal.mesh.Renumbering;
import org.rheocell.engine.internal.mesh.StateWriter;
import org.rheocell.engine.internal.mesh.T2Transition;

/**
 * One tissue on its way through a {@link Procedure}. It advances in slices, which end after a count of steps and
 * carry nothing over but what is in the checkpoint. So its results depend on no clock and no restart. Not thread-safe.
 */
public abstract class Replicate {
    /** docs/architecture.md says what the earlier versions lack. */
    static final int CHECKPOINT_VERSION = 4;

    /** A slice is about this many steps times cells: a few hundredths of a second. */
    private static final int SLICE_WORK = 20_000;

    /** Each slice factors its preconditioner anew, which takes about as long as half a step. */
    private static final int LEAST_STEPS = 12;

    /** Replaced with the mesh or the model. */
    Dynamics dynamics;

    private final Procedure procedure;
    private final int sampleCount;
    private final Minimiser.Goal goal;
    private @Nullable Minimiser minimiser;
    private long steps;

    int nextSample;

    Replicate(Procedure procedure, Dynamics dynamics, boolean minimise, Minimiser.Goal goal) {
        this.goal = goal;
        this.procedure = procedure;
        this.dynamics = dynamics;
        this.sampleCount = procedure.sampleCount();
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
            } else if (closedAHole()) {
                minimiser = minimiser.on(dynamics);
            } else if (!minimiser.step()) {
                conclude(minimiser, observer);
                minimiser = null;
            }
        }
    }

    /** The same as {@link #advance(Observer)}. A second thread makes one tissue no faster, so the executor is not used. */
    public final void advance(Observer observer, Executor executor, int spareThreads) {
        advance(observer);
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
        if (ended.endedSettled()) {
            observer.settled(ended.residual());
            return;
        }
        observer.minimised(ended.residual());
        int tooShort = dynamics.shortEdges();
        if (tooShort > 0 && goal.exact()) {
            observer.shortEdgesLeft(tooShort);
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

    public final boolean isFinished() {
        return nextSample == sampleCount;
    }

    /** While the energy is being minimised, the largest force component at the last step. */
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
        StateWriter out =
                new StateWriter(320 * dynamics.mesh.cells).putInts(CHECKPOINT_VERSION, procedure.fingerprint());
        dynamics.mesh.writeTo(out);

        writeSettings(out);
        dynamics.balance.table.states.writeTo(out);

        out.putLong(steps).putInts(nextSample, minimiser == null ? 0 : 1);
        if (minimiser != null) {
            minimiser.writeTo(out);
        }
        writeProgress(out);
        return out.toBytes();
    }

    final void readFrom(ByteBuffer in, int version) {
        if (version > 2) {
            readSettings(in);
        }
        if (version > 1) {
            dynamics.balance.table.states.readFrom(in);
        }

        steps = in.getLong();
        nextSample = in.getInt();
        minimiser = in.getInt() == 0 ? null : new Minimiser(dynamics, goal);
        if (minimiser != null) {
            minimiser.readFrom(in, version);
        }
        readProgress(in, version);
    }

    /** Sets up a new replicate from its own random stream; a restored one has had this done. */
    final void start(RandomStream random) {
        if (minimiser != null) {
            minimiser.seed(random.child(RandomStream.SADDLES));
        }
        begin(random);
        dynamics.balance.table.start(random);
    }

    abstract void begin(RandomStream random);

    /** Takes one time step, or one sample. */
    abstract void step(Observer observer);

    /** What decides which model holds, and so must be read before the forces' states. */
    void writeSettings(StateWriter out) {}

    void readSettings(ByteBuffer in) {}

    abstract void writeProgress(StateWriter out);

    abstract void readProgress(ByteBuffer in, int version);
}
