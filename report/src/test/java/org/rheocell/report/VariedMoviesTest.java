package org.rheocell.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.rheocell.analysis.Estimate;
import org.rheocell.analysis.movie.FrameRow;
import org.rheocell.analysis.movie.Movie;
import org.rheocell.analysis.movie.Tracking;
import org.rheocell.engine.CellEvent;
import org.rheocell.engine.DivisionAxis;
import org.rheocell.engine.Force;
import org.rheocell.engine.Geometry;
import org.rheocell.engine.Model;
import org.rheocell.engine.Nematic;
import org.rheocell.engine.Phase;
import org.rheocell.engine.Protocol;
import org.rheocell.engine.Region;
import org.rheocell.engine.Simulation;
import org.rheocell.engine.Snapshot;
import org.rheocell.engine.Tissue;
import org.rheocell.engine.Triangulation;
import org.rheocell.engine.force.AnisotropicTension;
import org.rheocell.engine.force.FluctuatingTension;
import org.rheocell.formats.image.Pixels;
import org.rheocell.formats.segmentation.Outside;
import org.rheocell.formats.segmentation.Segmentation;

/** Twenty movies of different simulations, half of them untracked, in which 2% of the cells are merged with a neighbour in each frame. */
@Tag("system")
class VariedMoviesTest {
    private static final int INTERVALS = 16;
    private static final int CELLS = 500;

    /** Of some 160 merges, the few whose cells are merged anew in the next frame may pass for divisions. */
    private static final int CHAINED = 2;

    private static final int SEED = Integer.getInteger("seed", 1);

    /** Where the flow is uneven, as simple shear tends to be, the whole cells of the image shear otherwise than the box does. */
    record Kind(String name, Simulation simulation, boolean simple, boolean explant) {
        boolean isUneven() {
            return simple || name.equals("wound");
        }
    }

    private static Simulation sheared(Model model, double rate) {
        return Simulation.of(model, Protocol.of(Phase.constant(rate, INTERVALS), INTERVALS, INTERVALS - 1));
    }

    static List<Kind> kinds() {
        Model paper = Model.paper();
        // Its stress adds to that of the shear in one half of the box, which alone then yields.
        Force bodyForce = elements -> IntStream.range(0, elements.areas().count())
                .forEach(c -> elements.pushFromOutside(
                        c,
                        0.15
                                * elements.areas().value(c)
                                * StrictMath.sin(2
                                        * Math.PI
                                        * elements.positions().cellY(c)
                                        / elements.box().by()),
                        0));
        Simulation active = sheared(paper.with(new AnisotropicTension(0.7)), 0).withGeometry(Geometry.EXPLANT);
        return List.of(
                new Kind("pure shear", sheared(paper, 0.05), false, false),
                new Kind("simple shear", sheared(paper, 0.03).withGeometry(Geometry.SIMPLE), true, false),
                new Kind(
                        "shear bands", sheared(paper.with(bodyForce), 0.02).withGeometry(Geometry.SIMPLE), true, false),
                new Kind("noise", sheared(paper.with(new FluctuatingTension(0.2, 1)), 0.03), false, false),
                new Kind("slow turnover", sheared(paper, 0.04).withTurnover(0.005, 4, DivisionAxis.LONG), false, false),
                new Kind("fast turnover", sheared(paper, 0.05).withTurnover(0.02, 4, DivisionAxis.LONG), false, false),
                new Kind("sudden growth", sheared(paper, 0.05).withTurnover(0.02, 1, DivisionAxis.LONG), false, false),
                new Kind("explant", active, false, true),
                new Kind("dividing explant", active.withTurnover(0.01, 4, DivisionAxis.LONG), false, true),
                new Kind("wound", sheared(paper, 0.02).withAblation(0, Region.disc(0, 0, 1.5)), false, false));
    }

    /** Those of mothers that the frame before shows whole. */
    private static long divisionsInSight(DrawnMovie drawn) {
        List<Set<Long>> whole = drawn.frames.stream()
                .map(frame -> Segmentation.of("frame", frame, Outside.GUESS)
                        .wholeCells()
                        .map(cell -> cell.label() - 1)
                        .collect(Collectors.toSet()))
                .toList();
        return drawn.events.stream()
                .filter(event -> event.kind() == CellEvent.Kind.DIVISION
                        && whole.get((int) event.time()).contains((long) event.a()))
                .count();
    }

