package org.rheocell.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rheocell.analysis.movie.FrameRow;
import org.rheocell.analysis.movie.Movie;
import org.rheocell.analysis.movie.NematicEstimate;
import org.rheocell.analysis.movie.ShearPart;
import org.rheocell.analysis.movie.Tracking;
import org.rheocell.analysis.movie.Tracks;
import org.rheocell.engine.Cell;
import org.rheocell.engine.CellEvent;
import org.rheocell.engine.CellTraits;
import org.rheocell.engine.DivisionAxis;
import org.rheocell.engine.Model;
import org.rheocell.engine.Nematic;
import org.rheocell.engine.Phase;
import org.rheocell.engine.Protocol;
import org.rheocell.engine.Simulation;
import org.rheocell.engine.Tissue;
import org.rheocell.formats.image.Pedigree;
import org.rheocell.formats.image.Pixels;
import org.rheocell.formats.segmentation.Outside;
import org.rheocell.formats.segmentation.Segmentation;

/** A movie of a tissue with T1s and turnover gives back the run's own parts of R, and its events. */
@Tag("system")
class ShearSplitTest {
    private static final int INTERVALS = 16;
    private static final DrawnMovie DRAWN = drawn(4);

    /** A mother may do all of her growing between two frames. */
    private static final DrawnMovie FAST_GROWTH = drawn(1);

    private static DrawnMovie drawn(double growthTime) {
        return new DrawnMovie(
                Simulation.of(Model.paper(), Protocol.of(Phase.constant(0.05, INTERVALS), INTERVALS, INTERVALS - 1))
                        .withTurnover(0.015, growthTime, DivisionAxis.LONG)
                        .withDecomposition(true),
                Tissue.voronoi(600, -0.4, 1, 0),
                1);
    }

