package org.rheocell.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import akka.actor.BootstrapSetup;
import akka.actor.setup.ActorSystemSetup;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.Behaviors;
import akka.persistence.typed.PersistenceId;
import akka.persistence.typed.RecoveryCompleted;
import akka.persistence.typed.RecoveryFailed;
import akka.persistence.typed.javadsl.CommandHandler;
import akka.persistence.typed.javadsl.EventHandler;
import akka.persistence.typed.javadsl.EventSourcedBehavior;
import akka.persistence.typed.javadsl.SignalHandler;
import com.typesafe.config.ConfigFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rheocell.config.ReplicateId;
import org.rheocell.persistence.cluster.Database;
import org.rheocell.persistence.cluster.Session;
import org.rheocell.persistence.directory.RunDirectory;
import org.rheocell.persistence.events.StoredEvent;

/** A worker's tissues all read their journals through its one connection. */
@Tag("system")
class SharedJournalIT {
    private static final int AT_ONCE = 24;

    @Test
    void manyLongJournalsAreReplayedAtOnceAlsoAfterAnOutage(@TempDir Path folder, @TempDir Path data) throws Exception {
        Files.writeString(folder.resolve("e.yaml"), """
                tissue: {cells: 30}
                protocol: [{type: constant, rate: 0.1, strain: 0.1}]
                ensemble: {replicates: 1}
                output: {samples: 60, tissues: 60}
                """);
        Program.run(folder, "run", "e.yaml", "--out", "run").expect(0);
        try (Postgres postgres = new Postgres(data);
                Database database = new Database(postgres.trustedUrl(), false);
                RunDirectory run = RunDirectory.read(folder.resolve("run"))) {
            database.prepare();
            Session session = Session.open(database, run);
            ReplicateId tissue = run.plan().replicates().findFirst().orElseThrow();
            session.send(tissue);
            int events = run.journal().raw(tissue).size();
            // A stream is suspended, with the connection in hand, once its buffer of 16 is full.
            assertThat(events).isGreaterThan(100);
            ActorSystem<Void> system = ActorSystem.create(
                    Behaviors.empty(),
                    "replays",
                    ActorSystemSetup.create(
                            BootstrapSetup.create(database.akkaSettings().withFallback(ConfigFactory.load())),
                            database));
            try {
                String id = session.persistenceId(tissue);
                assertThat(replay(system, id)).containsOnly(events);
                postgres.control("stop");
                assertThatThrownBy(() -> replay(system, id))
                        .cause()
                        .isInstanceOfAny(SQLException.class, Database.UnavailableException.class);
                postgres.control("start");
                // A refusal is remembered for a second.
                Thread.sleep(1100);
                assertThat(replay(system, id)).containsOnly(events);
            } finally {
                system.terminate();
            }
        }
    }

    /** The number of events that each replay found. */
    private static List<Integer> replay(ActorSystem<Void> system, String id) {
        List<EventCounter> counters =
                Stream.generate(() -> new EventCounter(id)).limit(AT_ONCE).toList();
        counters.forEach(counter -> system.systemActorOf(counter, "r" + UUID.randomUUID(), Props.empty()));
        CompletableFuture.allOf(counters.stream().map(counter -> counter.count).toArray(CompletableFuture<?>[]::new))
                .orTimeout(120, TimeUnit.SECONDS)
                .join();
        return counters.stream().map(counter -> counter.count.join()).toList();
    }

    private static final class EventCounter extends EventSourcedBehavior<Void, StoredEvent, Integer> {
        final CompletableFuture<Integer> count = new CompletableFuture<>();

        EventCounter(String id) {
            super(PersistenceId.ofUniqueId(id));
        }

        @Override
        public Integer emptyState() {
            return 0;
        }

        @Override
        public CommandHandler<Void, StoredEvent, Integer> commandHandler() {
            return (events, command) -> Effect().none();
        }

        @Override
        public EventHandler<Integer, StoredEvent> eventHandler() {
            return (events, event) -> events + 1;
        }

        @Override
        public SignalHandler<Integer> signalHandler() {
            return newSignalHandlerBuilder()
                    .onSignal(RecoveryCompleted.instance(), count::complete)
                    .onSignal(RecoveryFailed.class, (events, failed) -> count.completeExceptionally(failed.failure()))
                    .build();
        }
    }
}
