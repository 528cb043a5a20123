package org.rheocell.analysis.movie;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.rheocell.formats.segmentation.Segmentation;

/** How the cells of two frames are linked. */
public enum Tracking {
    /** By labels where the cells' positions bear them out, since equal values alone prove nothing. */
    GUESS,
    LABELS,
    POSITIONS;

    /** Labels are borne out if they agree with positions on this share of the cells that both link. */
    private static final double AGREEMENT = 0.98;

    FrameMatch link(Segmentation earlier, Segmentation later) {
        Neighbours before = new Neighbours(earlier);
        if (this == POSITIONS) {
            return Tracker.link(earlier, later, before);
        }
        FrameMatch labels = byLabels(earlier, later, before);
        if (this == LABELS) {
            return labels;
        }
        FrameMatch positions = Tracker.link(earlier, later, before);
        int[] both = IntStream.range(0, earlier.cells().size())
                .filter(cell ->
                        labels.successor(cell) != FrameMatch.LOST && positions.successor(cell) != FrameMatch.LOST)
                .toArray();
        long same = Arrays.stream(both)
                .filter(cell -> labels.successor(cell) == positions.successor(cell))
                .count();
        boolean borneOut = (double) same >= AGREEMENT * both.length && 3 * same >= 2L * positions.linkedCells();
        return labels.isUsable() && (borneOut || labels.kept() >= positions.kept() || !positions.isUsable())
                ? labels
                : positions;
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
