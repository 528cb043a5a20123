package org.rheocell.report.paper;

import static org.rheocell.report.Panel.BLACK;
import static org.rheocell.report.Panel.Style.DASHED;
import static org.rheocell.report.Panel.Style.LINE;
import static org.rheocell.report.Panel.Style.POINTS;
import static org.rheocell.report.paper.PaperResults.RATE;
import static org.rheocell.report.paper.PaperResults.SHAPE;
import static org.rheocell.report.paper.PaperResults.STRESS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.rheocell.analysis.Estimate;
import org.rheocell.analysis.Series;
import org.rheocell.analysis.meanfield.Activity;
import org.rheocell.analysis.meanfield.Comparison;
import org.rheocell.analysis.meanfield.Drive;
import org.rheocell.analysis.meanfield.Fit;
import org.rheocell.analysis.meanfield.MeanField;
import org.rheocell.analysis.meanfield.ModelFile;
import org.rheocell.analysis.meanfield.SteadyShear;
import org.rheocell.report.Figure;
import org.rheocell.report.Panel;

/** The figures on the rearrangement rate R(Q, ṽ), and on what the whole model predicts. */
final class YieldingFigures {
    static final List<PaperRun> LARGE =
            List.of(PaperRun.LARGE_OSCILLATION, PaperRun.LARGE_OSCILLATION_TENSION, PaperRun.LARGE_OSCILLATION_CRAWL);
    static final List<String> CASES = List.of("passive", "tension 0.2", "crawl 0.2");

    private final PaperResults findings;
    private final MeanField model;

    YieldingFigures(PaperResults findings) {
        this.findings = findings;
        this.model = findings.model();
    }

    private static String letter(int k) {
        return "(" + (char) ('a' + k) + ") ";
    }

    Figure fraction() {
        List<Panel> panels = new ArrayList<>();
        List<Drive> activities = List.of(Drive.NONE, new Drive(0, 0.2, 0), new Drive(0, 0, 0.2));
        List<Double> rates =
                model.drives("b").stream().map(Drive::rate).distinct().sorted().toList();
        for (int k = 0; k < activities.size(); k++) {
            Panel panel = new Panel(letter(k) + CASES.get(k), SHAPE, "irreversible fraction R/ṽ");
            for (double rate : rates) {
                Drive drive = new Drive(
                        rate, activities.get(k).tension(), activities.get(k).crawl());
                List<SteadyShear.Bin> bins =
                        SteadyShear.bins(findings.evidence().byDrive().getOrDefault(drive, List.of()));
                if (!bins.isEmpty()) {
                    String name = PaperResults.label("ṽ", rate);
                    panel.add(name, POINTS, rates.indexOf(rate), bins, SteadyShear.Bin::q, SteadyShear.Bin::fraction)
                            .curve(
                                    name,
                                    DASHED,
                                    rates.indexOf(rate),
                                    bins.get(0).q(),
                                    bins.get(bins.size() - 1).q(),
                                    q -> MeanField.fraction(
                                            q,
                                            model.get("b", drive).value(),
                                            model.get("Q0", drive).value()));
                }
            }
            panels.add(panel);
        }
        return new Figure(
                "5-irreversible-fraction",
                "The irreversible fraction",
                "R/ṽ binned by Q, with the fits ½ exp(b (Q − Q0)).",
                3,
                panels);
    }

    Figure parameters() {
        List<Panel> panels = new ArrayList<>();
        for (Activity activity : Activity.values()) {
            panels.add(againstRate(
                    letter(panels.size()) + "b with " + activity.label, "b", "b", activity, drive -> Double.NaN));
            panels.add(againstRate(
                    letter(panels.size()) + "Q0 with " + activity.label, "Q0", "Q0", activity, model::onset));
        }
        return new Figure(
                "6-b-and-Q0",
                "The parameters of the irreversible fraction",
                "Dashed lines are Q0_passive(ṽ) + T Δq0(ṽ).",
                2,
                panels);
    }

    Figure steadyShape() {
        List<Panel> panels = new ArrayList<>();
        for (Activity activity : Activity.values()) {
            panels.add(againstRate(
                    letter(panels.size()) + "With " + activity.label,
                    "QsMeasured",
                    "steady cell shape Q_s",
                    activity,
                    model::steadyShape));
        }
        return new Figure(
                "7-steady-shape",
                "Steady cell shape",
                "Markers are measured; dashed lines are Q0 + ln 2 / b, with the passive b.",
                2,
                panels);
    }

    private Panel againstRate(
            String title, String coefficient, String axis, Activity activity, ToDoubleFunction<Drive> predicted) {
        Panel panel = new Panel(title, RATE, axis);
        SortedMap<Double, List<Drive>> byStrength = model.drives(coefficient).stream()
                .filter(drive -> activity.isOnly(drive) && activity.in(drive) < Fit.STRONG_ACTIVITY)
                .collect(Collectors.groupingBy(activity::in, TreeMap::new, Collectors.toList()));
        byStrength.forEach((strength, drives) -> {
            String name = PaperResults.label("T", strength);
            int colour = byStrength.headMap(strength).size();
            panel.add(name, POINTS, colour, drives, Drive::rate, drive -> model.get(coefficient, drive))
                    .add(
                            name,
                            DASHED,
                            colour,
                            drives,
                            Drive::rate,
                            drive -> Estimate.exact(predicted.applyAsDouble(drive)));
        });
        return panel;
    }

    Figure largeOscillations() {
        return new Figure(
                "8-large-oscillations",
                "Large oscillations",
                "γ = sin(0.1 t). No coefficient was fitted to these runs.",
                3,
                oscillations(List.of(new Line("prediction", DASHED, BLACK, findings.file()))));
    }

    Figure memory(ModelFile memory) {
        return new Figure(
                "10-memory",
                "Large oscillations, with memory",
                "Not in the paper: our form with memory, fitted to the moduli, reversals and constant shear, and to no oscillation.",
                3,
                oscillations(List.of(
                        new Line("the paper's form", Panel.Style.DOTTED, 2, findings.file()),
                        new Line("with memory", DASHED, BLACK, memory))));
    }

    private record Line(String name, Panel.Style style, int colour, ModelFile file) {}

    private List<Panel> oscillations(List<Line> lines) {
        List<Panel> panels = new ArrayList<>();
        for (String column : List.of("Q", "sigma")) {
            for (int k = 0; k < LARGE.size(); k++) {
                Panel panel =
                        new Panel(letter(panels.size()) + CASES.get(k), "time t", column.equals("Q") ? SHAPE : STRESS);
                for (Series ensemble : findings.of(LARGE.get(k))) {
                    panel.add(
                            "simulation",
                            LINE,
                            column.equals("Q") ? 0 : 1,
                            ensemble.means("t"),
                            ensemble.series(column));
                    for (Line line : lines) {
                        Comparison.orNone(line.file, ensemble)
                                .ifPresent(comparison -> panel.add(
                                        line.name,
                                        line.style,
                                        line.colour,
                                        ensemble.means("t"),
                                        Arrays.stream(comparison.course().column(column))
                                                .mapToObj(Estimate::exact)
                                                .toList()));
                    }
                }
                panels.add(panel);
            }
        }
        return panels;
    }
}
