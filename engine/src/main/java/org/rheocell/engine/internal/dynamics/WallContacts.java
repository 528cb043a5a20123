package org.rheocell.engine.internal.dynamics;

import java.util.List;
import java.util.function.Consumer;
import org.rheocell.engine.Box;
import org.rheocell.engine.Wall;
import org.rheocell.engine.internal.mechanics.Flow;
import org.rheocell.engine.internal.mechanics.ForceBalance;
import org.rheocell.engine.internal.mesh.Mesh;
import org.rheocell.engine.internal.mesh.Walls;
import org.rheocell.engine.internal.solver.ContactConstraints;

/**
 * Keeps cells from crossing walls. A stiff link lands a free vertex on the wall that it would pass, and the move then binds it if
 * it lies on a rim. An obstacle also pushes on the sides that would cut deep into it, or it could pass between two vertices.
 */
final class WallContacts implements Constraint {
    /** Where a link leaves a vertex that cannot be bound. */
    private static final double MARGIN = 1e-3;

    /** The speed at which one that is too deep is pushed out. */
    private static final double RETREAT = 0.1;

    private static final double TOUCHING = 1e-3;

    /** Sides further from an obstacle than this are left to their ends' contacts. */
    private static final double NEAR = 2;

    /**
     * The point at s along a cell's side, and a wall.
     *
     * @param least the gap that it must keep
     * @param drifted the gap that the flow alone would leave
     */
    private record Point(int wall, int side, double s, double least, double gap, double drifted, double[] normal) {
        double wanted(double h) {
            return Math.min(least, gap + RETREAT * h);
        }
    }

    private final Mesh mesh;
    private final Move move;
    private final ContactConstraints links;

    WallContacts(Mesh mesh, Move move, ContactConstraints links) {
        this.mesh = mesh;
        this.move = move;
        this.links = links;
    }

    @Override
    public void prepare(ForceBalance balance, double h, double friction) {}

    /** The contacts that may be all that holds a tissue are engaged at once, or the first solve would find it flying. */
    @Override
    public void begin(Flow strain, double h) {
        points(strain, point -> {
            if (point.least != 0 && point.gap < point.least + TOUCHING) {
                link(point, h).engaged = true;
            }
        });
    }

    @Override
    public boolean guard(double[] u, double h) {
        int before = links.count();
        points(move.strain, point -> {
            int a = 2 * mesh.origin[point.side];
            int b = 2 * mesh.end(point.side);
            double approach = ((1 - point.s) * u[a] + point.s * u[b]) * point.normal[0]
                    + ((1 - point.s) * u[a + 1] + point.s * u[b + 1]) * point.normal[1];
            // The tangent decides, so that no step can jump an obstacle.
            if (h == 0
                    ? point.gap < point.least + TOUCHING && approach < 0
                    : point.drifted + h * approach < point.wanted(h)) {
                link(point, h);
            }
        });
        return links.count() > before;
    }

    private ContactConstraints.Link link(Point point, double h) {
        long key = Long.MIN_VALUE
                + ((long) (point.s == 1 ? mesh.end(point.side) : mesh.vertices + point.side) << 16)
                + point.wall;
        ContactConstraints.Link link = links.find(key);
        if (link == null) {
            link = ContactConstraints.Link.toWall(
                    point.wall,
                    mesh.cell[point.side],
                    mesh.origin[point.side],
                    mesh.end(point.side),
                    point.s,
                    point.normal,
                    point.gap);
            link.target = h == 0 ? 0 : (point.wanted(h) - point.drifted) / h;
            links.add(key, link);
        }
        return link;
    }

    /** Those that could cross a wall. */
    private void points(Flow strain, Consumer<Point> visitor) {
        Box map = strain.deformation();
        List<Wall> later = mesh.domain.mapped(map).walls();
        int[] sides = mesh.rimSides();
        for (int k = 0; k < later.size(); k++) {
            Wall wall = mesh.domain.walls().get(k);
            for (int rim : sides) {
                int side = rim ^ 1;
                if (mesh.wallOf(mesh.end(side)) < 0) {
                    visitor.accept(point(k, later.get(k), map, side, 1, 0));
                }
                double[] start = Walls.offset(mesh, wall, mesh.origin[side]);
                double length = mesh.length[side >> 1];
                if (wall.isObstacle() && wall.gap(start[0], start[1]) < length + NEAR) {
                    double foot = -(start[0] * mesh.sideX(side) + start[1] * mesh.sideY(side)) / (length * length);
                    if (foot > 0 && foot < 1) {
                        visitor.accept(point(k, later.get(k), map, side, foot, -Walls.depth(wall)));
                    }
                    // The side is a chord, so the cell's inner vertices can reach the obstacle too.
                    for (int inner = mesh.next[side]; inner != side; inner = mesh.next[inner]) {
                        if (!mesh.leavesRim(inner ^ 1)) {
                            visitor.accept(point(k, later.get(k), map, inner, 1, MARGIN));
                        }
                    }
                }
            }
        }
    }

    private Point point(int k, Wall later, Box map, int side, double s, double least) {
        Wall wall = mesh.domain.walls().get(k);
        int b = 2 * mesh.end(side);
        double[] now = mesh.domain.unwrapped(
                mesh.position[b] - (1 - s) * mesh.sideX(side) - wall.x(),
                mesh.position[b + 1] - (1 - s) * mesh.sideY(side) - wall.y());
        double x = now[0] + wall.x();
        double y = now[1] + wall.y();
        double drifted = mesh.domain.hasBox()
                ? later.gap(map.x(now[0], now[1]), map.y(now[0], now[1]))
                : later.gap(map.x(x, y) - later.x(), map.y(x, y) - later.y());
        return new Point(k, side, s, least, wall.gap(now[0], now[1]), drifted, wall.normal(now[0], now[1]));
    }
}
