package org.rheocell.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Workers of unequal size, on a database that has too few connections for them. */
@Tag("system")
class MixedClusterIT {
    private static final int TISSUES = 400;

    @TempDir
    Path folder;

    private final List<Program> started = new ArrayList<>();

    private Program start(String url, String... command) {
        started.add(new Program(
                folder,
                "export PGPASSWORD=" + Postgres.PASSWORD,
                Stream.concat(Stream.of(command), Stream.of("--cluster", url)).toArray(String[]::new)));
        return started.get(started.size() - 1);
    }

    @Test
    @Tag("long")
    void tissuesGoByThreadsAndAWorkerTooManyWaitsAloud(@TempDir Path data) throws Exception {
        Files.writeString(folder.resolve("e.yaml"), """
                tissue: {cells: 30}
                protocol: [{type: constant, rate: 0.1, strain: 0.01}]
                output: {samples: 1}
                ensemble: {replicates: %d}
                """.formatted(TISSUES));
        try (Postgres postgres = new Postgres(data)) {
            postgres.execute("CREATE ROLE few LOGIN CONNECTION LIMIT 3 PASSWORD '" + Postgres.PASSWORD
                    + "'; ALTER DATABASE postgres OWNER TO few; GRANT ALL ON SCHEMA public TO few");
            String url = postgres.url().replace("rheocell@", "few@");
            Program small = start(url, "node", "--threads", "1");
            small.await(() -> small.log().contains("Joined"));
            Program large = start(url, "node", "--threads", "3");
            large.await(() -> large.log().contains("1 threads"));
            // The third connection is the coordinator's.
            Program extra = start(url, "node", "--threads", "7");
            extra.await(() -> extra.log().contains("limit of connections"));
            assertThat(start(url, "run", "e.yaml")
                            .finish()
                            .expect(0, TISSUES + " of " + TISSUES)
                            .err())
                    .doesNotContain("7 threads");

            extra.signal("TERM");
            extra.finish().expect(0, "max_connections");
            small.signal("TERM");
            int few = finished(small);
            large.await(() -> !large.log().replaceAll("(?s).*Nodes", "").contains("1 threads"));
            assertThat(large.log()).doesNotContain("unreachable");
            large.signal("TERM");
            assertThat(few + finished(large)).isGreaterThanOrEqualTo(TISSUES);
            // A quarter, within four standard errors of a random deal.
            assertThat((double) few / TISSUES).isCloseTo(0.25, within(4 * Math.sqrt(0.25 * 0.75 / TISSUES)));
            System.out.println("Workers of 1 and 3 threads finished " + few + " and " + finished(large) + " tissues");
        } finally {
            started.forEach(Program::kill);
        }
    }

    @Test
    void onlyWorkersWithTheSamePluginsJoin(@TempDir Path data) throws Exception {
        Files.writeString(folder.resolve("e.yaml"), LivingIT.EVERYTHING);
        Program.run(folder, "run", "e.yaml", "--out", "local", "--plugin", LivingIT.PULSES)
                .expect(0);
        try (Postgres postgres = new Postgres(data)) {
            Program coordinator =
                    start(postgres.url(), "run", "e.yaml", "--out", "shared", "--plugin", LivingIT.PULSES);
            coordinator.await(() -> coordinator.log().contains("Waiting for a worker"));
            start(postgres.url(), "node").finish().expect(2, "forces.pulses", "--plugin");
            start(postgres.url(), "node", "--plugin", LivingIT.PULSES);
            coordinator.finish().expect(0);
            Program.assertSameResults(folder.resolve("shared"), folder.resolve("local"));
        } finally {
            started.forEach(Program::kill);
        }
    }

    private static int finished(Program worker) {
        return Integer.parseInt(worker.finish()
                .expect(0, "Left the cluster")
                .err()
                .replaceAll("(?s).*after finishing (\\d+) .*", "$1"));
    }
}
