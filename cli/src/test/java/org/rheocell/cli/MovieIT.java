package org.rheocell.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("system")
class MovieIT {
    private static final Path EXAMPLES = Program.ROOT.resolve("examples");

    @TempDir
    Path folder;

    @Test
    void theExampleGoesRoundTheLoopToTheTensionThatMadeIt() {
        String summary = Program.run(
                        folder, "measure", EXAMPLES.resolve("movie.tif").toString(), "--dt", "1.6", "--out", "measured")
                .expect(0, "11 frames", "a label image", "Taken as tracked")
                .out();
        assertThat(summary).containsPattern("(?s)change of Q +0.586.*R_t1 +0.176.*sum, gamma +0.797");
        assertThat(folder.resolve("measured/frames.csv")).hasSameBinaryContentAs(EXAMPLES.resolve("movie-frames.csv"));
        List<Map<String, String>> frames = Program.table(folder.resolve("measured/frames.csv"));
        assertThat(Program.column(frames, "gamma")[10]).isCloseTo(0.8, withinPercentage(1));

        Program.Outcome sweep = Program.run(
                        folder, "run", EXAMPLES.resolve("movie.yaml").toString(), "--out", "sweep")
                .expect(0, "compared with Q from 'Q'");
        assertThat(sweep.out()).containsPattern("-0\\.5 .* best");
        assertThat(Program.read(folder.resolve("sweep/report.html"))).contains("rms gap");

        double[] measured = Program.column(frames, "Q");
        double[] simulated = Program.column(Program.table(folder.resolve("sweep/ensemble.csv")), "Q_mean");
        double[] gaps = Program.column(Program.table(folder.resolve("sweep/comparison.csv")), "rms_gap");
        for (int point = 0; point < 5; point++) {
            int first = 11 * point;
            assertThat(gaps[point])
                    .isCloseTo(
                            Math.sqrt(IntStream.range(0, 11)
                                    .mapToDouble(k -> Math.pow(simulated[first + k] - measured[k], 2))
                                    .average()
                                    .orElseThrow()),
                            within(1e-9));
        }
        assertThat(Program.run(folder, "inspect", EXAMPLES.resolve("movie.tif").toString(), "--set", "tissue.frame=10")
                        .expect(0, "230 whole cells")
                        .json()
                        .path("Q")
                        .asDouble())
                .isCloseTo(measured[10], within(0.03));
    }

    @Test
    void aMovieThatIsTurnedGivesTheSameTension() throws IOException {
        Files.copy(Path.of("src/test/resources/movies/turned-30.tif"), folder.resolve("movie.tif"));
        Files.copy(EXAMPLES.resolve("movie.yaml"), folder.resolve("movie.yaml"));
        Program.run(folder, "measure", "movie.tif", "--dt", "1.6", "--out", "measured")
                .expect(0);
        Files.copy(folder.resolve("measured/frames.csv"), folder.resolve("movie-frames.csv"));
        Program.Outcome sweep = Program.run(folder, "run", "movie.yaml", "--out", "sweep")
                .expect(0, "along the axis at 30", "It was turned");
        assertThat(sweep.out()).containsPattern("-0\\.5 .* best");
        assertThat(sweep.err()).doesNotContain("lies off the axis");
        assertThat(Program.column(Program.table(folder.resolve("sweep/ensemble.csv")), "gamma")[10])
                .isCloseTo(0.8, withinPercentage(1));
        Program.run(folder, "resume", "sweep").expect(0);
        Program.run(folder, "run", "movie.yaml", "--out", "along-x", "--set", "protocol.0.axis=0")
                .expect(0, "lies off the axis");
    }

    @Test
    void aStressIsComparedOnlyInTheScaleThatIsGiven() throws IOException {
        Files.writeString(
                folder.resolve("rheometer.csv"), "t,gamma,Shear stress (Pa)\n0,0,0\n1,0.02,100\n2,0.04,200\n");
        Files.writeString(folder.resolve("e.yaml"), """
                tissue: {cells: 30}
                protocol: [{type: table, file: rheometer.csv}]
                ensemble: {replicates: 1}
                output: {samples: 2}
                """);
        Program.run(folder, "run", "e.yaml", "--out", "plain").expect(0);
        assertThat(folder.resolve("plain/comparison.csv")).doesNotExist();
        Program.run(folder, "run", "e.yaml", "--out", "scaled", "--set", "protocol.0.stressScale=0.01")
                .expect(0);
        double[] sigma = Program.column(Program.table(folder.resolve("scaled/ensemble.csv")), "sigma_mean");
        assertThat(Program.column(Program.table(folder.resolve("scaled/comparison.csv")), "rms_gap")[0])
                .isCloseTo(
                        Math.sqrt(IntStream.range(0, 3)
                                        .mapToDouble(k -> Math.pow(sigma[k] - k, 2))
                                        .sum()
                                / 3),
                        within(1e-9));
    }

    @Test
    void oneFrameOfAMovieIsNeverTakenInSilence() {
        Program.run(folder, "inspect", EXAMPLES.resolve("movie.tif").toString()).expect(2, "tissue.frame");
    }
}
