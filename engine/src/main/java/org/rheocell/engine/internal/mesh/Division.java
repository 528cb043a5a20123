package org.rheocell.engine.internal.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Cuts cells in two along lines through their centroids. One daughter keeps her mother's number, and the other comes after all cells. Any
 * number of them share one new mesh.
 */
public final class Division {
    /** Through a cell, along the unit vector (x, y). */
    public record Line(int cell, double x, double y) {}

    /** Where a line meets the two sides that it cuts, as fractions of those half-edges. */
    private record Cut(int cell, int[] side, double[] fraction) {}

    private final Mesh old;
    private final Mesh mesh;
    private final Renumbering result;

    /** No two of the cuts share an edge. */
    private Division(Mesh old, List<Cut> cuts) {
        this.old = old;
        int count = cuts.size();
        mesh = new Mesh(old.cells + count, old.faces + count, old.vertices + 2 * count, old.domain);
        mesh.assign(old);
        mesh.takeRims(old, -1);
        // The faces that are no cells move up.
        System.arraycopy(old.first, old.cells, mesh.first, mesh.cells, old.faces - old.cells);
        for (int h = 0; h < old.cell.length; h++) {
            mesh.cell[h] += old.isCell(old.cell[h]) ? 0 : count;
        }
        result = Renumbering.none(mesh);
        for (int k = 0; k < count; k++) {
            Cut cut = cuts.get(k);
            for (int end = 0; end < 2; end++) {
                split(cut.side[end], cut.fraction[end], old.vertices + 2 * k + end, old.edges + 3 * k + end);
            }
            join(cut.side[0], cut.side[1], old.edges + 3 * k + 2, old.cells + k);
            result.cells()[old.cells + k] = cut.cell;
        }
        for (int c = 0; c < mesh.cells; c++) {
            mesh.takeCell(c, old, result.cells()[c]);
        }
        Walls.capture(mesh, 0);
        mesh.measure();
    }

    /**
     * A line that leaves no two valid cells, as it may in a bent one, is passed over.
     *
     * @param margin how far the new vertices stay from the old ones, where the side is long enough
     */
    public static Renumbering of(Mesh old, List<Line> lines, double margin) {
        Outline outline = new Outline();
        BitSet taken = new BitSet();
        List<Cut> cuts = new ArrayList<>();
        List<Line> later = new ArrayList<>();
        for (Line line : lines) {
            cutOf(old, line, margin, outline).ifPresent(cut -> {
                if (taken.get(cut.side[0] >> 1) || taken.get(cut.side[1] >> 1)) {
                    later.add(line);
                } else {
                    cuts.add(cut);
                    Arrays.stream(cut.side).forEach(h -> taken.set(h >> 1));
                }
            });
        }
        Renumbering made = validOf(old, cuts, outline);
        return later.isEmpty() ? made : made.then(of(made.mesh(), later, margin));
    }

    private static Renumbering validOf(Mesh old, List<Cut> cuts, Outline outline) {
        if (cuts.isEmpty()) {
            return Renumbering.none(old);
        }
        Division division = new Division(old, cuts);
        List<Cut> valid = IntStream.range(0, cuts.size())
                .filter(k -> division.touched(cuts.get(k), k).allMatch(face -> outline.isValid(division.mesh, face)))
                .mapToObj(cuts::get)
                .toList();
        return valid.size() == cuts.size() ? division.result : validOf(old, valid, outline);
    }

    /** A rim only gains a corner on one of its sides, unless that is moved onto a round wall. */
    private IntStream touched(Cut cut, int number) {
        return IntStream.of(cut.cell, old.cells + number, mesh.cell[cut.side[0] ^ 1], mesh.cell[cut.side[1] ^ 1])
                .filter(face -> mesh.isCell(face) || mesh.domain.hasWalls());
    }

    /** At the nearest crossings ahead of the centroid and behind it. */
    private static Optional<Cut> cutOf(Mesh mesh, Line line, double margin, Outline outline) {
        outline.load(mesh, line.cell, mesh.dx, mesh.dy);
        double x = outline.centroid(outline.x);
        double y = outline.centroid(outline.y);
        int[] side = {-1, -1};
        double[] fraction = new double[2];
        double[] nearest = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
        for (int k = 0; k < outline.size; k++) {
            int next = (k + 1) % outline.size;
            double from = line.x * (outline.y[k] - y) - line.y * (outline.x[k] - x);
            double to = line.x * (outline.y[next] - y) - line.y * (outline.x[next] - x);
            if ((from < 0) != (to < 0)) {
                int h = outline.side[k];
                double at = from / (from - to);
                double along = line.x * (outline.x[k] + at * mesh.sideX(h) - x)
                        + line.y * (outline.y[k] + at * mesh.sideY(h) - y);
                int end = along > 0 ? 0 : 1;
                if (Math.abs(along) < nearest[end]) {
                    double keep = Math.min(0.5, margin / mesh.length[h >> 1]);
                    nearest[end] = Math.abs(along);
                    side[end] = (from < 0) == (end == 0) ? h : -1;
                    fraction[end] = Math.max(keep, Math.min(1 - keep, at));
                }
            }
        }
        return side[0] < 0 || side[1] < 0 ? Optional.empty() : Optional.of(new Cut(line.cell, side, fraction));
    }

    /** Ends half-edge h at the new vertex v, from where the new edge e goes on. */
    private void split(int h, double fraction, int v, int e) {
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

    /** Draws the new edge e from the end of one half-edge to that of the other, with the new daughter on its right. */
    private void join(int one, int other, int e, int daughter) {
        result.edges()[e] = -1;
        int forth = 2 * e;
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
        mesh.cell[back] = daughter;
        mesh.first[daughter] = back;
        for (int h = afterOne; h != back; h = mesh.next[h]) {
            mesh.cell[h] = daughter;
            mesh.image[forth] += Mesh.sign(h) * mesh.image[h & ~1];
            mesh.image[back] += Mesh.sign(h) * mesh.image[h | 1];
        }
    }
}
