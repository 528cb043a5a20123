package org.rheocell.analysis.meanfield;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.rheocell.engine.Nematic;

/**
 * Our own form, in which R remembers the past through a back strain X and the half-width k of the elastic range:
 *
 * <pre>
 * u     = Q − X + δ T
 * R     = A max(|u| − k, 0)² u/|u|
 * dQ/dt = ṽ − R + 2iΩ Q
 * dX/dt = c R − X (|R|/γR + |d|Q|/dt|/γQ + RX) + 2iΩ X
 * dk/dt = (|R|/γk) (k∞ exp(−κ|T|)/(1 + |R|/Rk) − k)
 * σ     = 2 G0 Q + 4 G2 |Q|² Q + 2 η0 ṽ + 2 η1 R − ρ T
 * </pre>
 *
 * {@link ConstitutiveLaw.Turning} gives Ω.
 */
final class MemoryForm extends TrajectoryForm {
    private static final String REVERSALS = FitParameter.REVERSALS;

    @Override
    public String name() {
        return "memory";
    }

    @Override
    List<FitParameter> parameters() {
        return List.of(
                FitParameter.ofStress("G0", 0.8, 0),
                FitParameter.ofStress("G2", 0.7, 0),
                FitParameter.ofStress("eta0", 0.6, 1),
                FitParameter.ofStress("eta1", 1.5, 1),
                FitParameter.positive("A", 3, -1, REVERSALS),
                FitParameter.positive("kInf", 0.25, 0, REVERSALS),
                FitParameter.positive("gammaK", 0.1, 0, REVERSALS),
                FitParameter.positive("rateK", 0.2, -1, REVERSALS),
                FitParameter.positive("c", 1, 0, REVERSALS),
                FitParameter.positive("gammaR", 0.2, 0, REVERSALS),
                FitParameter.positive("gammaQ", 0.3, 0, REVERSALS),
                FitParameter.positive(
                        "rateX", 0.01, -1, "slow reversals with more replicates, or a long rest between two shears"),
                FitParameter.BETA,
                FitParameter.TAU_BETA,
                FitParameter.of(Activity.TENSION, "rhoAit", 0.8, 1),
                FitParameter.of(Activity.TENSION, "deltaAit", 0, 1),
                FitParameter.of(Activity.TENSION, "kappaAit", 0, 2),
                FitParameter.of(Activity.CRAWL, "rhoCrawl", 0.8, 1),
                FitParameter.of(Activity.CRAWL, "deltaCrawl", 0, 1),
                FitParameter.of(Activity.CRAWL, "kappaCrawl", 0, 2));
    }

    @Override
    ConstitutiveLaw law(ToDoubleFunction<String> values) {
        return new Relations(values);
    }

    /** The state is Q_xx, Q_xy, X_xx, X_xy and k. */
    private static final class Relations implements ConstitutiveLaw {
        private final double g0;
        private final double g2;
        private final double eta0;
        private final double eta1;
        private final double a;
        private final double kInf;
        private final double gammaK;
        private final double rateK;
        private final double c;
        private final double gammaR;
        private final double gammaQ;
        private final double rateX;
        private final Turning turning;
        private final Activity.Coefficients rho;
        private final Activity.Coefficients delta;
        private final Activity.Coefficients kappa;

        Relations(ToDoubleFunction<String> values) {
            g0 = values.applyAsDouble("G0");
            g2 = values.applyAsDouble("G2");
            eta0 = values.applyAsDouble("eta0");
            eta1 = values.applyAsDouble("eta1");
            a = values.applyAsDouble("A");
            kInf = values.applyAsDouble("kInf");
            gammaK = values.applyAsDouble("gammaK");
            rateK = values.applyAsDouble("rateK");
            c = values.applyAsDouble("c");
            gammaR = values.applyAsDouble("gammaR");
            gammaQ = values.applyAsDouble("gammaQ");
            rateX = values.applyAsDouble("rateX");
            turning = Turning.of(values);
            rho = Activity.Coefficients.of(values, "rho");
            delta = Activity.Coefficients.of(values, "delta");
            kappa = Activity.Coefficients.of(values, "kappa");
        }

        @Override
        public int variables() {
            return 5;
        }

        /** A first shape is borne elastically, as far as the elastic range can reach. */
        @Override
        public double[] start(Nematic shape) {
            return new double[] {shape.xx(), shape.xy(), 0, 0, Math.min(kInf, shape.magnitude())};
        }

        @Override
        public Response respond(double[] state, Forcing loading) {
            Nematic q = new Nematic(state[0], state[1]);
            Nematic x = new Nematic(state[2], state[3]);
            double k = state[4];
            Nematic u = q.minus(x).plus(delta.times(loading));
            double excess = Math.max(0, u.magnitude() - k);
            double pace = a * excess * excess;
            Nematic r = u.direction().times(pace);

            Nematic stretching = loading.shear().minus(r);
            Nematic n = (q.magnitude() > 0 ? q : stretching).direction();
            double spin = turning.spin(loading, q, r);
            Nematic dq = stretching.plus(spin, q.turning());
            // Only a change of |Q| erases X. A shape that merely turns, as in steady simple shear, keeps it.
            double erasure = pace / gammaR + Math.abs(stretching.dot(n)) / gammaQ + rateX;
            Nematic dx = r.times(c).plus(-erasure, x).plus(spin, x.turning());
            double weakening =
                    kappa.tension() * Math.abs(loading.tension()) + kappa.crawl() * Math.abs(loading.crawl());
            double width = weakening == 0 ? kInf : kInf * StrictMath.exp(-weakening);
            double dk = pace / gammaK * (width / (1 + pace / rateK) - k);

            Nematic stress = q.times(2 * g0 + 4 * g2 * q.dot(q))
                    .plus(2 * eta0, loading.shear())
                    .plus(2 * eta1, r)
                    .minus(rho.times(loading));
            return new Response(r, stress, new double[] {dq.xx(), dq.xy(), dx.xx(), dx.xy(), dk});
        }
    }
}
