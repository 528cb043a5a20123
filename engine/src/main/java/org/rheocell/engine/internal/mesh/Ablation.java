package org.rheocell.engine.internal.mesh;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.rheocell.engine.Cell;

/** Removes cells. Their place joins any hole or outside that they touch. */
public final class Ablation {
    private static final double LEAST_AREA = 1e-6;

    private Ablation() {}

    /** Throws an {@link InvalidTissueException} if what is left is not one sheet. */
    public static Renumbering of(Mesh old, IntPredicate removed) {
        int[] kept = survivors(old, removed);
        List<Cell> cells = MeshBuilder.cellsOf(old);
        Patch patch = Patch.of(
                old.domain.isPeriodic() ? old.domain.box() : null,
                old.position,
                Arrays.stream(kept).mapToObj(cells::get).toList());
        Mesh mesh = patch.mesh();
        mesh.domain = old.domain;
        int[] edges = new int[mesh.edges];
        for (int c = 0; c < mesh.cells; c++) {
            mesh.takeCell(c, old, kept[c]);
            int was = old.first[kept[c]];
            int h = mesh.first[c];
            do {
                // A side that is straightened goes on as the first of its parts.
                while (old.origin[was] != patch.vertices()[mesh.origin[h]]) {
                    was = old.next[was];
                }
                edges[h >> 1] = was >> 1;
                h = mesh.next[h];
            } while (h != mesh.first[c]);
        }
        mesh.traits.present = true;
        return new Renumbering(mesh, kept, edges, patch.vertices());
    }

    /** The cells that stay. One of which a straight side on the rim would leave nothing, or which it would cut through, goes too. */
    static int[] survivors(Mesh mesh, IntPredicate removed) {
        boolean[] stays = new boolean[mesh.faces];
        IntStream.range(0, mesh.cells).forEach(c -> stays[c] = !removed.test(c));
        Outline outline = new Outline();
        for (boolean changed = true; changed; ) {
            changed = false;
            for (int c = 0; c < mesh.cells; c++) {
                if (stays[c] && !isLeftWhole(mesh, c, stays, outline)) {
                    stays[c] = false;
                    changed = true;
                }
            }
        }
        return IntStream.range(0, mesh.cells).filter(c -> stays[c]).toArray();
    }

    /** Whether the corners that it shares with a cell that stays make a polygon. */
    private static boolean isLeftWhole(Mesh mesh, int c, boolean[] stays, Outline outline) {
        outline.load(mesh, c, mesh.dx, mesh.dy);
        int[] shared = IntStream.range(0, outline.size)
                .filter(k -> stays[mesh.cell[outline.side[k] ^ 1]] || stays[mesh.cell[mesh.turn(outline.side[k])]])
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
