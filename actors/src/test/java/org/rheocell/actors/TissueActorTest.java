package org.rheocell.actors;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.testkit.typed.javadsl.TestProbe;
import akka.actor.typed.ActorRef;
import java.nio.file.Path;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rheocell.config.ReplicateId;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.persistence.TissueEvent;
import org.rheocell.persistence.directory.RunDirectory;

/** On the real SQLite journal. */
class TissueActorTest {
    private static final ReplicateId ID = new ReplicateId(0, 1);

    private RunDirectory directory;
    private ActorTestKit kit;

    @BeforeEach
    void open(@TempDir Path folder) {
        directory = Runs.open(folder, Runs.plan());
        kit = Runs.kit(directory);
    }

    @AfterEach
    void close() {
        kit.shutdownTestKit();
        directory.close();
    }

    private ActorRef<TissueActor.Command> start(RunPlan plan, Executor compute, TestProbe<TissueActor.Report> probe) {
        ActorRef<TissueActor.Command> tissue = kit.spawn(TissueActor.create(ID, plan, compute));
        tissue.tell(new TissueActor.Run(probe.ref()));
        tissue.tell(new TissueActor.Run(probe.ref()));
        return tissue;
    }

    private static TissueActor.Report nextStore(TestProbe<TissueActor.Report> probe) {
        return Stream.generate(probe::receiveMessage)
                .filter(report -> !(report instanceof TissueActor.Advanced))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void recoversFromTheJournalAfterEveryCheckpoint() {
        int lives = 0;
        for (TissueActor.Report last = null; !(last instanceof TissueActor.Left); lives++) {
            TestProbe<TissueActor.Report> probe = kit.createTestProbe();
            ActorRef<TissueActor.Command> tissue = start(directory.plan(), oneSlice(), probe);
            last = nextStore(probe);
            kit.stop(tissue);
            assertThat(Runs.events(directory, ID).stream().filter(TissueEvent.Checkpointed.class::isInstance))
                    .hasSize(last instanceof TissueActor.Left ? 0 : 1);
        }
        assertThat(lives).isGreaterThan(2);
        assertThat(Runs.rows(Runs.events(directory, ID)))
                .containsExactlyElementsOf(Runs.undisturbed(directory.plan(), ID));

        TestProbe<TissueActor.Report> probe = kit.createTestProbe();
        start(directory.plan(), oneSlice(), probe);
        probe.expectMessage(new TissueActor.Left(ID, true));
    }

    @Test
    void pauseStoresTheLastBoundaryWithoutWaitingForTheSlice() {
        TestProbe<TissueActor.Report> probe = kit.createTestProbe();
        // A slice lasts a tenth of a second, in which no machine takes this many samples.
        RunPlan endless = Runs.plan("checkpoint.seconds=1e6", "output.samples=100000");
        ActorRef<TissueActor.Command> tissue = start(endless, oneSlice(), probe);
        probe.expectMessageClass(TissueActor.Advanced.class);
        assertThat(Runs.events(directory, ID)).isEmpty();
        tissue.tell(new TissueActor.Pause(probe.ref()));
        probe.expectMessage(new TissueActor.Left(ID, false));
        assertThat(Runs.events(directory, ID)).last().isInstanceOf(TissueEvent.Checkpointed.class);
    }

    @Test
    void degenerateTissueIsRecordedWithItsLastState() {
        TestProbe<TissueActor.Report> probe = kit.createTestProbe();
        start(Runs.plan("tissue.cells=16", "protocol.0.strain=3", "checkpoint.seconds=1e6"), Runnable::run, probe);
        assertThat(nextStore(probe)).isEqualTo(new TissueActor.Left(ID, true));
        assertThat(Runs.events(directory, ID))
                .anyMatch(event -> event instanceof TissueEvent.TissueSaved saved && saved.sample() < 0)
                .last()
                .isInstanceOf(TissueEvent.Failed.class);
    }

    /** Runs one slice; the next never ends. */
    private static Executor oneSlice() {
        AtomicBoolean used = new AtomicBoolean();
        return slice -> {
            if (!used.getAndSet(true)) {
                slice.run();
            }
        };
    }
}
