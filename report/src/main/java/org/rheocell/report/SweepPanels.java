package org.rheocell.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.rheocell.analysis.Estimate;
import org.rheocell.analysis.RunView;
import org.rheocell.analysis.rheometry.Rheometry;
import org.rheocell.analysis.rheometry.SteadyPoint;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.config.plan.Study;

/** Steady values against each swept key: time averages over the last 40% of the last phase, or the slowest moduli. */
final class SweepPanels {
    static final int MOST_CURVES = 16;

    private SweepPanels() {}

    static void addTo(Page page, RunView run) {
        Rheometry rheometry = Rheometry.of(run);
        RunPlan plan = run.plan();
        if (!plan.experiment().sweptNames().isEmpty()
                && rheometry.harmonics().size() < plan.setups().size()) {
            page.heading("Across the sweep")
                    .paragraph(
                            plan.study() instanceof Study.Spectrum
                                    ? "At the lowest frequency."
                                    : "Time averages over the last 40% of the last phase. Open markers are not steady.")
                    .panels(steadyPanels(rheometry));
        }
        RheometryPanels.addTo(page, rheometry);
    }

    private static List<Panel> steadyPanels(Rheometry rheometry) {
        RunPlan plan = rheometry.plan();
        Set<Integer> oscillating =
                rheometry.harmonics().stream().map(one -> one.point().index()).collect(Collectors.toSet());
        List<SteadyPoint> shown = rheometry.steady().stream()
                .filter(one -> !oscillating.contains(one.point().index()))
                .toList();
        List<Panel> panels = new ArrayList<>();
        for (String key : plan.experiment().sweptNames()) {
            SweepAxis axis = new SweepAxis(plan, key);
            for (String column : columns(plan)) {
                String symbol = RunReport.symbol(column);
                Panel panel =
                        axis.panel((plan.study() instanceof Study.Spectrum ? "Slowest " : "Steady ") + symbol, symbol);
                int colour = 0;
                for (Map.Entry<String, List<SteadyPoint>> curve : axis.curves(shown, SteadyPoint::point, MOST_CURVES)) {
                    addPoints(
                            panel,
                            curve.getKey(),
                            colour++,
                            curve.getValue(),
                            one -> axis.x(one.point()),
                            one -> one.get(column));
                }
                panels.add(panel);
            }
        }
        return panels;
    }

    /** Those that are not steady get open markers. */
    static void addPoints(
            Panel panel,
            String name,
            int colour,
            List<SteadyPoint> points,
            ToDoubleFunction<SteadyPoint> x,
            Function<SteadyPoint, Estimate> y) {
        List<SteadyPoint> steady = points.stream().filter(SteadyPoint::isSteady).toList();
        List<SteadyPoint> others =
                points.stream().filter(one -> !one.isSteady()).toList();
        if (!steady.isEmpty()) {
            panel.add(
                    name,
                    steady.size() > 30 && others.isEmpty() ? Panel.Style.LINE : Panel.Style.POINTS,
                    colour,
                    steady,
                    x,
                    y);
        }
        if (!others.isEmpty()) {
            panel.add(name.isEmpty() ? "not steady" : name + ", not steady", Panel.Style.HOLLOW, colour, others, x, y);
        }
    }

    private static List<String> columns(RunPlan plan) {
        List<String> columns = new ArrayList<>(plan.freeColumns().contains("rate") ? List.of("rate") : List.of());
        columns.addAll(plan.mainColumns());
        columns.addAll(plan.rimColumns());
        if (plan.averagedColumns().contains("psi6")) {
            columns.add("psi6");
        }
        return columns;
    }
}
