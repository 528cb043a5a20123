package org.rheocell.config.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.rheocell.config.experiment.ExperimentReader;
import org.rheocell.engine.DivisionAxis;
import org.rheocell.engine.Elements;
import org.rheocell.engine.Force;
import org.rheocell.engine.Geometry;
import org.rheocell.engine.Model;
import org.rheocell.engine.Phase;
import org.rheocell.engine.Protocol;
import org.rheocell.engine.RandomSource;
import org.rheocell.engine.Sample;
import org.rheocell.engine.Simulation;
import org.rheocell.engine.Snapshot;
import org.rheocell.engine.StatefulForce;
import org.rheocell.engine.Tissue;
import org.rheocell.engine.force.SubstrateFriction;
import org.rheocell.engine.internal.mechanics.Loads;

/** The example plug-ins, as their files give them, against closed forms. */
class ExampleForcesTest {
    private static final Path EXAMPLES = Path.of("../examples/plugins");
    private static final Plugins JUNCTIONS = Plugins.load(List.of(EXAMPLES.resolve("RemodellingJunctions.java")));
    private static final Plugins ELONGATION = Plugins.load(List.of(EXAMPLES.resolve("ElongationStress.java")));
    private static final Plugins BODY_FORCE = Plugins.load(List.of(EXAMPLES.resolve("BodyForce.java")));

    /** That of the experiment's last sweep point. */
    private static Force force(Plugins plugins, String experiment) {
        var points = ExperimentReader.read(EXAMPLES.resolve(experiment), List.of(), false, plugins, run -> null)
                .points();
        return plugins.create(points.get(points.size() - 1).settings()).get(0);
    }

    private static Model alone(Force force, double substrate) {
        return Model.of(List.of(force, new SubstrateFriction(substrate)), 0.01);
    }

    private static double[] column(Snapshot snapshot, String name) {
        return Objects.requireNonNull(snapshot.cells().get(name));
    }

    @Test
    void theyHaveNoWarnings() {
        assertThat(Stream.of(JUNCTIONS, ELONGATION, BODY_FORCE).flatMap(plugins -> plugins.warnings().stream()))
                .isEmpty();
    }

    /** The substrate holds the vertices to the box's flow. Then G = k Σ ℓ² cos² 2φ / 2a = k/2√3 for hexagons of area 1. */
    @Test
    void aHoneycombOfRemodellingJunctionsIsAMaxwellFluid() {
        double stiffness = 5;
        double time = 10;
        double rate = 1e-5;
        Model model = alone(force(JUNCTIONS, "remodelling-junctions.yaml"), 1e7);
        Protocol protocol = Protocol.of(Phase.constant(rate, 20), 4).then(Phase.rest(20), 4);
        // The error is of first order in the step, so these two extrapolate to none.
        List<List<Sample>> runs = Stream.of(2, 4)
                .map(accuracy -> Simulation.of(model, protocol)
                        .withMinimisation(false)
                        .withAccuracy(accuracy)
                        .run(Tissue.honeycomb(16, 0)))
                .toList();
        double steady = stiffness / (2 * Math.sqrt(3)) * time * rate;
        for (int k = 0; k < protocol.sampleCount(); k++) {
            double t = runs.get(0).get(k).get("t");
            double exact = steady * (Math.exp(-Math.max(0, t - 20) / time) - Math.exp(-t / time));
            double coarse = runs.get(0).get(k).get("sigma");
            double fine = runs.get(1).get(k).get("sigma");
            assertThat(coarse).isCloseTo(exact, within(0.01 * steady));
            assertThat(2 * fine - coarse).isCloseTo(exact, within(0.001 * steady));
        }
    }

    /** Follows the junctions by their cells, and holds the force to that in every step. */
    private static final class JunctionLedger implements StatefulForce {
        private final StatefulForce force = (StatefulForce) force(JUNCTIONS, "remodelling-junctions.yaml");
        private Map<Set<Integer>, Double> restLengths = Map.of();
        private int born;

        private static Set<Integer> cells(Elements elements, int edge) {
            return Set.of(elements.id(elements.cellBeside(edge, 0)), elements.id(elements.cellBeside(edge, 1)));
        }

