package org.rheocell.engine.internal.mechanics;

import org.rheocell.engine.Box;
import org.rheocell.engine.internal.state.Archive;

/** A homogeneous velocity gradient [[xx, xy], [0, yy]], or the strain that it makes in some time. It shears or stretches, never both. */
public record Flow(double xx, double xy, double yy) {
    public static final Flow NONE = new Flow(0, 0, 0);
    public static final Flow PURE = new Flow(1, 0, -1);
    public static final Flow SIMPLE = new Flow(0, 2, 0);
    public static final Flow DILATION = new Flow(1, 0, 1);
    public static final Flow ALONG_X = new Flow(1, 0, 0);
    public static final Flow ALONG_Y = new Flow(0, 0, 1);

    public Flow times(double factor) {
        return new Flow(factor * xx, factor * xy, factor * yy);
    }

    public Flow plus(Flow other) {
        return new Flow(xx + other.xx, xy + other.xy, yy + other.yy);
    }

    public Flow kept(Archive archive, String name) {
        double[] entries = archive.keep(name, new double[] {xx, xy, yy});
        return new Flow(entries[0], entries[1], entries[2]);
    }

    /** The images of the unit vectors under this strain. */
    public Box deformation() {
        return new Box(StrictMath.exp(xx), 0, xy, StrictMath.exp(yy));
    }

    /** The relative rate of change of every area. */
    public double trace() {
        return xx + yy;
    }

    /** D : D, with D the symmetric part. The stress that belongs to a flow is σ : D over this. */
    public double squaredNorm() {
        return xx * xx + xy * xy / 2 + yy * yy;
    }

    /** The largest entry of D. */
    public double size() {
        return Math.max(Math.abs(xy) / 2, Math.max(Math.abs(xx), Math.abs(yy)));
    }

    /** Half of D : a symmetric, traceless tensor, which for a unit shear is that tensor's component along it. */
    public double component(double tensorXx, double tensorXy) {
        return (xx - yy) / 2 * tensorXx + xy / 2 * tensorXy;
    }

    /** The relative rate at which it lengthens a line along the unit vector (x, y). */
    public double stretching(double x, double y) {
        return (xx * x + xy * y) * x + yy * y * y;
    }
}
