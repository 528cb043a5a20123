package org.rheocell.analysis.meanfield;

import java.util.Comparator;
import org.rheocell.config.setup.Setup;

/** What drives a tissue: a shear rate, and the strengths of the two activities. */
public record Drive(double rate, double tension, double crawl) implements Comparable<Drive> {
    private static final Comparator<Drive> ORDER = Comparator.comparingDouble(Drive::crawl)
            .thenComparingDouble(Drive::tension)
            .thenComparingDouble(Drive::rate);

    public static final Drive NONE = new Drive(0, 0, 0);

    public Drive {
        // Adding zero turns −0.0, which is unequal to 0.0 in a record, into 0.0.
        rate += 0.0;
        tension += 0.0;
        crawl += 0.0;
    }

    public static Drive of(Setup point, double rate) {
        return new Drive(rate, point.material().tension(), point.material().crawl());
    }

    public static Drive passive(double rate) {
        return new Drive(rate, 0, 0);
    }

    public boolean isPassive() {
        return tension == 0 && crawl == 0;
    }

    public double sign() {
        return rate < 0 ? -1 : 1;
    }

    /**
     * The equivalent drive with a positive rate. A quarter turn flips the rate, Q and the tension; for crawling the
     * paper assumes the same.
     */
    public Drive upright() {
        return new Drive(sign() * rate, sign() * tension, sign() * crawl);
    }

    @Override
    public int compareTo(Drive other) {
        return ORDER.compare(this, other);
    }
}
