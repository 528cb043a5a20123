package org.rheocell.analysis;

import java.util.List;
import java.util.SortedMap;
import java.util.function.Supplier;
import org.rheocell.config.ReplicateId;
import org.rheocell.engine.Snapshot;

/**
 * A saved tissue with its place in the run. Its cells are read each time that they are asked for.
 *
 * @param time 0 where the run has none, as for moduli
 */
public record SavedTissue(ReplicateId id, int sample, double time, Supplier<Snapshot> snapshot) {
    /** One replicate's, in order. */
    public static List<SavedTissue> of(RunView run, ReplicateId id) {
        // A live run grows, so the rows are read after the tissues that need them.
        SortedMap<Integer, Supplier<Snapshot>> snapshots = run.snapshots(id);
        double[][] rows = run.rows(id);
        List<String> columns = run.plan().procedure(id.point()).columns();
        int time = columns.indexOf("t");

        return snapshots.entrySet().stream()
                .map(saved -> new SavedTissue(
                        id, saved.getKey(), time < 0 ? 0 : rows[saved.getKey()][time], saved.getValue()))
                .toList();
    }
}
