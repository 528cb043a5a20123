package org.rheocell.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rheocell.analysis.movie.FrameRow;
import org.rheocell.analysis.movie.Movie;
import org.rheocell.analysis.movie.Tracking;
import org.rheocell.engine.Cell;
import org.rheocell.engine.Model;
import org.rheocell.engine.Phase;
import org.rheocell.engine.Protocol;
import org.rheocell.engine.Sample;
import org.rheocell.engine.Simulation;
import org.rheocell.engine.Snapshot;
import org.rheocell.engine.Tissue;
import org.rheocell.engine.Triangulation;
import org.rheocell.formats.image.Pixels;
import org.rheocell.formats.segmentation.CellPolygons;
import org.rheocell.formats.segmentation.ImagedCell;
import org.rheocell.formats.segmentation.Outside;
import org.rheocell.formats.segmentation.Segmentation;

/** A simulated tissue, drawn at 18 pixels per cell width and measured as a movie. */
class DrawnMovieTest {
    private static final double STRAIN = 0.8;
    private static final DrawnMovie DRAWN = new DrawnMovie(
            Simulation.of(Model.paper(), Protocol.of(Phase.constant(0.05, 16), 16, 15)),
            Tissue.voronoi(400, -0.4, 5, 0),
            0);
    private static final List<Tissue> TISSUES = DRAWN.tissues;
    private static final List<Sample> SAMPLES = DRAWN.samples;
    private static final List<Pixels> frames = DRAWN.frames;

    private static Movie measure(List<Pixels> images, Tracking tracking) {
        return DrawnMovie.measure(images, tracking, frame -> {});
    }

    private static List<Pixels> shuffledAndDrifting() {
        return DrawnMovie.shuffledAndDrifting(frames);
    }

    @Test
    void trackedLabelsGiveTheRunsStrainShapeAndRearrangements() {
        Movie movie = measure(frames, Tracking.GUESS);
        assertThat(movie.rows()).hasSize(17);
        assertThat(movie.warnings()).isEmpty();
        assertThat(movie.remarks()).anyMatch(remark -> remark.contains("Taken as tracked"));
        FrameRow last = movie.rows().get(16);
        assertThat(last.total().strain().xx()).isCloseTo(STRAIN, withinPercentage(1));
        assertThat(last.total().strain().xy()).isCloseTo(0, within(0.02));
        movie.rows()
                .forEach(
                        row -> assertThat(row.shape().q().xx()).isCloseTo(exactElongation(row.frame()), within(0.003)));
        assertThat(movie.rows().stream()
                        .skip(1)
                        .mapToDouble(row -> row.rates().rearrangement().xx())
                        .sum())
                .isCloseTo(
                        SAMPLES.stream()
                                .skip(1)
                                .mapToDouble(sample -> sample.get("R"))
                                .sum(),
                        within(0.03));
    }

    @Test
    void shuffledLabelsOnADriftingStageAreTracked() {
        Movie movie = measure(shuffledAndDrifting(), Tracking.GUESS);
        assertThat(movie.warnings()).isEmpty();
        assertThat(movie.remarks()).anyMatch(remark -> remark.contains("Taken as untracked"));
        assertThat(movie.rows().get(16).total().strain().xx()).isCloseTo(STRAIN, withinPercentage(3));
    }

    @Test
    void aBadMatchGivesNoQuietNumber() {
        Movie wronglyTracked = measure(shuffledAndDrifting().subList(0, 3), Tracking.LABELS);
        assertThat(wronglyTracked.warnings())
                .singleElement()
                .asString()
                .contains("could not be matched", "leave out --tracked");
        assertThat(wronglyTracked.rows().get(2).total().strain().xx()).isNaN();

        Pixels first = frames.get(0);
        long[] reversed = new long[first.values().length];
        Arrays.setAll(reversed, k -> first.values()[reversed.length - 1 - k]);
        assertThat(measure(
                                List.of(first, new Pixels(first.width(), first.height(), reversed, false)),
                                Tracking.POSITIONS)
                        .warnings())
                .singleElement()
                .asString()
                .containsAnyOf("could not be matched", "is poor");
    }

    /** Q of the image's triangles, from the polygons' own centroids. The run's Q also holds the rim, which an image lacks. */
    private static double exactElongation(int index) {
        Segmentation frame = Segmentation.of("frame", frames.get(index), Outside.GUESS);
        Map<String, double[]> cells =
                Snapshot.of(TISSUES.get(index), Model.paper()).cells();
        double[] centres = new double[2 * frame.cells().size()];
        for (int c = 0; c < frame.cells().size(); c++) {
            int own = (int) frame.cells().get(c).label() - 1;
            centres[2 * c] = cells.get("x")[own];
            centres[2 * c + 1] = cells.get("y")[own];
        }
        return Triangulation.of(centres, frame.corners()).elongation().xx();
    }

