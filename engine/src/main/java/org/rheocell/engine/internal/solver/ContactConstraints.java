package org.rheocell.engine.internal.solver;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Stiff one-dimensional couplings between a vertex and a point on a side, or between either and a wall. Link k has the rate
 * ġ = n·(u<sub>v</sub> − (1 − s) u<sub>a</sub> − s u<sub>b</sub>) and pushes with weight·(target − ġ) while engaged.
 */
public final class ContactConstraints {
    /** One link; the vertices are v, a and b, and their shares 1, s − 1 and −s. */
    public static final class Link extends Coupling {
        /** The cell whose stress it adds to. It has all three vertices, unless the link is {@link #betweenRims}. */
        public final int cell;

        public boolean betweenRims;

        /** The number of the wall that it pushes from, or −1.  */
        public int wall = -1;

        public final double normalX;
        public final double normalY;
        public final double gap;
        public double target;
        public boolean engaged;

        /** The force with which it pushes its gap open, once {@link #settle} has found it. */
        public double load;

        public Link(int cell, int v, int a, int b, double s, double normalX, double normalY, double gap) {
            this(
                    cell,
                    new int[] {2 * v, 2 * v + 1, 2 * a, 2 * a + 1, 2 * b, 2 * b + 1},
                    new double[] {normalX, normalY, (s - 1) * normalX, (s - 1) * normalY, -s * normalX, -s * normalY},
                    normalX,
                    normalY,
                    gap);
        }

        /** From a wall to the point at s along a cell's side from a to b. */
        public static Link toWall(int wall, int cell, int a, int b, double s, double[] normal, double gap) {
            Link link = new Link(
                    cell,
                    new int[] {2 * a, 2 * a + 1, 2 * b, 2 * b + 1},
                    new double[] {(1 - s) * normal[0], (1 - s) * normal[1], s * normal[0], s * normal[1]},
                    normal[0],
                    normal[1],
                    gap);
            link.wall = wall;
            return link;
        }

        private Link(int cell, int[] unknowns, double[] gradient, double normalX, double normalY, double gap) {
            super(unknowns, gradient);
            this.cell = cell;
            this.normalX = normalX;
            this.normalY = normalY;
            this.gap = gap;
        }
    }

    private final Map<Long, Link> byKey = new LinkedHashMap<>();

    public double weight;

    /** The velocities that a solve's unknowns are added to; empty for none. */
    public double[] base = {};

    public void clear() {
        if (!byKey.isEmpty()) {
            byKey.clear();
        }
    }

    /** Makes a change that would clear the links, and keeps them as they are, with their loads and without their targets. */
    public void keepThrough(Runnable change) {
        Map<Long, Link> kept = new LinkedHashMap<>(byKey);
        change.run();
        kept.values().forEach(link -> link.target = 0);
        base = new double[0];
        byKey.putAll(kept);
    }

    public int count() {
        return byKey.size();
    }

    public Collection<Link> all() {
        return byKey.values();
    }

    /** Those within the tissue. */
    public List<Link> internal() {
        return all().stream().filter(link -> link.wall < 0).toList();
    }

    public @Nullable Link find(long key) {
        return byKey.get(key);
    }

    public void add(long key, Link link) {
        byKey.put(key, link);
    }

    List<Link> engaged() {
        List<Link> engaged = new ArrayList<>();
        for (Link link : all()) {
            if (link.engaged) {
                engaged.add(link);
            }
        }
        return engaged;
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

    /** Finds the links' loads at the velocities that were solved for. */
    public void settle(double[] u) {
        if (count() > 0) {
            all().forEach(link -> link.load = weightOf(link) * (link.target - link.rate(u)));
        }
    }

    /** Adds those to the forces on the vertices. */
    public void addLoads(double[] forces) {
        all().forEach(link -> link.push(link.load, forces));
    }

    private double weightOf(Link link) {
        return link.engaged ? weight : 0;
    }

    public void addProduct(double[] u, double[] out) {
        if (count() > 0) {
            all().forEach(link -> link.push(weightOf(link) * link.rate(u), out));
        }
    }

    public void addTargets(double[] out) {
        if (count() > 0) {
            all().forEach(link ->
                    link.push(weightOf(link) * (link.target - (base.length == 0 ? 0 : link.rate(base))), out));
        }
    }
}
