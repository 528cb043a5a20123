package org.rheocell.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.rheocell.engine.force.BodyForce;
import org.rheocell.engine.force.Propulsion;
import org.rheocell.engine.internal.mesh.Mesh;
import org.rheocell.engine.internal.mesh.Walls;

/** Disordered tissues between walls and round obstacles, against the balance of forces, symmetry and a finer step. */
class WallTest {
    private static final Tissue CHANNEL = Cases.startFor(Geometry.CHANNEL, 80, 0.1, 0);
    private static final Tissue ROUND_OBSTACLE = CHANNEL.withObstacle(0.5, 0.3, 1);

    private static Simulation of(Model model, Geometry geometry, Phase phase) {
        return Simulation.of(model, Protocol.of(phase, 5, 5))
                .withGeometry(geometry)
                .withAccuracy(0.5);
    }

    private static void assertNoVertexCrosses(Runs run) {
        for (Tissue tissue : run.tissues()) {
            Mesh mesh = tissue.newMesh();
            for (Wall wall : tissue.walls()) {
                assertThat(IntStream.range(0, mesh.vertices)
                                .mapToDouble(v -> Walls.gap(mesh, wall, v))
                                .min()
                                .orElseThrow())
                        .isGreaterThan(-1e-9);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "CHANNEL, sigma_xy, Infinity",
        "CHANNEL, sigma_xy, 3",
        "STRIP, sigma_xx, Infinity",
        "PLATES, sigma_xx, 0"
    })
    void theWallsBearTheCellsStress(Geometry geometry, String column, double friction) {
        Runs run = Runs.of(
                of(
                        Cases.model("substrate=1e-10 crawl=0.2").withWalls(friction, true),
                        geometry,
                        Phase.constant(geometry == Geometry.PLATES ? -0.1 : 0.1, 6)),
                Cases.startFor(geometry, 60, 0, 0),
                1);
        assertThat(run.last("t1_count")).isPositive();
        assertNoVertexCrosses(run);
        Box first = run.tissues().get(0).domain().box();
        // At first an explant rolls between its plates, and only the substrate resists that.
        for (Sample at : run.samples().subList(geometry == Geometry.PLATES ? 1 : 0, 6)) {
            boolean plates = geometry == Geometry.PLATES;
            double stress = geometry == Geometry.CHANNEL
                    ? at.get(column)
                    : at.get("sigma_iso") + (plates ? -1 : 1) * at.get(column);
            double gap = geometry == Geometry.CHANNEL
                    ? first.by()
                    : (plates ? first.by() : first.ax()) * Math.exp(at.get("gamma"));
            double force = at.get(plates ? "wall_force_y" : "wall_force_x");
            assertThat(force * gap).isCloseTo(stress * at.get("area") * at.get("cells"), within(1e-6));
            assertThat(force)
                    .isCloseTo(at.get("sigma") * (geometry == Geometry.STRIP ? first.by() : first.ax()), within(1e-6));
        }
    }

    @ParameterizedTest
    @CsvSource({"true, 0.5", "false, 0.2"})
    void anObstacleBearsTheWholeBodyForce(boolean sticky, double force) {
        Model model = Cases.model("substrate=1e-5 p0=3.6").withWalls(0, sticky).with(new BodyForce(force, 0));
        Runs run = Runs.of(of(model, Geometry.CHANNEL, Phase.rest(1.5)), ROUND_OBSTACLE.withMeanArea(0.9), 1);
        assertThat(run.last("t1_count")).isPositive();
        assertThat(run.last("drag_x")).isCloseTo(force * run.last("area") * run.last("cells"), withinPercentage(1));
        assertThat(run.last("wall_force_x")).isZero();
        assertNoVertexCrosses(run);
    }

    @Test
    void aBoxStopsBeforeItsObstacleMeetsItsImage() {
        Simulation squeeze = of(Model.paper(), Geometry.PURE, Phase.constant(0.5, 3));
        assertThatThrownBy(() -> squeeze.run(Tissue.voronoi(36, 0, 1, 0).withObstacle(0, 0, 1)))
                .hasMessageContaining("obstacle meets its own image");
    }

    /** With or without walls, and whether the box carries the obstacle or it rests. */
    @ParameterizedTest
    @CsvSource({"CHANNEL, Infinity", "CHANNEL, 2", "SIMPLE, Infinity", "PURE, 2"})
    void aHeldStressGivesTheRateThatGivesIt(Geometry geometry, double friction) {
        Tissue start = geometry.hasBox() ? Cases.relaxed(80, 1).withObstacle(1, 1, 1) : ROUND_OBSTACLE;
        Model model = Cases.model("substrate=0.1").withWalls(friction, true);
        Function<Phase, Sample> first = phase -> Simulation.of(model, Protocol.of(phase, 1))
                .withGeometry(geometry)
                .withMinimisation(false)
                .run(start)
                .get(0);
        double stress = first.apply(Phase.constant(0.3, 1e-6)).get("sigma");
        assertThat(first.apply(Phase.stress(stress, 1e-6)).get("rate")).isCloseTo(0.3, within(1e-8));
    }

    @ParameterizedTest
    @EnumSource(names = {"CHANNEL", "SIMPLE"})
    void verticesThatDoNotSlipStayWhereTheyAreOnAnObstacle(Geometry geometry) {
        Tissue start = geometry.hasBox() ? Cases.relaxed(80, 1).withObstacle(1, 1, 1) : ROUND_OBSTACLE;
        List<Tissue> tissues = Runs.of(of(Model.paper(), geometry, Phase.constant(0.1, 1)), start, 1)
                .tissues();
        int wall = start.walls().size() - 1;
        Function<Tissue, double[]> places = tissue -> Arrays.stream(tissue.verticesOn(wall))
                .mapToObj(v -> Walls.offset(tissue.newMesh(), tissue.walls().get(wall), v))
                .flatMapToDouble(Arrays::stream)
                .toArray();
        assertThat(places.apply(tissues.get(5)))
                .isNotEmpty()
                .containsExactly(places.apply(tissues.get(0)), within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"Infinity, ''", "2, ''", "2, edge=0 area=0 perimeter=0 substrate=1"})
    void theStepAgreesWithAFinerOneAndWithEulers(double friction, String changes) {
        Model model = Cases.model(changes).withWalls(friction, true).with(new BodyForce(0.1, 0));
        Simulation simulation =
                Simulation.of(model, Protocol.of(Phase.constant(0.1, 0.3), 1)).withGeometry(Geometry.CHANNEL);
        Tissue start = Cases.startFor(Geometry.CHANNEL, 36, 0, 0).withObstacle(0, 0, 0.7);
        Sample usual = simulation.run(start).get(1);
        for (Simulation other : List.of(
                simulation.withAccuracy(8),
                simulation.withIntegrator(Integrator.EULER).withAccuracy(0.25))) {
            Sample reference = other.run(start).get(1);
            for (String column : List.of("wall_force_x", "drag_x", "sigma")) {
                assertThat(usual.get(column))
                        .as(column)
                        .isCloseTo(reference.get(column), within(column.equals("sigma") ? 0.005 : 0.03));
            }
        }
    }

    @Test
    void platesThatDoNotStickOnlyPushAndThenLetGo() {
        Runs run = Runs.of(
                Simulation.of(
                                Model.paper().withWalls(0, false),
                                Protocol.of(Phase.constant(-0.1, 3), 3, 3).then(Phase.constant(0.1, 5), 5))
                        .withGeometry(Geometry.PLATES)
                        .withAccuracy(0.5),
                Tissue.voronoiDisc(50, 1, 0),
                1);
        double[] forces = Cases.column(run.samples(), "wall_force_y");
        assertThat(forces[3]).isLessThan(-1);
        assertThat(Arrays.stream(forces).max().orElseThrow()).isLessThan(1e-6);
        assertThat(run.end().verticesOn(1)).isEmpty();
        assertNoVertexCrosses(run);
    }

    @Test
    void aConfinementHoldsAPropelledTissueInWhichCellsTurnOver() {
        Model model =
                Cases.model("p0=3.8 substrate=1").with(new Propulsion(0.5, 0.1)).withWalls(0, true);
        Simulation simulation = of(model, Geometry.EXPLANT, Phase.rest(4)).withTurnover(0.1, 0.5, DivisionAxis.LONG);
        Tissue start = Tissue.voronoiDisc(50, 1, 0).confined(4);
        Runs run = Runs.of(simulation, start, 1);
        assertThat(run.last("deaths")).isGreaterThan(5);
        assertThat(run.last("area") * run.last("cells")).isCloseTo(16 * Math.PI, withinPercentage(3));
        assertNoVertexCrosses(run);
        assertThat(Runs.of(simulation, start, 1, true).rows()).isEqualTo(run.rows());
    }

    @Test
    void cellsDieOnAWallThatLetsNothingSlip() {
        Tissue ladder = Cases.startFor(Geometry.CHANNEL, 36, 0.6, 0);
        Runs run = Runs.of(
                of(Model.paper(), Geometry.CHANNEL, Phase.rest(25)).withTurnover(0.04, 1, DivisionAxis.LONG),
                ladder,
                1);
        assertThat(run.last("deaths")).isGreaterThan(20);
        assertThat(run.end().traits()).allMatch(cell -> cell.growth() > -15);
    }

    @ParameterizedTest
    @CsvSource({"SIMPLE, _xy", "PURE, ''"})
    void localRatesAverageToTheTissues(Geometry geometry, String part) {
        Simulation simulation = of(Model.paper(), geometry, Phase.constant(0.1, 8));
        Tissue start = Cases.startFor(geometry, 80, geometry == Geometry.PURE ? -0.4 : 0, 0);
        Map<String, double[]> cells =
                Runs.snapshots(simulation.start(start, 1, 0)).get(5).cells();
        Runs run = Runs.of(simulation, start, 1);
        for (String column : List.of("rate", "R")) {
            double mean = IntStream.range(0, 80)
                            .mapToDouble(c -> cells.get("area")[c] * cells.get(column + part)[c])
                            .sum()
                    / 80;
            assertThat(mean).as(column).isCloseTo(run.last(column), within(1e-3));
        }
    }

    @Test
    void anObstacleMustStayClearOfTheWalls() {
        assertThatThrownBy(() -> CHANNEL.withObstacle(0, 3, 1))
                .isInstanceOf(InvalidTissueException.class)
                .hasMessageContaining("clear of the walls");
    }
}
