package org.rheocell.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rheocell.actors.LocalRun;
import org.rheocell.analysis.fields.Grid;
import org.rheocell.cli.export.CsvExport;
import org.rheocell.cli.options.Overrides;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.config.plugin.Plugins;
import org.rheocell.persistence.directory.RunDirectory;
import org.rheocell.persistence.results.ResultFiles;
import org.rheocell.persistence.results.Results;

/** The exported tables against the run's own measurements, in every geometry, with all built-in forces. */
@Tag("system")
class TablesTest {
    private static final List<String> STRESSES = List.of("sigma_iso", "sigma_xx", "sigma_xy");

    @TempDir
    static Path folder;

    private static Path run;
    private static List<Map<String, String>> samples;
    private static List<Map<String, String>> cells;
    private static List<Map<String, String>> events;

    @BeforeAll
    static void runAndExport() throws IOException {
        Path file = Files.writeString(folder.resolve("e.yaml"), """
                tissue: {cells: 30, types: [{share: 0.4, p0: 3.4}, {a0: 1.2}]}
                model: {boundaryTension: 0.1, t2Area: 0.2}
                friction: {substrate: 0.5}
                activity: {propulsion: 0.2, crawl: 0.2}
                noise: {tension: 0.1}
                turnover: {rate: 0.1, time: 1}
                protocol: [{type: constant, rate: 0.15, strain: 0.6}, {type: stress, stress: 0.3, duration: 0.2}]
                ensemble: {replicates: 2}
                output: {samples: 3, tissues: 3, events: true}
                sweep: {geometry: [pure, simple, pure-unbounded]}
                """);
        run = folder.resolve("run");
        try (RunDirectory directory =
                RunDirectory.start(run, new RunPlan(new Overrides().applyTo(file, true, Plugins.NONE)))) {
            directory.beginWriting();
            Results results =
                    LocalRun.run(Results.maintain(directory), 1, 1, new CompletableFuture<>(), progress -> {});
            assertThat(results.describeFailures()).isEmpty();
            assertThat(new ResultFiles(results).writeAll(() -> false)).isTrue();
        }
        Program.export(run, new CsvExport(List.of(), new Grid(3, 4)), run.resolve("export"));
        samples = Program.table(run.resolve("replicates.csv"));
        cells = Program.table(run.resolve("export/cells.csv"));
        events = Program.table(run.resolve("export/events.csv"));
    }

    /** The rows that agree with another in these columns. */
    private static List<Map<String, String>> like(
            List<Map<String, String>> rows, Map<String, String> other, String... columns) {
        return rows.stream()
                .filter(row -> Arrays.stream(columns).allMatch(name -> Objects.equals(row.get(name), other.get(name))))
                .toList();
    }

    private static double number(Map<String, String> row, String column) {
        return Double.parseDouble(Objects.requireNonNull(row.get(column), column));
    }

    private static double mean(List<Map<String, String>> rows, String column) {
        return rows.stream().mapToDouble(row -> number(row, column)).average().orElseThrow();
    }

    private static double byArea(List<Map<String, String>> own, String column) {
        return own.stream()
                        .mapToDouble(cell -> number(cell, "area") * number(cell, column))
                        .sum()
                / own.stream().mapToDouble(cell -> number(cell, "area")).sum();
    }

    @Test
    void theColumnsAreFixedAndTheForcesStatesFollow() {
        assertThat(Program.read(run.resolve("export/cells.csv")))
                .matches(
                        "(?s)point,replicate,sample,t,id,mother,type,x,y,track_x,track_y,vx,vy,area,perimeter,a0,p0,neighbours,"
                                + "elongation_xx,elongation_xy,sigma_iso,sigma_xx,sigma_xy,rate,rate_xy,R,R_xy(,\\w+\\.\\w+)+\n0,0,0,0,0,,[01],.*");
        assertThat(Program.read(run.resolve("export/edges.csv")))
                .startsWith("point,replicate,sample,t,cell_a,cell_b,x,y,length,angle,tension,noise.");
        assertThat(Program.read(run.resolve("export/events.csv")))
                .startsWith("point,replicate,t,kind,x,y,cell_a,cell_b,cell_c,cell_d\n")
                .containsPattern(",t1,[^,]+,[^,]+(,\\d+){4}\n")
                .containsPattern(",division,[^,]+,[^,]+(,\\d+){3},\n")
                .containsPattern(",death,[^,]+,[^,]+,\\d+,,,\n");
        assertThat(Program.read(run.resolve("export/fields.csv")))
                .startsWith("point,sample,t,x,y,n,vx_mean,vx_sem,vy_mean,vy_sem,Q_xx_mean,Q_xx_sem,Q_xy_mean,Q_xy_sem,"
                        + "sigma_iso_mean,sigma_iso_sem,sigma_xx_mean,sigma_xx_sem,sigma_xy_mean,sigma_xy_sem,"
                        + "rate_mean,rate_sem,rate_xy_mean,rate_xy_sem,R_mean,R_sem,R_xy_mean,R_xy_sem\n");
    }

    @Test
    void theCellsStressesAverageToTheTissues() {
        assertThat(samples).hasSize(3 * 2 * 7);
        for (Map<String, String> sample : samples) {
            List<Map<String, String>> own = like(cells, sample, "point", "replicate", "t");
            assertThat(own).hasSize((int) number(sample, "cells"));
            STRESSES.forEach(name -> assertThat(byArea(own, name)).isCloseTo(number(sample, name), within(1e-10)));
        }
    }

