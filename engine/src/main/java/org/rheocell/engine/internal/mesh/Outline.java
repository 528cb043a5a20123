package org.rheocell.engine.internal.mesh;

import java.util.Arrays;
import org.rheocell.engine.Nematic;

/** A reusable polygon: the corners of one cell, seen from its first corner. */
public final class Outline {
    /** Far above the rounding of positions, and far below the gap that a contact keeps. */
    private static final double CLEARANCE = 1e-10;

    public int size;
    /** Corner k, for k up to and including {@code size}, where the polygon closes. */
    public double[] x = new double[16];

    public double[] y = new double[16];
    /** The half-edge from corner k to corner k + 1. */
    public int[] side = new int[16];

    /** Loads cell c as it would be with the edge vectors given. */
    public void load(Mesh mesh, int c, double[] dx, double[] dy) {
        int k = 0;
        int h = mesh.first[c];
        do {
            if (k + 1 == x.length) {
                x = Arrays.copyOf(x, 2 * x.length);
                y = Arrays.copyOf(y, x.length);
                side = Arrays.copyOf(side, x.length);
            }
            side[k] = h;
            x[k + 1] = x[k] + Mesh.direction(h) * dx[h >> 1];
            y[k + 1] = y[k] + Mesh.direction(h) * dy[h >> 1];
            k++;
            h = mesh.next[h];
        } while (h != mesh.first[c]);
        size = k;
    }

    /** Loads one side from the origin, and a third corner. */
    public void set(double sideX, double sideY, double cornerX, double cornerY) {
        size = 2;
        x[1] = sideX;
        y[1] = sideY;
        x[2] = cornerX;
        y[2] = cornerY;
    }

    /** Whether the cell does not cross itself, and runs the right way round. */
    public boolean isSimple(Mesh mesh, int c) {
        return mesh.area[c] > 0 && (isConvex(mesh, c, mesh.dx, mesh.dy) || !crossesItself(mesh, c));
    }

    /** Whether it is simple by a margin, so that the rounding of a remap or of an undone flip leaves it so. A rim must cross no other either. */
    public boolean isValid(Mesh mesh, int c) {
        if (!mesh.isCell(c)) {
            return hasArea(mesh, c) && !RimPairs.crossed(mesh).get(c);
        }
        return hasArea(mesh, c)
                && (isConvex(mesh, c, mesh.dx, mesh.dy) || (!crossesItself(mesh, c) && !touchesItself(mesh)));
    }

    /** A convex face needs no more than this to be valid. */
    public static boolean hasArea(Mesh mesh, int c) {
        return mesh.winding(c) == 0 || mesh.winding(c) * mesh.area[c] > CLEARANCE * mesh.perimeter[c];
    }

    /** Whether a point, or its nearest image, lies within a closed face. It loads that. */
    boolean contains(Mesh mesh, int face, double pointX, double pointY) {
        load(mesh, face, mesh.dx, mesh.dy);
        int v = mesh.origin[mesh.first[face]];
        double[] at = mesh.domain.unwrapped(
                pointX - mesh.position[2 * v] - centroid(x), pointY - mesh.position[2 * v + 1] - centroid(y));
        double px = at[0] + centroid(x);
        double py = at[1] + centroid(y);
        boolean inside = false;
        for (int k = 0; k < size; k++) {
            inside ^= (y[k] > py) != (y[k + 1] > py) && px < x[k] + (py - y[k]) * (x[k + 1] - x[k]) / (y[k + 1] - y[k]);
        }
        return inside;
    }

    /** Drops all corners but these, which rise. */
    void keep(int[] corners) {
        size = corners.length;
        double firstX = size == 0 ? 0 : x[corners[0]];
        double firstY = size == 0 ? 0 : y[corners[0]];
        for (int k = 0; k <= size; k++) {
            x[k] = k == size ? 0 : x[corners[k]] - firstX;
            y[k] = k == size ? 0 : y[corners[k]] - firstY;
        }
    }

    private boolean crossesItself(Mesh mesh, int c) {
        load(mesh, c, mesh.dx, mesh.dy);
        return crossesItself();
    }

    boolean crossesItself() {
        for (int i = 0; i < size; i++) {
            for (int j = i + 2; j < (i == 0 ? size - 1 : size); j++) {
                if (leftOf(i, j) * leftOf(i, j + 1) < 0 && leftOf(j, i) * leftOf(j, i + 1) < 0) {
                    return true;
                }
            }
        }
        return false;
    }

