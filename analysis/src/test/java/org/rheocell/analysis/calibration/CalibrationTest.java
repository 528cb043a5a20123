package org.rheocell.analysis.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rheocell.analysis.GivenRun;
import org.rheocell.analysis.Series;
import org.rheocell.analysis.TableGap;
import org.rheocell.config.calibration.Design;
import org.rheocell.config.calibration.VariedKey;
import org.rheocell.config.experiment.Experiment;
import org.rheocell.config.experiment.ExperimentReader;
import org.rheocell.config.inputs.DataFile;
import org.rheocell.config.keys.Keys;
import org.rheocell.config.keys.PhaseKeys;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.config.setup.Setup;
import org.rheocell.formats.BadInputException;

/** With a closed form in place of the vertex model, so that hundreds of calibrations are quick. */
class CalibrationTest {
    private static final String TENSION = "activity.anisotropicTension=-1.5:1.5";

    @TempDir
    Path folder;

    /** Q follows the strain to a plateau, which falls with the tension and rises with the rate. It does not feel kA. */
    private static double[] tissue(double tension, double timeScale, int intervals, long seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        double plateau = 0.5 - 0.25 * Math.tanh(tension) - 0.08 * Math.log(timeScale);
        double[] q = new double[intervals + 1];
        double wander = 0;
        for (int k = 1; k <= intervals; k++) {
            wander += 0.015 * random.nextGaussian() / Math.sqrt(intervals);
            q[k] = plateau * Math.tanh(0.8 * k / intervals / plateau) + wander;
        }
        return q;
    }

    private Experiment experiment(String heading, double[] values, String... settings) throws IOException {
        int intervals = values.length - 1;
        Path table = Files.writeString(
                Files.createTempFile(folder, "table", ".csv"),
                IntStream.rangeClosed(0, intervals)
                        .mapToObj(k -> 16.0 * k / intervals + "," + 0.8 * k / intervals + "," + values[k])
                        .collect(Collectors.joining("\n", "t,gamma," + heading + "\n", "\n")));
        return ExperimentReader.parse(
                "e.yaml",
                "protocol: [{type: table, file: '" + table + "'}]",
                List.of(settings),
                true,
                name -> DataFile.read(Path.of(name)));
    }

    private static CalibrationResult calibrate(Experiment experiment, Predicate<Setup> fails, String... ranges) {
        Calibration calibration =
                new Calibration("e.yaml", experiment, VariedKey.parse(List.of(ranges), experiment), true);
        while (!calibration.isFinished()) {
            RunPlan plan = new RunPlan(calibration.nextRound());
            calibration.add(
                    plan.experiment(),
                    plan.setups().stream()
                            .filter(fails.negate())
                            .map(point -> {
                                double[] q = tissue(
                                        point.point().settings().get(Keys.ANISOTROPIC_TENSION),
                                        point.point()
                                                .settings()
                                                .find(PhaseKeys.TIME_SCALE.at(0))
                                                .orElse(1.0),
                                        point.stages().get(0).samples(),
                                        point.start().seed());
                                double[][] rows = GivenRun.rows(
                                        plan,
                                        point.index(),
                                        (row, sample) -> row.putAll(Map.of("Q", q[sample], "sigma", 2 * q[sample])));
                                return new Series(
                                        "",
                                        plan.procedure(point.index()).columns(),
                                        List.<double[][]>of(rows),
                                        Optional.of(point));
                            })
                            .toList());
        }
        return calibration.result();
    }

    private CalibrationResult calibrate(double[] q, String... ranges) throws IOException {
        return calibrate(experiment("Q", q), point -> false, ranges);
    }

