package org.rheocell.analysis.movie;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.rheocell.engine.Nematic;
import org.rheocell.engine.Triangulation;
import org.rheocell.formats.segmentation.ImagedCell;

/**
 * The shear between two frames, over every triangle of the cells that count, whether or not the triangle survives. Leaving out
 * those that rearrange would lose the places that shear most.
 *
 * <p>A cell that one frame missed is taken to move with its neighbours. The mean over a patch of triangles depends only on the
 * patch's outline, so the error of that guess cancels.
 */
final class IntervalShear {
    private final FrameMatch survivors;
    private final BitSet counted;

    /** x and y of each node, numbered as in {@link CellPaths}. */
    private final double[] start;

    private final double[] end;

    /** The triangles whose cells all survive. */
    private final int[] surviving;

    /** Those with a cell that one of the frames missed. */
    private final int[] completed;

    private final int[] turningOver;

    IntervalShear(Lineage lineage, CellPaths nodes, BitSet counted, FrameMatch survivors) {
        this.survivors = survivors;
        this.counted = counted;
        start = nodes.positions(0);
        end = nodes.positions(1);
        // A mother whose label passes to a daughter survives as that daughter.
        counted.stream()
                .filter(this::survives)
                .forEach(cell -> place(
                        cell,
                        centre(lineage.earlier.cells().get(cell)),
                        centre(lineage.later.cells().get(survivors.successor(cell)))));
        BitSet missed = placeMissedCells(lineage);
        int[] all = Corners.whereAll(
                IntStream.concat(
                                Arrays.stream(lineage.earlier.corners()),
                                Arrays.stream(aroundGaps(lineage, nodes, missed)))
                        .toArray(),
                this::hasPath);
        IntPredicate lives = node -> missed.get(node) || survives(node);
        surviving = Corners.whereAll(survivors.carried, counted::get);
        completed = Corners.whereAny(Corners.whereAll(all, lives), missed::get);
        turningOver = Corners.whereAny(all, lives.negate());
    }

    /** Returns their nodes. */
    private BitSet placeMissedCells(Lineage lineage) {
        BitSet missed = new BitSet();
        counted.stream().filter(lineage::isMissedLater).forEach(cell -> {
            missed.set(cell);
            place(cell, centre(lineage.earlier.cells().get(cell)), lineage.expected(cell));
        });
        IntStream.range(0, lineage.later.cells().size())
                .filter(lineage::wasMissed)
                .forEach(cell -> {
                    int node = lineage.earlier.cells().size() + cell;
                    missed.set(node);
                    place(
                            node,
                            lineage.origin(cell),
                            centre(lineage.later.cells().get(cell)));
                });
        return missed;
    }

    /** The later triangles that have a cell which the earlier frame missed, and so lacks. */
    private static int[] aroundGaps(Lineage lineage, CellPaths nodes, BitSet missed) {
        int earlierCells = lineage.earlier.cells().size();
        int[] corners = Arrays.stream(lineage.later.corners())
                .map(cell -> missed.get(earlierCells + cell) ? earlierCells + cell : nodes.ofLater[cell])
                .toArray();
        return Corners.whereAny(corners, node -> node >= earlierCells && missed.get(node));
    }

    private static double[] centre(ImagedCell cell) {
        return new double[] {cell.x(), cell.y()};
    }

    private void place(int node, double[] from, double[] to) {
        System.arraycopy(from, 0, start, 2 * node, 2);
        System.arraycopy(to, 0, end, 2 * node, 2);
    }

    private boolean survives(int node) {
        return counted.get(node) && survivors.successor(node) != FrameMatch.LOST;
    }

    private boolean hasPath(int node) {
        return node >= 0 && Double.isFinite(start[2 * node] + end[2 * node]);
    }

    /** That of gamma. */
    Nematic ofSurvivors() {
        return over(surviving, completed);
    }

    /** With the cells that divide or die, which shear more than others. */
    Nematic ofAllCells() {
        return over(surviving, completed, turningOver);
    }

    private Nematic over(int[]... patches) {
        int[] corners = Arrays.stream(patches).flatMapToInt(Arrays::stream).toArray();
        return Triangulation.of(start, corners).shearTo(Triangulation.of(end, corners));
    }
}
