package org.rheocell.engine.internal.measure;

import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.rheocell.engine.Column;
import org.rheocell.engine.internal.mesh.Mesh;
import org.rheocell.engine.internal.state.Archive;

/** Counts the pairs of neighbours that the sample before did not have. */
final class NewContacts implements Measurement {

    /** The ids of each edge's cells at the last sample, the smaller first, and −1 beyond a rim; empty before the first sample. */
    private int[] earlier = {};

    private boolean unknown;

    @Override
    public List<Output> outputs() {
        return List.of(Output.of(
                "new_contacts",
                Column.Role.AVERAGED,
                now -> unknown ? Double.NaN : earlier.length == 0 ? 0 : countNew(pairs(now.mesh))));
    }

    @Override
    public void afterSample(InstantaneousState now) {
        earlier = pairs(now.mesh);
    }

    private static int[] pairs(Mesh mesh) {
        int[] ids = new int[2 * mesh.edges];
        for (int h = 0; h < ids.length; h += 2) {
            int one = mesh.idOf(mesh.cell[h]);
            int other = mesh.idOf(mesh.cell[h + 1]);
            ids[h] = Math.min(one, other);
            ids[h + 1] = Math.max(one, other);
        }
        return ids;
    }

    /** Most edges keep their number and their pair, and need no search. */
    private int countNew(int[] ids) {
        Set<Long> fresh = new HashSet<>();
        BitSet smaller = new BitSet();
        for (int h = 0; h < ids.length; h += 2) {
            if (ids[h] >= 0 && (h >= earlier.length || pair(ids, h) != pair(earlier, h))) {
                fresh.add(pair(ids, h));
                smaller.set(ids[h] & 0xffff);
            }
        }
        for (int h = 0; h < earlier.length && !fresh.isEmpty(); h += 2) {
            if (smaller.get(earlier[h] & 0xffff)) {
                fresh.remove(pair(earlier, h));
            }
        }
        return fresh.size();
    }

    /** The factor is above any id, and no power of 2, whose multiples would collide in a hash set. */
    private static long pair(int[] ids, int h) {
        return ids[h] * 2_654_435_761L + ids[h + 1];
    }

    @Override
    public void store(Archive archive) {
        unknown = archive.keep("unknown", unknown);
        earlier = archive.keep("earlier", earlier);
    }
}
