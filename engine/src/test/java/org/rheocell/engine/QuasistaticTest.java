package org.rheocell.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.rheocell.engine.force.AnisotropicTension;
import org.rheocell.engine.force.PerimeterElasticity;

class QuasistaticTest {
    private static Model withP0(double p0) {
        return Model.of(
                Model.paper().forces().stream()
                        .map(force -> force instanceof PerimeterElasticity ? new PerimeterElasticity(p0) : force)
                        .toList(),
                0.01);
    }

    private static Simulation sheared(Model model, double strain, double step, int samples) {
        return Simulation.of(model, Protocol.of(Phase.quasistatic(strain, step), samples));
    }

    @ParameterizedTest
    @EnumSource(names = {"PURE", "SIMPLE", "PURE_UNBOUNDED"})
    void aHoneycombHasItsClosedForm(Geometry geometry) {
        double side = Math.sqrt(2 / (3 * Math.sqrt(3)));
        double modulus = (6 * side - 3) / (Math.sqrt(3) * side);
        Tissue honeycomb = Tissue.honeycomb(48, 0);
        List<Sample> samples =
                sheared(Model.paper(), -1e-5, 0.002, 1).withGeometry(geometry).run(honeycomb);
        assertThat(samples.get(0).get("modulus")).isCloseTo(modulus, within(1e-8));
        Sample end = samples.get(1);
        assertThat(end.get("sigma") / (2 * end.get("gamma"))).isCloseTo(modulus, within(1e-3));
        assertThat(Stream.of("t", "rate", "sigma_viscous").map(end::get)).containsExactly(1e-5, -1.0, 0.0);
    }

    @ParameterizedTest
    @EnumSource(names = {"PURE", "SIMPLE", "CHANNEL", "STRIP"})
    void theModulusIsTheSlopeOfTheStress(Geometry geometry) {
        Protocol protocol = Protocol.of(Phase.quasistatic(0.15, 0.01), 1).then(Phase.quasistatic(-1e-4, 0.01), 1);
        List<Sample> samples =
                Simulation.of(Model.paper(), protocol).withGeometry(geometry).run(start(geometry));
        double slope = (samples.get(1).get("sigma") - samples.get(2).get("sigma")) / 1e-4;
        assertThat((samples.get(1).get("modulus") + samples.get(2).get("modulus")) / 2)
                .isCloseTo(slope / geometry.stressPerModulus(), withinPercentage(0.5));
    }

    private static Tissue start(Geometry geometry) {
        Tissue tiling = Tissue.voronoi(40, 0, 1, 0);
        return switch (geometry) {
            case CHANNEL -> tiling.evenedOut().asChannel();
            case STRIP -> tiling.evenedOut().asStrip();
            case PLATES -> Tissue.voronoiDisc(40, 1, 0);
            default -> tiling;
        };
    }

    @ParameterizedTest
    @EnumSource(names = "EXPLANT", mode = EnumSource.Mode.EXCLUDE)
    void eachSampleIsAMinimumAndARestartChangesNoBit(Geometry geometry) {
        Protocol protocol = Protocol.of(Phase.constant(0.2, 0.5), 1)
                .then(Phase.quasistatic(geometry == Geometry.PLATES ? -0.3 : 0.3, 0.004), 3)
                .then(Phase.rest(1), 1);
        Simulation simulation = Simulation.of(Model.paper(), protocol).withGeometry(geometry);
        Runs run = Runs.of(simulation, start(geometry), 1);
        assertThat(run.rows())
                .isEqualTo(Runs.of(simulation, start(geometry), 1, true).rows());
        assertThat(run.last("sigma")).isCloseTo(run.samples().get(4).get("sigma"), within(1e-4));
        assertThat(run.last("modulus")).isNaN();
    }

    /** The work that the stress has done is either stored, or has gone in the avalanches. */
    @Test
    void theAvalanchesHoldEveryT1AndAllThatIsDissipated() {
        List<Sample> samples = new ArrayList<>();
        List<Avalanche> avalanches = new ArrayList<>();
        Replicate replicate = sheared(Model.paper(), 1, 0.002, 500)
                .withGeometry(Geometry.SIMPLE)
                .start(Tissue.voronoi(50, 0, 1, 0));
        while (!replicate.isFinished()) {
            replicate.advance(new Observer() {
                @Override
                public void sampled(Sample sample) {
                    samples.add(sample);
                }

                @Override
                public void yielded(Avalanche avalanche) {
                    avalanches.add(avalanche);
                }
            });
        }
        double work = IntStream.range(0, 500)
                .mapToDouble(k -> 2 * 50 * samples.get(k).get("sigma") * 0.002)
                .sum();
        double stored = samples.get(500).get("energy") - samples.get(0).get("energy");
        assertThat(avalanches.stream().mapToDouble(Avalanche::energyDrop).sum())
                .isCloseTo(work - stored, withinPercentage(2));
        assertThat((double) avalanches.stream().mapToInt(Avalanche::t1s).sum())
                .isEqualTo(samples.get(500).get("t1_count"));
        assertThat(avalanches).hasSizeGreaterThan(5).allMatch(avalanche -> avalanche.energyDrop() > 0);
    }

    @Test
    void aFluidBearsNothingUntilTheStrainMakesItRigid() {
        List<Sample> samples =
                sheared(withP0(4), 1, 0.01, 20).withGeometry(Geometry.SIMPLE).run(Tissue.voronoi(40, 0, 1, 0));
        assertThat(samples.get(1).get("sigma")).isCloseTo(0, within(1e-5));
        assertThat(samples.get(1).get("modulus")).isLessThan(1e-3);
        assertThat(samples).anyMatch(sample -> sample.get("modulus") > 0.05 && sample.get("sigma") > 0.01);
    }

    @Test
    void anActiveTissueIsRefused() {
        assertThatThrownBy(() -> sheared(Model.paper().with(new AnisotropicTension(0.3)), 0.1, 0.01, 1)
                        .run(start(Geometry.PURE)))
                .isInstanceOf(DegenerateTissueException.class)
                .hasMessageContaining("active");
    }
}
