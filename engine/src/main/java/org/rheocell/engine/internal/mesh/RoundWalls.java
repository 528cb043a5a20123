package org.rheocell.engine.internal.mesh;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rheocell.engine.Box;
import org.rheocell.engine.Wall;

/** Makes room for obstacles, and puts an explant into a confinement. The vertices that belong on a wall are bound to it, but do not lie on it yet. */
public final class RoundWalls {
    /** No cell whose centroid is further outside an obstacle than this makes way for it. */
    private static final double REACH = 0.7;

    private RoundWalls() {}

    /**
     * Without the nearest cells, as many as would cover it. An obstacle beside the tissue takes none.
     *
     * @param extra so many more go
     */
    public static Patch withObstacle(Mesh old, Wall.Circle obstacle, int extra) {
        Placement at = new Placement(old);
        double[] gaps = IntStream.range(0, old.cells)
                .mapToDouble(c -> {
                    double[] offset = old.domain.unwrapped(
                            at.cellX(c) + old.domain.centreX() - obstacle.x(),
                            at.cellY(c) + old.domain.centreY() - obstacle.y());
                    return obstacle.gap(offset[0], offset[1]);
                })
                .toArray();
        long covered = (long) Math.rint(Math.PI * obstacle.radius() * obstacle.radius() * old.cells / old.cellsArea());
        Set<Integer> gone = IntStream.range(0, old.cells)
                .filter(c -> gaps[c] < REACH)
                .boxed()
                .sorted(Comparator.comparingDouble(c -> gaps[c]))
                .limit(Math.max(1, covered) + extra)
                .collect(Collectors.toSet());
        Renumbering change = Ablation.of(old, gone::contains);
        Mesh mesh = change.mesh();
        mesh.setWalls(
                Stream.concat(old.domain.walls().stream(), Stream.of(obstacle)).toList());
        BitSet wasOnRim = new BitSet();
        Arrays.stream(old.rimSides()).forEach(h -> wasOnRim.set(old.origin[h]));
        for (int h : mesh.rimSides()) {
            int v = mesh.origin[h];
            if (mesh.wallOf(v) < 0 && (!wasOnRim.get(change.vertices()[v]) || Walls.gap(mesh, obstacle, v) < 0)) {
                mesh.bind(v, old.domain.walls().size());
            }
        }
        return new Patch(mesh, change.vertices(), Renumbering.carry(old.area, change.cells(), 1));
    }

    /** An explant that reaches the circle is scaled to fill it. A smaller one stays as it is. */
    public static Patch confined(Mesh old, double radius) {
        Mesh mesh = old.copy();
        Walls.centre(mesh);
        Wall circle = new Wall.Circle(0, 0, radius, true);
        boolean reaches = IntStream.range(0, mesh.vertices).anyMatch(v -> Walls.gap(mesh, circle, v) < 0);
        mesh.setWalls(List.of(circle));
        if (reaches) {
            int[] outer = Arrays.stream(mesh.rimSides())
                    .filter(h -> mesh.isOutside(mesh.cell[h]))
                    .toArray();
            double inscribed = outer.length * radius * radius * StrictMath.sin(2 * Math.PI / outer.length) / 2;
            double scale = Math.sqrt(inscribed / (mesh.cellsArea() + mesh.holesArea()));
            mesh.transform(Box.rectangle(scale, scale));
            mesh.measure();
            Arrays.stream(outer).forEach(h -> mesh.bind(mesh.origin[h], 0));
        }
        return new Patch(mesh, Renumbering.upTo(mesh.vertices), Arrays.copyOf(mesh.area, mesh.cells));
    }
}
