package org.rheocell.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rheocell.analysis.EnsembleStatistics;
import org.rheocell.analysis.RunView;
import org.rheocell.analysis.fields.Grid;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.config.plan.Study;
import org.rheocell.config.setup.Setup;
import org.rheocell.formats.Finding;
import org.rheocell.formats.text.Json;

/** The page of one run. Its data are thinned to budgets and parsed point by point, so that any sweep opens at once. */
public final class RunReport {
    public static final String FILE = "report.html";

    private static final int MEAN_ROWS = 25_000;
    private static final int REPLICATE_ROWS = 25_000;
    private static final int MOST_SAMPLES = 1000;
    private static final int LEAST_SAMPLES = 6;
    private static final int MOST_REPLICATES = 20;
    private static final int MOST_FAILURES = 50;

    /** Where a run has one of these, it is what the experiment is about, and leads the page. */
    private static final List<String> SUBJECTS =
            List.of("hole_area", "cut_length", "cells", "drag_x", "velocity_x", "velocity_y");

    private RunReport() {}

    /** With a grid, the page also has the fields. */
    public static String toHtml(String name, RunView run, @Nullable Grid grid) {
        RunPlan plan = run.plan();
        Page page = new Page("Rheocell run: " + name)
                .paragraph(run.describeProgress() + ". Bands and bars are standard errors.");
        List<String> failures = run.describeFailures();
        if (!failures.isEmpty()) {
            page.heading("Failures").paragraph("The means are over the tissues that were left, and may be biased.");
            failures.stream().limit(MOST_FAILURES).forEach(page::paragraph);
        }
        List<Finding> findings = run.findings();
        if (!findings.isEmpty()) {
            page.heading("Warnings");
            findings.stream().limit(MOST_FAILURES).map(Finding::toString).forEach(page::paragraph);
        }
        GapPanels.addTo(page, run);
        page.widget("run", describe(plan), "film.js", "player.js", "run.js");
        Map<Integer, ArrayNode> films = Films.of(run);
        for (Setup point : plan.setups()) {
            ObjectNode data = series(run, point);
            page.data("point-" + point.index(), data.set("films", films.getOrDefault(point.index(), data.arrayNode())));
        }
        SweepPanels.addTo(page, run);

        FieldPanels.addTo(page, run, grid);
        page.heading("Experiment");
        plan.inputRemarks().stream().limit(MOST_FAILURES).forEach(page::paragraph);
        return page.code(plan.toYaml())
                .paragraph("Long series are thinned on this page. The tables have every sample:")
                .links(List.of(plan.study().summaryFile(), "replicates.csv"))
                .heading("How to cite")
                .paragraph("The model and the method are those of " + Page.CITATION + ". Computed with Rheocell "
                        + plan.version() + ".")
                .toHtml();
    }

    private static ObjectNode describe(RunPlan plan) {
        ObjectNode description = Json.object().put("spectrum", plan.study() instanceof Study.Spectrum);
        description.put(
                "logTime",
                plan.setups().stream()
                        .anyMatch(point -> point.any(stage -> stage.firstTime().isPresent())));
        ArrayNode points = description.putArray("points");
        plan.setups().forEach(point -> points.add(point.label()));
        ObjectNode labels = description.putObject("labels");
        plan.averagedColumns().forEach(column -> labels.put(column, symbol(column)));
        description.set("views", views(plan));
        description.set("style", PackedFilm.style());
        return description;
    }

