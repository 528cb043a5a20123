package org.rheocell.report.paper;

import static org.rheocell.report.Panel.BLACK;
import static org.rheocell.report.Panel.Style.DASHED;
import static org.rheocell.report.Panel.Style.POINTS;
import static org.rheocell.report.paper.PaperResults.RATE;
import static org.rheocell.report.paper.PaperResults.STRESS;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rheocell.analysis.Estimate;
import org.rheocell.analysis.meanfield.Activity;
import org.rheocell.analysis.meanfield.Drive;
import org.rheocell.analysis.meanfield.MeanField;
import org.rheocell.analysis.meanfield.SteadyShear;
import org.rheocell.report.Figure;
import org.rheocell.report.Panel;

/** The figure on the active stress. */
final class ActivityFigures {
    private final PaperResults findings;
    private final MeanField model;

    ActivityFigures(PaperResults findings) {
        this.findings = findings;
        this.model = findings.model();
    }

    Figure activity() {
        List<Panel> excess = new ArrayList<>();
        List<Panel> totals = new ArrayList<>();
        for (Activity activity : Activity.values()) {
            List<SteadyShear> active = findings.evidence().shears().stream()
                    .filter(shear -> activity.in(shear.drive()) != 0)
                    .toList();
            boolean first = activity == Activity.TENSION;
            Panel left = new Panel(
                    (first ? "(a)" : "(b)") + " Active stress of " + activity.label,
                    activity.label + " T",
                    "σ − σ_passive(Q, ṽ)");
            int colour = 0;
            for (Map.Entry<Double, List<SteadyShear>> group :
                    grouped(active, Drive::rate).entrySet()) {
                left.add(
                        PaperResults.label("ṽ", group.getKey()),
                        POINTS,
                        colour++,
                        group.getValue(),
                        shear -> activity.in(shear.drive()),
                        shear -> shear.steady("sigma")
                                .plus(-model.steadyStress(shear.q(), Drive.passive(group.getKey()))));
            }
            double strongest = active.stream()
                    .mapToDouble(shear -> activity.in(shear.drive()))
                    .max()
                    .orElse(0);
            excess.add(left.curve(
                    "−ρ T", DASHED, BLACK, 0, strongest, strength -> -model.value(activity.stress) * strength));
            Panel right = new Panel((first ? "(c)" : "(d)") + " Total stress with " + activity.label, RATE, STRESS);
            colour = 0;
            for (Map.Entry<Double, List<SteadyShear>> group : grouped(
                            Stream.concat(findings.passive().stream(), active.stream())
                                    .toList(),
                            activity::in)
                    .entrySet()) {
                String name = PaperResults.label("T", group.getKey());
                right.add(
                                name,
                                POINTS,
                                colour,
                                group.getValue(),
                                shear -> shear.drive().rate(),
                                shear -> shear.steady("sigma"))
                        .add(
                                name,
                                DASHED,
                                colour++,
                                group.getValue(),
                                shear -> shear.drive().rate(),
                                shear -> Estimate.exact(model.steadyStress(shear.q(), shear.drive())));
            }
            totals.add(right);
        }
        return new Figure(
                "4-active-stress",
                "Active stress",
                "Each activity shifts the steady stress by −ρT. Dashed lines in (c) and (d) are the model at the measured Q.",
                2,
                Stream.concat(excess.stream(), totals.stream()).toList());
    }

    private static SortedMap<Double, List<SteadyShear>> grouped(List<SteadyShear> shears, Function<Drive, Double> key) {
        return shears.stream()
                .collect(Collectors.groupingBy(shear -> key.apply(shear.drive()), TreeMap::new, Collectors.toList()));
    }
}
