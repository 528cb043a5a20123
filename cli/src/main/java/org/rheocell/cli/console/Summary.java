package org.rheocell.cli.console;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.rheocell.analysis.EnsembleStatistics;
import org.rheocell.analysis.TableGap;
import org.rheocell.analysis.rheometry.Rheometry;
import org.rheocell.analysis.rheometry.RheometryTables;
import org.rheocell.analysis.rheometry.SteadyPoint;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.config.setup.Setup;
import org.rheocell.formats.text.Numbers;
import org.rheocell.persistence.RunFiles;
import org.rheocell.persistence.directory.RunDirectory;
import org.rheocell.persistence.results.Results;
import org.rheocell.report.RunReport;

/** A run's results for people: the steady values or else the latest means, what follows from them, and the failures. */
public final class Summary {
    private static final int MOST_POINTS = 40;
    private static final int MOST_LINES = 10;

    private Summary() {}

    public static String of(Results results) {
        RunPlan plan = results.directory().plan();
        boolean steady = results.isComplete()
                && !plan.setup(0).stages().isEmpty()
                && results.rheometry().steady().stream().anyMatch(SteadyPoint::isSteady);
        List<String> measured = Stream.concat(plan.mainColumns().stream(), plan.rimColumns().stream())
                .toList();
        StringBuilder text = new StringBuilder();
        if (steady) {
            appendTable(
                    text, new RheometryTables(results.rheometry()).steadyForPeople(measured), RheometryTables.STEADY);
            text.append("These are averages over the last 40% of the last phase.\n");
        } else {
            List<List<String>> rows = latest(results, measured);
            text.append(rows.size() == 1 ? "No samples yet.\n" : table(rows));
            more(
                    text,
                    plan.setups().size() - MOST_POINTS,
                    "points",
                    plan.study().summaryFile());
        }
        if (results.isComplete()) {
            appendRheometry(text, results.rheometry());
        }
        for (List<TableGap> ranking : TableGap.ranked(TableGap.of(results))) {
            text.append("\n" + ranking.get(0).title() + ", against its table:\n")
                    .append(table(TableGap.table(plan, ranking, MOST_POINTS)));
            more(text, ranking.size() - MOST_POINTS, "points", TableGap.FILE);
            TableGap.doubt(ranking).ifPresent(doubt -> text.append(doubt).append('\n'));
        }
        results.describeFailures().stream()
                .limit(MOST_LINES)
                .forEach(line -> text.append(line).append('\n'));
        more(text, results.failures().size() - MOST_LINES, "failures", RunFiles.FAILURES);
        return text.toString();
    }

    private static void appendRheometry(StringBuilder text, Rheometry rheometry) {
        RheometryTables tables = new RheometryTables(rheometry);
        appendLines(text, rheometry.unsettledFlows(), RheometryTables.STEADY);
        if (!rheometry.flowCurves().isEmpty()) {
            text.append("\nHerschel–Bulkley fit to the steady points, σ = yield + K ṽⁿ:\n");
            appendTable(text, tables.flowCurvesForPeople(), RheometryTables.FLOW_CURVES);
            appendLines(text, rheometry.flowNotes(), RheometryTables.FLOW_CURVES);
        }
        if (!rheometry.harmonics().isEmpty()) {
            text.append("\nOver the whole cycles after the first:\n");
            appendTable(text, tables.harmonicsForPeople(), RheometryTables.HARMONICS);
            appendLines(text, rheometry.harmonicNotes(), RheometryTables.HARMONICS);
        }
    }

    private static void appendTable(StringBuilder text, List<List<String>> rows, String file) {
        text.append(table(rows.stream().limit(MOST_POINTS + 1).toList()));
        more(text, rows.size() - 1 - MOST_POINTS, "rows", file);
    }

    private static void appendLines(StringBuilder text, List<String> lines, String file) {
        lines.stream().limit(MOST_LINES).forEach(line -> text.append(line).append('\n'));
        more(text, lines.size() - MOST_LINES, "like these, marked", file);
    }

    private static List<List<String>> latest(Results results, List<String> measured) {
        RunPlan plan = results.plan();

        List<String> swept = plan.experiment().sweptNames();
        List<String> free = plan.freeColumns();
        List<List<String>> rows = new ArrayList<>();

        rows.add(Stream.of(List.of("point"), swept, plan.positionColumns(), List.of("n"), measured)
                .flatMap(List::stream)
                .toList());
        for (Setup point :
                plan.setups().subList(0, Math.min(MOST_POINTS, plan.setups().size()))) {
            EnsembleStatistics statistics = results.statistics(point.index());
            // A single spectrum is shown whole, and each of several by its lowest frequency.
            Stream<EnsembleStatistics.Row> shown = point.stages().isEmpty()
                    ? statistics.rows().limit(swept.isEmpty() ? MOST_POINTS : 1)
                    : statistics.latest().stream();
            shown.forEach(means -> {
                List<String> row = new ArrayList<>(List.of(Integer.toString(point.index())));
                row.addAll(point.sweptValues());
                plan.positionColumns()
                        .forEach(column -> row.add(
                                free.contains(column)
                                        ? means.get(column).toString()
                                        : Numbers.brief(means.get(column).value())));
                row.add(Integer.toString(means.count()));
                measured.forEach(column -> row.add(means.get(column).toString()));
                rows.add(row);
            });
        }
        return rows;
    }

    public static String files(RunDirectory directory) {
        Path path = directory.path();
        return table(List.of(
                List.of("Plots and film", path.resolve(RunReport.FILE).toString()),
                List.of(
                        "Means and errors",
                        path.resolve(directory.plan().study().summaryFile()).toString()),
                List.of("Each replicate", path.resolve(RunFiles.REPLICATES).toString()),
                List.of("Saved tissues", path.resolve(RunFiles.TISSUES).toString())));
    }

    private static void more(StringBuilder text, int count, String things, String file) {
        if (count > 0) {
            text.append("… and " + count + " more " + things + " in " + file + "\n");
        }
    }

    public static String table(List<List<String>> rows) {
        int[] widths = new int[rows.get(0).size()];
        rows.forEach(row ->
                Arrays.setAll(widths, k -> Math.max(widths[k], row.get(k).length())));
        StringBuilder text = new StringBuilder();
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int k = 0; k < widths.length; k++) {
                line.append(row.get(k)).append(" ".repeat(widths[k] - row.get(k).length() + 2));
            }
            text.append(line.toString().stripTrailing()).append('\n');
        }
        return text.toString();
    }
}
