package org.rheocell.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rheocell.persistence.cluster.Database;
import org.rheocell.persistence.cluster.LeaseTable;

/** Real processes on loopback, with mutual TLS and a real PostgreSQL. Each run must end with a local run's bytes. */
@Tag("system")
class ClusterIT {
    private static final String PASSWORD = "export PGPASSWORD=" + Postgres.PASSWORD;

    @TempDir
    static Path folder;

    private static Postgres postgres;
    private static final List<Program> STARTED = new ArrayList<>();
    private static Program worker;

    @BeforeAll
    static void startDatabaseAndOneWorker(@TempDir Path data) throws Exception {
        postgres = new Postgres(data);
        for (String name : List.of("ours", "theirs")) {
            String script =
                    Program.ROOT.resolve("examples/cluster/make-certificates").toString();
            assertThat(new ProcessBuilder(script, name)
                            .directory(folder.toFile())
                            .inheritIO()
                            .start()
                            .waitFor())
                    .isZero();
        }
        Files.writeString(folder.resolve("e.yaml"), """
                tissue: {cells: 200, boxStrain: -1}
                protocol: [{type: constant, rate: 0.1, strain: 2}]
                ensemble: {replicates: 16}
                output: {events: true}
                checkpoint: {seconds: 0.2}
                sweep: {activity.crawl: [0, 0.5]}
                """);
        worker = node("ours");
        Program.run(folder, "run", "e.yaml", "--out", "local").expect(0);
    }

    @AfterAll
    static void stopEverything() throws Exception {
        STARTED.forEach(Program::kill);
        postgres.close();
    }

    private static Program start(String certificates, String... command) {
        Stream<String> cluster = Stream.of("--cluster", postgres.url(), "--tls", certificates);
        STARTED.add(new Program(
                folder, PASSWORD, Stream.concat(Stream.of(command), cluster).toArray(String[]::new)));
        return STARTED.get(STARTED.size() - 1);
    }

    private static Program node(String certificates) {
        return start(certificates, "node", "--threads", "1");
    }

    /** Returns once some of its work is stored. */
    private static Program coordinator(String out) throws Exception {
        Program run = start("ours", "run", "e.yaml", "--out", out);
        run.await(() -> Files.exists(folder.resolve(out).resolve("tissues")));
        return run;
    }

    private static String finish(Program run, String out) {
        String log = run.finish().expect(0).err();
        Program.assertSameResults(folder.resolve(out), folder.resolve("local"));
        assertThat(log).doesNotContain(Postgres.PASSWORD);
        return log;
    }

    @Test
    void workerJoinsLateAndAnotherIsKilledWhileAnImpostorIsKeptOut() throws Exception {
        Program run = coordinator("killed");
        // Frozen, the first worker cannot finish before the second is there.
        worker.signal("STOP");
        Program first = worker;
        worker = node("ours");
        worker.await(() -> worker.log().contains("Joined"));
        first.kill();
        // It trusts our authority, so only our nodes' check of its certificate keeps it out.
        Files.copy(folder.resolve("ours/ca.crt"), folder.resolve("theirs/ca.crt"), StandardCopyOption.REPLACE_EXISTING);
        Program impostor = start("theirs", "node", "--threads", "7");
        assertThat(Program.run(folder, "status", "killed").out())
                .contains("Nodes: ", "worker, 1 threads", "coordinator");
        assertThat(finish(run, "killed")).contains("unreachable").doesNotContain("7 threads");
        impostor.await(() -> impostor.log().contains("wrong certificate"));
        impostor.kill();
        assertThat(impostor.log()).doesNotContain("Joined");
    }

    @Test
    @Tag("long")
    void rimsHolesAndSwitchesGiveTheLocalBytesThoughTheCoordinatorIsKilled() throws Exception {
        Files.copy(RimRunsTest.EXPERIMENT, folder.resolve("rims.yaml"));
        Program.run(folder, "run", "rims.yaml", "--out", "rims-local").expect(0);
        Program killed = start("ours", "run", "rims.yaml", "--out", "rims");
        killed.await(() -> Files.exists(folder.resolve("rims/tissues")));
        killed.kill();
        start("ours", "run", "rims.yaml", "--out", "rims").finish().expect(0, "resuming");
        Program.assertSameResults(folder.resolve("rims"), folder.resolve("rims-local"));
    }

    @Test
    void coordinatorIsKilledAndThenTheDatabaseRestarts() throws Exception {
        coordinator("again").kill();
        long before = Files.size(folder.resolve("again/run.log"));
        Program run = start("ours", "run", "e.yaml", "--out", "again");
        run.await(() -> Files.size(folder.resolve("again/run.log")) > before
                && run.log().contains("Nodes"));
        postgres.control("stop");
        run.await(() -> run.log().contains("does not answer"));
        postgres.control("start");
        // A node that loses its lease meanwhile recovers by joining anew.
        assertThat(finish(run, "again")).contains("resuming").containsAnyOf("answers again", "joins again");
    }

