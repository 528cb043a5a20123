package org.rheocell.report;

import java.util.Arrays;
import java.util.SplittableRandom;

/** The extremes of a column over a film, and a reservoir sample of its values. What is not known is left out. */
final class ColumnRange {
    /** The share left out at each end, so that outliers, such as a dying cell's stress, do not wash out the rest. */
    private static final double TAIL = 0.01;

    private static final int KEPT = 1500;

    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    boolean hasUnknown;
    private final double[] sample = new double[KEPT];
    private final SplittableRandom random = new SplittableRandom(0);
    private long count;

    void add(double[] values) {
        for (double value : values) {
            if (Double.isFinite(value)) {
                least = value < least ? value : least;
                most = value > most ? value : most;
                long place = count < KEPT ? count : (long) (random.nextDouble() * (count + 1));
                if (place < KEPT) {
                    sample[(int) place] = value;
                }
                count++;
            } else {
                hasUnknown = true;
            }
        }
    }

    boolean isEmpty() {
        return count == 0;
    }

    /** The lowest and highest value but for the tails; or with them, if all other values are alike. */
    double[] bulk() {
        double[] sorted = Arrays.copyOf(sample, (int) Math.min(KEPT, count));
        Arrays.sort(sorted);
        int tail = (int) (TAIL * sorted.length);
        double low = sorted[tail];
        double high = sorted[sorted.length - 1 - tail];
        return high - low > 1e-3 * (most - least) ? new double[] {low, high} : new double[] {least, most};
    }
}
