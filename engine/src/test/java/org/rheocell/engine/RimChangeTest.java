package org.rheocell.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rheocell.engine.force.RimTension;
import org.rheocell.engine.force.WoundTension;

/** Rims that fuse or repel, necks that part, and tissues in several pieces. */
class RimChangeTest {
    /** Two discs, a little apart along x. */
    private static Tissue twoDiscs() {
        Tissue disc = Cases.after(
                Simulation.of(Model.paper(), Protocol.of(Phase.rest(1e-9), 1)).withGeometry(Geometry.EXPLANT),
                Tissue.voronoiDisc(25, 1, 0));
        double[] own = disc.vertices();
        double[] both = IntStream.range(0, 2 * own.length)
                .mapToDouble(k -> own[k % own.length] + (k < own.length ? 0 : k % 2 == 0 ? 6.5 : 0.3))
                .toArray();
        return Tissue.explant(
                both,
                Stream.concat(
                                disc.cells().stream(),
                                disc.cells().stream()
                                        .map(cell -> Cell.of(Arrays.stream(cell.vertices())
                                                .map(v -> v + own.length / 2)
                                                .toArray())))
                        .toList());
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void explantsThatArePressedTogetherMergeOrRepel(boolean fuse) {
        Force press = elements ->
                IntStream.range(0, 50).forEach(c -> elements.pushFromOutside(c, elements.id(c) < 25 ? 0.1 : -0.1, 0));
        Simulation simulation = Simulation.of(
                        Cases.model("substrate=0.3")
                                .with(press)
                                .with(new RimTension(0.2))
                                .withFusingRims(fuse),
                        Protocol.of(Phase.rest(12), 12))
                .withGeometry(Geometry.EXPLANT)
                .withAccuracy(0.25);
        Runs run = Runs.of(simulation, twoDiscs(), 1);
        assertThat(run.samples().get(0).get("pieces")).isEqualTo(2);
        assertThat(run.last("pieces")).isEqualTo(fuse ? 1 : 2);
        assertThat(run.last("fusions") > 0).isEqualTo(fuse);
        assertThat(run.last("sigma_xx")).isLessThan(-0.02);
        assertThat(Tissue.explant(run.end().vertices(), run.end().cells()).cellCount())
                .isEqualTo(50);
        assertThat(Runs.of(simulation, twoDiscs(), 1, true).rows()).isEqualTo(run.rows());
    }

    @Test
    void eachPieceDriftsByItsOwnForce() {
        Force part = elements -> IntStream.range(0, 25).forEach(c -> elements.pushFromOutside(c, 0, 1e-3));
        List<Snapshot> snapshots = Runs.snapshots(Simulation.of(Model.paper().with(part), Protocol.of(Phase.rest(5), 1))
                .withGeometry(Geometry.EXPLANT)
                .start(twoDiscs()));
        IntToDoubleFunction moved = from -> IntStream.range(from, from + 25)
                .mapToDouble(c -> snapshots.get(1).cells().get("y")[c]
                        - snapshots.get(0).cells().get("y")[c])
                .average()
                .orElseThrow();
        // 25 cells have 48 vertices.
        assertThat(moved.applyAsDouble(0)).isCloseTo(5 * 25.0 / 48, withinPercentage(0.5));
        assertThat(moved.applyAsDouble(25)).isCloseTo(0, within(1e-6));
    }

    @Test
    void aSlitZipsUp() {
        Simulation simulation = Simulation.of(
                        Cases.model("p0=3.9").with(new WoundTension(0.3)), Protocol.of(Phase.stress(0, 20), 2))
                .withAblation(0, Region.rectangle(-4, 4, -0.5, 0.5))
                .withAccuracy(0.5);
        Runs run = Runs.of(simulation, Tissue.voronoi(100, 0, 1, 0).withMeanArea(0.85), 1);
        assertThat(run.last("fusions")).isPositive();
        assertThat(run.end().holeCount()).isZero();
        Cases.assertTiles(run.end());
    }

    @Test
    void aStripThinsAndParts() {
        Runs run = Runs.of(
                Simulation.of(Cases.model("substrate=1e-6"), Protocol.of(Phase.constant(0.1, 28), 14))
                        .withGeometry(Geometry.STRIP)
                        .withFreeArea(true)
                        .withAccuracy(0.25),
                Cases.startFor(Geometry.STRIP, 50, 0, 0),
                1);
        assertThat(run.last("pieces")).isGreaterThan(1);
        assertThat(run.last("sigma")).isCloseTo(0, within(0.01));
        assertThat(run.last("cells") + run.last("deaths")).isEqualTo(50);
    }

    @Test
    void ablationsLeaveAnIslandThatKeepsItsArea() {
        Phase instant = Phase.rest(1e-6);
        Simulation simulation = Simulation.of(
                        Model.paper(),
                        Protocol.of(instant, 1)
                                .then(instant, 1)
                                .then(instant, 1)
                                .then(instant, 1))
                .withAblation(0, Region.rectangle(-4, 4, 2, 4))
                .withAblation(1, Region.rectangle(-4, 4, -4, -2))
                .withAblation(2, Region.rectangle(-4, -2, -4, 4))
                .withAblation(3, Region.rectangle(2, 4, -4, 4));
        Runs run = Runs.of(simulation, Tissue.honeycomb(144, 0), 1);
        assertThat(run.last("pieces")).isEqualTo(2);
        assertThat(run.last("area")).isCloseTo(1, within(0.01));
        assertThat(run.last("hole_area")).isCloseTo(144 - run.last("area") * run.last("cells"), within(1e-9));
    }

    @Test
    void aPieceThatLiesOnAnotherIsRefused() {
        Tissue two = twoDiscs();
        double[] at = two.vertices();
        for (double scale : new double[] {1, 0.2}) {
            double[] moved = IntStream.range(0, at.length)
                    .mapToDouble(k -> k < at.length / 2 ? at[k] : scale * at[k - at.length / 2] + 0.3)
                    .toArray();
            assertThatThrownBy(() -> Tissue.explant(moved, two.cells()))
                    .isInstanceOf(InvalidTissueException.class)
                    .hasMessageContaining("overlap");
        }
    }
}
