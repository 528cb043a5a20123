package org.rheocell.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rheocell.analysis.meanfield.Coefficient;
import org.rheocell.analysis.meanfield.Drive;
import org.rheocell.analysis.meanfield.FitAdvice;
import org.rheocell.analysis.meanfield.FlowHistory;
import org.rheocell.analysis.meanfield.MeanField;
import org.rheocell.analysis.meanfield.ModelFile;
import org.rheocell.analysis.meanfield.ModelForm;
import org.rheocell.analysis.meanfield.PaperProcedure;
import org.rheocell.analysis.meanfield.Prediction;
import org.rheocell.config.experiment.Experiment;
import org.rheocell.config.experiment.ExperimentReader;
import org.rheocell.config.inputs.DataFile;
import org.rheocell.config.keys.Keys;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.config.plan.Study;
import org.rheocell.config.setup.Setup;
import org.rheocell.engine.Phase;
import org.rheocell.engine.Protocol;
import org.rheocell.formats.Finding;

/** Fits data that a known mean-field model made, by an integration and formulas of the test's own. */
class FitTest {
    private static final Map<String, Double> TRUE =
            Map.of("G0", 0.8, "G2", 0.7, "eta0", 0.6, "etaS", 2.0, "rhoAit", 1.0, "rhoCrawl", 0.65);
    private static final double B = 5;
    private static final String SHEAR = "protocol: [{type: constant, rate: 0.1, strain: 3}]\n";

    private static double onset(double rate, double tension, double crawl) {
        return Math.signum(rate) * (0.3 + 0.5 * Math.abs(rate)) - 0.3 * tension - 0.45 * crawl;
    }

    private static double fraction(double q, double rate, double tension, double crawl) {
        return Math.exp(Math.signum(rate) * B * (q - onset(rate, tension, crawl))) / 2;
    }

    private static Experiment experiment(String text) {
        return ExperimentReader.parse("test", text, List.of(), false, name -> null);
    }

    private static double[][] course(Setup point, double noise, Random random) {
        Protocol protocol = point.protocol();
        double tension = point.point().settings().get(Keys.ANISOTROPIC_TENSION);
        double crawl = point.point().settings().get(Keys.CRAWL);
        double[][] rows = new double[protocol.sampleCount()][];
        double offset = 10 * noise * random.nextGaussian();
        int columns = point.point().simulation().columns().size();
        double q = 0;
        double start = 0;
        for (int k = 0; k < rows.length; k++) {
            double dt = k == 0 ? 0 : protocol.time(k) - protocol.time(k - 1);
            start = k > 0 && protocol.phaseOf(k) != protocol.phaseOf(k - 1) ? protocol.time(k - 1) : start;
            Phase phase = protocol.phases().get(protocol.phaseOf(k));
            double before = k == 0 ? 0 : protocol.time(k - 1);
            for (int s = 0; s < 400 && k > 0; s++) {
                double v = phase.rateAt(before - start + (s + 0.5) * dt / 400);
                q += v * dt / 400 * (1 - fraction(q, v, tension, crawl));
            }
            double rate = protocol.rate(k);
            double sigma = 1.6 * q
                    + 2.8 * q * q * q
                    + 2 * (0.6 + 1.4 * fraction(q, rate, tension, crawl)) * rate
                    - tension
                    - 0.65 * crawl;
            double r =
                    k == 0 ? Double.NaN : rate * (1 + 30 * noise * random.nextGaussian()) - (q - rows[k - 1][3]) / dt;
            rows[k] = Arrays.copyOf(
                    new double[] {protocol.time(k), protocol.strain(k), rate, q, r, sigma + offset}, columns);
        }
        return rows;
    }

    private static List<Series> synthetic(String text, Random random) {
        return new RunPlan(experiment(text))
                .setups().stream()
                        .map(point -> new Series(
                                "run",
                                point.point().simulation().columns(),
                                Stream.generate(() -> course(point, 0.002, random))
                                        .limit(16)
                                        .toList(),
                                Optional.of(point)))
                        .toList();
    }

    private static Series moduli(Random random) {
        RunPlan plan = new RunPlan(experiment(""), Study.Spectrum.USUAL);
        return new Series(
                "moduli",
                plan.procedure(0).columns(),
                Stream.generate(() -> new double[][] {
                            {0.01, 0.8 + 0.02 * random.nextGaussian(), 0.006 + 1e-4 * random.nextGaussian()}
                        })
                        .limit(16)
                        .toList(),
                Optional.of(plan.setup(0)));
    }

