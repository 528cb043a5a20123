package org.rheocell.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rheocell.engine.force.AnisotropicTension;
import org.rheocell.engine.force.AreaElasticity;
import org.rheocell.engine.force.AreaFriction;
import org.rheocell.engine.force.BoundaryTension;
import org.rheocell.engine.force.Crawling;
import org.rheocell.engine.force.FluctuatingTension;
import org.rheocell.engine.force.PerimeterElasticity;
import org.rheocell.engine.force.Propulsion;
import org.rheocell.engine.force.SubstrateFriction;

class SnapshotTest {
    private static final List<CellType> TYPES = List.of(new CellType(0.3, 1.5, 3.5), new CellType(0.7, 1, 3));

    /** All that a replicate tells its observer. */
    private record Watched(List<Sample> samples, List<Snapshot> snapshots, List<Tissue> tissues, List<CellEvent> events)
            implements Observer {
        static Watched of(Simulation simulation, Tissue tissue, boolean interrupted) {
            Watched run = new Watched(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
            Replicate replicate = simulation.start(tissue, 1, 0);
            while (!replicate.isFinished()) {
                replicate.advance(run);
                replicate = interrupted ? simulation.restore(replicate.checkpoint()) : replicate;
            }
            return run;
        }

        @Override
        public void sampled(Sample sample) {
            samples.add(sample);
        }

        @Override
        public void tissueSaved(int sample, Tissue tissue) {
            tissues.add(tissue);
        }

        @Override
        public void inspected(int sample, Supplier<Snapshot> snapshot) {
            snapshots.add(snapshot.get());
        }

        @Override
        public void happened(CellEvent event) {
            events.add(event);
        }

        Snapshot last() {
            return snapshots.get(snapshots.size() - 1);
        }
    }

    private static double mean(Snapshot snapshot, String column) {
        Map<String, double[]> cells = snapshot.cells();
        return IntStream.range(0, snapshot.cellCount())
                        .mapToDouble(c -> cells.get("area")[c] * cells.get(column)[c])
                        .sum()
                / snapshot.box().orElseThrow().area();
    }

    private static Set<Set<Integer>> neighbours(Snapshot snapshot) {
        Map<String, double[]> edges = snapshot.edges();
        return IntStream.range(0, snapshot.edgeCount())
                .mapToObj(e -> Set.of((int) edges.get("cell_a")[e], (int) edges.get("cell_b")[e]))
                .collect(Collectors.toSet());
    }

    @ParameterizedTest
    @CsvSource({"PURE, ''", "SIMPLE, _xy"})
    void theLocalRatesAverageToTheImposedOne(Geometry geometry, String component) {
        Simulation simulation = Simulation.of(Model.paper(), Protocol.of(Phase.constant(0.1, 8), 4, 4))
                .withGeometry(geometry);
        Watched run = Watched.of(simulation, Tissue.voronoi(60, -0.4, 1, 0), false);
        assertThat(run.samples.get(4).get("t1_count")).isGreaterThan(10);
        for (int k = 1; k <= 4; k++) {
            assertThat(mean(run.snapshots.get(k), "rate" + component)).isCloseTo(0.1, within(0.003));
            assertThat(mean(run.snapshots.get(k), "R" + component))
                    .isCloseTo(run.samples.get(k).get("R"), within(0.003));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"PURE", "SIMPLE", "PURE_UNBOUNDED"})
    void cellsAndEventsAddUpToTheSamplesWithEveryForce(Geometry geometry) {
        Model model = Model.paper()
                .with(new AnisotropicTension(0.3))
                .with(new Crawling(0.4))
                .with(new BoundaryTension(0.2))
                .with(new Propulsion(20, 1))
                .with(new FluctuatingTension(0.2, 1));
        Simulation simulation = Simulation.of(
                        model, Protocol.of(Phase.constant(0.15, 4), 4).then(Phase.stress(0.2, 1), 1))
                .withGeometry(geometry)
                .withTurnover(0.06, 0.5, DivisionAxis.LONG)
                .withAccuracy(0.25);
        Tissue start = Tissue.voronoi(50, -0.2, 1, 0).withTypes(TYPES, 0.1, 1, 0);
        Watched run = Watched.of(simulation, start, false);
        Map<Integer, double[]> origins = new HashMap<>();
        Map<String, double[]> first = run.snapshots.get(0).cells();
        IntStream.range(0, 50).forEach(c -> origins.put(c, new double[] {first.get("x")[c], first.get("y")[c]}));
        run.events.stream()
                .filter(event -> event.kind() == CellEvent.Kind.DIVISION)
                .forEach(event -> {
                    origins.put(event.b(), origins.get(event.a()));
                    origins.put(event.c(), origins.get(event.a()));
                });
        for (Sample sample : run.samples) {
            Snapshot snapshot = run.snapshots.get(sample.index());
            for (String column : List.of("sigma_iso", "sigma_xx", "sigma_xy")) {
                assertThat(mean(snapshot, column)).isCloseTo(sample.get(column), within(1e-12));
            }
            Map.of(CellEvent.Kind.T1, "t1_count", CellEvent.Kind.DIVISION, "divisions", CellEvent.Kind.DEATH, "deaths")
                    .forEach((kind, column) -> assertThat(run.events.stream()
                                    .filter(event -> event.kind() == kind && event.time() <= sample.get("t")))
                            .hasSize((int) sample.get(column)));
            Map<String, double[]> cells = snapshot.cells();
            assertThat(IntStream.range(0, snapshot.cellCount())
                            .mapToDouble(c -> {
                                double[] origin = origins.get((int) cells.get("id")[c]);
                                return Math.pow(cells.get("track_x")[c] - origin[0], 2)
                                        + Math.pow(cells.get("track_y")[c] - origin[1], 2);
                            })
                            .average()
                            .orElseThrow())
                    .isCloseTo(sample.get("msd"), within(1e-12));
        }
        assertThat(run.events).extracting(CellEvent::kind).contains(CellEvent.Kind.values());
        assertThat(run.last().cells()).containsKey("propulsion.angle");
        assertThat(run.last().edges()).containsKey("noise.tension");
        Watched resumed = Watched.of(simulation, start, true);
        assertThat(resumed.events).isEqualTo(run.events);
        assertThat(resumed.last().toBytes()).isEqualTo(run.last().toBytes());
    }

    @Test
    void replayingTheT1sGivesTheLastNeighbours() {
        Watched run = Watched.of(
                Simulation.of(Model.paper(), Protocol.of(Phase.constant(0.2, 4), 1))
                        .withGeometry(Geometry.SIMPLE)
                        .withAccuracy(0.5),
                Tissue.voronoi(60, 0, 2, 0),
                false);
        Set<Set<Integer>> pairs = neighbours(run.snapshots.get(0));
        for (CellEvent event : run.events) {
            assertThat(pairs.remove(Set.of(event.a(), event.b()))).isTrue();
            assertThat(pairs.add(Set.of(event.c(), event.d()))).isTrue();
        }
        assertThat(run.events).hasSizeGreaterThan(20);
        assertThat(pairs).isEqualTo(neighbours(run.last()));
    }

    /** A cell's own energy, with half of its edges' line tension, after a small strain of its polygon. */
    private static double energy(double[] outline, double stretchX, double stretchY, double shear) {
        double area = 0;
        double perimeter = 0;
        for (int k = 0; k < outline.length; k += 2) {
            int next = (k + 2) % outline.length;
            double x = outline[next] - outline[k];
            double y = outline[next + 1] - outline[k + 1];
            area += (outline[k] * y - outline[k + 1] * x) / 2;
            perimeter += Math.hypot((1 + stretchX) * x + shear * y, shear * x + (1 + stretchY) * y);
        }
        area *= (1 + stretchX) * (1 + stretchY) - shear * shear;
        return 5 * Math.pow(area - 1, 2) + Math.pow(perimeter - 3, 2) / 2 + 0.3 * perimeter / 2;
    }

    @SeededTest
    void eachCellsStressIsTheDerivativeOfItsEnergy(int seed) {
        Force line = elements -> IntStream.range(0, elements.edges().count())
                .forEach(e ->
                        elements.edges().addEnergy(e, 0.3 * elements.edges().value(e), 0.3, 0));
        Model model = Model.of(
                List.of(new AreaElasticity(10), new PerimeterElasticity(3), line, new SubstrateFriction(1)), 1e-6);
        Snapshot snapshot = Snapshot.of(Tissue.voronoi(20, 0.1, seed, 0), model, 0, Geometry.PURE);
        Map<String, double[]> cells = snapshot.cells();
        double step = 1e-6;
        for (int c = 0; c < 20; c++) {
            double[] outline = snapshot.outline(c);
            double norm = 4 * step * cells.get("area")[c];
            assertThat(cells.get("sigma_iso")[c])
                    .isCloseTo(
                            (energy(outline, step, step, 0) - energy(outline, -step, -step, 0)) / norm, within(1e-7));
            assertThat(cells.get("sigma_xx")[c])
                    .isCloseTo(
                            (energy(outline, step, -step, 0) - energy(outline, -step, step, 0)) / norm, within(1e-7));
            assertThat(cells.get("sigma_xy")[c])
                    .isCloseTo((energy(outline, 0, 0, step) - energy(outline, 0, 0, -step)) / norm, within(1e-7));
        }
    }

    @Test
    void aHoneycombBearsItsClosedFormsAndMovesWithTheBox() {
        double c = Math.sqrt(8 * Math.sqrt(3));
        Snapshot snapshot = Snapshot.of(Tissue.honeycomb(36, 0), Model.paper(), 0, Geometry.PURE);
        assertThat(Arrays.stream(snapshot.cells().get("sigma_iso")))
                .allSatisfy(stress -> assertThat(stress).isCloseTo(c * (c - 3) / 2, within(1e-10)));
        assertThat(Arrays.stream(snapshot.edges().get("tension")))
                .allSatisfy(tension -> assertThat(tension).isCloseTo(2 * (c - 3), within(1e-10)));
        Map<String, double[]> sheared = Snapshot.of(Tissue.honeycomb(36, 0), Model.paper(), 0.1, Geometry.SIMPLE)
                .cells();
        for (int k = 0; k < 36; k++) {
            assertThat(sheared.get("vx")[k]).isCloseTo(0.2 * sheared.get("y")[k], within(1e-9));
        }
    }

    @SeededTest
    void velocitiesAndAreaFrictionFollowTheVertices(int seed) {
        Model model = Model.of(List.of(new AreaElasticity(10), new AreaFriction(2), new SubstrateFriction(1)), 1e-6);
        Tissue tissue = Tissue.voronoi(20, 0, seed, 0);
        double[] u = Inspection.of(tissue, model, 0).velocities();
        double[] moved = tissue.vertices();
        Arrays.setAll(moved, k -> moved[k] + 1e-7 * u[k]);
        Map<String, double[]> now = Snapshot.of(tissue, model, 0, Geometry.PURE).cells();
        Map<String, double[]> later = Snapshot.of(Tissue.of(tissue.box(), moved, tissue.cells()), model)
                .cells();
        for (int c = 0; c < 20; c++) {
            double area = now.get("area")[c];
            assertThat(now.get("vx")[c]).isCloseTo((later.get("x")[c] - now.get("x")[c]) / 1e-7, within(1e-5));
            assertThat(now.get("vy")[c]).isCloseTo((later.get("y")[c] - now.get("y")[c]) / 1e-7, within(1e-5));
            assertThat(now.get("sigma_iso")[c])
                    .isCloseTo(10 * (area - 1) + 2 * (later.get("area")[c] - area) / 1e-7 / area, within(1e-5));
        }
    }

    @Test
    void bothStoredFormsGiveTheSameRows() {
        Watched run = Watched.of(
                Simulation.of(
                                Model.paper().with(new FluctuatingTension(0.1, 1)),
                                Protocol.of(Phase.constant(0.2, 3), 1))
                        .withGeometry(Geometry.SIMPLE)
                        .withAccuracy(0.25),
                Tissue.voronoi(30, 0, 1, 0),
                false);
        Tissue end = run.tissues.get(1);
        Tissue relisted = Tissue.of(end.box(), end.vertices(), end.cells());
        for (Snapshot read : List.of(
                Snapshot.fromBytes(run.last().toBytes()),
                Snapshot.fromBytes(relisted, run.last().toBytesBesideTissue()))) {
            run.last().cells().forEach((name, values) -> {
                if (!name.equals("mother")) {
                    assertThat(read.cells().get(name)).containsExactly(values, within(1e-13));
                }
            });
            assertThat(edgeRows(read)).isEqualTo(edgeRows(run.last()));
        }
        assertThat(run.last().coarse().cells().get("sigma_iso"))
                .containsExactly(run.last().cells().get("sigma_iso"), within(1e-3));
    }

    private static Set<List<Double>> edgeRows(Snapshot snapshot) {
        Map<String, double[]> edges = snapshot.edges();
        return IntStream.range(0, snapshot.edgeCount())
                .mapToObj(e -> Stream.of("cell_a", "cell_b", "tension", "noise.tension")
                        .map(name -> edges.get(name)[e])
                        .toList())
                .collect(Collectors.toSet());
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 30})
    void aTrapHoldsItsCellHoweverStiffAndAddsNoStress(double stiffness) {
        Force trap = elements -> elements.pushFromOutside(
                0,
                -stiffness * (elements.positions().cellX(0) - 0.5),
                -stiffness * elements.positions().cellY(0));
        Watched run = Watched.of(
                Simulation.of(Model.paper().with(trap), Protocol.of(Phase.rest(10 / Math.sqrt(stiffness)), 1))
                        .withAccuracy(0.25),
                Tissue.voronoi(16, 0, 1, 0),
                false);
        assertThat(run.last().cells().get("x")[0]).isCloseTo(0.5, within(1e-4));
        assertThat(run.samples).allMatch(sample -> sample.get("sigma_active") == 0);
    }

