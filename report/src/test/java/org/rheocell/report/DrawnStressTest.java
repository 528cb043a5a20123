package org.rheocell.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.rheocell.analysis.movie.Tracking;
import org.rheocell.analysis.stress.StressMovie;
import org.rheocell.engine.Model;
import org.rheocell.engine.Phase;
import org.rheocell.engine.Protocol;
import org.rheocell.engine.Simulation;
import org.rheocell.engine.Tissue;
import org.rheocell.engine.force.AnisotropicTension;
import org.rheocell.engine.force.FluctuatingTension;
import org.rheocell.engine.force.PerimeterElasticity;
import org.rheocell.formats.image.Pixels;
import org.rheocell.formats.segmentation.Outside;
import org.rheocell.formats.segmentation.Segmentation;

/** The inferred stress beside that of the simulated cells which the image shows whole. */
@Tag("system")
class DrawnStressTest {
    private static final int SEED = Integer.getInteger("seed", 1);
    private static final Model FLUID = withP0(3.9).with(new FluctuatingTension(0.2, 1));

    private static Model withP0(double p0) {
        return Model.of(
                Model.paper().forces().stream()
                        .map(force -> force instanceof PerimeterElasticity ? new PerimeterElasticity(p0) : force)
                        .toList(),
                0.01);
    }

    private static StressMovie infer(List<Pixels> frames) {
        StressMovie stress = new StressMovie(StressMovie.Method.TREND, (frame, forces) -> {});
        DrawnMovie.measure(frames, Tracking.GUESS, stress::add);
        stress.finish();
        return stress;
    }

    private static DrawnMovie sheared(Model model, double rate, int cells, int samples, int seed) {
        return new DrawnMovie(
                Simulation.of(model, Protocol.of(Phase.constant(rate, 8), samples, samples - 1)),
                Tissue.voronoi(cells, -4 * rate, seed, 0),
                seed);
    }

    /** sigma_xx, and the same over the mean tension. */
    private static double[] truth(DrawnMovie drawn, int frame) {
        Set<Double> whole = Segmentation.of("frame", drawn.frames.get(frame), Outside.GUESS)
                .wholeCells()
                .map(cell -> cell.label() - 1.0)
                .collect(Collectors.toSet());
        Map<String, double[]> cells = drawn.snapshots.get(frame).cells();
        Map<String, double[]> edges = drawn.snapshots.get(frame).edges();
        int[] shown = IntStream.range(0, cells.get("id").length)
                .filter(c -> whole.contains(cells.get("id")[c]))
                .toArray();
        double area =
                Arrays.stream(shown).mapToDouble(c -> cells.get("area")[c]).sum();
        double sigma = Arrays.stream(shown)
                        .mapToDouble(c -> cells.get("area")[c] * cells.get("sigma_xx")[c])
                        .sum()
                / area;
        double tension = IntStream.range(0, edges.get("tension").length)
                .filter(e -> whole.contains(edges.get("cell_a")[e]) || whole.contains(edges.get("cell_b")[e]))
                .mapToDouble(e -> edges.get("tension")[e])
                .average()
                .orElseThrow();
        return new double[] {sigma, sigma * Math.sqrt(area / shown.length) / tension};
    }

    @Test
    void mostImagesHoldTheTrueStressWithinTwoErrors() {
        List<Model> models = List.of(
                Model.paper(),
                withP0(3.5),
                Model.paper().with(new AnisotropicTension(0.5)),
                Model.paper().with(new AnisotropicTension(-0.3)),
                FLUID);
        List<Double> scores = new ArrayList<>();
        for (int k = 0; k < 20; k++) {
            DrawnMovie drawn = sheared(
                    models.get(k % 5),
                    List.of(0.0, 0.02, 0.05, 0.1).get(k / 5),
                    150 + 150 * (k % 3),
                    1,
                    100 * SEED + k);
            double[] found = infer(drawn.frames.subList(1, 2)).values(0);
            double[] truth = truth(drawn, 1);
            System.out.printf(
                    Locale.ROOT,
                    "stress %.4f ± %.4f of %.4f; sigma %.3f ± %.3f of %.3f%n",
                    found[0],
                    found[2],
                    truth[1],
                    found[4],
                    found[6],
                    truth[0]);
            scores.add((found[0] - truth[1]) / found[2]);
            assertThat(Math.abs(found[4] - truth[0]) > 3 * found[6])
                    .as("sigma of image %d", k)
                    .isFalse();
        }
        assertThat(scores).filteredOn(score -> Math.abs(score) < 2).hasSizeGreaterThanOrEqualTo(17);
    }

    @Test
    void aMoviesRatesKeepViscousTensionsOutOfTheLaw() {
        DrawnMovie drawn = sheared(Model.paper(), 0.1, 400, 16, SEED);
        StressMovie found = infer(drawn.frames);
        assertThat(found.law().orElseThrow().anisotropicTension().value()).isCloseTo(0, within(0.05));
        for (int frame : new int[] {4, 8, 16}) {
            assertThat(found.values(frame)[4]).isCloseTo(truth(drawn, frame)[0], within(2 * found.values(frame)[6]));
            assertThat(found.values(frame)[6]).isLessThan(0.08 * found.values(frame)[4]);
        }
    }

    @Test
    void aNoisyFluidGetsNoLaw() {
        StressMovie found = infer(sheared(FLUID, 0.05, 400, 8, SEED).frames);
        assertThat(found.law()).isEmpty();
        assertThat(found.findings()).isNotEmpty();
    }
}
