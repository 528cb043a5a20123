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
    /** With the rate ahead, which at a kink is not the phase's own. */
    Loading ahead(double now) {
        double kink = phase.nextKink(now);
        return atRate.apply(phase.rateAt(Double.isInfinite(kink) ? now : (now + kink) / 2));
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
