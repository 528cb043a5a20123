package org.rheocell.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.rheocell.analysis.Estimate;
import org.rheocell.analysis.RunView;
import org.rheocell.analysis.SteadyValues;
import org.rheocell.config.experiment.Point;
import org.rheocell.config.keys.Key;
import org.rheocell.config.plan.RunPlan;

/** Steady values against each swept key: time averages over the last 40% of the last phase, or the slowest moduli. */
final class SweepPanels {
    private static final int MOST_CURVES = 16;

    private SweepPanels() {}

    static void addTo(Page page, RunView run) {
        List<Panel> sweep = of(run);
        if (!sweep.isEmpty()) {
            page.heading("Across the sweep")
                    .paragraph(
                            run.plan().isSpectrum()
                                    ? "At the lowest frequency."
                                    : "Time averages over the last 40% of the last phase.")
                    .panels(sweep);
        }
    }

    static List<Panel> of(RunView run) {
        RunPlan plan = run.plan();
        List<Key<?>> swept = plan.experiment().sweptKeys();
        if (swept.isEmpty()) {
            return List.of();
        }
        List<Map<String, Estimate>> steady =
                plan.points().stream().map(point -> SteadyValues.of(run, point)).toList();
        List<Panel> panels = new ArrayList<>();
        for (Key<?> key : swept) {
            Map<String, List<Point>> curves = plan.points().stream()
                    .collect(Collectors.groupingBy(
                            point -> others(point, swept, key), LinkedHashMap::new, Collectors.toList()));
            List<String> names = plan.points().stream()
                    .map(point -> point.settings().shown(key))
                    .distinct()
                    .toList();
            boolean numeric = plan.points().stream()
                    .allMatch(point -> point.settings().find(key).orElseThrow() instanceof Number);
            ToDoubleFunction<Point> x = point -> numeric
                    ? ((Number) point.settings().get(key)).doubleValue()
                    : names.indexOf(point.settings().shown(key));

            for (String column : columns(plan)) {
                String symbol = RunReport.symbol(column);
                Panel panel = new Panel(
                                (plan.isSpectrum() ? "Slowest " : "Steady ") + symbol + " against " + key,
                                key.name(),
                                symbol)
                        .categories(numeric ? List.of() : names);
                int colour = 0;
                for (String curve : RunReport.thinned(List.copyOf(curves.keySet()), MOST_CURVES)) {
                    List<Point> points = curves.getOrDefault(curve, List.of()).stream()
                            .sorted(Comparator.comparingDouble(x))
                            .toList();
                    panel.add(
                            curve,
                            points.size() > 30 ? Panel.Style.LINE : Panel.Style.POINTS,
                            colour++,
                            points,
                            x,
                            point -> steady.get(point.index()).getOrDefault(column, Estimate.UNKNOWN));
                }
                panels.add(panel);
            }
        }
        return panels;
    }

    private static List<String> columns(RunPlan plan) {
        List<String> columns = new ArrayList<>(plan.freeColumns().contains("rate") ? List.of("rate") : List.of());
        columns.addAll(plan.mainColumns());
        columns.addAll(plan.rimColumns());
        if (!plan.isSpectrum()) {
            columns.add("psi6");
        }
        return columns;
    }

    private static String others(Point point, List<Key<?>> swept, Key<?> key) {
        return swept.stream()
                .filter(other -> !other.equals(key))
                .map(other -> other.name().replaceAll(".*\\.", "") + " = "
                        + point.settings().shown(other))
                .collect(Collectors.joining(", "));
    }
}
