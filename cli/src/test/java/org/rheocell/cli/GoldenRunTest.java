package org.rheocell.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rheocell.actors.LocalRun;
import org.rheocell.config.experiment.Experiment;
import org.rheocell.config.experiment.ExperimentReader;
import org.rheocell.config.inputs.DataFile;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.config.plan.Study;
import org.rheocell.persistence.directory.RunDirectory;
import org.rheocell.persistence.results.ResultFiles;
import org.rheocell.persistence.results.Results;

/** Holds the tables of small runs to the bit. After a change that is meant to move them, run it with -Dgolden.renew. */
class GoldenRunTest {
    private static final Path GOLDEN = Path.of("src/test/resources/golden");

    @ParameterizedTest
    @ValueSource(strings = {"pure", "simple", "explant", "wound", "channel", "quasistatic", "moduli"})
    void givesTheStoredTables(String name, @TempDir Path run) throws IOException {
        Experiment experiment = ExperimentReader.parse(
                name,
                Files.readString(GOLDEN.resolve(name + ".yaml")),
                List.of(),
                false,
                file -> DataFile.read(Path.of(file)));
        RunPlan plan = name.equals("moduli")
                ? new RunPlan(experiment, new Study.Spectrum(List.of(0.01, 1.0)))
                : new RunPlan(experiment);
        try (RunDirectory directory = RunDirectory.start(run, plan)) {
            directory.beginWriting();
            new ResultFiles(LocalRun.run(Results.maintain(directory), 1, 1, new CompletableFuture<>(), progress -> {}))
                    .writeAll(() -> false);
        }
        StringBuilder tables = new StringBuilder();
        try (Stream<Path> files = Files.list(run)) {
            for (Path table : files.filter(file -> file.toString().endsWith(".csv"))
                    .sorted()
                    .toList()) {
                tables.append("# ").append(table.getFileName()).append('\n').append(Files.readString(table));
            }
        }
        Path stored = GOLDEN.resolve(name + ".txt");
        if (System.getProperty("golden.renew") != null) {
            Files.writeString(stored, tables);
        }
        assertThat(tables.toString().lines()).containsExactlyElementsOf(Files.readAllLines(stored));
    }
}
