package org.rheocell.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.store.R064Store;
import org.rheocell.engine.internal.dynamics.Dynamics;
import org.rheocell.engine.internal.dynamics.Minimiser;
import org.rheocell.engine.internal.mechanics.ForceBalance;
import org.rheocell.engine.internal.mesh.Mesh;
import org.rheocell.engine.internal.mesh.RandomStream;
import org.rheocell.engine.internal.solver.NegativeCurvature;
import org.rheocell.engine.internal.solver.Vectors;
import org.rheocell.engine.internal.state.Archive;

/** The minimiser ends on a minimum and no saddle, and says what it leaves undone. */
class MinimumTest {
    private static final Protocol NUDGE = Protocol.of(Phase.constant(0.01, 1), 2);

    private static Tissue minimised(Tissue start, Model model) {
        Mesh mesh = Cases.mesh(start);
        Minimiser minimiser = new Minimiser(new Dynamics(mesh, model));
        while (minimiser.step()) {}
        assertThat(minimiser.residual()).isLessThan(1e-8);
        return new Tissue(mesh);
    }

    /** The least eigenvalue of a dense Hessian from differences of the forces, so apart from the engine's own. */
    private static double leastCurvature(Tissue tissue, Model model) {
        Mesh mesh = Cases.mesh(tissue);
        ForceBalance balance = new ForceBalance(mesh, model);
        int n = mesh.position.length;
        R064Store hessian = R064Store.FACTORY.make(n, n);
        for (int i = 0; i < n; i++) {
            double rest = mesh.position[i];
            for (double step : new double[] {1e-6, -1e-6}) {
                mesh.position[i] = rest + step;
                mesh.measure();
                balance.evaluate(false);
                for (int j = 0; j < n; j++) {
                    hessian.add(i, j, -balance.force[j] / (4 * step));
                    hessian.add(j, i, -balance.force[j] / (4 * step));
                }
            }
            mesh.position[i] = rest;
        }
        Eigenvalue<Double> eigen = Eigenvalue.R064.make(hessian, true);
        eigen.decompose(hessian);
        return eigen.getEigenvalues().stream()
                .mapToDouble(value -> value.doubleValue())
                .min()
                .orElseThrow();
    }

    /** Above a hexagon's shape index, 3.72242, every cell can have both its area and its perimeter. */
    @ParameterizedTest
    @ValueSource(strings = {"p0=3.7225", "p0=3.8", "p0=4", "p0=3.8 kA=1000"})
    void compressedHoneycombBuckles(String changes) {
        Model model = Cases.model(changes);
        Tissue start = Tissue.honeycomb(48, 0);
        Tissue end = minimised(start, model);
        assertThat(leastCurvature(start, model)).isLessThan(-1e-4);
        assertThat(leastCurvature(end, model)).isGreaterThan(-1e-6);
        assertThat(Inspection.of(end, model, 0).energy()).isLessThan(1e-15);
        assertThat(Simulation.of(model, NUDGE).run(start).get(2).get("sigma")).isPositive();
        assertThat(LinearResponse.of(model, 0.01).run(start).get(0).get("G_loss"))
                .isPositive();
    }

    @ParameterizedTest
    @ValueSource(strings = {"p0=3", "p0=3.7224", "kA=25 p0=-1.5"})
    void honeycombUnderTensionStays(String changes) {
        Tissue start = Tissue.honeycomb(48, 0);
        assertThat(minimised(start, Cases.model(changes)).vertices()).isEqualTo(start.vertices());
    }

    /** A disordered solid, in which one edge's energy has a hump just where the edge rests: one way down in 400. */
    @SeededTest
    void singleUnstableModeIsFound(int seed) {
        Tissue start = minimised(Tissue.voronoi(100, 0, seed, 0), Model.paper());
        double rest = Cases.mesh(start).length[7];
        Model humped = Model.paper().with(elements -> {
            double x = (elements.edges().value(7) - rest) / 0.03;
            double height = 0.03 * Math.exp(-x * x / 2);
            elements.edges().addEnergy(7, height, -x * height / 0.03, (x * x - 1) * height / (0.03 * 0.03));
        });
        Tissue end = minimised(start, humped);
        assertThat(leastCurvature(start, humped)).isLessThan(-1);
        assertThat(leastCurvature(end, humped)).isGreaterThan(-1e-6);
        assertThat(Inspection.of(end, humped, 0).energy())
                .isLessThan(Inspection.of(start, humped, 0).energy() - 1e-3);
    }

    /** Among a fluid's hundreds of zero modes, conjugate gradients are too slow to tell. */
    @Test
    void faintCurvatureIsFoundInAFluid() {
        Model model = Cases.model("p0=4.2");
        Mesh mesh = Cases.mesh(minimised(Tissue.voronoi(200, 0, 1, 0), model));
        ForceBalance balance = new ForceBalance(mesh, model);
        balance.evaluate(false);
        balance.setMatrix(0, 1);
        balance.matrix.diagonal = 1e-8;
        assertThat(NegativeCurvature.find(balance.matrix, RandomStream.of(1, 0)))
                .isEmpty();
        balance.matrix.across[7] -= 1e-6;
        double[] way =
                NegativeCurvature.find(balance.matrix, RandomStream.of(1, 0)).orElseThrow();
        double[] image = new double[way.length];
        balance.matrix.multiply(way, image);
        assertThat(Vectors.dot(way, image)).isNegative();
    }

