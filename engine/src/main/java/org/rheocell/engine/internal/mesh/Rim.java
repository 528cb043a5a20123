package org.rheocell.engine.internal.mesh;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * One loop of sides that have no cell beyond them.
 *
 * @param winding 1 round a hole, −1 round a piece of tissue, and 0 if it runs right round the box
 * @param outer whether it faces the open outside, and not a hole
 */
record Rim(int winding, boolean outer) {
    /** For each face that is no cell, from the mesh as it was measured. */
    static Rim[] of(Mesh mesh) {
        int[] winding = IntStream.range(mesh.cells, mesh.faces)
                .map(face -> winding(mesh, face))
                .toArray();
        Rim[] rims = new Rim[winding.length];
        Arrays.setAll(
                rims,
                k -> new Rim(
                        winding[k],
                        !mesh.domain.hasBox()
                                && winding[k] <= 0
                                && (winding[k] == 0
                                        || IntStream.range(0, winding.length)
                                                .noneMatch(hole -> winding[hole] > 0
                                                        && surrounds(mesh, mesh.cells + hole, mesh.cells + k)))));
        return rims;
    }

    private static int winding(Mesh mesh, int face) {
        int i = 0;
        int j = 0;
        for (int h : mesh.sidesOf(face)) {
            i += Mesh.sign(h) * mesh.image[h & ~1];
            j += Mesh.sign(h) * mesh.image[h | 1];
        }
        return i != 0 || j != 0 ? 0 : mesh.area[face] < 0 ? -1 : 1;
    }

    /** Whether one closed rim has a corner of another inside it. */
    static boolean surrounds(Mesh mesh, int face, int other) {
        int v = mesh.origin[mesh.first[other]];
        return new Outline().contains(mesh, face, mesh.position[2 * v], mesh.position[2 * v + 1]);
    }
}
