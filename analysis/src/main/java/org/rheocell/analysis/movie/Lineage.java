package org.rheocell.analysis.movie;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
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
import org.rheocell.formats.image.Pedigree;
import org.rheocell.formats.segmentation.ImagedCell;
import org.rheocell.formats.segmentation.Segmentation;

/**
 * The fate of each whole cell over one interval: it goes on, divides, dies, or is lost from sight. It starts from a
 * {@link FrameMatch}. The later cells that this leaves without a predecessor are orphans: daughters, cells that have changed
 * too much to be matched, or newcomers.
 */
final class Lineage {
    /** A cell that is followed keeps its area within this factor. */
    private static final double AREA_RATIO = 1.6;

    /** A mother may do all of her growing between two frames, or have spread out as much to divide. */
    private static final double MOST_GROWTH = 2.5;

    /** In the mother's widths: how far the daughters' common centre may lie from where she is expected. */
    private static final double FURTHEST = 0.45;

    /** A change of area by a factor e counts as much against a match as a miss of so many widths. */
    private static final double AREA_WEIGHT = 0.25;

    /** The smaller daughter has at least this share of the larger's area. */
    private static final double LEAST_DAUGHTER = 0.3;

    /** So many lost cells near another are a part of the tissue, and no chance. */
    private static final int LOST_PART = 7;

    private record Division(int mother, int one, int other, double mismatch) {}

    final Segmentation earlier;
    final Segmentation later;
    final int[] successor;
    final double cellWidth;

    /** The two later cells of each mother. One of them may be cut. */
    final SortedMap<Integer, int[]> daughters = new TreeMap<>();

    final BitSet dead = new BitSet();

    private final List<ImagedCell> from;
    private final List<ImagedCell> to;
    private final boolean byLabels;
    private final double mostGrowth;
    final Neighbours before;
    private final Neighbours after;
    private final int[] predecessor;
    /** The orphans that have turned out to be daughters, or a lost cell. */
    private final BitSet hasOrigin = new BitSet();

    private final Set<Long> earlierLabels;
    private final Set<Long> laterLabels;

