package org.rheocell.analysis;

import java.util.stream.DoubleStream;

/**
 * An equivalence test of whether a mean over a window has reached its limit. The distance to the limit is a multiple of the change
 * over the window. With one error added it must lie within the tolerance, and what stands out of the noise within a third of that.
 *
 * @param change over the window
 * @param expected that multiple, for a drift that noise may hide
 * @param observed that multiple, from how the change has slowed
 * @param goesOn whether the window before had a certain change, of which this one may be the rest
 */
record Drift(String quantity, Estimate change, double tolerance, double expected, double observed, boolean goesOn) {
    /** The tolerance, as a share of a mean. */
    static final double SHARE = 0.15;

    /** The errors beyond which a change is certain. */
    private static final double CERTAIN = 3;

    /** The multiple for the slowest relaxation that is allowed for, as log t, in a run four times as long: ln 4 / ln(1/0.6). */
    static final double SLOWEST = 2.7;

    /** What the solver's tolerance leaves of no change. */
    private static final double ROUNDING = 1e-9;

    /**
     * A mean near zero has no share to speak of. So the tolerance is at least its error, and up to three errors where they cannot tell
     * it from zero. There, and where an activity may shift it through zero, it is also at least what one tissue fluctuates by.
     */
    static Drift of(String quantity, Trend window, Trend before, double expected, boolean shifted) {
        double size = Math.abs(window.mean());
        double unresolved = CERTAIN * window.error() - size;
        double tolerance = DoubleStream.of(
                        SHARE * size,
                        window.error(),
                        unresolved,
                        shifted || isNearZero(window) ? window.fluctuation() : 0)
                .reduce(0, Math::max);
        double ratio =
                before.isEmpty() ? 1 : window.change().value() / before.change().value();
        boolean goesOn =
                Math.abs(before.change().value()) > CERTAIN * before.change().error();
        return new Drift(quantity, window.change(), tolerance, expected, multiple(Math.max(0, ratio)), goesOn);
    }

    static boolean isNearZero(Trend window) {
        return Math.abs(window.mean()) < CERTAIN * window.error();
    }

    /** The sum of the geometric series, for a change that falls by this ratio from one window to the next. */
    static double multiple(double ratio) {
        double perHalf = Math.sqrt(ratio);
        return ratio < 1 ? (1 + perHalf) / (1 - perHalf) / 4 : Double.MAX_VALUE;
    }

    boolean isWithinTolerance() {
        return !isCertain()
                && (size() + change.error()) * expected <= tolerance
                && !(goesOn && size() * Math.min(SLOWEST, observed) > tolerance);
    }

    boolean isRounding() {
        return size() + change.error() < ROUNDING;
    }

    private boolean isCertain() {
        return (size() - CERTAIN * change.error()) * observed > tolerance / 3;
    }

    /** Whether more replicates may show that there is no drift. */
    boolean mayBeNoise() {
        return size() <= 2 * change.error() && (expected < SLOWEST / 2 || size() * expected <= tolerance);
    }

    /** How many times the replicates would bring the error of the distance down to a third of the tolerance; from 2 to 100. */
    double growth() {
        double excess = 3 * change.error() * expected / tolerance;
        return Math.max(2, Math.min(100, excess * excess));
    }

    /** How many times as long the phase must be, from 2 to 4, for the distance to be a sixth of the tolerance if it decays as it has. */
    double lengthening() {
        if (observed == Double.MAX_VALUE) {
            return goesOn || isCertain() ? 4 : 2;
        }
        double perHalf = (4 * observed - 1) / (4 * observed + 1);
        double halves = StrictMath.log(tolerance / 6 / (size() * observed)) / StrictMath.log(perHalf);
        double factor = 1 + (1 - SteadyValues.FROM) / 2 * halves / SteadyValues.FROM;
        return factor > 2 ? Math.min(4, factor) : 2;
    }

    private double size() {
        return Math.abs(change.value());
    }

    String describe() {
        return quantity + (change.value() > 0 ? " rises by " : " falls by ") + new Estimate(size(), change.error());
    }
}
