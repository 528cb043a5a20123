package org.rheocell.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rheocell.analysis.Estimate;
import org.rheocell.analysis.Moments;
import org.rheocell.persistence.results.Shards;

@Tag("system")
class RheometerIT {
    @TempDir
    Path folder;

    @Test
    void everyFeatureGivesTheSameBytesThroughAKillAndShards() throws Exception {
        Files.writeString(folder.resolve("strain.csv"), "Stretcher log\nTime (s);Strain\n10;0\n10,5;0,1\n11;0,05\n");
        Files.writeString(folder.resolve("e.yaml"), """
                tissue: {cells: 64, polydispersity: 0.2}
                noise: {tension: 0.2}
                protocol:
                  - {type: table, file: strain.csv}
                  - {type: stress, stress: 0.5, duration: 1}
                  - {type: constant, rate: 0.2, strain: 0.5}
                ensemble: {replicates: 4, targetSem: {Q: 0.006}, maxReplicates: 12}
                output: {samples: 5, decomposition: true}
                checkpoint: {seconds: 0}
                sweep: {geometry: [simple, pure-unbounded]}
                """);
        Program.run(folder, "run", "e.yaml", "--out", "whole").expect(0, "Growing");
        List<Map<String, String>> rows = Program.table(folder.resolve("whole/replicates.csv"));
        assertThat(rows.size()).isGreaterThan(8 * 16);
        assertThat(rows.get(5)).containsEntry("gamma", "0.05").containsKeys("psi6", "sigma_xy", "R_corotation");

        List<Map<String, String>> means = Program.table(folder.resolve("whole/ensemble.csv"));
        List<Map<String, String>> atEndOfHold = rows.stream()
                .filter(row -> row.get("point").equals("0") && row.get("t").equals("2"))
                .toList();
        for (String column : List.of("gamma", "rate", "psi6", "R_t1")) {
            Estimate expected = Moments.of(Program.column(atEndOfHold, column));
            assertThat(Program.column(means, column + "_sem")[10])
                    .as(column)
                    .isPositive()
                    .isEqualTo(expected.error());
        }
        assertThat(Program.run(folder, "status", "whole").out()).contains("finished");

        Program.run(folder, "run", "e.yaml", "--shard", "1/2", "--out", "a").expect(0);
        Program.run(folder, "run", "e.yaml", "--shard", "2/2", "--out", "b").expect(0);
        Files.delete(folder.resolve("strain.csv"));
        Program merge = new Program(folder, "", "merge", "a", "b", "--out", "merged", "--threads", "1");
        merge.await(() -> merge.log().contains("Growing"));
        merge.kill();
        Program.run(folder, "resume", "merged", "--threads", "1").expect(0);
        Program.assertSameResults(folder.resolve("merged"), folder.resolve("whole"));
    }

    /** It would pass for creep that comes to rest. */
    @Test
    void aTissueThatItsBoxJamsIsNamed() throws Exception {
        Files.writeString(folder.resolve("e.yaml"), """
                tissue: {cells: 36}
                protocol: [{type: stress, stress: 3, duration: 5}]
                ensemble: {replicates: 1}
                output: {samples: 5}
                sweep: {geometry: [pure-unbounded, pure]}
                """);
        Program.run(folder, "run", "e.yaml", "--out", "run").expect(0, "blocks T1s in 1 replicate (in p1-r0");
        assertThat(Program.run(folder, "status", "run", "--json")
                        .json()
                        .get("jammed")
                        .asInt())
                .isEqualTo(1);
        assertThat(Program.read(folder.resolve("run/report.html"))).contains("A narrow box blocks T1s");
    }

    /** A kill can fall between the end of one round and the start of the next. */
    @Test
    void aRunThatMustStillGrowIsNotFinished() throws Exception {
        Files.writeString(folder.resolve("e.yaml"), """
                tissue: {cells: 30}
                protocol: [{type: constant, rate: 0.2, strain: 0.1}]
                ensemble: {replicates: 2, targetSem: {Q: 1e-6}, maxReplicates: 5}
                """);
        Program.run(folder, "run", "e.yaml", "--shard", "1/2", "--out", "a").expect(0);
        Program.run(folder, "run", "e.yaml", "--shard", "2/2", "--out", "b").expect(0);
        new Shards(List.of(folder.resolve("a"), folder.resolve("b")))
                .mergeInto(folder.resolve("run"))
                .close();
        assertThat(Program.run(folder, "status", "run").out()).contains("stopped", "2 of 2");
        Program.run(folder, "fit", "run").expect(2, "not finished");
        Program.run(folder, "resume", "run").expect(0, "maxReplicates", "5 of 5");
        assertThat(Program.run(folder, "status", "run").out()).contains("finished");
        Program.run(folder, "resume", "run", "--set", "ensemble.maxReplicates=6")
                .expect(0, "6 of 6");
        Program.run(folder, "resume", "a", "--set", "ensemble.maxReplicates=6").expect(2, "cannot grow alone");
    }
}
