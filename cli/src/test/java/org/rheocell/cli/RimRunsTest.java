package org.rheocell.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rheocell.actors.LocalRun;
import org.rheocell.analysis.fields.Grid;
import org.rheocell.analysis.meanfield.ModelScope;
import org.rheocell.cli.console.ExitCode;
import org.rheocell.cli.console.Summary;
import org.rheocell.cli.export.CsvExport;
import org.rheocell.cli.options.Overrides;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.config.plugin.Plugins;
import org.rheocell.config.setup.Setup;
import org.rheocell.persistence.directory.RunDirectory;
import org.rheocell.persistence.results.ResultFiles;
import org.rheocell.persistence.results.Results;
import org.rheocell.report.RunReport;

/** Explants, stretches, holes, cuts and switches, from the experiment to the report, the exports and a run that follows. */
@Tag("system")
class RimRunsTest {
    static final Path EXPERIMENT = Path.of("src/test/resources/rims.yaml");

    @TempDir
    static Path folder;

    private static Path run;
    private static List<Map<String, String>> samples;

    @BeforeAll
    static void runIt() {
        run = run("run", Plugins.NONE, "ensemble.replicates=1");
        samples = Program.table(run.resolve("replicates.csv"));
    }

    private static RunPlan plan(Plugins plugins, String... changes) {
        Overrides overrides = new Overrides();
        overrides.values = List.of(changes);
        return new RunPlan(overrides.applyTo(EXPERIMENT, true, plugins));
    }

    private static Path run(String name, Plugins plugins, String... changes) {
        Path path = folder.resolve(name);
        try (RunDirectory directory = RunDirectory.start(path, plan(plugins, changes))) {
            directory.attach(plugins);
            directory.beginWriting();
            Results results =
                    LocalRun.run(Results.maintain(directory), 1, 1, new CompletableFuture<>(), progress -> {});
            assertThat(results.describeFailures()).isEmpty();
            assertThat(new ResultFiles(results).writeAll(() -> false)).isTrue();
        }
        return path;
    }

    private static <T> T read(Path path, Function<Results, T> reader) {
        try (RunDirectory directory = RunDirectory.read(path)) {
            return reader.apply(Results.read(directory));
        }
    }

    private static List<Map<String, String>> where(List<Map<String, String>> rows, String column, double value) {
        return rows.stream().filter(row -> number(row, column) == value).toList();
    }

    private static double number(Map<String, String> row, String column) {
        return Program.column(List.of(row), column)[0];
    }

    @Test
    void theReportAndTheSummaryShowAreasHolesCutsAndTheWidth() {
        assertThat(RimRunsTest.<String>read(run, results -> RunReport.toHtml("rims", results, new Grid(3, 3))))
                .contains(
                        "\"ys\":[\"hole_area\"]",
                        "\"ys\":[\"cut_length\"]",
                        "\"ys\":[\"strain_y\"]",
                        "Steady cell area against geometry",
                        "Steady hole area against geometry");
        assertThat(read(run, Summary::of).lines().findFirst().orElseThrow().split(" +"))
                .containsSequence("sigma", "sigma_iso", "area", "strain_y", "hole_area", "cut_length");
    }

    @Test
    void theCellsAddUpToTheTissueAndRimsHaveOneCell(@TempDir Path out) {
        Program.export(run, new CsvExport(List.of(), new Grid(3, 3)), out);
        List<Map<String, String>> cells = Program.table(out.resolve("cells.csv"));
        List<Map<String, String>> edges = Program.table(out.resolve("edges.csv"));
        int compared = 0;
        for (Map<String, String> sample : samples) {
            double point = number(sample, "point");
            double t = number(sample, "t");
            List<Map<String, String>> own = where(where(cells, "point", point), "t", t);
            if (own.isEmpty()) {
                continue;
            }
            compared++;
            double covered = Arrays.stream(Program.column(own, "area")).sum();
            assertThat(covered / own.size()).isCloseTo(number(sample, "area"), within(1e-10));
            double whole = covered + (point == 0 ? 0 : number(sample, "hole_area"));
            for (String stress : List.of("sigma_iso", "sigma_xx", "sigma_xy")) {
                assertThat(own.stream()
                                        .mapToDouble(cell -> number(cell, "area") * number(cell, stress))
                                        .sum()
                                / whole)
                        .as("%s of point %s at %s", stress, point, t)
                        .isCloseTo(number(sample, stress), within(1e-9));
            }
            assertThat(where(where(edges, "point", point), "t", t).stream()
                            .anyMatch(edge -> "".equals(edge.get("cell_b"))))
                    .isEqualTo(point == 0 || number(sample, "hole_area") > 0);
        }
        assertThat(compared).isEqualTo(4 * 11);
    }

