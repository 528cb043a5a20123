package org.rheocell.analysis.movie;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rheocell.formats.segmentation.ImagedCell;
import org.rheocell.formats.segmentation.Segmentation;

/**
 * The fate of each whole cell over one interval: it goes on, divides, dies, or is lost from sight. It starts from a
 * {@link FrameMatch}. The later cells that this leaves without a predecessor are orphans: daughters, cells that have changed
 * too much to be matched, or newcomers.
 */
final class Lineage {
    /** A cell that is followed keeps its area within this factor, and two daughters lose no more of their mother's. */
    private static final double AREA_RATIO = 1.6;

    /** A mother may also do all of her growing between two frames. */
    private static final double MOST_GROWTH = 2.5;

    /** In the mother's widths: how far the daughters' common centre may lie from where she is expected. */
    private static final double FURTHEST = 0.45;

    /** A change of area by a factor e counts as much against a match as a miss of so many widths. */
    private static final double AREA_WEIGHT = 0.25;

    /** The smaller daughter has at least this share of the larger's area. */
    private static final double LEAST_DAUGHTER = 0.3;

    private record Division(int mother, int one, int other, double mismatch) {}

    final Segmentation earlier;
    final Segmentation later;
    final int[] successor;

    /** The two later cells of each mother. One of them may be cut. */
    final SortedMap<Integer, int[]> daughters = new TreeMap<>();

    final BitSet dead = new BitSet();

    private final List<ImagedCell> from;
    private final List<ImagedCell> to;
    private final boolean byLabels;
    private final Neighbours before;
    private final Neighbours after;
    private final int[] predecessor;
    /** The orphans that have turned out to be daughters, or a lost cell. */
    private final BitSet hasOrigin = new BitSet();

    private final Set<Long> earlierLabels;
    private final Set<Long> laterLabels;

    Lineage(FrameMatch link) {
        earlier = link.earlier;
        later = link.later;
        from = earlier.cells();
        to = later.cells();
        byLabels = link.isByLabels();
        before = Neighbours.ofAll(earlier);
        after = Neighbours.ofAll(later);
        earlierLabels = from.stream().map(ImagedCell::label).collect(Collectors.toSet());
        laterLabels = to.stream().map(ImagedCell::label).collect(Collectors.toSet());
        successor = IntStream.range(0, from.size()).map(link::successor).toArray();
        predecessor = new int[to.size()];
        Arrays.fill(predecessor, FrameMatch.LOST);
        IntStream.range(0, from.size())
                .filter(cell -> successor[cell] != FrameMatch.LOST)
                .forEach(cell -> predecessor[successor[cell]] = cell);

        findDivisions();
        Map<Integer, List<Integer>> heirs = IntStream.range(0, to.size())
                .filter(this::lacksOrigin)
                .boxed()
                .collect(Collectors.groupingBy(this::source, TreeMap::new, Collectors.toList()));
        heirs.remove(FrameMatch.LOST);
        heirs.forEach(this::follow);
        for (int cell = 0; cell < from.size(); cell++) {
            if (isLost(cell) && !heirs.containsKey(cell)) {
                seek(cell);
            }
        }
    }

    private boolean isLost(int cell) {
        return from.get(cell).whole() && successor[cell] == FrameMatch.LOST && !daughters.containsKey(cell);
    }

    private boolean lacksOrigin(int laterCell) {
        return predecessor[laterCell] == FrameMatch.LOST && !hasOrigin.get(laterCell);
    }

    /** Where an earlier cell is expected, from the cells round it; NaN if too few of them were followed. */
    double[] expected(int cell) {
        return carried(from.get(cell), before, cell, successor, from, to);
    }

    /** Where a later cell was, likewise. */
    double[] origin(int laterCell) {
        return carried(to.get(laterCell), after, laterCell, predecessor, to, from);
    }

    /** Whether an earlier cell has left a gap amid whole cells. */
    boolean isMissedLater(int cell) {
        if (!isLost(cell) || !isEnclosed(cell, before, from)) {
            return false;
        }
        double[] place = expected(cell);
        return later.cellAt(place[0], place[1]) < 0;
    }

