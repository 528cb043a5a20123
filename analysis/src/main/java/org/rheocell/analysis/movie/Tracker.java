package org.rheocell.analysis.movie;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.rheocell.engine.Nematic;
import org.rheocell.formats.segmentation.ImagedCell;
import org.rheocell.formats.segmentation.Segmentation;

/**
 * Links two frames by the cells' positions. The pattern of centres round one cell is sought in the whole later frame, which
 * finds any drift. From there the links spread, each predicted from the flow of those beside it. Neighbourhood in the later
 * frame is not used for that, so the triangles kept are an independent check.
 */
final class Tracker {
    private static final int SEEDS = 12;
    /** A seed that keeps this share of the triangles needs no rival. */
    private static final double PLAINLY_RIGHT = 0.8;

    /** The miss in a prediction, in the cell's own radii, that is accepted while spreading and at the end. */
    static final double CLOSE = 0.55;

    static final double NEAR = 0.8;
    /** A cell whose area changes by more has divided, or is another. */
    private static final double AREA_RATIO = 1.6;

    private final Segmentation earlier;
    private final Segmentation later;
    /** Sheared by the change of Q. In a large step, most of the shear goes into that. */
    final List<ImagedCell> from;

    private final List<ImagedCell> to;
    private final int[][] near;

    private Tracker(Segmentation earlier, Segmentation later, Neighbours neighbours) {
        this.earlier = earlier;
        this.later = later;
        Nematic shear = later.elongation().minus(earlier.elongation());
        from = earlier.cells().stream()
                .map(cell -> cell.sheared(shear, earlier.width() / 2.0, earlier.height() / 2))
                .toList();
        to = later.cells();
        near = IntStream.range(0, from.size()).mapToObj(neighbours::near).toArray(int[][]::new);
    }

    static FrameMatch link(Segmentation earlier, Segmentation later, Neighbours neighbours) {
        Tracker tracker = new Tracker(earlier, later, neighbours);
        return PartTracker.improved(tracker, tracker.link(), neighbours);
    }

    int[] near(int cell) {
        return near[cell];
    }

    private int[] grownFrom(int seed) {
        int[] successor = unlinked();
        plant(seed, successor);
        return spread(successor);
    }

    private FrameMatch link() {
        FrameMatch link = new FrameMatch(earlier, later, false, unlinked());
        for (int seed : seeds()) {
            FrameMatch tried = new FrameMatch(earlier, later, false, grownFrom(seed));
            link = tried.trianglesKept() > link.trianglesKept() ? tried : link;
            if (link.trianglesKept() >= PLAINLY_RIGHT) {
                break;
            }
        }
        return link;
    }

    private int[] unlinked() {
        int[] successor = new int[from.size()];
        Arrays.fill(successor, FrameMatch.LOST);
        return successor;
    }

    /** Cells well within the tissue: the one nearest its middle, and then always the furthest from those before. */
    private List<Integer> seeds() {
        double typical = Arrays.stream(near)
                .filter(cells -> cells.length > 0)
                .mapToInt(cells -> cells.length)
                .average()
                .orElse(0);
        List<Integer> inner = IntStream.range(0, from.size())
                .filter(cell -> near[cell].length >= Math.max(1, typical))
                .boxed()
                .toList();
        double x =
                inner.stream().mapToDouble(cell -> from.get(cell).x()).average().orElse(0);
        double y =
                inner.stream().mapToDouble(cell -> from.get(cell).y()).average().orElse(0);
        List<Integer> seeds = new ArrayList<>();
        double[] distance = from.stream()
                .mapToDouble(cell -> -square(cell.x() - x) - square(cell.y() - y))
                .toArray();
        while (seeds.size() < Math.min(SEEDS, inner.size())) {
            int seed = Collections.max(inner, Comparator.comparingDouble(cell -> distance[cell]));
            Arrays.setAll(
                    distance,
                    cell -> Math.min(
                            seeds.isEmpty() ? Double.MAX_VALUE : distance[cell],
                            square(from.get(cell).x() - from.get(seed).x())
                                    + square(from.get(cell).y() - from.get(seed).y())));
            seeds.add(seed);
        }
        return seeds;
    }

