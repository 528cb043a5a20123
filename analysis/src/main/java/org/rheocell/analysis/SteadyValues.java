package org.rheocell.analysis;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rheocell.config.Point;
import org.rheocell.config.RunPlan;
import org.rheocell.engine.Procedure;

/** Time averages over the end of a run's last phase, and how many replicates it takes to make them precise. */
public final class SteadyValues {
    /** Averages run from this fraction of a phase on: γ from 1.2 to 2 in the paper's protocol. */
    private static final double FROM = 0.6;

    /** Fewer replicates than this give an error that may be small by luck. */
    private static final int LEAST_REPLICATES = 4;

    private SteadyValues() {}

    /** The first sample that counts, in a phase of so many intervals. */
    public static int firstSample(int intervals) {
        return (int) Math.ceil(FROM * intervals - 1e-9);
    }

    /** By column, over the replicates that have got to the end. For moduli, the values at the lowest frequency. */
    public static Map<String, Estimate> of(RunView run, Point point) {
        RunPlan plan = run.plan();
        Procedure procedure = plan.procedure(point.index());
        int count = procedure.sampleCount();
        int lastPhase = plan.isSpectrum() ? 0 : point.samples(point.settings().phaseCount() - 1);
        int from = plan.isSpectrum() ? 0 : count - 1 - lastPhase + firstSample(lastPhase);
        int to = plan.isSpectrum() ? 1 : count;
        Map<String, Moments> moments = new HashMap<>();
        plan.replicates(point.index())
                .map(run::rows)
                .filter(rows -> rows.length == count)
                .forEach(rows -> {
                    for (String column : plan.averagedColumns()) {
                        int at = procedure.columns().indexOf(column);
                        moments.computeIfAbsent(column, first -> new Moments())
                                .add(Arrays.stream(rows, from, to)
                                                .mapToDouble(row -> row[at])
                                                .sum()
                                        / (to - from));
                    }
                });
        return moments.entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, entry -> entry.getValue().estimate()));
    }

    /**
     * The size that a finished ensemble should have for {@code ensemble.targetSem}, regardless of the most allowed. The
     * error falls as 1/√n, but its estimate is rough, so an ensemble at most doubles before it is judged again.
     */
    public static int wantedReplicates(RunView run, Point point) {
        int present = run.plan().size(point.index());
        List<String> targeted = Stream.of("Q", "sigma")
                .filter(column -> point.settings().has("ensemble.targetSem." + column))
                .toList();
        if (targeted.isEmpty() || run.plan().isSpectrum()) {
            return present;
        }
        Map<String, Estimate> steady = of(run, point);
        double excess = targeted.stream()
                .mapToDouble(
                        column -> steady.getOrDefault(column, Estimate.UNKNOWN).error()
                                / point.settings().number("ensemble.targetSem." + column))
                .max()
                .orElseThrow();
        if (present < LEAST_REPLICATES) {
            return LEAST_REPLICATES;
        }
        return excess <= 1 || steady.isEmpty()
                ? present
                : (int) Math.ceil(present * (excess * excess < 2 ? excess * excess : 2));
    }
}
