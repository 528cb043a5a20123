package org.rheocell.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Gives values their colours, as 0xRRGGBB.
 *
 * @param stops evenly spaced from low to high; or, if categorical, one for each whole number, and then again from the first
 */
record ColourScale(double low, double high, List<Integer> stops, boolean categorical) {
    static final int UNKNOWN = 0xa0a0a0;

    static final ColourScale ELONGATION = ramp(0, 0.8, 0xffffe5, 0xfee391, 0xfe9929, 0xcc4c02, 0x662506);
    private static final ColourScale NEIGHBOURS = ramp(4, 8, 0x2166ac, 0x92c5de, 0xf2f2f2, 0xf4a582, 0xb2182b);
    private static final ColourScale PRESSURE = ramp(-2, 2, 0x01665e, 0x80cdc1, 0xf5f5f5, 0xdfc27d, 0x8c510a);
    private static final Map<String, ColourScale> FIXED =
            Map.of("elongation", ELONGATION, "neighbours", NEIGHBOURS, "pressure", PRESSURE);

    private static final ColourScale SEQUENTIAL = ramp(0, 1, 0xffffd9, 0xc7e9b4, 0x41b6c4, 0x2271b3, 0x253494);
    private static final ColourScale DIVERGING = ramp(-1, 1, 0x2166ac, 0x92c5de, 0xf7f7f7, 0xf4a582, 0xb2182b);

    /** Edges have colours of their own, none of them pale, so that they show on any cell. */
    private static final ColourScale EDGE_SEQUENTIAL = ramp(0, 1, 0xfcc63d, 0xf0803c, 0xc73e73, 0x721f81, 0x140e36);

    private static final ColourScale EDGE_DIVERGING = ramp(-1, 1, 0x0b3c9c, 0x4f9be0, 0xddd6b8, 0xee7548, 0xa50021);
    private static final ColourScale ANGLE = ramp(0, Math.PI, 0xd7301f, 0xc9b400, 0x00a087, 0x5548d0, 0xd7301f);

    private static final Set<String> NAMING = Set.of("type", "id", "mother", "cell_a", "cell_b");
    private static final List<Integer> CATEGORIES = List.of(
            0x9ecae1, 0xe6550d, 0x74c476, 0x9e9ac8, 0xfdd835, 0xe377c2, 0x1f77b4, 0x8c564b, 0x17becf, 0xfdbf8f,
            0x2a7d3a);

    /** Types are to be looked up in the legend, so they have more colours than ids. */
    private static final List<Integer> TYPES = Stream.concat(
                    CATEGORIES.stream(), Stream.of(0xb2001e, 0x6a2c91, 0xd9f0a3, 0x14246b, 0x8a8a00))
            .toList();

    /** Coarse frames keep four digits, whose rounding must not show. */
    private static final double LEAST_RELATIVE_SPAN = 0.01;

    /** The shorter side of 0 must be this share of the longer for a scale to diverge. */
    private static final double LEAST_OPPOSITE = 0.1;

    private static ColourScale ramp(double low, double high, Integer... stops) {
        return new ColourScale(low, high, List.of(stops), false);
    }

    /** The scale of a column that has these values. */
    static ColourScale of(String column, boolean edges, ColumnRange values) {
        ColourScale fixed = edges ? (column.equals("angle") ? ANGLE : null) : FIXED.get(column);
        if (fixed != null) {
            return fixed;
        }
        if (values.isEmpty()) {
            return between(column, edges, 0, 1);
        }
        if (NAMING.contains(column)) {
            return new ColourScale(values.least, values.most, column.equals("type") ? TYPES : CATEGORIES, true);
        }
        double[] bulk = values.bulk();
        double low = bulk[0];
        double high = bulk[1];
        double size = Math.max(Math.abs(low), Math.abs(high));
        if (size < Double.MIN_NORMAL) {
            return between(column, edges, -1, 1);
        }
        if (Math.min(-low, high) >= LEAST_OPPOSITE * size) {
            double reach = rounded(size, size, RoundingMode.CEILING);
            return between(column, edges, -reach, reach);
        }
        double margin = Math.max(0, LEAST_RELATIVE_SPAN * size - (high - low)) / 2;
        double span = high - low + 2 * margin;
        return (edges ? EDGE_SEQUENTIAL : SEQUENTIAL)
                .stretched(
                        rounded(low - margin, span, RoundingMode.FLOOR),
                        rounded(high + margin, span, RoundingMode.CEILING));
    }

    /** To a power of ten of which the span holds 4 to 40. */
    private static double rounded(double value, double span, RoundingMode mode) {
        return new BigDecimal(value, new MathContext(12))
                .setScale(-(int) Math.floor(Math.log10(span / 4)), mode)
                .doubleValue();
    }

    /** The scale of a column between given ends. If they have opposite signs, 0 has the neutral colour. */
    static ColourScale between(String column, boolean edges, double low, double high) {
        if (low >= 0 || high <= 0) {
            ColourScale usual = column.equals("elongation") ? ELONGATION : SEQUENTIAL;
            return (edges ? EDGE_SEQUENTIAL : usual).stretched(low, high);
        }
        double reach = Math.max(-low, high);
        ColourScale usual = column.equals("pressure") ? PRESSURE : DIVERGING;
        ColourScale whole = (edges ? EDGE_DIVERGING : usual).stretched(-reach, reach);
        if (low == -high) {
            return whole;
        }
        int steps = 64;
        return new ColourScale(
                low,
                high,
                IntStream.rangeClosed(0, steps)
                        .mapToObj(k -> whole.colourOf(low + (high - low) * k / steps))
                        .toList(),
                false);
    }

    private ColourScale stretched(double from, double to) {
        return new ColourScale(from, to, stops, false);
    }

    int colourOf(double value) {
        if (!Double.isFinite(value)) {
            return UNKNOWN;
        }
        return categorical ? stops.get(category(value)) : colourAt((value - low) / (high - low));
    }

    int category(double value) {
        return Math.floorMod((long) value, stops.size());
    }

    /** At a share of the way from low to high. */
    int colourAt(double share) {
        double position = (stops.size() - 1) * Math.max(0, Math.min(1, share));
        int below = Math.min(stops.size() - 2, (int) position);
        int mixed = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            int from = (stops.get(below) >> shift) & 0xff;
            int to = (stops.get(below + 1) >> shift) & 0xff;
            mixed |= (int) Math.round((below + 1 - position) * from + (position - below) * to) << shift;
        }
        return mixed;
    }

    /** As in #ff8000. */
    static String hex(int colour) {
        return "#".concat(Integer.toHexString(0x1000000 | colour).substring(1));
    }
}
