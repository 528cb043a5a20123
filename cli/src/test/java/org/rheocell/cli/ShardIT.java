package org.rheocell.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rheocell.config.inputs.DataFile;

@Tag("system")
class ShardIT {
    @TempDir
    Path folder;

    private Map<Path, String> contents(String... directories) throws IOException {
        Map<Path, String> digests = new TreeMap<>();
        for (String directory : directories) {
            try (Stream<Path> files = Files.walk(folder.resolve(directory))) {
                files.filter(Files::isRegularFile)
                        .forEach(file -> digests.put(file, DataFile.read(file).storedPath()));
            }
        }
        return digests;
    }

    @Test
    @Tag("long")
    void rimsHolesAndSwitchesMergeToTheBytesOfOneRunAfterKills() throws Exception {
        Files.copy(RimRunsTest.EXPERIMENT, folder.resolve("e.yaml"));
        Program.run(folder, "run", "e.yaml", "--out", "whole").expect(0);
        Program.run(folder, "run", "e.yaml", "--shard", "1/2", "--out", "a").expect(0);
        // These tissues are saved after the cut, and after the ablation.
        for (String saved : List.of("p0-r1-s10.json", "p1-r1-s14.json")) {
            Program killed = new Program(folder, "", "run", "e.yaml", "--shard", "2/2", "--out", "b", "--threads", "1");
            killed.await(() -> Files.exists(folder.resolve("b/tissues").resolve(saved)));
            killed.kill();
        }
        Program.run(folder, "resume", "b").expect(0);
        Program.run(folder, "merge", "a", "b", "--out", "all").expect(0);
        Program.assertSameResults(folder.resolve("all"), folder.resolve("whole"));
    }

    @Test
    void threeShardsOneOfThemKilledMergeToTheBytesOfOneRun() throws Exception {
        Files.writeString(folder.resolve("e.yaml"), """
                tissue: {cells: 150}
                protocol: [{type: constant, rate: 0.1, strain: 1}]
                ensemble: {replicates: 4}
                output: {events: true}
                checkpoint: {seconds: 0}
                sweep: {activity.crawl: [0, 0.5]}
                """);
        Program.run(folder, "run", "e.yaml", "--out", "whole").expect(0);
        Program.run(folder, "run", "e.yaml", "--shard", "1/3", "--out", "a").expect(0, "with 3 replicates");
        Program killed = new Program(folder, "", "run", "e.yaml", "--shard", "2/3", "--out", "b", "--threads", "1");
        killed.await(() -> Files.exists(folder.resolve("b/tissues")));
        killed.signal("KILL");
        killed.finish();
        Program.run(folder, "merge", "a", "b", "--out", "all")
                .expect(2, "shard 2/3, is unfinished", "shard 3/3 is missing");
        Program.run(folder, "resume", "b").expect(0);
        Program.run(folder, "run", "e.yaml", "--shard", "3/3", "--out", "c").expect(0, "with 2 replicates");
        Program.run(folder, "run", "e.yaml", "--shard", "3/3", "--out", "other", "--set", "protocol.0.strain=0.01")
                .expect(0);
        Program.run(folder, "merge", "a", "b", "other", "--out", "all")
                .expect(2, "different experiment", "protocol.0.strain");
        Program.run(folder, "merge", "a", "b", "c", "--out", "c/all").expect(2, "must stay as it is");

        Map<Path, String> before = contents("a", "b", "c");
        Program.run(folder, "merge", "c", "a", "b", "--out", "all").expect(0);
        assertThat(contents("a", "b", "c")).isEqualTo(before);
        Program.assertSameResults(folder.resolve("all"), folder.resolve("whole"));
        Program.run(folder, "resume", "all", "--replicates", "5").expect(0, "10 of 10");
    }
}
