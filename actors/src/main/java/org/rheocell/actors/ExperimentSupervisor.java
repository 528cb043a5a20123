package org.rheocell.actors;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.ChildFailed;
import akka.actor.typed.DispatcherSelector;
import akka.actor.typed.Terminated;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.rheocell.config.ReplicateId;
import org.rheocell.persistence.results.Results;

/**
 * Runs an experiment: hands a fixed number of places to its tissues in order, through one ensemble supervisor per
 * sweep point, and ends the run when all are done, on request, or after a fault that restarts did not cure.
 */
final class ExperimentSupervisor extends AbstractBehavior<ExperimentSupervisor.Command> {
    sealed interface Command {}

    /** Checkpoints every tissue and ends the run. */
    record Stop() implements Command {}

    /** Changes how many tissues are in memory at once, as workers come and go. */
    record Resize(int places) implements Command {}

    record Vacated(ReplicateId id) implements Command {}

    record Faulted(Throwable cause) implements Command {}

    private record Collected(Results results) implements Command {}

    private final Iterator<ReplicateId> waiting;
    private int places;
    private final Function<ReplicateId, Behavior<TissueActor.Command>> tissues;
    private final CompletableFuture<Results> outcome;
    private final ActorRef<Aggregator.Command> aggregator;
    private final Map<Integer, ActorRef<EnsembleSupervisor.Command>> ensembles = new HashMap<>();
    private final Set<ReplicateId> active = new HashSet<>();
    private boolean stopping;
    private @Nullable Throwable fault;

    private ExperimentSupervisor(
            ActorContext<Command> context,
            List<ReplicateId> unfinished,
            int places,
            Function<ReplicateId, Behavior<TissueActor.Command>> tissues,
            Behavior<Aggregator.Command> aggregation,
            CompletableFuture<Results> outcome) {
        super(context);
        this.waiting = unfinished.iterator();
        this.places = places;
        this.tissues = tissues;
        this.outcome = outcome;
        aggregator = context.spawn(aggregation, "aggregator", DispatcherSelector.blocking());
        context.watch(aggregator);
    }

    /** @param places how many tissues are in memory at once */
    static Behavior<Command> create(
            List<ReplicateId> unfinished,
            int places,
            Function<ReplicateId, Behavior<TissueActor.Command>> tissues,
            Behavior<Aggregator.Command> aggregation,
            CompletableFuture<Results> outcome) {
        return Behaviors.setup(
                context -> new ExperimentSupervisor(context, unfinished, places, tissues, aggregation, outcome).fill());
    }

    @Override
    public Receive<Command> createReceive() {
        return newReceiveBuilder()
                .onMessage(Vacated.class, vacated -> {
                    active.remove(vacated.id());
                    return fill();
                })
                .onMessage(Resize.class, resize -> {
                    places = resize.places();
                    return active.isEmpty() ? this : fill();
                })
                .onMessage(Stop.class, stop -> stop())
                .onMessage(Faulted.class, faulted -> fail(faulted.cause()))
                .onMessage(Collected.class, collected -> end(collected.results()))
                .onSignal(Terminated.class, this::onTerminated)
                .build();
    }

    private Behavior<Command> fill() {
        while (!stopping && active.size() < places && waiting.hasNext()) {
            ReplicateId id = waiting.next();
            active.add(id);
            ensembles.computeIfAbsent(id.point(), this::spawnEnsemble).tell(new EnsembleSupervisor.Start(id));
        }
        if (active.isEmpty()) {
            if (fault != null) {
                outcome.completeExceptionally(fault);
                return Behaviors.stopped();
            }
            aggregator.tell(new Aggregator.Collect(getContext().messageAdapter(Results.class, Collected::new)));
        }
        return this;
    }

    private ActorRef<EnsembleSupervisor.Command> spawnEnsemble(int point) {
        ActorRef<EnsembleSupervisor.Command> ensemble = getContext()
                .spawn(EnsembleSupervisor.create(tissues, getContext().getSelf(), aggregator), "p" + point);
        getContext().watch(ensemble);
        return ensemble;
    }

    private Behavior<Command> stop() {
        if (!stopping) {
            stopping = true;
            ensembles.values().forEach(ensemble -> ensemble.tell(new EnsembleSupervisor.PauseAll()));
        }
        return this;
    }

    /** The other tissues still get to store their work. */
    private Behavior<Command> fail(Throwable cause) {
        fault = fault == null ? cause : fault;
        stop();
        return fill();
    }

    private Behavior<Command> onTerminated(Terminated signal) {
        active.removeIf(id -> signal.getRef().path().name().equals("p" + id.point()));
        return fail(
                signal instanceof ChildFailed failed
                        ? failed.getCause()
                        : new IllegalStateException("an actor stopped"));
    }

    private Behavior<Command> end(Results results) {
        outcome.complete(results);
        return Behaviors.stopped();
    }
}
