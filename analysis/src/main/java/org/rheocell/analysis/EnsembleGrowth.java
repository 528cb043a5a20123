package org.rheocell.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.rheocell.config.plan.Shard;
import org.rheocell.config.setup.Setup;
import org.rheocell.formats.Code;
import org.rheocell.formats.Finding;

/**
 * What {@code ensemble.targetSem} asks of a run whose replicates have all ended. It follows from their results alone.
 *
 * @param sizes the replicates that each point should have
 * @param added how many of those are new
 * @param capped the points that {@code ensemble.maxReplicates}, or the size of {@code tissue.from}, holds back
 */
public record EnsembleGrowth(List<Integer> sizes, int added, List<Integer> capped) {
    /** Fewer replicates than this give an error that may be small by luck. */
    private static final int LEAST_REPLICATES = 4;

    public static EnsembleGrowth of(RunView run) {
        List<Integer> sizes = new ArrayList<>();
        int added = 0;
        List<Integer> capped = new ArrayList<>();
        for (Setup point : run.plan().setups()) {
            int present = run.plan().size(point.index());
            int wanted = wanted(run, point, present);
            int most = Math.min(point.start().mostReplicates(), point.size().most());
            int size = Math.max(present, Math.min(wanted, most));
            sizes.add(size);
            added += size - present;
            if (size < wanted) {
                capped.add(point.index());
            }
        }
        return new EnsembleGrowth(sizes, added, capped);
    }

    /** Empty unless the growth has ended short of its target. */
    public Optional<Finding> finding(RunView run) {
        if (added > 0 || capped.isEmpty()) {
            return Optional.empty();
        }
        Setup first = run.plan().setup(capped.get(0));
        boolean noStarts = run.plan().size(first.index()) == first.start().mostReplicates();
        Map<String, Estimate> steady = SteadyValues.of(run, first);
        return Optional.of(Code.TARGET_MISSED.of(
                "ensemble.maxReplicates",
                capped.size() + " of " + sizes.size() + " points have reached "
                        + (noStarts ? "the size of tissue.from" : "ensemble.maxReplicates")
                        + " without meeting ensemble.targetSem: point " + first.index() + " has Q = " + steady.get("Q")
                        + " and sigma = " + steady.get("sigma") + ". To go on, "
                        + (noStarts
                                ? "grow that run, and start anew from it."
                                : "resume the run with --set ensemble.maxReplicates=N.")));
    }

    /** The error falls as 1/√n, but its estimate is rough, so an ensemble at most doubles before it is judged again. */
    private static int wanted(RunView run, Setup point, int present) {
        Map<String, Double> targets = point.size().targets();
        if (targets.isEmpty() || !run.plan().shard().equals(Shard.WHOLE)) {
            return present;
        }
        if (present < LEAST_REPLICATES) {
            return LEAST_REPLICATES;
        }
        Map<String, Estimate> steady = SteadyValues.of(run, point);
        double excess = targets.entrySet().stream()
                .mapToDouble(target ->
                        steady.getOrDefault(target.getKey(), Estimate.UNKNOWN).error() / target.getValue())
                .max()
                .orElseThrow();
        // No replicate left gives no reason to try more. A single one gives no error, and the ensemble doubles.
        int precise = excess <= 1 || steady.isEmpty()
                ? present
                : (int) Math.ceil(present * (excess * excess < 2 ? excess * excess : 2));
        return precise == present && noiseHidesTheVerdict(run, point) ? 2 * present : precise;
    }

    /** A precise value is of no use until it is shown to be steady. Replicates cannot mend the other objections. */
    private static boolean noiseHidesTheVerdict(RunView run, Setup point) {
        SteadyStateCheck check = new SteadyStateCheck(
                point,
                run.plan().procedure(point.index()).columns(),
                point.lastStage().orElseThrow(),
                run.plan().size(point.index()));
        run.finishedRows(point.index()).forEach(check::add);
        return check.objection()
                .filter(objection -> objection.kind() == Objection.Kind.NOISE)
                .isPresent();
    }
}