    @Test
    void theEventsCountUpToEverySample() {
        Map.of("t1", "t1_count", "division", "divisions", "death", "deaths").forEach((kind, column) -> {
            for (Map<String, String> sample : samples) {
                assertThat(like(events, sample, "point", "replicate").stream()
                                .filter(event ->
                                        kind.equals(event.get("kind")) && number(event, "t") <= number(sample, "t")))
                        .hasSize((int) number(sample, column));
            }
            assertThat(events.stream()
                            .filter(event -> kind.equals(event.get("kind")))
                            .map(event -> event.get("point")))
                    .contains("0", "1", "2");
        });
    }

    @Test
    void theTracksGiveTheMsd() {
        for (Map<String, String> sample : samples) {
            Map<String, Map<String, String>> starts = new HashMap<>();
            like(cells, sample, "point", "replicate").stream()
                    .filter(cell -> number(cell, "sample") == 0)
                    .forEach(cell -> starts.put(cell.get("id"), cell));
            for (Map<String, String> event : like(events, sample, "point", "replicate")) {
                if ("division".equals(event.get("kind"))) {
                    starts.put(event.get("cell_b"), starts.get(event.get("cell_a")));
                    starts.put(event.get("cell_c"), starts.get(event.get("cell_a")));
                }
            }
            double msd = like(cells, sample, "point", "replicate", "t").stream()
                    .mapToDouble(cell -> {
                        Map<String, String> start = Objects.requireNonNull(starts.get(cell.get("id")));
                        return Math.pow(number(cell, "track_x") - number(start, "x"), 2)
                                + Math.pow(number(cell, "track_y") - number(start, "y"), 2);
                    })
                    .average()
                    .orElseThrow();
            assertThat(msd).isCloseTo(number(sample, "msd"), within(1e-10));
        }
    }

    @Test
    void theBinsAverageToTheTissues() {
        List<Map<String, String>> fields = Program.table(run.resolve("export/fields.csv"));
        for (Map<String, String> sample : samples) {
            List<Map<String, String>> bins = like(fields, sample, "point", "t");
            assertThat(bins).hasSize(12).allMatch(bin -> number(bin, "n") == 2);
            for (String name : List.of("Q_xx", "Q_xy", "sigma_iso", "sigma_xx", "sigma_xy")) {
                assertThat(mean(bins, name + "_mean"))
                        .isCloseTo(mean(like(samples, sample, "point", "t"), name), within(1e-10));
            }
        }
    }

    @Test
    void anExportLeavesNoEarlierTableButKeepsOtherFiles(@TempDir Path out) throws IOException {
        Program.export(run, new CsvExport(List.of(), new Grid(1, 1)), out);
        Files.writeString(out.resolve("events.csv"), "frame,t,kind\n");
        Program.export(run, new CsvExport(List.of(CsvExport.Table.EDGES), null), out);
        assertThat(out.toFile().list()).containsExactlyInAnyOrder("edges.csv", "events.csv");
        assertThat(out.resolve("events.csv")).hasContent("frame,t,kind\n");
        assertThatThrownBy(() -> new CsvExport(List.of(CsvExport.Table.FIELDS), null))
                .hasMessageContaining("--grid");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "run-1",
                "run-1-moduli",
                "run-1-rheometer",
                "run-2",
                "run-2-living",
                "run-2-moduli",
                "run-2-turnover"
            })
    void releasedRunsExportWhatCanBeWorkedOut(String name) throws IOException {
        Path old = folder.resolve(name);
        Program.copy(Path.of("src/test/resources/formats", name), old);
        Path out = old.resolve("export");
        Program.export(old, new CsvExport(List.of(), new Grid(2, 2)), out);
        assertThat(out.toFile().list()).containsExactlyInAnyOrder("cells.csv", "edges.csv", "fields.csv");
        List<Map<String, String>> own = Program.table(out.resolve("cells.csv"));
        assertThat(own).isNotEmpty().allMatch(cell -> number(cell, "area") > 0 && "".equals(cell.get("track_x")));
        assertThat(Program.table(out.resolve("edges.csv"))).hasSize(3 * own.size());
        assertThat(Program.table(out.resolve("fields.csv"))).allMatch(bin -> Double.isFinite(number(bin, "Q_xx_mean")));
        assertThatThrownBy(() -> Program.export(old, new CsvExport(List.of(CsvExport.Table.EVENTS), null), out))
                .hasMessageContaining(name.endsWith("moduli") ? "no events" : "output.events=true");
    }

    @ParameterizedTest
    @ValueSource(strings = {"run-1", "run-2-table"})
    void releasedRunsGetTheStressesThatTheyReported(String name, @TempDir Path out) throws IOException {
        Path old = out.resolve(name);
        Program.copy(Path.of("src/test/resources/formats", name), old);
        Program.export(old, new CsvExport(List.of(CsvExport.Table.CELLS), null), out);
        List<Map<String, String>> all = Program.table(out.resolve("cells.csv"));
        assertThat(Program.table(old.resolve("replicates.csv")))
                .filteredOn(
                        sample -> !like(all, sample, "point", "replicate", "t").isEmpty())
                .isNotEmpty()
                .allSatisfy(sample -> assertThat(byArea(like(all, sample, "point", "replicate", "t"), "sigma_xx"))
                        .isCloseTo(number(sample, "sigma"), within(1e-10)));
    }
}