        @Override
        public void start(Elements elements, RandomSource random) {
            force.start(elements, random);
        }

        @Override
        public void applyTo(Elements elements) {
            force.applyTo(elements);
            // No other force of the model has an energy on the edges.
            double[] tensions = ((Loads) elements.edges()).elastic;
            for (int e = 0; e < tensions.length; e++) {
                double length = elements.edges().value(e);
                double expected = 5 * (length - restLengths.getOrDefault(cells(elements, e), length));
                if (!(Math.abs(tensions[e] - expected) < 1e-12)) {
                    throw new AssertionError(cells(elements, e) + " bear " + tensions[e] + ", not " + expected);
                }
            }
        }

        @Override
        public void advance(Elements elements, double h, RandomSource random) {
            force.advance(elements, h, random);
            Map<Set<Integer>, Double> next = new HashMap<>();
            for (int e = 0; e < elements.edges().count(); e++) {
                double length = elements.edges().value(e);
                double before = restLengths.getOrDefault(cells(elements, e), length);
                next.put(cells(elements, e), before + (length - before) * -Math.expm1(-h / 10));
                born += restLengths.containsKey(cells(elements, e)) ? 0 : 1;
            }
            restLengths = next;
        }
    }

    @Test
    void aJunctionIsBornWithoutTensionInAT1OrADivision() {
        JunctionLedger ledger = new JunctionLedger();
        Sample last = Simulation.of(Model.paper().with(ledger), Protocol.of(Phase.constant(0.3, 5), 1))
                .withGeometry(Geometry.SIMPLE)
                .withTurnover(0.05, 1, DivisionAxis.LONG)
                .withAccuracy(0.3)
                .run(Tissue.voronoi(30, 0, 1, 0))
                .get(1);
        assertThat(last.get("t1_count")).isGreaterThan(5);
        assertThat(last.get("divisions")).isGreaterThan(1);
        assertThat(ledger.born).isGreaterThan(90 + 5);
    }

    @Test
    void eachCellHasTheStressThatItsElongationGives() {
        Model model = alone(force(ELONGATION, "elongation-stress.yaml"), 1);
        Snapshot cells = Snapshot.of(Tissue.voronoi(30, 0.2, 1, 0), model, 0, Geometry.PURE);
        for (String part : List.of("xx", "xy")) {
            double[] expected = Arrays.stream(column(cells, "elongation_" + part))
                    .map(q -> -4 * q)
                    .toArray();
            assertThat(column(cells, "sigma_" + part)).containsExactly(expected, within(1e-12));
        }
        assertThat(column(cells, "sigma_iso")).containsExactly(new double[30], within(1e-12));
    }

    /** A uniform stress moves no vertex, so each hexagon has the box's strain as its elongation. */
    @Test
    void aStretchedHoneycombOfExtensileCellsPushesAlongTheStretch() {
        Model model = alone(force(ELONGATION, "elongation-stress.yaml"), 1e3);
        List<Sample> samples = Simulation.of(model, Protocol.of(Phase.constant(0.1, 2), 2))
                .withMinimisation(false)
                .run(Tissue.honeycomb(16, 0));
        for (Sample sample : samples) {
            assertThat(sample.get("sigma_active")).isCloseTo(-4 * sample.get("gamma"), within(1e-10));
            assertThat(sample.get("msd")).isLessThan(1e-20);
        }
    }

    @Test
    void theBodyForceAddsNoStressAndRefusesABoxInWhichItIsNotPeriodic() {
        Force force = force(BODY_FORCE, "body-force.yaml");
        Snapshot cells = Snapshot.of(Tissue.voronoi(30, 0, 1, 0), alone(force, 1), 0, Geometry.PURE);
        assertThat(column(cells, "sigma_xy")).containsOnly(0);
        assertThat(Arrays.stream(column(cells, "vx")).max().orElseThrow()).isPositive();
        Simulation tilted = Simulation.of(Model.paper().with(force), Protocol.of(Phase.rest(1), 1))
                .withGeometry(Geometry.PURE_UNBOUNDED);
        assertThatThrownBy(() -> tilted.run(Tissue.voronoi(30, 0, 1, 0))).hasMessageContaining("pure or simple");
    }
}
