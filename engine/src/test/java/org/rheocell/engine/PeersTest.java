package org.rheocell.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rheocell.engine.force.Propulsion;

/** Against RheoVM and VMTutorial, which others wrote. {@code cases/peers/README.md} has the mapping. */
class PeersTest {
    /** The peers ran with friction on the substrate only. */
    private static Model model(String changes) {
        return Cases.model("kA=4 p0=3.5 cutoff=0.02 area=0 perimeter=0 edge=0 substrate=1 " + changes);
    }

    /** No step is taken, so only rounding parts the two: 1e-16 times sums of some hundred terms. */
    @Test
    void energyStressAndVelocitiesAreRheoVms() {
        JsonNode peer = Cases.json("peers/sheared-100-rheovm.json");
        Inspection state = Inspection.of(Cases.tissue("peers/sheared-100.json"), model(""), 0);
        assertThat(state.energy()).isCloseTo(peer.get("energy").asDouble(), within(1e-12));
        assertThat(state.sigmaXx()).isCloseTo(peer.get("sigma_xx").asDouble(), within(1e-12));
        assertThat(state.sigmaXy()).isCloseTo(peer.get("sigma_xy").asDouble(), within(1e-12));
        assertThat(state.velocities()).containsExactly(Cases.flat(peer.get("velocities")), within(1e-12));
    }

    /** That program's edges have a friction in proportion to their length. */
    @Test
    void velocitiesUnderAnInternalFrictionAreThoseOfTheModelWithViscousAdhesion() {
        Force adhesion = elements -> IntStream.range(0, elements.edges().count())
                .forEach(e ->
                        elements.edges().addFriction(e, 2 * elements.edges().value(e)));
        double[] peer = Cases.csv("peers/relaxed-100-p4.1-adhesion.csv").stream()
                .flatMapToDouble(Arrays::stream)
                .toArray();
        assertThat(Inspection.of(
                                Cases.tissue("peers/relaxed-100-p4.1.json"),
                                model("").with(adhesion),
                                0)
                        .velocities())
                .containsExactly(peer, within(1e-12));
    }

    /**
     * The peer's curve is extrapolated to a step of 0, so the gap is our step's error. It falls with the square of the step, down to the
     * peer's own error; an error in the physics would not shrink.
     */
    @Test
    void relaxationConvergesToRheoVms() {
        double coarse = relaxationGap(1);
        assertThat(coarse).as("1% of the first stress").isLessThan(3.8e-4);
        assertThat(relaxationGap(4)).isLessThan(coarse / 8);
    }

    private static double relaxationGap(double accuracy) {
        List<double[]> peer = Cases.csv("peers/stepped-100-rheovm.csv");
        double gap = Simulation.of(model(""), Protocol.of(Phase.rest(5), 10))
                .withMinimisation(false)
                .withAccuracy(accuracy)
                .run(Cases.tissue("peers/stepped-100.json"))
                .stream()
                .mapToDouble(sample -> Math.abs(sample.get("sigma") - peer.get(sample.index())[1]))
                .max()
                .orElseThrow();
        System.out.printf(Locale.ROOT, "relaxation at accuracy %s: largest gap %.1e%n", accuracy, gap);
        return gap;
    }

    /** The default step may put a steady stress 0.5% high, and a single sample twice as far. Shorter ones come nearer. */
    @ParameterizedTest
    @CsvSource({"relaxed-100, rheovm, 3.5", "relaxed-100-p4.1, vmtutorial, 4.1"})
    void shearThroughManyFlipsFollowsThePeer(String tissue, String program, double p0) {
        List<double[]> peer = Cases.csv("peers/" + tissue + "-shear-" + program + ".csv");
        double steady =
                peer.stream().skip(25).mapToDouble(row -> row[2]).average().orElseThrow();
        List<Sample> samples = shear(tissue, p0, 1);
        assertThat(steady(samples)).isCloseTo(steady, withinPercentage(0.5));
        assertThat(rmsGap(samples, peer)).isLessThan(0.01 * steady);
        assertThat(rmsGap(shear(tissue, p0, 4), peer))
                .as("down to the peer's own error")
                .isLessThan(0.0015 * steady);
        if (program.equals("rheovm")) {
            assertThat(samples.get(75).get("t1_count")).isEqualTo(147);
        }
    }

