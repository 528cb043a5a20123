package org.rheocell.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rheocell.engine.force.AnisotropicTension;
import org.rheocell.engine.force.Crawling;
import org.rheocell.engine.force.FluctuatingTension;
import org.rheocell.engine.force.Propulsion;
import org.rheocell.engine.force.RimTension;
import org.rheocell.engine.force.WoundTension;
import org.rheocell.engine.internal.mechanics.CellStresses;
import org.rheocell.engine.internal.mechanics.Cuts;
import org.rheocell.engine.internal.mechanics.Motion;

/** Explants, holes and cuts. */
class RimTest {
    private static final JsonNode EXPECTED = Cases.json("rims/expected.json");
    private static final Model DISC_MODEL =
            Model.paper().with(new AnisotropicTension(0.5)).with(new RimTension(0.2));

    private static Simulation explant(Model model, Protocol protocol) {
        return Simulation.of(model, protocol).withGeometry(Geometry.EXPLANT);
    }

    private static Tissue minimised(String file, Model model) {
        return Runs.of(explant(model, Protocol.of(Phase.rest(1e-6), 1)), Cases.tissue("rims/" + file), 1)
                .tissues()
                .get(0);
    }

    private static double radius(Tissue tissue, int vertex) {
        return Math.hypot(tissue.vertices()[2 * vertex], tissue.vertices()[2 * vertex + 1]);
    }

    @Test
    void aWheelShrinksAtItsSpeedsToItsRadii() {
        double[] u =
                Inspection.of(Cases.tissue("rims/wheel.json"), Model.paper(), 0).velocities();
        assertThat(u[0]).isCloseTo(-0.122806667, within(1e-8));
        assertThat(u[12]).isCloseTo(-0.573731249, within(1e-8));
        Tissue rest = minimised("wheel.json", Model.paper());
        assertThat(radius(rest, 0)).isCloseTo(0.580070059, within(1e-8));
        assertThat(radius(rest, 6)).isCloseTo(1.477810172, within(1e-8));
    }

