package org.rheocell.report.paper;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.rheocell.analysis.Estimate;
import org.rheocell.analysis.Series;
import org.rheocell.analysis.meanfield.Comparison;
import org.rheocell.analysis.meanfield.Fit;
import org.rheocell.analysis.meanfield.FitAdvice;
import org.rheocell.analysis.meanfield.FitData;
import org.rheocell.analysis.meanfield.MeanField;
import org.rheocell.analysis.meanfield.ModelFile;
import org.rheocell.analysis.meanfield.Moduli;
import org.rheocell.analysis.meanfield.Published;
import org.rheocell.config.experiment.ExperimentReader;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.config.plan.Version;
import org.rheocell.config.setup.Setup;
import org.rheocell.formats.text.Numbers;
import org.rheocell.report.Figure;
import org.rheocell.report.Page;

/** Sets the findings beside the paper's. */
public final class PaperReport {
    /** The paper gives no errors, so beyond three of ours this share is allowed for its own. */
    private static final double ALLOWANCE = 0.05;

    private final PaperResults findings;
    private final MeanField model;
    private final List<String> departures;
    private final List<List<String>> viscosityEvidence;
    private final List<List<String>> restEvidence;

    public PaperReport(PaperResults findings) {
        this.findings = findings;
        model = findings.model();
        Setup paper = new RunPlan(ExperimentReader.defaults(List.of())).setup(0);
        departures = paper.materialKeys().values().entrySet().stream()
                .filter(setting ->
                        !setting.getValue().equals(findings.file().material().get(setting.getKey())))
                .map(setting ->
                        setting.getKey() + " = " + findings.file().material().get(setting.getKey()))
                .toList();
        viscosityEvidence = weighViscosities();
        restEvidence = RestEvidence.table(findings);
    }

