package org.rheocell.cli.odd;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rheocell.config.experiment.ExperimentReader;
import org.rheocell.config.experiment.Point;
import org.rheocell.config.inputs.DataFile;
import org.rheocell.config.keys.Keys;
import org.rheocell.config.keys.Settings;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.engine.CellTraits;
import org.rheocell.engine.Tissue;

/** No valid experiment hangs, saves an invalid tissue, or breaks a promise without a warning. scripts/odd-sweep runs more. */
class OddExperimentsTest {
    static IntStream seeds() {
        int first = Integer.getInteger("odd.first", 1);
        return IntStream.range(first, first + Integer.getInteger("odd.count", 3));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    @Execution(ExecutionMode.CONCURRENT)
    void endsWithValidTissuesAndKeepsItsPromisesOrWarns(int seed, @TempDir Path folder) throws IOException {
        String experiment = OddExperiment.of(seed);
        WatchedRun run = WatchedRun.of(
                new RunPlan(ExperimentReader.parse(
                        "odd", experiment, List.of(), true, name -> DataFile.read(Path.of(name)))),
                folder);
        System.out.println("odd " + seed + ": " + (run.failed() ? "failed" : run.ended() ? "finished" : "hung")
                + ", warnings: "
                + run.warnings().stream()
                        .map(warning -> warning.substring(0, Math.min(90, warning.length())))
                        .toList());
        assertThat(run.ended()).as(experiment).isTrue();
        assertThat(run.summary()).as(experiment).doesNotContain("NaN", "Infinity");
        assertThat(Stream.of("sigma", "sigma_iso", "area", "hole_area")
                        .flatMapToDouble(name -> Arrays.stream(run.column(name))))
                .as(experiment)
                .allMatch(Double::isFinite);
        if (Arrays.stream(run.column("t1_tearing")).anyMatch(necks -> necks > 0)) {
            assertThat(run.warnedOf("would tear")).as(experiment).isTrue();
        }
        if (Arrays.stream(run.column("Q")).anyMatch(Double::isNaN)) {
            assertThat(run.warnedOf("no three cells")).as(experiment).isTrue();
        }
        Point point = run.plan().points().get(0);
        double turnover = point.settings().get(Keys.TURNOVER_RATE);
        if (!run.failed()
                && turnover > 0
                && !point.ablates()
                && point.byPhase().stream().allMatch(phase -> phase.settings().get(Keys.TURNOVER_RATE) == turnover)) {
            assertThat(brokenPromises(run)).as(experiment).allMatch(run::warnedOf);
        }
    }

    /** Each by the words of its warning. */
    private static List<String> brokenPromises(WatchedRun run) {
        List<String> broken = new ArrayList<>();
        double[] cells = run.column("cells");
        if (Arrays.stream(cells).anyMatch(count -> Math.abs(count - cells[0]) > Math.max(1, 0.05 * cells[0]) + 1)) {
            broken.add("number of cells strayed");
        }
        if (run.tissues().stream()
                .anyMatch(
                        tissue -> Math.abs(WatchedRun.meanPreferredArea(tissue, cells[0]) - 1) > 0.05 + 1 / cells[0])) {
            broken.add("sum of the preferred areas");
        }
        Settings settings = run.plan().points().get(0).settings();
        double time = run.column("t")[cells.length - 1] - settings.get(Keys.TURNOVER_TIME);
        double due = settings.get(Keys.TURNOVER_RATE) * cells[0] * time;
        if (due > 100 && run.column("divisions")[cells.length - 1] < 0.55 * due) {
            broken.add("could not be kept");
        }
        if (types(run.tissues().get(run.tissues().size() - 1))
                < types(run.tissues().get(0))) {
            broken.add("died out");
        }
        return broken;
    }

    private static long types(Tissue tissue) {
        return tissue.traits().stream().map(CellTraits::type).distinct().count();
    }
}
