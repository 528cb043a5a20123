package org.rheocell.engine.internal.mesh;

import java.util.stream.IntStream;
import org.rheocell.engine.Wall;

/**
 * Neighbour exchanges. The edge from a to b, between the cells L and R, turns by 90° about its midpoint and then
 * parts the cells A and B:
 *
 * <pre>
 *    \   L   /          \ L /
 *   A a --- b B    →    A a B
 *    /   R   \            b
 *                       / R \
 * </pre>
 */
public final class T1Transitions {
    private static final double NEW_LENGTH = 1.5;

    /** Cosine, sine and relative length of the new edge's placements; later ones serve where cells would cross. */
    private static final double[][] PLACEMENTS = {
        {0, 1, 1}, {0.6, 0.8, 1}, {-0.6, 0.8, 1}, {0, 1, 0.7}, {0.96, 0.28, 0.7}, {-0.96, 0.28, 0.7}
    };

    private final Mesh mesh;
    private final double cutoff;
    private final Outline outline = new Outline();

    public T1Transitions(Mesh mesh, double cutoff) {
        this.mesh = mesh;
        this.cutoff = cutoff;
    }

    /** False where the flip would leave a two-sided face, make two cells neighbours twice, or join two rims. */
    public boolean isAllowed(int e) {
        return !hasTriangle(mesh, e) && !wouldMeetTwice(mesh, e) && !isNeck(mesh, e);
    }

    /** Whether the edge runs from a rim to a rim, so that its flip would tear the tissue. */
    public static boolean isNeck(Mesh mesh, int e) {
        return !mesh.isCell(mesh.cell[mesh.turn(2 * e)]) && !mesh.isCell(mesh.cell[mesh.turn(2 * e + 1)]);
    }

    /** The necks that are below the cutoff, and could not part. */
    public static int countTearing(Mesh mesh, double cutoff) {
        return (int) IntStream.range(0, mesh.edges)
                .filter(e -> mesh.length[e] < cutoff && isNeck(mesh, e))
                .count();
    }

    /**
     * The edges below the cutoff whose flip would make two cells neighbours twice. That takes a ring of three cells,
     * which nearly always runs round a narrow box.
     */
    public static int countBlocked(Mesh mesh, double cutoff) {
        int count = 0;
        for (int e = 0; e < mesh.edges; e++) {
            count += mesh.length[e] < cutoff && !hasTriangle(mesh, e) && wouldMeetTwice(mesh, e) ? 1 : 0;
        }
        return count;
    }

    private static boolean hasTriangle(Mesh mesh, int e) {
        return mesh.sides(mesh.cell[2 * e]) < 4 || mesh.sides(mesh.cell[2 * e + 1]) < 4;
    }

    private static boolean wouldMeetTwice(Mesh mesh, int e) {
        int atStart = mesh.cell[mesh.turn(2 * e)];
        int atEnd = mesh.cell[mesh.turn(2 * e + 1)];
        if (!mesh.isCell(atStart) || !mesh.isCell(atEnd)) {
            return false;
        }
        int h = mesh.first[atStart];
        do {
            if (mesh.cell[h ^ 1] == atEnd) {
                return true;
            }
            h = mesh.next[h];
        } while (h != mesh.first[atStart]);
        return atStart == atEnd;
    }

    /**
     * Flips edge e, unless that is not allowed or no placement leaves its four cells valid.
     *
     * @param ux with uy, the unit vector along the old edge
     */
    public boolean flip(int e, double ux, double uy) {
        if (!isAllowed(e)) {
            return false;
        }
        joinImages(e);
        int a = 2 * mesh.origin[2 * e];
        double oldX = mesh.dx[e];
        double oldY = mesh.dy[e];
        double midX = mesh.position[a] + oldX / 2;
        double midY = mesh.position[a + 1] + oldY / 2;
        rewire(e);
        int wallOfA = mesh.wallOf(mesh.origin[2 * e]);
        int wallOfB = mesh.wallOf(mesh.end(2 * e));
        int wall = Math.max(wallOfA, wallOfB);
        if (wall >= 0) {
            if (flipOnWall(e, wall, midX, midY)) {
                return true;
            }
            mesh.bind(mesh.origin[2 * e], wallOfA);
            mesh.bind(mesh.end(2 * e), wallOfB);
        } else if (flipFreely(e, midX, midY, ux, uy)) {
            return true;
        }

        // Four quarter turns are the identity.
        rewire(e);
        rewire(e);
        rewire(e);
        place(e, midX, midY, oldX, oldY);
        return false;
    }

