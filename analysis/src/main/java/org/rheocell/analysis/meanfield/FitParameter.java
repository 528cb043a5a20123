package org.rheocell.analysis.meanfield;

import java.util.List;
import java.util.function.Predicate;
import org.rheocell.analysis.Series;

/**
 * One number of a {@link TrajectoryForm}.
 *
 * @param typical where a fit starts, and stays near if the data say nothing; in the units of {@link Units}
 * @param spread how far off that may be: in its logarithm if it is {@code positive}, else in itself
 * @param timePower its dimension in time
 * @param ofStress whether it has the dimension of a stress too, and so has no effect on the shape
 * @param matters whether it has any effect in a history
 * @param experiment what determines it
 */
record FitParameter(
        String name,
        Role role,
        double typical,
        boolean positive,
        double spread,
        int timePower,
        boolean ofStress,
        Predicate<FlowHistory> matters,
        String experiment) {
    static final String REVERSALS =
            "reversals of the shear at several rates that span a decade or two, as in examples/reversals.yaml";

    private static final String SIMPLE_SHEAR =
            "simple shear at several rates and without activity, as in examples/both-shears.yaml";

    /** Those of {@link ConstitutiveLaw.Turning}. Their typical values are those of the paper's tissue. */
    static final FitParameter BETA =
            new FitParameter("beta", Role.ROTATION, 0.6, false, 0.5, 0, false, FlowHistory::turns, SIMPLE_SHEAR);

    static final FitParameter TAU_BETA =
            new FitParameter("tauBeta", Role.ROTATION, 3, true, 1.5, 1, false, FlowHistory::turns, SIMPLE_SHEAR);

    enum Role {
        PASSIVE,
        /** Its typical value serves until a flow that turns the cells is fitted. */
        ROTATION,
        /** Fitted to active runs, with the others held. */
        ACTIVE
    }

    /** Those in which the data have a usual rate of 0.05, and a stress of three times Q. The vertex model's own are near 1. */
    record Units(double time, double stress) {
        static Units of(List<Series> all) {
            double strain = 0;
            double logRate = 0;
            double longest = 0;
            double shapes = 0;
            double stresses = 0;
            for (Series series : all) {
                Trajectory course = Trajectory.measured(series);
                double[] time = course.column("t");
                double[] path = course.path();
                for (int k = 1; k < path.length; k++) {
                    double gained = path[k] - path[k - 1];
                    strain += gained;
                    logRate += gained > 0 ? gained * StrictMath.log(gained / (time[k] - time[k - 1])) : 0;
                }
                longest = Math.max(longest, time[time.length - 1] - time[0]);
                for (String part : List.of("_xx", "_xy")) {
                    double[] q = course.column("Q" + part);
                    double[] sigma = course.column("sigma" + part);
                    for (int k = 0; k < q.length; k++) {
                        if (Double.isFinite(q[k] + sigma[k])) {
                            shapes += q[k] * q[k];
                            stresses += sigma[k] * sigma[k];
                        }
                    }
                }
            }
            return new Units(
                    strain > 0.1 ? 0.05 / StrictMath.exp(logRate / strain) : longest / 20,
                    stresses * shapes > 0 ? Math.sqrt(stresses / shapes) / 3 : 1);
        }
    }

    static FitParameter positive(String name, double typical, int timePower, String experiment) {
        return new FitParameter(name, Role.PASSIVE, typical, true, 1.5, timePower, false, history -> true, experiment);
    }

    static FitParameter signed(String name, double typical, double spread) {
        return new FitParameter(name, Role.PASSIVE, typical, false, spread, 0, false, history -> true, REVERSALS);
    }

    /** A modulus, or with a time power of 1 a viscosity. */
    static FitParameter ofStress(String name, double typical, int timePower) {
        return new FitParameter(
                name, Role.PASSIVE, typical, true, 1.5, timePower, true, history -> true, "the stress in " + REVERSALS);
    }

    static FitParameter of(Activity activity, String name, double typical, double spread) {
        return new FitParameter(
                name,
                Role.ACTIVE,
                typical,
                false,
                spread,
                0,
                name.equals(activity.stress),
                history -> activity.in(history.activity) != 0,
                "reversals with that activity alone: examples/reversals.yaml with --set " + activity.key + "=0.3");
    }

    /** The value at so many spreads from the typical one. */
    double at(double spreads, Units units) {
        double centre = typical * StrictMath.pow(units.time, timePower) * (ofStress && positive ? units.stress : 1);
        return positive ? centre * StrictMath.exp(spread * spreads) : centre + spread * spreads;
    }
}
