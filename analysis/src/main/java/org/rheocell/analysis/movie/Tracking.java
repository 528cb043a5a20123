package org.rheocell.analysis.movie;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.rheocell.formats.segmentation.Segmentation;

/** How the cells of two frames are linked. */
public enum Tracking {
    /** By labels where the cells' positions bear them out, since equal values alone prove nothing. */
    GUESS,
    LABELS,
    POSITIONS;

    /** Labels are borne out if they agree with positions on this share of the cells that both link. */
    private static final double AGREEMENT = 0.9;

    /** A leap is this many cell widths at least, and so many times the median. */
    private static final double LEAP = 0.6;

    private static final double UNUSUAL = 8;

    FrameMatch link(Segmentation earlier, Segmentation later) {
        Neighbours before = new Neighbours(earlier);
        if (this == POSITIONS) {
            return Tracker.link(earlier, later, before);
        }
        FrameMatch labels = byLabels(earlier, later, before);
        FrameMatch positions = Tracker.link(earlier, later, before);
        if (this == LABELS) {
            return labels.isUsable() ? withoutHops(labels, positions, before) : labels;
        }
        int[] both = IntStream.range(0, earlier.cells().size())
                .filter(cell ->
                        labels.successor(cell) != FrameMatch.LOST && positions.successor(cell) != FrameMatch.LOST)
                .toArray();
        long same = Arrays.stream(both)
                .filter(cell -> labels.successor(cell) == positions.successor(cell))
                .count();
        boolean borneOut = (double) same >= AGREEMENT * both.length && 3 * same >= 2L * positions.linkedCells();
        return labels.isUsable() && (borneOut || labels.kept() >= positions.kept() || !positions.isUsable())
                ? withoutHops(labels, positions, before)
                : positions;
    }

    /** A label has hopped to another cell where the position keeps clearly more of the cell's neighbours. */
    private static FrameMatch withoutHops(FrameMatch labels, FrameMatch positions, Neighbours before) {
        Neighbours after = new Neighbours(labels.later);
        int[] byLabel = labels.successors();
        int[] claimant = labels.predecessors();
        int[] agreed = IntStream.range(0, byLabel.length)
                .map(cell -> byLabel[cell] == positions.successor(cell) ? byLabel[cell] : FrameMatch.LOST)
                .toArray();
        IntBinaryOperator support = (cell, match) ->
                cell == FrameMatch.LOST || match == FrameMatch.LOST ? 0 : before.kept(cell, agreed, after, match);
        int[] successor = byLabel.clone();
        for (int cell = 0; cell < successor.length; cell++) {
            int match = positions.successor(cell);
            if (match != FrameMatch.LOST
                    && (byLabel[cell] != FrameMatch.LOST || claimant[match] != FrameMatch.LOST)
                    && support.applyAsInt(cell, match)
                            > 1
                                    + Math.max(
                                            support.applyAsInt(cell, byLabel[cell]),
                                            support.applyAsInt(claimant[match], match))) {
                if (claimant[match] != FrameMatch.LOST && successor[claimant[match]] == match) {
                    successor[claimant[match]] = FrameMatch.LOST;
                }
                successor[cell] = match;
            }
        }
        return withoutLeaps(new FrameMatch(labels.earlier, labels.later, true, successor), before);
    }

    /** A label that moves unlike any two cells near it, and far more so than the others do, has gone to another cell. */
    private static FrameMatch withoutLeaps(FrameMatch link, Neighbours before) {
        int[] successor = link.successors();
        LocalFlow flow = new LocalFlow(link.earlier.cells(), link.later.cells(), link.successors());
        double[] leaps = IntStream.range(0, successor.length)
                .mapToDouble(cell ->
                        successor[cell] == FrameMatch.LOST ? Double.NaN : flow.departure(cell, before.near(cell)))
                .toArray();
        double furthest = Math.max(LEAP * link.cellWidth, UNUSUAL * new Median().evaluate(leaps));
        Arrays.setAll(successor, cell -> leaps[cell] > furthest ? FrameMatch.LOST : successor[cell]);
        return new FrameMatch(link.earlier, link.later, true, successor);
    }

    /** A label that has left all its neighbours far behind has been given to another cell. */
    private static FrameMatch byLabels(Segmentation earlier, Segmentation later, Neighbours before) {
        int[] successor = new int[earlier.cells().size()];
        Arrays.fill(successor, FrameMatch.LOST);
        Map<Long, Integer> then = wholeByLabel(later);
        wholeByLabel(earlier).forEach((label, cell) -> successor[cell] = then.getOrDefault(label, FrameMatch.LOST));
        FrameMatch all = new FrameMatch(earlier, later, true, successor);
        int[] checked = IntStream.range(0, successor.length)
                .map(cell -> Arrays.stream(before.of(cell)).anyMatch(other -> all.stayNear(cell, other))
                        ? successor[cell]
                        : FrameMatch.LOST)
                .toArray();
        return new FrameMatch(earlier, later, true, checked);
    }

    /** Only the labels that one whole cell has to itself. */
    private static Map<Long, Integer> wholeByLabel(Segmentation frame) {
        Map<Long, Integer> cells = new HashMap<>();
        for (int cell = 0; cell < frame.cells().size(); cell++) {
            if (frame.cells().get(cell).whole()) {
                cells.merge(frame.cells().get(cell).label(), cell, (one, other) -> FrameMatch.LOST);
            }
        }
        cells.values().removeIf(cell -> cell == FrameMatch.LOST);
        return cells;
    }
}