    /** The peer's first tissue, against the mean of its four, so the scatter between tissues is in the peer's error. */
    @ParameterizedTest
    @CsvSource({"solid-400, 3.8", "fluid-400, 3.95"})
    void theActiveModelMovesAsCellGpus(String tissue, double p0) {
        Model model = Cases.model("kA=1 area=0 perimeter=0 edge=0 substrate=1 p0=" + p0)
                .with(new Propulsion(0.1, 1));
        Simulation simulation =
                Simulation.of(model, Protocol.of(Phase.rest(200), 2)).withMinimisation(false);
        List<List<Sample>> runs = IntStream.range(0, 4)
                .mapToObj(k -> simulation.run(Cases.tissue("active/" + tissue + ".json"), 1, k))
                .toList();
        for (double[] peer : Cases.csv("active/cellgpu.csv")) {
            if (peer[0] == p0 && (peer[1] == 100 || peer[1] == 200)) {
                double msd = runs.stream()
                        .mapToDouble(run -> run.get((int) peer[1] / 100).get("msd"))
                        .average()
                        .orElseThrow();
                assertThat(msd)
                        .as("within three combined errors")
                        .isCloseTo(peer[2], within(3 * Math.sqrt(2) * peer[3]));
            }
        }
    }

    /** RheoVM has another T1 rule, which matters in a fluid. This holds the docs to the size of that known gap. */
    @Test
    void fluidDiffersUnderRheoVmsFlips() {
        double peer = Cases.csv("peers/relaxed-100-p4.1-shear-rheovm.csv").stream()
                .skip(25)
                .mapToDouble(row -> row[2])
                .average()
                .orElseThrow();
        assertThat(peer / steady(shear("relaxed-100-p4.1", 4.1, 1))).isBetween(1.5, 1.65);
    }

    private static List<Sample> shear(String tissue, double p0, double accuracy) {
        return Simulation.of(model("p0=" + p0), Protocol.of(Phase.constant(0.01, 150), 75))
                .withMinimisation(false)
                .withGeometry(Geometry.SIMPLE)
                .withAccuracy(accuracy)
                .run(Cases.tissue("peers/" + tissue + ".json"));
    }

    /** The mean from γ = 0.5 on. */
    private static double steady(List<Sample> samples) {
        return samples.stream()
                .skip(25)
                .mapToDouble(sample -> sample.get("sigma"))
                .average()
                .orElseThrow();
    }

    private static double rmsGap(List<Sample> samples, List<double[]> peer) {
        return Math.sqrt(samples.stream()
                .mapToDouble(sample -> Math.pow(sample.get("sigma") - peer.get(sample.index())[2], 2))
                .average()
                .orElseThrow());
    }

    /** Ours are exact; the peer's come from Euler steps, whose error is up to 2%. */
    @Test
    void moduliAreRheoVms() {
        List<String[]> rows = Cases.fields("peers/moduli-rheovm.csv");
        assertThat(rows).hasSize(5);
        for (String[] row : rows) {
            Tissue tissue = row[0].equals("honeycomb") ? Tissue.honeycomb(36, 0) : Cases.tissue("peers/" + row[0]);
            Sample ours = LinearResponse.of(model("kA=" + row[1] + " p0=" + row[2]), Double.parseDouble(row[3]))
                    .withMinimisation(false)
                    .withGeometry(Geometry.SIMPLE)
                    .run(tissue)
                    .get(0);
            assertThat(ours.get("G_storage")).isCloseTo(Double.parseDouble(row[4]), withinPercentage(2));
            assertThat(ours.get("G_loss")).isCloseTo(Double.parseDouble(row[5]), withinPercentage(2));
        }
    }
}
