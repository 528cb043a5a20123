package org.rheocell.analysis.movie;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.rheocell.formats.segmentation.ImagedCell;

/**
 * The cells that are followed over one interval, each on a straight path. A node is numbered as its cell in the earlier
 * frame, and a daughter after all of those. A mother ends at her daughters' common centre, and a dying cell moves with
 * its neighbours.
 */
final class CellPaths {
    private final Lineage lineage;
    private final int earlierCells;

    /** x and y of each node in turn; NaN for one that is not followed. */
    private final double[] start;

    private final double[] end;

    /** The node of each later cell, and the same with daughters as their mother. */
    final int[] ofLater;

    final int[] fused;

    CellPaths(Lineage lineage, BitSet counted) {
        this.lineage = lineage;
        earlierCells = lineage.earlier.cells().size();
        start = new double[2 * (earlierCells + lineage.later.cells().size())];
        Arrays.fill(start, Double.NaN);
        end = start.clone();
        ofLater = new int[lineage.later.cells().size()];
        Arrays.fill(ofLater, FlipNetwork.NONE);
        fused = ofLater.clone();
        counted.stream().forEach(this::follow);
    }

    private void follow(int cell) {
        ImagedCell own = lineage.earlier.cells().get(cell);
        int[] daughters = lineage.daughters.get(cell);
        int successor = lineage.successor[cell];
        if (successor != FrameMatch.LOST) {
            place(cell, own.x(), own.y(), later(successor).x(), later(successor).y());
            ofLater[successor] = cell;
            fused[successor] = cell;
        } else if (lineage.dead.get(cell)) {
            double[] expected = lineage.expected(cell);
            place(cell, own.x(), own.y(), expected[0], expected[1]);
        } else if (daughters != null
                && later(daughters[0]).whole()
                && later(daughters[1]).whole()) {
            double[] centre = lineage.commonCentre(daughters);
            double x = centre[0];
            double y = centre[1];
            place(cell, own.x(), own.y(), x, y);
            for (int daughter : daughters) {
                ImagedCell born = later(daughter);
                place(earlierCells + daughter, born.x() - x + own.x(), born.y() - y + own.y(), born.x(), born.y());
                ofLater[daughter] = earlierCells + daughter;
                fused[daughter] = cell;
            }
        }
    }

    private ImagedCell later(int cell) {
        return lineage.later.cells().get(cell);
    }

    private void place(int node, double x, double y, double endX, double endY) {
        start[2 * node] = x;
        start[2 * node + 1] = y;
        end[2 * node] = endX;
        end[2 * node + 1] = endY;
    }

    boolean isFollowed(int node) {
        return node >= 0 && Double.isFinite(end[2 * node]);
    }

    /** At a share of the interval. */
    double[] positions(double share) {
        return IntStream.range(0, start.length)
                .mapToDouble(k -> start[k] + share * (end[k] - start[k]))
                .toArray();
    }

    /** Where each later cell was at the start; NaN where that is not known. */
    double[] origins() {
        return IntStream.range(0, 2 * ofLater.length)
                .mapToDouble(k -> ofLater[k / 2] < 0 ? Double.NaN : start[2 * ofLater[k / 2] + k % 2])
                .toArray();
    }

    /** Those of a frame's triangles that join three different nodes that are followed. */
    int[] triangles(int[] corners, IntUnaryOperator node) {
        int[] followed = Corners.whereAll(Arrays.stream(corners).map(node).toArray(), this::isFollowed);
        return Corners.where(followed, t -> t[0] != t[1] && t[1] != t[2] && t[2] != t[0]);
    }
}