    /** @param mothersGrowFirst whether the movie has shown that a cell is as large as both of its daughters before it divides */
    Lineage(FrameMatch link, Pedigree pedigree, boolean mothersGrowFirst) {
        earlier = link.earlier;
        later = link.later;
        from = earlier.cells();
        to = later.cells();
        byLabels = link.isByLabels();
        // A tongue of cells that is matched one place off looks like sudden divisions.
        mostGrowth = mothersGrowFirst && !byLabels ? AREA_RATIO : MOST_GROWTH;
        cellWidth = link.cellWidth;
        before = Neighbours.ofAll(earlier);
        after = Neighbours.ofAll(later);
        earlierLabels = from.stream().map(ImagedCell::label).collect(Collectors.toSet());
        laterLabels = to.stream().map(ImagedCell::label).collect(Collectors.toSet());
        successor = link.successors();
        predecessor = link.predecessors();
        if (byLabels) {
            take(pedigree);
        }
        if (!byLabels || !pedigree.hasDivisions()) {
            findDivisions();
        }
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

    /** A track with one child goes on under that child's label. */
    private void take(Pedigree pedigree) {
        Map<Long, List<Integer>> children = new HashMap<>();
        IntStream.range(0, to.size())
                .filter(cell -> !earlierLabels.contains(to.get(cell).label()))
                .forEach(cell -> pedigree.parent(to.get(cell).label())
                        .ifPresent(parent -> children.computeIfAbsent(parent, none -> new ArrayList<>())
                                .add(cell)));
        for (int cell = 0; cell < from.size(); cell++) {
            long label = from.get(cell).label();
            List<Integer> own = children.getOrDefault(label, List.of());
            if (!isLost(cell) || own.isEmpty() || !own.stream().allMatch(this::lacksOrigin)) {
                continue;
            }
            if (own.size() == 2) {
                divide(cell, own.get(0), own.get(1));
            } else if (pedigree.children(label) == 1 && to.get(own.get(0)).whole()) {
                successor[cell] = own.get(0);
                predecessor[own.get(0)] = cell;
            }
        }
    }

    private void divide(int mother, int one, int other) {
        daughters.put(mother, new int[] {one, other});
        hasOrigin.set(one);
        hasOrigin.set(other);
        successor[mother] = FrameMatch.LOST;
    }

    /** The divisions whose mother was far smaller than her daughters together. */
    long suddenDivisions() {
        return daughters.entrySet().stream()
                .filter(division -> growth(division.getKey(), division.getValue()) > AREA_RATIO)
                .count();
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

    /** Whether many cells in one place have no fate, though whole cells with no origin lie where they should be. */
    boolean hasLostPart() {
        IntPredicate unmatched = cell -> {
            double[] place = expected(cell);
            int over = Double.isNaN(place[0])
                    ? later.cellAt(from.get(cell).x(), from.get(cell).y())
                    : later.cellAt(place[0], place[1]);
            return over >= 0 && to.get(over).whole() && lacksOrigin(over);
        };
        return IntStream.range(0, from.size())
                .filter(this::isLost)
                .filter(unmatched)
                .anyMatch(cell -> Arrays.stream(before.near(cell))
                                .filter(this::isLost)
                                .filter(unmatched)
                                .count()
                        >= LOST_PART);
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

    /** The earlier cell in which a later one began; negative if it comes from beyond the border, or the segmentation had missed it. */
    private int under(int laterCell) {
        double[] place = origin(laterCell);
        return earlier.cellAt(place[0], place[1]);
    }

    /** The cells that have appeared amid whole ones, where there was no gap and no cell on a rim, and are no daughters. */
    long unexplained() {
        return IntStream.range(0, to.size())
                .filter(this::lacksOrigin)
                .filter(cell -> isEnclosed(cell, after, to)
                        && under(cell) >= 0
                        && from.get(under(cell)).whole())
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
        BitSet settled = new BitSet();
        for (Division division : possible) {
            if (!settled.get(division.mother) && !hasOrigin.get(division.one) && !hasOrigin.get(division.other)) {
                settled.set(division.mother);
                Arrays.stream(before.of(division.mother))
                        .filter(other -> !byLabels && isLost(other) && goOn(division, other))
                        .findFirst()
                        .ifPresentOrElse(
                                other -> {
                                    settled.set(other);
                                    pair(division, other);
                                },
                                () -> divide(division.mother, division.one, division.other));
            }
        }
    }

    /** Whether the daughters are rather the mother and a lost neighbour, which have passed each other. */
    private boolean goOn(Division division, int other) {
        double[] one = expected(division.mother);
        double[] two = expected(other);
        double own = from.get(division.mother).area();
        double both = own + from.get(other).area();
        double[] place = {two[0] + own / both * (one[0] - two[0]), two[1] + own / both * (one[1] - two[1])};
        return Math.min(own, both - own) > LEAST_DAUGHTER * both
                && miss(division.mother, place, division.one, division.other)
                                + AREA_WEIGHT * Math.abs(StrictMath.log(area(division.one, division.other) / both))
                        < division.mismatch;
    }

    private void pair(Division division, int other) {
        ToDoubleFunction<int[]> cost = heirs -> mismatch(division.mother, expected(division.mother), heirs[0])
                + mismatch(other, expected(other), heirs[1]);
        int[] heirs = Collections.min(
                List.of(new int[] {division.one, division.other}, new int[] {division.other, division.one}),
                Comparator.comparingDouble(cost));
        successor[division.mother] = heirs[0];
        successor[other] = heirs[1];
        Arrays.stream(heirs).forEach(hasOrigin::set);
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

        IntPredicate free =
                heir -> predecessor[heir] == FrameMatch.LOST && mayInherit(cell, heir) && mayComeFrom(cell, heir);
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

    /** Cells on the rim are never linked by position, so one of them may be what looks like a daughter. */
    private boolean mayComeFrom(int mother, int heir) {
        int under = under(heir);
        return under >= 0
                && (byLabels
                        || ((under == mother
                                        || (to.get(heir).whole()
                                                && from.get(under).whole()))
                                && Arrays.stream(before.of(mother))
                                        .filter(other -> !from.get(other).whole()
                                                && Math.abs(StrictMath.log(growth(other, heir)))
                                                        < StrictMath.log(AREA_RATIO))
                                        .mapToObj(this::expected)
                                        .noneMatch(place -> later.cellAt(place[0], place[1]) == heir)));
    }

    private boolean couldBeDaughters(int cell, double[] place, int one, int other) {
        double growth = growth(cell, one, other);
        return Math.min(area(one), area(other)) > LEAST_DAUGHTER * Math.max(area(one), area(other))
                && growth * MOST_GROWTH > 1
                && growth < mostGrowth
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
        int shared = before.kept(cell, successor, after, heir);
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
