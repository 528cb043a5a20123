package org.rheocell.analysis.movie;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import org.rheocell.formats.segmentation.ImagedCell;

/**
 * Where cells go between two frames, from those that are linked.
 *
 * @param partner the other frame's cell for each of this one's, or {@link FrameMatch#LOST}
 */
record LocalFlow(List<ImagedCell> from, List<ImagedCell> to, int[] partner) {
    /** A cell's shift, from an affine fit to those of the cells near it; NaN if too few of them are linked. */
    double[] predicted(int cell, int[] near) {
        ImagedCell own = from.get(cell);
        double[] sum = new double[12];
        int linked = 0;
        for (int other : alongWithNearest(own, near)) {
            ImagedCell before = from.get(other);
            ImagedCell after = to.get(partner[other]);
            double x = before.x() - own.x();
            double y = before.y() - own.y();
            double u = after.x() - before.x();
            double v = after.y() - before.y();
            double weight = 1 / (1 + (x * x + y * y) / own.area());
            double[] terms = {1, x, y, x * x, x * y, y * y, u, u * x, u * y, v, v * x, v * y};
            for (int k = 0; k < terms.length; k++) {
                sum[k] += weight * terms[k];
            }
            linked++;
        }
        if (linked < 2) {
            return new double[] {Double.NaN, Double.NaN};
        }
        double x = sum[1] / sum[0];
        double y = sum[2] / sum[0];
        // The ridge keeps a few cells in a row from setting the gradient across it.
        double ridge = own.area() / 4;
        double xx = sum[3] - sum[1] * x + ridge;
        double xy = sum[4] - sum[1] * y;
        double yy = sum[5] - sum[2] * y + ridge;
        double[] shift = new double[2];
        for (int k = 0, at = 6; k < 2; k++, at += 3) {
            double byX = sum[at + 1] - sum[at] * x;
            double byY = sum[at + 2] - sum[at] * y;
            shift[k] = sum[at] / sum[0] - (x * (yy * byX - xy * byY) + y * (xx * byY - xy * byX)) / (xx * yy - xy * xy);
        }
        return shift;
    }

    /** The linked cells, but for those that part from the nearest, as where a periodic tissue is drawn with some on its other side. */
    private int[] alongWithNearest(ImagedCell own, int[] near) {
        int nearest = FrameMatch.LOST;
        double least = Double.POSITIVE_INFINITY;
        for (int other : near) {
            double x = from.get(other).x() - own.x();
            double y = from.get(other).y() - own.y();
            if (partner[other] != FrameMatch.LOST && x * x + y * y < least) {
                least = x * x + y * y;
                nearest = other;
            }
        }
        int[] along = new int[near.length];
        int count = 0;
        double[] usual = nearest == FrameMatch.LOST ? new double[2] : shift(nearest);
        double furthest = FrameMatch.FURTHEST * Math.sqrt(Math.max(own.area(), least));
        for (int other : near) {
            if (partner[other] != FrameMatch.LOST && MathArrays.distance(shift(other), usual) < furthest) {
                along[count++] = other;
            }
        }
        return Arrays.copyOf(along, count);
    }

    /** How far a linked cell's shift is from the second nearest of its neighbours'; NaN if it has no two that are linked. */
    double departure(int cell, int[] neighbours) {
        double[] own = shift(cell);
        return Arrays.stream(neighbours)
                .filter(other -> partner[other] != FrameMatch.LOST)
                .mapToObj(this::shift)
                .mapToDouble(other -> MathArrays.distance(own, other))
                .sorted()
                .skip(1)
                .findFirst()
                .orElse(Double.NaN);
    }

    /** That of a cell that is linked. */
    double[] shift(int cell) {
        return new double[] {
            to.get(partner[cell]).x() - from.get(cell).x(),
            to.get(partner[cell]).y() - from.get(cell).y()
        };
    }
}