    private static byte[] end(Simulation simulation, int number, boolean restoring) {
        // A slice of so many cells is 12 steps, so one ends while the minimiser is at work.
        Replicate replicate = simulation.start(Tissue.honeycomb(1600, 0), 1, number);
        while (!replicate.isFinished()) {
            replicate = restoring ? simulation.restore(replicate.checkpoint()) : replicate;
            replicate.advance(sample -> {});
        }
        return replicate.checkpoint();
    }

    @Test
    void wayOffASaddleIsTheReplicatesOwnAndSurvivesRestoring() {
        Simulation simulation = Simulation.of(Cases.model("p0=3.9"), Protocol.of(Phase.rest(1e-3), 1));
        byte[] straight = end(simulation, 1, false);
        assertThat(end(simulation, 1, true)).isEqualTo(straight);
        assertThat(end(simulation, 2, false)).isNotEqualTo(straight);
    }

    /** The file and the first stress are from version 0.1.0. */
    @Test
    void checkpointOfVersionOneGoesOnMinimising() throws IOException {
        Simulation simulation = Simulation.of(Model.paper(), Protocol.of(Phase.constant(0.1, 1), 2));
        byte[] stored;
        try (InputStream in = MinimumTest.class.getResourceAsStream("/formats/state-1-minimising.bin")) {
            stored = in.readAllBytes();
        }
        List<Sample> samples = new ArrayList<>();
        Replicate replicate = simulation.restore(stored);
        while (!replicate.isFinished()) {
            replicate.advance(samples::add);
        }
        double[] sigma = Cases.column(samples, "sigma");
        assertThat(sigma[0]).as("the same minimum").isCloseTo(0.17361792032239812, within(1e-9));
        List<Sample> fine = new ArrayList<>();
        Replicate again = simulation.withAccuracy(8).restore(stored);
        while (!again.isFinished()) {
            again.advance(fine::add);
        }
        assertThat(sigma).containsExactly(Cases.column(fine, "sigma"), within(1e-5));

        ByteBuffer.wrap(stored).putInt(Archive.VERSION + 1);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> simulation.restore(stored))
                .withMessageContaining("newer");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.01, 1e6})
    void unminimisedSaddleHasNoModuliAtAnyFrequency(double omega) {
        LinearResponse moduli = LinearResponse.of(Cases.model("p0=3.8"), omega).withMinimisation(false);
        assertThatThrownBy(() -> moduli.run(Tissue.honeycomb(48, 0)))
                .isInstanceOf(DegenerateTissueException.class)
                .hasMessageContaining("set tissue.minimize");
    }

    @Test
    void minimisedTissueIsNotAdvisedToMinimise() {
        LinearResponse moduli = LinearResponse.of(Cases.model("p0=12"), 1e-3);
        assertThatThrownBy(() -> moduli.run(Tissue.voronoi(24, 0, 1, 0)))
                .isInstanceOf(DegenerateTissueException.class)
                .hasMessageContaining("model.p0")
                .hasMessageNotContaining("tissue.minimize");
    }

    @ParameterizedTest
    @ValueSource(doubles = {3, 4.5})
    void edgesLeftBelowTheCutoffAreReported(double p0) {
        List<Long> reported = new ArrayList<>();
        List<Long> present = new ArrayList<>();
        Observer observer = new Observer() {
            @Override
            public void sampled(Sample sample) {}

            @Override
            public void noted(Fact fact) {
                if (fact.kind() == Fact.Kind.SHORT_EDGES) {
                    reported.add((long) fact.value());
                }
            }

            @Override
            public void tissueSaved(int sample, Tissue tissue) {
                present.add(Arrays.stream(Cases.mesh(tissue).length)
                        .filter(length -> length < 0.05)
                        .count());
            }
        };
        for (int k = 0; k < 6; k++) {
            Replicate replicate =
                    LinearResponse.of(Cases.model("cutoff=0.05 p0=" + p0), 1).start(Tissue.voronoi(100, 0, 1, k));
            while (!replicate.isFinished()) {
                replicate.advance(observer);
            }
        }
        assertThat(reported)
                .isEqualTo(present.stream().filter(count -> count > 0).toList());
        assertThat(reported.isEmpty()).isEqualTo(p0 == 3);
    }

    /** What the minimiser tells of its end, and the first sample. */
    private static List<Object> start(Phase phase, boolean interrupted) {
        Simulation simulation = Simulation.of(Cases.model("kA=1 p0=3.95"), Protocol.of(phase, 1));
        List<Object> told = new ArrayList<>();
        Replicate replicate = simulation.start(Tissue.voronoi(1200, 0, 1, 0));
        while (told.size() < 2 && replicate.steps() < 170) {
            replicate.advance(new Observer() {
                @Override
                public void sampled(Sample sample) {
                    told.add(sample.get("energy") / 1200);
                }

                @Override
                public void minimised(double residual) {
                    told.add(residual > 1e-6 && residual < 1e-3 ? "settled" : "exact");
                }
            });
            replicate = interrupted ? simulation.restore(replicate.checkpoint()) : replicate;
        }
        return told;
    }

    @Test
    @Tag("system")
    void aLargeFluidStartsOnceItsEnergyHasSettledUnlessItIsProbedGently() {
        List<Object> told = start(Phase.rest(1), false);
        assertThat(told.get(0)).isEqualTo("settled");
        assertThat((double) told.get(1)).isLessThan(3e-5);
        assertThat(start(Phase.rest(1), true)).isEqualTo(told);
        assertThat(start(Phase.oscillatory(1e-6, 1, 1), false)).doesNotContain("settled");
    }
}
