package org.rheocell.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assumptions.assumeThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rheocell.config.ReplicateId;
import org.rheocell.config.inputs.DataFile;
import org.rheocell.formats.text.Json;
import org.rheocell.persistence.directory.RunDirectory;
import org.rheocell.persistence.results.Results;

/** Stored runs: those of each released format, and damaged ones. */
class StoreIT {
    private static final Path FIXTURE =
            Path.of("src/test/resources/formats/run-1").toAbsolutePath();

    @TempDir
    Path folder;

    private Path run;

    @BeforeEach
    void copyFixture() throws IOException {
        run = folder.resolve("run");
        Program.copy(FIXTURE, run);
    }

    private void sql(String statement) throws SQLException {
        try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + run.resolve("journal.db"));
                Statement update = connection.createStatement()) {
            update.execute(statement);
        }
    }

    /**
     * Between them the fixtures hold every kind of event, and tissues that were stopped in mid-run with every kind of
     * state.
     */
    @ParameterizedTest
    @CsvSource({"run-1, 3", "run-1-rheometer, 0", "run-1-moduli, 0", "run-1-misread, 0"})
    @Tag("system")
    void releasedFormatOpensWholeAndResumes(String name, int code) throws IOException {
        Path copy = folder.resolve(name);
        Program.copy(FIXTURE.resolveSibling(name), copy);
        List<String> stored = Files.readAllLines(copy.resolve("replicates.csv"));
        Files.delete(copy.resolve("replicates.csv"));
        Path means = copy.resolve(name.endsWith("moduli") ? "moduli.csv" : "ensemble.csv");
        String header = Files.readAllLines(means).get(0);
        Files.delete(means);
        boolean stopped = Program.run(folder, "status", name).expect(0).out().contains("stopped");
        Program.run(folder, "resume", name).expect(code, "Finished");
        // Later versions may add columns at the end.
        List<String> now = Files.readAllLines(copy.resolve("replicates.csv"));
        assertThat(Files.readAllLines(means).get(0)).startsWith(header);
        assertThat(now.size() > stored.size()).isEqualTo(stopped);
        assertThat(stored).allMatch(row -> now.stream().anyMatch(line -> (line + ",").startsWith(row + ",")));
    }

    /** It was stopped with turnover, types, propulsion, noise and a plug-in's state all under way. */
    @Test
    void aLivingRunOfTheSecondFormatOpensWholeAndResumes() throws IOException {
        Path copy = folder.resolve("living");
        Program.copy(FIXTURE.resolveSibling("run-2"), copy);
        List<String> stored = Files.readAllLines(copy.resolve("replicates.csv"));
        Files.delete(copy.resolve("replicates.csv"));
        Program.run(folder, "resume", "living", "--plugin", "living/plugins/509552c09731/Pulses.java")
                .expect(0, "Finished: 2 of 2");
        List<String> now = Files.readAllLines(copy.resolve("replicates.csv"));
        assertThat(now).hasSize(19);
        assertThat(stored).allMatch(row -> now.stream().anyMatch(line -> (line + ",").startsWith(row + ",")));
    }

    /** A stopped one goes on with this version's physics, so only the rows that it had are compared. */
    @ParameterizedTest
    @CsvSource({
        "run-2-living, 26",
        "run-2-minimising, 3",
        "run-2-table, 10",
        "run-2-from, 6",
        "run-2-moduli, 4",
        "run-2-turnover, 14"
    })
    @Tag("system")
    void aRunOfTheSecondReleaseIsReportedResumedAndExported(String name, int rows) throws IOException {
        Path copy = folder.resolve(name);
        Program.copy(FIXTURE.resolveSibling(name), copy);
        Path table = copy.resolve("replicates.csv");
        List<String> stored = Files.exists(table) ? Files.readAllLines(table) : List.of();
        Files.deleteIfExists(table);
        Program.run(folder, "report", name).expect(0);
        assertThat(copy.resolve("report.html")).isNotEmptyFile();
        assertThat(Program.run(folder, "resume", name).expect(0, "Finished").err())
                .doesNotContain("mended");
        List<String> now = Files.readAllLines(table);
        assertThat(now).hasSize(1 + rows);
        assertThat(stored).allMatch(row -> now.stream().anyMatch(line -> (line + ",").startsWith(row + ",")));
        Program.run(folder, "export", name, "--format", "vtk").expect(0);
        assertThat(copy.resolve("export/p0-r0.pvd")).isNotEmptyFile();
    }

    @Test
    @Tag("system")
    void aCalibrationOfTheThirdReleaseIsFinished() throws IOException {
        Path copy = folder.resolve("begun");
        Program.copy(FIXTURE.resolveSibling("calibration-1"), copy);
        List<String> stored = Files.readAllLines(copy.resolve("round-1/replicates.csv"));
        Program.run(folder, "calibrate", "begun/source.yaml", "--vary=activity.anisotropicTension=-1:1", "--out=begun")
                .expect(0, "resuming at");
        List<String> now = Files.readAllLines(copy.resolve("round-1/replicates.csv"));
        assertThat(stored).allMatch(row -> now.stream().anyMatch(line -> (line + ",").startsWith(row + ",")));
        assertThat(Program.column(Program.table(copy.resolve("calibration.csv")), "value")[0])
                .isBetween(-1.0, 1.0);
    }

    /** Its strain of 30 was meant as percent, and squeezes the box flat. */
    @Test
    @Tag("system")
    void aStretchThatANewExperimentMayNotHaveGoesOn() throws IOException {
        Program.copy(FIXTURE.resolveSibling("run-3-stretch"), folder.resolve("stretch"));
        Program.run(folder, "status", "stretch").expect(0);
        Program.run(folder, "resume", "stretch").expect(3, "resuming at", "thinner than one cell");
    }

    @Test
    void whatTheFirstReleaseDidNotTrackStaysEmpty() throws IOException {
        Program.run(folder, "resume", "run").expect(3, "Finished");
        List<String> lines = Files.readAllLines(run.resolve("replicates.csv"));
        List<String> header = List.of(lines.get(0).split(","));
        List<String[]> begun = lines.stream()
                .filter(line -> line.matches("[0-3],.*"))
                .map(line -> line.split(",", -1))
                .toList();
        assertThat(begun).isNotEmpty().allSatisfy(row -> {
            assertThat(row[header.indexOf("msd")]).isEmpty();
            assertThat(row[header.indexOf("new_contacts")]).isEmpty();
            assertThat(row[header.indexOf("divisions")]).isEqualTo("0");
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"truncated", "emptied", "garbage", "payloads", "row"})
    @Tag("system")
    void damageIsNamedKeptAndMended(String kind) throws Exception {
        Path journal = run.resolve("journal.db");
        byte[] bytes = Files.readAllBytes(journal);
        switch (kind) {
            case "truncated" -> Files.write(journal, Arrays.copyOf(bytes, bytes.length / 2));
            case "emptied" -> Files.write(journal, new byte[0]);
            case "garbage" -> Files.writeString(journal, "no database ".repeat(500));
            case "payloads" -> sql("UPDATE event_journal SET event_payload = zeroblob(length(event_payload))");
            default -> sql("DELETE FROM event_journal WHERE event_ser_manifest = 'sampled/1'");
        }
        byte[] damaged = Files.readAllBytes(journal);
        Program.run(folder, "status", "run").expect(1, "is damaged", "rheocell resume run");
        assertThat(journal).hasBinaryContent(damaged);
        Program.run(folder, "resume", "run").expect(3, "has been mended", "from its start", "Finished");
        assertThat(run.resolve("before-mending-1/journal.db")).hasBinaryContent(damaged);
        assertThat(run.resolve("before-mending-1/replicates.csv"))
                .hasSameBinaryContentAs(FIXTURE.resolve("replicates.csv"));
    }

    @Test
    @Tag("system")
    void noCommandReadsAForeignSampleAndResumePutsItBack() throws IOException {
        Path copy = folder.resolve("flipped");
        Program.copy(FIXTURE.resolveSibling("run-2-turnover"), copy);
        List<String> stored = Files.readAllLines(copy.resolve("replicates.csv"));
        byte[] bytes = Files.readAllBytes(copy.resolve("journal.db"));
        bytes[63602] ^= 1;
        Files.write(copy.resolve("journal.db"), bytes);
        Files.writeString(
                folder.resolve("next.yaml"),
                "tissue: {from: flipped}\nensemble: {replicates: 2}\nprotocol: [{type: rest, duration: 1}]\n");
        for (String command : List.of(
                "status flipped",
                "report flipped",
                "export flipped --format vtk",
                "fit flipped",
                "merge flipped --out merged",
                "run next.yaml")) {
            Program.Outcome outcome = Program.run(folder, command.split(" "));
            assertThat(outcome.code()).as(command).isNotZero();
            assertThat(outcome.err()).as(command).contains("is damaged", "rheocell resume");
        }
        Program.run(folder, "resume", "flipped").expect(0, "has been mended", "No stored work was found to be lost");
        assertThat(Files.readAllLines(copy.resolve("replicates.csv")))
                .zipSatisfy(stored, (now, then) -> assertThat(now + ",").startsWith(then + ","));
    }

    @Test
    void aDamagedManifestIsNamedAndNeverOverwritten() throws IOException {
        Files.writeString(
                run.resolve("run.json"), Program.read(run.resolve("run.json")).replace("kA: 10", "kA: 11"));
        Program.run(folder, "resume", "run").expect(1, "is damaged", "rheocell run run/experiment.yaml --out");
        assertThat(run.resolve("journal.db")).hasSameBinaryContentAs(FIXTURE.resolve("journal.db"));
        assertThat(run.resolve("replicates.csv")).hasSameBinaryContentAs(FIXTURE.resolve("replicates.csv"));
    }

    /** Both would take hours, so they are stopped once every tissue has gone on. */
    @ParameterizedTest
    @CsvSource({"damaged-full-disk, 3, true", "damaged-returning-writer, 1, false"})
    @Tag("system")
    void runsThatTheFirstReleaseLeftUnusableGoOn(String name, int replicates, boolean mended) throws Exception {
        Path copy = folder.resolve(name);
        Program.copy(FIXTURE.resolveSibling(name), copy);
        Map<ReplicateId, double[][]> stored = new HashMap<>();
        try (RunDirectory directory = RunDirectory.read(copy)) {
            directory
                    .plan()
                    .replicates()
                    .forEach(id -> stored.put(id, Results.read(directory).rows(id)));
        }
        int beyond =
                stored.values().stream().mapToInt(rows -> rows.length).max().orElseThrow() + 1;
        Program resumed = new Program(folder, "", "resume", name, "--threads", "3");
        resumed.await(() -> Files.exists(copy.resolve("ensemble.csv"))
                && Program.table(copy.resolve("ensemble.csv")).stream()
                                .filter(row -> row.get("n").equals("" + replicates))
                                .count()
                        >= beyond);
        resumed.signal("TERM");
        assertThat(resumed.finish().expect(75).err().contains("p0-r1 from sample 2"))
                .isEqualTo(mended);
        try (RunDirectory directory = RunDirectory.resume(copy)) {
            assertThat(directory.mend()).isEmpty();
            stored.forEach((id, before) -> {
                double[][] now = Results.read(directory).rows(id);
                int kept = mended ? 2 : before.length;
                assertThat(now.length).isGreaterThanOrEqualTo(beyond);
                assertThat(Arrays.deepEquals(Arrays.copyOf(now, kept), Arrays.copyOf(before, kept)))
                        .isTrue();
            });
        }
    }

    /** Root may write anywhere, unless it gives up that right. */
    @Test
    @Tag("system")
    void aKilledRunIsReadInAReadOnlyDirectory() throws IOException {
        Path copy = folder.resolve("killed");
        Program.copy(FIXTURE.resolveSibling("damaged-returning-writer"), copy);
        String prelude =
                "chmod -R a-w killed; [ $(id -u) != 0 ] || exec setpriv --bounding-set -dac_override \"$0\" \"$@\"";
        Program.Outcome status = new Program(folder, prelude, "status", "killed", "--json").finish();
        assertThat(copy.toFile().setWritable(true)).isTrue();
        assertThat(status.expect(0).json().at("/points/0/t").asDouble()).isEqualTo(70);
        assertThat(copy.resolve("journal.db-shm")).doesNotExist();
    }

    /** In a mount namespace of its own, the run is read-only, and no place for temporary files allows programs. */
    @Test
    @Tag("system")
    void aReadOnlyRunIsReadWhereTemporaryDirectoriesAreNoexec() throws Exception {
        assumeThat(new ProcessBuilder("sh", "-c", "unshare -rm true").start().waitFor())
                .isZero();
        Program.copy(FIXTURE.resolveSibling("damaged-returning-writer"), folder.resolve("killed"));
        String prelude = """
                mkdir -p tmp home allowed
                export RHEOCELL_JAVA_OPTS="$RHEOCELL_JAVA_OPTS -Djava.io.tmpdir=$PWD/tmp" HOME=$PWD/home
                unset XDG_RUNTIME_DIR TMPDIR
                exec unshare -rm sh -ec '
                  mount --bind killed killed
                  mount -o remount,bind,ro killed
                  for place in tmp %s; do mount -t tmpfs -o noexec none $place; done
                  %s exec "$0" "$@"' "$0" "$@"
                """;
        String all = "home /var/tmp /dev/shm";
        for (String setting : List.of(prelude.formatted("", ""), prelude.formatted(all, "TMPDIR=allowed"))) {
            Program.Outcome status = new Program(folder, setting, "status", "killed", "--json").finish();
            assertThat(status.expect(0).json().at("/points/0/t").asDouble()).isEqualTo(70);
        }
        assertThat(folder.resolve("allowed")).isEmptyDirectory();
        Program.Outcome refused = new Program(folder, prelude.formatted(all, ""), "status", "killed").finish();
        assertThat(refused.expect(2, "tmp: programs may not run from it (noexec)", "Read-only", "TMPDIR")
                        .err())
                .doesNotContain("space");
    }

    @Test
    @Tag("system")
    void newerFormatsAreRefusedByName() throws Exception {
        sql("UPDATE event_journal SET event_ser_manifest = 'checkpoint/7' WHERE event_ser_manifest = 'checkpoint/1'");
        Program.run(folder, "resume", "run").expect(2, "checkpoint/7", "newer");
        sql("PRAGMA user_version = 9");
        Program.run(folder, "resume", "run").expect(2, "journal/9", "newer", "rheocell resume run --mend");
        Program.run(folder, "resume", "run", "--mend").expect(3, "has been mended", "Finished");
        Files.writeString(run.resolve("run.json"), "{\"format\": \"rheocell-run/8\"}");
        Program.run(folder, "status", "run").expect(2, "rheocell-run/8", "newer");
    }

    private void relabel(String version, String extraKey) throws IOException {
        ObjectNode manifest = (ObjectNode) Json.parse("run.json", Program.read(run.resolve("run.json")));
        ObjectNode plan = manifest.withObjectProperty("plan");
        plan.put("experiment", plan.get("experiment").asText() + extraKey)
                .putArray("versions")
                .add(version);
        manifest.put("checksum", DataFile.digest(plan.toString().getBytes(StandardCharsets.UTF_8)));
        Files.writeString(run.resolve("run.json"), manifest.toString());
    }

    @Test
    @Tag("system")
    void everyVersionThatComputedIsRecorded() throws IOException {
        relabel("0.0.9", "");
        Program.run(folder, "resume", "run").expect(3, "mixes the work of Rheocell 0.0.9 and");
        assertThat(Program.read(run.resolve("experiment.yaml"))).contains("version: \"0.0.9 and ");
        relabel("0.0.9", "");
        assertThat(Program.run(folder, "resume", "run").expect(3).err()).doesNotContain("mixes");
        assertThat(Program.read(run.resolve("experiment.yaml"))).contains("version: \"0.0.9\"");
        relabel("99.0", "division: 1\n");
        Program.run(folder, "status", "run").expect(2, "division", "Rheocell 99.0", "upgrade");
    }

    @Test
    void editedExperimentIsNoticed() throws IOException {
        Files.writeString(
                run.resolve("experiment.yaml"),
                Program.read(run.resolve("experiment.yaml")).replace("kA: 10", "kA: 11"));
        Program.run(folder, "resume", "run").expect(2, "was edited", "model.kA");
    }
}
