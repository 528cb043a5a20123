package org.rheocell.analysis.meanfield;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.rheocell.engine.Nematic;

/**
 * A viscoelastic fluid, as papers on real tissues have it:
 *
 * <pre>
 * R     = (Q + δ T)/τ
 * dQ/dt = ṽ − R + 2iΩ Q
 * σ     = 2 G0 Q + 2 η0 ṽ − ρ T
 * </pre>
 *
 * Ω is that of an affine flow; see {@link ConstitutiveLaw#extraSpin}.
 */
final class MaxwellForm extends TrajectoryForm {
    @Override
    public String name() {
        return "maxwell";
    }

    @Override
    List<FitParameter> parameters() {
        return List.of(
                FitParameter.positive("tau", 8, 1, "a shear, or a rest after one, that lasts about as long as tau"),
                FitParameter.ofStress("G0", 1.2, 0),
                FitParameter.ofStress("eta0", 1, 1),
                FitParameter.of(Activity.TENSION, "rhoAit", 0.8, 1),
                FitParameter.of(Activity.TENSION, "deltaAit", 0, 1),
                FitParameter.of(Activity.CRAWL, "rhoCrawl", 0.8, 1),
                FitParameter.of(Activity.CRAWL, "deltaCrawl", 0, 1));
    }

    @Override
    ConstitutiveLaw law(ToDoubleFunction<String> values) {
        return new Relations(
                values.applyAsDouble("tau"),
                values.applyAsDouble("G0"),
                values.applyAsDouble("eta0"),
                Activity.Coefficients.of(values, "rho"),
                Activity.Coefficients.of(values, "delta"));
    }

    private record Relations(double tau, double g0, double eta0, Activity.Coefficients rho, Activity.Coefficients delta)
            implements ConstitutiveLaw {
        @Override
        public int variables() {
            return 2;
        }

        @Override
        public Response respond(double[] state, Forcing loading) {
            Nematic q = new Nematic(state[0], state[1]);
            Nematic r = q.plus(delta.times(loading)).times(1 / tau);
            Nematic stretching = loading.shear().minus(r);
            Nematic slope = stretching.plus(loading.spin() + ConstitutiveLaw.extraSpin(q, stretching), q.turning());
            return new Response(
                    r,
                    q.times(2 * g0).plus(2 * eta0, loading.shear()).minus(rho.times(loading)),
                    new double[] {slope.xx(), slope.xy()});
        }
    }
}
