package org.rheocell.report.paper;

import static org.rheocell.report.Panel.BLACK;
import static org.rheocell.report.Panel.Style.DASHED;
import static org.rheocell.report.Panel.Style.DOTTED;
import static org.rheocell.report.Panel.Style.LINE;
import static org.rheocell.report.Panel.Style.POINTS;
import static org.rheocell.report.paper.PaperResults.RATE;
import static org.rheocell.report.paper.PaperResults.SHAPE;
import static org.rheocell.report.paper.PaperResults.STRESS;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.rheocell.analysis.Estimate;
import org.rheocell.analysis.Series;
import org.rheocell.analysis.meanfield.Drive;
import org.rheocell.analysis.meanfield.FitAdvice;
import org.rheocell.analysis.meanfield.FitData;
import org.rheocell.analysis.meanfield.MeanField;
import org.rheocell.analysis.meanfield.SteadyShear;
import org.rheocell.report.Figure;
import org.rheocell.report.Panel;

/** The figures on the passive stress σ(Q, ṽ). */
final class StressFigures {

    private final PaperResults findings;
    private final MeanField model;

    StressFigures(PaperResults findings) {
        this.findings = findings;
        this.model = findings.model();
    }

    Figure elasticity() {
        List<Series> runs = findings.of(PaperRun.RELAXATION);
        Panel states = relaxedStates(new Panel("(b) States at rest", SHAPE, STRESS));
        double widest = findings.evidence().relaxed().stream()
                .mapToDouble(rest -> FitData.atEnd(rest, "Q").value())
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
                rest -> FitData.atEnd(rest, "Q").value(),
                rest -> FitData.atEnd(rest, "sigma"));
    }

    private static Panel course(String title, List<Series> runs) {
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
                        + FitAdvice.onHypotheses(model).orElse(""),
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
                            PaperResults.label("ṽ", drive.rate()),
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
}
