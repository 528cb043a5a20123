package org.rheocell.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rheocell.actors.LocalRun;
import org.rheocell.analysis.fields.Grid;
import org.rheocell.analysis.meanfield.ModelFile;
import org.rheocell.cli.export.CsvExport;
import org.rheocell.config.ReplicateId;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.engine.Box;
import org.rheocell.formats.text.Json;
import org.rheocell.persistence.TissueEvent;
import org.rheocell.persistence.directory.RunDirectory;
import org.rheocell.persistence.results.ResultFiles;
import org.rheocell.persistence.results.Results;

/** What 0.3.0 stored. A stopped run goes on with this version's steps, so only its stored rows are compared exactly. */
class ThirdReleaseTest {
    private static final Path FORMATS = Path.of("src/test/resources/formats");

    @TempDir
    Path folder;

    private Path copy(String name) throws IOException {
        if (!Files.exists(folder.resolve(name))) {
            Program.copy(FORMATS.resolve(name), folder.resolve(name));
        }
        return folder.resolve(name);
    }

    /** Later versions may add columns at the end. */
    private static void assertHasStoredRows(Path run, String fixture, String table) throws IOException {
        List<String> now = Files.readAllLines(run.resolve(table));
        assertThat(Files.readAllLines(FORMATS.resolve(fixture).resolve(table)))
                .allMatch(row -> now.stream().anyMatch(line -> (line + ",").startsWith(row + ",")));
    }

    /** Returns the rows of all replicates. */
    private List<Map<String, String>> finish(String name, int rows, String... overrides) throws IOException {
        Path run = copy(name);
        Files.delete(run.resolve("replicates.csv"));
        try (RunDirectory directory = RunDirectory.resume(run)) {
            if (overrides.length > 0) {
                directory.amend(List.of(overrides));
            }
            assertThat(directory.mend()).isEmpty();
            Results stored = Results.maintain(directory);
            assertThat(stored.isComplete()).isFalse();
            directory.beginWriting();
            Results results = LocalRun.run(stored, 2, 2, new CompletableFuture<>(), progress -> {});
            assertThat(results.failures()).isEmpty();
            assertThat(new ResultFiles(results).writeAll(() -> false)).isTrue();
        }
        assertHasStoredRows(run, name, "replicates.csv");
        List<Map<String, String>> table = Program.table(run.resolve("replicates.csv"));
        assertThat(table).hasSize(rows);
        for (String column : List.of("t", "gamma", "Q", "sigma", "energy")) {
            assertThat(Arrays.stream(Program.column(table, column))).as(column).allMatch(Double::isFinite);
        }
        return table;
    }

    private static double last(List<Map<String, String>> rows, String column) {
        return Program.column(rows, column)[rows.size() - 1];
    }

    private RunPlan plan(String name) {
        try (RunDirectory directory = RunDirectory.read(folder.resolve(name))) {
            return directory.plan();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"explant", "pure", "wound", "noise", "stretch", "table", "from"})
    void opensWholeAndGivesTheFilesThatItHad(String kind) throws IOException {
        String name = "run-3-" + kind;
        Path run = copy(name);
        List<String> tissues = List.of(run.resolve("tissues").toFile().list());
        for (String tissue : tissues) {
            Files.delete(run.resolve("tissues").resolve(tissue));
        }
        Files.delete(run.resolve("replicates.csv"));
        Files.delete(run.resolve("ensemble.csv"));
        try (RunDirectory directory = RunDirectory.resume(run)) {
            assertThat(directory.mend()).isEmpty();
            assertThat(new ResultFiles(Results.maintain(directory)).writeAll(() -> false))
                    .isTrue();
        }
        assertHasStoredRows(run, name, "replicates.csv");
        assertHasStoredRows(run, name, "ensemble.csv");
        for (String tissue : tissues) {
            assertThat(run.resolve("tissues").resolve(tissue))
                    .hasSameBinaryContentAs(FORMATS.resolve(name + "/tissues/" + tissue));
        }
        Program.export(run, new CsvExport(List.of(), new Grid(2, 3)), folder.resolve("export"));
    }

    /** Its experiment left friction.substrate out, and its third replicate had not begun. */
    @Test
    void anExplantKeepsItsSubstrate() throws IOException {
        List<Map<String, String>> rows = finish("run-3-explant", 33);
        assertThat(plan("run-3-explant").toYaml()).contains("substrate: 0.001\n");
        assertThat(last(rows, "gamma")).isBetween(0.3, 0.55);
    }

    /** It is one of the fluid discs on which the minimiser of 0.3.0 went on to give up. */
    @Test
    void anExplantGoesOnMinimising() throws IOException {
        List<byte[]> states = new ArrayList<>();
        try (RunDirectory directory = RunDirectory.read(copy("run-3-minimising"))) {
            directory
                    .journal()
                    .read(
                            new ReplicateId(0, 0),
                            0,
                            entry -> states.add(((TissueEvent.Checkpointed) entry.event()).state()));
            assertThat(directory.plan().procedure(0).restore(states.get(0)).forceLeft())
                    .isPresent();
        }
        List<Map<String, String>> rows = finish("run-3-minimising", 3);
        assertThat(last(rows, "cells")).isEqualTo(200);
        assertThat(last(rows, "Q")).isCloseTo(0, within(0.1));
    }

    /** Its experiment left tissue.boxStrain out. */
    @Test
    void pureShearKeepsItsSquareBoxAlsoForANewReplicate() throws IOException {
        List<Map<String, String>> rows = finish("run-3-pure", 33, "ensemble.replicates=3");
        Box box = plan("run-3-pure").setup(0).start().tissues().apply(2).box();
        assertThat(box).isEqualTo(Box.strained(100, 0));
        assertThat(last(rows, "gamma")).isCloseTo(2, within(1e-9));
        assertThat(last(rows, "sigma")).isBetween(1.0, 6.0);
    }

    @Test
    void aCutAndAHoleStay() throws IOException {
        List<Map<String, String>> rows = finish("run-3-wound", 13);
        assertThat(last(rows, "cells")).isEqualTo(37);
        assertThat(last(rows, "hole_area")).isCloseTo(2.05, within(0.2));
    }

    @Test
    void noiseTurnoverAndTheListOfT1sGoOn() throws IOException {
        List<Map<String, String>> rows = finish("run-3-noise", 13);
        assertThat(last(rows, "sigma")).isBetween(0.0, 3.0);
        Program.export(folder.resolve("run-3-noise"), new CsvExport(List.of(), new Grid(2, 3)), folder.resolve("all"));
        assertThat(Program.table(folder.resolve("all/events.csv")))
                .hasSizeGreaterThan(50)
                .hasSize((int) (last(rows, "t1_count") + last(rows, "divisions") + last(rows, "deaths")));
    }

    /** A table along another axis than x, and the ends of another run. */
    @ParameterizedTest
    @CsvSource({"run-3-table, 3, 12, 0.15", "run-3-from, 2, 6, 0"})
    void storedInputsServeANewReplicate(String name, int replicates, int count, double strain) throws IOException {
        List<Map<String, String>> rows = finish(name, count, "ensemble.replicates=" + replicates);
        assertThat(last(rows, "gamma")).isCloseTo(strain, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(strings = {"paper", "memory"})
    void aModelOpensWhole(String form) {
        Path file = FORMATS.resolve("models-3/" + form + ".json");
        ModelFile model = ModelFile.read(file);
        assertThat(model.form().name()).isEqualTo(form);
        assertThat(model.model().value("G0"))
                .isEqualTo(Json.parse(form, Program.read(file)).at("/G0/value").asDouble());
    }
}
