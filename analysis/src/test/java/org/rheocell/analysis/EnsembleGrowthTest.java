package org.rheocell.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rheocell.config.experiment.ExperimentReader;
import org.rheocell.config.plan.RunPlan;

class EnsembleGrowthTest {
    /** Replicate k has the steady Q given by the function; NaN stands for one that failed. */
    private static EnsembleGrowth growth(String ensemble, IntToDoubleFunction q) {
        RunPlan plan = new RunPlan(ExperimentReader.defaults(
                List.of("protocol=[{type: rest, duration: 1, samples: 5}]", "ensemble=" + ensemble)));
        List<String> columns = plan.procedure(0).columns();
        return EnsembleGrowth.of(new GivenRun(plan, id -> {
            double steady = q.applyAsDouble(id.replicate());
            double[][] rows = new double[Double.isNaN(steady) ? 2 : 6][columns.size()];
            for (int k = 0; k < rows.length; k++) {
                rows[k][columns.indexOf("Q")] = k < 3 ? 100 * id.replicate() : steady;
            }
            return rows;
        }));
    }

    /** Ten values of ±1 have the standard error 1/3. */
    @ParameterizedTest
    @CsvSource({
        "0.34, 100, 10, false",
        "0.3, 100, 13, false",
        "0.01, 100, 20, false",
        "0.01, 15, 15, true",
        "0.01, 3, 10, true"
    })
    void growsAsTheSquareOfTheErrorWithinItsBounds(double target, int most, int size, boolean capped) {
        assertThat(growth("{targetSem: {Q: " + target + "}, maxReplicates: " + most + "}", k -> k % 2 * 2 - 1))
                .isEqualTo(new EnsembleGrowth(List.of(size), size - 10, capped ? List.of(0) : List.of()));
    }

    /** The replicates' changes cancel, so their means are precise, and the error of the change is large or small. */
    @ParameterizedTest
    @CsvSource({"0.001, 10", "0.1, 20"})
    void growsWhileNoiseCouldHideADrift(double slope, int size) {
        RunPlan plan = GivenRun.plan("protocol=[{type: rest, duration: 10}]", "ensemble.targetSem.Q=0.1");
        GivenRun run = new GivenRun(
                plan,
                id -> GivenRun.rows(
                        plan,
                        0,
                        (row, sample) -> row.put("Q", 0.5 + (id.replicate() % 2 - 0.5) * slope * (sample - 80) / 2)));
        assertThat(EnsembleGrowth.of(run).sizes()).containsExactly(size);
    }

    @Test
    void trustsNoErrorOfTooFewAndGivesUpWhenAllFail() {
        assertThat(growth("{replicates: 2, targetSem: {Q: 1}}", k -> 0).sizes()).containsExactly(4);
        assertThat(growth("{targetSem: {Q: 1}}", k -> k == 0 ? 0 : Double.NaN).sizes())
                .containsExactly(20);
        assertThat(growth("{targetSem: {Q: 1}}", k -> Double.NaN).added()).isZero();
        assertThat(growth("{replicates: 2}", k -> k).added()).isZero();
    }
}
