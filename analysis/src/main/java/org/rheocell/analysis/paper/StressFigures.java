package org.rheocell.analysis.paper;

import static org.rheocell.analysis.paper.Findings.RATE;
import static org.rheocell.analysis.paper.Findings.SHAPE;
import static org.rheocell.analysis.paper.Findings.STRESS;
import static org.rheocell.analysis.report.Panel.BLACK;
import static org.rheocell.analysis.report.Panel.Style.DASHED;
import static org.rheocell.analysis.report.Panel.Style.DOTTED;
import static org.rheocell.analysis.report.Panel.Style.LINE;
import static org.rheocell.analysis.report.Panel.Style.POINTS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rheocell.analysis.Ensemble;
import org.rheocell.analysis.Estimate;
import org.rheocell.analysis.meanfield.Activity;
import org.rheocell.analysis.meanfield.Advice;
import org.rheocell.analysis.meanfield.Drive;
import org.rheocell.analysis.meanfield.Evidence;
import org.rheocell.analysis.meanfield.MeanField;
import org.rheocell.analysis.meanfield.Spectrum;
import org.rheocell.analysis.meanfield.SteadyShear;
import org.rheocell.analysis.report.Figure;
import org.rheocell.analysis.report.Panel;

/** The figures on the stress σ(Q, ṽ). */
final class StressFigures {
    private static final String FREQUENCY = "frequency ω";

    private final Findings findings;
    private final MeanField model;

    StressFigures(Findings findings) {
        this.findings = findings;
        this.model = findings.model();
    }

    Figure linear() {
        Panel course = new Panel("(a) Oscillation of amplitude 1e-4", "time t", "change since t = 0");
        for (Ensemble ensemble : findings.of(Study.SMALL_OSCILLATION)) {
            double[] time = ensemble.means("t");
            course.add("Q", LINE, 0, time, changes(ensemble, "Q", "Q"));
            course.add("σ", LINE, 1, time, changes(ensemble, "sigma", "sigma_elastic"));
            course.add("γ", DASHED, BLACK, time, ensemble.series("gamma"));
        }
        Panel moduli = new Panel("(b) Moduli; markers from oscillations of 1e-7", FREQUENCY, "modulus").logarithmic();
        List<Spectrum> exact = spectra(Study.MODULI);
        List<Spectrum> inTime = spectra(Study.TINY_OSCILLATIONS);
        moduli.add("G′", LINE, 0, exact, Spectrum::omega, Spectrum::storage)
                .add("G″", LINE, 1, exact, Spectrum::omega, Spectrum::loss)
                .add("G′", POINTS, 0, inTime, Spectrum::omega, Spectrum::storage)
                .add("G″", POINTS, 1, inTime, Spectrum::omega, Spectrum::loss)
                .add("G0", DOTTED, BLACK, exact, Spectrum::omega, any -> Estimate.exact(model.value("G0")))
                .add(
                        "η0 ω",
                        DASHED,
                        BLACK,
                        exact,
                        Spectrum::omega,
                        at -> Estimate.exact(model.value("eta0") * at.omega()));
        return new Figure(
                "1-linear-rheology",
                "Linear rheology",
                "Below ω ≈ 1 the tissue is a spring and a dashpot in parallel. Lines in (b) are exact linear response.",
                2,
                List.of(course, moduli));
    }

    /** Each replicate's own offset is far larger than the signal. */
    private static List<Estimate> changes(Ensemble ensemble, String column, String offset) {
        int at = ensemble.column(column);
        int from = ensemble.column(offset);
        return IntStream.range(0, ensemble.samples())
                .mapToObj(k -> ensemble.estimate(rows -> rows[k][at] - rows[0][from]))
                .toList();
    }

    private List<Spectrum> spectra(Study study) {
        return findings.of(study).stream()
                .flatMap(ensemble -> Spectrum.of(ensemble).stream())
                .toList();
    }

    Figure elasticity() {
        List<Ensemble> runs = findings.of(Study.RELAXATION);
        Panel states = relaxedStates(new Panel("(b) States at rest", SHAPE, STRESS));
        double widest = findings.evidence().relaxed().stream()
                .mapToDouble(rest -> Evidence.atEnd(rest, "Q").value())
                .max()
                .orElse(0);
        states.curve("2 G0 Q + 4 G2 Q³", DASHED, BLACK, 0, 1.05 * widest, model::elasticStress)
                .curve("2 G0 Q", DOTTED, 1, 0, 1.05 * widest, q -> 2 * model.value("G0") * q);
        return new Figure(
                "2-nonlinear-elasticity",
                "Non-linear elasticity",
                "The stress that a cell shape holds at rest, with G0 fixed by the moduli.",
                2,
                List.of(
                        course("(a) Shear, then rest", runs.subList(Math.max(0, runs.size() - 1), runs.size())),
                        states));
    }

    private Panel relaxedStates(Panel panel) {
        return panel.add(
                "at rest",
                POINTS,
                0,
                findings.evidence().relaxed(),
                rest -> Evidence.atEnd(rest, "Q").value(),
                rest -> Evidence.atEnd(rest, "sigma"));
    }

