package org.rheocell.actors;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.ChildFailed;
import akka.actor.typed.Terminated;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.rheocell.config.ReplicateId;
import org.rheocell.persistence.StoreException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Supervises the tissues of one sweep point. After a fault of the machinery it starts the tissue again from its
 * checkpoint, with backoff, a bounded number of times.
 */
final class EnsembleSupervisor extends AbstractBehavior<EnsembleSupervisor.Command> {
    /** The waits before each restart. A tissue that stores something starts with a clean record. */
    private static final List<Duration> BACKOFF =
            List.of(Duration.ofMillis(100), Duration.ofMillis(400), Duration.ofMillis(1600));

    private static final Logger LOG = LoggerFactory.getLogger(EnsembleSupervisor.class);

    sealed interface Command {}

    record Start(ReplicateId id) implements Command {}

    record PauseAll() implements Command {}

    private record Restart(ReplicateId id) implements Command {}

    private record Reported(TissueActor.Report report) implements Command {}

    private final Function<ReplicateId, Behavior<TissueActor.Command>> tissues;
    private final ActorRef<ExperimentSupervisor.Command> parent;
    private final ActorRef<Aggregator.Command> aggregator;
    private final ActorRef<TissueActor.Report> reports;
    private final Map<ReplicateId, ActorRef<TissueActor.Command>> running = new HashMap<>();
    private final Map<ReplicateId, Integer> faults = new HashMap<>();
    private boolean pausing;

    private EnsembleSupervisor(
            ActorContext<Command> context,
            Function<ReplicateId, Behavior<TissueActor.Command>> tissues,
            ActorRef<ExperimentSupervisor.Command> parent,
            ActorRef<Aggregator.Command> aggregator) {
        super(context);
        this.tissues = tissues;
        this.parent = parent;
        this.aggregator = aggregator;
        reports = context.messageAdapter(TissueActor.Report.class, Reported::new);
    }

    static Behavior<Command> create(
            Function<ReplicateId, Behavior<TissueActor.Command>> tissues,
            ActorRef<ExperimentSupervisor.Command> parent,
            ActorRef<Aggregator.Command> aggregator) {
        return Behaviors.setup(context -> new EnsembleSupervisor(context, tissues, parent, aggregator));
    }

    @Override
    public Receive<Command> createReceive() {
        return newReceiveBuilder()
                .onMessage(Start.class, start -> start(start.id()))
                .onMessage(Restart.class, restart -> start(restart.id()))
                .onMessage(Reported.class, reported -> onReport(reported.report()))
                .onMessage(PauseAll.class, pause -> pauseAll())
                .onSignal(Terminated.class, this::onTerminated)
                .build();
    }

    private Behavior<Command> start(ReplicateId id) {
        if (pausing) {
            parent.tell(new ExperimentSupervisor.Vacated(id));
        } else {
            ActorRef<TissueActor.Command> tissue = getContext().spawnAnonymous(tissues.apply(id));
            getContext().watch(tissue);
            running.put(id, tissue);
            tissue.tell(new TissueActor.Run(reports));
        }
        return this;
    }

    private Behavior<Command> pauseAll() {
        pausing = true;
        running.values().forEach(tissue -> tissue.tell(new TissueActor.Pause(reports)));
        return this;
    }

    private Behavior<Command> onReport(TissueActor.Report report) {
        aggregator.tell(new Aggregator.Note(report));
        if (report instanceof TissueActor.Stored || report instanceof TissueActor.Left) {
            faults.remove(report.id());
        }
        if (report instanceof TissueActor.Left && running.remove(report.id()) != null) {
            parent.tell(new ExperimentSupervisor.Vacated(report.id()));
        }
        return this;
    }

    private Behavior<Command> onTerminated(Terminated signal) {
        Throwable cause =
                signal instanceof ChildFailed failed ? failed.getCause() : new IllegalStateException("it stopped");
        running.entrySet().stream()
                .filter(entry -> entry.getValue().path().equals(signal.getRef().path()))
                .map(Map.Entry::getKey)
                .findFirst()
                .ifPresent(id -> onFault(id, cause));
        return this;
    }

    private void onFault(ReplicateId id, Throwable cause) {
        running.remove(id);
        int count = faults.merge(id, 1, Integer::sum);
        if (pausing || count > BACKOFF.size()) {
            parent.tell(new ExperimentSupervisor.Faulted(cause));
            parent.tell(new ExperimentSupervisor.Vacated(id));
        } else {
            LOG.warn("{} restarts from its checkpoint after a fault: {}", id, StoreException.describe(cause));
            getContext().scheduleOnce(BACKOFF.get(count - 1), getContext().getSelf(), new Restart(id));
        }
    }
}
