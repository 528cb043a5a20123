package org.rheocell.engine.internal.mesh;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rheocell.engine.Box;
import org.rheocell.engine.Wall;

/** A mesh's vertices and its walls. A vertex on a rim is free, or bound to one wall, on which it then lies. */
public final class Walls {
    /** A vertex of a given tissue that is nearer to a wall than this lies on it. */
    public static final double TOUCHING = 1e-3;

    private static final double ROUNDING = 1e-12;

    private Walls() {}

    /** Of a vertex, from the wall's point or its nearest image. */
    public static double[] offset(Mesh mesh, Wall wall, int v) {
        return mesh.domain.unwrapped(mesh.position[2 * v] - wall.x(), mesh.position[2 * v + 1] - wall.y());
    }

    public static double gap(Mesh mesh, Wall wall, int v) {
        double[] at = offset(mesh, wall, v);
        return wall.gap(at[0], at[1]);
    }

    public static double[] normal(Mesh mesh, Wall wall, int v) {
        double[] at = offset(mesh, wall, v);
        return wall.normal(at[0], at[1]);
    }

    /** That which a bound vertex lies on. */
    public static Wall of(Mesh mesh, int v) {
        return mesh.domain.walls().get(mesh.wallOf(v));
    }

    /** Puts the bound vertices on their walls, and returns the farthest that one moved. Measure the mesh next. */
    public static double snap(Mesh mesh) {
        double farthest = 0;
        for (int v = 0; v < mesh.bound.length; v++) {
            farthest = mesh.bound[v] < 0 ? farthest : Math.max(farthest, snap(mesh, v));
        }
        return farthest;
    }

    private static double snap(Mesh mesh, int v) {
        double gap = gap(mesh, of(mesh, v), v);
        if (Math.abs(gap) <= ROUNDING) {
            return 0;
        }
        double[] normal = normal(mesh, of(mesh, v), v);
        mesh.position[2 * v] -= gap * normal[0];
        mesh.position[2 * v + 1] -= gap * normal[1];
        return Math.abs(gap);
    }

    /** Whether a vertex lies on the tissue's side of every wall. */
    static boolean isClear(Mesh mesh, int v) {
        for (Wall wall : mesh.domain.walls()) {
            if (gap(mesh, wall, v) < 0) {
                return false;
            }
        }
        return true;
    }

    /** Binds the free vertices of rims whose gap is below the one given, and then snaps. */
    public static double capture(Mesh mesh, double gap) {
        if (!mesh.domain.hasWalls()) {
            return 0;
        }
        List<Wall> walls = mesh.domain.walls();
        for (int h : mesh.rimSides()) {
            for (int k = 0, v = mesh.origin[h]; k < walls.size() && mesh.bound[v] < 0; k++) {
                mesh.bound[v] = gap(mesh, walls.get(k), v) < gap ? k : -1;
            }
        }
        return snap(mesh);
    }

    /** Gives a mesh these walls in the place of its own, and binds what touches them. */
    public static void set(Mesh mesh, List<Wall> given) {
        List<Wall> walls = given.stream()
                .sorted(Comparator.comparing(wall -> wall.curvature() == 0 ? 0 : wall.isObstacle() ? 2 : 1))
                .toList();
        requireShapes(mesh.domain, walls);
        mesh.setWalls(walls);
        Arrays.fill(mesh.bound, -1);
        for (Wall wall : walls) {
            for (int v = 0; v < mesh.vertices; v++) {
                // An inner vertex may lie beyond an obstacle's chord.
                if (gap(mesh, wall, v) < (wall.isObstacle() ? -2 * depth(wall) : 0) - TOUCHING) {
                    throw MeshBuilder.invalid(
                            "vertex %d lies beyond the wall at (%.4g, %.4g); move it onto the wall, or check the wall's normal",
                            v, wall.x(), wall.y());
                }
            }
        }
        capture(mesh, TOUCHING);
        mesh.measure();
    }

    private static void requireShapes(Domain domain, List<Wall> walls) {
        List<double[]> normals = walls.stream()
                .filter(wall -> wall.curvature() == 0)
                .map(wall -> wall.normal(0, 0))
                .toList();
        long confinements = walls.stream().filter(wall -> wall.curvature() > 0).count();
        if ((!normals.isEmpty() || domain.periods() == 1)
                && (normals.size() != 2
                        || domain.hasBox()
                        || normals.get(0)[0] != -normals.get(1)[0]
                        || normals.get(0)[1] != -normals.get(1)[1]
                        || (domain.isPeriodic() && normals.get(0)[0] != 0))) {
            throw MeshBuilder.invalid(
                    "give two straight walls that face each other, and no box. A tissue with a period needs them, along x");
        }
        if (confinements > (normals.isEmpty() && !domain.isPeriodic() ? 1 : 0)) {
            throw MeshBuilder.invalid(
                    "only an explant can be confined, and by one circle; remove the others, the box or the straight walls");
        }
    }