    /** Of the simulation's own centroids, over the triangles that the image shows. */
    private static Nematic strainInSight(DrawnMovie drawn) {
        Nematic strain = Nematic.ZERO;
        for (int k = 0; k < INTERVALS; k++) {
            Segmentation frame = Segmentation.of("frame", drawn.frames.get(k), Outside.GUESS);
            int[] ids = Arrays.stream(frame.corners())
                    .map(cell -> (int) frame.cells().get(cell).label() - 1)
                    .toArray();
            double[] start = centroids(drawn.tissues.get(k));
            double[] end = centroids(drawn.tissues.get(k + 1));
            // A cell that is drawn on the box's other side has not moved there.
            int[] corners = IntStream.range(0, ids.length / 3)
                    .mapToObj(t -> Arrays.copyOfRange(ids, 3 * t, 3 * t + 3))
                    .filter(three -> IntStream.range(0, 3)
                            .allMatch(i -> Math.hypot(
                                            end[2 * three[i]] - end[2 * three[(i + 1) % 3]],
                                            end[2 * three[i] + 1] - end[2 * three[(i + 1) % 3] + 1])
                                    < 4))
                    .flatMapToInt(Arrays::stream)
                    .toArray();
            strain = strain.plus(Triangulation.of(start, corners).shearTo(Triangulation.of(end, corners)));
        }
        return strain;
    }

    /** By id. */
    private static double[] centroids(Tissue tissue) {
        double[] centres = new double[2 * CELLS];
        Map<String, double[]> cells = Snapshot.of(tissue, Model.paper()).cells();
        for (int c = 0; c < tissue.cellCount(); c++) {
            centres[2 * (int) cells.get("id")[c]] = cells.get("x")[c];
            centres[2 * (int) cells.get("id")[c] + 1] = cells.get("y")[c];
        }
        return centres;
    }

    @Test
    @Tag("long")
    void theStrainAndTheDivisionsAreRightAndTheErrorsHold() {
        List<Boolean> covered = Collections.synchronizedList(new ArrayList<>());
        kinds().parallelStream().forEach(kind -> {
            for (boolean tracked : List.of(true, false)) {
                int seed = 2 * SEED + (tracked ? 0 : 1);
                Tissue start = kind.explant
                        ? Tissue.voronoiDisc(400, seed, 0)
                        : Tissue.voronoi(CELLS, kind.simple ? 0 : -0.3, seed, 0);
                DrawnMovie drawn = new DrawnMovie(kind.simulation, start, seed);
                List<Pixels> frames = DrawnMovie.merged(drawn.frames, 0.02);
                Movie movie = DrawnMovie.measure(
                        tracked ? frames : DrawnMovie.shuffledAndDrifting(frames), Tracking.GUESS, frame -> {});
                FrameRow.Total total = movie.rows().get(INTERVALS).total();
                ToDoubleFunction<Nematic> along = kind.simple ? Nematic::xy : Nematic::xx;
                Estimate strain = total.strain().along(along);
                double truth = kind.isUneven()
                        ? along.applyAsDouble(strainInSight(drawn))
                        : drawn.samples.get(INTERVALS).get("gamma");
                long divisions = divisionsInSight(drawn);
                String line = String.format(
                        Locale.ROOT,
                        "%s, tracked %s: gamma %.3f ± %.3f of %.3f; %d divisions of %d; %d deaths, %d T1s",
                        kind.name,
                        tracked,
                        strain.value(),
                        strain.error(),
                        truth,
                        total.divisions(),
                        divisions,
                        total.deaths(),
                        total.flips());
                System.out.println(line);
                assertThat(Math.abs(strain.value() - truth))
                        .as(line)
                        .isLessThan(Math.max(0.01, 0.03 * Math.abs(truth)));
                assertThat((double) Math.abs(total.divisions() - divisions))
                        .as(line)
                        .isLessThanOrEqualTo(Math.max(CHAINED, 0.1 * (double) divisions));
                covered.add(Math.abs(strain.value() - truth) < 2 * strain.error());
            }
        });
        assertThat(covered).filteredOn(held -> held).hasSizeGreaterThanOrEqualTo(17);
    }
}