    private boolean flipFreely(int e, double midX, double midY, double ux, double uy) {
        for (double[] placement : PLACEMENTS) {
            double length = -NEW_LENGTH * cutoff * placement[2];
            place(
                    e,
                    midX,
                    midY,
                    length * (placement[0] * ux - placement[1] * uy),
                    length * (placement[0] * uy + placement[1] * ux));
            if (Walls.isClear(mesh, mesh.origin[2 * e])
                    && Walls.isClear(mesh, mesh.end(2 * e))
                    && neighboursAreValid(e)) {
                return true;
            }
        }
        return false;
    }

    /** A cell joins the wall, and the new edge lies along it; or a cell leaves it, and the new edge stands on it. */
    private boolean flipOnWall(int e, int number, double midX, double midY) {
        Wall wall = mesh.domain.walls().get(number);
        double[] offset = mesh.domain.unwrapped(midX - wall.x(), midY - wall.y());
        double[] normal = wall.normal(offset[0], offset[1]);
        boolean joins = mesh.isRim(e);
        double x = joins ? -normal[1] : normal[0];
        double y = joins ? normal[0] : normal[1];
        double length =
                NEW_LENGTH * cutoff * ((joins ? !mesh.isCell(mesh.cell[2 * e]) : mesh.leavesRim(2 * e)) ? 1 : -1);
        double lift = (joins ? 0 : NEW_LENGTH * cutoff / 2) - wall.gap(offset[0], offset[1]);
        for (int h = 2 * e; h <= 2 * e + 1; h++) {
            mesh.bind(mesh.origin[h], mesh.leavesRim(h) ? number : -1);
        }
        place(e, midX + lift * normal[0], midY + lift * normal[1], length * x, length * y);
        return neighboursAreValid(e);
    }

    /** Gives edge e the vector (x, y), about its midpoint. */
    public void stretch(int e, double x, double y) {
        joinImages(e);
        int a = 2 * mesh.origin[2 * e];
        place(e, mesh.position[a] + mesh.dx[e] / 2, mesh.position[a + 1] + mesh.dy[e] / 2, x, y);
    }

    private void joinImages(int e) {
        mesh.shiftVertex(2 * e + 1, mesh.image[2 * e], mesh.image[2 * e + 1]);
    }

    private void rewire(int e) {
        int forth = 2 * e;
        int back = forth + 1;
        int intoA = mesh.previous[forth];
        int outOfB = mesh.next[forth];
        int intoB = mesh.previous[back];
        int outOfA = mesh.next[back];
        mesh.first[mesh.cell[forth]] = intoA;
        mesh.first[mesh.cell[back]] = intoB;
        mesh.origin[outOfB] = mesh.origin[forth];
        mesh.origin[outOfA] = mesh.origin[back];
        mesh.cell[forth] = mesh.cell[outOfB ^ 1];
        mesh.cell[back] = mesh.cell[intoA ^ 1];
        mesh.link(intoA, outOfB);
        mesh.link(intoB, outOfA);
        mesh.link(outOfB ^ 1, forth);
        mesh.link(forth, intoB ^ 1);
        mesh.link(outOfA ^ 1, back);
        mesh.link(back, intoA ^ 1);
        mesh.topology++;
    }

    private void place(int e, double midX, double midY, double x, double y) {
        for (int h = 2 * e; h <= 2 * e + 1; h++) {
            mesh.position[2 * mesh.origin[h]] = midX - Mesh.sign(h) * x / 2;
            mesh.position[2 * mesh.origin[h] + 1] = midY - Mesh.sign(h) * y / 2;
        }
        mesh.measureEdge(e);
        for (int h = 2 * e; h <= 2 * e + 1; h++) {
            mesh.measureEdge(mesh.next[h] >> 1);
            mesh.measureEdge(mesh.previous[h] >> 1);
        }
        for (int h = 2 * e; h <= 2 * e + 1; h++) {
            mesh.measureCell(mesh.cell[h]);
            mesh.measureCell(mesh.cell[mesh.turn(h)]);
        }
    }

    private boolean neighboursAreValid(int e) {
        for (int h = 2 * e; h <= 2 * e + 1; h++) {
            if (!outline.isValid(mesh, mesh.cell[h]) || !outline.isValid(mesh, mesh.cell[mesh.turn(h)])) {
                return false;
            }
        }
        return true;
    }
}