    private static List<Pixels> frames(boolean tracked) {
        return tracked ? DRAWN.frames : DrawnMovie.shuffledAndDrifting(DRAWN.frames);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void thePartsAndTheEventsAreTheRuns(boolean tracked) {
        Movie movie = DrawnMovie.measure(frames(tracked), Tracking.GUESS, frame -> {});
        List<FrameRow> rows = movie.rows().subList(1, INTERVALS + 1);
        FrameRow.Total total = rows.get(INTERVALS - 1).total();
        double[] truth = eventsAmongWholeCells(DRAWN);
        System.out.printf(
                Locale.ROOT,
                "tracked %s: gamma %.3f; T1s %d of %.0f, divisions %d of %.0f, deaths %d of %.0f%n",
                tracked,
                total.strain().xx(),
                total.flips(),
                truth[0],
                total.divisions(),
                truth[1],
                total.deaths(),
                truth[2]);
        for (ShearPart part : ShearPart.values()) {
            double measured = rows.stream()
                    .mapToDouble(row -> row.rates().part(part).xx())
                    .sum();
            double run = cumulative(DRAWN, part);
            assertThat(total.part(part).xx()).isCloseTo(measured, within(1e-12));
            System.out.printf(Locale.ROOT, "%s %.3f of %.3f; ", part.column(), measured, run);
            assertThat(part == ShearPart.RIM || Math.abs(measured - run) < 0.02)
                    .as("%s: %s against %s", part, measured, run)
                    .isTrue();
        }
        System.out.println();
        assertThat(movie.warnings()).isEmpty();
        assertThat(total.strain().xx()).isCloseTo(0.8, within(0.01));
        rows.forEach(row -> assertThat(Arrays.stream(ShearPart.values())
                        .map(row.rates()::part)
                        .map(NematicEstimate::value)
                        .reduce(row.rates().rearrangement().value(), Nematic::minus)
                        .magnitude())
                .isLessThan(1e-12));
        assertThat(new double[] {total.flips() / truth[0], total.divisions() / truth[1], total.deaths() / truth[2]})
                .containsExactly(new double[] {1, 1, 1}, within(0.1));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aMotherThatDoublesBetweenTwoFramesIsSeenToDivide(boolean tracked) {
        Movie movie = DrawnMovie.measure(
                tracked ? FAST_GROWTH.frames : DrawnMovie.shuffledAndDrifting(FAST_GROWTH.frames),
                Tracking.GUESS,
                frame -> {});
        FrameRow.Total total = movie.rows().get(INTERVALS).total();
        double[] truth = eventsAmongWholeCells(FAST_GROWTH);
        System.out.printf(
                Locale.ROOT,
                "fast growth, tracked %s: gamma %.3f; %s against %s; %s%n",
                tracked,
                total.strain().xx(),
                List.of(total.flips(), total.divisions(), total.deaths()),
                Arrays.toString(truth),
                Arrays.stream(ShearPart.values())
                        .map(part -> String.format(
                                Locale.ROOT,
                                "%s %.3f of %.3f",
                                part.column(),
                                total.part(part).xx(),
                                cumulative(FAST_GROWTH, part)))
                        .toList());
        assertThat(new double[] {total.flips() / truth[0], total.divisions() / truth[1], total.deaths() / truth[2]})
                .containsExactly(new double[] {1, 1, 1}, within(0.1));
        assertThat(EnumSet.complementOf(EnumSet.of(ShearPart.RIM)))
                .allSatisfy(part ->
                        assertThat(total.part(part).xx()).isCloseTo(cumulative(FAST_GROWTH, part), within(0.02)));
        assertThat(total.strain().xx()).isCloseTo(0.8, within(0.01));
    }

    /** As many trackers label a division. Her sister may lie on the border. */
    @Test
    void aDaughterMayKeepHerMothersLabel() {
        Map<Long, Long> kept = new HashMap<>();
        FAST_GROWTH.events.stream()
                .filter(event -> event.kind() == CellEvent.Kind.DIVISION)
                .forEach(event -> kept.put(event.b() + 1L, kept.getOrDefault(event.a() + 1L, event.a() + 1L)));
        Movie movie = DrawnMovie.measure(
                FAST_GROWTH.frames.stream()
                        .map(frame -> DrawnMovie.relabelled(frame, label -> kept.getOrDefault(label, label)))
                        .toList(),
                Tracking.GUESS,
                frame -> {});
        FrameRow.Total total = movie.rows().get(INTERVALS).total();
        System.out.println("kept labels: " + total);
        assertThat(total.strain().xx()).isCloseTo(0.8, within(0.01));
        assertThat((double) total.divisions()).isCloseTo(eventsAmongWholeCells(FAST_GROWTH)[1], withinPercentage(10));
    }

    /** The file's divisions are taken as they stand: here only those of every other mother. */
    @Test
    void aLineageFileDecidesWhoDivides(@TempDir Path folder) throws IOException {
        List<CellEvent> listed = DRAWN.events.stream()
                .filter(event -> event.kind() == CellEvent.Kind.DIVISION && event.a() % 2 == 0)
                .toList();
        Path file = Files.write(
                folder.resolve("res_track.txt"),
                listed.stream()
                        .flatMap(event -> Stream.of(event.b(), event.c())
                                .map(daughter -> (daughter + 1) + " 0 16 " + (event.a() + 1)))
                        .toList());
        Map<Integer, Long> labels = new HashMap<>();
        List<Long> mothers = new ArrayList<>();
        DrawnMovie.measure(DRAWN.frames, Tracking.GUESS, Pedigree.read(file), frame -> {
            frame.events().stream()
                    .filter(event -> event.kind() == CellEvent.Kind.DIVISION)
                    .forEach(event -> mothers.add(labels.get(event.a())));
            Tracks tracks = frame.tracks().orElseThrow();
            IntStream.range(0, tracks.image.cells().size())
                    .forEach(cell -> labels.put(
                            tracks.track(cell), tracks.image.cells().get(cell).label() - 1));
        });
        assertThat(mothers)
                .hasSizeGreaterThan(listed.size() * 2 / 3)
                .isSubsetOf(listed.stream().map(event -> (long) event.a()).toList());
    }

    private static double cumulative(DrawnMovie drawn, ShearPart part) {
        return part == ShearPart.RIM
                ? Double.NaN
                : drawn.samples.stream()
                        .skip(1)
                        .mapToDouble(sample -> sample.get(part.column()))
                        .sum();
    }

    /** From the run's own tissues and events: new pairs of neighbours that are whole in both frames, and whole cells that divide or die. */
    private static double[] eventsAmongWholeCells(DrawnMovie drawn) {
        double[] counts = new double[3];
        List<Set<Integer>> whole = drawn.frames.stream()
                .map(frame -> Segmentation.of("frame", frame, Outside.GUESS)
                        .wholeCells()
                        .map(cell -> (int) cell.label() - 1)
                        .collect(Collectors.toSet()))
                .toList();
        for (int k = 0; k < INTERVALS; k++) {
            Set<Set<Integer>> fresh = neighbours(drawn.tissues.get(k + 1));
            fresh.removeAll(neighbours(drawn.tissues.get(k)));
            for (Set<Integer> pair : fresh) {
                counts[0] += whole.get(k).containsAll(pair) && whole.get(k + 1).containsAll(pair) ? 1 : 0;
            }
        }
        for (CellEvent event : drawn.events) {
            if (event.kind() != CellEvent.Kind.T1 && wasLastSeenWhole(drawn, event, whole)) {
                counts[event.kind() == CellEvent.Kind.DIVISION ? 1 : 2]++;
            }
        }
        return counts;
    }

    /** A dying cell may be smaller than a few pixels for its last frames. */
    private static boolean wasLastSeenWhole(DrawnMovie drawn, CellEvent event, List<Set<Integer>> whole) {
        int frame = (int) event.time();
        while (frame > 0
                && Arrays.stream(drawn.frames.get(frame).values())
                                .filter(label -> label == event.a() + 1)
                                .count()
                        < 30
                && !whole.get(frame).contains(event.a())) {
            frame--;
        }
        return whole.get(frame).contains(event.a());
    }

    private static Set<Set<Integer>> neighbours(Tissue tissue) {
        Map<List<Integer>, Integer> sides = new HashMap<>();
        Set<Set<Integer>> pairs = new HashSet<>();
        List<Cell> cells = tissue.cells();
        List<CellTraits> traits = tissue.traits();
        for (int c = 0; c < cells.size(); c++) {
            int[] corners = cells.get(c).vertices();
            int id = traits.isEmpty() ? c : traits.get(c).id();
            for (int k = 0; k < corners.length; k++) {
                Integer other = sides.get(List.of(corners[(k + 1) % corners.length], corners[k]));
                sides.put(List.of(corners[k], corners[(k + 1) % corners.length]), id);
                if (other != null) {
                    pairs.add(Set.of(id, other));
                }
            }
        }
        return pairs;
    }

    @Test
    void eachDaughterNamesHerMother() {
        Map<Integer, Long> labelOfTrack = new HashMap<>();
        Map<Long, Long> mothers = new HashMap<>();
        DrawnMovie.measure(
                DRAWN.frames,
                Tracking.GUESS,
                frame -> frame.tracks().ifPresent(tracks -> {
                    for (int cell = 0; cell < tracks.image.cells().size(); cell++) {
                        labelOfTrack.put(
                                tracks.track(cell),
                                tracks.image.cells().get(cell).label());
                        if (tracks.mother(cell) != Tracks.NONE) {
                            mothers.put(tracks.image.cells().get(cell).label(), labelOfTrack.get(tracks.mother(cell)));
                        }
                    }
                }));
        Map<Long, Long> truth = new HashMap<>();
        DRAWN.events.stream()
                .filter(event -> event.kind() == CellEvent.Kind.DIVISION)
                .forEach(event -> IntStream.of(event.b(), event.c())
                        .forEach(daughter -> truth.put(daughter + 1L, event.a() + 1L)));
        assertThat(mothers).hasSizeGreaterThan(100);
        assertThat(truth).containsAllEntriesOf(mothers);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void missingCellsCostNoStrainAndAreNoDeaths(boolean tracked) {
        List<Pixels> frames = frames(tracked);
        Random random = new Random(1);
        List<BitSet> dropped = frames.stream()
                .map(frame -> IntStream.range(0, 5000)
                        .filter(label -> random.nextDouble() < 0.05)
                        .collect(BitSet::new, BitSet::set, BitSet::or))
                .toList();
        List<Pixels> holed = IntStream.range(0, frames.size())
                .mapToObj(k -> DrawnMovie.relabelled(
                        frames.get(k), label -> dropped.get(k).get((int) label) ? 0 : label))
                .toList();
        FrameRow.Total total = DrawnMovie.measure(holed, Tracking.GUESS, frame -> {})
                .rows()
                .get(INTERVALS)
                .total();
        System.out.printf(
                Locale.ROOT,
                "5%% dropped: gamma %.3f, deaths %d%n",
                total.strain().xx(),
                total.deaths());
        assertThat(total.strain().xx()).isCloseTo(0.8, within(0.01));
        assertThat((double) total.deaths()).isCloseTo(eventsAmongWholeCells(DRAWN)[2], withinPercentage(10));
    }
}
