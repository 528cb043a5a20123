package org.rheocell.engine.internal.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.rheocell.engine.Box;
import org.rheocell.engine.internal.mechanics.Flow;
import org.rheocell.engine.internal.mesh.Mesh;
import org.rheocell.engine.internal.mesh.Outline;
import org.rheocell.engine.internal.mesh.RimPairs;
import org.rheocell.engine.internal.mesh.T1Transitions;
import org.rheocell.engine.internal.mesh.Walls;
import org.rheocell.engine.internal.solver.Vectors;

/**
 * One displacement of the mesh, with the T1 transitions that fall due in it. It is first planned, then committed; a
 * commit that would leave a cell invalid changes nothing.
 *
 * <p>An edge may run past the cutoff, even through zero, within a move. It is flipped at the move's end, so that a
 * large tissue, in which some T1 is always due, needs no shorter steps than a small one.
 */
final class Move {
    /** The tangent of the largest turn within a move for which a short edge counts as aligned with its forces. */
    private static final double ALIGNED = 0.1;

    /** Edges further than this from the cutoff do not reach it within a step. */
    private static final double FORESIGHT = 0.2;

    /** No move may take a side further into an obstacle than so many times the depth at which a contact stops it. */
    private static final double DEEP_CUT = 1.5;

    private final Mesh mesh;
    private final Mesh before;

    private final T1Transitions transitions;
    private final Outline outline = new Outline();
    final double cutoff;

    /** The length at which an edge that cannot flip is held. */
    final double heldLength;

    /** The planned edge vectors. */
    final double[] dx;

    final double[] dy;

    /** The square of each one's change. */
    private final double[] changes;

    /** Whether it is known of each face if the plan leaves it convex, and if it does. */
    private final boolean[] examined;

    private final boolean[] convex;
    private final int[] leaving;
    private long listed = -1;

    /** Edges that may not flip for now. */
    final boolean[] locked;

    /** The edges that reach the cutoff in this plan, in order. */
    final int[] due;

    int dueCount;
    private final boolean[] isDue;
    private final double[] oldDirection;
    private final double[] oldLength;
    private final boolean[] flipsNow;

    /** The T1s of the last commit. */
    final List<StepListener.Flip> flips = new ArrayList<>();

    /** Whether a commit was undone for a rim, since this was last cleared. */
    boolean rimCrossed;

    /** The faces for which the last commit was undone. */
    final List<Integer> invalid = new ArrayList<>();

    /** The largest change of an edge vector in this plan. */
    double reach;

    /** The fraction of this plan after which the first flip is due; infinite without one. */
    double firstFlip;

    StepListener listener = StepListener.NONE;

    private double[] velocity;
    private double duration;
    private double allowedCut;
    Box deformation = Box.rectangle(1, 1);

    /** The box's strain in this plan. */
    Flow strain = Flow.NONE;

    Move(Mesh mesh, double cutoff) {
        this.mesh = mesh;
        this.before = mesh.copy();

        this.cutoff = cutoff;
        transitions = new T1Transitions(mesh, cutoff);
        heldLength = Math.min(cutoff, 0.01) / 2;
        dx = new double[mesh.edges];
        dy = new double[mesh.edges];
        changes = new double[mesh.edges];
        examined = new boolean[mesh.faces];
        convex = new boolean[mesh.faces];
        leaving = new int[mesh.vertices];
        locked = new boolean[mesh.edges];
        due = new int[mesh.edges];
        isDue = new boolean[mesh.edges];

        oldDirection = new double[2 * mesh.edges];
        oldLength = new double[mesh.edges];
        flipsNow = new boolean[mesh.edges];
        velocity = new double[0];
    }

    /**
     * Flips, without moving, the edges that the velocities would bring to the cutoff within the time h.
     */
    void flipAhead(double[] u, double h, Flow strain) {
        begin(u, h, strain);
        for (int e = 0; e < mesh.edges; e++) {
            if (mesh.length[e] < cutoff + FORESIGHT) {
                planEdges(e, e + 1);
                noteIfDue(e);
            }
        }
        flips.clear();
        for (int k = 0; k < dueCount; k++) {
            int e = due[k];
            // No shorter step would make room for an edge that is due already. Locked, it gets its contacts.
            locked[e] = !flip(e, mesh.dx[e] / mesh.length[e], mesh.dy[e] / mesh.length[e]) && mesh.length[e] < cutoff;
        }
    }

