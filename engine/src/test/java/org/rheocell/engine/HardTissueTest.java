package org.rheocell.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rheocell.engine.force.Propulsion;
import org.rheocell.engine.internal.dynamics.Dynamics;
import org.rheocell.engine.internal.dynamics.Minimiser;
import org.rheocell.engine.internal.mesh.Mesh;
import org.rheocell.engine.internal.mesh.T1Transitions;

/** The ways in which vertex models are known to hang, or to go on with wrong numbers. */
class HardTissueTest {
    private static List<Sample> runChecked(Simulation simulation, Tissue start) {
        List<Sample> samples = new ArrayList<>();
        Replicate replicate = simulation.start(start);
        while (!replicate.isFinished()) {
            replicate.advance(new Observer() {
                @Override
                public void sampled(Sample sample) {
                    samples.add(sample);
                    assertThat(sample.get("Q") + sample.get("sigma")).isFinite();
                }

                @Override
                public void tissueSaved(int sample, Tissue tissue) {
                    Cases.assertTiles(tissue);
                }
            });
            assertThat(replicate.steps()).as("steps").isLessThan(30_000);
        }
        return samples;
    }

    @ParameterizedTest
    @CsvSource({
        "anisotropicTension=2, 0.01, true",
        "crawl=2, 0.01, true",
        "crawl=2, 0.2, true",
        "anisotropicTension=2 crawl=2, 0.1, true",
        "anisotropicTension=4, 0.1, true",
        "p0=4, 0.1, true",
        "p0=4.5, 0.1, true",
        "p0=4 crawl=1, 0.1, false",
        "kA=0.1, 0.1, true",
        "kA=1000, 0.1, true",
        "p0=1 kA=1, 0.1, true",
        "'', 10, true",
        "'', -0.2, true",
        "'', 0.1, false",
        "cutoff=0.3, 0.1, true",
        "cutoff=1e-5, 0.1, false",
        "area=0 perimeter=0, 0.1, true",
        "edge=0 area=0 perimeter=0 substrate=1, 0.1, true"
    })
    void hardSettingsFinishWithValidTissues(String changes, double rate, boolean minimise) {
        Protocol protocol = Protocol.of(Phase.constant(rate, 1 / Math.abs(rate)), 20, 20);
        Simulation simulation = Simulation.of(Cases.model(changes), protocol).withMinimisation(minimise);
        assertThat(runChecked(simulation, Tissue.voronoi(60, -Math.signum(rate) / 2, 1, 0)))
                .hasSize(21);
    }

    /** With viscous tensions left out of the step's matrix, a fast shear oscillates and loses a fifth of its stress. */
    @Test
    void fastShearConvergesWithTheStep() {
        Simulation simulation = Simulation.of(Model.paper(), Protocol.of(Phase.constant(5, 0.15), 3));
        Tissue start = Tissue.voronoi(100, -0.5, 1, 0);
        assertThat(simulation.run(start).get(3).get("sigma"))
                .isCloseTo(simulation.withAccuracy(8).run(start).get(3).get("sigma"), withinPercentage(5));
    }

    /** Before a new edge has turned into line it may shrink, and flipping it back then would never end. */
    @Test
    void minimiserConvergesFromEveryStart() {
        for (int replicate = 0; replicate < 60; replicate++) {
            Minimiser minimiser =
                    new Minimiser(new Dynamics(Cases.mesh(Tissue.voronoi(200, -1, 1, replicate)), Model.paper()));
            int steps = 0;
            while (minimiser.step()) {
                steps++;
            }
            assertThat(minimiser.residual()).isLessThan(3e-11);
            assertThat(steps).isLessThan(200);
        }
    }

    /** Strong propulsion makes slivers, beside which an edge below a large cutoff has no room to flip. */
    @ParameterizedTest
    @ValueSource(ints = {42, 49, 56, 71})
    void anEdgeWithoutRoomToFlipDoesNotShortenTheSteps(int seed) {
        Model model = Cases.model("p0=3.9 cutoff=0.2 substrate=1 anisotropicTension=-0.5")
                .with(new Propulsion(5, 0.1));
        Simulation simulation = Simulation.of(model, Protocol.of(Phase.constant(0.1, 5), 12))
                .withGeometry(Geometry.PURE_UNBOUNDED)
                .withTurnover(0.15, 1, DivisionAxis.LONG);
        assertThat(simulation.run(Tissue.honeycomb(36, 0), seed, 0)).hasSize(13);
    }

