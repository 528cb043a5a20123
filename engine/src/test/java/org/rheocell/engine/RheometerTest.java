package org.rheocell.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rheocell.engine.force.FluctuatingTension;
import org.rheocell.engine.internal.mechanics.Flow;
import org.rheocell.engine.internal.mechanics.Forces;
import org.rheocell.engine.internal.mesh.Lattice;
import org.rheocell.engine.internal.mesh.Mesh;
import org.rheocell.engine.internal.mesh.RandomStream;
import org.rheocell.engine.internal.solver.Vectors;

/** What goes beyond the paper: geometries, stress control, tables, polydispersity, noise and the decomposition of R. */
class RheometerTest {
    private static Simulation shear(double rate, double strain, int samples) {
        return Simulation.of(
                Model.paper(), Protocol.of(Phase.constant(rate, strain / Math.abs(rate)), samples, samples));
    }

    @ParameterizedTest
    @CsvSource({"SIMPLE, 0.2", "PURE_UNBOUNDED, 0.2", "PURE_UNBOUNDED, -0.2"})
    void runsToStrainTwentyInACompactBox(Geometry geometry, double rate) {
        Replicate replicate =
                shear(rate, 20, 40).withGeometry(geometry).withAccuracy(0.3).start(Tissue.voronoi(64, 0, 1, 0));
        List<Sample> samples = new ArrayList<>();
        while (!replicate.isFinished()) {
            replicate.advance(samples::add);
            Cases.assertTiles(replicate.tissue());
            Box box = replicate.tissue().box();
            assertThat(Math.hypot(box.ax(), box.ay()) * Math.hypot(box.bx(), box.by()))
                    .isLessThan(1.2 * 64);
            assertThat(Lattice.of(box).shortest()).isGreaterThan(0.94 * 8);
        }
        assertThat(Math.signum(rate)
                        * samples.stream()
                                .skip(5)
                                .mapToDouble(sample -> sample.get("Q"))
                                .sum()
                        / 36)
                .isBetween(0.1, 0.7);
    }

    /** Only the box matters here, so the tissue just follows it affinely. */
    @ParameterizedTest
    @CsvSource({"0, 0, 0.94", "0.02, 0, 0.6", "0.3, 0.2, 0.6", "-0.5, 0, 0.6", "-1, 0, 0.36", "2, 0.4, 0.13"})
    void anyBoxStaysCompactForEverUnderEitherSign(double boxStrain, double tilt, double narrowest) {
        Mesh mesh = Cases.mesh(Tissue.honeycomb(36, 0));
        Box square = mesh.domain.box();
        double area = square.area();
        mesh.transform(new Box(square.by(), -square.ay(), -square.bx(), square.ax()));
        mesh.transform(new Box(Math.exp(boxStrain), 0, tilt, Math.exp(-boxStrain)));
        mesh.transform(Box.rectangle(1 / area, 1 / area));
        Geometry.PURE_UNBOUNDED.prepare(mesh);
        for (double strain : new double[] {-3, 8, -100, 200, -20}) {
            for (int step = 0; step < 100 * Math.abs(strain); step++) {
                mesh.transform(Flow.PURE.times(Math.signum(strain) / 100).deformation());
                Geometry.PURE_UNBOUNDED.keepCompact(mesh);
                assertThat(Lattice.of(mesh.domain.box()).shortest()).isGreaterThan(narrowest);
            }
        }
        assertThat(mesh.domain.box().area()).isCloseTo(1, within(1e-9));
    }

    @SeededTest
    void remapChangesNothingPhysical(int seed) {
        for (Geometry geometry : List.of(Geometry.SIMPLE, Geometry.PURE_UNBOUNDED)) {
            Mesh mesh = Cases.mesh(seed % 2 == 0 ? Cases.sheared(seed) : Cases.relaxed(36, seed));
            geometry.prepare(mesh);
            Box box;
            Tissue tilted;
            do {
                mesh.transform(geometry.flow().times(0.1).deformation());
                box = mesh.domain.box();
                tilted = new Tissue(mesh.copy());
                geometry.keepCompact(mesh);
            } while (mesh.domain.box().equals(box));
            Inspection before = Inspection.of(tilted, Model.paper(), 0.1, geometry);
            Inspection after = Inspection.of(new Tissue(mesh), Model.paper(), 0.1, geometry);
            assertThat(new double[] {after.energy(), after.qXx(), after.qXy(), after.sigma()})
                    .containsExactly(
                            new double[] {before.energy(), before.qXx(), before.qXy(), before.sigma()}, within(1e-10));
        }
    }

