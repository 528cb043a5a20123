package org.rheocell.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.store.R064Store;
import org.rheocell.engine.force.Propulsion;
import org.rheocell.engine.internal.mechanics.ForceBalance;
import org.rheocell.engine.internal.mechanics.StabilityBound;
import org.rheocell.engine.internal.mesh.Mesh;
import org.rheocell.engine.internal.mesh.RandomStream;
import org.rheocell.engine.internal.mesh.TaylorSeries;
import org.rheocell.engine.internal.solver.ContactConstraints;

/** The explicit step, which the active vertex model takes. */
class SubstrateTest {
    private static Model active(String changes, double speed) {
        return Cases.model("kA=1 area=0 perimeter=0 edge=0 substrate=1 " + changes)
                .with(new Propulsion(speed, 1));
    }

    /** Stirred so hard that it has short edges and concave cells. */
    private static ForceBalance crumpled(int seed) {
        Model model = active("p0=" + (3.3 + 0.2 * seed), 0.6);
        Tissue tissue = Cases.after(
                Simulation.of(model, Protocol.of(Phase.rest(8), 1)).withMinimisation(false),
                Tissue.voronoi(30, 0, seed, 0));
        ForceBalance balance = new ForceBalance(Cases.mesh(tissue), model);
        balance.evaluate(true);
        return balance;
    }

    private static R064Store dense(ForceBalance balance) {
        int size = balance.force.length;
        R064Store entries = R064Store.FACTORY.make(size, size);
        double[] column = new double[size];
        for (int j = 0; j < size; j++) {
            double[] unit = new double[size];
            unit[j] = 1;
            balance.matrix.multiply(unit, column);
            for (int i = 0; i < size; i++) {
                entries.set(i, j, column[i]);
            }
        }
        return entries;
    }

    private static double lowest(org.ojalgo.matrix.store.MatrixStore<Double> symmetric) {
        Eigenvalue<Double> found = Eigenvalue.R064.make(symmetric, true);
        found.computeValuesOnly(symmetric);
        double[] values = new double[symmetric.getRowDim()];
        found.getEigenvalues(values, Optional.empty());
        return Arrays.stream(values).min().orElseThrow();
    }

    @SeededTest
    void noModeGrowsAtAnyStep(int seed) {
        ForceBalance balance = crumpled(seed);
        balance.setMatrix(0, 1);
        R064Store hessian = dense(balance);
        StabilityBound bound = new StabilityBound(balance);
        double usual = bound.update();
        for (double h : new double[] {usual, 1.3 * usual, 10 * usual}) {
            bound.setMatrix(h, new double[balance.force.length]);
            assertThat(lowest(dense(balance).multiply(2).subtract(hessian.multiply(h))))
                    .isPositive();
        }
        balance.setMatrix(1, 0);
        assertThat(lowest(dense(balance).multiply(2).subtract(hessian.multiply(2 * usual))))
                .as("twice the usual step is unstable without dashpots, so the bound is tight")
                .isNegative();
    }

    @SeededTest
    void dashpotsAndContactsAreSolvedExactly(int seed) {
        ForceBalance balance = crumpled(seed);
        Mesh mesh = balance.mesh;
        StabilityBound bound = new StabilityBound(balance);
        bound.setMatrix(1.4 * bound.update(), new double[balance.force.length]);
        assertThat(balance.matrix.dashpots).isNotEmpty();
        balance.matrix.links.weight = 3e3;
        for (int k = 0; k < 20; k++) {
            int side = k * k % 37;
            ContactConstraints.Link link = new ContactConstraints.Link(
                    mesh.cell[side],
                    mesh.origin[mesh.previous[side]],
                    mesh.origin[side],
                    mesh.end(side),
                    0.3,
                    0.6,
                    0.8,
                    0);
            link.engaged = k % 7 != 0;
            balance.matrix.links.add(k, link);
        }
        double[] u = new Random(seed).doubles(balance.force.length, -1, 1).toArray();
        double[] right = new double[u.length];
        double[] found = new double[u.length];
        balance.matrix.multiply(u, right);
        assertThat(balance.solver.solve(List.of(), right, found, 0.01)).isTrue();
        assertThat(found).containsExactly(u, within(1e-10));
    }

    @Test
    void aFluidWithContactsStaysValidAndResumesToTheSameBits() {
        Simulation simulation = Simulation.of(active("p0=4.1", 0.4), Protocol.of(Phase.rest(30), 3, 2))
                .withMinimisation(false);
        Tissue start = Tissue.voronoi(300, 0, 1, 0);
        Runs whole = Runs.of(simulation, start, 1);
        whole.tissues().forEach(Cases::assertTiles);
        assertThat(whole.last("t1_count")).isGreaterThan(300);
        assertThat(Runs.of(simulation, start, 1, true).rows()).isEqualTo(whole.rows());
    }

    @Test
    void aSlowShearIsTheSameExplicitlyAndImplicitly() {
        Tissue start = Cases.after(
                Simulation.of(active("p0=3.6", 0), Protocol.of(Phase.rest(1e-9), 1)), Tissue.voronoi(200, 0, 2, 0));
        Protocol shear = Protocol.of(Phase.constant(0.01, 10), 10);
        // A trace of edge friction changes nothing but the method.
        List<Sample> implicit = Simulation.of(active("p0=3.6 edge=1e-9", 0), shear)
                .withAccuracy(8)
                .run(start);
        List<Sample> explicit = Simulation.of(active("p0=3.6", 0), shear).run(start);
        // A T1 next to a sample may fall on either side of it, so the gap is taken over all samples.
        double squares = IntStream.rangeClosed(1, 10)
                .mapToDouble(k -> explicit.get(k).get("sigma") - implicit.get(k).get("sigma"))
                .map(gap -> gap * gap)
                .sum();
        assertThat(Math.sqrt(squares / 10)).isLessThan(0.01 * implicit.get(10).get("sigma"));
    }

    @Test
    void theSeriesAreTheLibrarysFunctions() {
        Random random = new Random(1);
        for (int k = 0; k < 20_000; k++) {
            double turns = k < 17 ? (k - 8) / 8.0 : 2 * random.nextDouble() - 1;
            assertThat(TaylorSeries.cos(turns)).isCloseTo(StrictMath.cos(2 * Math.PI * turns), within(2e-15));
            assertThat(TaylorSeries.sin(turns)).isCloseTo(StrictMath.sin(2 * Math.PI * turns), within(2e-15));
            RandomStream stream = RandomStream.of(k, 0);
            assertThat(stream.normal(0))
                    .isCloseTo(
                            Math.sqrt(-2 * StrictMath.log(stream.uniform(0)))
                                    * StrictMath.cos(2 * Math.PI * stream.uniform(1)),
                            within(1e-14));
        }
    }
}
