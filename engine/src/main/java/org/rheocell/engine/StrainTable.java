package org.rheocell.engine;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Straight lines between measured strains. At a row's own time, the rate is that of the line before it. */
final class StrainTable implements Phase {
    /** Times that differ by less than this share of the duration are the same but for rounding. */
    private static final double ROUNDING = 1e-13;

    private final double[] times;
    private final double[] strains;

    StrainTable(double[] times, double[] strains) {
        if (times.length < 2
                || times.length != strains.length
                || !Arrays.stream(strains).allMatch(Double::isFinite)
                || !IntStream.range(1, times.length).allMatch(k -> times[k] > times[k - 1])) {
            throw new IllegalArgumentException(
                    "a strain table needs two or more rows, with rising times and finite strains");
        }
        this.times = Arrays.stream(times).map(time -> time - times[0]).toArray();
        this.strains = Arrays.stream(strains).map(strain -> strain - strains[0]).toArray();
    }

    @Override
    public double duration() {
        return times[times.length - 1];
    }

    @Override
    public double strainAt(double t) {
        int end = lineEnd(t);
        return strains[end] + rateAt(t) * (t - times[end]);
    }

    @Override
    public double rateAt(double t) {
        int end = lineEnd(t);
        return (strains[end] - strains[end - 1]) / (times[end] - times[end - 1]);
    }

    @Override
    public double nextKink(double t) {
        return times[lineEnd(t + 2 * ROUNDING * duration())];
    }

    private int lineEnd(double t) {
        int found = Arrays.binarySearch(times, t - ROUNDING * duration());
        return Math.max(1, Math.min(times.length - 1, found < 0 ? -found - 1 : found));
    }
}
