package org.rheocell.analysis;

import java.util.Arrays;
import java.util.List;
import org.rheocell.config.ReplicateId;
import org.rheocell.config.experiment.Point;
import org.rheocell.config.plan.RunPlan;

/** Finds the cuts whose edge has gone, since the mean length leaves them out while n still counts them. */
final class CutAudit {
    private CutAudit() {}

    static List<String> warnings(RunView run) {
        RunPlan plan = run.plan();
        if (plan.isSpectrum() || !plan.points().get(0).cuts()) {
            return List.of();
        }
        List<ReplicateId> ended = plan.replicates().filter(id -> ended(run, id)).toList();
        return ended.isEmpty()
                ? List.of()
                : List.of("The cut edge was lost to a T1 or with its cell in " + ended.size()
                        + (ended.size() == 1 ? " replicate (" : " replicates (first ") + ended.get(0)
                        + "). From then on its cut_length is empty, and the mean is over the other replicates.");
    }

    private static boolean ended(RunView run, ReplicateId id) {
        Point point = run.plan().points().get(id.point());
        int column = run.plan().procedure(id.point()).columns().indexOf("cut_length");
        int first = 1;
        for (int k = 0; !point.cuts(k); k++) {
            first += point.samples(k);
        }
        return Arrays.stream(run.rows(id)).skip(first).anyMatch(row -> Double.isNaN(row[column]));
    }
}
