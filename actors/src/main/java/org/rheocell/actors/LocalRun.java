package org.rheocell.actors;

import akka.actor.typed.ActorRef;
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
import java.util.function.Function;
import org.rheocell.config.ReplicateId;
import org.rheocell.persistence.StoreException;
import org.rheocell.persistence.directory.RunDirectory;
import org.rheocell.persistence.results.Results;
import org.slf4j.LoggerFactory;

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
        if (start.isComplete() || stop.isDone()) {
            return start;
        }
        RunDirectory directory = start.directory();
        CompletableFuture<Results> outcome = new CompletableFuture<>();
        Behavior<ExperimentSupervisor.Command> root = Behaviors.setup(context -> {
            Executor compute = ComputePool.of(context.getSystem());
            return supervise(
                    start, places, id -> TissueActor.create(id, directory.plan(), compute), stop, listener, outcome);
        });
        CompletableFuture<?> terminated = ActorSystem.create(
                        root,
                        "rheocell",
                        UnusedSerializer.replacingThoseOfTheNetwork(
                                settings(directory.journal().akkaSettings(), threads)))
                .getWhenTerminated()
                .whenComplete((done, failure) ->
                        outcome.completeExceptionally(new IllegalStateException("the actors stopped unexpectedly")))
                .toCompletableFuture();
        try {
            return resultsOf(outcome, directory);
        } finally {
            // The journal's connection closes with the system, and only then can its log be folded in.
            terminated.completeOnTimeout(null, 1, TimeUnit.SECONDS).join();
        }
    }

    /** The supervisor, with its aggregator, for the tissues that have not ended. */
    static Behavior<ExperimentSupervisor.Command> supervise(
            Results start,
            int places,
            Function<ReplicateId, Behavior<TissueActor.Command>> tissues,
            CompletableFuture<Void> stop,
            Consumer<Progress> listener,
            CompletableFuture<Results> outcome) {
        List<ReplicateId> unfinished =
                start.plan().replicates().filter(id -> !start.hasEnded(id)).toList();
        AtomicBoolean first = new AtomicBoolean(true);
        Behavior<Aggregator.Command> aggregator = Aggregator.create(
                () -> first.getAndSet(false) ? start : Results.maintain(start.directory()), listener, stop::isDone);
        return Behaviors.setup(context -> {
            ActorRef<ExperimentSupervisor.Command> self = context.getSelf();
            var unused = stop.thenRun(() -> self.tell(new ExperimentSupervisor.Stop()));
            return ExperimentSupervisor.create(unfinished, places, tissues, aggregator, outcome);
        });
    }

    static Results resultsOf(CompletableFuture<Results> outcome, RunDirectory directory) {
        try {
            return outcome.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof JournalFailureException
                    ? StoreException.unwritable(directory.journal().file(), e)
                    : e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    /** Parses the settings that Akka keeps for the whole process. */
    public static void preload() {
        ConfigFactory.defaultReference();
    }

    static Config settings(Config journal, int threads) {
        // Akka formats all messages of its own level, whether or not Logback wants them.
        String level = LoggerFactory.getLogger("akka").isInfoEnabled() ? "INFO" : "ERROR";
        return ConfigFactory.parseMap(Map.of("rheocell.threads", threads, "akka.loglevel", level))
                .withFallback(journal)
                .withFallback(ConfigFactory.parseResources(LocalRun.class, "actors.conf"))
                .withFallback(ConfigFactory.defaultReference())
                .resolve();
    }
}
