package org.rheocell.analysis.meanfield;

import java.util.Arrays;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince54Integrator;
import org.apache.commons.math3.ode.sampling.StepHandler;
import org.apache.commons.math3.ode.sampling.StepInterpolator;
import org.jspecify.annotations.Nullable;
import org.rheocell.engine.Nematic;
import org.rheocell.engine.Phase;
import org.rheocell.formats.BadInputException;

/** Integrates a {@link ConstitutiveLaw} through a {@link FlowHistory}. */
public final class Prediction {
    /** The law has no finite course, or one that is too stiff to follow. */
    static final class Unfollowable extends RuntimeException {
        private static final long serialVersionUID = 1;

        Unfollowable(@Nullable Throwable cause) {
            super(cause);
        }
    }

    private static final double TOLERANCE = 1e-11;
    private static final int MOST_EVALUATIONS = 100_000_000;

    /** Where two rates bear a held stress, the course may chatter between them for ever. */
    private static final int MOST_UNDER_STRESS = 1_000_000;

    private static final double FASTEST = 1e9;
    private static final double STEEPEST = 1e20;

    private final FlowHistory history;

    Prediction(FlowHistory history) {
        this.history = history;
    }

    /** Only for a history without {@link ModelForm#obstacles}. */
    public static Trajectory of(ModelFile file, FlowHistory history) {
        try {
            return new Prediction(history)
                    .follow(
                            new Rationed(
                                    file.form().law(file),
                                    history.holdsStress() ? MOST_UNDER_STRESS : MOST_EVALUATIONS),
                            TOLERANCE);
        } catch (Unfollowable e) {
            throw new BadInputException(
                    "the model cannot be integrated for this experiment, which lies far outside its fitted range, or holds a stress"
                            + " that the model bears at several rates; lower the activity, the stress or the duration, or fit the model to more cells and replicates");
        }
    }

    Trajectory follow(Rationed law, double tolerance) {
        // The last variable is the strain that held stresses have added.
        double[] state = Arrays.copyOf(law.start(history.first), law.variables() + 1);
        double[][] rows = new double[history.rows.size()][];
        rows[0] = row(law, history.legs.get(0), 0, state);
        try {
            int first = 1;
            for (FlowHistory.Leg leg : history.legs) {
                new Integration(law, leg, first, rows).follow(state, tolerance);
                first = leg.last() + 1;
            }
        } catch (MathIllegalArgumentException | MathIllegalStateException e) {
            throw new Unfollowable(e);
        }
        return new Trajectory(rows);
    }

    private ConstitutiveLaw.Response respond(ConstitutiveLaw law, double[] state, Nematic shear, double spin) {
        return law.respond(
                state, new ConstitutiveLaw.Forcing(shear, spin, history.activity.tension(), history.activity.crawl()));
    }

    /** The rate at which the stress has the value given. A secant finds it where σ is linear in ṽ. */
    private double rateFor(ConstitutiveLaw law, double[] state, FlowHistory.Leg leg) {
        double stress = leg.phase().heldStress().orElseThrow();
        UnivariateFunction excess = rate -> respond(law, state, leg.shear().times(rate), leg.spin() * rate)
                        .stress()
                        .dot(history.axis)
                - stress;
        double atRest = excess.value(0);
        if (atRest == 0) {
            return 0;
        }
        double probe = Math.copySign(0.1, -atRest);
        double guess = probe * atRest / (atRest - excess.value(probe));
        if (Math.abs(excess.value(guess)) < 1e-13 * (1 + Math.abs(stress))) {
            return guess;
        }
        while (!(excess.value(probe) * atRest <= 0)) {
            probe *= 4;
            if (Math.abs(probe) > FASTEST) {
                return Double.NaN;
            }
        }
        return new BrentSolver(1e-14, 1e-16, 1e-16).solve(500, excess, Math.min(0, probe), Math.max(0, probe));
    }

