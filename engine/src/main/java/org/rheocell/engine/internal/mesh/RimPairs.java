package org.rheocell.engine.internal.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Finds the sides of rims that lie near each other, by sweeping their bounding boxes along x. Those amid others on a wall meet none, but for the chords of obstacles. */
public final class RimPairs {
    private static final double[] AT_REST = {};

    @FunctionalInterface
    public interface Visitor {
        /** For two half-edges of rims. The origin of the first lies at (x, y) from that of the second. */
        void visit(int corner, int side, double x, double y);
    }

    /** A side that starts at (x, y), or an image of it. */
    private record Bounds(
            int side, boolean image, double x, double y, double left, double right, double low, double high)
            implements Comparable<Bounds> {
        @Override
        public int compareTo(Bounds other) {
            return Double.compare(left, other.left);
        }

        Bounds shifted(double dx, double dy) {
            return new Bounds(side, true, x + dx, y + dy, left + dx, right + dx, low + dy, high + dy);
        }
    }

    private RimPairs() {}

    public static void within(Mesh mesh, double distance, Visitor visitor) {
        within(mesh, distance, AT_REST, 0, visitor);
    }

    /** Visits both orders of each pair that could come within the distance while the vertices move by h·u. */
    public static void within(Mesh mesh, double distance, double[] u, double h, Visitor visitor) {
        int[] sides = mesh.rimSides();
        List<Bounds> listed = new ArrayList<>(sides.length);
        for (int side : sides) {
            if (!mesh.isOnWall(side >> 1)
                    || !mesh.isOnWall(mesh.previous[side] >> 1)
                    || Walls.of(mesh, mesh.origin[side]).isObstacle()) {
                listed.add(bounds(mesh, side, distance / 2, u, h));
            }
        }
        addImages(mesh.domain, listed);
        Bounds[] all = listed.toArray(new Bounds[0]);
        Arrays.sort(all);
        for (int i = 0; i < all.length; i++) {
            Bounds one = all[i];
            for (int j = i + 1; j < all.length && all[j].left <= one.right; j++) {
                Bounds other = all[j];
                if (other.low <= one.high && one.low <= other.high) {
                    if (!other.image) {
                        visitor.visit(one.side, other.side, one.x - other.x, one.y - other.y);
                    }
                    if (!one.image) {
                        visitor.visit(other.side, one.side, other.x - one.x, other.y - one.y);
                    }
                }
            }
        }
    }

    private static Bounds bounds(Mesh mesh, int side, double margin, double[] u, double h) {
        int a = 2 * mesh.origin[side];
        int b = 2 * mesh.end(side);
        double[] at = mesh.domain.unwrapped(mesh.position[a], mesh.position[a + 1]);
        double x = mesh.sideX(side);
        double y = mesh.sideY(side);
        double left = x < 0 ? x : 0;
        double right = x < 0 ? 0 : x;
        double low = y < 0 ? y : 0;
        double high = y < 0 ? 0 : y;
        if (h != 0) {
            left = Math.min(left, Math.min(h * u[a], x + h * u[b]));
            right = Math.max(right, Math.max(h * u[a], x + h * u[b]));
            low = Math.min(low, Math.min(h * u[a + 1], y + h * u[b + 1]));
            high = Math.max(high, Math.max(h * u[a + 1], y + h * u[b + 1]));
        }
        return new Bounds(
                side,
                false,
                at[0],
                at[1],
                at[0] + left - margin,
                at[0] + right + margin,
                at[1] + low - margin,
                at[1] + high + margin);
    }

    private static void addImages(Domain domain, List<Bounds> all) {
        if (!domain.isPeriodic()) {
            return;
        }
        double[] span = {
            Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY
        };
        for (Bounds one : all) {
            span[0] = Math.min(span[0], one.left);
            span[1] = Math.max(span[1], one.right);
            span[2] = Math.min(span[2], one.low);
            span[3] = Math.max(span[3], one.high);
        }
        int count = all.size();
        for (int j = 1 - domain.periods(); j < domain.periods(); j++) {
            for (int i = -1; i <= 1; i++) {
                double dx = domain.box().x(i, j);
                double dy = domain.box().y(i, j);
                for (int k = 0; k < count && (i != 0 || j != 0); k++) {
                    Bounds one = all.get(k);
                    if (one.right + dx >= span[0]
                            && one.left + dx <= span[1]
                            && one.high + dy >= span[2]
                            && one.low + dy <= span[3]) {
                        all.add(one.shifted(dx, dy));
                    }
                }
            }
        }
    }

    /** The faces whose rims cross themselves or another. */
    public static BitSet crossed(Mesh mesh) {
        BitSet faces = new BitSet();
        within(mesh, 0, (one, other, x, y) -> {
            if (one != other
                    && mesh.next[one] != other
                    && mesh.next[other] != one
                    && straddles(mesh, one, other, x, y)
                    && straddles(mesh, other, one, -x, -y)) {
                faces.set(mesh.cell[one]);
            }
        });
        return faces;
    }

    /** Whether the ends of a side, which starts at (x, y), lie on either side of another's line. */
    private static boolean straddles(Mesh mesh, int side, int line, double x, double y) {
        double start = mesh.sideX(line) * y - mesh.sideY(line) * x;
        return start * (start + mesh.sideX(line) * mesh.sideY(side) - mesh.sideY(line) * mesh.sideX(side)) < 0;
    }
}
