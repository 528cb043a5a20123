package org.rheocell.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.config.setup.MeasuredSeries;
import org.rheocell.config.setup.Setup;
import org.rheocell.formats.Problems;
import org.rheocell.formats.text.Numbers;

/**
 * One sweep point's mean Q or σ beside the values in the table that drove a phase, both in the model's unit.
 *
 *
 * @param simulatedTimes those of the samples, in the table's unit
 * @param rms the gap between the two
 * @param noise the rms of the simulation's standard error
 * @param scatter the rms gap that one tissue of this size would show by chance
 */
public record TableGap(
        int point,
        MeasuredSeries series,
        double[] simulatedTimes,
        List<Estimate> simulated,
        double rms,
        double noise,
        double scatter) {
    public static final String FILE = "comparison.csv";

    /** Between sheared tissues of N cells, Q scatters by about this over √N, and σ by that share of itself. */
    private static final double USUAL_SCATTER_OF_Q = 0.2;

    private static final double USUAL_SCATTER_OF_STRESS = 0.6;

    /** For every phase that has such a table, at every point that has been through it. */
    public static List<TableGap> of(RunView run) {
        List<TableGap> gaps = new ArrayList<>();
        for (Setup point : run.plan().setups()) {
            for (MeasuredSeries series : MeasuredSeries.of(point)) {
                int samples = series.stage().samples() + 1;
                List<EnsembleStatistics.Row> rows = run.statistics(point.index())
                        .rows()
                        .skip(series.stage().first())
                        .limit(samples)
                        .toList();
                if (rows.size() == samples) {
                    gaps.add(between(point, series, rows));
                }
            }
        }
        return gaps;
    }

    private static TableGap between(Setup point, MeasuredSeries series, List<EnsembleStatistics.Row> rows) {
        double scale = series.scale();
        double[] sampled = series.sampleTimes(point.protocol());
        double[] compared = series.comparedTimes(sampled);
        List<Estimate> simulated =
                rows.stream().map(row -> row.get(series.column())).toList();
        double[] means = simulated.stream().mapToDouble(Estimate::value).toArray();
        double[] errors = simulated.stream().mapToDouble(Estimate::error).toArray();
        double gap = rms(compared, t -> MeasuredSeries.interpolate(sampled, means, t) - scale * series.at(t));
        double noise = rms(compared, t -> MeasuredSeries.interpolate(sampled, errors, t));
        double usual = series.column().equals("Q")
                ? USUAL_SCATTER_OF_Q
                : USUAL_SCATTER_OF_STRESS * rms(compared, t -> scale * series.at(t));
        // One tissue lies √(n + 1) standard errors from the mean of n others. Few or equal replicates would understate
        // that.
        double seen = Double.isNaN(noise)
                ? 0
                : noise * Math.sqrt(rows.get(rows.size() - 1).count() + 1.0);
        return new TableGap(
                point.index(),
                series,
                sampled,
                simulated,
                gap,
                noise,
                Math.max(seen, usual / Math.sqrt(point.start().cells())));
    }

    private static double rms(double[] times, DoubleUnaryOperator value) {
        return Math.sqrt(
                Arrays.stream(times).map(value).map(one -> one * one).average().orElseThrow());
    }

    /** Names what is compared. */
    public String title() {
        return series.title();
    }

    /** The gaps of each thing that is compared, the smallest first. */
    public static Collection<List<TableGap>> ranked(List<TableGap> gaps) {
        return gaps.stream()
                .sorted(Comparator.comparingDouble(TableGap::rms))
                .collect(Collectors.groupingBy(TableGap::title, TreeMap::new, Collectors.toList()))
                .values();
    }

    /** Whether chance could hardly have put this gap ahead of a larger one. The frames of one tissue count as a single measurement. */
    private boolean beats(TableGap other) {
        return other.rms * other.rms - rms * rms > 4 * scatter * scatter && other.rms - rms > scatter;
    }

    /** Why no point of a ranking is marked as the best. */
    public static Optional<String> doubt(List<TableGap> ranking) {
        TableGap first = ranking.get(0);
        List<String> tied = ranking.stream()
                .filter(gap -> !first.beats(gap))
                .map(gap -> Integer.toString(gap.point))
                .toList();
        return tied.size() < 2
                ? Optional.empty()
                : Optional.of("The data do not tell points " + Problems.some(tied, 12)
                        + " apart, as one tissue scatters by about " + Estimate.exact(first.scatter)
                        + ". 'rheocell calibrate' gives values with their intervals.");
    }

    /** One of those rankings for people, with its header. */
    public static List<List<String>> table(RunPlan plan, List<TableGap> ranking, int most) {
        List<String> header = new ArrayList<>(List.of("point"));
        header.addAll(plan.experiment().sweptNames());
        header.addAll(List.of("rms gap", "standard error", ""));
        List<List<String>> rows = new ArrayList<>(List.of(header));
        boolean hasBest = ranking.size() > 1 && doubt(ranking).isEmpty();
        for (TableGap gap : ranking.subList(0, Math.min(most, ranking.size()))) {
            List<String> row = new ArrayList<>(List.of(Integer.toString(gap.point)));
            row.addAll(plan.setup(gap.point).sweptValues());
            row.addAll(List.of(
                    Numbers.brief(gap.rms), Numbers.brief(gap.noise), hasBest && rows.size() == 1 ? "best" : ""));
            rows.add(row);
        }
        return rows;
    }
}