    private double[] row(ConstitutiveLaw law, FlowHistory.Leg leg, int sample, double[] state) {
        FlowHistory.Row given = history.rows.get(sample);
        Nematic axis = history.axis;
        boolean held = leg.phase().heldStress().isPresent();
        double rate = held ? rateFor(law, state, leg) : given.shear().dot(axis);
        ConstitutiveLaw.Response response =
                respond(law, state, held ? axis.times(rate) : given.shear(), held ? leg.spin() * rate : given.spin());
        Nematic shape = new Nematic(state[0], state[1]);
        Nematic stress = response.stress();
        if (!Double.isFinite(shape.magnitude() + rate)) {
            throw new Unfollowable(null);
        }
        return new double[] {
            given.time(),
            given.strain() + state[state.length - 1],
            rate,
            shape.dot(axis),
            response.rearrangement().dot(axis),
            stress.dot(axis),
            shape.xx(),
            shape.xy(),
            stress.xx(),
            stress.xy(),
            given.across()
        };
    }

    /** Counts the law's own evaluations, since each search for a held stress's rate takes dozens. */
    static final class Rationed implements ConstitutiveLaw {
        private final ConstitutiveLaw law;
        private final long most;
        long used;

        Rationed(ConstitutiveLaw law, long most) {
            this.law = law;
            this.most = most;
        }

        @Override
        public double[] start(Nematic shape) {
            return law.start(shape);
        }

        @Override
        public int variables() {
            return law.variables();
        }

        @Override
        public Response respond(double[] state, Forcing loading) {
            if (++used > most) {
                throw new Unfollowable(null);
            }
            return law.respond(state, loading);
        }
    }

    /** One leg, from kink to kink, with its samples read off between the steps. */
    private final class Integration implements FirstOrderDifferentialEquations, StepHandler {
        private final ConstitutiveLaw law;
        private final FlowHistory.Leg leg;
        private final Phase phase;
        private final double[][] rows;
        private final double start;
        private final int last;
        private int next;
        /** Halfway between the present two kinks; NaN in a smooth phase. */
        private double middle = Double.NaN;

        Integration(ConstitutiveLaw law, FlowHistory.Leg leg, int first, double[][] rows) {
            this.law = law;
            this.leg = leg;
            this.rows = rows;
            phase = leg.phase();
            next = first;
            start = history.rows.get(first - 1).time();
            last = leg.last();
        }

        void follow(double[] state, double tolerance) {
            double duration = phase.duration();
            double sliver = 1e-12 * duration;
            for (double from = 0; from < duration; ) {
                double kink = phase.nextKink(from + sliver);
                double to = kink > from + sliver && kink < duration - sliver ? kink : duration;
                middle = Double.isFinite(phase.nextKink(from)) ? (from + to) / 2 : Double.NaN;
                DormandPrince54Integrator integrator = new DormandPrince54Integrator(
                        1e-14 * (to - from), Math.min(to - from, 20 * phase.longestStep()), tolerance / 100, tolerance);

                integrator.addStepHandler(this);
                integrator.integrate(this, from, state, to, state);
                from = to;
            }
            // The last sample is at the very end, and rounding may have put others there.
            for (; next <= last; next++) {
                rows[next] = row(law, leg, next, state);
            }
        }

        @Override
        public int getDimension() {
            return law.variables() + 1;
        }

        @Override
        public void computeDerivatives(double t, double[] state, double[] slope) {
            boolean held = phase.heldStress().isPresent();
            // The ends may be kinks, whose own rate can be that of the other side.
            double rate =
                    held ? rateFor(law, state, leg) : phase.rateAt(Double.isNaN(middle) ? t : t + 1e-3 * (middle - t));
            double[] own = respond(law, state, leg.shear().times(rate), leg.spin() * rate)
                    .slope();
            for (int k = 0; k < own.length; k++) {
                // A trial step may overflow, and the integrator would accept one whose error is NaN.
                slope[k] = Math.abs(own[k]) < STEEPEST ? own[k] : STEEPEST;
            }
            slope[law.variables()] = !held ? 0 : Double.isNaN(rate) ? STEEPEST : rate;
        }

        @Override
        public void init(double from, double[] state, double to) {}

        @Override
        public void handleStep(StepInterpolator step, boolean isLast) {
            for (; next < last && history.rows.get(next).time() - start <= step.getCurrentTime(); next++) {
                step.setInterpolatedTime(history.rows.get(next).time() - start);
                rows[next] = row(law, leg, next, step.getInterpolatedState());
            }
        }
    }
}
