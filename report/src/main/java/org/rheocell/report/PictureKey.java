package org.rheocell.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rheocell.engine.CellEvent;

/** The legends under a picture, side by side as far as its width allows. Lengths are in units of the text's size. */
final class PictureKey {
    private static final double ROW = 4;
    private static final double BAR = 14;
    private static final double UNKNOWN = 5.5;
    private static final double SYMBOL = 5.5;
    private static final double GAP = 2;

    /** A generous width of a letter, since an SVG file's font is its viewer's. */
    private static final double LETTER = 0.56;

    private final List<LabelledScale> legends;
    private final @Nullable Set<CellEvent.Kind> events;
    private final List<Double> widths = new ArrayList<>();

    /** @param events the kinds that are marked; null if none were asked for */
    PictureKey(List<LabelledScale> legends, @Nullable Set<CellEvent.Kind> events) {
        this.legends = legends;
        this.events = events;
        legends.forEach(legend -> widths.add(Math.max(
                BAR + (legend.hasUnknown() ? UNKNOWN : 0),
                LETTER * legend.title().length())));
        if (events != null) {
            widths.add(Math.max(BAR, SYMBOL * events.size()));
        }
    }

    double leastWidth() {
        return widths.stream().reduce(0.0, Math::max);
    }

    /** That of a single row. */
    double fullWidth() {
        return widths.stream().mapToDouble(width -> width + GAP).sum() - GAP;
    }

    double height(double width) {
        return places(width).stream().mapToDouble(place -> place[1] + ROW).max().orElse(0);
    }

    private List<double[]> places(double width) {
        List<double[]> places = new ArrayList<>();
        double x = 0;
        double y = 0;
        for (double own : widths) {
            if (x > 0 && x + own > width) {
                x = 0;
                y += ROW;
            }
            places.add(new double[] {x, y});
            x += own + GAP;
        }
        return places;
    }

    /** @param em the text's size in pixels, as left and top are */
    void draw(Pen pen, double left, double top, double width, double em) {
        List<double[]> places = places(width);
        for (int k = 0; k < places.size(); k++) {
            double x = left + em * places.get(k)[0];
            double y = top + em * places.get(k)[1];
            if (k < legends.size()) {
                draw(pen, legends.get(k), x, y, em);
            } else {
                drawEvents(pen, Objects.requireNonNull(events), x, y, em);
            }
        }
    }

    private static void draw(Pen pen, LabelledScale legend, double x, double y, double em) {
        pen.text(legend.title(), x, y + 1.3 * em, em, 0);
        List<Integer> bar = legend.bar();
        List<String> labels = legend.labels();
        double top = y + 1.8 * em;
        double baseline = y + 3.7 * em;
        if (legend.scale().categorical()) {
            double block = em * Math.min(3, BAR / bar.size());
            for (int k = 0; k < bar.size(); k++) {
                pen.ramp(x + k * block, top, block, 0.8 * em, List.of(bar.get(k), bar.get(k)));
                if (k < labels.size()) {
                    pen.text(labels.get(k), x + (k + 0.5) * block, baseline, 0.9 * em, 0.5);
                }
            }
        } else if (!bar.isEmpty()) {
            pen.ramp(x, top, BAR * em, 0.8 * em, bar);
            pen.text(labels.get(0), x, baseline, 0.9 * em, 0);
            pen.text(labels.get(1), x + BAR * em, baseline, 0.9 * em, 1);
            if (legend.scale().low() == -legend.scale().high()) {
                pen.text("0", x + BAR * em / 2, baseline, 0.9 * em, 0.5);
            }
        }
        if (legend.hasUnknown()) {
            double at = x + (bar.isEmpty() ? 0 : BAR + 1) * em;
            pen.ramp(at, top, 2 * em, 0.8 * em, List.of(ColourScale.UNKNOWN, ColourScale.UNKNOWN));
            pen.text("unknown", at, baseline, 0.9 * em, 0);
        }
    }

    private static void drawEvents(Pen pen, Set<CellEvent.Kind> kinds, double x, double y, double em) {
        pen.text(kinds.isEmpty() ? "no events" : "events since the last frame", x, y + 1.3 * em, em, 0);
        double at = x;
        for (CellEvent.Kind kind : kinds) {
            EventSymbol symbol = EventSymbol.of(kind);
            symbol.draw(pen, at + 0.4 * em, y + 2.4 * em, 0.38 * em);
            pen.text(symbol.name(), at + 1.2 * em, y + 2.7 * em, 0.9 * em, 0);
            at += em * (2.2 + LETTER * symbol.name().length());
        }
    }
}
