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
 * frame is never used, so the triangles kept stay an independent check.
 */
final class Tracker {
    private static final int SEEDS = 12;
    /** A seed that keeps this share of the triangles needs no rival. */
    private static final double PLAINLY_RIGHT = 0.8;

    /** The miss in a prediction, in the cell's own radii, that is accepted while spreading and at the end. */
    private static final double CLOSE = 0.55;

    private static final double NEAR = 0.8;
    /** A cell whose area changes by more has divided, or is another. */
    private static final double AREA_RATIO = 1.6;

    private final Segmentation earlier;
    private final Segmentation later;
    private final List<ImagedCell> from;
    private final List<ImagedCell> to;
    private final int[][] near;

    private Tracker(Segmentation earlier, Segmentation later, Neighbours neighbours) {
        this.earlier = earlier;
        this.later = later;
        from = earlier.cells();
        to = later.cells();
        near = IntStream.range(0, from.size()).mapToObj(neighbours::near).toArray(int[][]::new);
    }

    static FrameMatch link(Segmentation earlier, Segmentation later, Neighbours neighbours) {
        return new Tracker(earlier, later, neighbours).link();
    }

    private FrameMatch link() {
        int[] best = unlinked();
        FrameMatch link = new FrameMatch(earlier, later, false, best);
        for (int seed : seeds()) {
            // Starting afresh replaces a false start, and going on reaches a patch that the others did not.
            int[] fresh = unlinked();
            plant(seed, fresh);
            List<int[]> trials = new ArrayList<>(List.of(spread(fresh)));
            if (best[seed] == FrameMatch.LOST && link.linkedCells() > 0 && isConsistent(fresh)) {
                trials.add(merged(best, fresh));
            }
            for (int[] trial : trials) {
                FrameMatch tried = new FrameMatch(earlier, later, false, trial);
                if (tried.trianglesKept() > link.trianglesKept()) {
                    link = tried;
                    best = trial;
                }
            }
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
    private double likeness(int cell, int match) {
        double ratio = from.get(cell).area() / to.get(match).area();
        return Math.min(ratio, 1 / ratio);
    }

    /** The whole cell into whose middle this one is shifted. */
    private int match(int cell, double dx, double dy, double tolerance) {
        int found = later.cellAt(from.get(cell).x() + dx, from.get(cell).y() + dy);
        return found >= 0
                        && to.get(found).whole()
                        && likeness(cell, found) * AREA_RATIO > 1
                        && miss(cell, found, dx, dy) < tolerance
                ? found
                : FrameMatch.LOST;
    }

    /** In radii of an ellipse like the later cell. */
    private double miss(int cell, int match, double dx, double dy) {
        ImagedCell target = to.get(match);
        double x = from.get(cell).x() + dx - target.x();
        double y = from.get(cell).y() + dy - target.y();
        // exp(−2q), with sinh 2|q| taken as 2|q|.
        Nematic q = target.elongation();
        double form = Math.sqrt(1 + 4 * square(q.magnitude())) * (x * x + y * y)
                - 2 * q.xx() * (x * x - y * y)
                - 4 * q.xy() * x * y;
        return Math.sqrt(Math.PI * form / target.area());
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

    /** A cell's shift, from an affine fit to those of the linked cells near it; NaN if they are too few. */
    private double[] predicted(int cell, int[] successor) {
        ImagedCell own = from.get(cell);
        double[] sum = new double[12];
        int linked = 0;
        for (int other : near[cell]) {
            if (successor[other] != FrameMatch.LOST) {
                ImagedCell before = from.get(other);
                ImagedCell after = to.get(successor[other]);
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

    /** Whether links keep nearly every triangle that they carry, over more cells than a seed's own. */
    private boolean isConsistent(int[] successor) {
        FrameMatch link = new FrameMatch(earlier, later, false, successor);
        return link.linkedCells() > 2 * SEEDS && link.keptOfCarried() >= 0.9;
    }

    private int[] merged(int[] first, int[] second) {
        BitSet taken = new BitSet();
        Arrays.stream(first).filter(cell -> cell != FrameMatch.LOST).forEach(taken::set);
        return IntStream.range(0, first.length)
                .map(cell ->
                        first[cell] != FrameMatch.LOST || second[cell] == FrameMatch.LOST || taken.get(second[cell])
                                ? first[cell]
                                : second[cell])
                .toArray();
    }
}
