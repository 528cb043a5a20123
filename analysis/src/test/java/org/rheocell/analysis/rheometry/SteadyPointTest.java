package org.rheocell.analysis.rheometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rheocell.analysis.Estimate;
import org.rheocell.analysis.GivenRun;
import org.rheocell.analysis.Objection;
import org.rheocell.config.plan.RunPlan;

/** Series whose limits are known. */
class SteadyPointTest {
    private static final String FLOW = "{type: constant, rate: 0.1, strain: 2}";

    private static RunPlan plan(String phase, int replicates, String geometry) {
        return GivenRun.plan("protocol=[" + phase + "]", "ensemble.replicates=" + replicates, "geometry=" + geometry);
    }

    /** {@code fill} completes a row, given the replicate's number. */
    private static SteadyPoint judged(RunPlan plan, ObjIntConsumer<Map<String, Double>> fill) {
        return Rheometry.of(new GivenRun(
                        plan, id -> GivenRun.rows(plan, 0, (row, sample) -> fill.accept(row, id.replicate()))))
                .steady()
                .get(0);
    }

    /** The noise is correlated over five samples. That of 200 cells is 8% of the stress. */
    private static SteadyPoint noisy(
            String phase, int replicates, double noise, long seed, DoubleUnaryOperator stress) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        double[] fluctuations = random.doubles(replicates, -1.7, 1.7).toArray();
        return judged(plan(phase, replicates, "pure"), (row, replicate) -> {
            fluctuations[replicate] = 0.8 * fluctuations[replicate] + 0.6 * random.nextGaussian();
            row.put("Q", 0.5);
            row.put("sigma", stress.applyAsDouble(time(row)) + noise * fluctuations[replicate]);
        });
    }

    private static List<SteadyPoint> flows(int replicates, double noise, DoubleUnaryOperator stress) {
        return IntStream.range(0, 50)
                .mapToObj(seed -> noisy(FLOW, replicates, noise, seed, stress))
                .toList();
    }

    private static double time(Map<String, Double> row) {
        return row.getOrDefault("t", Double.NaN);
    }

    private static String cause(SteadyPoint point) {
        return point.objection().map(Objection::text).orElse("steady");
    }

    @Test
    void aRisingStressIsMarkedThoughQIsSteadyAndTheStrainThatIsAdvisedSuffices() {
        DoubleUnaryOperator rising = t -> 13 * (1 - Math.exp(-t / 1.1));
        assertThat(cause(noisy("{type: constant, rate: 1, strain: 2.5}", 2, 0.1, 1, rising)))
                .contains("sigma rises", "a strain of about 7 or more", "pure-unbounded");
        SteadyPoint longer = noisy("{type: constant, rate: 1, strain: 7}", 2, 0.1, 1, rising);
        assertThat(longer.isSteady()).isTrue();
        assertThat(longer.get("sigma").value()).isCloseTo(13, withinPercentage(2));
    }

    @ParameterizedTest
    @CsvSource({"1.7, 0.14, 10", "1.7, 0.04, 1", "0, 0.14, 20"})
    void aLevelStressIsShownSteadyAlsoInOneLargeTissueAndAtZero(double stress, double noise, int replicates) {
        assertThat(flows(replicates, noise, t -> stress))
                .filteredOn(SteadyPoint::isSteady)
                .hasSizeGreaterThanOrEqualTo(47);
    }

    @Test
    void whereNoiseCouldHideADriftReplicatesAreAskedFor() {
        assertThat(flows(2, 0.6, t -> 1.7))
                .map(SteadyPointTest::cause)
                .filteredOn(cause -> cause.matches("noise could hide.*needs about \\d+ replicates.*"))
                .hasSizeGreaterThan(35);
    }

    @Test
    void aDriftDoesNotPassForOneTissuesNoise() {
        assertThat(flows(1, 0.1, t -> 0.7 + t / 16))
                .filteredOn(SteadyPoint::isSteady)
                .hasSizeLessThan(5);
    }

    @Test
    void aFlowIsSteadyOnlyOnceRIsTheRate() {
        assertThat(cause(judged(
                        plan("{type: constant, rate: 0.1, strain: 0.01}", 1, "pure"),
                        (row, replicate) -> row.put("Q", 0.5 + 0.03 * time(row)))))
                .contains("R is not the rate", "a strain of about 2");
    }

    @Test
    void simpleShearIsNotSteadyWhileItsCellsTurn() {
        assertThat(cause(judged(plan(FLOW, 1, "simple"), (row, replicate) -> row.put("Q_xx", 0.02 * time(row)))))
                .contains("Q_xx rises");
    }

    /** The samples' own rates are noise, which must not excuse the strains. */
    @ParameterizedTest
    @CsvSource({"'{type: stress, stress: 0.8, duration: %d}', pure", "'{type: rest, duration: %d}', explant"})
    void aSolidIsNeverGivenASteadyRateThatDiffersFromZero(String phase, String geometry) {
        Random random = new Random(1);
        for (int duration : new int[] {1, 5, 10, 20, 40, 60, 100, 400}) {
            SteadyPoint creep = judged(plan(phase.formatted(duration), 10, geometry), (row, replicate) -> {
                row.put("gamma", (0.6 + 0.01 * replicate) * (1 - Math.exp(-time(row) / 5)));
                row.put("rate", random.nextGaussian());
            });
            Estimate rate = creep.get("rate");
            if (duration < 60) {
                assertThat(cause(creep)).contains("rate falls", "a duration of about");
            } else {
                assertThat(creep.isSteady()).isTrue();
                assertThat(rate.value()).isLessThanOrEqualTo(rate.error());
                assertThat(rate.error()).isLessThan(3e-5);
            }
        }
    }

    @Test
    void explantsThatSettleByAHairEachTheirOwnWayAreAtRest() {
        SteadyPoint rest = judged(
                plan("{type: rest, duration: 10}", 4, "explant"),
                (row, replicate) -> row.put("gamma", (replicate - 1) * 1e-3 * Math.log1p(time(row))));
        assertThat(cause(rest)).isEqualTo("steady");
    }

    @Test
    void aVerySlowFlowKeepsItsRateAndItsError() {
        SteadyPoint creep = judged(
                plan("{type: stress, stress: 1e-5, duration: 10}", 3, "pure"),
                (row, replicate) -> row.put("gamma", (9 + replicate) * 1e-7 * time(row)));
        assertThat(creep.isSteady()).isTrue();
        assertThat(creep.get("rate").value()).isCloseTo(1e-6, withinPercentage(1e-6));
        assertThat(creep.get("rate").error()).isCloseTo(1e-7 / Math.sqrt(3), withinPercentage(1e-6));
    }

    @Test
    void holesOfManySizesDoNotHideThatEachOneShrinks() {
        RunPlan wound = plan("{type: rest, duration: 15, ablate: {x: 0, y: 0, radius: 2}}", 10, "pure");
        assertThat(cause(judged(
                        wound, (row, replicate) -> row.put("hole_area", 5 + replicate - 1.5 * Math.log1p(time(row))))))
                .contains("hole_area falls", "duration");
        assertThat(cause(judged(
                        wound, (row, replicate) -> row.put("hole_area", 5 + replicate + 3 * Math.exp(-time(row))))))
                .isEqualTo("steady");
    }

    @ParameterizedTest
    @CsvSource({"0.001, false", "2, false", "6, false", "12, true"})
    void aRelaxationEndsOnceItsStressIsNegligible(double duration, boolean steady) {
        SteadyPoint rest = noisy("{type: rest, duration: " + duration + "}", 2, 0, 0, t -> Math.exp(-t));
        assertThat(cause(rest)).contains(steady ? "steady" : "sigma falls");
        assertThat(rest.get("sigma").error() >= rest.get("sigma").value()).isEqualTo(steady);
    }

    @Test
    void aCreepWhoseReplicatesPartIntoFlowingAndStoppedIsNotSteady() {
        assertThat(cause(creep(0.08, 0, 0, 0.0001))).contains("3 of its 4 replicates came to rest");
        assertThat(cause(creep(-0.08, -0.02, -0.05, -0.1))).isEqualTo("steady");
    }

    private static SteadyPoint creep(double... rates) {
        return judged(
                plan("{type: stress, stress: 0.85, duration: 60}", rates.length, "simple"),
                (row, replicate) -> row.put("gamma", rates[replicate] * time(row)));
    }

    @ParameterizedTest
    @CsvSource({"t1_blocked, 1, steady", "t1_blocked, 30, blocked in 1 of", "t1_tearing, 1, blocked in 1 of"})
    void aJamIsNotSteady(String column, double edges, String cause) {
        assertThat(cause(
                        judged(plan(FLOW, 4, "pure"), (row, replicate) -> row.put(column, replicate == 2 ? edges : 0))))
                .contains(cause);
    }

    @ParameterizedTest
    @CsvSource({"10, 1, steady", "10, 2, only 8 of its 10", "9, 1, only 8 of its 9"})
    void aPointMayLoseATenthOfItsReplicates(int replicates, int lost, String cause) {
        RunPlan plan = plan(FLOW, replicates, "pure");
        double[][] rows = GivenRun.rows(plan, 0, (row, sample) -> row.put("sigma", 1.0));
        Rheometry rheometry =
                Rheometry.of(new GivenRun(plan, id -> id.replicate() < lost ? Arrays.copyOf(rows, 7) : rows));
        assertThat(cause(rheometry.steady().get(0))).contains(cause);
    }
}
