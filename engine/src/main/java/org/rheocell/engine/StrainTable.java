package org.rheocell.engine;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Straight lines between measured strains. At a row's own time, the rate is that of the line before it. */
final class StrainTable implements Phase {
    private final double[] times;
    private final double[] strains;
    private final double longestStep;

    StrainTable(double[] times, double[] strains) {
        if (times.length < 2
                || times.length != strains.length
                || !IntStream.range(1, times.length).allMatch(k -> times[k] > times[k - 1])) {
            throw new IllegalArgumentException("a strain table needs two or more rows, with rising times");
        }
        this.times = Arrays.stream(times).map(time -> time - times[0]).toArray();
        this.strains = Arrays.stream(strains).map(strain -> strain - strains[0]).toArray();
        double shortest = IntStream.range(1, times.length)
                .mapToDouble(k -> times[k] - times[k - 1])
                .min()
                .orElseThrow();
        // One pair of nearly equal times must not set the step for the whole table.
        longestStep = Math.max(shortest, duration() / times.length / 4) / 2;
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
    public double longestStep() {
        return longestStep;
    }

    private int lineEnd(double t) {
        int found = Arrays.binarySearch(times, t - 1e-13 * duration());
        return Math.max(1, Math.min(times.length - 1, found < 0 ? -found - 1 : found));
    }
}
