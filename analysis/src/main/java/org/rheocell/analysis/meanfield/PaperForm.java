package org.rheocell.analysis.meanfield;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.rheocell.analysis.Series;
import org.rheocell.engine.Nematic;
import org.rheocell.formats.Finding;

/**
 * The paper's {@link MeanField}. As tensors, which the paper does not give, R lies along n = Q/|Q| and follows the part
 * w = ṽ·n of the shear rate: R = ½ w n exp(b (sign(w) |Q| − Q0)). Without {@link ConstitutiveLaw#extraSpin}, simple shear
 * would have no steady flow once the steady |Q| exceeds ½.
 *
 * <p>The {@link PaperProcedure} gives b and Q0 at each rate. Fitted to whole courses, b is constant, and the onset is
 * Q0 + √(τQ |w|) + T Δq0 .
 */
final class PaperForm extends TrajectoryForm {
    static final String NAME = "paper";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    List<FitParameter> parameters() {
        return List.of(
                FitParameter.ofStress("G0", 0.8, 0),
                FitParameter.ofStress("G2", 0.7, 0),
                FitParameter.ofStress("eta0", 0.6, 1),
                FitParameter.ofStress("etaS", 2, 1),
                FitParameter.positive("b", 4, 0, FitParameter.REVERSALS),
                FitParameter.signed("Q0", 0.25, 0.3),
                FitParameter.positive("tauQ", 0.05, 1, "shears at rates that differ severalfold"),
                FitParameter.BETA,
                FitParameter.TAU_BETA,
                FitParameter.of(Activity.TENSION, "rhoAit", 0.8, 1),
                FitParameter.of(Activity.TENSION, "deltaQ0Ait", 0, 1),
                FitParameter.of(Activity.CRAWL, "rhoCrawl", 0.8, 1),
                FitParameter.of(Activity.CRAWL, "deltaQ0Crawl", 0, 1));
    }

    @Override
    public ModelFile fit(List<Series> all, long seed) {
        return PaperProcedure.suits(all) ? PaperProcedure.fit(all, seed) : super.fit(all, seed);
    }

    /** A smaller |Q| has less and less of an axis. Else the law would be singular at 0, where activity can hold a flowing tissue. */
    private static final double ROUND = 0.01;

    /** |R/w|, where the part of the shear rate that R follows has the size w and the direction n. */
    private interface Yielding {
        double fraction(Nematic shape, Nematic n, double w, ConstitutiveLaw.Forcing loading);
    }

    @Override
    ConstitutiveLaw law(ToDoubleFunction<String> values) {
        double b = values.applyAsDouble("b");
        double q0 = values.applyAsDouble("Q0");
        double tau = values.applyAsDouble("tauQ");
        Activity.Coefficients shift = Activity.Coefficients.of(values, "deltaQ0");
        return new Relations(
                values,
                ConstitutiveLaw.Turning.of(values),
                (shape, n, w, loading) ->
                        MeanField.fraction(shape.minus(shift.times(loading)).dot(n), b, q0 + Math.sqrt(tau * w)));
    }

    @Override
    public ConstitutiveLaw law(ModelFile file) {
        if (!file.followsPaper()) {
            return super.law(file);
        }
        MeanField model = file.model();
        // Seen along n, this is the paper's scalar problem, with the activities' share on that axis.
        return new Relations(
                model::value,
                new ConstitutiveLaw.Turning(
                        file.assumed().getOrDefault("beta", 1.0), file.assumed().getOrDefault("tauBeta", 0.0)),
                (shape, n, w, loading) -> model.irreversibleFraction(
                        shape.dot(n),
                        new Drive(loading.shear().magnitude(), n.xx() * loading.tension(), n.xx() * loading.crawl())));
    }

    private record Relations(
            double g0,
            double g2,
            double eta0,
            double etaS,
            Activity.Coefficients rho,
            Turning turning,
            Yielding yielding)
            implements ConstitutiveLaw {
        Relations(ToDoubleFunction<String> values, Turning turning, Yielding yielding) {
            this(
                    values.applyAsDouble("G0"),
                    values.applyAsDouble("G2"),
                    values.applyAsDouble("eta0"),
                    values.applyAsDouble("etaS"),
                    Activity.Coefficients.of(values, "rho"),
                    turning,
                    yielding);
        }

        @Override
        public int variables() {
            return 2;
        }

        @Override
        public Response respond(double[] state, Forcing loading) {
            Nematic shape = new Nematic(state[0], state[1]);
            Nematic shear = loading.shear();
            Nematic across = shape.turning();
            Nematic along = shear.plus(-shear.dot(across) / Math.max(across.dot(across), 4 * ROUND * ROUND), across);
            Nematic r = along.times(yielding.fraction(shape, along.direction(), along.magnitude(), loading));
            Nematic stress = shape.times(2 * g0 + 4 * g2 * shape.dot(shape))
                    .plus(2 * eta0, shear)
                    .plus(2 * (etaS - eta0), r)
                    .minus(rho.times(loading));
            Nematic slope = shear.minus(r).plus(turning.spin(loading, shape, r), shape.turning());
            return new Response(r, stress, new double[] {slope.xx(), slope.xy()});
        }
    }

    @Override
    public List<String> obstacles(ModelFile file, FlowHistory history) {
        return file.followsPaper() ? PaperProcedure.obstacles(file.model(), history) : super.obstacles(file, history);
    }

    @Override
    public List<Finding> cautions(ModelFile file, FlowHistory history, Trajectory course) {
        return file.followsPaper()
                ? PaperProcedure.cautions(file.model(), history, course)
                : super.cautions(file, history, course);
    }

    @Override
    public List<List<String>> table(ModelFile file) {
        return file.followsPaper() ? Published.beside(file.model()) : super.table(file);
    }
}
