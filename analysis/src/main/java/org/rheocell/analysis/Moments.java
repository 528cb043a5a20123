package org.rheocell.analysis;

import java.math.BigInteger;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * A mean and its standard error, from exact sums. Floating-point sums would depend on the order in which replicates
 * report, and with it on threads and restarts.
 */
public final class Moments {
    /** Quotients get this many bits before they are rounded to a double's 53. */
    private static final int GUARD_BITS = 128;

    private int count;
    /** Σx = sum · 2^exponent, and Σx² = squares · 2^(2·exponent). */
    private int exponent = Integer.MAX_VALUE;

    private BigInteger sum = BigInteger.ZERO;
    private BigInteger squares = BigInteger.ZERO;

    public static Estimate of(double... values) {
        Moments moments = new Moments();
        for (double value : values) {
            moments.add(value);
        }
        return moments.estimate();
    }

    public static Map<String, Estimate> estimates(Map<String, Moments> byName) {
        return byName.entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, entry -> entry.getValue().estimate()));
    }

    /** Skips a value that is not finite. */
    public void add(double value) {
        if (!Double.isFinite(value)) {
            return;
        }
        count++;
        if (value == 0) {
            return;
        }
        int own = Math.max(Math.getExponent(value), Double.MIN_EXPONENT) - 52;
        if (own < exponent) {
            int shift = exponent == Integer.MAX_VALUE ? 0 : exponent - own;
            sum = sum.shiftLeft(shift);
            squares = squares.shiftLeft(2 * shift);
            exponent = own;
        }
        BigInteger term = BigInteger.valueOf((long) Math.scalb(value, -own)).shiftLeft(own - exponent);
        sum = sum.add(term);
        squares = squares.add(term.multiply(term));
    }

    /** The mean, and s/√n with s the sample standard deviation. */
    public Estimate estimate() {
        if (count == 0) {
            return Estimate.UNKNOWN;
        }
        BigInteger n = BigInteger.valueOf(count);
        double mean = quotient(sum, n, exponent);
        if (count == 1) {
            return new Estimate(mean, Double.NaN);
        }
        BigInteger spread = squares.multiply(n).subtract(sum.multiply(sum));
        return new Estimate(
                mean, Math.sqrt(quotient(spread, n.pow(2).multiply(n.subtract(BigInteger.ONE)), 2 * exponent)));
    }

    private static double quotient(BigInteger numerator, BigInteger denominator, int exponent) {
        if (numerator.signum() == 0) {
            return 0;
        }
        int shift = Math.max(0, GUARD_BITS - numerator.bitLength() + denominator.bitLength());
        BigInteger quotient = numerator.abs().shiftLeft(shift).divide(denominator);
        int excess = quotient.bitLength() - GUARD_BITS;
        return numerator.signum() * Math.scalb(quotient.shiftRight(excess).doubleValue(), exponent - shift + excess);
    }
}