    /** More frames of one tissue say little more, since they are correlated; as independent ones they would give a third of the width. */
    @Tag("system")
    @ParameterizedTest
    @CsvSource({"10, 0", "100, 0.01"})
    void theIntervalsHoldTheTruthAndAreNoWiderThanTheScatterAsks(int intervals, double noise) throws IOException {
        DescriptiveStatistics misses = new DescriptiveStatistics();
        for (int seed = 0; seed < 16; seed++) {
            double truth = -0.2 + 0.05 * seed;
            Random random = new Random(new SplittableRandom(seed).nextLong());
            double[] q = Arrays.stream(tissue(truth, 1, intervals, -1 - seed))
                    .map(value -> value + noise * random.nextGaussian())
                    .toArray();
            CalibrationResult result = calibrate(q, TENSION);
            KeyEstimate found = result.estimates().get(0);
            assertThat(result.doubts()).as("tissue %d", seed).isEmpty();
            misses.addValue((found.value() - truth) / ((found.high() - found.low()) / 3.92));
        }
        assertThat(misses.getQuadraticMean()).isBetween(0.5, 1.3);
    }

    /** The tissue was strained a third more than its table says. */
    @ParameterizedTest
    @CsvSource({"0, false", "0.33, true"})
    void aMisreadStrainFitsOnlyWithinItsError(double error, boolean fits) throws IOException {
        Path table = Files.writeString(
                folder.resolve("frames.csv"),
                IntStream.rangeClosed(0, 10)
                        .mapToObj(row -> row + "," + 1.6 * row + ",2000," + 0.5 * Math.tanh(1.33 * 0.16 * row) + ","
                                + 0.08 * row + "," + error * 0.08 * row + ",0")
                        .collect(Collectors.joining("\n", "frame,t,cells,Q,gamma,gamma_error,gamma_xy_error\n", "\n")));
        CalibrationResult result =
                calibrate(experiment("Q", new double[11], "protocol.0.file=" + table), point -> false, TENSION);
        assertThat(result.doubts().isEmpty()).as(result.verdict()).isEqualTo(fits);
        if (fits) {
            assertThat(0.0)
                    .isBetween(
                            result.estimates().get(0).low(),
                            result.estimates().get(0).high());
        }
    }

    @Test
    void aKeyThatTheDataDoNotFeelIsUndetermined() throws IOException {
        CalibrationResult result = calibrate(tissue(0.3, 1, 10, -1), TENSION, "model.kA=5:20");
        assertThat(result.estimates()).extracting(KeyEstimate::isDetermined).containsExactly(true, false);
        assertThat(result.doubts()).singleElement().asString().contains("model.kA is not determined", "every value");
    }

    @Test
    void keysThatActAlikeAreSaidToTrade() throws IOException {
        CalibrationResult result = calibrate(tissue(0, 1, 10, -1), TENSION, "protocol.0.timeScale=0.1:10");
        assertThat(result.estimates().get(1).isDetermined()).isFalse();
        assertThat(result.doubts())
                .anyMatch(doubt -> doubt.contains("trade against each other") && doubt.contains("less of the other"));
    }

