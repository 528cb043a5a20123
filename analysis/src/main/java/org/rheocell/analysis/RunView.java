package org.rheocell.analysis;

import java.util.List;
import java.util.SortedMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.rheocell.config.ReplicateId;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.engine.CellEvent;
import org.rheocell.engine.Fact;
import org.rheocell.engine.Snapshot;
import org.rheocell.engine.Tissue;
import org.rheocell.formats.Finding;

/** What a report or an export needs of a run, finished or not. */
public interface RunView {
    RunPlan plan();

    EnsembleStatistics statistics(int point);

    /** The stored samples of one tissue. */
    double[][] rows(ReplicateId id);

    /** The samples of each of a point's replicates that has got to the end. */
    default Stream<double[][]> finishedRows(int point) {
        int count = plan().procedure(point).sampleCount();
        return plan().replicates(point).map(this::rows).filter(rows -> rows.length == count);
    }

    /** One replicate's saved tissues by sample, each read only when it is asked for. */
    SortedMap<Integer, Supplier<Tissue>> tissues(ReplicateId id);

    /** The cells and edges of those tissues. Where the run did not keep them, what can be worked out from the tissue. */
    SortedMap<Integer, Supplier<Snapshot>> snapshots(ReplicateId id);

    /** Those, and between them the coarse frames of {@code output.frames}. */
    SortedMap<Integer, Supplier<Snapshot>> film(ReplicateId id);

    /** In order; none without {@code output.events}. */
    List<CellEvent> events(ReplicateId id);

    /** As in "7 of 10 replicates done". */
    String describeProgress();

    Jams jams();

    /** For each replicate that has any. */
    SortedMap<ReplicateId, List<Fact>> facts();

    /** All warnings, as the log, the report, status and Python show them. */
    List<Finding> findings();

    /** One line for each failed replicate. */
    List<String> describeFailures();
}
