package org.rheocell.report;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rheocell.analysis.Estimate;
import org.rheocell.analysis.rheometry.FlowCurve;
import org.rheocell.analysis.rheometry.Harmonics;
import org.rheocell.analysis.rheometry.Rheometry;
import org.rheocell.analysis.rheometry.RheometryTables;
import org.rheocell.analysis.rheometry.SteadyPoint;

/** The parts of a run's page with its flow curves, its harmonics and their Lissajous curves. */
final class RheometryPanels {
    private static final int MOST_LINES = 40;
    private static final int CURVE_POINTS = 60;
    private static final int MOST_LOOP_POINTS = 200;

    private RheometryPanels() {}

    static void addTo(Page page, Rheometry rheometry) {
        RheometryTables tables = new RheometryTables(rheometry);
        if (!rheometry.unsettledFlows().isEmpty()) {
            page.heading("Not steady");
            rheometry.unsettledFlows().stream().limit(MOST_LINES).forEach(page::paragraph);
        }
        if (!rheometry.flowCurves().isEmpty()) {
            page.heading("Flow curve")
                    .paragraph(
                            "The dashed lines are fits of σ = yield + K ṽⁿ to the steady points, with errors from a bootstrap over replicates. A dotted line is a quasistatic point, which gives the yield stress. Without one, that error also holds the extrapolation to a rate of zero.")
                    .panels(List.of(flowCurves(rheometry.flowCurves())))
                    .table(tables.flowCurvesForPeople().stream()
                            .limit(MOST_LINES)
                            .toList());
            rheometry.flowNotes().stream().limit(MOST_LINES).forEach(page::paragraph);
            page.links(List.of(RheometryTables.STEADY, RheometryTables.FLOW_CURVES));
        }
        if (!rheometry.harmonics().isEmpty()) {
            page.heading("Oscillation")
                    .paragraph(
                            "G′, G″ and the third harmonic's share I₃/I₁ are taken over the whole cycles after the first. The Lissajous curves show the last whole cycle.")
                    .panels(Stream.concat(harmonics(rheometry).stream(), lissajous(rheometry).stream())
                            .toList())
                    .table(tables.harmonicsForPeople().stream()
                            .limit(MOST_LINES)
                            .toList());
            rheometry.harmonicNotes().forEach(page::paragraph);
            page.links(List.of(RheometryTables.HARMONICS));
        }
    }

    /** An active tissue's stress may be negative, and then only the rate is logarithmic. */
    private static Panel flowCurves(List<FlowCurve> curves) {
        Panel panel = new Panel("Flow curve", "shear rate ṽ", "steady σ");
        ToDoubleFunction<SteadyPoint> rate = one -> FlowCurve.alongTheFlow(one).rate();
        Function<SteadyPoint, Estimate> stress =
                one -> FlowCurve.alongTheFlow(one).stress();
        int colour = 0;
        for (FlowCurve curve : RunReport.thinned(curves, SweepPanels.MOST_CURVES)) {
            List<SteadyPoint> flows = curve.points().stream()
                    .filter(one -> rate.applyAsDouble(one) > 0)
                    .toList();
            String prefix = curve.name().isEmpty() ? "" : curve.name() + ", ";
            SweepPanels.addPoints(panel, curve.name(), colour, flows, rate, stress);
            for (SteadyPoint limit : curve.points().stream()
                    .filter(one -> rate.applyAsDouble(one) == 0)
                    .limit(1)
                    .toList()) {
                panel.add(
                        prefix + (limit.isSteady() ? "quasistatic" : "quasistatic, not steady"),
                        Panel.Style.DOTTED,
                        colour,
                        flows,
                        rate,
                        one -> stress.apply(limit));
            }
            DoubleSummaryStatistics fitted = flows.stream()
                    .filter(SteadyPoint::isSteady)
                    .mapToDouble(rate)
                    .summaryStatistics();
            if (!Double.isNaN(curve.fit().exponent().value())) {
                List<Double> rates = IntStream.rangeClosed(0, CURVE_POINTS)
                        .mapToObj(k -> fitted.getMin()
                                * StrictMath.pow(fitted.getMax() / fitted.getMin(), (double) k / CURVE_POINTS))
                        .toList();
                panel.add(
                        curve.name().isEmpty() ? "Herschel–Bulkley" : curve.name(),
                        Panel.Style.DASHED,
                        colour,
                        rates,
                        at -> at,
                        at -> Estimate.exact(curve.fit().law().stress(at)));
            }
            colour++;
        }
        boolean negative = curves.stream()
                .flatMap(curve -> curve.points().stream())
                .anyMatch(one -> stress.apply(one).value() <= 0);
        return negative ? panel.logarithmicX() : panel.logarithmic();
    }

