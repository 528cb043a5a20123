package org.rheocell.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.rheocell.config.experiment.Point;
import org.rheocell.config.keys.Key;
import org.rheocell.config.plan.RunPlan;

/** A swept key as a plot's x axis. The other swept keys tell the curves apart. */
final class SweepAxis {
    private final RunPlan plan;
    private final Key<?> key;

    /** The values, unless they are all numbers. */
    private final List<String> categories;

    SweepAxis(RunPlan plan, Key<?> key) {
        this.plan = plan;
        this.key = key;
        boolean numeric =
                plan.points().stream().allMatch(point -> point.settings().get(key) instanceof Number);
        categories = numeric
                ? List.of()
                : plan.points().stream()
                        .map(point -> point.settings().shown(key))
                        .distinct()
                        .toList();
    }

    Panel panel(String what, String yLabel) {
        return new Panel(what + " against " + key, key.name(), yLabel).categories(categories);
    }

    double x(Point point) {
        return categories.isEmpty()
                ? ((Number) point.settings().get(key)).doubleValue()
                : categories.indexOf(point.settings().shown(key));
    }

    /** Whether the values are positive and span a decade. */
    boolean suitsLogarithms() {
        DoubleSummaryStatistics values =
                plan.points().stream().mapToDouble(this::x).summaryStatistics();
        return values.getMin() > 0 && values.getMax() >= 10 * values.getMin();
    }

    /** At most so many curves by name, each in the order of x. */
    <T> List<Map.Entry<String, List<T>>> curves(List<T> items, Function<T, Point> point, int most) {
        Map<String, List<T>> curves = items.stream()
                .collect(Collectors.groupingBy(
                        item -> others(point.apply(item)),
                        LinkedHashMap::new,
                        Collectors.toCollection(ArrayList::new)));
        curves.values().forEach(curve -> curve.sort(Comparator.comparingDouble(item -> x(point.apply(item)))));
        return RunReport.thinned(List.copyOf(curves.entrySet()), most);
    }

    /** In a list of points the keys vary together, so all points lie on one curve. */
    private String others(Point point) {
        return plan.experiment().sweptKeys().stream()
                .filter(other -> !other.equals(key) && !plan.experiment().isListed())
                .map(other -> other.name().replaceAll(".*\\.", "") + " = "
                        + point.settings().shown(other))
                .collect(Collectors.joining(", "));
    }
}
