package org.rheocell.formats.segmentation;

import java.util.stream.IntStream;
import org.rheocell.engine.Nematic;

/** The sums over each cell's pixels, and whether it is whole. */
final class CellSums {
    private static final int TERMS = 6;

    final boolean[] cut;

    private final double[] sums;
    private final double aspect;

    /** Lengths are in pixel widths, and a pixel is {@code aspect} high. */
    CellSums(int[] map, int width, int cells, double aspect) {
        this.aspect = aspect;
        cut = new boolean[cells];

        sums = new double[TERMS * cells];
        int height = map.length / width;
        for (int row = 0, at = 0; row < height; row++) {
            double y = aspect * (height - row - 0.5);
            for (int column = 0; column < width; column++, at++) {
                int cell = map[at];
                if (cell >= 0) {
                    double x = column + 0.5;
                    sums[TERMS * cell]++;
                    sums[TERMS * cell + 1] += x;
                    sums[TERMS * cell + 2] += y;
                    sums[TERMS * cell + 3] += x * x;
                    sums[TERMS * cell + 4] += x * y;
                    sums[TERMS * cell + 5] += y * y;
                    cut[cell] |= row == 0
                            || column == 0
                            || row == height - 1
                            || column == width - 1
                            || map[at - 1] == PieceRoles.OUTSIDE
                            || map[at + 1] == PieceRoles.OUTSIDE
                            || map[at - width] == PieceRoles.OUTSIDE
                            || map[at + width] == PieceRoles.OUTSIDE;
                }
            }
        }
    }

    double area(int cell) {
        return aspect * sums[TERMS * cell];
    }

    private double mean(int cell, int term) {
        return sums[TERMS * cell + term] / sums[TERMS * cell];
    }

    /** x and y of each in turn. */
    double[] centres() {
        return IntStream.range(0, 2 * cut.length)
                .mapToDouble(k -> mean(k / 2, 1 + k % 2))
                .toArray();
    }

    /** A pixel's own second moment is 1/12. */
    Nematic elongation(int cell) {
        double x = mean(cell, 1);
        double y = mean(cell, 2);
        return Nematic.ofMoments(
                mean(cell, 3) - x * x + 1.0 / 12, mean(cell, 4) - x * y, mean(cell, 5) - y * y + aspect * aspect / 12);
    }
}
