package org.rheocell.analysis.movie;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rheocell.formats.segmentation.ImagedCell;
import org.rheocell.formats.segmentation.Segmentation;

/**
 * The fate of each whole cell over one interval: it goes on, divides, dies, or is lost from sight. It starts from a
 * {@link FrameMatch}, and carries each later cell that has none back along the flow, to see which cell it came from.
 */
final class Lineage {
    /** A cell that is followed keeps its area within this factor, and so do two daughters their mother's. */
    private static final double AREA_RATIO = 1.6;

    /** The smaller daughter has at least this share of the larger's area. */
    private static final double LEAST_DAUGHTER = 0.3;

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

        Map<Integer, List<Integer>> heirs = IntStream.range(0, to.size())
                .filter(cell -> predecessor[cell] == FrameMatch.LOST)
                .boxed()
                .collect(Collectors.groupingBy(this::source, TreeMap::new, Collectors.toList()));
        heirs.remove(FrameMatch.LOST);
        heirs.forEach(this::inherit);
        for (int cell = 0; cell < from.size(); cell++) {
            if (from.get(cell).whole() && successor[cell] == FrameMatch.LOST && !heirs.containsKey(cell)) {
                seek(cell);
            }
        }
    }

    /** Where an earlier cell is expected, from the cells round it; NaN if too few of them were followed. */
    double[] expected(int cell) {
        return carried(from.get(cell), before, cell, successor, from, to);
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
        double[] place = carried(to.get(cell), after, cell, predecessor, to, from);
        int under = earlier.cellAt(place[0], place[1]);
        if (under < 0) {
            return FrameMatch.LOST;
        }
        double reach = 0.45 * Math.sqrt(to.get(cell).area());
        ToDoubleFunction<Integer> distance = other ->
                StrictMath.hypot(from.get(other).x() - place[0], from.get(other).y() - place[1]);
        int found = successor[under] == FrameMatch.LOST
                ? under
                : Arrays.stream(before.of(under))
                        .filter(other -> successor[other] == FrameMatch.LOST
                                && from.get(other).whole())
                        .boxed()
                        .filter(other -> distance.applyAsDouble(other) < reach)
                        .min(Comparator.comparingDouble(distance))
                        .orElse(under);
        long label = to.get(cell).label();
        boolean plausible = !byLabels || label == from.get(found).label() || !earlierLabels.contains(label);
        return plausible && from.get(found).whole() ? found : FrameMatch.LOST;
    }

    /** Two heirs that touch, and share the cell's area, are its daughters. One of them may have kept its label. */
    private void inherit(int cell, List<Integer> orphans) {
        List<Integer> heirs = new ArrayList<>(orphans);
        if (successor[cell] != FrameMatch.LOST) {
            heirs.add(successor[cell]);
        }
        int closest = successor[cell] != FrameMatch.LOST
                ? successor[cell]
                : Collections.min(heirs, Comparator.comparingDouble(heir -> mismatch(cell, area(heir))));
        double best = Math.min(StrictMath.log(AREA_RATIO), mismatch(cell, area(closest)));
        for (int one : heirs) {
            for (int other : heirs) {
                boolean includesSuccessor =
                        successor[cell] == FrameMatch.LOST || other == successor[cell] || one == successor[cell];
                if (one < other
                        && includesSuccessor
                        && areSisters(one, other)
                        && mismatch(cell, area(one) + area(other)) < best) {
                    best = mismatch(cell, area(one) + area(other));
                    daughters.put(cell, new int[] {one, other});
                }
            }
        }
        if (daughters.containsKey(cell)) {
            successor[cell] = FrameMatch.LOST;
        } else if (successor[cell] == FrameMatch.LOST) {
            follow(cell, closest);
        }
    }

    private boolean areSisters(int one, int other) {
        return after.touch(one, other)
                && Math.min(area(one), area(other)) > LEAST_DAUGHTER * Math.max(area(one), area(other));
    }

    private double area(int laterCell) {
        return to.get(laterCell).area();
    }

    private double mismatch(int cell, double area) {
        return Math.abs(StrictMath.log(area / from.get(cell).area()));
    }

    /** A cell that shrinks may do so by any factor, so it is known by its neighbours instead. */
    private void follow(int cell, int heir) {
        long shared = Arrays.stream(before.of(cell))
                .filter(other -> successor[other] != FrameMatch.LOST && after.touch(heir, successor[other]))
                .count();
        boolean alike = mismatch(cell, area(heir)) < StrictMath.log(AREA_RATIO)
                || shared >= after.of(heir).length - 1 - (after.of(heir).length > 4 ? 1 : 0);
        if (to.get(heir).whole() && alike) {
            successor[cell] = heir;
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
