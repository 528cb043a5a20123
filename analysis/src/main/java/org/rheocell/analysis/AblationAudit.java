package org.rheocell.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.rheocell.config.ReplicateId;
import org.rheocell.config.experiment.Point;
import org.rheocell.config.keys.PhaseKeys;
import org.rheocell.engine.Geometry;
import org.rheocell.engine.Tissue;

/** Finds the ablations that removed no cell, or made no hole. */
final class AblationAudit {
    private AblationAudit() {}

    static List<String> warnings(RunView run) {
        List<String> warnings = new ArrayList<>();
        for (Point point : run.plan().points()) {
            for (int k = 0, first = 0; k < point.settings().phaseCount(); first += point.samples(k++)) {
                if (PhaseKeys.ABLATE.isGiven(point.settings(), k)
                        && run.plan().protocol(point.index()).isPresent()) {
                    // The first phase has its ablation before the first sample.
                    int after = k == 0 ? 0 : first + 1;
                    List<ReplicateId> missed = run.plan()
                            .replicates(point.index())
                            .filter(id -> removedNone(run, id, after))
                            .toList();
                    long notches = run.plan()
                            .replicates(point.index())
                            .filter(id -> point.geometry() == Geometry.EXPLANT
                                    && !missed.contains(id)
                                    && hasNoHole(run, id, after))
                            .count();
                    if (notches > 0) {
                        warnings.add(
                                PhaseKeys.ABLATE.path(k) + " left no hole at the next sample in " + notches
                                        + " of the replicates. Either it closed sooner, or the region reached the rim, so that model.rimTension acts there and not model.woundTension. For a wound, move the region inwards, or raise output.samples.");
                    }
                    if (!missed.isEmpty()) {
                        warnings.add(
                                PhaseKeys.ABLATE.path(k) + " removed no cell in " + missed.size()
                                        + (missed.size() == 1 ? " replicate (" : " replicates (first ") + missed.get(0)
                                        + "), as no centroid lay in its region. Make the region larger; its position counts from the middle of the tissue.");
                    }
                }
            }
        }
        return warnings;
    }

    private static boolean hasNoHole(RunView run, ReplicateId id, int sample) {
        double[][] rows = run.rows(id);
        return sample < rows.length
                && rows[sample][run.plan().procedure(id.point()).columns().indexOf("hole_area")] == 0;
    }

    private static boolean removedNone(RunView run, ReplicateId id, int sample) {
        double[][] rows = run.rows(id);
        List<String> columns = run.plan().procedure(id.point()).columns();
        IntToDoubleFunction withoutTurnover = k -> rows[k][columns.indexOf("cells")]
                - rows[k][columns.indexOf("divisions")]
                + rows[k][columns.indexOf("deaths")];
        Point point = run.plan().points().get(id.point());
        return sample < rows.length
                && withoutTurnover.applyAsDouble(sample)
                        == (sample > 0
                                ? withoutTurnover.applyAsDouble(sample - 1)
                                : point.givenTissue(id.replicate())
                                        .map(Tissue::cellCount)
                                        .orElse(point.cells()));
    }
}
