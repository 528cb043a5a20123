package org.rheocell.analysis.movie;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.rheocell.engine.Triangulation;

/**
 * Splits the shear between two frames as a run does (Merkel et al. 2017). The earlier triangles move smoothly to the
 * interval's middle, where all T1s, deaths and divisions happen at once, and the later triangles move on from there. At
 * either end instead, the jumps of Q would be biased in first order of the strain.
 *
 * <pre>
 * shear − ΔQ = −(jumps at T1s, divisions and deaths) + correlation + corotation + rim
 * </pre>
 *
 * The correlation is what the smooth motion leaves beside the corotation, and the rim is the rest: Q, the shear and these triangles are each of
 * the cells that can be seen for it, which are not quite the same.
 */
final class Interval {
    /** Each half is taken in so many steps, whose error is of second order. */
    private static final int STEPS = 2;

    /** A T1 among nodes: a and b part, and c and d meet. */
    record Flip(int a, int b, int c, int d) {}

    final CellPaths nodes;
    final List<Flip> flips = new ArrayList<>();
    final Map<ShearPart, Jackknife> parts = new EnumMap<>(ShearPart.class);

    double dilation;
    double rotation;

    private final Lineage lineage;
    private final double[] middle;
    private final FlipNetwork network;
    private final Patches patches;

    /** The pairs of nodes that touch in the later frame, either way round. */
    private final Set<Long> touching = new HashSet<>();

    /** The nodes that have a neighbour there that is not followed. */
    private final BitSet exposed = new BitSet();

    private final Set<Long> parted = new HashSet<>();

    /** Of the cells that count, whose shear less ΔQ is given. */
    Interval(Lineage lineage, CellPaths nodes, Jackknife rearranged) {
        this.lineage = lineage;
        this.nodes = nodes;
        middle = nodes.positions(0.5);
        Arrays.stream(ShearPart.values()).forEach(part -> parts.put(part, Jackknife.ZERO));
        int[] first = nodes.triangles(lineage.earlier.corners(), cell -> cell);
        int[] last = nodes.triangles(lineage.later.corners(), cell -> nodes.ofLater[cell]);
        network = new FlipNetwork(first);
        patches = new Patches(middle, first);
        findLaterContacts();

        rearrange(move(first, 0));
        if (!lineage.daughters.isEmpty()) {
            add(
                    ShearPart.DIVISION,
                    shape(nodes.triangles(lineage.later.corners(), cell -> nodes.fused[cell]))
                            .minus(shape(last)));
        }
        move(last, 0.5);
        add(ShearPart.RIM, parts.values().stream().reduce(rearranged, Jackknife::minus));
    }

    private void add(ShearPart part, Jackknife share) {
        parts.merge(part, share, Jackknife::plus);
    }

    private Jackknife shape(int[] triangles) {
        return shape(patches.cover(triangles), middle);
    }

    static Jackknife shape(Patches.Cover cover, double[] places) {
        return cover.mean(some -> Triangulation.of(places, some).elongation());
    }

    /** Through half of the interval. Returns Q at its end. */
    private Jackknife move(int[] triangles, double from) {
        Patches.Cover cover = patches.cover(triangles);
        Jackknife shape = shape(cover, nodes.positions(from));
        for (int step = 0; step < STEPS; step++) {
            double[] before = nodes.positions(from + 0.5 * step / STEPS);
            double[] after = nodes.positions(from + 0.5 * (step + 1) / STEPS);
            IdentityHashMap<int[], Triangulation.Deformation> changes = new IdentityHashMap<>();
            Function<int[], Triangulation.Deformation> change = some -> changes.computeIfAbsent(
                    some, first -> Triangulation.of(before, some).deformationTo(Triangulation.of(after, some)));
            dilation += change.apply(triangles).dilation();
            rotation += change.apply(triangles).rotation();
            Jackknife corotation = cover.mean(change.andThen(Triangulation.Deformation::corotation));
            Jackknife moved = shape(cover, after);
            add(ShearPart.COROTATION, corotation);
            add(
                    ShearPart.CORRELATION,
                    cover.mean(change.andThen(Triangulation.Deformation::shear))
                            .minus(moved.minus(shape))
                            .minus(corotation));
            shape = moved;
        }
        return shape;
    }

