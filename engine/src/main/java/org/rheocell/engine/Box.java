package org.rheocell.engine;

/** The periodic box, as two lattice vectors a and b, with b anticlockwise of a. */
public record Box(double ax, double ay, double bx, double by) {

    public static Box rectangle(double width, double height) {
        return new Box(width, 0, 0, height);
    }

    /** The rectangle of the given area with sides √area·e<sup>s</sup> and √area·e<sup>−s</sup>. */
    public static Box strained(double area, double s) {
        return rectangle(Math.sqrt(area) * StrictMath.exp(s), Math.sqrt(area) * StrictMath.exp(-s));
    }

    public double area() {
        return ax * by - ay * bx;
    }

    /** The x component of i·a + j·b. */
    public double x(double i, double j) {
        return i * ax + j * bx;
    }

    /** The y component of i·a + j·b. */
    public double y(double i, double j) {
        return i * ay + j * by;
    }
}
