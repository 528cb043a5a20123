package org.rheocell.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("system")
class CalibrationIT {
    @TempDir
    Path folder;

    /** A plug-in's key, from a small movie that the plug-in made. */
    @Test
    @Tag("long")
    void findsTheValueBehindAMovieAndGivesTheSameBytesAfterAKill() throws Exception {
        String plugin = "Cables.java";
        Files.writeString(folder.resolve(plugin), """
                import org.rheocell.engine.*;

                public record Cables(@Parameter("The tension of edges along x") double strength) implements Force {
                    public void applyTo(Elements elements) {
                        for (int e = 0; e < elements.edges().count(); e++) {
                            elements.edges().addActiveTension(e, strength * (2 * elements.directionX(e) * elements.directionX(e) - 1));
                        }
                    }
                }
                """);
        Files.writeString(folder.resolve("source.yaml"), """
                tissue: {cells: 100, boxStrain: -0.3}
                forces: {cables: {strength: 0.2}}
                protocol: [{type: constant, rate: 0.1, strain: 0.6}]
                ensemble: {replicates: 1, seed: 5}
                output: {samples: 6, tissues: 5}
                """);

        Files.writeString(
                folder.resolve("e.yaml"),
                "tissue: {file: source/export/p0-r0.tif, frame: 0}\nprotocol: [{type: table, file: measured/frames.csv}]");
        Program.run(folder, "run", "source.yaml", "--out", "source", "--plugin", plugin)
                .expect(0);
        Program.run(folder, "export", "source", "--format", "tiff").expect(0);
        Program.run(folder, "measure", "source/export/p0-r0.tif", "--out", "measured")
                .expect(0);
        Function<String, String[]> command = out -> new String[] {
            "calibrate", "e.yaml", "--vary", "forces.cables.strength=-0.6:1.5", "--plugin", plugin, "--out", out
        };

        assertThat(new Program(folder, Program.OPTIMISED, command.apply("whole"))
                        .finish()
                        .expect(0, "a movie of", "Each replicate is drawn like")
                        .out())
                .contains("The model fits");
        assertThat(Program.read(folder.resolve("whole/calibration.csv"))).startsWith("key,value,low,high,determined\n");
        List<Map<String, String>> found = Program.table(folder.resolve("whole/calibration.csv"));
        assertThat(0.2).isBetween(Program.column(found, "low")[0], Program.column(found, "high")[0]);
        // Seventy whole cells give a wide interval, and bound it surely only below: at high tensions Q hardly changes.
        assertThat(Program.column(found, "low")[0]).isGreaterThan(-0.6);

        Program killed = new Program(folder, "", command.apply("killed"));
        killed.await(() -> Files.exists(folder.resolve("killed/round-2/tissues")));
        killed.kill();
        Program.run(folder, "resume", "killed").expect(2, "rheocell calibrate");
        Program.run(folder, "calibrate", "e.yaml", "--vary", "model.p0=3:3.5", "--out", "killed")
                .expect(2, "strength=-0.6:1.5");
        Program.run(
                        folder,
                        Stream.concat(Stream.of(command.apply("killed")), Stream.of("--set", "model.kA=5"))
                                .toArray(String[]::new))
                .expect(2, "calibration of a different experiment", "model.kA: 10 there, 5 here");
        new Program(folder, Program.OPTIMISED, command.apply("killed")).finish().expect(0);
        for (String name : List.of("calibration.csv", "calibration.json", "fit.csv", "draws.csv")) {
            assertThat(folder.resolve("killed").resolve(name))
                    .hasSameBinaryContentAs(folder.resolve("whole").resolve(name));
        }
    }
}
