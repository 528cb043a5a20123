package org.rheocell.cli;

import java.util.List;
import java.util.stream.IntStream;
import org.rheocell.analysis.Estimate;
import org.rheocell.report.Page;
import org.rheocell.report.Panel;
import org.rheocell.report.Panel.Style;

/** A page of known curves, of the kinds that only large runs would give. */
final class SamplePanels {
    static final List<String> CATEGORIES = List.of("pure", "=1+1", "<img>&");
    static final List<String> CURVES =
            upTo(15).stream().map(k -> "crawl = " + k + ", rate = 0.01").toList();

    private SamplePanels() {}

    private static List<Integer> upTo(int last) {
        return IntStream.rangeClosed(0, last).boxed().toList();
    }

    static String toHtml() {
        Panel lines = new Panel("Lines", "x", "y");
        for (int k = 0; k < CURVES.size(); k++) {
            int height = k;
            lines.add(CURVES.get(k), Style.LINE, k, upTo(10), x -> x, x -> Estimate.exact(height + x / 100.0));
        }
        Panel categories = new Panel("Categories", "geometry", "y")
                .categories(CATEGORIES)
                .add("-<b>", Style.POINTS, 0, upTo(2), x -> x, x -> new Estimate(x + 1, 0.25))
                .add("other", Style.POINTS, 1, upTo(2), x -> x, x -> new Estimate(2, 0.25));
        Panel flow = new Panel("Flow", "rate", "σ")
                .logarithmic()
                .add("steady", Style.POINTS, 0, List.of(0.03, 0.1, 0.2), x -> x, x -> new Estimate(1 + 6 * x, 0.05))
                .add("drifting", Style.HOLLOW, 0, List.of(0.01), x -> x, x -> new Estimate(1.1, 0.05))
                .curve("fit", Style.DASHED, Panel.BLACK, 0.01, 0.2, x -> 1 + 6 * x);
        Panel cloud = new Panel("Cloud", "x", "y")
                .logarithmicX()
                .add(
                        "draws",
                        Style.CLOUD,
                        0,
                        upTo(999),
                        k -> Math.pow(10, k / 500.0),
                        k -> Estimate.exact(Math.sin(k)));
        // It goes round twice, as an oscillation does.
        Panel loop = new Panel("Loop", "γ", "σ")
                .add(
                        "loop",
                        Style.LINE,
                        0,
                        upTo(48),
                        k -> Math.cos(k * Math.PI / 12),
                        k -> new Estimate(Math.sin(k * Math.PI / 12), 0.2));
        Panel residual =
                new Panel("Residual", "t", "y").add("", Style.LINE, 0, upTo(1), x -> x, x -> Estimate.exact(x));
        return new Page("Samples")
                .panels(List.of(lines, categories, flow, cloud, loop))
                .heading("first run")
                .panels(List.of(residual))
                .heading("second run")
                .panels(List.of(residual))
                .toHtml();
    }
}
