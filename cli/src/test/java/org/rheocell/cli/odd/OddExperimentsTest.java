package org.rheocell.cli.odd;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rheocell.config.experiment.ExperimentReader;
import org.rheocell.config.inputs.DataFile;
import org.rheocell.config.keys.Keys;
import org.rheocell.config.keys.Settings;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.config.setup.Setup;
import org.rheocell.engine.CellTraits;
import org.rheocell.engine.Tissue;
import org.rheocell.formats.Code;

/** No valid experiment hangs, saves an invalid tissue, or breaks a promise without a warning. scripts/odd-sweep runs more. */
class OddExperimentsTest {
    private static final AtomicInteger FINISHED = new AtomicInteger();
    private static final AtomicInteger FAILED = new AtomicInteger();

    /** A loud failure breaks no promise, but shows none kept. Few fail. */
    @AfterAll
    static void mostFinish() {
        assertThat(FINISHED.get()).isGreaterThanOrEqualTo(2 * FAILED.get());
    }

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
        (run.failed() ? FAILED : FINISHED).incrementAndGet();
        assertThat(run.summary()).as(experiment).doesNotContain("NaN", "Infinity");
        assertThat(Stream.of("sigma", "sigma_iso", "area", "hole_area")
                        .flatMapToDouble(name -> Arrays.stream(run.column(name))))
                .as(experiment)
                .allMatch(Double::isFinite);
        if (Arrays.stream(run.column("t1_tearing")).anyMatch(necks -> necks > 0)) {
            assertThat(run.warnedOf(Code.TEARING)).as(experiment).isTrue();
        }
        if (Arrays.stream(run.column("Q")).anyMatch(Double::isNaN)) {
            assertThat(run.warnedOf(Code.NO_TRIANGLES)).as(experiment).isTrue();
        }
        Setup point = run.plan().setup(0);
        double turnover = point.point().settings().get(Keys.TURNOVER_RATE);
        if (!run.failed()
                && turnover > 0
                && !point.grows()
                && !point.any(stage -> stage.ablates() || stage.material().turnoverRate() != turnover)) {
            assertThat(brokenPromises(run)).as(experiment).allMatch(run::warnedOf);
        }
    }

    /** Each by the code of its warning. */
    private static List<Code> brokenPromises(WatchedRun run) {
        List<Code> broken = new ArrayList<>();
        double[] cells = run.column("cells");
        if (Arrays.stream(cells).anyMatch(count -> Math.abs(count - cells[0]) > Math.max(1, 0.05 * cells[0]) + 1)) {
            broken.add(Code.TURNOVER_DRIFT);
        }
        if (run.tissues().stream()
                .anyMatch(
                        tissue -> Math.abs(WatchedRun.meanPreferredArea(tissue, cells[0]) - 1) > 0.05 + 1 / cells[0])) {
            broken.add(Code.TURNOVER_DRIFT);
        }
        Settings settings = run.plan().setup(0).point().settings();
        double time = run.column("t")[cells.length - 1] - settings.get(Keys.TURNOVER_TIME);
        double due = settings.get(Keys.TURNOVER_RATE) * cells[0] * time;
        if (due > 100 && run.column("divisions")[cells.length - 1] < 0.55 * due) {
            broken.add(Code.TURNOVER_RATE);
        }
        if (types(run.tissues().get(run.tissues().size() - 1))
                < types(run.tissues().get(0))) {
            broken.add(Code.TURNOVER_DRIFT);
        }
        return broken;
    }

    private static long types(Tissue tissue) {
        return tissue.traits().stream().map(CellTraits::type).distinct().count();
    }
}
