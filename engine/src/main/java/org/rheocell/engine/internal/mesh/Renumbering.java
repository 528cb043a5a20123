package org.rheocell.engine.internal.mesh;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A mesh after a change of topology other than a T1, and for each of its parts the number that it comes from.
 *
 * @param edges −1 for one between daughters
 */
public record Renumbering(Mesh mesh, int[] cells, int[] edges, int[] vertices) {
    public static Renumbering none(Mesh mesh) {
        return new Renumbering(mesh, upTo(mesh.cells), upTo(mesh.edges), upTo(mesh.vertices));
    }

    static int[] upTo(int count) {
        return IntStream.range(0, count).toArray();
    }

    public Renumbering then(Renumbering later) {
        return new Renumbering(
                later.mesh,
                through(cells, later.cells),
                through(edges, later.edges),
                through(vertices, later.vertices));
    }

    private static int[] through(int[] earlier, int[] later) {
        return Arrays.stream(later).map(from -> from < 0 ? from : earlier[from]).toArray();
    }

    /** Binds the vertices that are still on a rim as those that they come from were. Measure the mesh next. */
    void carryBonds(Mesh old) {
        if (old.domain.hasWalls()) {
            for (int h : mesh.rimSides()) {
                mesh.bind(mesh.origin[h], old.wallOf(vertices[mesh.origin[h]]));
            }
            Walls.capture(mesh, 0);
        }
    }

    /** Carries values over to the new parts, {@code width} for each. */
    public static double[] carry(double[] values, int[] from, int width) {
        double[] carried = new double[width * from.length];
        Arrays.setAll(carried, k -> from[k / width] < 0 ? 0 : values[width * from[k / width] + k % width]);
        return carried;
    }
}