    private void findLaterContacts() {
        int[] junctions = Arrays.stream(lineage.later.junctions())
                .map(cell -> cell < 0 ? FlipNetwork.NONE : nodes.fused[cell])
                .toArray();
        for (int at = 0; at < junctions.length; at++) {
            int one = junctions[at];
            int other = junctions[Corners.next(at)];
            if (one >= 0 && other >= 0) {
                touching.add(FlipNetwork.key(one, other));
                touching.add(FlipNetwork.key(other, one));
            } else if (one >= 0 || other >= 0) {
                exposed.set(Math.max(one, other));
            }
        }
    }

    /** As in a run, a dying cell first loses sides by T1s, and vanishes as a triangle. */
    private void rearrange(Jackknife start) {
        Jackknife shape = start;
        for (boolean changed = true; changed; ) {
            int flipped = flips.size();
            boolean going = true;
            while (going) {
                going = flipAll(this::makesALaterContact);
            }
            shape = flips.size() > flipped ? jump(ShearPart.T1, shape) : shape;
            if (removeTheDead()) {
                shape = jump(ShearPart.DEATH, shape);
            } else if (flipAll(this::makesWay)) {
                shape = jump(ShearPart.T1, shape);
            } else {
                changed = false;
            }
        }
    }

    private Jackknife jump(ShearPart part, Jackknife before) {
        Jackknife after = shape(network.triangles());
        add(part, before.minus(after));
        return after;
    }

    /** Flips the sides that the later frame lacks, where the flip passes a test. True if any did. */
    private boolean flipAll(Predicate<Flip> wanted) {
        int before = flips.size();
        BitSet disturbed = new BitSet();
        for (int[] side : network.sides((a, b) -> a < b && !touching.contains(FlipNetwork.key(a, b)))) {
            Flip flip = new Flip(side[0], side[1], network.apex(side[0], side[1]), network.apex(side[1], side[0]));
            // After a flip beside it, a side may have a better one, which the next round finds.
            if (!disturbed.get(flip.a)
                    && !disturbed.get(flip.b)
                    && network.canFlip(flip.a, flip.b)
                    && wanted.test(flip)) {
                network.flip(flip.a, flip.b);
                parted.add(FlipNetwork.key(flip.a, flip.b));
                flips.add(flip);
                IntStream.of(flip.a, flip.b, flip.c, flip.d).forEach(disturbed::set);
            }
        }
        return flips.size() > before;
    }

    private boolean makesALaterContact(Flip flip) {
        return touching.contains(FlipNetwork.key(flip.c, flip.d));
    }

    /** Where several T1s overlap, the first may make a contact that does not last. None returns once it has parted, so this ends. */
    private boolean makesWay(Flip flip) {
        return !exposed.get(flip.a)
                && !exposed.get(flip.b)
                && !lineage.dead.get(flip.c)
                && !lineage.dead.get(flip.d)
                && IntStream.of(flip.a, flip.b)
                        .filter(lineage.dead::get)
                        .allMatch(dying -> !exposed.get(flip.c) && !exposed.get(flip.d))
                && !parted.contains(FlipNetwork.key(Math.min(flip.c, flip.d), Math.max(flip.c, flip.d)))
                && turnsLeft(flip.c, flip.a, flip.d)
                && turnsLeft(flip.d, flip.b, flip.c);
    }

    private boolean turnsLeft(int a, int b, int c) {
        return Corners.twiceArea(middle, a, b, c) > 0;
    }

    private boolean removeTheDead() {
        boolean any = false;
        for (int[] side : network.sides((a, b) -> lineage.dead.get(a))) {
            any |= network.remove(side[0], side[1]);
        }
        return any;
    }

    /** The mean of some nodes' places, at the interval's middle; the axis is 0 for x. */
    double place(int axis, int... some) {
        return Arrays.stream(some)
                .mapToDouble(node -> middle[2 * node + axis])
                .average()
                .orElseThrow();
    }
}