    @Test
    @Tag("long")
    void workerIsPausedPastTheFailureDetectorAndContinued() throws Exception {
        Program sleeper = node("ours");
        sleeper.await(() -> sleeper.log().contains("Nodes"));
        Program run = coordinator("paused");
        sleeper.signal("STOP");
        String address = sleeper.log().replaceFirst("(?s).*Joined the cluster as (\\S+).*", "$1");
        String lost = address + " (worker, 1 threads, unreachable)";
        run.await(() -> run.log().contains(lost));
        // It has been given up once it is no longer named as unreachable, which a frozen process cannot cure.
        run.await(() -> !run.log().replaceAll("(?s).*Nodes", "").contains(lost));
        sleeper.signal("CONT");
        finish(run, "paused");
        sleeper.await(() -> sleeper.log().matches("(?s).*joins again.*Joined.*"));
        sleeper.signal("TERM");
        sleeper.finish().expect(0, "Left the cluster");
    }

    @Test
    @Tag("long")
    void runGoesBackAndForthBetweenClusterAndLocalOnSignals() throws Exception {
        for (int round = 0; round < 2; round++) {
            Program run = start("ours", "run", "e.yaml", "--out", "switched");
            stopOnceItHasGained(run, "switched");
            // It has left in order, and so was never missed.
            worker.await(() -> !worker.log().replaceAll("(?s).*Nodes", "").contains("coordinator"));
            assertThat(worker.log().lines().filter(line -> line.contains("coordinator, unreachable")))
                    .noneMatch(line ->
                            line.contains(run.log().replaceAll("(?s).*Joined the cluster as \\S+@(\\S+).*", "$1")));
            stopOnceItHasGained(new Program(folder, "", "resume", "switched", "--threads", "1"), "switched");
        }
        finish(new Program(folder, "", "resume", "switched"), "switched");
    }

    private static void stopOnceItHasGained(Program run, String out) throws Exception {
        Path rows = folder.resolve(out).resolve("replicates.csv");
        long before = lastEvent(out);
        Files.deleteIfExists(rows);
        run.await(() -> lastEvent(out) > before + 4);
        run.signal("TERM");
        assertThat(run.finish().expect(75, "everything saved").err()).doesNotContain("mended");
        assertThat(Program.table(rows)).isNotEmpty();
    }

    /** The tables are refreshed too seldom to stop a short run by them. */
    private static long lastEvent(String out) {
        String url = "jdbc:sqlite:file:" + folder.resolve(out).resolve("journal.db") + "?mode=ro";
        try (Connection connection = DriverManager.getConnection(url);
                Statement query = connection.createStatement();
                ResultSet last = query.executeQuery("SELECT max(ordering) FROM event_journal")) {
            return last.next() ? last.getLong(1) : 0;
        } catch (SQLException notYetThere) {
            return 0;
        }
    }

    @Test
    void leaseEndsUnlessItIsRenewed() throws Exception {
        worker.await(() -> worker.log().contains("Joined"));
        try (Database database = new Database(postgres.trustedUrl(), true)) {
            LeaseTable paused = new LeaseTable(database, "test", "paused", Duration.ofHours(1));
            LeaseTable other = new LeaseTable(database, "test", "other", Duration.ofHours(1));
            assertThat(List.of(paused.take(), other.take(), paused.take())).containsExactly(true, false, true);
            other.release();
            assertThat(other.take()).isFalse();
            // Its connection lives on, as a paused process's does.
            assertThat(new LeaseTable(database, "test", "paused", Duration.ofMillis(50)).take())
                    .isTrue();
            Thread.sleep(100);
            assertThat(List.of(other.take(), paused.take())).containsExactly(true, false);
        }
    }

    @Test
    void staleWriterAndOtherVersionAreRefused() throws Exception {
        worker.await(() -> worker.log().contains("Joined"));
        try (Connection connection = postgres.connect();
                Statement sql = connection.createStatement()) {
            String insert =
                    "INSERT INTO event_journal (persistence_id, sequence_number, writer, write_timestamp, adapter_manifest,"
                            + " event_ser_id, event_ser_manifest, event_payload) VALUES ('s:p0-r0', ?, '', 0, '', 1, 'checkpoint/1', '')";
            sql.execute("INSERT INTO rheocell_session VALUES ('s', '', '')");
            sql.execute(insert.replace("?", "1"));
            sql.execute(insert.replace("?", "2"));
            // Checkpoint 1 is gone by now, so the primary key alone would let this through.
            assertThatThrownBy(() -> sql.execute(insert.replace("?", "1"))).hasMessageContaining("taken over");

            sql.execute("INSERT INTO rheocell_node VALUES ('127.0.0.1:1', '9.9.9', now() + interval '1 minute')");
            node("ours").finish().expect(2, "runs Rheocell 9.9.9");
            sql.execute("DELETE FROM rheocell_node WHERE version = '9.9.9'");
        }
    }

    @Test
    void unsafeSettingsAreRefused() {
        assertThat(Program.run(folder, "node", "--cluster", postgres.url().replace("@", ":secret@"))
                        .expect(2, "PGPASSWORD")
                        .err())
                .doesNotContain("secret");
        Program.run(folder, "node", "--cluster", postgres.url(), "--host", "0.0.0.0")
                .expect(2, "needs mutual TLS");
    }
}