    private boolean flip(int e, double ux, double uy) {
        int left = mesh.cell[2 * e];
        int right = mesh.cell[2 * e + 1];
        boolean flipped = transitions.flip(e, ux, uy);
        if (flipped) {
            flips.add(new StepListener.Flip(e, left, right, mesh.cell[2 * e], mesh.cell[2 * e + 1]));
        }
        return flipped;
    }

    /** Plans the box's strain, followed by the displacement h·u. */
    void plan(double[] u, double h, Flow strain) {
        begin(u, h, strain);
        Arrays.fill(examined, false);
        planEdges(0, mesh.edges);
        findDue();
    }

    /** As {@link #plan} with the same step and strain, where u differs from the last plan's at only a few vertices. */
    void replan(double[] u, double[] last) {
        if (listed != mesh.topology) {
            mesh.findLeaving(leaving);
            listed = mesh.topology;
        }
        begin(u, duration, strain);
        for (int v = 0; v < mesh.vertices; v++) {
            if (u[2 * v] != last[2 * v] || u[2 * v + 1] != last[2 * v + 1]) {
                for (int k = 0, h = leaving[v]; k < 3; k++, h = mesh.turn(h)) {
                    planEdges(h >> 1, (h >> 1) + 1);
                    examined[mesh.cell[h]] = false;
                }
            }
        }
        findDue();
    }

    private void begin(double[] u, double h, Flow strain) {
        velocity = u;
        duration = h;
        deformation = strain.deformation();
        this.strain = strain;
        for (int k = 0; k < dueCount; k++) {
            isDue[due[k]] = false;
        }
        dueCount = 0;
        firstFlip = Double.POSITIVE_INFINITY;
    }

    private void planEdges(int from, int to) {
        int[] origin = mesh.origin;
        double[] u = velocity;
        double h = duration;
        Box map = deformation;
        for (int e = from; e < to; e++) {
            int a = 2 * origin[2 * e];
            int b = 2 * origin[2 * e + 1];
            double oldX = mesh.dx[e];
            double oldY = mesh.dy[e];
            double newX = map.x(oldX, oldY) + h * (u[b] - u[a]);
            double newY = map.y(oldX, oldY) + h * (u[b + 1] - u[a + 1]);
            dx[e] = newX;
            dy[e] = newY;
            changes[e] = (newX - oldX) * (newX - oldX) + (newY - oldY) * (newY - oldY);
        }
    }

    private void findDue() {
        double largest = 0;
        for (int e = 0; e < changes.length; e++) {
            if (changes[e] > largest) {
                largest = changes[e];
            }
            double slack = mesh.length[e] - cutoff;
            if (slack < 0 || changes[e] > slack * slack) {
                noteIfDue(e);
            }
        }
        reach = Math.sqrt(largest);
    }

    /** Whether the plan leaves the cell concave. False once that has been told, until the plan changes it again. */
    boolean isNewlyConcave(int c) {
        if (examined[c]) {
            return false;
        }
        examined[c] = true;
        convex[c] = Outline.isConvex(mesh, c, dx, dy);
        return !convex[c];
    }

    private void noteIfDue(int e) {
        double changeX = dx[e] - mesh.dx[e];
        double changeY = dy[e] - mesh.dy[e];

        double length = mesh.length[e];
        double fraction = 0;
        if (length >= cutoff) {
            double change = changeX * changeX + changeY * changeY;
            double closing = -(changeX * mesh.dx[e] + changeY * mesh.dy[e]);
            double discriminant = closing * closing - change * (length * length - cutoff * cutoff);
            if (closing > 0 && discriminant > 0) {
                fraction = (closing - Math.sqrt(discriminant)) / change;
            } else if (closing >= length * length) {
                // The edge reverses beside zero: the linear plan misses that its tension keeps it aligned.
                fraction = length * length / closing;
            } else {
                return;
            }
        }
        if (fraction <= 1) {
            isDue[e] = true;
            due[dueCount++] = e;
            if (mayFlip(e)) {
                firstFlip = Math.min(firstFlip, fraction);
            }
        }
    }

