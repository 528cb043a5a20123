package org.rheocell.engine.internal.mesh;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Shrinks a triangular cell or hole to a vertex. All else keeps its order. */
public final class T2Transition {
    /** Below this area a triangle vanishes, if it is a hole or a dying cell. */
    public static final double VANISHING = 0.02;

    private static final int FEWEST_CELLS = 4;

    /** The vertex's place, in thirds of the two sides at the first corner: the centre, or a corner where that would make a neighbour cross itself. */
    private static final int[][] PLACEMENTS = {{1, 1}, {0, 0}, {3, 0}, {0, 3}};

    private T2Transition() {}

    /** Empty if a neighbour would be left with two sides, or invalid. */
    public static Optional<Renumbering> of(Mesh old, int c) {
        return Arrays.stream(PLACEMENTS)
                .flatMap(placement -> at(old, c, placement).stream())
                .findFirst();
    }

    /** Closes the triangular holes that are about to vanish. */
    public static Renumbering closeHoles(Renumbering start) {
        Renumbering now = start;
        for (int face = start.mesh().faces - 1; face >= start.mesh().cells; face--) {
            Optional<Renumbering> change = isClosing(now.mesh(), face) ? of(now.mesh(), face) : Optional.empty();
            now = change.isPresent() ? now.then(change.get()) : now;
        }
        return now;
    }

    public static boolean anyHoleCloses(Mesh mesh) {
        for (int face = mesh.cells; face < mesh.faces; face++) {
            if (isClosing(mesh, face)) {
                return true;
            }
        }
        return false;
    }

    private static boolean isClosing(Mesh mesh, int face) {
        return !mesh.isCell(face) && mesh.winding(face) > 0 && mesh.area[face] < VANISHING && mesh.sides(face) == 3;
    }

    private static Optional<Renumbering> at(Mesh old, int c, int[] thirds) {
        int first = old.first[c];
        int[] sides = {first, old.next[first], old.previous[first]};
        if ((old.isCell(c) && old.cells <= FEWEST_CELLS)
                || Arrays.stream(sides).anyMatch(h -> old.sides(old.cell[h ^ 1]) < 4)) {
            return Optional.empty();
        }
        Mesh work = old.copy();
        for (int k = 0; k < 2; k++) {
            int h = sides[k];
            work.shiftVertex(h ^ 1, Mesh.sign(h) * work.image[h & ~1], Mesh.sign(h) * work.image[h | 1]);
        }
        int kept = old.origin[first];
        work.position[2 * kept] += (thirds[0] * old.sideX(first) - thirds[1] * old.sideX(sides[2])) / 3;
        work.position[2 * kept + 1] += (thirds[0] * old.sideY(first) - thirds[1] * old.sideY(sides[2])) / 3;
        for (int h : sides) {
            int spoke = work.next[h ^ 1];
            work.origin[spoke] = kept;
            work.link(work.previous[h ^ 1], spoke);
            work.first[work.cell[spoke]] = spoke;
        }
        int[] cells = without(old.cells, c);
        Renumbering result = new Renumbering(
                new Mesh(cells.length, old.faces - 1, old.vertices - 2, old.domain),
                cells,
                without(old.edges, sides[0] >> 1, sides[1] >> 1, sides[2] >> 1),
                without(old.vertices, old.origin[sides[1]], old.origin[sides[2]]));
        result.mesh().takeRims(old, c);
        for (int h : sides) {
            if (old.wallOf(old.origin[h]) >= 0) {
                work.bind(kept, old.wallOf(old.origin[h]));
            }
        }
        fill(result, without(old.faces, c), work);
        Outline outline = new Outline();
        boolean valid = Arrays.stream(sides)
                .map(h -> old.cell[h ^ 1])
                .allMatch(cell -> outline.isValid(result.mesh(), cell > c ? cell - 1 : cell));
        return valid ? Optional.of(result) : Optional.empty();
    }

    private static int[] without(int count, int... gone) {
        Arrays.sort(gone);
        return IntStream.range(0, count)
                .filter(k -> Arrays.binarySearch(gone, k) < 0)
                .toArray();
    }

    private static int[] inverse(int[] from, int count) {
        int[] to = new int[count];
        for (int k = 0; k < from.length; k++) {
            to[from[k]] = k;
        }
        return to;
    }

    private static void fill(Renumbering result, int[] faces, Mesh work) {
        Mesh mesh = result.mesh();
        int[] cell = inverse(faces, work.faces);
        int[] edge = inverse(result.edges(), work.edges);
        int[] vertex = inverse(result.vertices(), work.vertices);
        IntUnaryOperator halfEdge = h -> 2 * edge[h >> 1] + (h & 1);
        System.arraycopy(
                Renumbering.carry(work.position, result.vertices(), 2), 0, mesh.position, 0, mesh.position.length);
        for (int h = 0; h < 2 * mesh.edges; h++) {
            int from = 2 * result.edges()[h >> 1] + (h & 1);
            mesh.origin[h] = vertex[work.origin[from]];
            mesh.cell[h] = cell[work.cell[from]];
            mesh.image[h] = work.image[from];
            mesh.link(h, halfEdge.applyAsInt(work.next[from]));
        }
        Arrays.setAll(mesh.first, face -> halfEdge.applyAsInt(work.first[faces[face]]));
        for (int c = 0; c < mesh.cells; c++) {
            mesh.takeCell(c, work, result.cells()[c]);
        }
        result.carryBonds(work);
        mesh.measure();
    }
}