    @Test
    void aRingClosesAboveItsCriticalTension() {
        Tissue open = minimised("ring.json", Model.paper().with(new WoundTension(0.6)));
        assertThat(radius(open, 0)).isCloseTo(0.143974180, within(1e-8));
        assertThat(radius(open, 6)).isCloseTo(1.342825340, within(1e-8));
        assertThat(minimised("ring.json", Model.paper().with(new WoundTension(0.9)))
                        .holeCount())
                .isEqualTo(1);
        assertThat(minimised("ring.json", Model.paper().with(new WoundTension(0.95)))
                        .holeCount())
                .isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"disc.json", "holed.json"})
    void energyAndVelocitiesMatchComplexStepDerivatives(String file) {
        Inspection state = Inspection.of(
                Cases.tissue("rims/" + file),
                file.equals("disc.json") ? DISC_MODEL : Model.paper().with(new WoundTension(1.5)),
                0);
        assertThat(state.energy()).isCloseTo(EXPECTED.get(file).get("energy").asDouble(), within(1e-10));
        assertThat(state.velocities())
                .containsExactly(Cases.flat(EXPECTED.get(file).get("velocities")), within(1e-8));
    }

    /** A quarter of ln(var x / var y) of the centroids. */
    private static double elongation(Tissue tissue) {
        Map<String, double[]> cells = Snapshot.of(tissue, Model.paper()).cells();
        ToDoubleFunction<double[]> variance =
                x -> Arrays.stream(x).map(v -> v * v).average().orElseThrow()
                        - Math.pow(Arrays.stream(x).average().orElseThrow(), 2);
        return Math.log(variance.applyAsDouble(cells.get("x")) / variance.applyAsDouble(cells.get("y"))) / 4;
    }

    @Test
    void anActiveDiscExtendsAsTheReferenceDoes() {
        Runs run = Runs.of(
                explant(Model.paper().with(new AnisotropicTension(0.5)), Protocol.of(Phase.rest(2), 4, 3))
                        .withMinimisation(false),
                Cases.tissue("rims/disc.json"),
                1);
        double[] gained = IntStream.of(1, 2, 4)
                .mapToDouble(k -> elongation(run.tissues().get(k))
                        - elongation(run.tissues().get(0)))
                .toArray();
        assertThat(gained).containsExactly(new double[] {0.122, 0.1993, 0.2955}, within(0.003));
        assertThat(run.last("gamma")).isCloseTo(gained[2], within(0.03));
    }

    @Test
    void aWoundClosesAsTheReferenceDoes() {
        Runs run = Runs.of(
                explant(Model.paper().with(new WoundTension(1.5)), Protocol.of(Phase.rest(1), 4))
                        .withMinimisation(false)
                        .withAccuracy(4),
                Cases.tissue("rims/holed.json"),
                1);
        assertThat(IntStream.of(1, 2, 4)
                        .mapToDouble(k -> run.samples().get(k).get("hole_area"))
                        .toArray())
                .containsExactly(new double[] {0.6743, 0.1902, 0}, within(0.003));
        assertThat(run.end().holeCount()).isZero();
    }

    @SeededTest
    void forcesAndTorquesSumToZeroAndVelocitiesTurnWithTheTissue(int seed) {
        Tissue disc = Tissue.voronoiDisc(30, seed, 0);
        double[] at = disc.vertices();
        double[] u = Inspection.of(disc, DISC_MODEL.with(new Crawling(1)), 0).velocities();
        double size = Arrays.stream(u).map(Math::abs).sum();
        assertThat(IntStream.range(0, u.length / 2).mapToDouble(v -> u[2 * v]).sum() / size)
                .isCloseTo(0, within(1e-10));
        assertThat(IntStream.range(0, u.length / 2)
                                .mapToDouble(v -> u[2 * v + 1])
                                .sum()
                        / size)
                .isCloseTo(0, within(1e-10));
        assertThat(IntStream.range(0, u.length / 2)
                                .mapToDouble(v -> at[2 * v] * u[2 * v + 1] - at[2 * v + 1] * u[2 * v])
                                .sum()
                        / size)
                .isCloseTo(0, within(1e-10));

        Model isotropic = Model.paper().with(new RimTension(0.3));
        Tissue moved =
                Tissue.explant(Arrays.stream(turned(at, seed)).map(x -> x + 17).toArray(), disc.cells());
        double[] expected = turned(Inspection.of(disc, isotropic, 0).velocities(), seed);
        assertThat(Inspection.of(moved, isotropic, 0).velocities()).containsExactly(expected, within(1e-9 * size));
    }

    private static double[] turned(double[] vectors, double angle) {
        return IntStream.range(0, vectors.length)
                .mapToDouble(
                        k -> Math.cos(angle) * vectors[k] + (k % 2 == 0 ? -1 : 1) * Math.sin(angle) * vectors[k ^ 1])
                .toArray();
    }

    @Test
    void aCutEdgeRecoilsAsTheLatticeSumSays() {
        double tension = 2 * (Math.sqrt(8 * Math.sqrt(3) * 0.896796) - 3);
        List<Sample> samples = Simulation.of(Cases.model("substrate=1e-7"), Protocol.of(Phase.rest(1e-6), 1))
                .withFreeArea(true)
                .withCut(0, 0, 0)
                .run(Tissue.honeycomb(1600, 0));
        assertThat((samples.get(1).get("cut_length") - samples.get(0).get("cut_length")) / 1e-6 / tension)
                .isCloseTo(0.748772, within(1e-4));
    }

    @Test
    void aCutBearsOnlyFrictionAndHealsWhenItFlips() {
        Simulation simulation = Simulation.of(
                        Model.paper().with(new AnisotropicTension(0.3)),
                        Protocol.of(Phase.rest(1), 1).then(Phase.rest(30), 1))
                .withCut(1, 1, 1)
                .withAccuracy(0.25);
        Replicate replicate = simulation.start(Tissue.honeycomb(36, 0));
        List<Sample> samples = new ArrayList<>();
        while (!replicate.isFinished()) {
            replicate.advance(samples::add);
        }
        assertThat(samples.get(1).get("cut_length")).isNaN();
        double length = samples.get(2).get("cut_length");
        Cuts cuts = replicate.dynamics.balance.forces.cuts;
        int edge = IntStream.range(0, 108)
                .filter(e -> replicate.dynamics.mesh.length[e] == length)
                .findFirst()
                .orElseThrow();
        assertThat(new CellStresses(replicate.dynamics.balance, Motion.NONE, new double[144]).tension[edge])
                .isCloseTo(0, within(1e-12));
        cuts.heal(edge);
        assertThat(cuts.length(replicate.dynamics.mesh)).isNaN();
    }

    @Test
    void holesMergeWhereRemovedCellsTouchThemAndAnAblationMayCutRightRound() {
        Protocol rests =
                Protocol.of(Phase.rest(1e-3), 1).then(Phase.rest(1e-3), 1).then(Phase.rest(1e-3), 1, 1);
        Simulation two = Simulation.of(Model.paper(), rests)
                .withAblation(0, Region.disc(-2, 0, 0.8))
                .withAblation(1, Region.disc(2, 0, 0.8));
        Tissue start = Tissue.honeycomb(100, 0);
        Runs apart = Runs.of(two, start, 1);
        assertThat(apart.end().holeCount()).isEqualTo(2);
        assertThat(apart.last("deaths")).isZero();
        assertThat(apart.last("area") * apart.last("cells") + apart.last("hole_area"))
                .isCloseTo(100, within(1e-9));
        assertThat(Runs.of(two.withAblation(2, Region.rectangle(-2, 2, -0.7, 0.7)), start, 1)
                        .end()
                        .holeCount())
                .isEqualTo(1);
        Runs cut = Runs.of(
                two.withAblation(2, Region.rectangle(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, -1, 1)),
                start,
                1);
        assertThat(cut.last("hole_area")).isCloseTo(100 - cut.last("cells"), within(0.5));
    }

    @ParameterizedTest
    @EnumSource
    void everythingWorksTogetherAndSurvivesCheckpoints(Geometry geometry) {
        boolean free = geometry == Geometry.EXPLANT;
        Phase phase = Phase.constant(free ? 0 : 0.02, 1.5);
        Protocol protocol = Protocol.of(phase, 1, 1).then(phase, 2, 2).then(phase, 1);
        Model model = Model.paper()
                .with(new Crawling(0.3))
                .with(new Propulsion(1, 1))
                .with(new WoundTension(0.3))
                .withActivities(List.of(1.0, 0.5));
        Simulation simulation = Simulation.of(model, protocol)
                .withGeometry(geometry)
                .withFreeArea(true)
                .withTurnover(0.1, 0.5, DivisionAxis.RANDOM)
                .withAccuracy(0.25)
                .withDecomposition(true);
        simulation = simulation
                .withAblation(1, Region.disc(0, 0, 1))
                .withCut(1, 2, 0)
                .withSettingsFrom(
                        2,
                        Simulation.of(
                                        simulation.options.model.with(new FluctuatingTension(0.1, 1)),
                                        simulation.protocol())
                                .withTurnover(
                                        simulation.options.turnover.rate(),
                                        simulation.options.turnover.time(),
                                        simulation.options.turnover.axis()));
        Tissue start = Cases.startFor(geometry, 60, 0, free ? 1 : 0)
                .withTypes(
                        List.of(new CellType(0, 1, 3), new CellType(1, 1, 3.3)),
                        Map.of(0, Region.rectangle(0, Double.POSITIVE_INFINITY, -9, 9)),
                        0,
                        1,
                        0);
        List<Snapshot> snapshots = Runs.snapshots(simulation.start(start, 1, 0));
        Runs run = Runs.of(simulation, start, 1);

        for (Sample at : run.samples()) {
            Map<String, double[]> cells = snapshots.get(at.index()).cells();
            double area = at.get("area") * at.get("cells") + (geometry.hasBox() ? at.get("hole_area") : 0);
            for (String column : List.of("sigma_iso", "sigma_xx", "sigma_xy")) {
                assertThat(IntStream.range(0, cells.get("id").length)
                                        .mapToDouble(c -> cells.get("area")[c] * cells.get(column)[c])
                                        .sum()
                                / area)
                        .isCloseTo(at.get(column), within(1e-11));
            }
        }
        assertThat(run.samples().get(2).get("hole_area")).isPositive();
        assertThat(snapshots.get(3).edges()).doesNotContainKey("noise.tension").containsKey("cut");
        assertThat(snapshots.get(4).edges()).containsKey("noise.tension");
        run.tissues()
                .forEach(tissue -> assertThat((tissue.hasBox()
                                        ? Tissue.withHoles(tissue.box(), tissue.vertices(), tissue.cells())
                                        : tissue.period().isPresent()
                                                ? Tissue.channel(
                                                        tissue.period().getAsDouble(),
                                                        tissue.vertices(),
                                                        tissue.cells(),
                                                        tissue.walls())
                                                : Tissue.explant(tissue.vertices(), tissue.cells())
                                                        .withWalls(tissue.walls()))
                                .vertices())
                        .isEqualTo(tissue.vertices()));
        assertThat(Runs.of(simulation, start, 1, true).rows()).isEqualTo(run.rows());
    }

    @Test
    void aFreeTissueWithoutAnAreaAtEaseSaysSo() {
        assertThatThrownBy(() -> explant(Cases.model("kA=1 p0=-1.5"), Protocol.of(Phase.rest(1), 1))
                        .run(Tissue.voronoiDisc(12, 1, 0)))
                .hasMessageContaining("collapses");
    }

    @Test
    void aNeckWhosePartingWouldLeaveNoCellsIsHeldAndCounted() {
        Force pinch = elements -> elements.edges().addActiveTension(0, 30);
        Runs run = Runs.of(
                explant(Model.paper().with(pinch), Protocol.of(Phase.rest(0.5), 1))
                        .withMinimisation(false)
                        .withAccuracy(0.25),
                Cases.tissue("rims/ring.json"),
                1);
        assertThat(run.last("t1_tearing")).isEqualTo(1);
        assertThat(run.end().holeCount()).isEqualTo(1);
    }

    @Test
    void aRimThatCrossesItselfIsRefused() {
        Tissue ring = Cases.tissue("rims/ring.json");
        double[] at = ring.vertices();
        at[12] = 0.4;
        assertThatThrownBy(() -> Tissue.explant(at, ring.cells())).isInstanceOf(InvalidTissueException.class);
    }

    @ParameterizedTest
    @ValueSource(ints = {7, 20, 61, 200})
    void aDiscHasTheCellsAskedFor(int cells) {
        assertThat(List.of(Tissue.voronoiDisc(cells, 1, 0), Tissue.honeycombDisc(cells)))
                .allSatisfy(disc -> {
                    assertThat(disc.cellCount()).isEqualTo(cells);
                    assertThat(disc.holeCount()).isZero();
                });
    }

    @Test
    void anExplantsStrainsAddUpToItsGrowth() {
        Runs run = Runs.of(
                explant(Model.paper().with(new RimTension(0.5)), Protocol.of(Phase.rest(10), 1, 1))
                        .withTurnover(0.05, 0.5, DivisionAxis.LONG),
                Tissue.voronoiDisc(60, 1, 0),
                1);
        List<Double> areas = run.tissues().stream()
                .map(tissue -> Arrays.stream(
                                Snapshot.of(tissue, Model.paper()).cells().get("area"))
                        .sum())
                .toList();
        assertThat(run.last("deaths")).isGreaterThan(10);
        // Removing a dead cell's remains at the rim is no flow.
        assertThat(run.last("strain_x") + run.last("strain_y"))
                .isCloseTo(Math.log(areas.get(areas.size() - 1) / areas.get(0)), within(0.02));
    }
}
