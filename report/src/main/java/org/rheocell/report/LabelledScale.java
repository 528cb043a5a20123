package org.rheocell.report;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rheocell.formats.text.Numbers;

/**
 * A column's scale, and the words that explain it.
 *
 * @param labels of the scale's two ends, or of each category; none if the colours only tell ids apart, or nothing is known
 * @param hasUnknown whether some values are not known
 */
record LabelledScale(String column, String title, ColourScale scale, List<String> labels, boolean hasUnknown) {
    /** A figure's bar has room for so many numbers. With more categories, every second label is empty. */
    private static final int MOST_LABELS = 11;

    static LabelledScale of(String column, boolean edges, ColumnRange values, Colouring.@Nullable Range range) {
        ColourScale scale = range == null
                ? ColourScale.of(column, edges, values)
                : ColourScale.between(column, edges, range.low(), range.high());
        String title = edges ? "edges: ".concat(column) : column;
        List<String> labels = new ArrayList<>();
        if (column.equals("pressure")) {
            title = "pressure (area term alone; see sigma_iso)";
        }
        if (values.isEmpty()) {
            return new LabelledScale(column, title, scale, labels, true);
        }
        if (!scale.categorical()) {
            double slack = 1e-3 * (scale.high() - scale.low());
            labels.add((values.least < scale.low() - slack ? "≤ " : "").concat(Numbers.brief(scale.low())));
            labels.add((values.most > scale.high() + slack ? "≥ " : "").concat(Numbers.brief(scale.high())));
        } else if (scale.high() - scale.low() < scale.stops().size()) {
            int stride = scale.high() - scale.low() < MOST_LABELS ? 1 : 2;
            for (long value = (long) scale.low(); value <= (long) scale.high(); value++) {
                labels.add(labels.size() % stride == 0 ? Long.toString(value) : "");
            }
        } else {
            title = title.concat(" (colours repeat)");
        }
        return new LabelledScale(column, title, scale, labels, values.hasUnknown);
    }

    /** The colours of the bar, from left to right: a ramp's stops, or a block for each category. */
    List<Integer> bar() {
        if (!scale.categorical()) {
            return labels.isEmpty() ? List.of() : scale.stops();
        }
        List<Integer> blocks = new ArrayList<>();
        for (int k = 0; k < (labels.isEmpty() ? scale.stops().size() : labels.size()); k++) {
            blocks.add(scale.colourOf(scale.low() + k));
        }
        return blocks;
    }
}
