package org.rheocell.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulationTest {
    private static final Protocol MIXED = Protocol.of(Phase.constant(0.1, 0.3 / 0.1), 30)
            .then(Phase.rest(0.7), 7)
            .then(Phase.oscillatory(0.2, 1, 1), 4)
            .then(Phase.constant(-0.1, 3), 10);

    @Test
    void timesAndStrainsDoNotDrift() {
        for (int k = 0; k <= 37; k++) {
            assertThat(MIXED.time(k)).isEqualTo(k / 10.0);
            assertThat(MIXED.strain(k)).isEqualTo(Math.min(k, 30) / 100.0);
            assertThat(MIXED.rate(k)).isEqualTo(k <= 30 ? 0.1 : 0);
        }
        assertThat(IntStream.of(38, 39, 40, 41, 51).mapToObj(MIXED::strain)).containsExactly(0.5, 0.3, 0.1, 0.3, 0.0);
        assertThat(IntStream.of(38, 39, 40, 41).mapToObj(MIXED::rate)).containsExactly(0.0, -0.2, 0.0, 0.2);
    }

    @Test
    void extraTissuesAreSpreadOverEachPhase() {
        Protocol protocol = Protocol.of(Phase.rest(1), 10, 2).then(Phase.rest(1), 9, 2);
        assertThat(IntStream.range(0, 20).filter(protocol::savesTissue)).containsExactly(0, 5, 10, 13, 16, 19);
    }

    @Test
    void rearrangementRateIsTheRemainderOfTheStrain() {
        List<Sample> samples = Simulation.of(Model.paper(), MIXED).run(Tissue.voronoi(30, 0, 1, 0));
        assertThat(samples.get(0).get("R")).isNaN();
        double rearranged = 0;
        for (int k = 1; k < samples.size(); k++) {
            rearranged += samples.get(k).get("R")
                    * (samples.get(k).get("t") - samples.get(k - 1).get("t"));
            assertThat(rearranged + samples.get(k).get("Q") - samples.get(0).get("Q"))
                    .isCloseTo(samples.get(k).get("gamma"), within(1e-12));
        }
    }

    @Test
    void sampleIsWithinTheStepsErrorOfAnInspectionOfTheSavedTissue() {
        Model model = Cases.model("crawl=0.5");
        Simulation simulation = Simulation.of(model, MIXED);
        Tissue start = Tissue.voronoi(40, 0, 2, 0);
        Tissue end = Cases.after(simulation, start);
        assertThat(end.box().ax()).isCloseTo(start.box().ax(), within(1e-10));
        assertThat(simulation.run(start).get(51).get("sigma"))
                .isCloseTo(Inspection.of(end, model, -0.1).sigma(), within(1e-4));
    }

    /** Straight after a full step the stress is too low, by about a percent, until the next short one. */
    @Test
    void sampledStressCarriesNoTraceOfTheLastStep() {
        Protocol protocol = Protocol.of(Phase.constant(0.1, 8), 1);
        for (int k = 0; k < 20; k++) {
            protocol = protocol.then(Phase.constant(0.1, 0.3), 1).then(Phase.constant(0.1, 0.001), 1);
        }
        List<Sample> samples = Simulation.of(Model.paper(), protocol).run(Tissue.voronoi(800, -0.7, 1, 0));
        assertThat(IntStream.rangeClosed(1, 20)
                                .mapToDouble(k -> samples.get(2 * k).get("sigma")
                                        - samples.get(2 * k + 1).get("sigma"))
                                .sum()
                        / 20)
                .isCloseTo(0, within(0.003));
    }

    @ParameterizedTest
    @CsvSource({"'', 400", "crawl=1 anisotropicTension=1, 400", "p0=4.2 kA=100, 300"})
    void restoringAtEverySliceChangesNoBit(String changes, int cells) {
        Simulation simulation = Simulation.of(Cases.model(changes), MIXED);
        Tissue start = Tissue.voronoi(cells, 0, 1, 0);
        List<Sample> samples = new ArrayList<>();
        Replicate replicate = simulation.start(start);
        int slices = 0;
        for (; !replicate.isFinished(); slices++) {
            replicate = simulation.restore(replicate.checkpoint());
            replicate.advance(samples::add);
        }
        assertThat(slices).isGreaterThan(4);
        assertThat(samples.stream().map(Sample::values).toList())
                .containsExactlyElementsOf(
                        simulation.run(start).stream().map(Sample::values).toList());
    }
}