    private static Panel course(String title, List<Ensemble> runs) {
        Panel panel = new Panel(title, "time t", "γ, Q and σ");
        runs.forEach(run -> panel.add("γ", DASHED, BLACK, run.means("t"), run.series("gamma"))
                .add("Q", LINE, 0, run.means("t"), run.series("Q"))
                .add("σ", LINE, 1, run.means("t"), run.series("sigma")));
        return panel;
    }

    Figure constantShear() {
        List<SteadyShear> shears = findings.passive();
        ToDoubleFunction<SteadyShear> rate = shear -> shear.drive().rate();
        double fastest = shears.stream().mapToDouble(rate).max().orElse(0);
        double widest = 1.03 * shears.stream().mapToDouble(SteadyShear::q).max().orElse(0);
        Panel course = course(
                "(a) Shear at ṽ = 0.1",
                shears.stream()
                        .filter(shear -> shear.drive().rate() == 0.1)
                        .map(SteadyShear::ensemble)
                        .toList());
        Panel steady = new Panel("(b) Steady state", RATE, "Q and σ")
                .add("Q", POINTS, 0, shears, rate, shear -> shear.steady("Q"))
                .add("σ", POINTS, 1, shears, rate, shear -> shear.steady("sigma"));
        Panel viscous = new Panel("(c) Hypothesis: a higher viscosity", RATE, "σ − σ_el(Q)")
                .add(
                        "steady shear",
                        POINTS,
                        BLACK,
                        shears,
                        rate,
                        shear -> shear.steady("sigma").plus(-model.elasticStress(shear.q())))
                .curve("2 η_s ṽ", LINE, 0, 0, fastest, v -> 2 * model.value("etaS") * v)
                .curve("2 η0 ṽ", DASHED, 1, 0, fastest, v -> 2 * model.value("eta0") * v);
        Panel elastic = relaxedStates(new Panel("(d) Hypothesis: steeper elasticity", SHAPE, "σ − 2 η0 ṽ"))
                .add(
                        "steady shear",
                        POINTS,
                        BLACK,
                        shears,
                        SteadyShear::q,
                        shear -> shear.steady("sigma")
                                .plus(-2 * model.value("eta0") * shear.drive().rate()))
                .curve("to Q³", DASHED, 0, 0, widest, model::elasticStress)
                .curve("to Q⁵", LINE, BLACK, 0, widest, q -> model.rivalStress(q, 0));
        return new Figure(
                "3-constant-shear",
                "Constant shear, and the two hypotheses",
                "Steady stress exceeds σ_el(Q) + 2 η0 ṽ. "
                        + Advice.onHypotheses(model).orElse(""),
                3,
                List.of(course, steady, viscous, elastic, hypothesesInTime(shears)));
    }

    private Panel hypothesesInTime(List<SteadyShear> shears) {
        Panel panel = new Panel("(e) Both hypotheses, given Q(t)", "strain γ", STRESS);
        int colour = 0;
        for (SteadyShear shear : shears.stream()
                .filter(shear -> Set.of(0.03, 0.2).contains(shear.drive().rate()))
                .toList()) {
            Drive drive = shear.drive();
            double[] strain = shear.ensemble().means("gamma");
            double[] q = shear.ensemble().means("Q");
            panel.add(
                            Findings.label("ṽ", drive.rate()),
                            LINE,
                            colour++,
                            strain,
                            shear.ensemble().series("sigma"))
                    .add(
                            "viscosity",
                            DASHED,
                            BLACK,
                            strain,
                            exact(q, x -> model.stress(x, drive, model.irreversibleFraction(x, drive))))
                    .add("elasticity", DOTTED, 2, strain, exact(q, x -> model.rivalStress(x, drive.rate())));
        }
        return panel;
    }

    private static List<Estimate> exact(double[] xs, DoubleUnaryOperator function) {
        return Arrays.stream(xs).map(function).mapToObj(Estimate::exact).toList();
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
                        Findings.label("ṽ", group.getKey()),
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
                String name = Findings.label("T", group.getKey());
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

    Figure frictions() {
        Panel storage = new Panel("(a) Storage modulus", FREQUENCY, "G′").logarithmic();
        Panel loss = new Panel("(b) Loss modulus", FREQUENCY, "G″").logarithmic();
        int colour = BLACK;
        for (Study study : List.of(Study.MODULI, Study.AREA_FRICTION_MODULI, Study.PERIMETER_FRICTION_MODULI)) {
            for (Ensemble ensemble : findings.of(study)) {
                String name = Findings.label("η_a", ensemble.setting("friction.area")) + ", "
                        + Findings.label("η_p", ensemble.setting("friction.perimeter"));
                storage.add(name, LINE, colour, Spectrum.of(ensemble), Spectrum::omega, Spectrum::storage);
                loss.add(name, LINE, colour++, Spectrum.of(ensemble), Spectrum::omega, Spectrum::loss);
            }
        }
        return new Figure(
                "9-friction-coefficients",
                "Moduli for other friction coefficients",
                "Area and perimeter friction matter little at low frequency.",
                2,
                List.of(storage, loss));
    }
}
