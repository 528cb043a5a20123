package org.rheocell.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rheocell.engine.force.BoundaryTension;
import org.rheocell.engine.force.FluctuatingTension;
import org.rheocell.engine.force.PerimeterElasticity;
import org.rheocell.engine.force.Propulsion;
import org.rheocell.engine.internal.dynamics.Turnover;
import org.rheocell.engine.internal.mesh.Division;
import org.rheocell.engine.internal.mesh.Mesh;
import org.rheocell.engine.internal.mesh.RandomStream;
import org.rheocell.engine.internal.mesh.Renumbering;
import org.rheocell.engine.internal.mesh.T2Transition;

class TurnoverTest {
    private static final List<CellType> TWO_TYPES = List.of(new CellType(0.3, 1, 3.5), new CellType(0.7, 1.2, 3));

    /** The builder checks all that makes a tiling, independently of the operations. */
    private static void assertTiles(Tissue tissue) {
        assertThat(Tissue.of(tissue.box(), tissue.vertices(), tissue.cells()).cellCount())
                .isEqualTo(tissue.cellCount());
    }

    @Test
    void anyCutThroughAnyCellKeepsTheTilingAndTheAreas() {
        Random random = new Random(1);
        Mesh mesh = Tissue.voronoi(12, 0.1, 1, 0).newMesh();
        int triangles = 0;
        for (int k = 0; k < 150; k++) {
            int c = random.nextInt(mesh.cells);
            double angle = 2 * Math.PI * random.nextDouble();
            Mesh after = Division.of(mesh, List.of(new Division.Line(c, Math.cos(angle), Math.sin(angle))), 1e-3)
                    .mesh();
            assertTiles(new Tissue(after));
            assertThat(after.area[c] + after.area[mesh.cells]).isCloseTo(mesh.area[c], within(1e-12));
            // Grünbaum: a line through the centroid leaves at least 4/9 of a convex figure on each side.
            assertThat(after.area[c] / mesh.area[c]).isBetween(0.43, 0.57);
            mesh = after;
        }
        for (int c = 0; c < mesh.cells; c++) {
            Optional<Renumbering> change = mesh.sides(c) == 3 ? T2Transition.of(mesh, c) : Optional.empty();
            if (change.isPresent()) {
                assertTiles(new Tissue(change.get().mesh()));
                triangles++;
            }
        }
        assertThat(triangles).isGreaterThan(5);
    }

    @Test
    void aCellDividesAcrossItsLongAxis() {
        Mesh mesh = Tissue.honeycomb(36, 0).newMesh();
        mesh.transform(new Box(Math.cosh(0.3), Math.sinh(0.3), Math.sinh(0.3), Math.cosh(0.3)));
        mesh.measure();
        mesh.traits.set(7, new CellTraits(7, -1, 2, 1));
        Turnover turnover = new Turnover(Turnover.Rules.NONE, 0.01, mesh);
        turnover.start(mesh, RandomStream.of(1, 0));
        Mesh after = turnover.divideGrown(mesh, Renumbering.none(mesh)).mesh();
        assertThat(after.dy[after.edges - 1] / after.dx[after.edges - 1]).isCloseTo(-1, within(1e-9));
        assertThat(List.of(after.traits.of(7), after.traits.of(36)))
                .containsExactly(new CellTraits(36, 7, 2, 0), new CellTraits(37, 7, 2, 0));
    }

    @ParameterizedTest
    @CsvSource({"PURE,LONG,0", "SIMPLE,RANDOM,0", "PURE_UNBOUNDED,LONG,0.4"})
    void generationsKeepTheTilingTheCountAndTheBits(Geometry geometry, DivisionAxis axis, double t2Area) {
        Simulation simulation = Simulation.of(
                        Model.paper()
                                .with(new BoundaryTension(0.1))
                                .with(new Propulsion(50, 1))
                                .with(new FluctuatingTension(0.05, 2)),
                        Protocol.of(Phase.constant(0.02, 30), 10, 9).then(Phase.stress(0.05, 10), 2))
                .withGeometry(geometry)
                .withTurnover(0.05, 1, axis)
                .withT2Area(t2Area)
                .withDecomposition(true);
        Tissue start = Tissue.voronoi(60, -0.3, 2, 0).withTypes(TWO_TYPES, 0.1, 2, 0);
        Runs run = Runs.of(simulation, start, 2);
        run.tissues().forEach(TurnoverTest::assertTiles);
        assertThat(run.end().cellCount()).isEqualTo((int) run.last("cells"));
        for (Sample at : run.samples().subList(1, 13)) {
            assertThat(at.get("cells"))
                    .isEqualTo(60 + at.get("divisions") - at.get("deaths"))
                    .isBetween(57.0, 63.0);
            assertThat(Stream.of("t1", "correlation", "corotation", "division", "death")
                            .mapToDouble(part -> at.get("R_" + part))
                            .sum())
                    .isCloseTo(at.get("R"), within(5e-4));
        }
        // Poisson, with four standard deviations.
        assertThat(run.last("divisions")).isCloseTo(0.05 * 60 * 39, within(44.0));
        assertThat(run.end().traits().stream().map(CellTraits::id)).doesNotHaveDuplicates();
        assertThat(Runs.of(simulation, start, 2, true).rows()).isEqualTo(run.rows());
    }