    /** Whether a later cell has taken the place of such a gap. */
    boolean wasMissed(int laterCell) {
        return lacksOrigin(laterCell) && isEnclosed(laterCell, after, to) && !wasInSight(laterCell);
    }

    private static boolean isEnclosed(int cell, Neighbours neighbours, List<ImagedCell> cells) {
        return cells.get(cell).whole()
                && Arrays.stream(neighbours.of(cell))
                        .allMatch(other -> cells.get(other).whole());
    }

    private static double[] carried(
            ImagedCell own,
            Neighbours neighbours,
            int cell,
            int[] partner,
            List<ImagedCell> here,
            List<ImagedCell> there) {
        int[] linked = Arrays.stream(neighbours.of(cell))
                .filter(other -> partner[other] != FrameMatch.LOST)
                .toArray();
        if (linked.length < 3) {
            linked = Arrays.stream(neighbours.near(cell))
                    .filter(other -> partner[other] != FrameMatch.LOST)
                    .toArray();
        }
        double[] place = {linked.length < 2 ? Double.NaN : own.x(), own.y()};
        for (int other : linked) {
            place[0] += (there.get(partner[other]).x() - here.get(other).x()) / linked.length;
            place[1] += (there.get(partner[other]).y() - here.get(other).y()) / linked.length;
        }
        return place;
    }

    /** The whole cell in which a later one began. One that was lost is likelier than its neighbour that was followed. */
    private int source(int cell) {
        double[] place = origin(cell);
        int under = earlier.cellAt(place[0], place[1]);
        if (under < 0) {
            return FrameMatch.LOST;
        }
        double reach = 0.45 * Math.sqrt(to.get(cell).area());
        ToDoubleFunction<Integer> distance = other ->
                StrictMath.hypot(from.get(other).x() - place[0], from.get(other).y() - place[1]);
        int found = successor[under] == FrameMatch.LOST && !daughters.containsKey(under)
                ? under
                : Arrays.stream(before.of(under))
                        .filter(this::isLost)
                        .boxed()
                        .filter(other -> distance.applyAsDouble(other) < reach)
                        .min(Comparator.comparingDouble(distance))
                        .orElse(under);
        return mayInherit(found, cell) && from.get(found).whole() ? found : FrameMatch.LOST;
    }

    /** Not so for a cell that comes from beyond the border, or that the segmentation had missed. */
    private boolean wasInSight(int laterCell) {
        double[] place = origin(laterCell);
        return earlier.cellAt(place[0], place[1]) >= 0;
    }

    /** The cells that have appeared amid whole ones, where there was no gap, and are no daughters. */
    long unexplained() {
        return IntStream.range(0, to.size())
                .filter(this::lacksOrigin)
                .filter(cell -> isEnclosed(cell, after, to) && wasInSight(cell))
                .count();
    }

    /** Where labels are tracks, that of another cell rules it out. */
    private boolean mayInherit(int cell, int heir) {
        long label = to.get(heir).label();
        return !byLabels || label == from.get(cell).label() || !earlierLabels.contains(label);
    }

    /** The best matches go first, so that neighbouring mothers each get their own daughters. */
    private void findDivisions() {
        List<Division> possible = IntStream.range(0, from.size())
                .filter(cell -> from.get(cell).whole())
                .boxed()
                .flatMap(this::possibleDivisions)
                .sorted(Comparator.comparingDouble(Division::mismatch))
                .toList();
        for (Division division : possible) {
            if (!daughters.containsKey(division.mother)
                    && !hasOrigin.get(division.one)
                    && !hasOrigin.get(division.other)) {
                daughters.put(division.mother, new int[] {division.one, division.other});
                hasOrigin.set(division.one);
                hasOrigin.set(division.other);
                successor[division.mother] = FrameMatch.LOST;
            }
        }
    }

