package org.rheocell.engine.internal.dynamics;

import org.rheocell.engine.internal.mesh.Mesh;

/**
 * Extra damping round the cells that a step of the minimiser left invalid. A large tissue always has some such cell,
 * and damping all of it for their sake would stall it.
 */
final class LocalDamping {
    private static final double RISE = 5;
    private static final double NEIGHBOURS_SHARE = 0.4;
    private static final double FADING = 0.7;

    /** What each cell adds to the tissue's damping, as a multiple of it. */
    final double[] extra;

    private final Mesh mesh;

    LocalDamping(Mesh mesh) {
        this.mesh = mesh;
        extra = new double[mesh.faces];
    }

    void strengthen(int c) {
        extra[c] = RISE * (1 + extra[c]);
        int h = mesh.first[c];
        do {
            extra[mesh.cell[h ^ 1]] = Math.max(extra[mesh.cell[h ^ 1]], NEIGHBOURS_SHARE * extra[c]);
            h = mesh.next[h];
        } while (h != mesh.first[c]);
    }

    void fade() {
        for (int c = 0; c < extra.length; c++) {
            extra[c] = extra[c] < 0.01 ? 0 : FADING * extra[c];
        }
    }
}