    @Test
    void divisionsAlongTheLongAxisRelaxTheShape() {
        Runs run = Runs.of(
                Simulation.of(Model.paper(), Protocol.of(Phase.constant(0.05, 20), 1))
                        .withGeometry(Geometry.SIMPLE)
                        .withTurnover(0.05, 1, DivisionAxis.LONG)
                        .withDecomposition(true),
                Tissue.voronoi(100, 0, 1, 0),
                1);
        assertThat(run.last("R_division")).isGreaterThan(0.003);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-0.5, 2, 3, 4})
    void aDyingCellVanishesWithoutT2Area(double p0) {
        Tissue plain = Tissue.honeycomb(36, 0);
        Tissue doomed = plain.withTraits(IntStream.range(0, 36)
                .mapToObj(c -> new CellTraits(c, -1, 0, c == 5 ? -1e-9 : 0))
                .toList());
        Model model = Model.of(
                Model.paper().forces().stream()
                        .map(force -> force instanceof PerimeterElasticity ? new PerimeterElasticity(p0) : force)
                        .toList(),
                0.01);
        Runs run = Runs.of(Simulation.of(model, Protocol.of(Phase.rest(8), 1)), doomed, 1);
        assertThat(run.last("deaths")).isEqualTo(1);
        assertThat(run.end().traits().stream().map(CellTraits::id)).hasSize(35).doesNotContain(5);
    }

    @Test
    void t2AreaRemovesSmallTrianglesAndCountsThem() {
        Tissue tissue = IntStream.range(0, 20)
                .mapToObj(k -> Tissue.voronoi(100, 0, 1, k))
                .filter(drawn -> drawn.cells().stream().anyMatch(cell -> cell.vertices().length == 3))
                .findFirst()
                .orElseThrow();
        long small = smallTriangles(tissue);
        Runs run = Runs.of(
                Simulation.of(Model.paper(), Protocol.of(Phase.rest(1e-6), 1))
                        .withMinimisation(false)
                        .withT2Area(0.9),
                tissue,
                1);
        // A neighbour that has lost a side may be a small triangle in its turn.
        assertThat(run.last("deaths"))
                .isGreaterThanOrEqualTo((double) small)
                .isEqualTo(100.0 - run.end().cellCount());
        assertThat(small).isPositive();
        assertThat(smallTriangles(run.end())).isZero();
        assertTiles(run.end());
    }

    private static long smallTriangles(Tissue tissue) {
        Mesh mesh = Cases.mesh(tissue);
        return IntStream.range(0, mesh.cells)
                .filter(c -> mesh.sides(c) == 3 && mesh.area[c] < 0.9)
                .count();
    }

    @Test
    void manyDeathsAtOnceBringDivisionsForward() {
        Random random = new Random(1);
        Mesh mesh = Tissue.voronoi(12, 0.1, 1, 0).newMesh();
        while (mesh.cells < 179) {
            double angle = 2 * Math.PI * random.nextDouble();
            // Cutting the cells with fewest sides makes many triangles.
            int one = random.nextInt(mesh.cells);
            int other = random.nextInt(mesh.cells);
            int cut = mesh.sides(one) < mesh.sides(other) ? one : other;
            mesh = Division.of(mesh, List.of(new Division.Line(cut, Math.cos(angle), Math.sin(angle))), 1e-3)
                    .mesh();
        }
        Arrays.setAll(mesh.traits.id, c -> c);
        Turnover turnover = new Turnover(new Turnover.Rules(0.01, 0, 1, DivisionAxis.LONG, 1), 1e-3, mesh);
        turnover.start(mesh, RandomStream.of(1, 0));
        Renumbering dead = turnover.apply(mesh, Renumbering.none(mesh));
        Mesh after = turnover.divideGrown(mesh, dead).mesh();
        assertThat(turnover.deaths).isGreaterThan(8);
        assertThat(after.cells).isEqualTo(171);
        assertTiles(new Tissue(after));
    }

    @Test
    void cellsThatOnlyWaitTakeNoShortSteps() {
        Replicate replicate = Simulation.of(Model.paper(), Protocol.of(Phase.rest(5), 1))
                .withAccuracy(0.25)
                .withTurnover(0.03, 1e-6, DivisionAxis.LONG)
                .start(Tissue.voronoi(30, 0, 1, 0));
        while (!replicate.isFinished() && replicate.steps() < 5000) {
            replicate.advance(sample -> {});
        }
        assertThat(replicate.isFinished()).isTrue();
        assertThat(replicate.tissue().traits()).anyMatch(cell -> cell.mother() >= 0);
    }

    @Test
    void typesHaveTheirSharesAndFillTheBox() {
        Tissue tissue = Tissue.voronoi(50, 0, 1, 0).withTypes(TWO_TYPES, 0, 1, 0);
        assertThat(tissue.traits().stream().filter(cell -> cell.type() == 0)).hasSize(15);
        for (int c = 0; c < 50; c++) {
            CellType type = TWO_TYPES.get(tissue.traits().get(c).type());
            double area = type.area() / (0.3 + 0.7 * 1.2);
            assertThat(tissue.cells().get(c).preferredArea()).isCloseTo(area, within(1e-12));
            assertThat(tissue.cells().get(c).preferredPerimeter())
                    .isCloseTo(type.p0() * Math.sqrt(area), within(1e-12));
        }
        assertThat(tissue.withTypes(TWO_TYPES, 0, 9, 9).traits()).isEqualTo(tissue.traits());
    }
}
