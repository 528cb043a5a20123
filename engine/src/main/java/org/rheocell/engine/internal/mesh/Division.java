package org.rheocell.engine.internal.mesh;

import java.util.Optional;
import java.util.stream.IntStream;

/** Cuts a cell in two along a line through its centroid. One daughter keeps its number, and the other is the last cell. */
public final class Division {
    private final Mesh mesh;
    private final Renumbering result;

    private Division(Mesh old, int c) {
        mesh = new Mesh(old.cells + 1, old.faces + 1, old.vertices + 2, old.domain);
        mesh.assign(old);
        mesh.takeRims(old, -1);
        // The faces that are no cells move up by one.
        System.arraycopy(old.first, old.cells, mesh.first, mesh.cells, old.faces - old.cells);
        for (int h = 0; h < old.cell.length; h++) {
            mesh.cell[h] += old.isCell(old.cell[h]) ? 0 : 1;
        }
        result = Renumbering.none(mesh);
        result.cells()[old.cells] = c;
        result.edges()[mesh.edges - 1] = -1;
        for (int k = 0; k < mesh.cells; k++) {
            mesh.takeCell(k, old, result.cells()[k]);
        }
    }

    /**
     * Empty if the line leaves no two valid cells, as it may in a bent one.
     *
     * @param ux with uy, the line's direction
     * @param margin how far the new vertices stay from the old ones, where the side is long enough
     */
    public static Optional<Renumbering> of(Mesh old, int c, double ux, double uy, double margin) {
        Outline outline = new Outline();
        outline.load(old, c, old.dx, old.dy);
        double x = outline.centroid(outline.x);
        double y = outline.centroid(outline.y);
        // The nearest crossings ahead of the centroid and behind it.
        int[] side = {-1, -1};
        double[] fraction = new double[2];
        double[] nearest = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
        for (int k = 0; k < outline.size; k++) {
            int next = (k + 1) % outline.size;
            double from = ux * (outline.y[k] - y) - uy * (outline.x[k] - x);
            double to = ux * (outline.y[next] - y) - uy * (outline.x[next] - x);
            if ((from < 0) != (to < 0)) {
                int h = outline.side[k];
                double at = from / (from - to);
                double along =
                        ux * (outline.x[k] + at * old.sideX(h) - x) + uy * (outline.y[k] + at * old.sideY(h) - y);
                int end = along > 0 ? 0 : 1;
                if (Math.abs(along) < nearest[end]) {
                    double keep = Math.min(0.5, margin / old.length[h >> 1]);
                    nearest[end] = Math.abs(along);
                    side[end] = (from < 0) == (end == 0) ? h : -1;
                    fraction[end] = Math.max(keep, Math.min(1 - keep, at));
                }
            }
        }
        if (side[0] < 0 || side[1] < 0) {
            return Optional.empty();
        }
        Division division = new Division(old, c);
        for (int end = 0; end < 2; end++) {
            division.cut(old, side[end], fraction[end], old.vertices + end, old.edges + end);
        }
        division.join(side[0], side[1]);
        boolean valid = IntStream.of(c, old.cells, division.mesh.cell[side[0] ^ 1], division.mesh.cell[side[1] ^ 1])
                .allMatch(cell -> outline.isValid(division.mesh, cell));
        return valid ? Optional.of(division.result) : Optional.empty();
    }

    /** Ends half-edge h at the new vertex v, from where the new edge e goes on. */
    private void cut(Mesh old, int h, double fraction, int v, int e) {
        int from = old.origin[h];
        mesh.position[2 * v] = old.position[2 * from] + fraction * old.sideX(h);
        mesh.position[2 * v + 1] = old.position[2 * from + 1] + fraction * old.sideY(h);
        for (int axis = 0; axis < 2; axis++) {
            mesh.image[2 * e + axis] = Mesh.sign(h) * old.image[(h & ~1) + axis];
            mesh.image[(h & ~1) + axis] = 0;
        }
        mesh.origin[2 * e] = v;
        mesh.origin[2 * e + 1] = old.end(h);
        mesh.origin[h ^ 1] = v;
        mesh.cell[2 * e] = mesh.cell[h];
        mesh.cell[2 * e + 1] = mesh.cell[h ^ 1];
        mesh.link(2 * e, mesh.next[h]);
        mesh.link(h, 2 * e);
        mesh.link(mesh.previous[h ^ 1], 2 * e + 1);
        mesh.link(2 * e + 1, h ^ 1);
        if (old.isOnWall(h >> 1)) {
            mesh.bind(v, old.wallOf(from));
        }
        result.vertices()[v] = from;
        result.edges()[e] = h >> 1;
    }

    /** Draws the last edge from the end of one half-edge to that of the other. */
    private void join(int one, int other) {
        int forth = 2 * (mesh.edges - 1);
        int back = forth + 1;
        int afterOne = mesh.next[one];
        int afterOther = mesh.next[other];
        mesh.origin[forth] = mesh.end(one);
        mesh.origin[back] = mesh.end(other);
        mesh.link(one, forth);
        mesh.link(forth, afterOther);
        mesh.link(other, back);
        mesh.link(back, afterOne);
        mesh.cell[forth] = mesh.cell[one];
        mesh.first[mesh.cell[one]] = forth;
        mesh.cell[back] = mesh.cells - 1;
        mesh.first[mesh.cells - 1] = back;
        for (int h = afterOne; h != back; h = mesh.next[h]) {
            mesh.cell[h] = mesh.cells - 1;
            mesh.image[forth] += Mesh.sign(h) * mesh.image[h & ~1];
            mesh.image[back] += Mesh.sign(h) * mesh.image[h | 1];
        }
        Walls.capture(mesh, 0);
        mesh.measure();
    }
}
