package org.rheocell.engine.internal.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Stiff one-dimensional couplings between a vertex and a point on a side of the same cell. Link k has the rate
 * ġ = n·(u<sub>v</sub> − (1 − s) u<sub>a</sub> − s u<sub>b</sub>) and pushes with weight·(target − ġ) while engaged.
 */
public final class Links {
    /** One link; the vertices are v, a and b, and their shares 1, s − 1 and −s. */
    public static final class Link {
        final int[] vertices;
        final double[] shares;
        public final double normalX;
        public final double normalY;
        public final double gap;
        public double target;
        public boolean engaged;

        public Link(int v, int a, int b, double s, double normalX, double normalY, double gap) {
            this.vertices = new int[] {v, a, b};
            this.shares = new double[] {1, s - 1, -s};
            this.normalX = normalX;
            this.normalY = normalY;
            this.gap = gap;
        }

        public double rate(double[] u) {
            double rate = 0;
            for (int k = 0; k < 3; k++) {
                rate += shares[k] * (normalX * u[2 * vertices[k]] + normalY * u[2 * vertices[k] + 1]);
            }
            return rate;
        }

        void push(double force, double[] out) {
            for (int k = 0; k < 3; k++) {
                out[2 * vertices[k]] += force * shares[k] * normalX;
                out[2 * vertices[k] + 1] += force * shares[k] * normalY;
            }
        }
    }

    private final Map<Long, Link> byKey = new LinkedHashMap<>();
    private final Map<Integer, List<Link>> byVertex = new HashMap<>();
    public double weight;

    public void clear() {
        if (!byKey.isEmpty()) {
            byKey.clear();
            byVertex.clear();
        }
    }

    public int count() {
        return byKey.size();
    }

    public Collection<Link> all() {
        return byKey.values();
    }

    public @Nullable Link find(long key) {
        return byKey.get(key);
    }

    public void add(long key, Link link) {
        byKey.put(key, link);
        Arrays.stream(link.vertices)
                .distinct()
                .forEach(v ->
                        byVertex.computeIfAbsent(v, none -> new ArrayList<>()).add(link));
    }

    /** Engages the links that push at these velocities, and releases those that would pull. True on any change. */
    public boolean engageThosePushing(double[] u) {
        boolean changed = false;
        for (Link link : all()) {
            boolean pushes = link.rate(u) < link.target;
            changed |= pushes != link.engaged;
            link.engaged = pushes;
        }
        return changed;
    }

    /** The force with which a link pushes its gap open. */
    public double force(Link link, double[] u) {
        return weightOf(link) * (link.target - link.rate(u));
    }

    private double weightOf(Link link) {
        return link.engaged ? weight : 0;
    }

    void addProduct(double[] u, double[] out) {
        if (count() > 0) {
            all().forEach(link -> link.push(weightOf(link) * link.rate(u), out));
        }
    }

    void addTargets(double[] out) {
        if (count() > 0) {
            all().forEach(link -> link.push(weightOf(link) * link.target, out));
        }
    }

    void addColumn(int vertex, int axis, SparseFactor factor) {
        if (count() == 0) {
            return;
        }
        for (Link link : byVertex.getOrDefault(vertex, List.of())) {
            double share = 0;
            for (int k = 0; k < 3; k++) {
                share += link.vertices[k] == vertex ? link.shares[k] : 0;
            }
            for (int k = 0; k < 3; k++) {
                double w = weightOf(link) * share * link.shares[k] * (axis == 0 ? link.normalX : link.normalY);
                factor.add(2 * link.vertices[k], w * link.normalX);
                factor.add(2 * link.vertices[k] + 1, w * link.normalY);
            }
        }
    }
}