    /** A tension on short edges makes every fourfold vertex stable, so they shrink whichever way they are flipped. */
    @Test
    void edgeThatFlipsBackAndForthStopsNeitherMinimiserNorRun() {
        Force sticky = elements -> {
            for (int e = 0; e < elements.edges().count(); e++) {
                double decay = Math.exp(-elements.edges().value(e) / 0.2);
                elements.edges().addEnergy(e, -0.6 * decay, 3 * decay, 0);
            }
        };
        Simulation simulation = Simulation.of(Model.paper().with(sticky), Protocol.of(Phase.rest(10), 10, 10));
        Tissue tissue = Tissue.voronoi(40, 0, 1, 0);
        Replicate replicate = simulation.start(tissue);
        while (!replicate.isFinished()) {
            replicate.advance(sample -> {});
        }
        assertThat(replicate.dynamics.mesh.topology).as("flips").isGreaterThan(1000);
        assertThat(runChecked(simulation, tissue).get(10).get("t1_count"))
                .as("those that last")
                .isLessThan(100);
    }

    /** One cell, shrunk about its centre until all its edges are far below the cutoff. */
    @ParameterizedTest
    @CsvSource({"6, true", "6, false", "3, true", "3, false"})
    void rosetteAndTinyTriangleRecover(int sides, boolean minimise) {
        Mesh mesh = Cases.mesh(Tissue.honeycomb(36, 0));
        int cell = 14;
        T1Transitions transitions = new T1Transitions(mesh, 0.1);
        for (int h = mesh.first[cell]; mesh.sides(cell) > sides; h = mesh.next[h]) {
            int e = h >> 1;
            h = mesh.next[h];
            transitions.flip(e, mesh.dx[e] / mesh.length[e], mesh.dy[e] / mesh.length[e]);
            h = mesh.previous[mesh.next[h]];
        }
        Tissue tissue = new Tissue(mesh);
        double[] xy = tissue.vertices();
        int[] corners = tissue.cells().get(cell).vertices();
        for (int axis = 0; axis < 2; axis++) {
            int offset = axis;
            double centre = Arrays.stream(corners)
                    .mapToDouble(v -> xy[2 * v + offset])
                    .average()
                    .orElseThrow();
            Arrays.stream(corners).forEach(v -> xy[2 * v + offset] = centre + (xy[2 * v + offset] - centre) * 2e-3);
        }
        Simulation simulation = Simulation.of(Model.paper(), Protocol.of(Phase.constant(0.02, 15), 10, 10));
        List<Sample> samples =
                runChecked(simulation.withMinimisation(minimise), Tissue.of(tissue.box(), xy, tissue.cells()));
        assertThat(Arrays.stream(Cases.mesh(Cases.after(
                                        simulation.withMinimisation(minimise),
                                        Tissue.of(tissue.box(), xy, tissue.cells())))
                                .area)
                        .min()
                        .orElseThrow())
                .isGreaterThan(0.3);
        assertThat(samples).hasSize(11);
    }

    @Test
    void thinBoxFailsWithItsLastValidState() {
        Replicate replicate = Simulation.of(Model.paper(), Protocol.of(Phase.constant(0.2, 20), 10))
                .start(Tissue.voronoi(25, 0, 1, 0));
        assertThatThrownBy(() -> {
                    while (!replicate.isFinished()) {
                        replicate.advance(sample -> {});
                    }
                })
                .isInstanceOf(DegenerateTissueException.class)
                .hasMessageContaining("own images")
                .hasMessageContaining("boxStrain");
        assertThat(0.2 * replicate.time()).isCloseTo(Math.log(5), within(0.011));
        Cases.assertTiles(replicate.tissue());
    }

    @Test
    void aForceThatIsNoNumberIsNamedAsTheCause() {
        Force broken = elements ->
                elements.edges().addActiveTension(0, elements.edges().value(0) * Double.NaN);
        Simulation simulation = Simulation.of(Model.paper().with(broken), Protocol.of(Phase.rest(10), 1));
        assertThatThrownBy(() -> simulation.run(Tissue.honeycomb(16, 0)))
                .isInstanceOf(DegenerateTissueException.class)
                .hasMessageContaining("a force gave a number that is not finite");
    }

    @Test
    void stepThatShrinksForEverFails() {
        Force violent = elements -> elements.edges()
                .addActiveTension(0, 1e7 * Math.sin(1e6 * elements.edges().value(0)));
        Simulation simulation = Simulation.of(Model.paper().with(violent), Protocol.of(Phase.rest(10), 1));
        assertThatThrownBy(() -> simulation.run(Tissue.honeycomb(16, 0)))
                .isInstanceOf(DegenerateTissueException.class)
                .hasMessageContaining("time step");
    }
}
