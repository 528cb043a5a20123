package org.rheocell.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How a tissue with a rim starts: with its cells' areas, and at rest. */
class FreeStartTest {
    private static Simulation rest(String model) {
        return Simulation.of(Cases.model(model), Protocol.of(Phase.rest(0.01), 1));
    }

    private static Map<String, double[]> cells(Tissue tissue) {
        return Snapshot.of(tissue, Model.paper()).cells();
    }

    @ParameterizedTest
    @CsvSource({"p0=3, true, false", "p0=3.9, true, true", "p0=3.9, false, false", "p0=3, false, true"})
    void anAblationChangesNoOtherCellsArea(String model, boolean boxed, boolean slit) {
        Simulation simulation = rest(model).withGeometry(boxed ? Geometry.PURE : Geometry.EXPLANT);
        Runs whole = Runs.of(simulation, boxed ? Tissue.voronoi(100, 0, 1, 0) : Tissue.voronoiDisc(100, 1, 0), 1);
        Region region = slit ? Region.rectangle(-2.5, 2.5, -0.75, 0.75) : Region.disc(0, 0, 2);
        Runs wounded = Runs.of(
                simulation.withMinimisation(false).withAblation(0, region),
                whole.tissues().get(0),
                1);
        double[] before = cells(whole.tissues().get(0)).get("area");
        Map<String, double[]> after = cells(wounded.tissues().get(0));
        assertThat(after.get("id").length).isBetween(80, 95);
        for (int c = 0; c < after.get("id").length; c++) {
            assertThat(after.get("area")[c]).isCloseTo(before[(int) after.get("id")[c]], within(2e-6));
        }
        double removed =
                Arrays.stream(before).sum() - Arrays.stream(after.get("area")).sum();
        assertThat(wounded.samples().get(0).get("hole_area"))
                .isCloseTo(removed, within((boxed ? 1e-9 : 0.01) * removed));
    }

    /** A fluid's cells are so concave that a straight side would cut through some. */
    @Test
    void aSlitCanBeCutAnywhereInAFluid() {
        Tissue fluid = Runs.of(rest("p0=4.3"), Tissue.voronoi(200, 0, 1, 0), 1).end();
        for (int k = -10; k < 10; k++) {
            Simulation slit = rest("p0=4.3")
                    .withMinimisation(false)
                    .withAblation(0, Region.rectangle(-4, 4, k / 2.0 - 0.75, k / 2.0 + 0.75));
            List<Sample> samples = new ArrayList<>();
            Replicate replicate = slit.start(fluid, 1, 0);
            while (samples.isEmpty()) {
                replicate.advance(samples::add);
            }
            assertThat(samples.get(0).get("hole_area")).isGreaterThan(5);
        }
    }

    @Test
    void aDiscsCellsHaveTheAreasThatTheyHadInTheTiling() {
        assertThat(Arrays.stream(cells(Tissue.honeycombDisc(19)).get("area")))
                .allMatch(area -> Math.abs(area - 1) < 2e-6);
    }

    /** The first four are cut with slivers on the rim. The others end on a contact. */
    @ParameterizedTest
    @CsvSource({"3.8, 200, 7", "3.9, 200, 14", "4.1, 200, 28", "3.9, 150, 2", "3.9, 200, 57", "3.9, 200, 89"})
    void aFluidDiscStartsAtRest(double p0, int cells, int replicate) {
        List<Double> left = new ArrayList<>();
        Replicate run = rest("p0=" + p0)
                .withGeometry(Geometry.EXPLANT)
                .start(Tissue.voronoiDisc(cells, 1, replicate), 1, replicate);
        List<Double> energies = new ArrayList<>();
        while (!run.isFinished()) {
            run.advance(new Observer() {
                @Override
                public void sampled(Sample sample) {
                    energies.add(sample.get("energy"));
                }

                @Override
                public void minimised(double residual) {
                    left.add(residual);
                }
            });
        }
        assertThat(left).singleElement().matches(residual -> residual < 1e-6);
        assertThat(energies.get(0) / cells).isLessThan(0.01);
    }

    /** Cells with so long a perimeter fold the rim as they crumple. */
    @Test
    void aFoldInTheRimIsClosed() {
        Runs run = Runs.of(rest("p0=7").withGeometry(Geometry.EXPLANT), Tissue.voronoiDisc(100, 1, 0), 1);
        assertThat(run.samples().get(0).get("energy")).isLessThan(1e-6);
    }

    @Test
    void aTissueThatCannotBeMinimisedGivesNoSample() {
        List<Sample> samples = new ArrayList<>();
        Replicate run = rest("p0=30").withGeometry(Geometry.EXPLANT).start(Tissue.voronoiDisc(60, 1, 0));
        assertThatThrownBy(() -> {
                    while (!run.isFinished()) {
                        run.advance(samples::add);
                    }
                })
                .isInstanceOf(DegenerateTissueException.class)
                .hasMessageContaining("could not be minimised");
        assertThat(samples).isEmpty();
    }
}
