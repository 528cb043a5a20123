package org.rheocell.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.rheocell.analysis.Estimate;
import org.rheocell.analysis.Series;
import org.rheocell.analysis.meanfield.Comparison;
import org.rheocell.analysis.meanfield.FlowHistory;
import org.rheocell.analysis.meanfield.FormChoice;
import org.rheocell.analysis.meanfield.ModelFile;
import org.rheocell.analysis.meanfield.Trajectory;
import org.rheocell.analysis.meanfield.YieldCurve;
import org.rheocell.config.plan.Version;
import org.rheocell.formats.Finding;

/** Shows how far to trust a model: for each run the data, the model's course, and what is left between them. */
public final class ModelPage {
    /** Beyond these, a page would be slow to open. The table still has every run. */
    private static final int MOST_DRAWN = 40;

    private ModelPage() {}

    /** The remarks are the fit's notes, or the prediction's cautions. With a choice, the other forms are drawn too. */
    public static String toHtml(
            String title,
            ModelFile file,
            List<Comparison> comparisons,
            List<Finding> remarks,
            Optional<FormChoice> choice) {
        Page page = new Page(title)
                .paragraph("Rheocell " + Version.current() + ", with the mean-field form “"
                        + file.form().name() + "”. The form “paper” is from " + Page.CITATION
                        + "; any other is Rheocell's own.");
        if (!remarks.isEmpty()) {
            page.heading("Warnings");
            remarks.stream().map(Finding::toString).forEach(page::paragraph);
        }
        choice.ifPresent(
                forms -> page.heading("The forms")
                        .table(forms.table())
                        .paragraph(
                                "Each was fitted with some data left out in turn, and then predicted those. Errors of the stress are scaled by the ratio of Q to the stress in the data, so that both count alike."));
        page.heading("Coefficients")
                .table(file.form().table(file))
                .paragraph(
                        "The manual's mean-field.md has the equations. Errors are from a bootstrap over replicates, or from the noise and the scatter of single tissues. They leave out the misfit of the form, which the residuals show.")
                .heading("Errors");
        if (comparisons.isEmpty()) {
            return page.paragraph("The model lacks coefficients for every one of these runs.")
                    .toHtml();
        }
        page.table(Comparison.table(comparisons))
                .paragraph(
                        "A perfect model's rms error would be about the data's standard error. Bands are standard errors.");
        comparisons.stream()
                .limit(MOST_DRAWN)
                .forEach(comparison -> page.heading(comparison.ensemble().name())
                        .panels(panels(comparison, byForm(file, comparison, choice))));
        if (comparisons.size() > MOST_DRAWN) {
            page.paragraph("Only the first " + MOST_DRAWN + " of " + comparisons.size() + " are drawn.");
        }
        return page.toHtml();
    }

    private static Map<String, Trajectory> byForm(ModelFile file, Comparison comparison, Optional<FormChoice> choice) {
        Map<String, Trajectory> courses =
                new LinkedHashMap<>(Map.of(choice.isPresent() ? file.form().name() : "model", comparison.course()));
        choice.stream()
                .flatMap(forms -> forms.candidates().stream().skip(1))
                .forEach(other -> Comparison.orNone(other.file(), comparison.ensemble())
                        .ifPresent(own -> courses.put(other.file().form().name(), own.course())));
        return courses;
    }

    private static List<Panel> panels(Comparison comparison, Map<String, Trajectory> courses) {
        Series series = comparison.ensemble();
        String data = series.known().isPresent() ? "simulation" : "data";
        double[] time = comparison.course().column("t");
        List<Panel> panels = new ArrayList<>();
        for (String column : comparison.columns()) {

            Panel panel =
                    new Panel(column, "time t", column).add(data, Panel.Style.LINE, 0, time, series.series(column));
            eachForm(
                    courses,
                    (name, style, own) -> panel.add(
                            name,
                            style,
                            own,
                            time,
                            Arrays.stream(Objects.requireNonNull(courses.get(name))
                                            .column(column))
                                    .mapToObj(Estimate::exact)
                                    .toList()));
            panels.add(panel);
            panels.add(new Panel(
                            "Residual of " + column,
                            "time t",
                            data + " − " + courses.keySet().iterator().next())
                    .add("residual", Panel.Style.LINE, 0, time, comparison.residuals(column))
                    .curve("zero", Panel.Style.DOTTED, Panel.BLACK, time[0], time[time.length - 1], t -> 0));
        }
        FlowHistory history = FlowHistory.of(series);
        List<YieldCurve.Bin> bins = YieldCurve.of(history, Trajectory.measured(series));
        if (!bins.isEmpty()) {
            Panel yielding = new Panel("R/ṽ against Q", "Q along the shear", "R/ṽ")
                    .add(data, Panel.Style.POINTS, 0, bins, YieldCurve.Bin::q, YieldCurve.Bin::fraction);
            eachForm(
                    courses,
                    (name, style, own) -> yielding.add(
                            name,
                            style,
                            own,
                            YieldCurve.of(history, Objects.requireNonNull(courses.get(name))),
                            YieldCurve.Bin::q,
                            bin -> Estimate.exact(bin.fraction().value())));
            panels.add(yielding);
        }
        return panels;
    }

    private interface Curve {
        void draw(String form, Panel.Style style, int colour);
    }

    /** The first is dashed and black, and its rivals are dotted, in colours that the data do not have. */
    private static void eachForm(Map<String, Trajectory> courses, Curve curve) {
        int rank = 0;
        for (String form : courses.keySet()) {
            curve.draw(form, rank == 0 ? Panel.Style.DASHED : Panel.Style.DOTTED, rank == 0 ? Panel.BLACK : rank);
            rank++;
        }
    }
}
