package org.rheocell.analysis.movie;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.rheocell.formats.segmentation.ImagedCell;
import org.rheocell.formats.segmentation.Segmentation;

/** Which whole cell of one frame became which of the next, and how well the triangles bear that out. */
public final class FrameMatch {
    static final int LOST = -1;

    /** With a smaller share of its triangles kept, a link is doubtful. Unrelated frames keep from 3% to 40%. */
    public static final double SOUND = 0.6;

    private static final double USABLE = 0.4;

    /** In cell widths: neighbours that move further apart in one interval are not the same two cells. */
    static final double FURTHEST = 3;

    private static final int FEWEST = 12;

    final Segmentation earlier;
    final Segmentation later;
    private final boolean byLabels;
    private final int[] successor;
    /** The earlier frame's triangles whose cells all survive. */
    private final int[] carried;

    private final int kept;

    final double cellWidth;

    FrameMatch(Segmentation earlier, Segmentation later, boolean byLabels, int[] successor) {
        this.earlier = earlier;
        this.later = later;
        this.byLabels = byLabels;
        this.successor = successor;
        cellWidth = Math.sqrt(
                earlier.wholeCells().mapToDouble(ImagedCell::area).average().orElse(0));
        int[] all = earlier.corners();
        carried = IntStream.range(0, all.length / 3)
                .filter(t -> stayNear(all[3 * t], all[3 * t + 1])
                        && stayNear(all[3 * t + 1], all[3 * t + 2])
                        && stayNear(all[3 * t + 2], all[3 * t]))
                .flatMap(t -> Arrays.stream(all, 3 * t, 3 * t + 3))
                .toArray();
        long[] present = names(later.corners()).sorted().toArray();
        kept = (int) names(Arrays.stream(carried).map(cell -> successor[cell]).toArray())
                .filter(name -> Arrays.binarySearch(present, name) >= 0)
                .count();
    }

    /** Whether both cells survive, and move much alike. */
    boolean stayNear(int cell, int other) {
        if (successor[cell] == LOST || successor[other] == LOST) {
            return false;
        }
        List<ImagedCell> from = earlier.cells();
        List<ImagedCell> to = later.cells();
        double x = to.get(successor[cell]).x()
                - to.get(successor[other]).x()
                - from.get(cell).x()
                + from.get(other).x();
        double y = to.get(successor[cell]).y()
                - to.get(successor[other]).y()
                - from.get(cell).y()
                + from.get(other).y();
        return Math.sqrt(x * x + y * y) < FURTHEST * cellWidth;
    }

    int kept() {
        return kept;
    }

    int[] successors() {
        return successor.clone();
    }

    /** The earlier cell for each later one. */
    int[] predecessors() {
        int[] predecessor = new int[later.cells().size()];
        Arrays.fill(predecessor, LOST);
        IntStream.range(0, successor.length)
                .filter(cell -> successor[cell] != LOST)
                .forEach(cell -> predecessor[successor[cell]] = cell);
        return predecessor;
    }

    /** One number for each triangle, whichever corner it starts from. */
    private static LongStream names(int[] corners) {
        return IntStream.range(0, corners.length / 3)
                .mapToLong(t -> IntStream.range(0, 3)
                        .mapToLong(k -> (long) corners[3 * t + k] << 42
                                ^ (long) corners[3 * t + (k + 1) % 3] << 21
                                ^ corners[3 * t + (k + 2) % 3])
                        .min()
                        .orElseThrow());
    }

    public boolean isByLabels() {
        return byLabels;
    }

    /** The cell in the later frame; negative if there is none. */
    public int successor(int cell) {
        return successor[cell];
    }

    public int linkedCells() {
        return (int) Arrays.stream(successor).filter(cell -> cell != LOST).count();
    }

    /**
     * The share of the triangles that both frames have. For labels it is of those whose cells could be followed, however many
     * others divide or leave, unless they are so few that chance could keep them. Matching by position chooses its own
     * survivors, so it answers for all, in the frame with fewer.
     */
    public double trianglesKept() {
        double all = Math.min(earlier.corners().length, later.corners().length) / 3.0;
        return kept() / (byLabels ? Math.max(carried.length / 3.0, Math.min(all / 3, FEWEST + all / 50)) : all);
    }

    public boolean isSound() {
        return trianglesKept() >= SOUND;
    }

    public boolean isUsable() {
        return trianglesKept() >= USABLE;
    }
}
