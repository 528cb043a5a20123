package org.rheocell.cli.odd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rheocell.cli.Said;
import org.rheocell.cli.options.Overrides;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.config.plugin.Plugins;
import org.rheocell.config.setup.Setup;
import org.rheocell.engine.Tissue;
import org.rheocell.formats.BadInputException;
import org.rheocell.formats.Code;
import org.rheocell.formats.tissue.TissueFiles;

/** Experiments that are apt to hang, or to change the material in silence. */
@Tag("system")
class KnownFaultsTest {
    private static final Path FAULTS = Path.of("src/test/resources/faults");

    @TempDir
    Path folder;

    private WatchedRun run(String file, String... changes) throws IOException {
        return WatchedRun.of(plan(file, changes), folder.resolve(file));
    }

    private static RunPlan plan(String file, String... changes) {
        Overrides overrides = new Overrides();
        overrides.values = List.of(changes);
        return new RunPlan(overrides.applyTo(FAULTS.resolve(file), true, Plugins.NONE));
    }

    @Test
    void aDyingSliverDoesNotStopTime() throws IOException {
        WatchedRun run = run("hang.json");
        assertThat(run.failed()).isFalse();
        assertThat(run.column("t")).hasSize(25).endsWith(11);
    }

    @Test
    void aRingOfCellsThatLaterClosesIsSaidToHaveNoStrain() throws IOException {
        WatchedRun run = run("ring.yaml");
        assertThat(run.column("Q")[0]).isNaN();
        assertThat(run.column("Q")[2]).isFinite();
        assertThat(run.warnedOf(Code.NO_TRIANGLES)).isTrue();
    }

    /** The obstacle's vertices move with the rate that is sought. */
    @Test
    void aCellFoldsAgainstAnObstacleUnderAHeldStress() throws IOException {
        assertThat(run("held-obstacle.yaml").failed()).isFalse();
    }

    @Test
    void aNoisyFluidWithLongFlipsFinishes() throws IOException {
        assertThat(run("crossed.json").failed()).isFalse();
    }

    @Test
    void theLastValidStateIsValid() throws IOException {
        WatchedRun run = run("crossed.json", "geometry=pure", "protocol.0.stress=30", "protocol.0.duration=40");
        assertThat(run.failed()).isTrue();
        Path saved = folder.resolve("crossed.json/tissues/p0-r0-failed.json");
        assertThat(TissueFiles.fromJson("saved", Files.readAllBytes(saved)).cellCount())
                .isEqualTo(30);
    }

    @ParameterizedTest
    @ValueSource(strings = {"turnover.time=0.1", "friction.edge=30"})
    void slowDeathsCostTheRateAndNotTheCount(String change) throws IOException {
        WatchedRun run = run("count.yaml", change, "protocol.0.duration=2");
        assertThat(Arrays.stream(run.column("cells"))).allMatch(count -> Math.abs(count - 50) <= 2);
        assertThat(run.warnings()).singleElement().asString().contains("turnover.rate = 1 could not be kept");
    }

