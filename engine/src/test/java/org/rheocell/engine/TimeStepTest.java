package org.rheocell.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rheocell.engine.force.AnisotropicTension;
import org.rheocell.engine.force.Crawling;

/** The default step against finer ones, and the samples that are taken from it. */
class TimeStepTest {
    private static final Tissue SOLID = Cases.relaxed(200, 1);
    private static final Tissue DISC = Cases.after(
            Simulation.of(Model.paper(), Protocol.of(Phase.rest(1e-9), 1)).withGeometry(Geometry.EXPLANT),
            Tissue.voronoiDisc(200, 1, 0));

    private static Simulation of(Model model, Protocol protocol) {
        return Simulation.of(model, protocol).withMinimisation(false);
    }

    private static Tissue regular(Geometry geometry) {
        Simulation atEase = Simulation.of(Model.paper(), Protocol.of(Phase.rest(1e-9), 1))
                .withGeometry(geometry)
                .withFreeArea(true);
        return Cases.after(
                atEase,
                geometry == Geometry.EXPLANT
                        ? Tissue.honeycombDisc(217)
                        : Tissue.honeycomb(200, 0).withPolydispersity(0.15, 3, 1, 0));
    }

    private static Tissue startOf(Geometry geometry) {
        return geometry.isDisc()
                ? DISC
                : geometry == Geometry.STRIP
                        ? SOLID.asStrip()
                        : geometry == Geometry.CHANNEL ? SOLID.asChannel() : SOLID;
    }

    /** The step's matrix has none of the active, the time-dependent or the frictional forces' derivatives. */
    @ParameterizedTest
    @CsvSource({"PURE, false", "SIMPLE, true", "UNIAXIAL, false", "EXPLANT, false"})
    void betweenT1sTheStepIsOfSecondOrder(Geometry geometry, boolean held) {
        Force waxing = elements -> {
            new AnisotropicTension(0.1 * Math.sin(elements.time())).applyTo(elements);
            elements.areas().addActiveTension(0, Math.sin(2 * elements.time()));
        };
        Model model = Model.paper().with(waxing);
        Phase phase = held ? Phase.stress(0.05, 1) : Phase.constant(geometry == Geometry.EXPLANT ? 0 : 0.03, 1);
        Simulation simulation = of(model, Protocol.of(phase, 1)).withGeometry(geometry);
        Tissue start = regular(geometry);
        Runs exact = Runs.of(simulation.withAccuracy(48), start, 1);
        assertThat(exact.last("t1_count")).isZero();
        double[] errors = IntStream.of(1, 8)
                .mapToDouble(accuracy -> distance(
                        Runs.of(simulation.withAccuracy(accuracy), start, 1).end(), exact.end()))
                .toArray();
        assertThat(Math.log(errors[0] / errors[1]) / Math.log(8))
                .as("the order")
                .isBetween(1.75, 2.25);
    }

    private static double distance(Tissue one, Tissue other) {
        double[] a = Cases.mesh(one).length;
        double[] b = Cases.mesh(other).length;
        return Math.sqrt(IntStream.range(0, a.length)
                .mapToDouble(k -> (a[k] - b[k]) * (a[k] - b[k]))
                .sum());
    }

