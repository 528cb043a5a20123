package org.rheocell.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rheocell.engine.internal.mesh.Division;
import org.rheocell.engine.internal.mesh.Mesh;
import org.rheocell.engine.internal.mesh.Renumbering;

class GrowthTest {
    private static Simulation growing(Phase phase, Geometry geometry, double growth) {
        return Simulation.of(Model.paper(), Protocol.of(phase, 4))
                .withGeometry(geometry)
                .withGrowth(growth);
    }

    /** A Yule process, one time of growth late. Its count has a relative variance of (1 − e^(−g t)) / N0. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.05})
    void aColonyGrowsAtItsRateWhateverItsTurnover(double turnover) {
        Simulation simulation = growing(Phase.rest(4), Geometry.EXPLANT, 0.4)
                .withTurnover(turnover, 1, DivisionAxis.LONG)
                .withAccuracy(0.25);
        double mean = IntStream.range(0, 8)
                .mapToDouble(seed -> Runs.of(simulation, Tissue.voronoiDisc(50, seed, 0), seed)
                        .last("cells"))
                .average()
                .orElseThrow();
        assertThat(mean / (50 * Math.exp(0.4 * 3))).isCloseTo(1, within(3 * Math.sqrt(0.7 / 50 / 8)));
    }

    @Test
    void aBoxAtAHeldStressMakesRoomAndARestartChangesNoBit() {
        Simulation simulation =
                growing(Phase.stress(0, 12), Geometry.BIAXIAL, 0.08).withFreeArea(true);
        Runs run = Runs.of(simulation, Tissue.voronoi(40, 0, 1, 0), 1);
        assertThat(run.last("cells")).isEqualTo(40 + run.last("divisions")).isGreaterThan(70);
        assertThat(run.last("sigma")).isCloseTo(0, within(1e-9));
        assertThat(run.last("area")).isCloseTo(run.samples().get(0).get("area"), withinPercentage(10));
        assertThat(run.rows())
                .isEqualTo(Runs.of(simulation, Tissue.voronoi(40, 0, 1, 0), 1, true)
                        .rows());
    }

    @Test
    void withoutRoomSqueezedCellsLeaveAsOthersDivide() {
        Simulation simulation =
                growing(Phase.rest(40), Geometry.PURE, 0.1).withT2Area(0.6).withAccuracy(0.25);
        Runs run = Runs.of(simulation, Tissue.voronoi(30, 0, 1, 0), 1);
        assertThat(30 / run.last("cells")).isBetween(0.6, 0.8);
        assertThat(run.last("deaths")).isGreaterThan(80);
        assertThat(run.last("cells")).isEqualTo(30 + run.last("divisions") - run.last("deaths"));
    }

    @Test
    void allCellsDivideInOneGoAsTheyWouldInTurn() {
        Random random = new Random(1);
        Mesh mesh = Tissue.voronoi(60, 0, 1, 0).newMesh();
        List<Division.Line> lines = IntStream.range(0, 60)
                .mapToObj(c -> {
                    double angle = Math.PI * random.nextDouble();
                    return new Division.Line(c, Math.cos(angle), Math.sin(angle));
                })
                .toList();
        Renumbering change = Division.of(mesh, lines, 0);
        assertThat(change.mesh().cells).isEqualTo(120);
        for (int added = 60; added < 120; added++) {
            int mother = change.cells()[added];
            Mesh alone = Division.of(mesh, List.of(lines.get(mother)), 0).mesh();
            assertThat(change.mesh().area[mother]).isCloseTo(alone.area[mother], within(1e-12));
            assertThat(change.mesh().area[added]).isCloseTo(alone.area[60], within(1e-12));
        }
    }
}