    @Test
    void anIntervalThatReachesAnEndIsOnlyABound() throws IOException {
        CalibrationResult result = calibrate(tissue(0, 1, 10, -1), "activity.anisotropicTension=0:1.5");
        assertThat(result.estimates().get(0).low()).isZero();
        assertThat(result.doubts()).singleElement().asString().contains("only an upper bound");
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 100})
    void dataFromAnotherModelDoNotFitAndGetNoInterval(int intervals) throws IOException {
        double[] overshooting = IntStream.rangeClosed(0, intervals)
                .mapToDouble(k -> 0.35 * Math.sin(2.4 * k / intervals))
                .toArray();
        CalibrationResult result = calibrate(overshooting, TENSION);
        assertThat(result.verdict()).startsWith("No values");
        assertThat(result.estimates().get(0))
                .matches(found -> found.low() == -1.5 && found.high() == 1.5 && !found.isDetermined());
    }

    @ParameterizedTest
    @ValueSource(ints = {14, 100})
    void aMistypedRowIsNamedAndDoesNotPassForNoise(int intervals) throws IOException {
        double[] q = tissue(0, 1, intervals, -1);
        q[intervals / 2] *= 10;
        assertThat(calibrate(q, TENSION).doubts())
                .singleElement()
                .asString()
                .contains("at a time of 8 ", "That one value");
    }

    @Test
    void theUnitOfAStressCanBeCalibrated() throws IOException {
        double[] pascals =
                Arrays.stream(tissue(0, 1, 10, -1)).map(q -> 2 * q / 0.004).toArray();
        KeyEstimate found = calibrate(experiment("stress", pascals), point -> false, "protocol.0.stressScale=1e-4:1")
                .estimates()
                .get(0);
        assertThat(0.004).isBetween(found.low(), found.high());
        assertThat(found.high() / found.low()).isLessThan(1.2);
    }

    @ParameterizedTest
    @CsvSource({"16, 1", "100, 0"})
    void aStressUnderAStrainOfFewRowsACycleIsWarnedOf(int rows, int warnings) throws IOException {
        Path table = Files.writeString(
                folder.resolve("sine.csv"),
                IntStream.rangeClosed(0, rows)
                        .mapToObj(k -> k + "," + Math.sin(2 * Math.PI * k / rows) + ",1")
                        .collect(Collectors.joining("\n", "t,gamma,stress\n", "\n")));
        Experiment experiment = experiment("Q", new double[3], "protocol.0.file=" + table, "protocol.0.stressScale=1");
        assertThat(new Observations(
                                new Design("e.yaml", experiment, VariedKey.parse(List.of(TENSION), experiment))
                                        .middle(),
                                true)
                        .lagWarnings())
                .hasSize(warnings);
    }

    @Test
    void failedTissuesAreNamedAndTooManyEndIt() throws IOException {
        Experiment experiment = experiment("Q", tissue(0, 1, 10, -1));
        assertThat(calibrate(experiment, point -> point.point().settings().get(Keys.ANISOTROPIC_TENSION) > 1.2, TENSION)
                        .doubts())
                .singleElement()
                .asString()
                .contains("tissues failed, with activity.anisotropicTension from 1.2");
        assertThatThrownBy(() -> calibrate(experiment, point -> true, TENSION))
                .hasMessageContaining("64 of 64 tissues failed");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "model.p0                   | KEY=LOW:HIGH",
                "model.po=3:4               | did you mean model.p0",
                "model.p0=4:3               | LOW must be below HIGH",
                "model.p0=3,2:4             | decimal point",
                "friction.edge=-1:1         | is not allowed",
                "tissue.cells=10:20         | sweep this one",
                "protocol.0.axis=0:90       | no property of the tissue",
                "protocol.0.stressScale=-1:1 | one side",
                "protocol.0.rate=0.1:1      | does not apply",
                "protocol.3.timeScale=1:2   | did you mean protocol.0.timeScale"
            })
    void badRangesAreRefusedWithTheirRemedy(String range, String message) {
        assertThatThrownBy(() -> calibrate(tissue(0, 1, 10, -1), range))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("--vary", message);
    }

    @Test
    void anExperimentWithNothingToFitOrWithAnotherSweepIsRefused() {
        double[] q = tissue(0, 1, 10, -1);
        assertThatThrownBy(() -> calibrate(experiment("stress", q), point -> false, TENSION))
                .hasMessageContainingAll("e.yaml", "stressScale");
        assertThatThrownBy(() -> calibrate(experiment("Q", q, "sweep.model.p0=[3, 3.5]"), point -> false, TENSION))
                .hasMessageContaining("--set model.p0=VALUE");
    }

    @ParameterizedTest
    @CsvSource({"0.0194, 0.0197, false", "0.008, 0.05, true", "0.2, 0.205, false"})
    void aSweepHasABestPointOnlyIfTheDataTellItFromTheNext(double first, double second, boolean marked)
            throws IOException {
        RunPlan plan = new RunPlan(experiment("Q", new double[11], "sweep.model.p0=[3, 3.5]", "ensemble.replicates=1"));
        List<TableGap> gaps = TableGap.of(new GivenRun(
                plan,
                id -> GivenRun.rows(
                        plan, id.point(), (row, sample) -> row.put("Q", id.point() == 0 ? first : second))));
        assertThat(TableGap.table(plan, gaps, 9).get(1).contains("best")).isEqualTo(marked);
        assertThat(TableGap.doubt(gaps).isEmpty()).isEqualTo(marked);
    }
}