    /** Pairs that match the cell better together than either does alone. One of them may have been taken for the cell itself. */
    private Stream<Division> possibleDivisions(int cell) {
        double[] place = expected(cell);
        int matched = successor[cell];
        int over = matched == FrameMatch.LOST ? later.cellAt(place[0], place[1]) : matched;
        // A cell that has kept both its label and its area has not divided.
        if (over < 0 || (byLabels && matched != FrameMatch.LOST && growth(cell, matched) >= 1)) {
            return Stream.empty();
        }
        IntPredicate free = heir -> predecessor[heir] == FrameMatch.LOST && mayInherit(cell, heir) && wasInSight(heir);
        IntStream firsts = matched == FrameMatch.LOST
                ? IntStream.concat(IntStream.of(over), Arrays.stream(after.of(over)))
                        .filter(free)
                : IntStream.of(matched);
        return firsts.boxed()
                .flatMap(one -> Arrays.stream(after.of(one))
                        .filter(other -> free.test(other) && couldBeDaughters(cell, place, one, other))
                        .mapToObj(other -> new Division(
                                cell, Math.min(one, other), Math.max(one, other), mismatch(cell, place, one, other))))
                .filter(pair ->
                        pair.mismatch < Math.min(mismatch(cell, place, pair.one), mismatch(cell, place, pair.other)));
    }

    private boolean couldBeDaughters(int cell, double[] place, int one, int other) {
        double growth = growth(cell, one, other);
        return Math.min(area(one), area(other)) > LEAST_DAUGHTER * Math.max(area(one), area(other))
                && growth * AREA_RATIO > 1
                && growth < MOST_GROWTH
                && miss(cell, place, one, other) < FURTHEST;
    }

    private double mismatch(int cell, double[] place, int... heirs) {
        return miss(cell, place, heirs) + AREA_WEIGHT * Math.abs(StrictMath.log(growth(cell, heirs)));
    }

    /** From a place to the heirs' common centre, in the cell's widths. */
    private double miss(int cell, double[] place, int... heirs) {
        double[] centre = commonCentre(heirs);
        return StrictMath.hypot(centre[0] - place[0], centre[1] - place[1])
                / Math.sqrt(from.get(cell).area());
    }

    double[] commonCentre(int... laterCells) {
        double[] centre = new double[2];
        for (int cell : laterCells) {
            double share = area(cell) / area(laterCells);
            centre[0] += share * to.get(cell).x();
            centre[1] += share * to.get(cell).y();
        }
        return centre;
    }

    private double growth(int cell, int... heirs) {
        return area(heirs) / from.get(cell).area();
    }

    private double area(int... laterCells) {
        return Arrays.stream(laterCells)
                .mapToDouble(cell -> to.get(cell).area())
                .sum();
    }

    /** A cell that shrinks may do so by any factor, so it is known by its neighbours instead. */
    private void follow(int cell, List<Integer> orphans) {
        ToDoubleFunction<Integer> change = heir -> Math.abs(StrictMath.log(growth(cell, heir)));
        int heir = Collections.min(orphans, Comparator.comparingDouble(change));
        long shared = Arrays.stream(before.of(cell))
                .filter(other -> successor[other] != FrameMatch.LOST && after.touch(heir, successor[other]))
                .count();
        boolean alike = change.applyAsDouble(heir) < StrictMath.log(AREA_RATIO)
                || shared >= after.of(heir).length - 1 - (after.of(heir).length > 4 ? 1 : 0);
        if (isLost(cell) && to.get(heir).whole() && alike) {
            successor[cell] = heir;
            hasOrigin.set(heir);
        }
    }

    /** A cell without an heir has died if others have closed over its place. At a gap or on the rim, nothing is known. */
    private void seek(int cell) {
        double[] place = expected(cell);
        int over = later.cellAt(place[0], place[1]);
        if (over < 0 || (byLabels && laterLabels.contains(from.get(cell).label()))) {
            return;
        }
        dead.set(
                cell,
                byLabels
                        || predecessor[over] != FrameMatch.LOST
                        || area(over) > 2 * AREA_RATIO * from.get(cell).area());
    }
}
