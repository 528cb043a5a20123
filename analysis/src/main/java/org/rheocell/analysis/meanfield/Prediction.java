package org.rheocell.analysis.meanfield;

import java.util.List;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince54Integrator;
import org.apache.commons.math3.ode.sampling.StepHandler;
import org.apache.commons.math3.ode.sampling.StepInterpolator;
import org.jspecify.annotations.Nullable;
import org.rheocell.config.setup.Setup;
import org.rheocell.engine.Nematic;
import org.rheocell.engine.Phase;
import org.rheocell.engine.Protocol;
import org.rheocell.formats.BadInputException;

/** Integrates a {@link ConstitutiveLaw} through a point's protocol, from a fresh tissue. */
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

    private final List<Phase> phases;
    private final Nematic axis;
    private final double spinPerRate;
    private final Drive activity;
    /** The time, strain and rate that the protocol gives each sample. */
    private final double[][] prescribed;
    /** The last sample of each phase. */
    private final int[] ends;

    /** Reads the point once, for any number of laws. */
    Prediction(Setup point) {
        Protocol protocol = point.protocol();
        phases = protocol.phases();
        boolean simple = point.geometry().rotates();
        axis = simple ? new Nematic(0, 1) : new Nematic(1, 0);
        spinPerRate = simple ? -1 : 0;
        activity = Drive.of(point, 0);
        prescribed = new double[protocol.sampleCount()][];
        ends = new int[phases.size()];
        for (int k = 0; k < prescribed.length; k++) {
            prescribed[k] = new double[] {protocol.time(k), protocol.strain(k), protocol.rate(k)};
            ends[protocol.phaseOf(k)] = k;
        }
    }

    /** Only for a point without {@link ModelForm#obstacles}. */
    public static Trajectory of(ModelFile file, Setup point) {
        try {
            Prediction prediction = new Prediction(point);
            boolean held = prediction.phases.stream()
                    .anyMatch(phase -> phase.heldStress().isPresent());
            ConstitutiveLaw law = file.form().law(file);
            return prediction.follow(held ? new Rationed(law) : law, TOLERANCE, MOST_EVALUATIONS);
        } catch (Unfollowable e) {
            throw new BadInputException(
                    "the model cannot be integrated for this experiment, which lies far outside its fitted range, or holds a stress"
                            + " that the model bears at several rates; lower the activity, the stress or the duration, or fit the model to more cells and replicates");
        }
    }

    /** @param mostEvaluations between two kinks of the protocol */
    Trajectory follow(ConstitutiveLaw law, double tolerance, int mostEvaluations) {
        // The last variable is the strain that held stresses have added.
        double[] state = new double[law.variables() + 1];
        double[][] rows = new double[prescribed.length][];
        rows[0] = row(law, phases.get(0), 0, state);
        try {
            for (int p = 0; p < phases.size(); p++) {
                new Leg(law, p, rows).follow(state, tolerance, mostEvaluations);
            }
        } catch (MathIllegalArgumentException | MathIllegalStateException e) {
            throw new Unfollowable(e);
        }
        return new Trajectory(rows);
    }

    private ConstitutiveLaw.Response respond(ConstitutiveLaw law, double[] state, double rate) {
        return law.respond(
                state,
                new ConstitutiveLaw.Forcing(
                        axis.times(rate), spinPerRate * rate, activity.tension(), activity.crawl()));
    }

    /** The rate at which the stress has the value given. A secant finds it where σ is linear in ṽ. */
    private double rateFor(ConstitutiveLaw law, double[] state, double stress) {
        UnivariateFunction excess = rate -> respond(law, state, rate).stress().dot(axis) - stress;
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

    private double[] row(ConstitutiveLaw law, Phase phase, int sample, double[] state) {
        double[] given = prescribed[sample];
        double rate = phase.heldStress().isPresent()
                ? rateFor(law, state, phase.heldStress().getAsDouble())
                : given[2];
        ConstitutiveLaw.Response response = respond(law, state, rate);
        Nematic shape = new Nematic(state[0], state[1]);
        Nematic stress = response.stress();
        if (!Double.isFinite(shape.magnitude() + stress.magnitude())) {
            throw new Unfollowable(null);
        }
        return new double[] {
            given[0],
            given[1] + state[state.length - 1],
            rate,
            shape.dot(axis),
            response.rearrangement().dot(axis),
            stress.dot(axis),
            shape.xx(),
            shape.xy(),
            stress.xx(),
            stress.xy()
        };
    }

    /** Counts the law's own evaluations, since each search for a held stress's rate takes dozens. */
    private static final class Rationed implements ConstitutiveLaw {
        private final ConstitutiveLaw law;
        private int left = MOST_UNDER_STRESS;

        Rationed(ConstitutiveLaw law) {
            this.law = law;
        }

        @Override
        public int variables() {
            return law.variables();
        }

        @Override
        public Response respond(double[] state, Forcing loading) {
            if (--left < 0) {
                throw new Unfollowable(null);
            }
            return law.respond(state, loading);
        }
    }

    /** One phase, from kink to kink, with its samples read off between the steps. */
    private final class Leg implements FirstOrderDifferentialEquations, StepHandler {
        private final ConstitutiveLaw law;
        private final Phase phase;
        private final double[][] rows;
        private final double start;
        private final int last;
        private int next;
        /** Halfway between the present two kinks; NaN in a smooth phase. */
        private double middle = Double.NaN;

        Leg(ConstitutiveLaw law, int index, double[][] rows) {
            this.law = law;
            this.rows = rows;
            phase = phases.get(index);
            next = index == 0 ? 1 : ends[index - 1] + 1;
            start = prescribed[next - 1][0];
            last = ends[index];
        }

        void follow(double[] state, double tolerance, int mostEvaluations) {
            double duration = phase.duration();
            double sliver = 1e-12 * duration;
            for (double from = 0; from < duration; ) {
                double kink = phase.nextKink(from + sliver);
                double to = kink > from + sliver && kink < duration - sliver ? kink : duration;
                middle = Double.isFinite(phase.nextKink(from)) ? (from + to) / 2 : Double.NaN;
                DormandPrince54Integrator integrator = new DormandPrince54Integrator(
                        1e-14 * (to - from), Math.min(to - from, 20 * phase.longestStep()), tolerance / 100, tolerance);
                integrator.setMaxEvaluations(mostEvaluations);
                integrator.addStepHandler(this);
                integrator.integrate(this, from, state, to, state);
                from = to;
            }
            // The last sample is at the very end, and rounding may have put others there.
            for (; next <= last; next++) {
                rows[next] = row(law, phase, next, state);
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
            double rate = held
                    ? rateFor(law, state, phase.heldStress().getAsDouble())
                    : phase.rateAt(Double.isNaN(middle) ? t : t + 1e-3 * (middle - t));
            double[] own = respond(law, state, rate).slope();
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
            for (; next < last && prescribed[next][0] - start <= step.getCurrentTime(); next++) {
                step.setInterpolatedTime(prescribed[next][0] - start);
                rows[next] = row(law, phase, next, step.getInterpolatedState());
            }
        }
    }
}