    @SeededTest
    void aSavedTissueIsNotTurnedAgain(int seed) {
        Tissue saved = Cases.after(
                shear(0.5, 0.5 * seed + 0.3, 1)
                        .withGeometry(Geometry.PURE_UNBOUNDED)
                        .withAccuracy(0.25),
                Tissue.voronoi(40, 0.05 * seed, 1, 0));
        Mesh mesh = Cases.mesh(saved);
        Geometry.PURE_UNBOUNDED.prepare(mesh);
        assertThat(mesh.position).containsExactly(saved.vertices(), within(1e-9));
    }

    /** The honeycomb is isotropic, so every geometry must give its closed form, in time and by linear response. */
    @ParameterizedTest
    @EnumSource(names = {"PURE", "SIMPLE", "PURE_UNBOUNDED"})
    void everyGeometryGivesTheSameModulus(Geometry geometry) {
        double side = Math.sqrt(2 / (3 * Math.sqrt(3)));
        double modulus = (6 * side - 3) / (Math.sqrt(3) * side);
        Tissue honeycomb = Tissue.honeycomb(36, 0);
        Protocol protocol = Protocol.of(Phase.constant(1e-5, 1), 1).then(Phase.rest(20), 1);
        Sample end = Simulation.of(Model.paper(), protocol)
                .withGeometry(geometry)
                .run(honeycomb)
                .get(2);
        assertThat(end.get("sigma") / 2e-5).isCloseTo(modulus, withinPercentage(0.01));
        assertThat(end.get("Q")).isCloseTo(1e-5, withinPercentage(0.01));
        assertThat(end.get("psi6")).isCloseTo(1, within(1e-6));
        assertThat(end.get("shape_index")).isCloseTo(6 * side, within(1e-6));
        assertThat(LinearResponse.of(Model.paper(), 1e-5)
                        .withGeometry(geometry)
                        .run(honeycomb)
                        .get(0)
                        .get("G_storage"))
                .isCloseTo(modulus, within(1e-7));
    }

    @ParameterizedTest
    @EnumSource(names = {"PURE", "SIMPLE", "PURE_UNBOUNDED"})
    void smallStressCreepsToTheElasticCompliance(Geometry geometry) {
        Tissue tissue = Tissue.voronoi(100, 0, 1, 0);
        Simulation rest =
                Simulation.of(Model.paper(), Protocol.of(Phase.rest(1), 1)).withGeometry(geometry);
        double prestress = rest.run(tissue).get(0).get("sigma");
        Protocol protocol = Protocol.of(Phase.stress(prestress + 1e-4, 30), 5).then(Phase.stress(prestress, 30), 1);
        List<Sample> samples =
                Simulation.of(Model.paper(), protocol).withGeometry(geometry).run(tissue);
        double modulus = LinearResponse.of(Model.paper(), 1e-5)
                .withGeometry(geometry)
                .run(tissue)
                .get(0)
                .get("G_storage");
        assertThat(samples.get(5).get("gamma") / 1e-4).isCloseTo(1 / (2 * modulus), withinPercentage(0.2));
        assertThat(samples.get(6).get("gamma")).isCloseTo(0, within(1e-8));
    }

    @ParameterizedTest
    @CsvSource({"'', 1.7", "crawl=1, 0", "p0=4.2 anisotropicTension=0.5, 0"})
    void stressIsHeldAtEverySampleWhileTheTissueFlows(String changes, double stress) {
        Tissue start = Tissue.voronoi(100, -0.7, 1, 0);
        Simulation simulation = Simulation.of(Cases.model(changes), Protocol.of(Phase.stress(stress, 3), 15));
        List<Sample> samples = simulation.run(start);
        samples.forEach(sample -> assertThat(sample.get("sigma")).isCloseTo(stress, within(1e-6)));
        assertThat(samples.get(15).get("gamma"))
                .isGreaterThan(0.1)
                .isCloseTo(
                        Math.log(Cases.after(simulation, start).box().ax()
                                / start.box().ax()),
                        within(1e-10));
    }

    /** The strain that a held stress gives, imposed in turn, must give that stress back: through yielding too. */
    @ParameterizedTest
    @EnumSource(names = {"PURE", "SIMPLE", "PURE_UNBOUNDED"})
    void stressAndStrainControlAreInverses(Geometry geometry) {
        Tissue start = Cases.relaxed(400, 1);
        List<Sample> held = Simulation.of(Model.paper(), Protocol.of(Phase.stress(1.5, 3), 60))
                .withGeometry(geometry)
                .run(start);
        Phase history = Phase.table(Cases.column(held, "t"), Cases.column(held, "gamma"));
        List<Sample> imposed = Simulation.of(Model.paper(), Protocol.of(history, 120))
                .withGeometry(geometry)
                .run(start);
        assertThat(held.get(60).get("t1_count")).isGreaterThan(20);
        // A row's own time has the rate of the line before it, so compare half-way between rows.
        assertThat(IntStream.range(0, 60)
                        .mapToDouble(k -> imposed.get(2 * k + 1).get("sigma"))
                        .average()
                        .orElseThrow())
                .isCloseTo(1.5, withinPercentage(1));
        assertThat(imposed.get(120).get("Q")).isCloseTo(held.get(60).get("Q"), within(0.005));
    }

