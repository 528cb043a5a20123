package org.rheocell.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rheocell.formats.text.Json;

/** The paper's method through the real program, on tissues small enough to be quick. */
@Tag("system")
class PaperIT {
    @TempDir
    Path folder;

    @Test
    void moduliOfAHoneycombSweep() throws IOException {
        Files.writeString(
                folder.resolve("e.yaml"),
                "tissue: {initial: honeycomb, cells: 36}\nensemble: {replicates: 1}\nsweep: {friction.edge: [1, 2]}");
        Program.run(folder, "moduli", "e.yaml", "--omega", "1,0.001", "--out", "m")
                .expect(0);
        assertThat(Program.read(folder.resolve("m/moduli.csv")))
                .startsWith(
                        "point,friction.edge,omega,n,G_storage_mean,G_storage_sem,G_loss_mean,G_loss_sem\n0,1,0.001,1,");
        assertThat(Program.column(Program.table(folder.resolve("m/moduli.csv")), "G_loss_mean")[2])
                .isCloseTo(0.002 / Math.sqrt(3), withinPercentage(0.05));
        Program.run(folder, "moduli", "e.yaml", "--omega", "2", "--out", "m").expect(2, "--omega 0.001,1 there");
        Program.run(folder, "moduli", "e.yaml", "--set", "activity.crawl=1").expect(2, "no linear response");
        assertThat(Program.run(folder, "fit", "m")
                        .expect(2, "different models", "--where friction.edge=1")
                        .err()
                        .lines())
                .hasSize(1);
        Program.run(folder, "fit", "m", "--where", "friction.edge=3").expect(2, "choose from 1, 2");
        Program.run(folder, "fit", "m", "--where", "friction.edge=2.0").expect(0, "keeps 1 of 2");
        assertThat(Json.parse("model", Program.read(folder.resolve("model.json")))
                        .at("/eta0/value")
                        .asDouble())
                .isCloseTo(2 / Math.sqrt(3), withinPercentage(0.05));
    }

    @Test
    void reproduceSurvivesAKillAndItsModelPredicts() throws Exception {
        String[] command = {
            "reproduce",
            "--quick",
            "--out",
            "paper",
            "--set",
            "tissue.cells=64",
            "--set",
            "ensemble.replicates=2",
            "--set",
            "ensemble.targetSem.Q=1",
            "--set",
            "ensemble.maxReplicates=8",
            "--set",
            "integrator.accuracy=0.25"
        };
        Program killed = new Program(folder, Program.OPTIMISED, command);
        killed.await(() -> Files.exists(folder.resolve("paper/runs/relaxation/ensemble.csv")));
        killed.signal("KILL");
        killed.finish();
        assertThat(new Program(folder, Program.OPTIMISED, command)
                        .finish()
                        .expect(0)
                        .out())
                .contains("Verdict", "Honeycomb", "Rest of 6.25", "no proof");
        try (Stream<Path> files = Files.list(folder.resolve("paper/figures"))) {
            List<Path> figures =
                    files.filter(file -> file.toString().endsWith(".svg")).toList();
            assertThat(figures).hasSize(10);
            for (Path figure : figures) {
                var svg = javax.xml.parsers.DocumentBuilderFactory.newInstance()
                        .newDocumentBuilder()
                        .parse(figure.toFile());
                assertThat(svg.getElementsByTagName("path").getLength()).isGreaterThan(20);
                assertThat(Program.read(Path.of(figure.toString().replace(".svg", ".csv")))
                                .lines())
                        .hasSizeGreaterThan(10);
            }
        }

        Program.run(
                        folder,
                        "fit",
                        "paper/runs/moduli",
                        "paper/runs/relaxation",
                        "paper/runs/passive-shear",
                        "paper/runs/tension-shear",
                        "paper/runs/crawl-shear")
                .expect(0);
        assertThat(folder.resolve("model.json")).hasSameTextualContentAs(folder.resolve("paper/model.json"));
        Program.run(
                        folder,
                        "predict",
                        "model.json",
                        "paper/runs/large-oscillation/experiment.yaml",
                        "--set",
                        "protocol.0.amplitude=3")
                .expect(0, "outside the fitted range");
        assertThat(Program.read(folder.resolve("prediction.csv")))
                .startsWith("point,t,gamma,rate,Q,R,sigma,Q_xx,Q_xy,sigma_xx,sigma_xy\n0,0,0,0.3,0,")
                .hasLineCount(202);

        assertThat(Program.run(
                                folder,
                                "fit",
                                "paper/runs/moduli",
                                "paper/runs/reversals",
                                "--form",
                                "memory",
                                "--out",
                                "m.json")
                        .expect(0)
                        .out())
                .contains("gammaR", "rms error")
                .doesNotContain("rhoCrawl");
        assertThat(Program.read(folder.resolve("m.html"))).contains("Residual of sigma");
        assertThat(Program.run(folder, "predict", "m.json", "paper/runs/large-oscillation")
                        .expect(0)
                        .out())
                .contains("standard error of the data", "prediction.html");
        Program.run(folder, "predict", "m.json", "paper/runs/large-oscillation-crawl")
                .expect(2, "deltaCrawl", "reversals.yaml");
        Program.run(folder, "predict", "m.json", "paper/runs/moduli").expect(2, "holds moduli");
        Program.run(folder, "fit", "paper/runs/moduli", "--form", "memory").expect(2, "reversals.yaml");
        Program.run(folder, "fit", "paper/runs/moduli", "--form", "other").expect(2, "paper, memory, maxwell or best");

        Files.writeString(folder.resolve("strain.csv"), "t,gamma\n0,0\n1,0.1\n");
        Files.writeString(folder.resolve("table.yaml"), "protocol: [{type: table, file: strain.csv}]");
        Program.run(folder, "predict", "model.json", "table.yaml", "--out", "strain.csv")
                .expect(2, "would be lost");
    }
}
