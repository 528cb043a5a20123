package org.rheocell.engine.internal.mesh;

/**
 * The functions that noise needs for every cell in every step, by their Taylor series and good to about 1e-15. Math's
 * differ between processors, and StrictMath's take several times as long.
 */
public final class TaylorSeries {
    private static final double LOG_2 = 0.6931471805599453;
    private static final long ROOT_HALF = Double.doubleToRawLongBits(Math.sqrt(0.5));

    private TaylorSeries() {}

    /** cos(2π turns), as the sine of an angle within ±π/2. */
    public static double cos(double turns) {
        double x = 2 * Math.PI * (0.25 - Math.abs(turns - Math.rint(turns)));
        double s = x * x;
        double s2 = s * s;
        double low = (1 - s * (1 / 6.0)) + s2 * (1 / 120.0 - s * (1 / 5040.0));
        double middle = (1 / 362880.0 - s * (1 / 39916800.0)) + s2 * (1 / 6227020800.0 - s * (1 / 1307674368000.0));
        double high = 1 / 355687428096000.0 - s * (1 / 121645100408832000.0);
        return x * (low + s2 * s2 * (middle + s2 * s2 * high));
    }

    /** sin(2π turns). */
    public static double sin(double turns) {
        return cos(turns - 0.25);
    }

    /** Of a positive, normal number 2ⁿ m, with m within a factor √2 of 1: n log 2 + 2 artanh((m − 1)/(m + 1)). */
    static double log(double value) {
        long bits = Double.doubleToRawLongBits(value);
        long n = (bits - ROOT_HALF) >> 52;
        double m = Double.longBitsToDouble(bits - (n << 52));
        double x = (m - 1) / (m + 1);
        double s = x * x;
        double s2 = s * s;
        double low = (1 + s * (1 / 3.0)) + s2 * (1 / 5.0 + s * (1 / 7.0));
        double middle = (1 / 9.0 + s * (1 / 11.0)) + s2 * (1 / 13.0 + s * (1 / 15.0));
        double high = 1 / 17.0 + s * (1 / 19.0);
        return n * LOG_2 + 2 * x * (low + s2 * s2 * (middle + s2 * s2 * high));
    }
}
