package org.rheocell.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rheocell.formats.text.Json;
import org.rheocell.formats.tissue.TissueFiles;

/** What a run writes, and how it stops and goes on. */
@Tag("system")
class RunIT {
    private static final String EXPERIMENT = """
            tissue: {cells: 150, boxStrain: -0.5}
            protocol:
              - {type: constant, rate: 0.1, strain: 1}
              - {type: rest, duration: 1, samples: 2}
            ensemble: {replicates: 4}
            integrator: {accuracy: 2}
            output: {samples: 20, tissues: 20}
            sweep: {activity.crawl: [0, 0.5]}
            """;

    @TempDir
    static Path folder;

    private static Path reference;
    private static Program.Outcome first;

    @BeforeAll
    static void runUndisturbed() throws IOException {
        Files.writeString(folder.resolve("shear.yaml"), EXPERIMENT);
        first = Program.run(folder, "run", "shear.yaml", "--threads", "1", "--log-format", "json")
                .expect(0);
        reference = folder.resolve("runs/shear");
    }

    private static Program start(String out, String... more) {
        return new Program(
                folder,
                "",
                Stream.concat(Stream.of("run", "shear.yaml", "--out", out), Stream.of(more))
                        .toArray(String[]::new));
    }

    private static boolean hasSamples(String out) {
        Path file = folder.resolve(out).resolve("ensemble.csv");
        return Files.exists(file) && Program.read(file).lines().count() > 1;
    }

    @Test
    void filesHaveTheFixedColumnsAndTheRightMeans() {
        assertThat(Program.read(reference.resolve("ensemble.csv")))
                .startsWith("point,activity.crawl,t,gamma,rate,n,Q_mean,Q_sem,R_mean,R_sem,sigma_mean,sigma_sem,"
                        + "psi6_mean,psi6_sem,shape_index_mean,shape_index_sem,cells_mean,cells_sem,new_contacts_mean,new_contacts_sem,msd_mean,msd_sem,"
                        + "sigma_iso_mean,sigma_iso_sem,area_mean,area_sem,strain_x_mean,strain_x_sem,strain_y_mean,strain_y_sem,"
                        + "hole_area_mean,hole_area_sem,cut_length_mean,cut_length_sem,")
                .contains(",modulus_mean,modulus_sem\n0,0,0,0,0.1,4,");
        assertThat(Program.read(reference.resolve("replicates.csv")))
                .startsWith(
                        "point,activity.crawl,replicate,t,gamma,rate,Q,R,sigma,sigma_elastic,sigma_viscous,sigma_active,Q_xy,energy,t1_count");
        List<Map<String, String>> rows = Program.table(reference.resolve("replicates.csv"));
        assertThat(rows).hasSize(8 * 23);
        double[] q = Program.column(
                rows.stream()
                        .filter(row ->
                                row.get("point").equals("1") && row.get("t").equals("11"))
                        .toList(),
                "Q");
        double mean = Arrays.stream(q).sum() / 4;
        List<Map<String, String>> means = Program.table(reference.resolve("ensemble.csv"));
        assertThat(Program.column(means, "Q_mean")[45]).isCloseTo(mean, within(1e-15));
        assertThat(Program.column(means, "Q_sem")[45])
                .isCloseTo(
                        Math.sqrt(Arrays.stream(q)
                                        .map(x -> (x - mean) * (x - mean))
                                        .sum()
                                / 12),
                        within(1e-15));
        assertThat(first.out()).contains("sigma", "runs/shear/ensemble.csv");
        assertThat(first.err().lines())
                .isNotEmpty()
                .allMatch(line -> Json.parse("log", line).has("message"));
    }

    @Test
    void inspectionOfASavedTissueIsItsSample() {
        JsonNode state = Program.run(
                        folder,
                        "inspect",
                        "runs/shear/tissues/p1-r3-s20.json",
                        "--rate",
                        "0.1",
                        "--set",
                        "activity.crawl=0.5",
                        "--velocities")
                .expect(0)
                .json();
        assertThat(state.get("sigma").asDouble())
                .isCloseTo(
                        Program.column(Program.table(reference.resolve("replicates.csv")), "sigma")[7 * 23 + 20],
                        within(1e-4));
        assertThat(state.get("velocities")).hasSize(300);
    }