    @Test
    void aRateThatIsKeptGetsNoWarning() throws IOException {
        assertThat(run("count.yaml", "turnover.rate=0.05", "turnover.time=1", "protocol.0.duration=12")
                        .warnings())
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"tissue.types.0.share=0.1, A type of cell died out", "tissue.types=[{}], spread of preferred areas"})
    void unequalCellsKeepTheBoxFullAndTheirLossIsNamed(String change, String warning) throws IOException {
        WatchedRun run = run(
                "drift-types.yaml",
                change,
                "tissue.polydispersity=0.3",
                "tissue.cells=12",
                "protocol.0.duration=150",
                "ensemble.replicates=1",
                "integrator.accuracy=0.25");
        assertThat(run.tissues())
                .hasSize(5)
                .allSatisfy(tissue -> assertThat(WatchedRun.fill(tissue)).isCloseTo(1, within(0.03)));
        assertThat(run.warnings()).anyMatch(line -> line.contains(warning));
    }

    @ParameterizedTest
    @CsvSource({
        "noise.correlationTime=1e-9, noise.correlationTime = 1",
        "noise.correlationTime=1 turnover.rate=1e9 turnover.time=1e-9, turnover.time = 1",
        "noise.correlationTime=1 activity.propulsion=1 activity.rotationalDiffusion=1e10, activity.rotationalDiffusion = 1",
        "noise.correlationTime=1 protocol.0.duration=1e11, protocol: each replicate needs"
    })
    void anEndlessRunIsRefusedByItsKey(String changes, String named) {
        RunPlan plan = plan("endless-noise.yaml", changes.split(" "));
        assertThatThrownBy(() -> plan.study().require("endless.yaml", plan))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("endless.yaml", named, "steps");
    }

    @Test
    void aVeryLongRunIsWarnedOf() {
        RunPlan plan = plan("endless-noise.yaml", "noise.correlationTime=1e-6");
        plan.study().require("long.yaml", plan);
        assertThat(Said.beforehand(plan)).singleElement().asString().contains("noise.correlationTime", "3e8 steps");
    }

    @Test
    void anotherRunsCellsGoOnAsTheyEnded() throws IOException {
        run("from-a.yaml", "integrator.accuracy=0.25");
        String from = "tissue.from=" + folder.resolve("from-a.yaml");
        RunPlan plan = plan("from-b.yaml", from);
        Setup same = plan.setup(0);
        Setup larger = plan("from-b.yaml", from, "tissue.types.1.a0=4").setup(0);
        int extinct = 0;
        for (int k = 0; k < 5; k++) {
            Tissue end = same.point().givenTissue(k).orElseThrow();
            extinct += end.traits().stream().allMatch(cell -> cell.type() == 0) ? 1 : 0;
            assertThat(TissueFiles.toJson(same.point().tissue(k))).isEqualTo(TissueFiles.toJson(end));
            Tissue resized = larger.point().tissue(k);
            assertThat(resized.traits()).isEqualTo(end.traits());
            assertThat(WatchedRun.fill(resized)).isCloseTo(WatchedRun.fill(end), within(1e-12));
            assertThat(IntStream.range(0, end.cellCount())
                            .mapToDouble(c -> resized.cells().get(c).preferredArea()
                                    / (end.traits().get(c).type() == 1 ? 4 : 1))
                            .summaryStatistics())
                    .satisfies(unit -> assertThat(unit.getMax()).isCloseTo(unit.getMin(), within(1e-12)));
            assertThat(plan("from-b.yaml", from, "tissue.polydispersity=0.2")
                            .setup(0)
                            .start()
                            .tissues()
                            .apply(k)
                            .traits())
                    .isEqualTo(end.traits());
        }
        assertThat(extinct).isPositive();
        assertThat(Said.beforehand(plan("from-b.yaml", from, "model.boundaryTension=0")))
                .anyMatch(line -> line.contains("ended with model.boundaryTension = 0.3"));
        assertThat(Said.beforehand(plan)).singleElement().asString().contains("keeps them with their a0 and p0");
        assertThat(Said.beforehand(plan("from-b.yaml", from, "noise.tension=0.1")))
                .anyMatch(line -> line.contains("the state of noise.tension starts anew"));
    }

    @Test
    void anAblationThatReachesTheRimAndAForgottenActivityAreWarnedOf() throws IOException {
        assertThat(run("notch.yaml").warnings()).anyMatch(line -> line.contains("left no hole"));
        String from = "tissue.from=" + folder.resolve("notch.yaml");
        assertThat(Said.beforehand(plan("from-b.yaml", from, "geometry=explant", "ensemble.replicates=1")))
                .anyMatch(line -> line.contains("ended with tissue.types.0.activity = 0.5"));
    }
}
