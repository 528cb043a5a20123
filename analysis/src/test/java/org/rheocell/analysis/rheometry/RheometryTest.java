package org.rheocell.analysis.rheometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rheocell.analysis.GivenRun;
import org.rheocell.analysis.ResultTable;
import org.rheocell.config.ReplicateId;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.config.plan.Study;

class RheometryTest {

    /** A prestress far above the signal must not leak, whether or not the samples fit the cycles. */
    @ParameterizedTest
    @CsvSource({"3, 120, pure, 2", "3.4, 107, simple, 2", "2, 61, uniaxial, 1"})
    void harmonicsAreThoseOfAKnownSignalAfterItsFirstCycle(double cycles, int samples, String geometry, double factor) {
        RunPlan plan = GivenRun.plan(
                "protocol=[{type: rest, duration: 1}, {type: oscillatory, amplitude: -1e-4, omega: 2, cycles: " + cycles
                        + "}]",
                "output.samples=" + samples,
                "ensemble.replicates=2",
                "geometry=" + geometry);
        Rheometry rheometry = Rheometry.of(new GivenRun(
                plan,
                id -> GivenRun.rows(plan, 0, (row, sample) -> {
                    double angle = 2 * (row.get("t") - 1);
                    double signal = (0.8 + 0.2 * id.replicate()) * Math.sin(angle)
                            + 0.3 * Math.cos(angle)
                            + 0.05 * Math.sin(3 * angle + 1)
                            + 0.02 * Math.cos(5 * angle);
                    row.put("sigma", angle < 6 ? 99 : 0.5 - factor * 1e-4 * signal);
                })));
        Harmonics found = rheometry.harmonics().get(0);
        assertThat(found.get("G_storage").value()).isCloseTo(0.9, within(1e-8));
        assertThat(found.get("G_storage").error()).isCloseTo(0.1, within(1e-8));
        assertThat(found.get("G_loss").value()).isCloseTo(0.3, within(1e-8));
        assertThat(found.get("I3_I1").value())
                .isCloseTo(0.025 / Math.hypot(0.8, 0.3) + 0.025 / Math.hypot(1, 0.3), within(1e-8));
        assertThat(rheometry.steady().get(0).isSteady()).isFalse();
        assertThat(rheometry.unsettledFlows()).isEmpty();
        assertThat(rheometry.harmonicNotes()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"1.5, 100, cycles: 2, false", "4, 24, output.samples, true", "4, 12, output.samples, false"})
    void whatTheSamplesCannotGiveStaysEmpty(double cycles, int samples, String remedy, boolean hasModuli) {
        RunPlan plan = GivenRun.plan(
                "protocol=[{type: oscillatory, amplitude: 1, omega: 1, cycles: " + cycles + "}]",
                "output.samples=" + samples);
        Rheometry rheometry = Rheometry.of(new GivenRun(
                plan, id -> GivenRun.rows(plan, 0, (row, sample) -> row.put("sigma", row.get("gamma")))));
        assertThat(rheometry.harmonics().get(0).get("I3_I1").value()).isNaN();
        assertThat(Double.isFinite(rheometry.harmonics().get(0).get("G_storage").value()))
                .isEqualTo(hasModuli);
        assertThat(rheometry.harmonicNotes().get(0)).contains(remedy);
    }

    @Test
    void aSmallOscillationGivesTheModuliAndALargeOneItsFourierSums() {
        RunPlan plan = GivenRun.plan(
                "protocol=[{type: oscillatory, amplitude: 1, omega: 0.3, cycles: 3}]",
                "sweep.protocol.0.amplitude=[1e-4, 0.6]",
                "tissue.cells=64",
                "ensemble.replicates=1",
                "output.samples=120");
        GivenRun run = GivenRun.simulated(plan);
        List<Harmonics> found = Rheometry.of(run).harmonics();
        double[] moduli = GivenRun.simulated(new RunPlan(plan.experiment(), new Study.Spectrum(List.of(0.3))))
                .rows(new ReplicateId(0, 0))[0];
        assertThat(found.get(0).get("G_storage").value()).isCloseTo(moduli[1], withinPercentage(1));
        assertThat(found.get(0).get("G_loss").value()).isCloseTo(moduli[2], withinPercentage(1));

        double[][] rows = run.rows(new ReplicateId(1, 0));
        int sigma = plan.procedure(1).columns().indexOf("sigma");
        ToDoubleFunction<DoubleUnaryOperator> sum = wave -> IntStream.rangeClosed(40, 120)
                .mapToDouble(
                        k -> (k % 80 == 40 ? 0.5 : 1) * rows[k][sigma] * wave.applyAsDouble(2 * Math.PI * k / 40) / 40)
                .sum();
        assertThat(found.get(1).get("G_storage").value()).isCloseTo(sum.applyAsDouble(Math::sin) / 1.2, within(1e-9));
        assertThat(found.get(1).get("G_loss").value()).isCloseTo(sum.applyAsDouble(Math::cos) / 1.2, within(1e-9));
        assertThat(found.get(1).get("I3_I1").value())
                .isGreaterThan(0.01)
                .isCloseTo(
                        Math.hypot(sum.applyAsDouble(x -> Math.sin(3 * x)), sum.applyAsDouble(x -> Math.cos(3 * x)))
                                / Math.hypot(sum.applyAsDouble(Math::sin), sum.applyAsDouble(Math::cos)),
                        within(1e-9));
    }

    @Test
    void eachFlowCurveIsFittedToItsSteadyPointsAlongTheFlow() {
        RunPlan plan = GivenRun.plan(
                "protocol=[{type: constant, rate: 1, strain: 2}]",
                "ensemble.replicates=1",
                "sweep={model.p0: [3, 3.5], protocol.0.rate: [0.01, -0.04, 0.09, 0.16, 1]}");
        Rheometry rheometry = Rheometry.of(new GivenRun(
                plan,
                id -> GivenRun.rows(plan, id.point(), (row, sample) -> {
                    double rate = row.get("rate");
                    row.put(
                            "sigma",
                            rate == 1
                                    ? 5 * row.get("gamma")
                                    : Math.signum(rate) * ((id.point() < 5 ? 1 : 0.4) + 2 * Math.sqrt(Math.abs(rate))));
                })));
        ResultTable table = new RheometryTables(rheometry).flowCurves();
        assertThat(table.header())
                .startsWith(
                        "model.p0",
                        "yield_stress",
                        "yield_stress_error",
                        "consistency",
                        "consistency_error",
                        "exponent",
                        "exponent_error");
        assertThat(table.rows().get(1).stream()
                        .mapToDouble(cell -> ((Number) cell).doubleValue())
                        .filter(Double::isFinite)
                        .toArray())
                .containsExactly(new double[] {3.5, 0.4, 2, 0.5, 4, 0}, within(1e-6));
        assertThat(rheometry.unsettledFlows()).hasSize(2).allMatch(line -> line.contains("protocol.0.rate = 1)"));
    }
}
