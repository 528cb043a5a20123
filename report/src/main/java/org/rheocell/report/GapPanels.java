package org.rheocell.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rheocell.analysis.Estimate;
import org.rheocell.analysis.RunView;
import org.rheocell.analysis.TableGap;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.config.setup.MeasuredSeries;

/** The part of a run's page that sets the simulation beside the user's table. */
final class GapPanels {
    private static final int MOST_CURVES = 8;
    private static final int MOST_ROWS = 40;
    private static final int MOST_VALUES = 500;

    private GapPanels() {}

    static void addTo(Page page, RunView run) {
        RunPlan plan = run.plan();
        for (List<TableGap> ranking : TableGap.ranked(TableGap.of(run))) {
            TableGap best = ranking.get(0);
            String symbol = RunReport.symbol(best.series().column());
            Panel curves = new Panel(symbol + ": table and simulation", "the table's time", symbol);
            List<TableGap> drawn = ranking.subList(0, Math.min(MOST_CURVES, ranking.size()));
            for (int k = 0; k < drawn.size(); k++) {
                TableGap gap = drawn.get(k);
                MeasuredSeries series = gap.series();
                String name = plan.setup(gap.point()).label();
                curves.add(
                        name.isEmpty() ? "simulation" : name,
                        Panel.Style.LINE,
                        k,
                        some(gap.simulatedTimes()),
                        at -> gap.simulatedTimes()[at],
                        gap.simulated()::get);
                // A sweep over the file or its scale gives each point values of its own.
                if (k == 0
                        || series.scale() != best.series().scale()
                        || !Arrays.equals(series.values(), best.series().values())) {
                    curves.add(
                            "table",
                            Panel.Style.POINTS,
                            k == 0 ? Panel.BLACK : k,
                            some(series.times()),
                            at -> series.times()[at],
                            at -> Estimate.exact(series.scale() * series.values()[at]));
                }
            }
            page.heading(symbol + " in phase " + best.series().stage().index() + ", against its table")
                    .paragraph("The gap is between the table and the ensemble's mean.")
                    .panels(List.of(curves))
                    .table(TableGap.table(plan, ranking, MOST_ROWS));
            TableGap.doubt(ranking).ifPresent(page::paragraph);
        }
    }

    private static List<Integer> some(double[] times) {
        return RunReport.thinned(IntStream.range(0, times.length).boxed().toList(), MOST_VALUES);
    }
}
