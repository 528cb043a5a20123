package org.rheocell.actors;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.PreRestart;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.persistence.typed.PersistenceId;
import akka.persistence.typed.javadsl.CommandHandler;
import akka.persistence.typed.javadsl.Effect;
import akka.persistence.typed.javadsl.EventHandler;
import akka.persistence.typed.javadsl.EventSourcedBehavior;
import akka.persistence.typed.javadsl.SignalHandler;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;
import org.rheocell.config.ReplicateId;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.config.plugin.Watchdog;
import org.rheocell.persistence.TissueEvent;
import org.rheocell.persistence.cluster.Database;
import org.rheocell.persistence.events.StoredEvent;

/**
 * Owns one tissue. Its slices run on the compute dispatcher, so it answers a stop at once: it stores the last slice
 * boundary and abandons the slice under way. The clock decides which boundaries are stored, and nothing else.
 *
 * <p>Any fault ends the actor, and its supervisor starts another from the journal. A degenerate tissue is no fault,
 * but an event.
 */
final class TissueActor extends EventSourcedBehavior<TissueActor.Command, StoredEvent, TissueActor.State> {

    /** Saved tissues are stored early once they take this much memory. */
    private static final int MOST_UNSTORED_BYTES = 16 << 20;

    /** A coordinator that has not repeated its order for this long is gone. */
    private static final Duration LEASE = Duration.ofSeconds(10);

    /** Marks what travels between nodes. */
    interface Wire {}

    sealed interface Command {}

    /** What a tissue actor, or its stand-in, tells itself. */
    non-sealed interface Internal extends Command {}

    /** Works to the end, reporting to the actor given. Safe to repeat. */
    record Run(ActorRef<Report> reportTo) implements Command, Wire {}

    /** Stores what is done, reports, and stops. */
    record Pause(ActorRef<Report> reportTo) implements Command, Wire {}

    private record SliceDone(Slice slice) implements Internal {}

    private record SliceFailed(Throwable cause) implements Internal {}

    sealed interface Report extends Wire {
        ReplicateId id();
    }

    /**
     * A slice is done; its samples may not be stored yet.
     *
     * @param force the largest that is left, while the energy is being minimised; else 0
     * @param ahead the share of its next sampling interval that the simulated time has covered
     */
    record Advanced(ReplicateId id, long steps, double force, double ahead, List<TissueEvent.Sampled> samples)
            implements Report {}

    /** The journal has gained events. */
    record Stored(ReplicateId id) implements Report {}

    /** The actor's last word: everything is stored, and the tissue has {@code ended} or is paused. */
    record Left(ReplicateId id, boolean ended) implements Report {}

    /** A slice has thrown. A supervisor on another node would not learn of it otherwise. */
    record Broke(ReplicateId id, String cause) implements Report {
        /** Starts the cause where a plug-in has made the node stop. */
        static final String BY_PLUGIN = "On a worker, ";
    }

    /** @param lasting how many of its events the journal keeps for good */
    record State(byte @Nullable [] checkpoint, boolean ended, long lasting) {
        State after(StoredEvent stored) {
            return stored.event() instanceof TissueEvent.Checkpointed at
                    ? new State(at.state(), false, lasting)
                    : new State(stored.closes() ? null : checkpoint, stored.closes(), lasting + 1);
        }
    }

    private final ActorContext<Command> context;
    private final ReplicateId id;
    private final RunPlan plan;
    private final Executor compute;
    private final Runnable renewLease;
    private final Runnable whenEnded;

    private final List<TissueEvent> unstored = new ArrayList<>();
    private long unstoredBytes;
    private TissueEvent.@Nullable Checkpointed boundary;
    private long storedAt;
    private @Nullable TissueWorker worker;
    private ActorRef<Report> reportTo;

    private TissueActor(
            ActorContext<Command> context,
            String persistenceId,
            ReplicateId id,
            RunPlan plan,
            Executor compute,
            Runnable renewLease,
            Runnable whenEnded) {
        super(PersistenceId.ofUniqueId(persistenceId));
        this.context = context;
        this.id = id;
        this.plan = plan;
        this.compute = compute;
        this.renewLease = renewLease;
        this.whenEnded = whenEnded;
        reportTo = context.getSystem().ignoreRef();
    }

    static Behavior<Command> create(ReplicateId id, RunPlan plan, Executor compute) {
        return Behaviors.setup(
                context -> new TissueActor(context, id.toString(), id, plan, compute, () -> {}, () -> {}));
    }

    /** For a cluster: the same actor, which pauses by itself unless {@link Run} is repeated. */
    static Behavior<Command> createLeased(
            String persistenceId, ReplicateId id, RunPlan plan, Executor compute, Runnable whenEnded) {
        return Behaviors.setup(context -> Behaviors.withTimers(timers -> new TissueActor(
                context,
                persistenceId,
                id,
                plan,
                compute,
                () -> timers.startSingleTimer(new Pause(context.getSystem().ignoreRef()), LEASE),
                whenEnded)));
    }