    private static List<Panel> harmonics(Rheometry rheometry) {
        List<Panel> panels = new ArrayList<>();
        for (String key : rheometry.plan().experiment().sweptNames()) {
            SweepAxis axis = new SweepAxis(rheometry.plan(), key);
            panels.add(against(axis, "G′ and G″", List.of("G_storage", "G_loss"), rheometry.harmonics()));
            panels.add(against(axis, "I₃/I₁", List.of("I3_I1"), rheometry.harmonics()));
        }
        return panels;
    }

    private static Panel against(SweepAxis axis, String label, List<String> columns, List<Harmonics> all) {
        Panel panel = axis.panel(label, label);
        int colour = 0;
        for (Map.Entry<String, List<Harmonics>> curve :
                axis.curves(all, Harmonics::point, SweepPanels.MOST_CURVES / columns.size())) {
            for (String column : columns) {
                String name = Stream.of(columns.size() > 1 ? RunReport.symbol(column) : "", curve.getKey())
                        .filter(part -> !part.isEmpty())
                        .collect(Collectors.joining(", "));
                panel.add(
                        name,
                        Panel.Style.POINTS,
                        colour++,
                        curve.getValue(),
                        one -> axis.x(one.point()),
                        one -> one.get(column));
            }
        }
        boolean positive = all.stream()
                .noneMatch(one ->
                        columns.stream().anyMatch(column -> one.get(column).value() <= 0));
        return !axis.suitsLogarithms() ? panel : positive ? panel.logarithmic() : panel.logarithmicX();
    }

    /** Loops of unlike sizes are also shown scaled, since the small ones would vanish. */
    private static List<Panel> lissajous(Rheometry rheometry) {
        List<Harmonics> looped = rheometry.harmonics().stream()
                .filter(one -> !one.loop().isEmpty())
                .toList();
        Panel elastic = new Panel("Lissajous curves: σ against γ", "strain γ", "σ");
        Panel viscous = new Panel("Lissajous curves: σ against ṽ", "shear rate ṽ", "σ");
        Panel scaled = new Panel("Lissajous curves, scaled", "γ over its largest", "σ over its largest");
        int colour = 0;
        for (Harmonics one : RunReport.thinned(looped, SweepPanels.MOST_CURVES)) {
            String name = one.point().label();
            List<Harmonics.LoopPoint> loop = RunReport.thinned(one.loop(), MOST_LOOP_POINTS);
            double strain =
                    loop.stream().mapToDouble(at -> Math.abs(at.strain())).max().orElseThrow();
            double stress = loop.stream()
                    .mapToDouble(at -> Math.abs(at.stress().value()))
                    .max()
                    .orElseThrow();
            elastic.add(name, Panel.Style.LINE, colour, loop, Harmonics.LoopPoint::strain, Harmonics.LoopPoint::stress);
            viscous.add(name, Panel.Style.LINE, colour, loop, Harmonics.LoopPoint::rate, Harmonics.LoopPoint::stress);
            scaled.add(
                    name,
                    Panel.Style.LINE,
                    colour++,
                    loop,
                    at -> at.strain() / strain,
                    at -> new Estimate(at.stress().value() / stress, at.stress().error() / stress));
        }
        return looped.isEmpty()
                ? List.of()
                : looped.size() == 1 ? List.of(elastic, viscous) : List.of(elastic, viscous, scaled);
    }
}
