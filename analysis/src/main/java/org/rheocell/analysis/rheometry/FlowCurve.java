package org.rheocell.analysis.rheometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.rheocell.config.experiment.Experiment;
import org.rheocell.config.experiment.Point;
import org.rheocell.config.keys.Key;
import org.rheocell.config.keys.PhaseKeys;
import org.rheocell.config.keys.Settings;

/**
 * The points of a sweep that differ only in the constant rate of their last phase, and the fit to those that are steady.
 *
 * @param others the other swept keys, with their values
 */
public record FlowCurve(Map<String, Object> others, List<SteadyPoint> points, FlowFit fit) {

    /** None unless that rate is swept. */
    static List<FlowCurve> of(Experiment experiment, List<SteadyPoint> steady) {
        int phase = experiment.base().phaseCount() - 1;
        Key<Double> rate = PhaseKeys.RATE.at(phase);
        if (!experiment.sweptNames().contains(rate.name())) {
            return List.of();
        }
        // A list of points may give each rate a length of its own.
        List<Key<?>> own = experiment.isListed()
                ? List.of(rate, PhaseKeys.STRAIN.at(phase), PhaseKeys.DURATION.at(phase))
                : List.of(rate);
        Map<Map<String, Object>, List<SteadyPoint>> curves = new LinkedHashMap<>();
        for (SteadyPoint one : steady) {
            Map<String, Object> others = new LinkedHashMap<>();
            experiment.sweptKeys().stream()
                    .filter(key -> !own.contains(key))
                    .forEach(
                            key -> others.put(key.name(), one.point().settings().get(key)));
            if (one.point().flows(phase)) {
                curves.computeIfAbsent(others, first -> new ArrayList<>()).add(one);
            }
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
                points.get(0).point().withVariants().stream()
                        .allMatch(variant -> variant.activities().isEmpty()));
    }

    /** A negative rate and its stresses change their signs. */
    public static FlowFit.Measurement alongTheFlow(SteadyPoint steady) {
        Point point = steady.point();
        double rate = point.settings().get(PhaseKeys.RATE.at(point.lastPhase()));
        return new FlowFit.Measurement(
                Math.abs(rate),
                Arrays.stream(steady.stresses())
                        .map(stress -> Math.signum(rate) * stress)
                        .toArray());
    }

    /** As "key = value, …"; empty if only the rate is swept. */
    public String name() {
        return others.entrySet().stream()
                .map(entry -> entry.getKey() + " = " + Settings.show(entry.getValue()))
                .collect(Collectors.joining(", "));
    }
}
