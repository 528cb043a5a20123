package org.rheocell.formats.segmentation;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Tells large cells from wounds and the outside. Large cells lie beside others like them, whereas a wound has only small
 * neighbours. It stays a hole while it closes.
 */
final class LargeRegions {
    /** In median cell areas: a region that must show that it is a cell, and a neighbour that can vouch for it. */
    private static final double LARGE = 6;

    private static final double PEER = 3;

    /** A neighbour is like a region that has at most so many times its area. */
    private static final double ALIKE = 5;

    /** In pixels: a skeleton may have a frame. */
    private static final int MARGIN = 5;

    /** A wound of six cells has so many neighbours. A cell that rounds up to divide may be as large, but has fewer. */
    private static final int CROWDED = 12;

    /** The pieces that are no cells. */
    final BitSet open = new BitSet();

    /** Those of them that were holes in the frame before. */
    final BitSet known = new BitSet();

    /** The pieces that reach the image's border, or its frame. */
    private final BitSet outer = new BitSet();

    final List<Hole> holes = new ArrayList<>();

    private final Pieces pieces;
    private final double median;
    private final BitSet cells = new BitSet();
    private final List<Set<Integer>> around = new ArrayList<>();
    private final double[] moments;

    /** @param keepsInner whether every region within the tissue is a cell */
    LargeRegions(Pieces pieces, IntPredicate mayBeCell, double median, List<Hole> earlier, boolean keepsInner) {
        this.pieces = pieces;
        this.median = median;
        moments = new double[2 * pieces.count];
        IntStream.range(0, pieces.count).filter(mayBeCell).forEach(cells::set);
        int[] large = cells.stream()
                .filter(piece -> pieces.area[piece] > LARGE * median)
                .toArray();
        if (large.length == 0 && earlier.isEmpty()) {
            return;
        }
        Stream.generate(HashSet<Integer>::new).limit(pieces.count).forEach(around::add);
        IntStream.range(0, pieces.height).forEach(row -> scan(row * pieces.width, 1, pieces.width, 0));
        IntStream.range(0, pieces.width).forEach(column -> scan(column, pieces.width, pieces.height, 1));
        IntStream.of(large)
                .filter(piece -> !hasPeers(piece) && !isLikeACell(piece) && (outer.get(piece) || !keepsInner))
                .forEach(open::set);
        earlier.stream().filter(hole -> hole.neighbours() > 0).forEach(this::follow);
        open.or(known);
        open.stream().filter(piece -> !outer.get(piece)).mapToObj(this::asHole).forEach(holes::add);
    }

    /** Along one row or column. Pieces are neighbours across a membrane, which is narrower than a cell. */
    private void scan(int start, int stride, int length, int axis) {
        double widest = Math.sqrt(median);
        int last = -1;
        int lastSeen = 0;
        for (int k = 0; k < length; k++) {
            int piece = pieces.map[start + k * stride];
            if (cells.get(piece)) {
                moments[2 * piece + axis] += k;
                if (k < MARGIN || k >= length - MARGIN) {
                    outer.set(piece);
                }
                if (last >= 0 && piece != last && k - lastSeen < widest) {
                    around.get(piece).add(last);
                    around.get(last).add(piece);
                }
                last = piece;
                lastSeen = k;
            }
        }
    }

    /** Lines may cut the outside into several regions, so those on the border vouch for none. */
    private boolean hasPeers(int piece) {
        List<Integer> alike = around.get(piece).stream()
                .filter(other -> ALIKE * pieces.area[other] >= pieces.area[piece] && !outer.get(other))
                .toList();
        return 2 * alike.size() > around.get(piece).size()
                || alike.stream()
                                .filter(other -> pieces.area[other] > PEER * median)
                                .count()
                        >= (outer.get(piece) ? 1 : 2);
    }

    private boolean isLikeACell(int piece) {
        return around.get(piece).size() < CROWDED && pieces.area[piece] < 2 * LARGE * median;
    }

    private Hole asHole(int piece) {
        double area = pieces.area[piece];
        return new Hole(
                moments[2 * piece] / area,
                moments[2 * piece + 1] / area,
                area,
                around.get(piece).size());
    }

    /** A closing wound loses its neighbours few at a time. A cell that takes its place has far fewer. */
    private void follow(Hole hole) {
        cells.stream()
                .filter(piece -> !outer.get(piece)
                        && 3 * around.get(piece).size() >= 2 * Math.min(hole.neighbours(), 3 * CROWDED / 2))
                .filter(piece ->
                        hole.couldBecome(asHole(piece), around.get(piece).size() < CROWDED ? 0 : 2 * Math.sqrt(median)))
                .boxed()
                .max(Comparator.comparingInt(piece -> around.get(piece).size()))
                .ifPresent(known::set);
    }
}
