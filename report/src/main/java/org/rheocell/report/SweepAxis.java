package org.rheocell.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.config.setup.Setup;
import org.rheocell.formats.text.Numbers;

/** A swept key as a plot's x axis. The other swept keys tell the curves apart. */
final class SweepAxis {
    private final RunPlan plan;
    private final String key;

    /** The values, unless they are all numbers. */
    private final List<String> categories;

    SweepAxis(RunPlan plan, String key) {
        this.plan = plan;
        this.key = key;
        boolean numeric = plan.setups().stream().allMatch(point -> value(point, key) instanceof Number);
        categories = numeric
                ? List.of()
                : plan.setups().stream()
                        .map(point -> Numbers.show(value(point, key)))
                        .distinct()
                        .toList();
    }

    private static Object value(Setup point, String key) {
        return Objects.requireNonNull(point.swept().get(key));
    }

    Panel panel(String what, String yLabel) {
        return new Panel(what + " against " + key, key, yLabel).categories(categories);
    }

    double x(Setup point) {
        return categories.isEmpty()
                ? ((Number) value(point, key)).doubleValue()
                : categories.indexOf(Numbers.show(value(point, key)));
    }

    /** Whether the values are positive and span a decade. */
    boolean suitsLogarithms() {
        DoubleSummaryStatistics values =
                plan.setups().stream().mapToDouble(this::x).summaryStatistics();
        return values.getMin() > 0 && values.getMax() >= 10 * values.getMin();
    }

    /** At most so many curves by name, each in the order of x. */
    <T> List<Map.Entry<String, List<T>>> curves(List<T> items, Function<T, Setup> point, int most) {
        Map<String, List<T>> curves = items.stream()
                .collect(Collectors.groupingBy(
                        item -> others(point.apply(item)),
                        LinkedHashMap::new,
                        Collectors.toCollection(ArrayList::new)));
        curves.values().forEach(curve -> curve.sort(Comparator.comparingDouble(item -> x(point.apply(item)))));
        return RunReport.thinned(List.copyOf(curves.entrySet()), most);
    }

    /** In a list of points the keys vary together, so all points lie on one curve. */
    private String others(Setup point) {
        return plan.experiment().sweptNames().stream()
                .filter(other -> !other.equals(key) && !plan.experiment().isListed())
                .map(other -> other.replaceAll(".*\\.", "") + " = " + Numbers.show(value(point, other)))
                .collect(Collectors.joining(", "));
    }
}
