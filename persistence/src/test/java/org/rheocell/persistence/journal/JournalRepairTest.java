package org.rheocell.persistence.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rheocell.config.ReplicateId;
import org.rheocell.config.experiment.ExperimentReader;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.engine.Observer;
import org.rheocell.engine.Replicate;
import org.rheocell.engine.Sample;
import org.rheocell.engine.Tissue;
import org.rheocell.persistence.RunFiles;
import org.rheocell.persistence.Sql;
import org.rheocell.persistence.TissueEvent;
import org.rheocell.persistence.directory.RunDirectory;
import org.rheocell.persistence.events.RawEvent;
import org.rheocell.persistence.events.StoredEvent;
import org.rheocell.persistence.results.Results;

/** Whatever happens to a journal's bytes, what is kept is sound, and the rest follows from it to the same results. */
class JournalRepairTest {
    private static final RunPlan PLAN = new RunPlan(ExperimentReader.parse("test", """
            tissue: {cells: 200}
            protocol: [{type: constant, rate: 0.1, strain: 0.2}]
            output: {samples: 100, tissues: 1}
            ensemble: {replicates: 4}
            """, List.of(), true, name -> null));

    @TempDir
    static Path folder;

    private static final Map<ReplicateId, double[][]> WHOLE = new HashMap<>();
    private static byte[] sound;

    /** Replicates 0 and 2 have ended, and the others stand at a checkpoint. */
    @BeforeAll
    static void compute() throws IOException {
        try (RunDirectory directory = RunDirectory.start(folder.resolve("run"), PLAN)) {
            directory.beginWriting();
            PLAN.replicates().forEach(id -> {
                Replicate tissue = PLAN.procedure(0)
                        .start(PLAN.setup(0).start().tissues().apply(id.replicate()), 1, id.replicate());
                List<double[]> rows = new ArrayList<>();
                long lasting = 0;
                for (int slice = 0; !tissue.isFinished(); slice++) {
                    List<TissueEvent> events = slice(tissue, rows);
                    long last = directory.journal().lastSequence(id);
                    if (id.replicate() % 2 == 0 || slice < 1) {
                        List<StoredEvent> placed =
                                StoredEvent.from(new StoredEvent.Place(id, last + 1, lasting), events);
                        directory
                                .journal()
                                .append(id, placed.stream().map(RawEvent::of).toList());
                        lasting += events.size() - 1;
                    }
                }
                WHOLE.put(id, rows.toArray(double[][]::new));
            });
            Results.maintain(directory);
            for (String name : List.of("run.json", "journal.db", "journal.db-wal")) {
                Files.copy(
                        directory.path().resolve(name),
                        Files.createDirectories(folder.resolve("killed")).resolve(name));
            }
        }
        sound = Files.readAllBytes(folder.resolve("run/journal.db"));
    }

    private static List<TissueEvent> slice(Replicate tissue, List<double[]> rows) {
        List<TissueEvent> events = new ArrayList<>();
        int first = rows.size();
        tissue.advance(new Observer() {
            @Override
            public void sampled(Sample sample) {
                rows.add(sample.values());
            }

            @Override
            public void tissueSaved(int sample, Tissue saved) {
                events.add(TissueEvent.TissueSaved.of(sample, saved));
            }
        });
        if (rows.size() > first) {
            events.add(
                    0,
                    new TissueEvent.Sampled(
                            first,
                            PLAN.procedure(0).columns(),
                            rows.subList(first, rows.size()).toArray(double[][]::new)));
        }
        events.add(
                tissue.isFinished()
                        ? new TissueEvent.Finished(tissue.steps())
                        : new TissueEvent.Checkpointed(tissue.checkpoint()));
        return events;
    }

    /** Returns the samples that are kept, by replicate. */
    private static List<Integer> mended(String name, byte[] journal, String... statements) throws Exception {
        Path run = Files.createDirectories(folder.resolve(name));
        Files.copy(folder.resolve("run/run.json"), run.resolve("run.json"));
        Files.write(run.resolve(RunFiles.JOURNAL), journal);
        for (String sql : statements) {
            try (Connection connection = SqliteFile.connect(run.resolve(RunFiles.JOURNAL), "")) {
                Sql.execute(connection, sql);
            }
        }
        byte[] before = Files.readAllBytes(run.resolve(RunFiles.JOURNAL));
        try (RunDirectory directory = RunDirectory.resume(run)) {
            Path untouched = directory.mend().isEmpty() ? run : run.resolve("before-mending-1");
            assertThat(untouched.resolve(RunFiles.JOURNAL)).hasBinaryContent(before);
        }
        try (RunDirectory directory = RunDirectory.resume(run)) {
            assertThat(directory.mend()).isEmpty();
            Results results = Results.read(directory);
            return PLAN.replicates()
                    .map(id -> {
                        double[][] rows = results.rows(id);
                        assertThat(Arrays.deepEquals(rows, Arrays.copyOf(WHOLE.get(id), rows.length)))
                                .isTrue();
                        return rows.length;
                    })
                    .toList();
        }
    }

