package org.rheocell.engine.internal.dynamics;

import org.rheocell.engine.Box;
import org.rheocell.engine.internal.mechanics.Flow;
import org.rheocell.engine.internal.mechanics.ForceBalance;
import org.rheocell.engine.internal.mesh.Mesh;
import org.rheocell.engine.internal.mesh.Outline;
import org.rheocell.engine.internal.mesh.RimPairs;
import org.rheocell.engine.internal.solver.ContactConstraints;

/**
 * Keeps cells from crossing themselves, and rims from crossing each other, which the paper's forces alone do not. Where a vertex would run into another
 * side of its cell or into a rim, or an edge that cannot flip would shrink to nothing, a stiff link stops it just short. The links
 * are internal forces without net torque, and exist only while they are needed.
 */
final class Contacts implements Constraint {
    private static final double FRICTION = 1e3;
    /** The force under which a link yields by one margin within a step. */
    private static final double YIELD_FORCE = 50;
    /** Gaps up to this many margins count as touching, for the instantaneous velocities. */
    private static final double TOUCHING = 1.3;

    /** More than a margin, and than the box's strain in a step can bring two rims nearer. */
    private static final double NEAR = 0.05;

    private final Mesh mesh;
    private final Move move;
    private final ContactConstraints links;
    private final double margin;
    private final Outline now = new Outline();
    private final Outline then = new Outline();

    private double frictionScale;

    Contacts(Mesh mesh, Move move, ContactConstraints links) {
        this.mesh = mesh;
        this.move = move;
        this.links = links;
        margin = move.heldLength / 2;
    }

    @Override
    public void prepare(ForceBalance balance, double h, double friction) {
        frictionScale = balance.frictionScale();
    }

    @Override
    public void begin(Flow strain, double h) {
        links.weight = FRICTION * frictionScale + h * YIELD_FORCE / Math.max(margin, 1e-4);
    }

    /** Adds or tightens links against what the planned move would do. With h = 0, links what touches and is closing. */
    @Override
    public boolean guard(double[] u, double h) {

        boolean changed = false;
        for (int k = 0; k < move.dueCount; k++) {
            int e = move.due[k];
            if (!move.mayFlip(e)) {
                double x = mesh.dx[e] / mesh.length[e];
                double y = mesh.dy[e] / mesh.length[e];
                int from = mesh.origin[2 * e];
                ContactConstraints.Link link = new ContactConstraints.Link(
                        mesh.cellBeside(e, 0), mesh.end(2 * e), from, from, 0, x, y, mesh.length[e]);
                changed |= hold(-1L - e, link, move.heldLength, x * move.dx[e] + y * move.dy[e], u, h);
            }
        }
        for (int c = 0; c < mesh.cells; c++) {
            if (move.isNewlyConcave(c)) {
                changed |= guardCell(c, u, h);
            }
        }
        if (mesh.faces > mesh.cells) {
            changed |= guardRims(u, h);
        }
        return changed;
    }

    private boolean guardRims(double[] u, double h) {
        boolean[] changed = {false};
        Box map = move.strain.deformation();
        RimPairs.within(mesh, NEAR, u, h, (corner, side, x, y) -> {
            int v = mesh.origin[corner];
            int a = mesh.origin[side];
            if (v == a
                    || v == mesh.end(side)
                    || move.willFlip(side >> 1)
                    || (mesh.next[corner] == side && move.willFlip(corner >> 1))
                    || (mesh.previous[corner] == mesh.next[side] && move.willFlip(mesh.next[side] >> 1))) {
                return;
            }
            now.set(mesh.sideX(side), mesh.sideY(side), x, y);
            then.set(
                    Mesh.direction(side) * move.dx[side >> 1],
                    Mesh.direction(side) * move.dy[side >> 1],
                    map.x(x, y) + h * (u[2 * v] - u[2 * a]),
                    map.y(x, y) + h * (u[2 * v + 1] - u[2 * a + 1]));
            now.side[0] = side;
            now.side[2] = corner;
            changed[0] |= approaches(0, 2) && link(mesh.cell[side ^ 1], 0, 2, u, h);
        });
        return changed[0];
    }