    @Override
    public State emptyState() {
        return new State(null, false, 0);
    }

    @Override
    public EventHandler<State, StoredEvent> eventHandler() {
        return State::after;
    }

    @Override
    public CommandHandler<Command, StoredEvent, State> commandHandler() {
        return newCommandHandlerBuilder()
                .forAnyState()
                .onCommand(Run.class, this::onRun)
                .onCommand(Pause.class, this::onPause)
                .onCommand(SliceDone.class, (state, done) -> onSlice(state, done.slice()))
                .onCommand(SliceFailed.class, failed -> {
                    // A database that is away is no fault of the tissue, which starts again on the next order.
                    if (!(failed.cause().getCause() instanceof Database.UnavailableException)) {
                        reportTo.tell(new Broke(id, failed.cause().toString()));
                    }
                    throw new IllegalStateException(failed.cause());
                })
                .build();
    }

    @Override
    public SignalHandler<State> signalHandler() {
        return newSignalHandlerBuilder()
                .onSignal(PostStop.instance(), state -> release())
                .onSignal(PreRestart.instance(), state -> release())
                .build();
    }

    private void release() {
        worker = null;
    }

    private Effect<StoredEvent, State> onRun(State state, Run run) {
        reportTo = run.reportTo();
        renewLease.run();
        if (state.ended()) {
            return storeAndLeave(state);
        }
        if (worker == null) {
            worker = new TissueWorker(plan, id, state.checkpoint());

            storedAt = System.nanoTime();
            startSlice();
        }
        return Effect().none();
    }

    private Effect<StoredEvent, State> onPause(State state, Pause pause) {
        // A coordinator would otherwise give the tissue to one node after another, and then wait for more.
        if (worker != null && reportTo.path().address().hasGlobalScope()) {
            Watchdog.verdict().ifPresent(verdict -> reportTo.tell(new Broke(id, Broke.BY_PLUGIN + verdict)));
        }
        reportTo = pause.reportTo();
        return storeAndLeave(state);
    }

    private Effect<StoredEvent, State> onSlice(State state, Slice slice) {
        List<TissueEvent.Sampled> samples = new ArrayList<>();
        for (TissueEvent event : slice.events()) {
            if (event instanceof TissueEvent.Sampled sampled) {
                samples.add(sampled);
            }
            unstoredBytes += event.bulk();
        }
        reportTo.tell(new Advanced(id, slice.steps(), slice.force(), slice.ahead(), samples));
        unstored.addAll(slice.events());
        boundary = slice.checkpoint();
        if (boundary == null) {
            whenEnded.run();
            return storeAndLeave(state);
        }
        // Store now if waiting for the next boundary would exceed the interval.
        long atRisk = System.nanoTime() - storedAt + 2 * slice.nanos();
        if (atRisk < plan.experiment().checkpointInterval().toNanos() && unstoredBytes < MOST_UNSTORED_BYTES) {
            startSlice();
            return Effect().none();
        }
        return Effect().persist(takeUnstored(state)).thenRun(() -> {
            reportTo.tell(new Stored(id));
            storedAt = System.nanoTime();
            startSlice();
        });
    }

    private Effect<StoredEvent, State> storeAndLeave(State state) {
        return Effect()
                .persist(takeUnstored(state))
                .thenRun((State after) -> reportTo.tell(new Left(id, after.ended())))
                .thenStop();
    }

    /** The events since the last store, with their samples and their changes each joined into one, and the state that they lead to. */
    private List<StoredEvent> takeUnstored(State state) {
        List<TissueEvent> events = new ArrayList<>();
        List<double[]> rows = new ArrayList<>();
        List<double[]> changes = new ArrayList<>();
        int first = 0;
        for (TissueEvent event : unstored) {
            if (event instanceof TissueEvent.Sampled sampled) {
                first = rows.isEmpty() ? sampled.first() : first;
                Collections.addAll(rows, sampled.rows());
            } else if (event instanceof TissueEvent.Rearranged rearranged) {
                Collections.addAll(changes, rearranged.changes());
            } else {
                events.add(event);
            }
        }
        if (!changes.isEmpty()) {
            events.add(0, new TissueEvent.Rearranged(changes.toArray(double[][]::new)));
        }
        if (!rows.isEmpty()) {
            events.add(
                    0,
                    new TissueEvent.Sampled(
                            first, plan.procedure(id.point()).columns(), rows.toArray(double[][]::new)));
        }
        if (boundary != null) {
            events.add(boundary);
        }
        unstored.clear();
        unstoredBytes = 0;
        boundary = null;
        return StoredEvent.from(new StoredEvent.Place(id, lastSequenceNumber(context) + 1, state.lasting()), events);
    }

    private void startSlice() {
        context.pipeToSelf(
                CompletableFuture.supplyAsync(Objects.requireNonNull(worker)::nextSlice, compute),
                (slice, failure) -> failure == null ? new SliceDone(slice) : new SliceFailed(failure));
    }
}
