package org.rheocell.analysis.meanfield;

import java.util.function.Predicate;
import org.rheocell.config.setup.Setup;

/**
 * One number of a {@link TrajectoryForm}.
 *
 * @param typical where a fit starts, and stays near if the runs say nothing; for an edge friction of 1
 * @param spread how far off that may be: in its logarithm if it is {@code positive}, else in itself
 * @param timePower how it scales with the frictions
 * @param matters whether it has any effect on a point's course
 * @param experiment what determines it
 */
record FitParameter(
        String name,
        Role role,
        double typical,
        boolean positive,
        double spread,
        int timePower,
        Predicate<Setup> matters,
        String experiment) {
    enum Role {
        PASSIVE,
        /** Theory gives its typical value, which serves until simple shear is fitted. */
        ROTATION,
        /** Fitted to active runs, with the others held. */
        ACTIVE
    }

    static FitParameter positive(String name, double typical, int timePower, String experiment) {
        return new FitParameter(name, Role.PASSIVE, typical, true, 1.5, timePower, point -> true, experiment);
    }

    static FitParameter ofRotation(String name, double typical, double spread) {
        return new FitParameter(
                name,
                Role.ROTATION,
                typical,
                false,
                spread,
                0,
                point -> point.geometry().rotates(),
                "simple shear without activity, as in examples/simple-shear.yaml");
    }

    static FitParameter of(Activity activity, String name, double typical, double spread) {
        return new FitParameter(
                name,
                Role.ACTIVE,
                typical,
                false,
                spread,
                0,
                point -> activity.in(point) != 0,
                "reversals with that activity alone: examples/reversals.yaml with --set " + activity.key + "=0.3");
    }

    /** The value at so many spreads from the typical one. */
    double at(double spreads, double timeUnit) {
        double centre = typical * StrictMath.pow(timeUnit, timePower);
        return positive ? centre * StrictMath.exp(spread * spreads) : centre + spread * spreads;
    }
}
