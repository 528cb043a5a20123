package org.rheocell.actors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.testkit.typed.javadsl.TestProbe;
import akka.actor.typed.ActorRef;
import akka.persistence.testkit.PersistenceTestKitPlugin;
import akka.persistence.testkit.javadsl.PersistenceTestKit;
import com.typesafe.config.ConfigFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rheocell.analysis.EnsembleStatistics;
import org.rheocell.config.ReplicateId;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.persistence.TissueEvent;
import org.rheocell.persistence.directory.RunDirectory;
import org.rheocell.persistence.events.StoredEvent;
import org.rheocell.persistence.results.Results;

class SupervisionTest {
    @TempDir
    Path folder;

    private static CompletableFuture<Results> run(ActorTestKit kit, RunDirectory directory, Executor compute) {
        CompletableFuture<Results> outcome = new CompletableFuture<>();
        kit.spawn(ExperimentSupervisor.create(
                directory.plan().replicates().toList(),
                2,
                id -> TissueActor.create(id, directory.plan(), compute),
                Aggregator.create(() -> Results.maintain(directory), progress -> {}, () -> false),
                outcome));
        return outcome.orTimeout(60, TimeUnit.SECONDS);
    }

    @Test
    @Tag("system")
    void faultRestartsFromTheCheckpointToTheSameResults() {
        AtomicInteger slices = new AtomicInteger();
        try (RunDirectory directory = Runs.open(folder, Runs.plan())) {
            ActorTestKit kit = Runs.kit(directory);
            Results results = run(kit, directory, slice -> {
                        if (slices.incrementAndGet() % 3 == 0) {
                            throw new IllegalStateException("a fault of the machinery");
                        }
                        slice.run();
                    })
                    .join();
            kit.shutdownTestKit();
            assertThat(results.finished()).isEqualTo(2);
            directory
                    .plan()
                    .replicates()
                    .forEach(id -> assertThat(Runs.rows(Runs.events(directory, id)))
                            .containsExactlyElementsOf(Runs.undisturbed(directory.plan(), id)));
        }
    }

    @Test
    void lastingFaultEndsTheRunAfterABoundedNumberOfRestarts() {
        AtomicInteger attempts = new AtomicInteger();
        try (RunDirectory directory = Runs.open(folder, Runs.plan("ensemble.replicates=1"))) {
            ActorTestKit kit = Runs.kit(directory);
            CompletableFuture<Results> outcome = run(kit, directory, slice -> {
                throw new IllegalStateException("attempt " + attempts.incrementAndGet());
            });
            assertThatThrownBy(outcome::join).hasRootCauseMessage("attempt 4");
            kit.shutdownTestKit();
            assertThat(Results.read(directory).failures()).isEmpty();
        }
    }

    @Test
    void failedWriteIsRedone() {
        ActorTestKit kit =
                ActorTestKit.create(ConfigFactory.parseString("akka.persistence.testkit.events.serialize = off")
                        .withFallback(PersistenceTestKitPlugin.getInstance().config()));
        PersistenceTestKit journal = PersistenceTestKit.create(kit.system());
        journal.failNextNPersisted(2);
        RunPlan plan = Runs.plan();
        ReplicateId id = new ReplicateId(0, 0);
        TestProbe<ExperimentSupervisor.Command> parent = kit.createTestProbe();
        kit.spawn(EnsembleSupervisor.create(
                        tissue -> TissueActor.create(tissue, plan, Runnable::run),
                        parent.ref(),
                        kit.system().ignoreRef()))
                .tell(new EnsembleSupervisor.Start(id));
        parent.expectMessage(Duration.ofSeconds(60), new ExperimentSupervisor.Vacated(id));
        List<TissueEvent> stored = journal.persistedInStorage(id.toString()).stream()
                .map(event -> ((StoredEvent) event).event())
                .toList();
        kit.shutdownTestKit();
        assertThat(Runs.rows(stored)).containsExactlyElementsOf(Runs.undisturbed(plan, id));
    }

    @Test
    void aggregatorIgnoresOrderAndRepeatsAndComesBackWhole() {
        try (RunDirectory directory =
                        Runs.open(folder.resolve("stored"), Runs.plan("tissue.cells=30", "ensemble.replicates=5"));
                RunDirectory empty = Runs.open(folder.resolve("empty"), directory.plan())) {
            ActorTestKit kit = Runs.kit(directory);
            List<EnsembleStatistics.Row> expected = run(kit, directory, Runnable::run)
                    .join()
                    .statistics(0)
                    .rows()
                    .toList();
            assertThat(expected).hasSize(11).allMatch(row -> row.count() == 5);

            List<Aggregator.Command> notes = new ArrayList<>();
            directory.plan().replicates().forEach(id -> {
                List<double[]> rows = Runs.undisturbed(directory.plan(), id);
                for (int k = 0; k < 2 * rows.size(); k++) {
                    TissueEvent.Sampled one = new TissueEvent.Sampled(
                            k / 2, empty.plan().procedure(0).columns(), new double[][] {rows.get(k / 2)});
                    notes.add(new Aggregator.Note(new TissueActor.Advanced(id, 1, 0, 0, List.of(one))));
                }
            });
            Collections.shuffle(notes, new Random(1));
            assertThat(aggregate(kit, () -> Results.read(empty), notes)).isEqualTo(expected);

            AtomicInteger lives = new AtomicInteger();
            Aggregator.Command poison = new Aggregator.Note(new TissueActor.Stored(null));
            assertThat(aggregate(
                            kit,
                            () -> Results.read(lives.getAndIncrement() == 0 ? empty : directory),
                            List.of(notes.get(0), poison, notes.get(1))))
                    .isEqualTo(expected);
            kit.shutdownTestKit();
        }
    }

    private static List<EnsembleStatistics.Row> aggregate(
            ActorTestKit kit, Supplier<Results> source, List<Aggregator.Command> notes) {
        ActorRef<Aggregator.Command> aggregator = kit.spawn(Aggregator.create(source, progress -> {}, () -> false));
        notes.forEach(aggregator::tell);
        TestProbe<Results> probe = kit.createTestProbe();
        aggregator.tell(new Aggregator.Collect(probe.ref()));
        return probe.receiveMessage().statistics(0).rows().toList();
    }
}
