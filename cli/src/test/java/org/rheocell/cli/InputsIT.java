package org.rheocell.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rheocell.cli.options.Overrides;
import org.rheocell.config.experiment.Experiment;
import org.rheocell.config.experiment.ExperimentReader;
import org.rheocell.config.inputs.DataFile;
import org.rheocell.config.plugin.Plugins;
import org.rheocell.formats.text.Json;
import org.rheocell.persistence.migration.FirstReader;

/** Users' files and other runs as a start, through the real program. */
@Tag("system")
class InputsIT {
    private static final Path INPUTS = Program.ROOT.resolve("formats/src/test/resources/inputs");

    @TempDir
    Path folder;

    private void copy(String... names) throws IOException {
        for (String name : names) {
            Files.copy(INPUTS.resolve(name), folder.resolve(name));
        }
    }

    @Test
    void aRunSaysWhatItTookAndKeepsIt() throws IOException {
        copy("centres-fiji-stack.csv", "strain-engineering.csv", "centres-clean.csv", "strain-clean.csv");
        String rest = "ensemble: {replicates: 1}\noutput: {samples: 4}\n";
        Files.writeString(folder.resolve("a.yaml"), rest + """
                tissue: {file: centres-fiji-stack.csv, frame: 1}
                protocol: [{type: table, file: strain-engineering.csv, strainScale: 0.5}]
                """);
        Files.writeString(
                folder.resolve("b.yaml"),
                rest + "tissue: {file: centres-clean.csv}\nprotocol: [{type: table, file: strain-clean.csv}]");
        assertThat(Program.run(folder, "run", "a.yaml")
                        .expect(0, "frame '1' by the column 'Slice'", "x from 'X'", "strain from 'Shear Strain [-]'")
                        .err())
                .doesNotContain("warning");
        assertThat(Program.run(folder, "run", "b.yaml").expect(0).err()).doesNotContain("warning");
        Program.assertSameResults(folder.resolve("runs/a"), folder.resolve("runs/b"));

        Files.delete(folder.resolve("centres-fiji-stack.csv"));
        Program.run(folder, "resume", "runs/a", "--replicates", "2").expect(0, "frame '1'", "2 of 2");
        Program.run(folder, "resume", "runs/a", "--set", "tissue.frame=2").expect(2, "tissue.frame: 1 there, 2 here");
    }

    @Test
    void aRunOfMisreadFilesKeepsItsOneReading() throws IOException {
        Path run = folder.resolve("run");
        Program.copy(Path.of("src/test/resources/formats/run-1-misread"), run);
        List<Map<String, String>> stored = Program.table(run.resolve("replicates.csv"));
        Program.run(folder, "report", "run").expect(0);
        assertThat(Program.read(run.resolve("report.html"))).contains("probably misread");
        assertThat(Program.run(folder, "export", "run", "--format", "vtk")
                        .expect(0)
                        .out())
                .contains("3 tissues");
        Program.run(folder, "run", "run/experiment.yaml", "--out", "run").expect(2, "Slice");
        Program.run(folder, "resume", "run")
                .expect(
                        0,
                        "centres-fiji-stack.csv: Rheocell 0.1.0 probably misread",
                        "strain-trios.txt: Rheocell 0.1.0 probably misread");
        assertThat(Program.read(run.resolve("run.json"))).contains("rheocell-run/2");
        Program.run(folder, "resume", "run", "--replicates", "4").expect(0, "probably misread");

        List<Map<String, String>> rows = Program.table(run.resolve("replicates.csv"));
        assertThat(stored)
                .allMatch(old -> rows.stream().anyMatch(row -> row.entrySet().containsAll(old.entrySet())));
        // Replicate 1 is all the release's work; 0 was begun by it, and 2 and 3 not.
        for (int k = 0; k < 44; k++) {
            assertThat(rows.get(k))
                    .containsEntry("t", rows.get(11 + k % 11).get("t"))
                    .containsEntry("gamma", rows.get(11 + k % 11).get("gamma"));
        }
        // The minimiser has changed, so the same centres may lead to another local minimum, but not to another box.
        JsonNode theirs = Json.parse("old", Program.read(run.resolve("tissues/p0-r1-s00.json")));
        JsonNode ours = Json.parse("new", Program.read(run.resolve("tissues/p0-r3-s00.json")));
        assertThat(ours.get("box")).isNotNull().isEqualTo(theirs.get("box"));
        assertThat(ours.get("cells")).hasSameSizeAs(theirs.get("cells"));
    }

