package org.rheocell.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.rheocell.engine.force.Propulsion;
import org.rheocell.engine.force.SubstrateFriction;
import org.rheocell.engine.internal.dynamics.Dynamics;
import org.rheocell.engine.internal.mechanics.Flow;
import org.rheocell.engine.internal.mechanics.Forces;
import org.rheocell.engine.internal.mechanics.Loading;
import org.rheocell.engine.internal.mechanics.Stress;
import org.rheocell.engine.internal.mesh.Mesh;
import org.rheocell.engine.internal.mesh.RandomStream;

/** Propulsion, and the two measures of how cells move. */
class MotionTest {
    @Test
    void freeCellsMoveAtTheirSpeed() {
        Mesh mesh = Tissue.voronoi(30, 0, 1, 0).newMesh();
        Dynamics dynamics =
                new Dynamics(mesh, Model.of(List.of(new Propulsion(0.3, 1), new SubstrateFriction(2)), 0.01));
        dynamics.balance.forces.start(RandomStream.of(1, 0));
        Map<String, double[]> state = new HashMap<>();
        dynamics.balance.forces.states.describe(state, new HashMap<>());
        double[] angle = state.get("propulsion.angle");
        double[] expected = new double[2 * mesh.vertices];
        for (int h = 0; h < mesh.origin.length; h++) {
            expected[2 * mesh.origin[h]] += 0.1 * Math.cos(angle[mesh.cell[h]]);
            expected[2 * mesh.origin[h] + 1] += 0.1 * Math.sin(angle[mesh.cell[h]]);
        }
        double[] u = new double[expected.length];
        assertThat(new Stress(dynamics.balance, dynamics.instant(Loading.NONE, u), u).along(Flow.PURE))
                .isZero();
        assertThat(u).containsExactly(expected, within(1e-12));
    }

    @Test
    void polarityIsLostAtTheRotationalDiffusion() {
        Forces forces = new Forces(Tissue.honeycomb(13_338, 0).newMesh(), List.of(new Propulsion(1, 0.5)), List.of());
        forces.start(RandomStream.of(1, 0));
        double[] start = Cases.state(forces, "propulsion.angle");
        IntStream.range(0, 4).forEach(k -> forces.advance(0.5));
        double[] angle = Cases.state(forces, "propulsion.angle");
        assertThat(Arrays.stream(start).map(Math::cos).average().orElseThrow()).isCloseTo(0, within(0.025));
        assertThat(IntStream.range(0, start.length)
                        .mapToDouble(c -> Math.cos(angle[c] - start[c]))
                        .average()
                        .orElseThrow())
                .isCloseTo(Math.exp(-1), within(0.022));
    }

    @ParameterizedTest
    @EnumSource(names = {"PURE", "SIMPLE", "PURE_UNBOUNDED", "BIAXIAL"})
    void affineFlowAndCommonDriftAreNoDisplacement(Geometry geometry) {
        Force drift = elements ->
                IntStream.range(0, 2 * elements.edges().count()).forEach(corner -> elements.propel(corner, 1, 0.5));
        Runs run = Runs.of(
                Simulation.of(
                                Model.of(List.of(drift, new SubstrateFriction(1)), 1e-5),
                                Protocol.of(Phase.constant(0.1, 6), 1))
                        .withGeometry(geometry)
                        .withMinimisation(false),
                Tissue.voronoi(40, 0, 1, 0),
                1);
        assertThat(run.last("msd")).isLessThan(1e-20);
    }

    @Test
    void bothMeasuresFollowFromTheSavedTissues() {
        Runs run = Runs.of(
                Simulation.of(Model.paper(), Protocol.of(Phase.constant(0.1, 12), 240, 239))
                        .withAccuracy(0.5),
                Tissue.voronoi(60, -0.6, 1, 0),
                1);
        double[][] sums = new double[2][60];
        int contacts = 0;
        for (int k = 1; k <= 240; k++) {
            Tissue earlier = run.tissues().get(k - 1);
            Tissue later = run.tissues().get(k);
            Map<String, double[]> from = Snapshot.of(earlier, Model.paper()).cells();
            Map<String, double[]> to = Snapshot.of(later, Model.paper()).cells();
            double[] before = {earlier.box().ax(), earlier.box().by()};
            double[] after = {later.box().ax(), later.box().by()};
            for (int c = 0; c < 120; c++) {
                double change = to.get(c % 2 == 0 ? "x" : "y")[c / 2] / after[c % 2]
                        - from.get(c % 2 == 0 ? "x" : "y")[c / 2] / before[c % 2];
                sums[c % 2][c / 2] += (change - Math.rint(change)) * Math.sqrt(before[c % 2] * after[c % 2]);
            }
            Set<Set<Integer>> fresh =
                    Runs.neighbours(later).stream().map(Set::copyOf).collect(Collectors.toCollection(HashSet::new));
            Runs.neighbours(earlier).forEach(pair -> fresh.remove(Set.copyOf(pair)));
            assertThat(run.samples().get(k).get("new_contacts")).isEqualTo(fresh.size());
            contacts += fresh.size();
        }
        double msd = Arrays.stream(sums)
                .mapToDouble(axis -> Arrays.stream(axis).map(sum -> sum * sum).sum() / 60
                        - Math.pow(Arrays.stream(axis).sum() / 60, 2))
                .sum();
        assertThat(contacts).isGreaterThan(20);
        assertThat(run.last("msd")).isGreaterThan(0.01).isCloseTo(msd, withinPercentage(1e-6));

        Runs once = Runs.of(
                Simulation.of(Model.paper(), Protocol.of(Phase.constant(0.1, 3), 1))
                        .withAccuracy(4),
                Tissue.voronoi(60, -0.6, 1, 0),
                1);
        assertThat(once.last("msd")).isCloseTo(run.samples().get(60).get("msd"), withinPercentage(5));
    }
}
