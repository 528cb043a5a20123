package org.rheocell.analysis.rheometry;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.rheocell.analysis.Moments;
import org.rheocell.analysis.RunView;
import org.rheocell.analysis.SteadyStateCheck;
import org.rheocell.analysis.SteadyValues;
import org.rheocell.config.experiment.Point;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.engine.Simulation;

/** What a rheometer's software would make of a run, from the replicates that have finished. */
public record Rheometry(RunPlan plan, List<SteadyPoint> steady, List<FlowCurve> flowCurves, List<Harmonics> harmonics) {

    /** Reads each replicate once. */
    public static Rheometry of(RunView run) {
        RunPlan plan = run.plan();
        List<SteadyPoint> steady = new ArrayList<>();
        List<Harmonics> harmonics = new ArrayList<>();
        for (Point point : plan.points()) {
            Optional<Simulation> simulation = plan.procedure(point.index()) instanceof Simulation sheared
                    ? Optional.of(sheared)
                    : Optional.empty();
            Optional<SteadyStateCheck> drift =
                    simulation.map(sheared -> new SteadyStateCheck(point, sheared, point.lastPhase()));
            Optional<Harmonics> fourier = simulation
                    .filter(sheared -> point.phaseType(point.lastPhase()).equals("oscillatory"))
                    .map(sheared -> new Harmonics(point, sheared));
            Map<String, Moments> moments = new HashMap<>();
            DoubleStream.Builder stresses = DoubleStream.builder();
            run.finishedRows(point.index()).forEach(rows -> {
                Map<String, Double> values = SteadyValues.of(plan, point, rows);
                values.forEach((column, value) ->
                        moments.computeIfAbsent(column, first -> new Moments()).add(value));
                stresses.add(values.getOrDefault("sigma", Double.NaN));
                drift.ifPresent(test -> test.add(rows));
                fourier.ifPresent(sums -> sums.add(rows));
            });
            steady.add(new SteadyPoint(
                    point,
                    Moments.estimates(moments),
                    stresses.build().toArray(),
                    drift.flatMap(SteadyStateCheck::objection),
                    drift.flatMap(SteadyStateCheck::doubt)));
            fourier.ifPresent(harmonics::add);
        }
        return new Rheometry(
                plan, steady, plan.isSpectrum() ? List.of() : FlowCurve.of(plan.experiment(), steady), harmonics);
    }

    /** One line for each point whose last phase is a constant flow that has not settled. */
    public List<String> unsettledFlows() {
        return steady.stream()
                .filter(one -> !one.isSteady()
                        && one.count() > 0
                        && one.point().flows(one.point().lastPhase()))
                .map(one -> name(one) + " is not steady: " + one.objection().orElseThrow() + ".")
                .toList();
    }

    /** One line for each flow that counts as steady, and may still mislead. */
    public List<String> doubtfulFlows() {
        return steady.stream()
                .flatMap(one -> one.doubt().map(doubt -> name(one) + " counts as steady, but " + doubt + ".").stream())
                .toList();
    }

    private String name(SteadyPoint one) {
        return steady.size() == 1
                ? "This run"
                : "Point " + one.point().index() + " (" + plan.experiment().describe(one.point()) + ")";
    }

    /** What limits the fits of the flow curves. A note that holds for them all stands once. */
    public List<String> flowNotes() {
        Predicate<String> common = note ->
                flowCurves.stream().allMatch(curve -> curve.fit().notes().contains(note));
        return flowCurves.stream()
                .flatMap(curve ->
                        curve.fit().notes().stream().map(note -> common.test(note) ? note : curve.name() + ": " + note))
                .distinct()
                .toList();
    }

    /** Why some harmonics are missing. */
    public List<String> harmonicNotes() {
        return harmonics.stream().flatMap(one -> one.lack().stream()).distinct().toList();
    }
}
