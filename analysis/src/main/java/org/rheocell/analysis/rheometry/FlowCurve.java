package org.rheocell.analysis.rheometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.rheocell.config.experiment.Experiment;
import org.rheocell.config.setup.Setup;
import org.rheocell.config.setup.Stage;

/**
 * The points of a sweep that differ only in the constant rate of their last phase, which is 0 for a quasistatic one, and the fit to those that are steady.
 *
 * @param others the other swept keys, with their values
 */
public record FlowCurve(Map<String, Object> others, List<SteadyPoint> points, FlowFit fit) {

    /** None unless that rate is swept. */
    static List<FlowCurve> of(Experiment experiment, List<SteadyPoint> steady) {
        Map<Map<String, Object>, List<SteadyPoint>> curves = new LinkedHashMap<>();
        for (SteadyPoint one : steady) {
            one.point()
                    .lastStage()
                    .filter(stage ->
                            stage.direction() != 0 && one.point().swept().containsKey(stage.key("rate")))
                    .ifPresent(stage -> {
                        Map<String, Object> others =
                                new LinkedHashMap<>(one.point().swept());
                        // A list of points may give each rate a length of its own.
                        (experiment.isListed()
                                        ? List.of("type", "rate", "strain", "duration")
                                        : List.of("type", "rate"))
                                .forEach(own -> others.remove(stage.key(own)));
                        curves.computeIfAbsent(others, first -> new ArrayList<>())
                                .add(one);
                    });
        }
        return curves.entrySet().stream()
                .map(curve -> new FlowCurve(curve.getKey(), curve.getValue(), fit(curve.getValue())))
                .toList();
    }

    private static FlowFit fit(List<SteadyPoint> points) {
        return FlowFit.of(
                points.stream()
                        .filter(SteadyPoint::isSteady)
                        .map(FlowCurve::alongTheFlow)
                        .toList(),
                points.get(0).point().material().activities().isEmpty()
                        && !points.get(0)
                                .point()
                                .any(stage -> !stage.material().activities().isEmpty()));
    }

    /** A negative rate and its stresses change their signs. */
    public static FlowFit.Measurement alongTheFlow(SteadyPoint steady) {
        Stage last = steady.point().lastStage().orElseThrow();
        return new FlowFit.Measurement(
                Math.abs(last.rate()),
                Arrays.stream(steady.stresses())
                        .map(stress -> last.direction() * stress)
                        .toArray());
    }

    /** As "key = value, …"; empty if only the rate is swept. */
    public String name() {
        return Setup.label(others);
    }
}
