package org.rheocell.engine.internal.mesh;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.rheocell.engine.Box;
import org.rheocell.engine.Wall;
import org.rheocell.engine.internal.state.Archive;

/**
 * The space that a tissue lies in: a periodic box, a band that repeats along x, or the open plane, and the walls in it.
 *
 * @param periods along how many of the box's vectors it repeats
 * @param box the lattice that the edges' images count in. Between straight walls it is the rectangle of their gap and the
 *     tissue's first width. In the open plane it is all zero.
 * @param upright the same lattice as people are shown it, with a along x if the lattice has such a vector
 * @param centreX with centreY, the point that positions count from, for people and forces. It moves with the box's flow.
 */
public record Domain(int periods, Box box, Box upright, double centreX, double centreY, List<Wall> walls) {
    private static final Box NO_BOX = new Box(0, 0, 0, 0);
    public static final Domain PLANE = new Domain(0, NO_BOX, NO_BOX, 0, 0, List.of());

    /** Centred on the middle of the box. */
    public static Domain of(Box box) {
        return new Domain(2, box, Lattice.upright(box), box.x(0.5, 0.5), box.y(0.5, 0.5), List.of());
    }

    public static Domain band(double period) {
        return PLANE.framed(1, Box.rectangle(period, 1));
    }

    /** Whether it repeats along x at least. */
    public boolean isPeriodic() {
        return periods > 0;
    }

    /** Whether it repeats both ways. Only then do the substrate and the obstacles move with the flow. */
    public boolean hasBox() {
        return periods == 2;
    }

    public boolean hasWalls() {
        return !walls.isEmpty();
    }

    /** Straight walls come as a pair, and first. */
    public boolean hasLines() {
        return hasWalls() && walls.get(0).curvature() == 0;
    }

    public Domain centredOn(double x, double y) {
        return new Domain(periods, box, upright, x, y, walls);
    }

    public Domain withWalls(List<Wall> others) {
        return new Domain(periods, box, upright, centreX, centreY, List.copyOf(others));
    }

    /** With another box, or another basis of the same lattice. */
    Domain framed(int directions, Box basis) {
        return new Domain(directions, basis, directions == 2 ? Lattice.upright(basis) : basis, centreX, centreY, walls);
    }

    /** Under a linear map, which is given by the images of the unit vectors. Round walls keep their size. */
    public Domain mapped(Box map) {
        Domain moved = framed(
                        periods,
                        hasBox() ? Lattice.mapped(box, map) : Box.rectangle(box.ax() * map.ax(), box.by() * map.by()))
                .centredOn(map.x(centreX, centreY), map.y(centreX, centreY));
        return hasWalls()
                ? moved.withWalls(
                        walls.stream().map(wall -> moved.carried(wall, map)).toList())
                : moved;
    }

    private Wall carried(Wall wall, Box map) {
        double[] to = {map.x(wall.x(), wall.y()), map.y(wall.x(), wall.y())};
        to = hasBox() ? unwrapped(to[0], to[1]) : to;
        return hasBox() || wall.curvature() == 0 ? wall.at(to[0], to[1], 1) : wall;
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

    private double[] less(Box basis, double i, double j, double x, double y) {
        return new double[] {x - basis.x(i, hasBox() ? j : 0), y - basis.y(i, hasBox() ? j : 0)};
    }

    void store(Archive archive) {
        archive.keep("box", new double[] {box.ax(), box.ay(), box.bx(), box.by()});
        if (hasWalls() || periods == 1) {
            archive.keep("periods", periods);
            archive.keep(
                    "walls", walls.stream().flatMapToDouble(Domain::numbers).toArray());
        }
    }

    /** The point, the normal, and the radius, which is negative for an obstacle. */
    private static DoubleStream numbers(Wall wall) {
        return wall instanceof Wall.Circle circle
                ? DoubleStream.of(wall.x(), wall.y(), 0, 0, circle.inside() ? circle.radius() : -circle.radius())
                : DoubleStream.of(wall.x(), wall.y(), wall.normal(0, 0)[0], wall.normal(0, 0)[1], 0);
    }

    static Domain restore(Archive archive) {
        double[] sides = archive.keep("box", new double[4]);
        Box box = new Box(sides[0], sides[1], sides[2], sides[3]);
        int periods = archive.keep("periods", box.area() == 0 ? 0 : 2);
        double[] all = archive.keep("walls", new double[0]);
        return (periods == 2 ? of(box) : PLANE.framed(periods, box))
                .withWalls(IntStream.iterate(0, k -> k < all.length, k -> k + 5)
                        .<Wall>mapToObj(k -> all[k + 4] == 0
                                ? new Wall.Line(all[k], all[k + 1], all[k + 2], all[k + 3])
                                : new Wall.Circle(all[k], all[k + 1], Math.abs(all[k + 4]), all[k + 4] > 0))
                        .toList());
    }
}
