package org.rheocell.report;

import org.jspecify.annotations.Nullable;
import org.rheocell.engine.Box;
import org.rheocell.engine.Snapshot;
import org.rheocell.engine.Wall;

/** All that pictures need to know of the periodic box. */
final class Periodicity {
    /** Null for an explant. */
    private final @Nullable Box box;

    /** A channel's file counts from its middle. */
    private final boolean channel;

    Periodicity(Snapshot snapshot) {
        box = snapshot.box().orElse(null);
        channel = snapshot.walls().stream().anyMatch(Wall.Line.class::isInstance);
    }

    /**
     * What to add to a position to count it from the box's corner, as a tissue file does. That is half of a + b, but for
     * every other remap of simple shear, which leaves the middle half a period away.
     *
     * @param origin where the snapshot's (0, 0), or an image of it, lies in the tissue file
     */
    double[] toCorner(double[] origin, double x, double y) {
        if (box == null || channel) {
            return origin;
        }
        double i = Math.floor(alongA(box, x + origin[0], y + origin[1])) - Math.floor(alongA(box, x, y) + 0.5);
        double j = Math.floor(alongB(box, x + origin[0], y + origin[1])) - Math.floor(alongB(box, x, y) + 0.5);
        return new double[] {origin[0] - box.x(i, j), origin[1] - box.y(i, j)};
    }

    private static double alongA(Box box, double x, double y) {
        return (x * box.by() - y * box.bx()) / box.area();
    }

    private static double alongB(Box box, double x, double y) {
        return (y * box.ax() - x * box.ay()) / box.area();
    }

    /** The square of the distance between two points, which is 0 if they are images of each other. */
    double squaredDistance(double dx, double dy) {
        if (box == null) {
            return dx * dx + dy * dy;
        }
        double i = Math.rint(alongA(box, dx, dy));
        double j = Math.rint(alongB(box, dx, dy));
        double x = dx - box.x(i, j);
        double y = dy - box.y(i, j);
        return x * x + y * y;
    }
}