    private static double square(double value) {
        return value * value;
    }

    /** Links the seed and the cells near it, by the shift under which they fit best; of equal shifts, the shortest. */
    private void plant(int seed, int[] successor) {
        int[] patch =
                IntStream.concat(IntStream.of(seed), Arrays.stream(near[seed])).toArray();
        double best = Double.NEGATIVE_INFINITY;
        double[] shift = new double[2];
        for (ImagedCell candidate : to) {
            double dx = candidate.x() - from.get(seed).x();
            double dy = candidate.y() - from.get(seed).y();
            double score = -0.05
                    * StrictMath.log1p((dx * dx + dy * dy) / from.get(seed).area());
            for (int cell : patch) {
                int match = match(cell, dx, dy, CLOSE);
                score += match == FrameMatch.LOST
                        ? 0
                        : (1 - miss(cell, match, dx, dy) / CLOSE / 2) * likeness(cell, match);
            }
            if (score > best) {
                best = score;
                shift = new double[] {dx, dy};
            }
        }
        for (int cell : patch) {
            successor[cell] = match(cell, shift[0], shift[1], CLOSE);
        }
    }

    /** The smaller area over the larger. */
    double likeness(int cell, int match) {
        double ratio = from.get(cell).area() / to.get(match).area();
        return Math.min(ratio, 1 / ratio);
    }

    /** The whole cell into whose middle this one is shifted. */
    int match(int cell, double dx, double dy, double tolerance) {
        int found = later.cellAt(from.get(cell).x() + dx, from.get(cell).y() + dy);
        return found >= 0
                        && to.get(found).whole()
                        && likeness(cell, found) * AREA_RATIO > 1
                        && miss(cell, found, dx, dy) < tolerance
                ? found
                : FrameMatch.LOST;
    }

    /** In radii of an ellipse like the later cell. */
    double miss(int cell, int match, double dx, double dy) {
        return to.get(match).radiiTo(from.get(cell).x() + dx, from.get(cell).y() + dy);
    }

    /** Grows the links ring by ring, and then judges each again by all those round it. */
    private int[] spread(int[] successor) {
        BitSet taken = new BitSet();
        Deque<Integer> front = new ArrayDeque<>();
        int[] support = new int[successor.length];
        IntConsumer settle = cell -> {
            taken.set(successor[cell]);
            for (int other : near[cell]) {
                if (++support[other] >= 3 && successor[other] == FrameMatch.LOST) {
                    front.add(other);
                }
            }
        };
        IntStream.range(0, successor.length)
                .filter(cell -> successor[cell] != FrameMatch.LOST)
                .forEach(settle);
        while (!front.isEmpty()) {
            int cell = front.remove();
            if (successor[cell] == FrameMatch.LOST) {
                double[] shift = predicted(cell, successor);
                int match = match(cell, shift[0], shift[1], CLOSE);
                if (match != FrameMatch.LOST && !taken.get(match)) {
                    successor[cell] = match;
                    settle.accept(cell);
                }
            }
        }
        System.arraycopy(rejudged(rejudged(successor)), 0, successor, 0, successor.length);
        return successor;
    }

    private int[] rejudged(int[] successor) {
        int[] judged = unlinked();
        int[] claimant = new int[to.size()];
        double[] smallest = new double[to.size()];
        Arrays.fill(smallest, Double.POSITIVE_INFINITY);
        for (int cell = 0; cell < successor.length; cell++) {
            double[] shift = predicted(cell, successor);
            int match = match(cell, shift[0], shift[1], NEAR);
            if (match != FrameMatch.LOST && miss(cell, match, shift[0], shift[1]) < smallest[match]) {
                if (smallest[match] < NEAR) {
                    judged[claimant[match]] = FrameMatch.LOST;
                }
                smallest[match] = miss(cell, match, shift[0], shift[1]);
                claimant[match] = cell;
                judged[cell] = match;
            }
        }
        return judged;
    }

    private double[] predicted(int cell, int[] successor) {
        return new LocalFlow(from, to, successor).predicted(cell, near[cell]);
    }
}
