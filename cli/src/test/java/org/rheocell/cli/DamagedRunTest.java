package org.rheocell.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rheocell.actors.LocalRun;
import org.rheocell.config.experiment.ExperimentReader;
import org.rheocell.config.inputs.DataFile;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.persistence.AtomicFiles;
import org.rheocell.persistence.directory.RunDirectory;
import org.rheocell.persistence.results.ResultFiles;
import org.rheocell.persistence.results.Results;

/**
 * A damaged run ends with the results of an undamaged one, and says so if that took any work. {@code -Ddamages=N} sets
 * how many places are tried for each kind.
 */
@Tag("system")
class DamagedRunTest {
    @TempDir
    static Path folder;

    /** Leaves the finished run at rest, and as a kill at its very end would, with nothing but the journal to go by. */
    @BeforeAll
    static void compute() throws IOException {
        String experiment = """
                tissue: {cells: 60}
                noise: {tension: 0.1}
                protocol: [{type: constant, rate: 0.1, strain: 0.6}]
                ensemble: {replicates: 3}
                integrator: {accuracy: 2}
                output: {samples: 12, tissues: 1, frames: 3, events: true}
                checkpoint: {seconds: 0}
                """;
        RunPlan plan = new RunPlan(
                ExperimentReader.parse("test", experiment, List.of(), true, name -> DataFile.read(Path.of(name))));
        try (RunDirectory directory = RunDirectory.start(folder.resolve("whole"), plan)) {
            finish(directory);
            copy("whole", "killed", "run.json", "journal.db", "journal.db-wal", "journal.db-shm");
        }
        copy("whole", "resting", "run.json", "journal.db");
    }

    private static void copy(String from, String to, String... names) throws IOException {
        for (String name : names) {
            Files.copy(
                    folder.resolve(from).resolve(name),
                    Files.createDirectories(folder.resolve(to)).resolve(name));
        }
    }

    /** Returns whether anything was left to compute. */
    private static boolean finish(RunDirectory directory) {
        Results stored = Results.maintain(directory);
        boolean complete = stored.isComplete();
        directory.beginWriting();
        Results results = LocalRun.run(stored, 2, 2, new CompletableFuture<>(), progress -> {});
        assertThat(new ResultFiles(results).writeAll(() -> false)).isTrue();
        return !complete;
    }

    @ParameterizedTest
    @CsvSource({
        "resting, journal.db, 0",
        "resting, journal.db, 512",
        "resting, journal.db, 4096",
        "killed, journal.db-wal, 0",
        "killed, journal.db-wal, 512",
        "killed, journal.db-wal, 4096"
    })
    void afterAFlippedBitOrAZeroedBlock(String state, String name, int block) throws IOException {
        Random random = new Random(block);
        for (int k = 0; k < Integer.getInteger("damages", 3); k++) {
            Path run = folder.resolve(state + "-" + block + "-" + k);
            Program.copy(folder.resolve(state), run);
            byte[] bytes = Files.readAllBytes(run.resolve(name));
            // The first page holds the version, whose damage takes --mend.
            int at = random.nextInt(4096, bytes.length);
            if (block == 0) {
                bytes[at] ^= (byte) (1 << random.nextInt(Byte.SIZE));
            } else {
                Arrays.fill(bytes, at / block * block, Math.min(bytes.length, (at / block + 1) * block), (byte) 0);
            }
            AtomicFiles.write(run.resolve(name), bytes);
            try (RunDirectory directory = RunDirectory.resume(run)) {
                String said = String.join("\n", directory.mend());
                if (finish(directory)) {
                    assertThat(said).as("byte " + at).contains("was lost, and is computed again");
                }
            }
            Program.assertSameResults(run, folder.resolve("whole"));
        }
    }
}
