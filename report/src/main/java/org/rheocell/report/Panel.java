package org.rheocell.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.rheocell.analysis.Csv;
import org.rheocell.analysis.Estimate;
import org.rheocell.formats.text.Json;

/** One pair of axes and its series. */
public final class Panel {
    public enum Style {
        /** A line within its error band. */
        LINE,
        /** A fit or a prediction. */
        DASHED,
        DOTTED,
        /** Markers with error bars. */
        POINTS,
        /** The same as open markers, for values that are not to be trusted. */
        HOLLOW,
        /** Many small, faint dots, such as draws from a distribution. */
        CLOUD
    }

    /** The colour is a place in the palette; a negative one is black. */
    public record Series(String name, Style style, int colour, double[] x, List<Estimate> y) {}

    public static final int BLACK = -1;
    private static final int CURVE_POINTS = 60;

    private final String title;
    private final String xLabel;
    private final String yLabel;
    private final List<Series> series = new ArrayList<>();
    private final Map<Integer, double[]> times = new HashMap<>();
    private String errorLabel = "error";
    private boolean logarithmic;
    private boolean logarithmicX;
    private List<String> categories = List.of();

    public Panel(String title, String xLabel, String yLabel) {
        this.title = title;
        this.xLabel = xLabel;
        this.yLabel = yLabel;
    }

    /** On both axes. */
    public Panel logarithmic() {
        logarithmic = true;
        return this;
    }

    public Panel logarithmicX() {
        logarithmicX = true;
        return this;
    }

    /** What its bands and bars are, if they are no standard errors. */
    public Panel errors(String label) {
        errorLabel = label;
        return this;
    }

    /** Names the values 0, 1, … of x. */
    public Panel categories(List<String> names) {
        categories = names;
        return this;
    }

    /** Series of one name share an entry in the legend. */
    public Panel add(String name, Style style, int colour, double[] x, List<Estimate> y) {
        series.add(new Series(name, style, colour, x, y));
        return this;
    }

    public <T> Panel add(
            String name, Style style, int colour, List<T> items, ToDoubleFunction<T> x, Function<T, Estimate> y) {
        return add(
                name,
                style,
                colour,
                items.stream().mapToDouble(x).toArray(),
                items.stream().map(y).toList());
    }

    /** Gives the points of the series added last their times, by which a plot whose x is not the time steers a film. */
    Panel at(double[] own) {
        times.put(series.size() - 1, own);
        return this;
    }

    /** Its points are evenly spaced on the axis, so make that logarithmic first. */
    public Panel curve(String name, Style style, int colour, double from, double to, DoubleUnaryOperator function) {
        boolean geometric = (logarithmic || logarithmicX) && from > 0 && to > 0;
        List<Double> xs = IntStream.rangeClosed(0, CURVE_POINTS)
                .mapToObj(k -> geometric
                        ? from * StrictMath.pow(to / from, (double) k / CURVE_POINTS)
                        : from + (to - from) * k / CURVE_POINTS)
                .toList();
        return add(name, style, colour, xs, x -> x, x -> Estimate.exact(function.applyAsDouble(x)));
    }

    /** What charts.js draws. Seven digits are more than a plot shows. */
    public ObjectNode toJson() {
        ObjectNode panel = Json.object()
                .put("title", title)
                .put("xLabel", xLabel)
                .put("yLabel", yLabel)
                .put("errorLabel", errorLabel)
                .put("log", logarithmic)
                .put("logX", logarithmicX);
        categories.forEach(panel.putArray("categories")::add);
        ArrayNode list = panel.putArray("series");
        for (Series one : series) {
            double[] own = times.get(list.size());
            ArrayNode points = list.addObject()
                    .put("name", one.name)
                    .put("style", one.style.name().toLowerCase(Locale.ROOT))
                    .put("colour", one.colour)
                    .putArray("points");
            for (int k = 0; k < one.x.length; k++) {
                Estimate y = one.y.get(k);
                if (Double.isFinite(one.x[k] + y.value()) && (!logarithmic || y.value() > 0)) {
                    ArrayNode point = points.addArray()
                            .add((float) one.x[k])
                            .add((float) y.value())
                            .add(Double.isNaN(y.error()) ? 0 : (float) y.error());
                    if (own != null) {
                        point.add((float) own[k]);
                    }
                }
            }
        }
        return panel;
    }

    void writeRows(Csv csv) {
        for (Series one : series) {
            for (int k = 0; k < one.x.length; k++) {
                csv.texts(List.of(title, one.name, one.style.name().toLowerCase(Locale.ROOT), xLabel, yLabel))
                        .numbers(one.x[k], one.y.get(k).value(), one.y.get(k).error())
                        .endRow();
            }
        }
    }
}
