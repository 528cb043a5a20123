package org.rheocell.analysis.movie;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.IntStream;
import org.rheocell.formats.segmentation.ImagedCell;

/**
 * Matches by position where the tissue does not move as one: across a slip, in a lobe, or in a second colony. Every small patch
 * that fits one shift far better than any other is a seed. Links then grow from all seeds, the best first, so each part is taken
 * by its own motion before that of another reaches it.
 */
final class PartTracker {
    /** A seed's misfit is less than this share of that under any other shift. */
    private static final double DISTINCT = 0.6;

    private static final int FEWEST = 4;

    /** In half cell widths: how far from the first match's flow a patch is sought. */
    private static final int REACH = 5;

    private final Tracker tracker;
    private final FrameMatch first;
    private final Neighbours before;
    private final List<ImagedCell> from;
    private final List<ImagedCell> to;
    private final int[] successor;
    private final LocalFlow flow;
    private final BitSet taken = new BitSet();
    private final Queue<Offer> offers = new PriorityQueue<>(Comparator.comparingDouble(Offer::misfit));

    /** Links that stand or fall with the first. */
    private record Offer(int[] cells, int[] matches, double misfit) {}

    private PartTracker(Tracker tracker, FrameMatch first, Neighbours before) {
        this.tracker = tracker;
        this.first = first;
        this.before = before;
        from = tracker.from;
        to = first.later.cells();
        successor = new int[from.size()];
        Arrays.fill(successor, FrameMatch.LOST);
        flow = new LocalFlow(from, to, successor);
    }

    /** The first match, of the tissue as a whole, unless one by parts keeps more triangles. */
    static FrameMatch improved(Tracker tracker, FrameMatch first, Neighbours before) {
        PartTracker parts = new PartTracker(tracker, first, before);
        parts.sow();
        parts.grow();
        FrameMatch parted = new FrameMatch(first.earlier, first.later, false, parts.successor);
        return parted.kept() > first.kept() ? parted : first;
    }

    private void sow() {
        LocalFlow whole = new LocalFlow(from, to, first.successors());
        int[] claimant = first.predecessors();
        int[] unclaimed = IntStream.range(0, to.size())
                .filter(cell -> claimant[cell] == FrameMatch.LOST)
                .toArray();
        BitSet covered = new BitSet();
        for (int cell = 0; cell < successor.length; cell++) {
            if (!covered.get(cell) && before.of(cell).length >= FEWEST - 1) {
                int[] patch = IntStream.concat(IntStream.of(cell), Arrays.stream(before.of(cell)))
                        .toArray();
                double[] shift = whole.predicted(cell, tracker.near(cell));
                Optional<Offer> seed = seed(
                        patch,
                        Double.isNaN(shift[0])
                                ? IntStream.concat(Arrays.stream(unclaimed), around(cell, new double[2]))
                                : around(cell, shift));
                seed.ifPresent(offers::add);
                Arrays.stream(patch).forEach(covered::set);
            }
        }
    }

    private IntStream around(int cell, double[] shift) {
        int side = 2 * REACH + 1;
        double step = first.cellWidth / 2;
        return IntStream.range(0, side * side).map(k -> {
            int row = k / side;
            return first.later.cellAt(
                    from.get(cell).x() + shift[0] + step * (k % side - REACH),
                    from.get(cell).y() + shift[1] + step * (row - REACH));
        });
    }

    private Optional<Offer> seed(int[] patch, IntStream candidates) {
        List<Offer> best = candidates
                .filter(match -> match >= 0 && to.get(match).whole())
                .distinct()
                .mapToObj(match -> shifted(
                        patch,
                        to.get(match).x() - from.get(patch[0]).x(),
                        to.get(match).y() - from.get(patch[0]).y()))
                .sorted(Comparator.comparingDouble(Offer::misfit))
                .limit(2)
                .toList();
        return best.stream()
                .findFirst()
                .filter(offer -> offer.misfit < DISTINCT * (best.size() < 2 ? 1 : best.get(1).misfit));
    }

    private Offer shifted(int[] patch, double dx, double dy) {
        int[] matches = new int[patch.length];
        double sum = 0;
        for (int k = 0; k < patch.length; k++) {
            matches[k] = tracker.match(patch[k], dx, dy, Tracker.CLOSE);
            sum += matches[k] == FrameMatch.LOST
                    ? 1
                    : Math.min(1, tracker.miss(patch[k], matches[k], dx, dy) + unlikeness(patch[k], matches[k]));
        }
        return new Offer(patch, matches, sum / patch.length);
    }

    private double unlikeness(int cell, int match) {
        return 1
                - tracker.likeness(cell, match)
                + from.get(cell).elongation().minus(to.get(match).elongation()).magnitude();
    }

    private boolean isOpen(int cell, int match) {
        return match != FrameMatch.LOST && successor[cell] == FrameMatch.LOST && !taken.get(match);
    }

    private void grow() {
        while (!offers.isEmpty()) {
            Offer best = offers.remove();
            if (isOpen(best.cells[0], best.matches[0])) {
                for (int k = 0; k < best.cells.length; k++) {
                    if (isOpen(best.cells[k], best.matches[k])) {
                        successor[best.cells[k]] = best.matches[k];
                        taken.set(best.matches[k]);
                    }
                }
                Arrays.stream(best.cells)
                        .flatMap(cell -> Arrays.stream(before.of(cell)))
                        .filter(cell -> successor[cell] == FrameMatch.LOST)
                        .forEach(this::offer);
            }
        }
    }

    /** A cell moves with the flow round it or, beside a slip, with two of its neighbours. */
    private void offer(int cell) {
        List<double[]> shifts = Arrays.stream(before.of(cell))
                .filter(other -> successor[other] != FrameMatch.LOST)
                .mapToObj(flow::shift)
                .toList();
        if (shifts.size() < 2) {
            return;
        }
        double[] smooth = flow.predicted(cell, tracker.near(cell));
        IntStream.concat(
                        IntStream.of(tracker.match(cell, smooth[0], smooth[1], Tracker.NEAR)),
                        shifts.stream().mapToInt(shift -> tracker.match(cell, shift[0], shift[1], Tracker.CLOSE)))
                .filter(match -> isOpen(cell, match))
                .distinct()
                .forEach(match -> {
                    double[] misses = shifts.stream()
                            .mapToDouble(shift -> tracker.miss(cell, match, shift[0], shift[1]))
                            .sorted()
                            .toArray();
                    double miss = Math.min(misses[1], tracker.miss(cell, match, smooth[0], smooth[1]));
                    if (miss < Tracker.NEAR) {
                        offers.add(new Offer(new int[] {cell}, new int[] {match}, miss + unlikeness(cell, match)));
                    }
                });
    }
}