    public List<List<String>> comparison() {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("Quantity", "Paper", "Ours", "Verdict")));
        for (Published published : Published.values()) {
            rows.add(row(published.symbol, published.value, model.get(published.coefficient)));
        }
        Estimate etaS = model.get("etaS");
        rows.add(row(
                "η_s/η0", 2.7, new Estimate(etaS.value() / model.value("eta0"), etaS.error() / model.value("eta0"))));
        String better = FitAdvice.betterHypothesis(model).orElse("-");
        rows.add(List.of(
                "Better hypothesis",
                "viscosity",
                better,
                !departures.isEmpty() ? "another tissue" : better.equals("viscosity") ? "agrees" : "differs"));
        return rows;
    }

    private List<String> row(String name, double paper, Estimate ours) {
        return List.of(name, Numbers.format(paper), ours.toString(), verdict(paper, ours));
    }

    private String verdict(double paper, Estimate ours) {
        if (Double.isNaN(ours.value())) {
            return "not determined";
        }
        if (!departures.isEmpty()) {
            return "another tissue";
        }
        double allowed = (Double.isNaN(ours.error()) ? 0 : 3 * ours.error()) + ALLOWANCE * Math.abs(paper);
        return Math.abs(ours.value() - paper) <= allowed
                ? "agrees"
                : String.format(Locale.ROOT, "differs: %.2f × the paper's", ours.value() / paper);
    }

    public List<List<String>> predictions() {
        List<List<String>> rows = new ArrayList<>(List.of(
                List.of("Large oscillation", "rms error in Q", "rms error in σ", "with memory: Q", "with memory: σ")));
        for (int k = 0; k < YieldingFigures.LARGE.size(); k++) {
            for (Series ensemble : findings.of(YieldingFigures.LARGE.get(k))) {
                List<String> row = new ArrayList<>(List.of(YieldingFigures.CASES.get(k)));
                for (Optional<ModelFile> file : List.of(Optional.of(findings.file()), findings.memory())) {
                    Optional<Comparison> comparison = file.flatMap(model -> Comparison.orNone(model, ensemble));
                    for (String column : List.of("Q", "sigma")) {
                        row.add(Estimate.exact(comparison
                                        .map(one -> one.rmsError(column))
                                        .orElse(Double.NaN))
                                .toString());
                    }
                }
                rows.add(row);
            }
        }
        return rows;
    }

    public List<List<String>> viscosityEvidence() {
        return viscosityEvidence;
    }

    public List<List<String>> restEvidence() {
        return restEvidence;
    }

    private List<List<String>> weighViscosities() {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("Evidence", "Expected", "Ours")));
        double side = Math.sqrt(2 / (3 * Math.sqrt(3)));
        for (Series honeycomb : findings.of(PaperRun.HONEYCOMB_MODULI)) {
            Moduli slowest = Moduli.of(honeycomb).get(0);
            double g0 = Math.max(0, 6 * side - honeycomb.setup().material().p0()) / (Math.sqrt(3) * side);
            rows.add(List.of(
                    "Honeycomb: G0 = (6ℓ − p0)/(√3 ℓ)",
                    Estimate.exact(g0).toString(),
                    slowest.storage().toString()));
            rows.add(List.of(
                    "Honeycomb: η0 = η_edge/√3",
                    Estimate.exact(honeycomb.setup().material().frictions().edge() / Math.sqrt(3))
                            .toString(),
                    Estimate.exact(slowest.loss().value() / slowest.omega()).toString()));
        }
        // States at rest do not depend on friction, so those of the main model give G2 here too.
        List<Series> doubled = Stream.of(PaperRun.DOUBLE_EDGE_MODULI, PaperRun.RELAXATION, PaperRun.DOUBLE_EDGE_SHEAR)
                .flatMap(study -> findings.of(study).stream())
                .toList();
        MeanField twice = Fit.of(FitData.of(doubled), 1);
        rows.add(List.of(
                "Twice the edge friction: η0",
                "paper: " + Published.ETA0.value,
                twice.get("eta0").toString()));
        rows.add(List.of(
                "Twice the edge friction: η_s",
                "paper: " + Published.ETA_S.value,
                twice.get("etaS").toString()));
        return rows;
    }

    /** The figures' files are expected in figures/. */
    public String toHtml(List<Figure> figures, boolean quick) {
        Page page = new Page("Reproducing Anand and Merkel")
                .paragraph("Rheocell " + Version.current() + " ran the simulations and fits of " + Page.CITATION + "."
                        + (quick ? " This is the quick version, with fewer points and replicates." : "")
                        + (departures.isEmpty()
                                ? ""
                                : " The tissue is not the paper's: " + String.join(", ", departures) + "."))
                .heading("Coefficients")
                .table(comparison())
                .paragraph(
                        "Errors are from a bootstrap over replicates. The paper gives none, so “agrees” means within three"
                                + " of ours plus 5%. The paper defines crawling by a figure, and ρ_crawl depends on how that is read.")
                .table(predictions());
        findings.file().notes().forEach(note -> page.paragraph(note.toString()));
        page.heading("Our viscosities are about half the paper's")
                .paragraph(
                        "At the paper's parameters, its equations give about half the viscosities that it reports. A regular"
                                + " honeycomb of side ℓ has closed forms, which the program meets, and twice the edge friction brings"
                                + " η0 to the paper's value and η_s beyond it. Counting each interface once per cell would explain the factor, and so would"
                                + " quoting σ/ṽ for σ/2ṽ; we cannot tell which. We follow the equations.")
                .table(viscosityEvidence())
                .heading("A reading under which G2 comes near too")
                .paragraph(RestEvidence.READING)
                .table(restEvidence);
        for (Figure figure : figures) {
            page.heading(figure.title())
                    .paragraph(figure.caption() + " Bands and bars are standard errors.")
                    .panels(figure.panels())
                    .links(List.of("figures/" + figure.name() + ".svg", "figures/" + figure.name() + ".csv"));
        }
        page.heading("Experiments")
                .paragraph("Each is an ordinary run: read or copy its experiment.yaml, or resume it.");
        for (PaperRun study : PaperRun.values()) {
            page.paragraph(study.purpose).links(List.of(study.directory() + "/experiment.yaml"));
        }
        return page.toHtml();
    }
}
