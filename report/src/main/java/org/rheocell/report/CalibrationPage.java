package org.rheocell.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.rheocell.analysis.Estimate;
import org.rheocell.analysis.calibration.CalibrationResult;
import org.rheocell.analysis.calibration.KeyEstimate;
import org.rheocell.config.calibration.VariedKey;
import org.rheocell.config.plan.Version;
import org.rheocell.formats.Code;

/** The page of a calibration: the values, the data within the fitted band, and the keys alone and in pairs. */
public final class CalibrationPage {
    private static final int BINS = 24;

    private CalibrationPage() {}

    public static String toHtml(String name, CalibrationResult result, List<String> remarks) {
        Page page = new Page("Rheocell calibration: " + name)
                .paragraph(result.verdict())
                .table(result.table());
        result.doubts()
                .forEach(
                        doubt -> page.paragraph(Code.CALIBRATION_DOUBT.of(doubt).toString()));
        page.heading("The data and the fit")
                .paragraph("At each time, 95% of the fitted model's tissues would be measured within the band.")
                .panels(result.bands().stream().map(CalibrationPage::band).toList());
        if (result.fits()) {
            page.heading("The values that fit")
                    .paragraph(
                            "Each axis spans the key's whole range. A pair whose cloud is slanted trades one key against the other.")
                    .panels(keys(result));
        }
        page.heading("Method")
                .paragraph(
                        "Synthetic likelihood with history matching. Polynomials in the keys are fitted to simulations of independent tissues,"
                                + " whose scatter gives the errors and their correlation in time. All values in a range are equally likely beforehand.");
        remarks.forEach(page::paragraph);
        return page.links(List.of("calibration.csv", "fit.csv", "draws.csv", "round-1/experiment.yaml"))
                .heading("How to cite")
                .paragraph(
                        "The model is that of " + Page.CITATION + ". Computed with Rheocell " + Version.current() + ".")
                .toHtml();
    }

    private static Panel band(CalibrationResult.Band band) {
        String symbol = RunReport.symbol(band.series().column());
        return band(
                symbol + " in phase " + band.series().stage().index(),
                symbol,
                band.times(),
                band.measured(),
                band.fitted());
    }

    public static Panel band(String title, String symbol, double[] times, double[] measured, List<Estimate> fitted) {
        return new Panel(title, "the table's time", symbol)
                .errors("half width of the 95% band")
                .add("fit", Panel.Style.LINE, 0, times, fitted)
                .add(
                        "data",
                        Panel.Style.POINTS,
                        Panel.BLACK,
                        times,
                        Arrays.stream(measured).mapToObj(Estimate::exact).toList());
    }

    private static List<Panel> keys(CalibrationResult result) {
        List<VariedKey> keys = result.estimates().stream().map(KeyEstimate::key).toList();
        List<double[]> draws = result.draws();
        List<Panel> panels = new ArrayList<>();
        for (int k = 0; k < keys.size(); k++) {
            int one = k;
            panels.add(histogram(
                    keys.get(k),
                    draws.stream()
                            .mapToDouble(draw -> keys.get(one).placeOf(draw[one]))
                            .toArray()));
        }
        for (int one = 0; one < keys.size(); one++) {
            for (int other = one + 1; other < keys.size(); other++) {
                panels.add(pair(keys, one, other, draws));
            }
        }
        return panels;
    }

    private static Panel histogram(VariedKey key, double[] places) {
        double low = StatUtils.min(places);
        double width = Math.max(1e-9, StatUtils.max(places) - low) / BINS;
        double[] counts = new double[BINS];
        Arrays.stream(places).forEach(place -> counts[Math.min(BINS - 1, (int) ((place - low) / width))]++);
        List<double[]> outline = new ArrayList<>(List.of(new double[] {0, 0}, new double[] {low, 0}));
        for (int bin = 0; bin < BINS; bin++) {
            double height = counts[bin] / StatUtils.max(counts);
            Collections.addAll(
                    outline, new double[] {low + bin * width, height}, new double[] {low + (bin + 1) * width, height});
        }
        Collections.addAll(outline, new double[] {low + BINS * width, 0}, new double[] {1, 0});
        Panel panel = new Panel(key.name(), key.name(), "relative probability")
                .add(
                        "",
                        Panel.Style.LINE,
                        0,
                        outline,
                        corner -> key.valueAt(corner[0]),
                        corner -> Estimate.exact(corner[1]));
        return key.isLogarithmic() ? panel.logarithmicX() : panel;
    }

    /** A plot's y axis alone cannot be logarithmic, so such a key goes on x. */
    private static Panel pair(List<VariedKey> keys, int one, int other, List<double[]> draws) {
        int across = keys.get(other).isLogarithmic() ? other : one;
        int up = one + other - across;
        VariedKey x = keys.get(across);
        VariedKey y = keys.get(up);
        List<double[]> corners = List.of(
                new double[] {0, 0}, new double[] {1, 0}, new double[] {1, 1}, new double[] {0, 1}, new double[] {0, 0
                });
        Panel panel = new Panel(shortName(y) + " against " + shortName(x), x.name(), y.name())
                .add(
                        "values that fit",
                        Panel.Style.CLOUD,
                        0,
                        draws,
                        draw -> draw[across],
                        draw -> Estimate.exact(draw[up]))
                .add(
                        "ranges",
                        Panel.Style.DOTTED,
                        Panel.BLACK,
                        corners,
                        corner -> x.valueAt(corner[0]),
                        corner -> Estimate.exact(y.valueAt(corner[1])));
        return y.isLogarithmic() ? panel.logarithmic() : x.isLogarithmic() ? panel.logarithmicX() : panel;
    }

    private static String shortName(VariedKey key) {
        return key.name().replaceFirst("^(activity|model|forces)\\.", "");
    }
}
