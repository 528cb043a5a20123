package org.rheocell.cli.commands;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.rheocell.analysis.EnsembleStatistics;
import org.rheocell.analysis.Estimate;
import org.rheocell.analysis.rheometry.RheometryTables;
import org.rheocell.analysis.rheometry.SteadyPoint;
import org.rheocell.cli.console.ExitCode;
import org.rheocell.cli.console.Summary;
import org.rheocell.cli.console.Terminal;
import org.rheocell.cli.options.PluginOption;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.config.setup.Setup;
import org.rheocell.formats.Finding;
import org.rheocell.formats.text.Json;
import org.rheocell.persistence.RunFiles;
import org.rheocell.persistence.directory.RunDirectory;
import org.rheocell.persistence.results.Results;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "status",
        description = "Show a run's progress, failures and means as of its last checkpoints, also while it is live.",
        footer = {"%nExample:", "  rheocell status runs/constant-shear --json"})
public final class StatusCommand implements Callable<Integer> {
    @Parameters(paramLabel = "DIR", description = "The run's directory.")
    private Path path = Path.of("");

    @Option(names = "--json", description = "Print one JSON object.")
    private boolean json;

    @SuppressWarnings("UnusedVariable")
    @Mixin
    private PluginOption.Ignored plugins = new PluginOption.Ignored();

    @Override
    public Integer call() {
        try (RunDirectory directory = RunDirectory.read(path)) {
            boolean live = directory.isLive();
            Results results = Results.read(directory);
            String state = live ? "running" : results.isFinal() ? "finished" : "stopped";
            Terminal.print(json ? Json.pretty(asJson(results, state)) : asText(results, state));
        }
        return ExitCode.DONE;
    }

    private String asText(Results results, String state) {
        List<String> nodes = results.directory().nodes();
        return path + ": " + state + ", " + results.describeProgress()
                + (nodes.isEmpty() ? "" : "\nNodes: " + String.join(", ", nodes)) + "\n\n"
                + Summary.of(results)
                + results.findings().stream()
                        .map(warning -> "\n" + warning + "\n")
                        .collect(Collectors.joining())
                + (state.equals("stopped") ? "\nTo go on: rheocell resume " + RunFiles.forShell(path) + "\n" : "");
    }

    private static ObjectNode asJson(Results results, String state) {
        RunPlan plan = results.directory().plan();
        ObjectNode root = Json.object()
                .put("state", state)
                .put("fraction", results.fractionDone())
                .put("total", results.total())
                .put("finished", results.finished())
                .put("failed", results.failures().size())
                .put("jammed", results.jams().count());
        results.directory().nodes().forEach(root.putArray("nodes")::add);
        plan.experiment().sweptNames().forEach(root.putArray("swept")::add);
        ArrayNode failures = root.putArray("failures");
        results.failures()
                .forEach((id, failure) -> failures.addObject()
                        .put("point", id.point())
                        .put("replicate", id.replicate())
                        .put("t", failure.time())
                        .put("reason", failure.reason())
                        .put("remedy", failure.remedy()));
        ArrayNode findings = root.putArray("findings");
        for (Finding finding : results.findings()) {
            ObjectNode entry =
                    findings.addObject().put("code", finding.code().toString()).put("message", finding.message());
            finding.key().ifPresent(key -> entry.put("key", key));
            finding.point().ifPresent(point -> entry.put("point", point));
        }
        ArrayNode points = root.putArray("points");
        for (Setup point : plan.setups()) {
            ObjectNode entry = points.addObject().put("point", point.index());
            point.swept()
                    .forEach((key, value) -> entry.putPOJO(
                            key, value instanceof Number || value instanceof Boolean ? value : value.toString()));
            Arrays.stream(point.geometry().gradient()).forEachOrdered(entry.putArray("flow")::add);
            Optional<EnsembleStatistics.Row> means =
                    results.statistics(point.index()).latest();
            entry.put("n", means.map(EnsembleStatistics.Row::count).orElse(0));
            means.ifPresent(row -> {
                plan.positionColumns()
                        .forEach(column ->
                                Json.put(entry, column, row.get(column).value()));
                putMeans(entry, plan, row::get);
            });
            putSteady(
                    entry.putObject("steady"),
                    plan,
                    results.rheometry().steady().get(point.index()));
        }
        RheometryTables tables = new RheometryTables(results.rheometry());
        results.rheometry().unsettledFlows().forEach(root.putArray("unsettled")::add);
        tables.flowCurves().write(root.putArray("flow_curves"));
        results.rheometry().flowNotes().forEach(root.putArray("flow_curve_notes")::add);
        tables.harmonics().write(root.putArray("harmonics"));
        results.rheometry().harmonicNotes().forEach(root.putArray("harmonic_notes")::add);
        return root;
    }

    private static void putSteady(ObjectNode entry, RunPlan plan, SteadyPoint steady) {
        entry.put("n", steady.count());
        boolean inTime = !steady.point().stages().isEmpty();
        if (inTime) {
            Json.put(entry, "rate", steady.get("rate").value());
            Json.put(entry, "rate_sem", steady.get("rate").error());
        }
        putMeans(entry, plan, steady::get);
        if (inTime) {
            entry.put("steady", steady.isSteady() ? 1 : 0);
        }
    }

    private static void putMeans(ObjectNode entry, RunPlan plan, Function<String, Estimate> means) {
        for (String column : plan.averagedColumns()) {
            Json.put(entry, column + "_mean", means.apply(column).value());
            Json.put(entry, column + "_sem", means.apply(column).error());
        }
    }
}