    @ParameterizedTest
    @CsvSource({"true, 2, 3", "false, 2, 3", "true, 2, 2", "false, 2, 2"})
    void sidesThatAreLostOrInventedForAFrameOrTwoAreNoEvents(boolean tracked, int first, int last) {
        Segmentation image = Segmentation.of("frame", frames.get(2), Outside.GUESS);
        int[] corners = image.corners();
        long[] pair = IntStream.of(0, 1)
                .mapToLong(k ->
                        image.cells().get(corners[corners.length / 9 * 3 + k]).label())
                .toArray();
        ImagedCell split = image.cells().get(corners[corners.length / 9 * 6]);
        List<Pixels> flawed = new ArrayList<>(frames.subList(0, 7));
        for (int k = first; k <= last; k++) {
            long[] values = frames.get(k).values().clone();
            int[] own = IntStream.range(0, values.length)
                    .filter(at -> values[at] == split.label())
                    .toArray();
            Arrays.stream(own, 0, own.length / 2).forEach(at -> values[at] = 999);
            flawed.set(
                    k,
                    DrawnMovie.relabelled(
                            new Pixels(image.width(), frames.get(k).height(), values, false),
                            label -> label == pair[0] ? pair[1] : label));
        }
        Movie movie = measure(tracked ? flawed : DrawnMovie.shuffledAndDrifting(flawed), Tracking.GUESS);
        FrameRow.Total total = movie.rows().get(6).total();
        assertThat(List.of(total.divisions(), total.deaths())).containsOnly(0);
        int each = last - first + 1;
        assertThat(movie.remarks())
                .anyMatch(remark ->
                        remark.contains(each + " merged regions are parted, and " + each + " split cells are joined"));
        assertThat(movie.rows().get(last).shape().cells())
                .isEqualTo((int) Segmentation.of("frame", frames.get(last), Outside.GUESS)
                        .wholeCells()
                        .count());
    }

    @Test
    void eachFrameGivesAnExplantWithItsOwnMesh() {
        for (Pixels frame : frames) {
            // Cut out, so that the border runs through cells, and through junctions of four.
            long[] values = IntStream.range(0, 200 * 200)
                    .mapToLong(at -> frame.values()[
                            (frame.height() / 2 - 100 + at / 200) * frame.width() + frame.width() / 2 - 100 + at % 200])
                    .toArray();
            Segmentation image = Segmentation.of("frame", new Pixels(200, 200, values, false), Outside.GUESS);
            CellPolygons mesh = new CellPolygons(image);
            Tissue explant = Tissue.explant(
                    mesh.vertices, mesh.polygons.stream().map(Cell::of).toList());
            assertThat((double) explant.cellCount())
                    .isCloseTo((double) image.wholeCells().count(), within(3.0));
            assertThat(Triangulation.of(explant).elongation().xx())
                    .isCloseTo(image.elongation().xx(), within(0.05));
        }
    }

    @Test
    void aPoorFrameIsBridged() {
        List<Pixels> flawed = new ArrayList<>(frames);
        flawed.set(5, DrawnMovie.relabelled(frames.get(5), label -> label % 3 == 0 ? 0 : label));
        Movie movie = measure(flawed, Tracking.GUESS);
        assertThat(movie.warnings()).singleElement().asString().contains("Frame 5", "bridged");
        assertThat(movie.rows().get(5).shape().q().xx()).isNaN();
        assertThat(movie.rows().get(5).total().strain().xx()).isCloseTo(0.25, within(0.005));
        assertThat(movie.rows().get(16).total().strain().xx()).isCloseTo(STRAIN, withinPercentage(1));
    }

    @Test
    void aPoorFirstFrameCostsOnlyItself() {
        List<Pixels> flawed = new ArrayList<>(frames.subList(0, 6));
        flawed.set(0, DrawnMovie.relabelled(frames.get(0), label -> label % 3 == 0 ? 0 : label));
        Movie movie = measure(flawed, Tracking.GUESS);
        assertThat(movie.warnings()).singleElement().asString().contains("Frame 0", "left out");
        assertThat(movie.rows().get(0).total().strain().xx()).isZero();
        assertThat(movie.rows().get(5).total().strain().xx()).isCloseTo(0.2, within(0.01));
    }

    @Test
    void aLargeStepBetweenUntrackedFramesIsFollowedIfElasticAndElseDoubted() {
        Movie elastic = measure(List.of(frames.get(0), frames.get(4)), Tracking.POSITIONS);
        assertThat(elastic.warnings()).isEmpty();
        assertThat(elastic.rows().get(1).total().strain().xx()).isCloseTo(0.2, within(0.005));
        assertThat(measure(List.of(frames.get(12), frames.get(16)), Tracking.POSITIONS)
                        .warnings())
                .singleElement()
                .asString()
                .contains("closer in time");
    }
}