    @SeededTest
    void heldStressGivesTheRateThatCausesIt(int seed) {
        Tissue tissue = Cases.sheared(seed);
        Model model = Cases.model("crawl=0.3");
        double stress = Inspection.of(tissue, model, 0.1).sigma();
        Simulation held =
                Simulation.of(model, Protocol.of(Phase.stress(stress, 1e-3), 1)).withMinimisation(false);
        assertThat(held.run(tissue).get(0).get("rate")).isCloseTo(0.1, within(1e-9));
    }

    @Test
    void tableFollowsItsRows() {
        Protocol protocol = Protocol.of(Phase.table(new double[] {5, 6, 8}, new double[] {1, 1.2, 0.9}), 6);
        assertThat(IntStream.range(0, 7).mapToObj(protocol::strain))
                .containsExactly(0.0, 0.1, 0.2, 0.125, 0.05, -0.025, -0.1);
        assertThat(IntStream.of(0, 2, 3).mapToObj(protocol::rate)).containsExactly(0.2, 0.2, -0.15);
        assertThat(Cases.after(Simulation.of(Model.paper(), protocol), Tissue.voronoi(36, 0, 1, 0))
                        .box()
                        .ax())
                .isCloseTo(6 * Math.exp(-0.1), within(1e-10));
    }

