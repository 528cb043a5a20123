package org.rheocell.analysis.meanfield;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.rheocell.analysis.Series;
import org.rheocell.config.setup.Setup;
import org.rheocell.engine.Nematic;
import org.rheocell.formats.Code;
import org.rheocell.formats.Finding;

/**
 * The paper's {@link MeanField}, fitted in the paper's order. As tensors, which the paper does not give, R lies along
 * n = Q/|Q| and follows the part w = ṽ·n of the shear rate: R = ½ w n exp(b (sign(w) |Q| − Q0)). Without
 * {@link ConstitutiveLaw#extraSpin}, simple shear would have no steady flow once the steady |Q| exceeds ½.
 */
record PaperForm() implements ModelForm {
    static final String NAME = "paper";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public ModelFile fit(List<Series> ensembles, long seed) {
        FitData evidence = FitData.of(ensembles);
        MeanField model = Fit.of(evidence, seed);
        List<Finding> notes = new ArrayList<>(
                evidence.remarks().stream().map(Code.UNUSED_SOURCE::of).toList());
        notes.addAll(FitAdvice.onMissing(model));
        notes.addAll(FitAdvice.onVagueYielding(model));
        if (!evidence.hasErrors()) {
            notes.add(FitAdvice.NO_ERRORS);
        }
        return new ModelFile(
                this,
                model.coefficients(),
                Map.of(),
                Map.of(),
                ensembles.get(0).setup().materialKeys(),
                notes);
    }

    @Override
    public List<String> obstacles(ModelFile file, Setup point) {
        Stream<String> active = Arrays.stream(Activity.values())
                .filter(activity -> activity.in(point) != 0)
                .flatMap(activity -> Stream.of(activity.stress, activity.shift));
        return Stream.concat(Stream.of("G0", "eta0", "G2", "etaS", "b", "Q0"), active)
                .filter(name -> !FitAdvice.isKnown(file.model(), name))
                .map(name -> FitAdvice.on(name.equals("Q0") ? "b" : name))
                .toList();
    }

    @Override
    public ConstitutiveLaw law(ModelFile file) {
        return new Relations(file.model());
    }

    private record Relations(MeanField model) implements ConstitutiveLaw {
        @Override
        public int variables() {
            return 2;
        }

        @Override
        public Response respond(double[] state, Forcing loading) {
            Nematic shape = new Nematic(state[0], state[1]);
            Nematic shear = loading.shear();
            Nematic n = (shape.magnitude() > 0 ? shape : shear).direction();
            double w = shear.dot(n);
            // Seen along n, this is the paper's scalar problem, with the activities' share on that axis.
            Drive drive = new Drive(
                    Math.copySign(shear.magnitude(), w), n.xx() * loading.tension(), n.xx() * loading.crawl());
            Nematic r = n.times(w * model.irreversibleFraction(shape.magnitude(), drive));
            double eta0 = model.value("eta0");
            Nematic stress = n.times(model.elasticStress(shape.magnitude()))
                    .plus(2 * eta0, shear)
                    .plus(2 * (model.value("etaS") - eta0), r)
                    .plus(new Nematic(model.activeStress(new Drive(0, loading.tension(), loading.crawl())), 0));
            Nematic slope = shear.minus(r)
                    .plus(loading.spin() + ConstitutiveLaw.extraSpin(shape, shear.minus(r)), shape.turning());
            return new Response(r, stress, new double[] {slope.xx(), slope.xy()});
        }
    }

    @Override
    public List<Finding> cautions(ModelFile file, Setup point, Trajectory course) {
        MeanField model = file.model();
        List<Drive> fitted = model.drives("b");
        DoubleSummaryStatistics rates = fitted.stream()
                .filter(Drive::isPassive)
                .mapToDouble(Drive::rate)
                .summaryStatistics();
        Map<String, Double> range =
                new HashMap<>(Map.of(FittedRange.SLOWEST, rates.getMin(), FittedRange.FASTEST, rates.getMax()));
        for (Activity activity : Activity.values()) {
            range.put(
                    activity.key,
                    fitted.stream()
                            .mapToDouble(drive -> Math.abs(activity.in(drive)))
                            .max()
                            .orElse(0));
        }
        List<Finding> cautions = FittedRange.cautions(range, model.value("eta0") / model.value("G0"), point, course);
        if (point.geometry().rotates()) {
            cautions.add(
                    Code.EXTRAPOLATION.of(
                            "simple shear is outside the fitted range: the paper's form is fitted to pure shear, and its rotation rests on no data"));
        }
        return cautions;
    }

    @Override
    public List<List<String>> table(ModelFile file) {
        return Published.beside(file.model());
    }
}
