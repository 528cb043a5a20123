package org.rheocell.analysis.rheometry;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.rheocell.analysis.Objection;
import org.rheocell.analysis.RunView;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.config.setup.Control;
import org.rheocell.config.setup.Setup;

/** What a rheometer's software would make of a run, from the replicates that have finished. */
public record Rheometry(RunPlan plan, List<SteadyPoint> steady, List<FlowCurve> flowCurves, List<Harmonics> harmonics) {

    /** Reads each replicate once. */
    public static Rheometry of(RunView run) {
        RunPlan plan = run.plan();
        List<SteadyPoint> steady = new ArrayList<>();
        List<Harmonics> harmonics = new ArrayList<>();
        for (Setup point : plan.setups()) {
            Optional<Harmonics> fourier = point.lastStage()
                    .flatMap(stage -> stage.control() instanceof Control.Oscillation oscillation
                            ? Optional.of(new Harmonics(
                                    point, plan.procedure(point.index()).columns(), stage, oscillation))
                            : Optional.empty());
            steady.add(SteadyPoint.of(run, point, rows -> fourier.ifPresent(sums -> sums.add(rows))));
            fourier.ifPresent(harmonics::add);
        }
        return new Rheometry(plan, steady, FlowCurve.of(plan.experiment(), steady), harmonics);
    }

    /** One line for each point that could have a steady state, and is not shown to have reached it. */
    public List<String> unsettledFlows() {
        return steady.stream()
                .flatMap(one -> one
                        .objection()
                        .filter(objection -> objection.kind() != Objection.Kind.NO_STEADY_STATE)
                        .map(objection -> name(one) + " is not steady: " + objection.text() + ".")
                        .stream())
                .toList();
    }

    private String name(SteadyPoint one) {
        return steady.size() == 1
                ? "This run"
                : "Point " + one.point().index() + " (" + one.point().label() + ")";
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
