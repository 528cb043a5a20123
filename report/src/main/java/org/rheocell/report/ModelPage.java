package org.rheocell.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.rheocell.analysis.Estimate;
import org.rheocell.analysis.meanfield.Comparison;
import org.rheocell.analysis.meanfield.ModelFile;
import org.rheocell.config.plan.Version;
import org.rheocell.formats.Finding;

/** Shows how far to trust a model: for each run the data, the model's course, and what is left between them. */
public final class ModelPage {
    /** Beyond these, a page would be slow to open. The table still has every run. */
    private static final int MOST_DRAWN = 40;

    private ModelPage() {}

    /** The remarks are the fit's notes, or the prediction's cautions. */
    public static String toHtml(String title, ModelFile file, List<Comparison> comparisons, List<Finding> remarks) {
        Page page = new Page(title)
                .paragraph("Rheocell " + Version.current() + ", with the mean-field form “"
                        + file.form().name() + "”. The form “paper” is from " + Page.CITATION
                        + "; any other is Rheocell's own.");
        remarks.stream().map(Finding::toString).forEach(page::paragraph);
        page.heading("Coefficients")
                .table(file.form().table(file))
                .paragraph(
                        "Errors are from a bootstrap over replicates. They leave out the misfit of the form, which the residuals show.")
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
                .forEach(
                        comparison -> page.heading(comparison.ensemble().name()).panels(panels(comparison)));
        if (comparisons.size() > MOST_DRAWN) {
            page.paragraph("Only the first " + MOST_DRAWN + " of " + comparisons.size() + " are drawn.");
        }
        return page.toHtml();
    }

    private static List<Panel> panels(Comparison comparison) {
        double[] time = comparison.course().column("t");
        List<Panel> panels = new ArrayList<>();
        for (String column : comparison.columns()) {
            int colour = panels.size() / 2;
            List<Estimate> model = Arrays.stream(comparison.course().column(column))
                    .mapToObj(Estimate::exact)
                    .toList();
            panels.add(new Panel(column, "time t", column)
                    .add(
                            "simulation",
                            Panel.Style.LINE,
                            colour,
                            time,
                            comparison.ensemble().series(column))
                    .add("model", Panel.Style.DASHED, Panel.BLACK, time, model));
            panels.add(new Panel("Residual of " + column, "time t", "simulation − model")
                    .add("residual", Panel.Style.LINE, colour, time, comparison.residuals(column))
                    .curve("zero", Panel.Style.DOTTED, Panel.BLACK, 0, time[time.length - 1], t -> 0));
        }
        return panels;
    }
}
