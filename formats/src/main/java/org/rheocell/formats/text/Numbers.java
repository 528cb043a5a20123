package org.rheocell.formats.text;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;
import java.util.regex.Pattern;

/** Numbers as text, the same in every locale and on every Java version. */
public final class Numbers {
    private static final Pattern DECIMAL = Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d{1,4})?");

    private Numbers() {}

    /**
     * The shortest text that reads back exactly; empty for NaN. {@link Double#toString} will not do: its digits
     * changed with Java 19.
     */
    /** Any value, as messages and CSV files give it. */
    public static String show(Object value) {
        return value instanceof Double number ? format(number) : value.toString();
    }

    public static String format(double value) {
        if (Double.isNaN(value)) {
            return "";
        }
        if (value == Math.rint(value) && Math.abs(value) < 1e15) {
            return Long.toString((long) value);
        }
        return NumberOutput.toString(value, true).replace('E', 'e');
    }

    /** A finite decimal number; none of Java's own spellings, such as 1f, 0x1p3 or NaN. */
    public static Optional<BigDecimal> parse(String text) {
        if (text.length() > 400 || !DECIMAL.matcher(text).matches()) {
            return Optional.empty();
        }
        return Optional.of(new BigDecimal(text)).filter(value -> Double.isFinite(value.doubleValue()));
    }

    /** To five digits, for people. */
    public static String brief(double value) {
        return brief(value, 5);
    }

    public static String brief(double value, int digits) {
        return Double.isFinite(value)
                ? format(new BigDecimal(value).round(new MathContext(digits)).doubleValue())
                : "-";
    }
}