    private static ModelFile fitted(int seed) {
        Random random = new Random(seed);
        List<Series> all = new ArrayList<>(List.of(moduli(random)));
        all.addAll(synthetic(
                "protocol: [{type: constant, rate: 0.1, strain: 1}, {type: rest, duration: 9}]\noutput: {samples: 4}\n"
                        + "sweep: {protocol.0.strain: [0.2, 0.4, 0.7]}",
                random));
        all.addAll(synthetic(
                SHEAR + "sweep: {protocol.0.rate: [0.02, -0.1, 0.2], activity.anisotropicTension: [0, 0.4]}", random));
        all.addAll(synthetic(SHEAR + "sweep: {protocol.0.rate: [0.02, -0.1], activity.crawl: [0.3]}", random));
        return PaperProcedure.fit(all, 1);
    }

    @Test
    void aRateWithTooFewSamplesForItsYieldingIsNamed() {
        List<Series> all = new ArrayList<>(synthetic(SHEAR, new Random(1)));
        assertThat(PaperProcedure.fit(all, 1).notes())
                .noneMatch(note -> note.message().contains("At the rate"));
        all.addAll(synthetic(SHEAR.replace("0.1", "0.2") + "output: {samples: 2}", new Random(2)));
        assertThat(PaperProcedure.fit(all, 1).notes())
                .filteredOn(note -> note.message().contains("At the rate"))
                .singleElement()
                .asString()
                .contains("rate 0.2", "output.samples");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void recoversTheCoefficientsWithinItsOwnErrors(int seed) {
        ModelFile file = fitted(seed);
        MeanField model = file.model();
        TRUE.forEach((name, value) -> assertRecovered(name, model.get(name), value));
        assertThat(model.drives("b")).hasSize(8);
        for (Drive drive : model.drives("b")) {
            assertRecovered("b", model.get("b", drive), B);
            assertRecovered("Q0", model.get("Q0", drive), onset(drive.rate(), drive.tension(), drive.crawl()));
        }
        assertRecovered("tension shift", model.get("deltaQ0Ait", Drive.passive(0.1)), -0.3);
        assertRecovered("crawl shift", model.get("deltaQ0Crawl", Drive.passive(0.1)), -0.45);
        assertThat(FitAdvice.betterHypothesis(model)).contains("viscosity");
        assertThat(file.notes()).isEmpty();
    }

    private static List<String> cautions(ModelFile file, Setup point) {
        return file.cautions(FlowHistory.of(point), Prediction.of(file, FlowHistory.of(point))).stream()
                .map(Finding::message)
                .toList();
    }

    private static Setup first(Experiment experiment) {
        return new RunPlan(experiment).setup(0);
    }

    private static void assertRecovered(String name, Estimate fitted, double truth) {
        assertThat(fitted.value()).as(name).isCloseTo(truth, within(3.5 * fitted.error()));
        assertThat(fitted.error()).as(name).isLessThan(0.1 * Math.abs(truth));
    }

    @Test
    void modelFileReadsBackAndPredictsTheCourseThatMadeIt(@TempDir Path folder) throws IOException {
        ModelFile file = fitted(1);
        assertThat(fitted(1).toJson()).isEqualTo(file.toJson());
        ModelFile read = ModelFile.read(Files.writeString(folder.resolve("m.json"), file.toJson()));
        assertThat(read).isEqualTo(file);

        String protocol =
                "protocol: [{type: oscillatory, amplitude: 1, omega: 0.1, cycles: 2}, {type: rest, duration: 5}]\n";
        Setup point = first(experiment(protocol + "activity: {anisotropicTension: 0.2}"));
        Setup turned = first(
                experiment(protocol.replace("amplitude: 1", "amplitude: -1") + "activity: {anisotropicTension: -0.2}"));
        double[][] predicted = Prediction.of(read, FlowHistory.of(point)).rows();
        double[][] mirrored = Prediction.of(read, FlowHistory.of(turned)).rows();
        double[][] truth = course(point, 0, new Random(1));
        for (int k = 0; k < truth.length; k++) {
            assertThat(predicted[k][3]).isCloseTo(truth[k][3], within(0.006));
            assertThat(predicted[k][5]).isCloseTo(truth[k][5], within(0.05));
            assertThat(new double[] {mirrored[k][3], mirrored[k][4], mirrored[k][5]})
                    .containsExactly(new double[] {-predicted[k][3], -predicted[k][4], -predicted[k][5]}, within(1e-8));
        }
        assertThat(cautions(read, point)).isEmpty();
        assertThat(cautions(
                        read, first(experiment(SHEAR.replace("0.1", "1") + "activity: {crawl: 2}\nmodel: {p0: 3.5}"))))
                .hasSize(3);
    }

    @Test
    void saysWhatIsMissingAndWhatIsNotSteady() {
        Random random = new Random(1);
        List<Series> some = new ArrayList<>(List.of(moduli(random)));
        some.addAll(synthetic(SHEAR.replace("strain: 3", "strain: 0.4"), random));
        ModelFile file = PaperProcedure.fit(some, 1);
        assertThat(file.model().coefficients().keySet()).map(Coefficient::name).containsExactly("G0", "eta0");
        assertThat(file.notes().toString())
                .contains("not reached a steady state", "G2 is not determined", "shear-and-relax.yaml");
    }

    @Test
    void aShortShearBeforeARestIsNamedIfNoOtherStandsIn() {
        Random random = new Random(1);
        List<Series> some = new ArrayList<>(
                synthetic("protocol: [{type: constant, rate: 0.1, strain: 0.6}, {type: rest, duration: 9}]", random));
        assertThat(PaperProcedure.fit(some, 1).notes())
                .anyMatch(note -> note.message().contains("only its rest is used"));
        some.addAll(synthetic(SHEAR, random));
        assertThat(PaperProcedure.fit(some, 1).notes())
                .noneMatch(note -> note.message().contains("only its rest is used"));
    }

    @Test
    void noFormIsFittedToTheFewReplicatesThatSurvived() {
        Series whole = synthetic(SHEAR, new Random(1)).get(0);
        Series few = new Series("few", whole.columns(), whole.replicates().subList(0, 8), whole.known());
        assertThat(PaperProcedure.fit(List.of(few), 1).notes())
                .anyMatch(note -> note.message().contains("not used: only 8 of its 10"));
        assertThatThrownBy(() -> ModelFile.fit(ModelForm.named("memory").orElseThrow(), List.of(few), 1))
                .hasMessageContaining("not used: only 8 of its 10");
    }

    @Test
    void refusesToMixModels() {
        assertThatThrownBy(() -> ModelFile.fit(
                        ModelForm.ALL.get(0), synthetic(SHEAR + "sweep: {friction.edge: [1, 2]}", new Random(1)), 1))
                .hasMessageContaining("friction.edge is 2 against 1");
    }

    @Test
    void takesBothPureGeometriesAsOneAndLeavesSimpleShearOut() {
        ModelFile file = PaperProcedure.fit(
                synthetic(SHEAR + "sweep: {geometry: [pure, pure-unbounded, simple]}", new Random(1)), 1);
        assertThat(file.notes())
                .filteredOn(note -> note.message().contains("not used"))
                .singleElement()
                .asString()
                .contains("no rotation");
        assertRecovered("b", file.model().get("b", Drive.passive(0.1)), B);
        assertThat(cautions(fitted(1), first(experiment(SHEAR + "geometry: pure-unbounded"))))
                .isEmpty();
    }

    /** With so large a shift, the stress falls with the rate between the fitted rates, and the course chatters. */
    @Test
    void aStressThatSeveralRatesBearIsRefused() {
        ModelFile model = ModelFile.read(Path.of("src/test/resources/folded-model.json"));
        Setup point = first(experiment("protocol: [{type: stress, stress: 0, duration: 8}]\nactivity: {crawl: 0.9}"));
        assertThatThrownBy(() -> Prediction.of(model, FlowHistory.of(point))).hasMessageContaining("several rates");
    }

    @Test
    void predictionMissesNoRowOfATable() {
        ModelFile model = ModelFile.read(Path.of("src/test/resources/formats/model-1.json"));
        byte[] rows = "t,gamma\n0,0\n10.1,0\n10.2,0.8\n10.3,0\n20,0\n".getBytes(StandardCharsets.UTF_8);
        Setup table = first(ExperimentReader.parse(
                "test",
                "protocol: [{type: table, file: s, samples: 3}]",
                List.of(),
                true,
                name -> new DataFile(name, name, rows)));
        Setup phases = first(experiment(
                "protocol: [{type: constant, rate: 8, strain: 0.8}, {type: constant, rate: -8, strain: 0.8}]"));
        assertThat(Prediction.of(model, FlowHistory.of(table)).rows()[3][3])
                .isLessThan(-0.1)
                .isCloseTo(Prediction.of(model, FlowHistory.of(phases)).rows()[200][3], within(1e-8));
    }

    @Test
    void releasedModelFormatStillPredicts() {
        ModelFile file = ModelFile.read(Path.of("src/test/resources/formats/model-1.json"));
        double[][] rows = Prediction.of(
                        file, FlowHistory.of(first(experiment(SHEAR.replace("strain: 3", "strain: 9")))))
                .rows();
        assertThat(rows[100][3])
                .isCloseTo(file.model().get("Qs", Drive.passive(0.1)).value(), within(1e-8));
        assertThat(rows[100][4]).isCloseTo(0.1, within(1e-8));
    }
}