    /** Each plot's curves, and its x axis unless the reader chooses that. */
    private static ArrayNode views(RunPlan plan) {
        ArrayNode views = Json.object().arrayNode();

        List<String> own = plan.rimColumns();
        Stream.of(SUBJECTS.stream().filter(own::contains), plan.mainColumns().stream(), own.stream())
                .flatMap(columns -> columns)
                .distinct()
                .forEach(column -> views.addObject().putArray("ys").add(column));
        if (plan.freeColumns().contains("gamma")) {
            views.insertObject((int) SUBJECTS.stream().filter(own::contains).count())
                    .put("x", "t")
                    .putArray("ys")
                    .add("gamma");
        }
        if (plan.mainColumns().contains("Q")) {
            views.addObject().put("x", "Q").putArray("ys").add("sigma");
            views.addObject().putArray("ys").add("psi6");
            views.addObject().putArray("ys").add("shape_index");
        }
        if (!plan.partsOfR().isEmpty()) {
            plan.partsOfR().forEach(views.addObject().put("name", "Parts of R").putArray("ys")::add);
        }
        return views;
    }

    private static ObjectNode series(RunView run, Setup point) {
        RunPlan plan = run.plan();
        int points = plan.setups().size();
        List<EnsembleStatistics.Row> rows = thinned(
                run.statistics(point.index()).rows().toList(),
                Math.max(LEAST_SAMPLES, Math.min(MOST_SAMPLES, MEAN_ROWS / points)));
        List<String> columns = Stream.concat(plan.positionColumns().stream(), plan.averagedColumns().stream())
                .toList();
        ObjectNode data = Json.object();
        for (String column : columns) {
            put(
                    data.withObjectProperty("mean"),
                    column,
                    rows.stream().mapToDouble(row -> row.get(column).value()));
            put(
                    data.withObjectProperty("sem"),
                    column,
                    rows.stream().mapToDouble(row -> row.get(column).error()));
        }
        ArrayNode replicates = data.putArray("replicates");
        plan.replicates(point.index())
                .limit(Math.min(MOST_REPLICATES, REPLICATE_ROWS / points / Math.max(1, rows.size())))
                .forEach(id -> {
                    double[][] own = run.rows(id);
                    ObjectNode replicate = replicates.addObject().put("replicate", id.replicate());
                    for (String column : columns) {
                        int at = plan.procedure(point.index()).columns().indexOf(column);
                        put(
                                replicate,
                                column,
                                rows.stream()
                                        .filter(row -> row.sample() < own.length)
                                        .mapToDouble(row -> own[row.sample()][at]));
                    }
                });
        return data;
    }

    private static void put(ObjectNode parent, String name, DoubleStream values) {
        ArrayNode list = parent.putArray(name);
        values.forEachOrdered(value -> list.add(Double.isFinite(value) ? Float.valueOf((float) value) : null));
    }

    /** At most so many items, evenly spread, with the last among them. */
    static <T> List<T> thinned(List<T> items, int most) {
        if (items.size() <= most) {
            return items;
        }
        return IntStream.range(0, most)
                .mapToObj(k ->
                        items.get(most == 1 ? items.size() - 1 : (int) ((long) k * (items.size() - 1) / (most - 1))))
                .toList();
    }

    static String symbol(String column) {
        return Map.ofEntries(
                        Map.entry("sigma", "σ"),
                        Map.entry("G_storage", "G′"),
                        Map.entry("G_loss", "G″"),
                        Map.entry("psi6", "ψ6"),
                        Map.entry("shape_index", "shape index"),
                        Map.entry("t1_per_cell", "T1s per cell"),
                        Map.entry("sigma_iso", "isotropic σ"),
                        Map.entry("area", "cell area"),
                        Map.entry("modulus", "relaxed modulus"),
                        Map.entry("strain_y", "strain of the width"),
                        Map.entry("hole_area", "hole area"),
                        Map.entry("cut_length", "cut length"),
                        Map.entry("wall_force_x", "wall force along x"),
                        Map.entry("wall_force_y", "wall force along y"),
                        Map.entry("drag_x", "drag along x"),
                        Map.entry("drag_y", "drag along y"),
                        Map.entry("velocity_x", "mean velocity along x"),
                        Map.entry("velocity_y", "mean velocity along y"))
                .getOrDefault(column, column);
    }
}