    @Test
    void signalsAndTheClockStopItAndItGoesOnElsewhereToTheSameBytes() throws Exception {
        Program live = start("it's stopped", "--threads", "1");
        // On a busy disk the table is refreshed seldom.
        live.await(() -> hasSamples("it's stopped") || live.log().contains("(n = "));
        live.signal("STOP");
        start("it's stopped").finish().expect(2, "in use");
        assertThat(Program.run(folder, "status", "it's stopped", "--json")
                        .expect(0)
                        .json()
                        .get("state")
                        .asText())
                .isEqualTo("running");
        live.signal("TERM");
        live.signal("CONT");
        live.finish().expect(75, "rheocell resume 'it'\\''s stopped'");
        JsonNode status = Program.run(folder, "status", "it's stopped", "--json")
                .expect(0)
                .json();
        assertThat(status.get("state").asText()).isEqualTo("stopped");
        assertThat(status.get("fraction").asDouble()).isStrictlyBetween(0.0, 1.0);

        start("it's stopped", "--max-time", "1s", "--set", "checkpoint.seconds=0.1")
                .finish()
                .expect(75);
        Path moved = Files.move(folder.resolve("it's stopped"), folder.resolve("moved #1 ?%20"));
        new Program(
                        moved,
                        "export RHEOCELL_JAVA_OPTS='-Duser.language=tr -Duser.country=TR'",
                        "resume",
                        ".",
                        "--threads",
                        "3")
                .finish()
                .expect(0);
        Program.assertSameResults(moved, reference);
    }

    @Test
    void grownEnsembleEqualsOneThatWasLargeFromTheStart() {
        start("grown", "--set", "ensemble.replicates=1").finish().expect(0);
        start("grown", "--set", "model.p0=3.2")
                .finish()
                .expect(2, "model.p0: 3 there, 3.2 here", "ensemble.replicates: 1 there, 4 here");
        Program.run(folder, "resume", "grown", "--replicates", "4").expect(0);
        Program.assertSameResults(folder.resolve("grown"), reference);
        Program.run(folder, "resume", "grown", "--replicates", "2").expect(2, "can only grow");
    }

    @Test
    void fullDiskStopsItAndItResumes() throws Exception {
        // A limit on file size makes writes fail as a full disk does, and needs no privilege. It counts 512 bytes.
        Program.Outcome full = new Program(folder, "ulimit -f 2600", "run", "shear.yaml", "--out", "full").finish();
        full.expect(75, "cannot write full/journal.db", "same command continues");
        Path obstacle = Files.createDirectories(folder.resolve("full/.ensemble.csv.tmp/obstacle"));
        // A table that cannot be replaced, as one that is open in Excel, stops no tissue and no other file.
        start("full").finish().expect(75, "the run goes on", "cannot write full/ensemble.csv");
        assertThat(folder.resolve("full/replicates.csv")).hasSameBinaryContentAs(reference.resolve("replicates.csv"));
        Files.delete(obstacle);
        Files.delete(obstacle.getParent());
        start("full").finish().expect(0);
        Program.assertSameResults(folder.resolve("full"), reference);
    }

    @Test
    void failedTissuesFailAlone() throws IOException {
        Files.writeString(folder.resolve("thin.yaml"), """
                tissue: {cells: 25, boxStrain: 0}
                protocol: [{type: constant, rate: 0.2, strain: 1}]
                ensemble: {replicates: 2}
                output: {samples: 10}
                sweep: {protocol.0.strain: [3, 0.5]}
                """);
        Program.run(folder, "run", "thin.yaml").expect(3, "p0-r1 failed at t = 8.0", "boxStrain", "may be biased");
        Path run = folder.resolve("runs/thin");
        assertThat(Program.table(run.resolve("ensemble.csv"))).hasSize(6 + 11);
        assertThat(Program.read(run.resolve("failures.csv")).lines()).hasSize(3);
        assertThat(TissueFiles.fromJson("saved", Files.readAllBytes(run.resolve("tissues/p0-r1-failed.json")))
                        .cellCount())
                .isEqualTo(25);
        assertThat(Program.run(folder, "status", "runs/thin", "--json").json().get("failures"))
                .hasSize(2);
    }

    @Test
    void killsAtRandomMomentsChangeNoByte() throws Exception {
        Process script = new ProcessBuilder(
                        "bash", Program.ROOT.resolve("scripts/kill-test").toString(), "3")
                .redirectErrorStream(true)
                .start();
        assertThat(new String(script.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .contains("3 kills in");
        assertThat(script.waitFor()).isZero();
    }

    @Test
    @Tag("system")
    void flightRecorderKeepsItsFile() throws IOException {
        Files.writeString(
                folder.resolve("short.yaml"),
                "{tissue: {cells: 20}, protocol: [{type: rest, duration: 1}], ensemble: {replicates: 1}}");
        new Program(folder, "RHEOCELL_JAVA_OPTS=-XX:StartFlightRecording=filename=run.jfr", "run", "short.yaml")
                .finish()
                .expect(0);
        assertThat(RecordingFile.readAllEvents(folder.resolve("run.jfr"))).isNotEmpty();
    }
}