    /** A corner next to a side's end does not count: a very short edge puts it there. */
    private boolean touchesItself(Mesh mesh) {
        for (int i = 0; i < size; i++) {
            double length = mesh.length[side[i] >> 1];
            for (int j = i + 2; j < i + size; j++) {
                int k = j < size ? j : j - size;
                if (Math.abs(leftOf(i, k)) < CLEARANCE * length
                        && (0.5 - Math.abs(footOn(i, k) - 0.5)) * length > 100 * CLEARANCE) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Whether the cell turns left at every corner, and only once round in all. */
    public static boolean isConvex(Mesh mesh, int c, double[] dx, double[] dy) {
        int h = mesh.first[c];
        int before = mesh.previous[h];
        double lastX = Mesh.direction(before) * dx[before >> 1];
        double lastY = Mesh.direction(before) * dy[before >> 1];
        int reversals = 0;
        boolean left = true;
        do {
            double sx = Mesh.direction(h) * dx[h >> 1];
            double sy = Mesh.direction(h) * dy[h >> 1];
            left &= lastX * sy - lastY * sx > 0;
            reversals += (int) ((Double.doubleToRawLongBits(sy) ^ Double.doubleToRawLongBits(lastY)) >>> 63);
            lastX = sx;
            lastY = sy;
            h = mesh.next[h];
        } while (h != mesh.first[c]);
        return left && reversals <= 2;
    }

    /** One coordinate of the area centroid; pass {@link #x} or {@link #y}. */
    public double centroid(double[] axis) {
        double moment = 0;
        double twiceArea = 0;
        for (int k = 0; k < size; k++) {
            double cross = x[k] * y[k + 1] - y[k] * x[k + 1];
            moment += (axis[k] + axis[k + 1]) * cross;
            twiceArea += cross;
        }
        return moment / (3 * twiceArea);
    }

    /** The second moments xx, xy and yy about the centroid, times 12. */
    public double[] secondMoments() {
        double centreX = centroid(x);
        double centreY = centroid(y);
        double[] moments = new double[3];
        for (int k = 0; k < size; k++) {
            double x0 = x[k] - centreX;
            double y0 = y[k] - centreY;
            double x1 = x[k + 1] - centreX;
            double y1 = y[k + 1] - centreY;
            double cross = x0 * y1 - y0 * x1;
            moments[0] += cross * (x0 * x0 + x0 * x1 + x1 * x1);
            moments[1] += cross * (x0 * y0 + (x0 * y1 + x1 * y0) / 2 + x1 * y1);
            moments[2] += cross * (y0 * y0 + y0 * y1 + y1 * y1);
        }
        return moments;
    }

    /** The polygon's own counterpart of Q. */
    public Nematic elongation() {
        double[] moments = secondMoments();
        return Nematic.ofMoments(moments[0], moments[1], moments[2]);
    }

    /** How fast one coordinate of the centroid changes while the vertices move at u; the axis is 0 for x. */
    public double centroidRate(Mesh mesh, double[] u, int axis) {
        double[] along = axis == 0 ? x : y;
        double twiceArea = 0;
        double twiceAreaRate = 0;
        double momentRate = 0;
        for (int k = 0; k < size; k++) {
            int a = 2 * mesh.origin[side[k]];
            int b = 2 * mesh.end(side[k]);
            double cross = x[k] * y[k + 1] - y[k] * x[k + 1];
            double crossRate = u[a] * y[k + 1] + x[k] * u[b + 1] - u[a + 1] * x[k + 1] - y[k] * u[b];
            twiceArea += cross;
            twiceAreaRate += crossRate;
            momentRate += (u[a + axis] + u[b + axis]) * cross + (along[k] + along[k + 1]) * crossRate;
        }
        return (momentRate / 3 - centroid(along) * twiceAreaRate) / twiceArea;
    }

    /** Where the foot of corner k lies on side i: 0 at its start, 1 at its end. */
    public double footOn(int i, int k) {
        double sx = x[i + 1] - x[i];
        double sy = y[i + 1] - y[i];
        return (sx * (x[k] - x[i]) + sy * (y[k] - y[i])) / (sx * sx + sy * sy);
    }

    /** The length of side i times the distance of corner k to the left of it. */
    public double leftOf(int i, int k) {
        return (x[i + 1] - x[i]) * (y[k] - y[i]) - (y[i + 1] - y[i]) * (x[k] - x[i]);
    }
}