    @Test
    void anotherReadingOfTheSameFileIsAnotherExperiment() throws IOException {
        copy("strain-trios.txt");
        Path file = Files.writeString(folder.resolve("e.yaml"), "protocol: [{type: table, file: strain-trios.txt}]");
        Experiment then = ExperimentReader.parse(
                "e",
                Program.read(file),
                List.of(),
                true,
                name -> DataFile.read(folder.resolve(name)).readBy(FirstReader::read));
        assertThat(new Overrides().applyTo(file, true, Plugins.NONE).differencesFrom(then))
                .singleElement()
                .asString()
                .contains("protocol.0.file", "read otherwise");
    }

    @Test
    void oneRunGoesOnFromAnother() throws IOException {
        Files.writeString(folder.resolve("pre.yaml"), """
                tissue: {cells: 30}
                geometry: simple
                protocol: [{type: constant, rate: 0.2, strain: 0.4}]
                ensemble: {replicates: 3}
                output: {samples: 2}
                sweep: {model.p0: [3, 3.5]}
                """);
        Files.writeString(folder.resolve("next.yaml"), """
                tissue: {from: runs/pre, fromPoint: 1}
                model: {p0: 3.5}
                geometry: simple
                protocol: [{type: rest, duration: 10, samples: 4, firstSample: 0.01}]
                ensemble: {replicates: 2}
                """);
        Program.run(folder, "run", "pre.yaml").expect(0);
        Program.run(folder, "run", "next.yaml", "--set", "tissue.fromPoint=null")
                .expect(2, "tissue.fromPoint", "1 (model.p0 = 3.5)");
        assertThat(Program.run(folder, "run", "next.yaml")
                        .expect(0, "as it ended in pre, point 1")
                        .err())
                .doesNotContain("warning");
        Files.move(folder.resolve("runs/pre"), folder.resolve("gone"));
        Program.run(folder, "resume", "runs/next", "--replicates", "4")
                .expect(2, "no start for replicate 3", "at most 3");
        Program.run(folder, "resume", "runs/next", "--replicates", "3").expect(0);

        List<Map<String, String>> before = Program.table(folder.resolve("gone/replicates.csv"));
        List<Map<String, String>> after = Program.table(folder.resolve("runs/next/replicates.csv"));
        assertThat(Program.column(after, "t")).startsWith(0, 0.01, 0.1, 1, 10, 0);
        for (int k = 0; k < 3; k++) {
            for (String column : List.of("Q", "energy")) {
                assertThat(Program.column(after, column)[5 * k])
                        .isCloseTo(Program.column(before, column)[9 + 3 * k + 2], within(1e-12));
            }
        }
        Program.run(folder, "run", "runs/next/experiment.yaml", "--out", "again")
                .expect(0);
        Program.assertSameResults(folder.resolve("again"), folder.resolve("runs/next"));
    }

    @Test
    void aStartThatFailedOrIsUnfinishedIsRefused() throws IOException {
        Program.copy(Path.of("src/test/resources/formats/run-1"), folder.resolve("old"));
        Path file = Files.writeString(
                folder.resolve("e.yaml"),
                "tissue: {from: old, fromPoint: 1}\nensemble: {replicates: 1}\nprotocol: [{type: rest, duration: 1}]");
        assertThatThrownBy(() -> new Overrides().applyTo(file, true, Plugins.NONE))
                .hasMessageContainingAll("tissue.from", "not finished");
        Program.run(folder, "resume", "old").expect(3);
        assertThatThrownBy(() -> new Overrides().applyTo(file, true, Plugins.NONE))
                .hasMessageContaining("no start for replicate 0, as it failed in old");
    }

    @Test
    void filesNamedByNumbersAreNoNumbers() {
        Program.run(folder, "run", INPUTS.resolve("numbered/experiment.yaml").toString(), "--out", "run")
                .expect(0);
        assertThat(Program.read(folder.resolve("run/report.html"))).contains("\"categories\":[\"001\",\"002\"]");
    }

    @Test
    void hugeFilesAreRefusedByTheirLimitsUnderASmallHeap() throws IOException {
        try (RandomAccessFile sparse =
                new RandomAccessFile(folder.resolve("big.json").toFile(), "rw")) {
            sparse.setLength(2L << 30);
        }
        Files.writeString(folder.resolve("long.csv"), "x,y\n" + "123.456,654.321\n".repeat(3_000_000));
        Files.writeString(folder.resolve("fat.csv"), "x,y\n" + "123.456,654.321\n".repeat(900_000));
        Map.of("big.json", "limit of 256 MB", "long.csv", "limit of 1000000 rows", "fat.csv", "memory limit")
                .forEach((name, limit) -> new Program(
                                folder, "export RHEOCELL_JAVA_OPTS='-Xms32m -Xmx48m'", "inspect", name)
                        .finish()
                        .expect(2, name, limit));
    }
}
