package org.rheocell.analysis.rheometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.rheocell.analysis.Estimate;
import org.rheocell.analysis.GivenRun;
import org.rheocell.config.experiment.ExperimentReader;
import org.rheocell.config.plan.RunPlan;

/** Simulated tissues that look steady before they are. */
@Tag("system")
class SteadyRunsTest {
    private static Rheometry run(String experiment) {
        return Rheometry.of(GivenRun.simulated(
                new RunPlan(ExperimentReader.parse("test", experiment, List.of(), false, name -> null))));
    }

    @Test
    void theFirstExampleIsSteady() throws IOException {
        Rheometry shear = run(Files.readString(Path.of("../examples/constant-shear.yaml")));
        assertThat(shear.unsettledFlows()).isEmpty();
        assertThat(shear.steady().get(0).isSteady()).isTrue();
        assertThat(shear.steady().get(0).get("sigma").value()).isCloseTo(1.76, withinPercentage(8));
    }

    @Test
    void aSolidsSteadyCreepRateIsZero() {
        Rheometry creep = run("""
                protocol: [{type: stress, stress: 0.8, duration: 10}]
                sweep: {protocol.0.duration: [5, 10, 20, 200]}
                """);
        assertThat(creep.steady()).map(SteadyPoint::isSteady).containsExactly(false, false, false, true);
        assertThat(creep.unsettledFlows()).allMatch(line -> line.contains("a duration of about"));
        Estimate rate = creep.steady().get(3).get("rate");
        assertThat(rate.value()).isCloseTo(0, within(Math.min(1e-4, 3 * rate.error() + 1e-12)));
    }

    @Test
    void anExplantThatSlowsDownIsNotSteady() {
        assertThat(run("""
                        geometry: explant
                        friction: {substrate: 1e-5}
                        activity: {anisotropicTension: 0.9}
                        protocol: [{type: rest, duration: 8}]
                        ensemble: {replicates: 8}
                        output: {samples: 16}
                        """).unsettledFlows()).singleElement().asString().contains("rate falls", "a duration of about");
    }

    @Test
    void aSlitThatGoesOnClosingIsNotSteady() {
        assertThat(run("""
                        tissue: {area: free}
                        model: {woundTension: 1, p0: 3.9}
                        protocol: [{type: rest, duration: 15, ablate: {xMin: -4, xMax: 4, yMin: -0.75, yMax: 0.75}}]
                        output: {samples: 15}
                        """).unsettledFlows()).singleElement().asString().contains("hole_area falls");
    }

    @Test
    void aSlowFlowIsNotSteadyAtHalfOfItsStress() {
        Rheometry flow = run("""
                tissue: {cells: 100, boxStrain: -0.3}
                model: {p0: 3.85}
                protocol: [{type: constant, rate: 0.001, strain: 0.7}]
                output: {samples: 70}
                ensemble: {replicates: 4}
                """);
        assertThat(flow.unsettledFlows()).singleElement().asString().contains("a strain of about");
    }

    /** At rates from 0.0003 to 0.003, this tissue bears 0.98 ± 0.02. */
    @Test
    void fastRatesLeaveTheYieldStressUndeterminedAndWithinItsError() {
        FlowFit fit = run("""
                        geometry: pure-unbounded
                        protocol: [{type: constant, rate: 0.1, strain: 3}]
                        ensemble: {replicates: 4}
                        output: {samples: 25}
                        sweep: {protocol.0.rate: [0.02, 0.05, 0.2, 0.5]}
                        """).flowCurves().get(0).fit();
        assertThat(fit.determined()).isFalse();
        assertThat(fit.yieldStress().value())
                .isCloseTo(0.98, within(2 * fit.yieldStress().error()));
    }
}
