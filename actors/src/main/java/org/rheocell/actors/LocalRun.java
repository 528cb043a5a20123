package org.rheocell.actors;

import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import akka.persistence.typed.internal.JournalFailureException;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.rheocell.config.ReplicateId;
import org.rheocell.persistence.Results;
import org.rheocell.persistence.RunDirectory;
import org.rheocell.persistence.StoreException;

/** Runs the unfinished tissues of a directory on this machine. It opens no port. */
public final class LocalRun {
    private LocalRun() {}

    /**
     * Returns when every tissue has ended or, once {@code stop} completes, has stored a checkpoint.
     *
     * @param places how many tissues may be in memory at once
     * @throws StoreException if the directory cannot be written
     */
    public static Results run(
            Results start, int threads, int places, CompletableFuture<Void> stop, Consumer<Progress> listener) {
        RunDirectory directory = start.directory();
        List<ReplicateId> unfinished =
                directory.plan().replicates().filter(id -> !start.hasEnded(id)).toList();
        if (unfinished.isEmpty() || stop.isDone()) {
            return start;
        }
        AtomicBoolean first = new AtomicBoolean(true);
        Behavior<Aggregator.Command> aggregator = Aggregator.create(
                () -> first.getAndSet(false) ? start : Results.maintain(directory), listener, stop::isDone);
        CompletableFuture<Results> outcome = new CompletableFuture<>();
        Behavior<ExperimentSupervisor.Command> root = Behaviors.setup(context -> {
            Executor compute = context.getSystem().dispatchers().lookup(TissueActor.COMPUTE);
            return ExperimentSupervisor.create(
                    unfinished, places, id -> TissueActor.create(id, directory.plan(), compute), aggregator, outcome);
        });
        ActorSystem<ExperimentSupervisor.Command> system = ActorSystem.create(
                root, "rheocell", settings(directory.journal().akkaSettings(), threads));
        CompletableFuture<?> terminated = system.getWhenTerminated()
                .whenComplete((done, failure) ->
                        outcome.completeExceptionally(new IllegalStateException("the actors stopped unexpectedly")))
                .toCompletableFuture();
        var unused = stop.thenRun(() -> system.tell(new ExperimentSupervisor.Stop()));
        try {
            return outcome.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof JournalFailureException
                    ? StoreException.unwritable(directory.journal().file(), e)
                    : e.getCause() instanceof RuntimeException cause ? cause : e;
        } finally {
            // The journal's connection closes with the system, and only then can its log be folded in.
            terminated.completeOnTimeout(null, 1, TimeUnit.SECONDS).join();
        }
    }

    static Config settings(Config journal, int threads) {
        return ConfigFactory.parseMap(Map.of("rheocell.threads", threads))
                .withFallback(journal)
                .withFallback(ConfigFactory.parseResources(LocalRun.class, "actors.conf"))
                .withFallback(ConfigFactory.defaultReference())
                .resolve();
    }
}