    /** How far a cell's straight side may cut into an obstacle. */
    public static double depth(Wall obstacle) {
        return Math.min(0.25, -0.5 / obstacle.curvature());
    }

    /** The deepest that a side cuts into an obstacle, as a multiple of its {@link #depth}. */
    public static double deepestCut(Mesh mesh) {
        double deepest = 0;
        for (Wall wall : mesh.domain.walls()) {
            for (int h : wall.isObstacle() ? mesh.rimSides() : new int[0]) {
                double[] start = offset(mesh, wall, mesh.origin[h]);
                double foot = Math.max(
                        0,
                        Math.min(
                                1,
                                -(start[0] * mesh.sideX(h) + start[1] * mesh.sideY(h))
                                        / (mesh.length[h >> 1] * mesh.length[h >> 1])));
                deepest = Math.max(
                        deepest,
                        -wall.gap(start[0] + foot * mesh.sideX(h), start[1] + foot * mesh.sideY(h)) / depth(wall));
            }
        }
        return deepest;
    }

    /** Adds plates that touch an explant from below and above. */
    public static void addPlates(Mesh mesh) {
        DoubleSummaryStatistics heights = span(mesh, 1);
        double x = mesh.domain.centreX();
        set(
                mesh,
                Stream.<Wall>concat(
                                Stream.of(
                                        new Wall.Line(x, heights.getMin(), 0, 1),
                                        new Wall.Line(x, heights.getMax(), 0, -1)),
                                mesh.domain.walls().stream())
                        .toList());
    }

    private static DoubleSummaryStatistics span(Mesh mesh, int axis) {
        return IntStream.range(0, mesh.vertices)
                .mapToDouble(v -> mesh.position[2 * v + axis])
                .summaryStatistics();
    }

    /** The domain about the middle of two straight walls. A strip's width is its mean one, and an explant's its largest. */
    static Domain framed(Mesh mesh) {
        Domain domain = mesh.domain;
        Wall one = domain.walls().get(0);
        Wall other = domain.walls().get(1);
        double gap = one.gap(other.x() - one.x(), other.y() - one.y());
        Box box = one.normal(0, 0)[0] != 0
                ? Box.rectangle(gap, (mesh.cellsArea() + mesh.holesArea() + obstaclesArea(mesh)) / gap)
                : Box.rectangle(
                        domain.isPeriodic()
                                ? domain.box().ax()
                                : span(mesh, 0).getMax() - span(mesh, 0).getMin(),
                        gap);
        return domain.framed(domain.periods(), box).centredOn((one.x() + other.x()) / 2, (one.y() + other.y()) / 2);
    }

    /** Moves the tissue and its walls, so that its centre is the point that flows leave at rest. */
    public static void centre(Mesh mesh) {
        double[] centre = {mesh.domain.centreX(), mesh.domain.centreY()};
        Arrays.setAll(mesh.position, k -> mesh.position[k] - centre[k & 1]);
        mesh.domain = mesh.domain
                .centredOn(0, 0)
                .withWalls(mesh.domain.walls().stream()
                        .map(wall -> wall.at(wall.x() - centre[0], wall.y() - centre[1], 1))
                        .toList());
        mesh.measure();
    }

    static double obstaclesArea(Mesh mesh) {
        return mesh.domain.walls().stream()
                .filter(Wall::isObstacle)
                .mapToDouble(Walls::area)
                .sum();
    }

    private static double area(Wall circle) {
        return Math.PI / (circle.curvature() * circle.curvature());
    }

    /** A hole's area beside the obstacles in it. An island's is negative. */
    static double openArea(Mesh mesh, int face) {
        if (!mesh.domain.hasWalls() || mesh.winding(face) <= 0) {
            return mesh.area[face];
        }
        return Math.max(
                0,
                mesh.area[face]
                        - mesh.domain.walls().stream()
                                .filter(wall ->
                                        wall.isObstacle() && new Outline().contains(mesh, face, wall.x(), wall.y()))
                                .mapToDouble(Walls::area)
                                .sum());
    }
}
