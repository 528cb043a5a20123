package org.rheocell.engine.internal.mesh;

import org.rheocell.engine.Box;

/**
 * The space that a tissue lies in: a periodic box, or the open plane.
 *
 * @param box the lattice that the edges' images count in; all zero in the plane
 * @param upright the same lattice as people are shown it, with a along x if the lattice has such a vector
 * @param centreX with centreY, the point that positions count from, for people and forces. It moves with the box's flow.
 */
public record Domain(Box box, Box upright, double centreX, double centreY) {
    private static final Box NO_BOX = new Box(0, 0, 0, 0);

    public static final Domain PLANE = new Domain(NO_BOX, NO_BOX, 0, 0);

    /** Centred on the middle of the box. */
    public static Domain of(Box box) {
        return new Domain(box, Lattice.upright(box), box.x(0.5, 0.5), box.y(0.5, 0.5));
    }

    public boolean isPeriodic() {
        return box.area() != 0;
    }

    public Domain centredOn(double x, double y) {
        return new Domain(box, upright, x, y);
    }

    /** With another basis of the same lattice. */
    Domain rebased(Box basis) {
        return new Domain(basis, Lattice.upright(basis), centreX, centreY);
    }

    /** Under a linear map, which is given by the images of the unit vectors. */
    Domain mapped(Box map) {
        return (isPeriodic() ? rebased(Lattice.mapped(box, map)) : this)
                .centredOn(map.x(centreX, centreY), map.y(centreX, centreY));
    }

    /** The image of a vector that lies in the upright box about 0. */
    public double[] centred(double x, double y) {
        return isPeriodic()
                ? less(
                        upright,
                        Math.floor(Lattice.alongA(upright, x, y) + 0.5),
                        Math.floor(Lattice.alongB(upright, x, y) + 0.5),
                        x,
                        y)
                : new double[] {x, y};
    }

    /** A displacement of far less than a box, without the lattice vector that crossing a side has added to it. */
    public double[] unwrapped(double x, double y) {
        return isPeriodic()
                ? less(box, Math.rint(Lattice.alongA(box, x, y)), Math.rint(Lattice.alongB(box, x, y)), x, y)
                : new double[] {x, y};
    }

    private static double[] less(Box basis, double i, double j, double x, double y) {
        return new double[] {x - basis.x(i, j), y - basis.y(i, j)};
    }
}