    private boolean guardCell(int c, double[] u, double h) {
        now.load(mesh, c, mesh.dx, mesh.dy);
        then.load(mesh, c, move.dx, move.dy);
        boolean changed = false;
        int n = now.size;
        for (int i = 0; i < n; i++) {
            for (int j = i + 2; j < i + n; j++) {
                int k = j < n ? j : j - n;
                if (approaches(i, k) && !resolvedByFlips(i, k)) {
                    changed |= link(c, i, k, u, h);
                }
            }
        }
        return changed;
    }

    /** Whether the move brings corner k of the outlines to side i, from its left. */
    private boolean approaches(int i, int k) {
        double length = mesh.length[now.side[i] >> 1];
        return then.leftOf(i, k) < TOUCHING * margin * length
                && now.leftOf(i, k) > 0
                && meets(i, k, now.leftOf(i, k) / length, then.leftOf(i, k) / length);
    }

    private boolean link(int c, int i, int k, double[] u, double h) {
        int side = now.side[i];
        double length = mesh.length[side >> 1];
        ContactConstraints.Link link = new ContactConstraints.Link(
                c,
                mesh.origin[now.side[k]],
                mesh.origin[side],
                mesh.end(side),
                // Also beyond the side's ends: any other foot would give the link a torque.
                now.footOn(i, k),
                -mesh.sideY(side) / length,
                mesh.sideX(side) / length,
                now.leftOf(i, k) / length);
        link.betweenRims = !mesh.isCell(mesh.cell[side]);
        return hold((long) side * mesh.origin.length + now.side[k], link, margin, then.leftOf(i, k) / length, u, h);
    }

    /** Whether corner k lies beside side i, and not merely on its line, when it arrives there or at the move's end. */
    private boolean meets(int i, int k, double gap, double planned) {
        double arrival = gap > planned ? Math.max(0, Math.min(1, (gap - margin) / (gap - planned))) : 0;
        return isBeside(i, k, arrival) || isBeside(i, k, 1);
    }

    /** Whether the side subtends more than a right angle at the corner, at a fraction of the move. */
    private boolean isBeside(int i, int k, double fraction) {
        double ax = between(now.x, then.x, i, k, fraction);
        double ay = between(now.y, then.y, i, k, fraction);
        return ax * between(now.x, then.x, i + 1, k, fraction) + ay * between(now.y, then.y, i + 1, k, fraction) < 0;
    }

    private static double between(double[] start, double[] end, int to, int from, double fraction) {
        return (1 - fraction) * (start[to] - start[from]) + fraction * (end[to] - end[from]);
    }

    /** Whether the side itself is about to flip, or all sides between it and the corner. */
    private boolean resolvedByFlips(int i, int k) {
        return move.willFlip(now.side[i] >> 1) || allFlip((i + 1) % now.size, k) || allFlip(k, i);
    }

    private boolean allFlip(int from, int to) {
        for (int k = from; k != to; k = (k + 1) % now.size) {
            if (!move.willFlip(now.side[k] >> 1)) {
                return false;
            }
        }
        return true;
    }

    private boolean hold(
            long key, ContactConstraints.Link link, double clearance, double planned, double[] u, double h) {
        ContactConstraints.Link existing = links.find(key);
        if (h == 0) {
            if (existing != null || link.gap > TOUCHING * clearance || link.rate(u) >= 0) {
                return false;
            }
            links.add(key, link);
            return true;
        }
        // A gap that is too small reopens gradually. No target asks for more, so standing still nearly meets them all.
        double opening = Math.min(h / 10, clearance / 3);
        double wanted = Math.min(clearance, link.gap + opening);
        if (planned >= (existing == null ? wanted : wanted / 2)) {
            return false;
        }
        if (existing == null) {
            link.target = (wanted - link.gap) / h;
            links.add(key, link);
            if (link.rate(u) < link.target) {
                return true;
            }
            existing = link;
        }
        // The link is linear in the velocities and the gap is not: make up for the difference.
        double from = existing.engaged ? existing.target : existing.rate(u);
        double target = Math.min(opening / h, from + (wanted - planned) / h);
        boolean tighter = target > existing.target;
        existing.target = Math.max(target, existing.target);
        return tighter;
    }
}
