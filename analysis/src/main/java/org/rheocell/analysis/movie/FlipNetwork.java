package org.rheocell.analysis.movie;

import static org.rheocell.analysis.movie.Corners.next;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;

/** Triangles between numbered nodes, whose shared sides can be flipped. Each flip is a T1 of the four cells. */
final class FlipNetwork {
    static final int NONE = -1;

    private final int[] corners;
    private final BitSet removed = new BitSet();

    /** For each directed side, the place in {@link #corners} at which it starts. */
    private final Map<Long, Integer> sides = new HashMap<>();

    /** Three nodes for each triangle, anticlockwise. */
    FlipNetwork(int[] triangles) {
        corners = triangles.clone();
        for (int at = 0; at < corners.length; at += 3) {
            set(at, corners[at], corners[at + 1], corners[at + 2]);
        }
    }

    /** The factor is no power of 2, whose multiples would collide in a hash table. */
    static long key(int from, int to) {
        return from * 2_654_435_761L + to;
    }

    private void set(int at, int a, int b, int c) {
        corners[at] = a;
        corners[at + 1] = b;
        corners[at + 2] = c;
        for (int k = at; k < at + 3; k++) {
            sides.put(key(corners[k], corners[next(k)]), k);
        }
    }

    /** Takes out the triangle on the left of a side, and returns its place. */
    private int take(int from, int to) {
        int at = Objects.requireNonNull(sides.get(key(from, to))) / 3 * 3;
        for (int k = at; k < at + 3; k++) {
            sides.remove(key(corners[k], corners[next(k)]), k);
        }
        return at;
    }

    /** The third node of the triangle on the left of a side. */
    int apex(int from, int to) {
        Integer at = sides.get(key(from, to));
        return at == null ? NONE : corners[next(next(at))];
    }

    boolean joins(int a, int b) {
        return sides.containsKey(key(a, b)) || sides.containsKey(key(b, a));
    }

    boolean canFlip(int a, int b) {
        int left = apex(a, b);
        int right = apex(b, a);
        return left != NONE && right != NONE && left != right && !joins(left, right);
    }

    void flip(int a, int b) {
        int left = apex(a, b);
        int right = apex(b, a);
        int first = take(a, b);
        int second = take(b, a);
        set(first, left, a, right);
        set(second, right, b, left);
    }

    /** Replaces the three triangles round a node by one. False, and no change, unless it has just three. */
    boolean remove(int node, int neighbour) {
        int second = apex(node, neighbour);
        int third = second == NONE ? NONE : apex(node, second);
        if (third == NONE || third == neighbour || apex(node, third) != neighbour) {
            return false;
        }
        removed.set(take(node, second) / 3);
        removed.set(take(node, third) / 3);
        set(take(node, neighbour), neighbour, second, third);
        return true;
    }

    int[] triangles() {
        return IntStream.range(0, corners.length)
                .filter(at -> !removed.get(at / 3))
                .map(at -> corners[at])
                .toArray();
    }

    /** The directed sides that pass a test, each as its two nodes. */
    List<int[]> sides(BiPredicate<Integer, Integer> wanted) {
        return IntStream.range(0, corners.length)
                .filter(at -> !removed.get(at / 3) && wanted.test(corners[at], corners[next(at)]))
                .mapToObj(at -> new int[] {corners[at], corners[next(at)]})
                .toList();
    }
}
