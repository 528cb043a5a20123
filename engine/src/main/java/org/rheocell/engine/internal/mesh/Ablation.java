package org.rheocell.engine.internal.mesh;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Removes cells. Their place joins any hole or outside that they touch. */
public final class Ablation {
    private static final double LEAST_AREA = 1e-6;

    private Ablation() {}

    /** Throws an {@link InvalidTissueException} if nothing is left. */
    public static Renumbering of(Mesh old, IntPredicate removed) {
        Renumbering change = new Polygons(old).joined(survivors(old, removed, -1));
        change.mesh().traits.present = true;
        return change;
    }

    /** The cells that stay. One of which a straight side on the rim would leave nothing, or which it would cut through, goes too.
     *
     * @param parted an edge whose cells are neighbours no more, or −1
     */
    static int[] survivors(Mesh mesh, IntPredicate removed, int parted) {
        boolean[] stays = new boolean[mesh.faces];
        IntStream.range(0, mesh.cells).forEach(c -> stays[c] = !removed.test(c));
        Outline outline = new Outline();
        for (boolean changed = true; changed; ) {
            changed = false;
            for (int c = 0; c < mesh.cells; c++) {
                if (stays[c] && !isLeftWhole(mesh, c, h -> h >> 1 != parted && stays[mesh.cell[h]], outline)) {
                    stays[c] = false;
                    changed = true;
                }
            }
        }
        return IntStream.range(0, mesh.cells).filter(c -> stays[c]).toArray();
    }

    /** Whether the corners that it shares with a cell that stays make a polygon. */
    private static boolean isLeftWhole(Mesh mesh, int c, IntPredicate isNeighbour, Outline outline) {
        outline.load(mesh, c, mesh.dx, mesh.dy);
        int[] shared = IntStream.range(0, outline.size)
                .filter(k -> isNeighbour.test(outline.side[k] ^ 1) || isNeighbour.test(mesh.turn(outline.side[k])))
                .toArray();
        double twice = 0;
        for (int k = 0; k < shared.length; k++) {
            int next = shared[(k + 1) % shared.length];
            twice += outline.x[shared[k]] * outline.y[next] - outline.y[shared[k]] * outline.x[next];
        }
        outline.keep(shared);
        return twice / 2 >= LEAST_AREA && !outline.crossesItself();
    }
}
