package org.rheocell.actors;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Props;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.rheocell.persistence.Database;
import org.rheocell.persistence.Results;
import org.rheocell.persistence.Session;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The two parts that a process can play in a cluster. */
public final class ClusterRun {
    private static final Logger LOG = LoggerFactory.getLogger(ClusterRun.class);

    /** Sharding spreads tissues by their names, not by load. With this many per thread, few threads run dry. */
    private static final int TISSUES_PER_THREAD = 6;

    private ClusterRun() {}

    /** Works for any coordinator until asked to stop. */
    public static void work(ClusterSettings settings, int threads, CompletableFuture<Void> stop) {
        try (Database database = new Database(settings.database())) {
            database.prepare();
            while (!stop.isDone()) {
                ClusterNode.join(settings, database, threads, stop).ifPresent(node -> {
                    try (node) {
                        node.serveUntil(stop, nodes -> {});
                    }
                });
            }
        }
    }

    /** As {@link LocalRun#run}, with the tissues on the cluster's workers. */
    public static Results coordinate(
            Results start, ClusterSettings settings, CompletableFuture<Void> stop, Consumer<Progress> listener) {
        Results results = start;
        try (Database database = new Database(settings.database())) {
            if (!results.isComplete()) {
                database.prepare();
            }
            while (!results.isComplete() && !stop.isDone()) {
                Optional<ClusterNode> joined = ClusterNode.join(settings, database, 0, stop);
                if (joined.isPresent()) {
                    Optional<Results> outcome;
                    try (ClusterNode node = joined.get()) {
                        outcome = lead(node, database, results, stop, listener);
                    }
                    results = outcome.orElseGet(() -> Results.maintain(start.directory()));
                }
            }
        } finally {
            start.directory().showNodes(List.of());
        }
        return results;
    }

    /** Empty if the node or the database was lost on the way. */
    private static Optional<Results> lead(
            ClusterNode node,
            Database database,
            Results start,
            CompletableFuture<Void> stop,
            Consumer<Progress> listener) {
        CompletableFuture<Results> outcome = new CompletableFuture<>();
        try {
            Session session = Session.open(database, start.directory());
            ActorRef<ExperimentSupervisor.Command> supervisor = node.system.systemActorOf(
                    LocalRun.supervise(
                            start,
                            TISSUES_PER_THREAD,
                            id -> RemoteTissue.create(id, session, node.tissues),
                            stop,
                            listener,
                            outcome),
                    "experiment",
                    Props.empty());
            boolean done = node.serveUntil(outcome, nodes -> {
                start.directory().showNodes(nodes);
                supervisor.tell(
                        new ExperimentSupervisor.Resize(TISSUES_PER_THREAD * Math.max(1, node.workerThreads())));
                if (node.workerThreads() == 0) {
                    LOG.info("Waiting for a worker: rheocell node --cluster {}", database.address());
                }
            });
            if (done) {
                session.end();
            }
        } catch (Database.UnavailableException e) {
            LOG.warn("The database does not answer ({})", e.getMessage());
        }
        return outcome.isDone() ? Optional.of(LocalRun.resultsOf(outcome, start.directory())) : Optional.empty();
    }
}