    @Test
    void aForceThatRampsInTimeMovesTheTissueAsItsIntegral() {
        Force ramp = elements -> IntStream.range(0, elements.areas().count())
                .forEach(c -> elements.pushFromOutside(c, 2e-4 * elements.time(), 0));
        Watched run = Watched.of(
                Simulation.of(Model.paper().with(ramp), Protocol.of(Phase.rest(2), 1))
                        .withAccuracy(8),
                Tissue.honeycomb(16, 0),
                false);
        // Each cell's two vertices' worth of drag, 2e-3, gives dx/dt = t/10. The velocity is that over the last step.
        assertThat(run.last().cells().get("vx")[5]).isBetween(0.19, 0.2 + 1e-9);
        assertThat(run.last().cells().get("x")[5] - run.snapshots.get(0).cells().get("x")[5])
                .isCloseTo(0.2, within(2e-3));
        assertThat(ForceCheck.of(ramp).isActive()).isTrue();
    }

    @Test
    void positionsDoNotJumpAtARemap() {
        Watched run = Watched.of(
                Simulation.of(Model.paper().with(new SubstrateFriction(1e6)), Protocol.of(Phase.constant(1, 0.35), 1))
                        .withGeometry(Geometry.SIMPLE),
                Tissue.honeycomb(36, 0),
                false);
        assertThat(run.last().box().orElseThrow().bx()).isNegative();
        assertThat(run.last().box().orElseThrow().ay()).isZero();
        Map<String, double[]> before = run.snapshots.get(0).cells();
        Map<String, double[]> after = run.last().cells();
        for (int c = 0; c < 36; c++) {
            double gap = after.get("x")[c] - before.get("x")[c] - 0.7 * before.get("y")[c];
            if (Math.abs(after.get("y")[c] - before.get("y")[c]) < 1) {
                assertThat(Math.IEEEremainder(
                                gap, run.snapshots.get(0).box().orElseThrow().ax()))
                        .isCloseTo(0, within(0.15));
            }
        }
    }

    /** A weak substrate lets the instant's velocities be many times those at which the cells move. */
    @Test
    void velocitiesAreThoseOfTheTracks() {
        double interval = 0.1;
        Watched run = Watched.of(
                Simulation.of(Model.paper(), Protocol.of(Phase.constant(0.1, 4), 40)),
                Tissue.voronoi(60, 0, 1, 0),
                false);
        double[] misses = IntStream.range(10, run.snapshots.size())
                .mapToDouble(k -> {
                    Map<String, double[]> before = run.snapshots.get(k - 1).cells();
                    Map<String, double[]> now = run.snapshots.get(k).cells();
                    double miss = 0;
                    double speed = 0;
                    for (int c = 0; c < 60; c++) {
                        double moved = (now.get("track_x")[c] - before.get("track_x")[c]) / interval;
                        double own = now.get("vx")[c] - 0.1 * now.get("x")[c];
                        miss += Math.pow(own - moved, 2);
                        speed += moved * moved;
                    }
                    return Math.sqrt(miss / speed);
                })
                .sorted()
                .toArray();
        // The median leaves out the intervals with a T1.
        assertThat(misses[misses.length / 2]).isLessThan(0.3);
    }
}
