package org.rheocell.engine.internal.dynamics;

import java.util.function.DoubleFunction;
import org.rheocell.engine.Phase;
import org.rheocell.engine.internal.mechanics.Loading;

/**
 * A phase in a geometry: how the box is loaded at each time.
 *
 * @param atRate the loading for a rate of the phase
 */
public record PhaseLoading(Phase phase, DoubleFunction<Loading> atRate) {
    /** A smaller relative change of the rate, as between the rows of a smooth table, is no reason to start afresh. */
    private static final double JUMP = 0.2;

    /** With the rate ahead, which at a kink is not the phase's own. */
    Loading ahead(double now) {
        return atRate.apply(rateAhead(now));
    }

    private double rateAhead(double now) {
        double kink = phase.nextKink(now);
        return phase.rateAt(Double.isInfinite(kink) ? now : (now + kink) / 2);
    }

    public boolean jumpsBetween(double earlier, double later) {
        double before = rateAhead(earlier);
        double after = rateAhead(later);
        return Math.abs(after - before) > JUMP * Math.max(Math.abs(before), Math.abs(after));
    }

    /** With the rate at which a step ends. */
    Loading atEndOf(double now, double h) {
        if (Double.isInfinite(phase.nextKink(now))) {
            return atRate.apply(phase.rateAt(now + h));
        }
        return h < 1e-7 * now ? ahead(now) : atRate.apply(phase.rateAt(now + h * (1 - 1e-6)));
    }

    /** With the mean rate of a step. */
    Loading over(double now, double h) {
        // A difference over a very short step would be mostly rounding error.
        if (h < 1e-7 * now) {
            return Double.isInfinite(phase.nextKink(now)) ? atRate.apply(phase.rateAt(now + h / 2)) : ahead(now);
        }
        return atRate.apply((phase.strainAt(now + h) - phase.strainAt(now)) / h);
    }
}
