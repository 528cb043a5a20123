package org.rheocell.analysis.movie;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.rheocell.formats.segmentation.Segmentation;

/** Which whole cells of a frame share a triangle. */
final class Neighbours {
    private final int[][] touching;

    Neighbours(Segmentation frame) {
        this(frame, frame.corners());
    }

    /** With the cells that are cut too. */
    static Neighbours ofAll(Segmentation frame) {
        return new Neighbours(frame, frame.junctions());
    }

    private Neighbours(Segmentation frame, int[] corners) {
        touching = new int[frame.cells().size()][0];
        for (int k = 0; k < corners.length; k++) {
            int next = corners[Corners.next(k)];
            join(corners[k], next);
            join(next, corners[k]);
        }
    }

    private void join(int cell, int other) {
        if (cell >= 0 && other >= 0 && !touch(cell, other)) {
            touching[cell] = Arrays.copyOf(touching[cell], touching[cell].length + 1);
            touching[cell][touching[cell].length - 1] = other;
        }
    }

    int[] of(int cell) {
        return touching[cell];
    }

    boolean touch(int cell, int other) {
        for (int neighbour : touching[cell]) {
            if (neighbour == other) {
                return true;
            }
        }
        return false;
    }

    /** How many of a cell's neighbours go on to touch a cell of the later frame. */
    int kept(int cell, int[] successor, Neighbours later, int laterCell) {
        return (int) Arrays.stream(touching[cell])
                .filter(other -> successor[other] != FrameMatch.LOST && later.touch(laterCell, successor[other]))
                .count();
    }

    /** Its neighbours and theirs. */
    int[] near(int cell) {
        return Arrays.stream(touching[cell])
                .flatMap(other -> IntStream.concat(IntStream.of(other), Arrays.stream(touching[other])))
                .filter(other -> other != cell)
                .distinct()
                .toArray();
    }
}