    /** The pulse lies between two samples, and is far shorter than the steps round it. */
    @Test
    void tableMissesNoRowAndEqualsItsLinesAsPhases() {
        Tissue start = Cases.relaxed(64, 1);
        Phase pulse = Phase.table(new double[] {0, 10.125, 10.25, 10.375, 20}, new double[] {0, 0, 0.5, 0, 0});
        Protocol phases = Protocol.of(Phase.rest(10.125), 1)
                .then(Phase.constant(4, 0.125), 1)
                .then(Phase.constant(-4, 0.125), 1)
                .then(Phase.rest(9.625), 1);
        // Their slices end at other steps, so their solves differ within the tolerance, which one close T1 can amplify.
        Sample fromTable = Simulation.of(Model.paper(), Protocol.of(pulse, 1))
                .withAccuracy(4)
                .run(start)
                .get(1);
        Sample fromPhases =
                Simulation.of(Model.paper(), phases).withAccuracy(4).run(start).get(4);
        assertThat(fromTable.get("t1_count")).isPositive().isEqualTo(fromPhases.get("t1_count"));
        assertThat(fromTable.get("Q")).isCloseTo(fromPhases.get("Q"), within(1e-4));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 1e-5, 3e-6})
    void tableAppliesAStepOfAnySteepness(double width) {
        Phase step = Phase.table(new double[] {0, 100, 100 + width, 2000}, new double[] {0, 0, 0.2, 0.2});
        Protocol protocol = Protocol.of(step, 3);
        Tissue end =
                Cases.after(Simulation.of(Model.paper(), protocol).withAccuracy(0.25), Tissue.voronoi(25, 0, 1, 0));
        assertThat(end.box().ax()).isCloseTo(5 * Math.exp(0.2), within(1e-6));
    }

    @Test
    void checkpointOfAnotherProcedureIsRefused() {
        Simulation plain = shear(0.1, 0.1, 1);
        byte[] checkpoint = plain.start(Cases.relaxed(24, 1)).checkpoint();
        for (Procedure other : List.of(
                Simulation.of(Model.paper().with(new FluctuatingTension(0.1, 1)), plain.protocol()),
                plain.withGeometry(Geometry.SIMPLE),
                shear(0.1, 0.1, 2),
                LinearResponse.of(Model.paper(), 1))) {
            assertThatThrownBy(() -> other.restore(checkpoint)).hasMessageContaining("another procedure");
        }
    }

    @Test
    void polydispersityHasItsSpreadAndKeepsTheShapeIndex() {
        List<Cell> cells =
                Tissue.voronoi(4000, 0, 1, 0).withPolydispersity(0.3, 3, 1, 0).cells();
        assertThat(cells.stream().mapToDouble(Cell::preferredArea).sum()).isCloseTo(4000, within(1e-8));
        assertThat(Math.sqrt(cells.stream()
                                .mapToDouble(cell -> Math.pow(cell.preferredArea() - 1, 2))
                                .sum()
                        / 4000))
                .isCloseTo(0.3, within(0.015));
        assertThat(cells)
                .allMatch(cell -> Math.abs(cell.preferredPerimeter() / Math.sqrt(cell.preferredArea()) - 3) < 1e-12);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 40})
    void noiseHasItsVarianceAndCorrelationTimeAtAnyStep(int steps) {
        Forces forces =
                new Forces(Cases.mesh(Tissue.honeycomb(13_344, 0)), List.of(new FluctuatingTension(0.5, 2)), List.of());
        forces.start(RandomStream.of(1, steps));
        double[] start = Cases.state(forces, "noise.tension");
        for (int k = 0; k < steps; k++) {
            forces.advance(2.0 * (2 * k + 1) / (steps * steps));
        }
        double[] tensions = Cases.state(forces, "noise.tension");
        // Four standard errors.
        assertThat(Vectors.dot(start, start) / 10_000).isCloseTo(1, within(0.028));
        assertThat(Vectors.dot(tensions, tensions) / 10_000).isCloseTo(1, within(0.028));
        assertThat(Vectors.dot(start, tensions) / 10_000).isCloseTo(Math.exp(-1), within(0.021));
    }

    @ParameterizedTest
    @EnumSource(names = {"PURE", "SIMPLE"})
    void partsSumToTheRearrangementRateAndTheGapShrinksWithTheStep(Geometry geometry) {
        double[] gaps = new double[2];
        for (int k = 0; k < 2; k++) {
            for (Sample at : shear(0.1, 1, 10)
                    .withGeometry(geometry)
                    .withDecomposition(true)
                    .withAccuracy(1 + 3 * k)
                    .run(Tissue.voronoi(200, -0.3, 1, 0))
                    .subList(1, 11)) {
                gaps[k] = Math.max(
                        gaps[k],
                        Math.abs(at.get("R_t1") + at.get("R_correlation") + at.get("R_corotation") - at.get("R"))
                                / 0.1);
            }
        }
        System.out.printf(
                Locale.ROOT,
                "%s: largest gap in R over the rate %.2g, and %.2g at accuracy 4%n",
                geometry,
                gaps[0],
                gaps[1]);
        assertThat(gaps[0]).isLessThan(1e-4);
        assertThat(gaps[1]).isLessThan(gaps[0] / 2);
    }

    @Test
    void everyFeatureAtOnceRestoresToTheSameBits() {
        Protocol protocol = Protocol.of(Phase.constant(0.3, 3), 5)
                .then(Phase.stress(1, 2), 4)
                .then(Phase.table(new double[] {0, 1}, new double[] {0, -0.2}), 2);
        Simulation simulation = Simulation.of(Model.paper().with(new FluctuatingTension(0.2, 0.5)), protocol)
                .withGeometry(Geometry.PURE_UNBOUNDED)
                .withDecomposition(true);
        Tissue start = Tissue.voronoi(400, 0, 1, 0).withPolydispersity(0.2, 3, 1, 0);
        List<Sample> samples = new ArrayList<>();
        for (Replicate replicate = simulation.start(start);
                !replicate.isFinished();
                replicate = simulation.restore(replicate.checkpoint())) {
            replicate.advance(samples::add);
        }
        assertThat(samples.stream().map(Sample::values).toList())
                .containsExactlyElementsOf(
                        simulation.run(start).stream().map(Sample::values).toList());
        assertThat(samples.get(1).get("sigma_active")).isNotZero();
    }

    /**
     * Edge tensions ξ give the active stress Σ ξ ℓ cos 2φ / 2A. A stiff honeycomb barely moves, so that has the variance
     * s² Σ (ℓ cos 2φ)² / 4A², and the noise's own correlation time.
     */
    @ParameterizedTest
    @ValueSource(doubles = {0.25, 2})
    @Tag("system")
    void activeStressShowsTheNoiseAtAnyAccuracy(double accuracy) {
        int count = 1500;
        Simulation simulation = Simulation.of(
                        Model.paper().with(new FluctuatingTension(0.01, 0.05)),
                        Protocol.of(Phase.rest(0.05 * count), count))
                .withAccuracy(accuracy);
        double[] stress = Cases.column(simulation.run(Tissue.honeycomb(16, 0), 1, (int) accuracy), "sigma_active");
        double variance = 1e-4 * 48 * 2 / (3 * Math.sqrt(3)) / 2 / (4 * 16 * 16);
        // Four standard errors.
        for (int lag = 0; lag < 2; lag++) {
            int apart = lag;
            assertThat(IntStream.range(0, count)
                                    .mapToDouble(k -> stress[k] * stress[k + apart])
                                    .sum()
                            / count
                            / variance)
                    .isCloseTo(Math.exp(-lag), within(0.17));
        }
    }
}