    boolean mayFlip(int e) {
        return !locked[e] && transitions.isAllowed(e);
    }

    boolean willFlip(int e) {
        return isDue[e] && mayFlip(e);
    }

    /** Displaces, then flips. If a cell ends up invalid, undoes both and locks the due edges that touch it. */
    boolean commit() {
        listener.displacing(mesh);
        displace();
        listener.displaced(mesh);

        return flipAndCheck();
    }

    /** In place of a commit, where nothing is to move. */
    void stay() {
        strain = Flow.NONE;
        reach = 0;
        listener.displacing(mesh);
        listener.displaced(mesh);
    }

    void displace() {
        before.assign(mesh);
        allowedCut = Math.max(DEEP_CUT, Walls.deepestCut(mesh));
        for (int k = 0; k < dueCount; k++) {
            oldLength[k] = mesh.length[due[k]];
            oldDirection[2 * k] = mesh.dx[due[k]] / mesh.length[due[k]];
            oldDirection[2 * k + 1] = mesh.dy[due[k]] / mesh.length[due[k]];
        }
        if (strain.size() > 0) {
            mesh.transform(deformation);
        }
        Vectors.addScaled(duration, velocity, mesh.position);
        meetWalls();
        mesh.measure();
        flips.clear();
    }

    /** Returns whether that moved any vertex. */
    private boolean meetWalls() {
        double moved = Walls.capture(mesh, 0);
        if (moved > 0) {
            Arrays.fill(examined, false);
        }
        return moved > 0;
    }

    boolean flipAndCheck() {
        // Straighten out every overshoot first: a flip looks at four cells, and others' overshoots may twist them.
        for (int k = 0; k < dueCount; k++) {
            int e = due[k];
            double x = oldDirection[2 * k];
            double y = oldDirection[2 * k + 1];
            double length = oldLength[k];
            double turning = (x * mesh.dy[e] - y * mesh.dx[e]) / length;
            flipsNow[k] = !locked[e];
            for (int h = 2 * e; h <= 2 * e + 1; h++) {
                examined[mesh.cell[h]] = false;
                examined[mesh.cell[mesh.turn(h)]] = false;
            }
            if (Math.abs(turning) > ALIGNED && length > cutoff && length < 2 * cutoff && mayFlip(e)) {
                // A new edge turns into line far faster than it shrinks. Only then does it show whether it flips back.
                double scale = length / Math.sqrt(1 + turning * turning);
                transitions.stretch(e, scale * (x - turning * y), scale * (y + turning * x));
                flipsNow[k] = false;
            } else if (x * mesh.dx[e] + y * mesh.dy[e] < heldLength && mayFlip(e)) {
                transitions.stretch(e, heldLength * x, heldLength * y);
            }
        }
        for (int k = 0; k < dueCount; k++) {
            if (flipsNow[k]) {
                flip(due[k], oldDirection[2 * k], oldDirection[2 * k + 1]);
            }
        }
        if (dueCount > 0 && meetWalls()) {
            mesh.measure();
        }
        invalid.clear();
        BitSet crossed = mesh.faces > mesh.cells ? RimPairs.crossed(mesh) : new BitSet(0);
        for (int c = 0; c < mesh.faces; c++) {
            boolean knownSimple = mesh.isCell(c) ? examined[c] && convex[c] : !crossed.get(c);
            if (!(knownSimple ? Outline.hasArea(mesh, c) : outline.isValid(mesh, c))) {
                invalid.add(c);
                rimCrossed |= !mesh.isCell(c);
                lockAround(c);
            }
        }
        boolean valid = invalid.isEmpty() && Walls.deepestCut(mesh) <= allowedCut;
        if (!valid) {
            undo();
        }
        return valid;
    }

    private void lockAround(int c) {
        int h = mesh.first[c];
        do {
            locked[h >> 1] |= isDue[h >> 1];
            locked[mesh.turn(h ^ 1) >> 1] |= isDue[mesh.turn(h ^ 1) >> 1];
            locked[mesh.next[h ^ 1] >> 1] |= isDue[mesh.next[h ^ 1] >> 1];
            h = mesh.next[h];
        } while (h != mesh.first[c]);
    }

    void undo() {
        mesh.assign(before);
        mesh.topology += flips.size();
        mesh.measure();
        flips.clear();
    }
}