    @Test
    void onlyWhatLiesBeyondASoundCheckpointGoes() throws Exception {
        List<Integer> all = mended("sound", sound);
        assertThat(all.get(1)).isStrictlyBetween(0, 101);
        assertThat(
                        mended(
                                "beyond",
                                sound,
                                "INSERT INTO event_journal (persistence_id, sequence_number, writer, write_timestamp, adapter_manifest, event_ser_id, event_ser_manifest, event_payload)"
                                        + " SELECT 'p0-r1', 99, '', 0, '', 0, event_ser_manifest, event_payload FROM event_journal"
                                        + " WHERE persistence_id = 'p0-r0' AND event_ser_manifest = 'sampled/2' ORDER BY sequence_number DESC LIMIT 1"))
                .isEqualTo(all);
        assertThat(
                        mended(
                                "bit",
                                sound,
                                "UPDATE event_journal SET event_payload = substr(event_payload, 2) WHERE persistence_id = 'p0-r1' AND event_ser_manifest = 'checkpoint/1'"))
                .containsExactly(101, 0, 101, all.get(3));
        assertThat(mended(
                        "row",
                        sound,
                        "DELETE FROM event_journal WHERE persistence_id = 'p0-r2' AND event_ser_manifest = 'tissue/1'"))
                .containsExactly(101, all.get(1), 0, all.get(3));
        assertThat(mended("cut", Arrays.copyOf(sound, sound.length * 3 / 4))).startsWith(101);
        assertThat(mended("empty", new byte[0])).containsOnly(0);
        assertThat(mended("garbage", "no database ".repeat(500).getBytes(StandardCharsets.UTF_8)))
                .containsOnly(0);
    }

    @Test
    void aDamagedLogIsRefusedByReadersAndItsCostIsNamed() throws IOException {
        Path run = folder.resolve("killed");
        try (RunDirectory directory = RunDirectory.resume(run)) {
            assertThat(directory.mend()).isEmpty();
        }
        byte[] log = Files.readAllBytes(run.resolve("journal.db-wal"));
        log[log.length - 100] ^= 1;
        Files.write(run.resolve("journal.db-wal"), log);
        try (RunDirectory directory = RunDirectory.read(run)) {
            assertThatThrownBy(directory::journal).hasMessageContainingAll("journal.db-wal has lost", "resume");
        }
        try (RunDirectory directory = RunDirectory.resume(run)) {
            assertThat(String.join(" ", directory.mend()))
                    .contains("journal.db-wal has lost", "was lost, and is computed again", "p0-r3 from");
            assertThat(Results.read(directory).finished()).isEqualTo(2);
        }
        assertThat(run.resolve("before-mending-1/journal.db-wal")).hasBinaryContent(log);
    }

    /** As after a copy that left the log behind. */
    @Test
    void aJournalThatIsOlderThanItsRunsFilesHasLostWork() throws IOException {
        Path run = Files.createDirectories(folder.resolve("copied"));
        Files.copy(folder.resolve("run/run.json"), run.resolve("run.json"));
        SqliteFile.create(run.resolve(RunFiles.JOURNAL));
        String saved = "tissues/p0-r2-s000.json";
        Files.createDirectories(run.resolve(RunFiles.TISSUES));
        Files.copy(folder.resolve("run").resolve(saved), run.resolve(saved));
        try (RunDirectory directory = RunDirectory.resume(run)) {
            assertThat(String.join(" ", directory.mend())).contains(saved, "computed again: p0-r2 from its start (");
            assertThat(directory.mend()).isEmpty();
        }
    }

    @Test
    void aSpoiltPageCostsFewReplicates() throws Exception {
        int page = 4096;
        int pages = sound.length / page;
        long lost = 0;
        for (int k = 1; k < pages; k++) {
            byte[] bytes = sound.clone();
            byte[] noise = new byte[page];
            new Random(k).nextBytes(noise);
            System.arraycopy(k % 2 == 0 ? noise : new byte[page], 0, bytes, k * page, page);
            lost += mended("page-" + k, bytes).stream()
                    .filter(samples -> samples == 0)
                    .count();
        }
        assertThat(lost).isPositive().isLessThan(3L * pages / 2);
    }
}
