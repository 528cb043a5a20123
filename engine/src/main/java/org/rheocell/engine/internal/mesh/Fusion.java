package org.rheocell.engine.internal.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Lands a rim's vertex v, of the cells A and B, on a rim side of C. Two new vertices p and q flank it:
 *
 * <pre>
 *   \\ B | A /             \\ B | A /
 *      \\v/          →       \\  |  /
 *   a ------- b         a --- q v p --- b
 *        C                      C
 * </pre>
 *
 * Where A's side ends at b already, the fold between them zips up instead, and b goes. So it is with B and a.
 *
 * @param corner the rim's half-edge that leaves v
 * @param side that from a to b
 * @param x with y, where v lies from a
 */
public record Fusion(int corner, int side, double x, double y) {
    private static final double FLANK = 1.5;

    /** Those of the vertices that are within half a cutoff of a side, and whose cells would meet no other twice. */
    public static List<Fusion> due(Mesh mesh, double cutoff) {
        List<Fusion> due = new ArrayList<>();
        RimPairs.within(mesh, cutoff / 2, (corner, side, x, y) -> {
            double length = mesh.length[side >> 1];
            double gap = (mesh.sideX(side) * y - mesh.sideY(side) * x) / length;
            if (gap >= 0 && gap < cutoff / 2 && length > 2 * (FLANK + 1) * cutoff) {
                double along = (mesh.sideX(side) * x + mesh.sideY(side) * y) / length;
                Fusion fusion = new Fusion(corner, side, x, y);
                if (along > 0 && along < length && fusion.isAllowed(mesh)) {
                    due.add(fusion);
                }
            }
        });
        return due;
    }

    private boolean zipsAtEnd(Mesh mesh) {
        return mesh.previous[corner] == mesh.next[side];
    }

    private boolean zipsAtStart(Mesh mesh) {
        return mesh.next[corner] == side;
    }

    private boolean isAllowed(Mesh mesh) {
        int c = mesh.cell[side ^ 1];
        return mesh.wallOf(mesh.origin[corner]) < 0
                && (zipsAtEnd(mesh)
                        ? mesh.wallOf(mesh.end(side)) < 0
                        : areApart(mesh, mesh.cell[mesh.previous[corner] ^ 1], c))
                && (zipsAtStart(mesh) ? mesh.wallOf(mesh.origin[side]) < 0 : areApart(mesh, mesh.cell[corner ^ 1], c));
    }

    private static boolean areApart(Mesh mesh, int one, int other) {
        return one != other && Arrays.stream(mesh.sidesOf(one)).noneMatch(h -> mesh.cell[h ^ 1] == other);
    }

    /** Empty if it leaves no valid tissue. */
    public Optional<Renumbering> applyTo(Mesh old, double cutoff) {
        double length = old.length[side >> 1];
        double ux = old.sideX(side) / length;
        double uy = old.sideY(side) / length;
        double foot = Math.max((FLANK + 1) * cutoff, Math.min(length - (FLANK + 1) * cutoff, ux * x + uy * y));
        double flank = FLANK * cutoff;
        int v = old.origin[corner];
        int ofA = old.previous[corner] ^ 1;
        int ofB = old.next[corner ^ 1];
        int atStart = old.next[side ^ 1];
        Polygons polygons = new Polygons(old);
        polygons.move(v, foot * ux - x, foot * uy - y);
        if (!zipsAtEnd(old)) {
            int p = polygons.copy(v, flank * ux, flank * uy);
            polygons.setEdge(ofA, -1);
            polygons.insertBefore(old.next[ofA], p, -old.sideX(ofA), -old.sideY(ofA), ofA >> 1);
            polygons.insertBefore(atStart, p, foot * ux, foot * uy, -1);
        }
        polygons.insertBefore(atStart, v, foot * ux, foot * uy, zipsAtStart(old) ? atStart >> 1 : -1);
        if (zipsAtStart(old)) {
            polygons.remove(corner ^ 1);
            polygons.remove(atStart);
        } else {
            int q = polygons.copy(v, -flank * ux, -flank * uy);
            polygons.insertBefore(ofB, q, 0, 0, -1);
            polygons.insertBefore(atStart, q, foot * ux, foot * uy, side >> 1);
        }
        if (zipsAtEnd(old)) {
            polygons.setEdge(ofA, old.next[ofA] >> 1);
            polygons.remove(old.next[ofA]);
            polygons.remove(side ^ 1);
        }
        return polygons.joinedIfValid(Renumbering.upTo(old.cells));
    }
}
