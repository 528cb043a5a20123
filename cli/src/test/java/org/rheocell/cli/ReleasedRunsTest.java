package org.rheocell.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rheocell.config.ReplicateId;
import org.rheocell.engine.Replicate;
import org.rheocell.engine.Sample;
import org.rheocell.persistence.TissueEvent;
import org.rheocell.persistence.directory.RunDirectory;
import org.rheocell.persistence.results.ResultFiles;
import org.rheocell.persistence.results.Results;

/** The runs that 0.2.0 stored, opened in this process. {@link StoreIT} takes them through the commands. */
class ReleasedRunsTest {
    private static final Path FORMATS = Path.of("src/test/resources/formats");

    @TempDir
    Path folder;

    private Path copy(String name) throws IOException {
        Program.copy(FORMATS.resolve(name), folder.resolve(name));
        return folder.resolve(name);
    }

    private Replicate restored(String name) throws IOException {
        List<byte[]> states = new ArrayList<>();
        try (RunDirectory directory = RunDirectory.read(copy(name))) {
            directory.journal().read(new ReplicateId(0, 0), 0, entry -> {
                if (entry.event() instanceof TissueEvent.Checkpointed checkpoint) {
                    states.add(checkpoint.state());
                }
            });
            assertThat(states).hasSize(1);
            return directory.plan().procedure(0).restore(states.get(0));
        }
    }

    /** Later versions may add columns at the end. */
    @ParameterizedTest
    @ValueSource(strings = {"run-2-living", "run-2-table", "run-2-from", "run-2-moduli", "run-2-turnover"})
    void givesTheTablesThatItHad(String name) throws IOException {
        Path run = copy(name);
        List<String> tables = List.of("replicates.csv", "ensemble.csv", "moduli.csv", "comparison.csv");
        for (String table : tables) {
            Files.deleteIfExists(run.resolve(table));
        }
        try (RunDirectory directory = RunDirectory.resume(run)) {
            assertThat(directory.mend()).isEmpty();
            assertThat(new ResultFiles(Results.maintain(directory)).writeAll(() -> false))
                    .isTrue();
        }
        for (String table : tables) {
            if (Files.exists(FORMATS.resolve(name).resolve(table))) {
                assertThat(Files.readAllLines(run.resolve(table)))
                        .zipSatisfy(
                                Files.readAllLines(FORMATS.resolve(name).resolve(table)),
                                (now, then) -> assertThat(now + ",").startsWith(then + ","));
            }
        }
    }

    @Test
    void derivedFilesAreWrittenAgainAndLitterIsRemoved() throws IOException {
        Path run = copy("run-2-table");
        List<String> tissues = List.of("tissues/p0-r0-s0.json", "tissues/p0-r1-s4.json");
        Files.writeString(run.resolve(tissues.get(0)), "{");
        Files.writeString(
                run.resolve(tissues.get(1)),
                Files.readString(run.resolve(tissues.get(1))).replace('3', '2'));
        Files.writeString(run.resolve("experiment.yaml"), "format: rheocell-exp");
        List<String> litter = List.of(
                ".mending/fresh.db",
                ".run.json.tmp",
                ".failures.csv.tmp",
                "tissues/.p0-r0-s4.json.tmp",
                "inputs/a/.b.tmp");
        List<String> others = List.of(".notes.tmp", "nested/.run.json.tmp");
        for (String name : Stream.concat(litter.stream(), others.stream()).toList()) {
            Files.createDirectories(run.resolve(name).resolveSibling(""));
            Files.writeString(run.resolve(name), "left");
        }
        try (RunDirectory directory = RunDirectory.resume(run)) {
            assertThat(directory.mend()).isEmpty();
            assertThat(litter).allSatisfy(name -> assertThat(run.resolve(name)).doesNotExist());
            Results.maintain(directory);
            directory.beginWriting();
            assertThat(run.resolve("experiment.yaml"))
                    .hasContent(directory.plan().toYaml());
        }
        assertThat(run.resolve(".mending")).doesNotExist();
        assertThat(others).allSatisfy(name -> assertThat(run.resolve(name)).exists());
        assertThat(tissues)
                .allSatisfy(name -> assertThat(run.resolve(name))
                        .hasSameBinaryContentAs(FORMATS.resolve("run-2-table").resolve(name)));
    }

    @Test
    void cellsThatWereGrowingAndDyingStillAre() throws IOException {
        Replicate replicate = restored("run-2-living");
        assertThat(replicate.samples()).isEqualTo(2);
        assertThat(replicate.tissue().traits())
                .anyMatch(cell -> cell.growth() > 0)
                .anyMatch(cell -> cell.growth() < 0)
                .anyMatch(cell -> cell.type() == 1)
                .anyMatch(cell -> cell.mother() >= 0);
        double time = replicate.time();
        replicate.advance(sample -> {});
        assertThat(replicate.time()).isGreaterThan(time);
    }

    /** The number is from 0.2.0. */
    @Test
    void aMinimisationGoesOnToTheSameMinimum() throws IOException {
        Replicate replicate = restored("run-2-minimising");
        assertThat(replicate.forceLeft()).isPresent();
        List<Sample> samples = new ArrayList<>();
        while (!replicate.isFinished()) {
            replicate.advance(samples::add);
        }
        Sample first = samples.get(0);
        assertThat(first.values()[first.columns().indexOf("Q")]).isCloseTo(-0.042052881283994356, within(1e-6));
    }
}