    @Test
    void everyPictureIsWrittenAndItsPressureFollowsTheSetModulus(@TempDir Path out) throws IOException {
        for (String format : List.of("vtk", "svg", "gif", "tiff")) {
            assertThat(Main.commandLine("export")
                            .execute("export", run.toString(), "--format", format, "--out", out.toString()))
                    .isZero();
        }
        Program.export(run, new CsvExport(List.of(CsvExport.Table.CELLS), null), out);
        List<Map<String, String>> cells = where(Program.table(out.resolve("cells.csv")), "point", 0);
        Map.of(12, 10.0, 14, 5.0).forEach((sample, modulus) -> {
            List<Map<String, String>> own = where(cells, "sample", sample);
            assertThat(own).isNotEmpty();
            assertThat(vtkArray(out.resolve("p0-r0-s" + sample + ".vtp"), "pressure"))
                    .containsExactly(
                            own.stream()
                                    .mapToDouble(cell -> modulus * (number(cell, "a0") - number(cell, "area")))
                                    .toArray(),
                            within(1e-6));
        });
        assertThat(out.toFile().list()).contains("p0-r0.gif", "p1-r0.gif", "p2-r0.tif", "p3-r0-s18.svg");
    }

    private static double[] vtkArray(Path file, String name) {
        return Arrays.stream(Program.read(file)
                        .replaceFirst("(?s).*?Name=\"" + name + "\"[^>]*>([^<]*)<.*", "$1")
                        .strip()
                        .split("\\s+"))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    @Test
    void aRunGoesOnFromEachAsItEndedButWithoutItsCut() {
        List<String> geometries = List.of("explant", "uniaxial", "biaxial", "simple");
        for (int point = 0; point < geometries.size(); point++) {
            String[] changes = {
                "tissue.from=" + run,
                "tissue.fromPoint=" + point,
                "tissue.area=null",
                "geometry=" + geometries.get(point),
                "ensemble.replicates=1",
                "protocol=[{type: rest, duration: 0.01, samples: 1}]"
            };
            Path next = run("next-" + point, Plugins.NONE, changes);
            Map<String, String> start =
                    Program.table(next.resolve("replicates.csv")).get(0);
            Map<String, String> end =
                    where(where(samples, "point", point), "t", 7).get(0);
            for (String column : List.of("cells", "area", "hole_area", "Q_xx", "Q_xy")) {
                assertThat(number(start, column)).as(column).isCloseTo(number(end, column), within(1e-12));
            }
            assertThat(start).containsEntry("cut_length", "");
            assertThat(RimRunsTest.<List<String>>read(next, results -> Said.beforehand(results.plan())))
                    .anyMatch(caution -> caution.contains("A cut does not carry over"));
        }
    }

    @Test
    void releasedPluginsRunInEveryGeometryAndAPhaseSetsTheirKeys() {
        Path examples = Program.ROOT.resolve("examples/plugins");
        Plugins plugins = Plugins.load(List.of(examples.resolve("Pulses.java"), examples.resolve("LineTension.java")));
        List<String> changes = List.of(
                "tissue.cells=30",
                "tissue.types=[]",
                "noise.tension=0",
                "turnover.rate=0",
                "ensemble.replicates=1",
                "sweep.geometry=[explant, uniaxial, biaxial, pure, simple, pure-unbounded]",
                "protocol=[{type: rest, duration: 0.5, ablate: {radius: 0.8}}, {type: rest, duration: 0.5}]");
        Function<List<String>, List<Map<String, String>>> with = more -> Program.table(run(
                        "plugin-" + more.hashCode(),
                        plugins,
                        Stream.concat(changes.stream(), more.stream()).toArray(String[]::new))
                .resolve("replicates.csv"));
        // A line tension of 0.4 is a shift of p0 by -0.2, on rims too.
        List<Map<String, String>> shifted = with.apply(List.of("protocol.1.set.model.p0=2.8"));
        List<Map<String, String>> pulled = with.apply(List.of("protocol.1.set.forces.lineTension.strength=0.4"));
        List<Map<String, String>> pulsed =
                with.apply(List.of("protocol.1.set={model.p0: 2.8, forces: {pulses: {strength: 1, rate: 2}}}"));
        for (String column : List.of("area", "hole_area", "sigma_iso", "Q_xx")) {
            assertThat(Program.column(pulled, column))
                    .as(column)
                    .containsExactly(Program.column(shifted, column), within(1e-3));
        }
        assertThat(where(pulsed, "t", 0.5)).hasSize(6).isEqualTo(where(shifted, "t", 0.5));
        assertThat(Program.column(where(pulsed, "t", 1), "sigma_active"))
                .hasSize(6)
                .doesNotContain(0);
    }

    @Test
    void aCutWhoseEdgeHasGoneIsWarnedOf() {
        Function<String, List<String>> warnings = x -> read(
                run(
                        "cut-" + x,
                        Plugins.NONE,
                        "geometry=explant",
                        "ensemble.replicates=1",
                        "turnover.rate=0",
                        "protocol=[{type: rest, duration: 0.1, cut: {x: " + x
                                + "}}, {type: rest, duration: 0.1, ablate: {radius: 1.3}}]"),
                Said::afterwards);
        assertThat(warnings.apply("0")).singleElement().asString().contains("cut edge was lost", "p0-r0");
        assertThat(warnings.apply("3")).isEmpty();
    }

    @Test
    void aTissueWithoutTrianglesSaysWhyItHasNoQ() throws IOException {
        Path ring = Files.writeString(folder.resolve("ring.json"), """
                {"format": "rheocell-tissue/3",
                 "vertices": [[0.5, 0], [0, 0.5], [-0.5, 0], [0, -0.5], [1.5, 0], [0, 1.5], [-1.5, 0], [0, -1.5]],
                 "cells": [{"vertices": [0, 4, 5, 1]}, {"vertices": [1, 5, 6, 2]}, {"vertices": [2, 6, 7, 3]}, {"vertices": [3, 7, 4, 0]}]}
                """);
        Path path = run(
                "ring",
                Plugins.NONE,
                "tissue.file=" + ring,
                "tissue.minimize=false",
                "tissue.types=[]",
                "turnover.rate=0",
                "geometry=explant",
                "ensemble.replicates=1",
                "protocol=[{type: rest, duration: 0.1}]");
        assertThat(RimRunsTest.<String>read(path, results -> RunReport.toHtml("ring", results, null)))
                .contains("no three cells meet")
                .doesNotContain("\"gamma\":\"NaN\"");
        assertThat(Main.commandLine("export").execute("export", path.toString(), "--format", "svg"))
                .isZero();
        assertThat(Program.read(path.resolve("export/p0-r0-s6.svg")))
                .contains("t = 0.1")
                .doesNotContain("γ");
    }

    @Test
    void theMeanFieldModelsRefuseEachOfThemByName() {
        List<Setup> points = plan(Plugins.NONE).setups();
        assertThat(points.stream().map(point -> ModelScope.exceededBy(point).get(0)))
                .satisfiesExactly(
                        line -> assertThat(line).startsWith("geometry: explant"),
                        line -> assertThat(line).startsWith("geometry: uniaxial"),
                        line -> assertThat(line).startsWith("geometry: biaxial"),
                        line -> assertThat(line).startsWith("protocol.1.cut"));
        assertThat(ModelScope.exceededBy(points.get(3)))
                .extracting(line -> line.replaceFirst(":.*", ""))
                .containsExactly(
                        "protocol.1.cut",
                        "protocol.1.set",
                        "protocol.2.ablate",
                        "protocol.2.set",
                        "tissue.types.0.region");
        assertThat(Main.commandLine("fit")
                        .execute(
                                "fit",
                                run.toString(),
                                "--out",
                                folder.resolve("model.json").toString()))
                .isEqualTo(ExitCode.BAD_INPUT);
    }
}
