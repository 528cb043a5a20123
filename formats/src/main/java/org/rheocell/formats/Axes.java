package org.rheocell.formats;

import org.rheocell.engine.Nematic;

/** Takes shapes and shears into axes that are turned against x. */
public final class Axes {
    private Axes() {}

    /** The components in the axes whose first lies so many degrees anticlockwise of x. */
    public static Nematic turned(Nematic tensor, double degrees) {
        Nematic axis =
                new Nematic(StrictMath.cos(Math.toRadians(2 * degrees)), StrictMath.sin(Math.toRadians(2 * degrees)));
        return degrees == 0 ? tensor : new Nematic(tensor.dot(axis), tensor.across(axis));
    }

    /** Of its two principal axes, the one that is nearer to x: from −45° to 45°. */
    public static double nearestToX(Nematic tensor) {
        return Math.toDegrees(StrictMath.atan(tensor.xy() / tensor.xx())) / 2;
    }
}