    @ParameterizedTest
    @CsvSource({"0.01, 10", "0.01, 100", "1e-6, 10"})
    void aSmallStepRelaxesAsWithFineSteps(double strain, int samples) {
        Simulation simulation = of(
                Model.paper(),
                Protocol.of(Phase.constant(100 * strain, 0.01), 1).then(Phase.rest(20), samples));
        List<Sample> fine = simulation.withAccuracy(6).run(SOLID);
        List<Sample> usual = simulation.run(SOLID);
        double plateau = fine.get(samples + 1).get("sigma");
        assertThat(usual.get(samples + 1).get("sigma")).isCloseTo(plateau, withinPercentage(0.01));
        for (int k = 1; fine.get(k).get("t") < 4.1; k++) {
            assertThat(usual.get(k).get("sigma") - plateau)
                    .isCloseTo(fine.get(k).get("sigma") - plateau, withinPercentage(4));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 100})
    void aCutRecoilsAsWithFineSteps(int samples) {
        Simulation simulation = Simulation.of(Model.paper(), Protocol.of(Phase.rest(10), samples))
                .withFreeArea(true)
                .withCut(0, 0.1, 0.1);
        List<Sample> fine = simulation.withAccuracy(6).run(Tissue.honeycomb(200, 0));
        List<Sample> usual = simulation.run(Tissue.honeycomb(200, 0));
        double start = fine.get(0).get("cut_length");
        for (int k = 1; k <= samples; k++) {
            assertThat(usual.get(k).get("cut_length") - start)
                    .isCloseTo(fine.get(k).get("cut_length") - start, withinPercentage(1));
        }
    }

    /** A long rest takes long steps, and the force comes within one of them. It is found to a tenth of the unit of time. */
    @Test
    void aForceThatIsSwitchedOnUnannouncedIsFollowed() {
        Force late = elements -> new AnisotropicTension(elements.time() < 23.3 ? 0 : 0.05).applyTo(elements);
        Model model = Model.paper().with(late);
        Protocol whole = Protocol.of(Phase.stress(0, 24), 1);
        Protocol parted = Protocol.of(Phase.stress(0, 23.3), 1).then(Phase.stress(0, 0.7), 1);
        Tissue hexagons = Tissue.honeycomb(200, 0);
        assertThat(Runs.of(of(model, whole), hexagons, 1).last("gamma"))
                .isCloseTo(
                        Runs.of(of(model, parted).withAccuracy(4), hexagons, 1).last("gamma"), withinPercentage(15));
    }

    @Test
    void aPulseThatGivesNoLongestStepIsNotMissed() {
        Force pulse =
                elements -> new AnisotropicTension(Math.abs(elements.time() - 43) < 0.5 ? 0.05 : 0).applyTo(elements);
        Runs run = Runs.of(
                of(Model.paper().with(pulse), Protocol.of(Phase.stress(0, 45), 1)), Tissue.honeycomb(200, 0), 1);
        assertThat(run.last("gamma")).isGreaterThan(1e-3);
    }

    /** What the last step gives, against the exact solve that {@code inspect} makes of the same tissue. */
    @ParameterizedTest
    @EnumSource(names = {"PURE", "SIMPLE", "UNIAXIAL", "BIAXIAL"})
    void aSamplesStressIsThatOfItsTissue(Geometry geometry) {
        Runs run = Runs.of(
                of(Model.paper(), Protocol.of(Phase.constant(0.05, 1), 1)).withGeometry(geometry),
                regular(geometry),
                1);
        Sample exact = of(Model.paper(), Protocol.of(Phase.constant(0.05, 1e-9), 1))
                .withGeometry(geometry)
                .run(run.end())
                .get(0);
        assertThat(run.last("sigma")).isCloseTo(exact.get("sigma"), withinPercentage(0.2));
        assertThat(run.last("sigma_viscous")).isCloseTo(exact.get("sigma_viscous"), withinPercentage(1));
    }

    /** Its stress is the moment of the substrate's drag alone. */
    /** Many of its modes have next to no friction. The closed form is that of a large disc, and this one falls 1.7% short. */
    @Test
    void aFloatingHoneycombIsFollowedStably() {
        Model model = Cases.model("substrate=1e-8").with(new AnisotropicTension(1e-4));
        Simulation free = Simulation.of(model, Protocol.of(Phase.rest(2), 1)).withGeometry(Geometry.EXPLANT);
        Tissue disc = Tissue.honeycombDisc(331);
        assertThat(Runs.of(free, disc, 1).last("gamma") / 1e-4)
                .isCloseTo(Runs.of(free.withAccuracy(4), disc, 1).last("gamma") / 1e-4, withinPercentage(0.3))
                .isCloseTo(0.663, withinPercentage(2.5));
    }

