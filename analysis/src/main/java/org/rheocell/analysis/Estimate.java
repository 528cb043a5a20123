package org.rheocell.analysis;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;

/** A value and its standard error. Either is NaN where it is undefined. */
public record Estimate(double value, double error) {
    public static final Estimate UNKNOWN = new Estimate(Double.NaN, Double.NaN);

    /** All quantities are of order 1, so anything below this is what rounding left of a zero. */
    private static final double ROUNDING = 1e-14;

    /** Smaller numbers share a power of ten with their error. */
    private static final int LEAST_PLAIN_EXPONENT = -5;

    /** A value without an error. */
    public static Estimate exact(double value) {
        return new Estimate(value, Double.NaN);
    }

    public Estimate plus(double constant) {
        return new Estimate(value + constant, error);
    }

    /** For people: the error to two digits, and the value to the same place. */
    @Override
    public String toString() {
        if (Double.isNaN(value)) {
            return "-";
        }
        if (Math.abs(value) < ROUNDING && !(error > ROUNDING)) {
            return "0";
        }
        if (!(error > 1e-9 * Math.abs(value)) || Double.isInfinite(error + value)) {
            return String.format(Locale.ROOT, "%.4g", value);
        }
        BigDecimal roundedError = BigDecimal.valueOf(error).round(new MathContext(2));
        int decimals = 1 - exponent(roundedError);
        BigDecimal roundedValue = BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP);
        int exponent = exponent(roundedValue.abs().max(roundedError));
        if (exponent >= LEAST_PLAIN_EXPONENT) {
            String number = "%." + Math.max(0, decimals) + "f";
            return String.format(Locale.ROOT, number + " ± " + number, value, error);
        }
        String number = "%." + (decimals + exponent) + "fe" + exponent;
        return String.format(
                Locale.ROOT,
                number + " ± " + number,
                roundedValue.movePointLeft(exponent),
                roundedError.movePointLeft(exponent));
    }

    /** The power of ten of the first digit. */
    private static int exponent(BigDecimal number) {
        return number.precision() - number.scale() - 1;
    }
}
