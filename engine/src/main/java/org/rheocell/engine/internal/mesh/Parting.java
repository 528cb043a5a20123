package org.rheocell.engine.internal.mesh;

import java.util.Optional;

/** Turns the junction of two cells into two rim sides. An end on a rim is dropped, and a cell that this leaves no polygon is lost. */
public final class Parting {
    /** How far each copy of an inner end moves along its other edge, at most. */
    private static final double OPENING = 0.05;

    private Parting() {}

    /** Empty if that leaves no valid tissue. */
    public static Optional<Renumbering> of(Mesh old, int e) {
        Polygons polygons = new Polygons(old);
        for (int h = 2 * e; h <= 2 * e + 1; h++) {
            int left = old.turn(h);
            int right = old.next[h ^ 1];
            double[] way = along(old, right);
            int copy = polygons.copy(old.origin[h], way[0], way[1]);
            polygons.replace(right, copy);
            polygons.move(old.origin[h], along(old, left)[0], along(old, left)[1]);
            if (old.isCell(old.cell[left])) {
                polygons.insertBefore(left, copy, way[0], way[1], -1);
            }
        }
        return polygons.joinedIfValid(Ablation.survivors(old, c -> false, e));
    }

    private static double[] along(Mesh mesh, int h) {
        double share = Math.min(OPENING / mesh.length[h >> 1], 1 / 3.0);
        return new double[] {share * mesh.sideX(h), share * mesh.sideY(h)};
    }
}