    /** Near zero stress, the rate magnifies any bias of the step. A separate first-order step gives 1.48 ± 0.02 when it is fine. */
    @Test
    void aCrawlingTissueAtZeroStressFlowsAsWithFineSteps() {
        Simulation free = Simulation.of(
                        Cases.model("substrate=1e-5").with(new Crawling(0.9)), Protocol.of(Phase.stress(0, 8), 16))
                .withGeometry(Geometry.PURE_UNBOUNDED)
                .withFreeArea(true);
        assertThat(IntStream.range(0, 12)
                        .mapToDouble(k ->
                                Runs.of(free, Tissue.voronoi(200, 0, 1, k), 1).last("gamma"))
                        .average()
                        .orElseThrow())
                .isCloseTo(1.48, within(0.07));
    }

    @Test
    void aFloatingExplantBearsNoStress() {
        Model model = Cases.model("substrate=1e-8 anisotropicTension=0.9");
        assertThat(of(model, Protocol.of(Phase.rest(2), 10))
                        .withGeometry(Geometry.EXPLANT)
                        .run(DISC))
                .allSatisfy(sample -> assertThat(sample.get("sigma")).isCloseTo(0, within(1e-5)));
    }

    /** Through T1s, the velocities summed over the samples give the tracks. */
    @ParameterizedTest
    @EnumSource
    void velocitiesAreThoseOfThePositions(Geometry geometry) {
        double rate = geometry == Geometry.EXPLANT ? 0 : geometry == Geometry.BIAXIAL ? 0.02 : 0.1;
        Model model = Model.paper().with(new AnisotropicTension(geometry == Geometry.EXPLANT ? 0.7 : 0));
        List<Snapshot> snapshots = Runs.snapshots(of(model, Protocol.of(Phase.constant(rate, 6), 100))
                .withGeometry(geometry)
                .start(startOf(geometry)));
        double[] travelled = new double[200];
        for (int k = 10; k <= 100; k++) {
            Map<String, double[]> cells = snapshots.get(k).cells();
            for (int c = 0; c < travelled.length; c++) {
                double own = cells.get("vx")[c] - snapshots.get(k).flow().x(cells.get("x")[c], cells.get("y")[c]);
                travelled[c] += (k == 10 || k == 100 ? 0.03 : 0.06) * own;
            }
        }
        double[] from = snapshots.get(10).cells().get("track_x");
        double[] to = snapshots.get(100).cells().get("track_x");
        double slope = IntStream.range(0, 200)
                        .mapToDouble(c -> travelled[c] * (to[c] - from[c]))
                        .sum()
                / IntStream.range(0, 200)
                        .mapToDouble(c -> (to[c] - from[c]) * (to[c] - from[c]))
                        .sum();
        assertThat(slope).isCloseTo(1, withinPercentage(3));
    }

    /** The rate changes a little at each row, which is no reason to start afresh. */
    @Test
    void aSmoothTableGivesTheStressOfItsCurve() {
        double[] times = IntStream.rangeClosed(0, 400)
                .mapToDouble(k -> k * Math.PI / 200)
                .toArray();
        Phase table = Phase.table(
                times, Arrays.stream(times).map(t -> 0.01 * Math.sin(t)).toArray());
        List<Sample> wave =
                of(Model.paper(), Protocol.of(Phase.oscillatory(0.01, 1, 1), 8)).run(SOLID);
        List<Sample> rows = of(Model.paper(), Protocol.of(table, 8)).run(SOLID);
        for (int k = 1; k <= 8; k++) {
            assertThat(rows.get(k).get("sigma")).isCloseTo(wave.get(k).get("sigma"), within(2e-4));
        }
    }
}
