package org.rheocell.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rheocell.analysis.meanfield.Coefficient;
import org.rheocell.analysis.meanfield.FlowHistory;
import org.rheocell.analysis.meanfield.ModelFile;
import org.rheocell.analysis.meanfield.ModelForm;
import org.rheocell.analysis.meanfield.Prediction;
import org.rheocell.analysis.meanfield.Trajectory;
import org.rheocell.config.experiment.ExperimentReader;
import org.rheocell.config.keys.Keys;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.config.setup.Setup;
import org.rheocell.engine.Protocol;

/** The form with memory, against a scalar integration of the test's own; and both forms under every kind of phase. */
class MemoryTest {
    private static final ModelForm MEMORY = ModelForm.named("memory").orElseThrow();
    private static final Path FORMATS = Path.of("src/test/resources/formats");
    private static final double[] TRUE = {0.9, 0.6, 0.5, 1.2, 4, 0.2, 0.06, 0.12, 1.5, 0.17, 0.35, 0.016, 0.7, 0.25, 0.5
    };
    private static final List<String> NAMES = List.of(
            "G0 G2 eta0 eta1 A kInf gammaK rateK c gammaR gammaQ rateX rhoCrawl deltaCrawl kappaCrawl".split(" "));

    private static Setup point(String text) {
        return new RunPlan(ExperimentReader.parse("test", text, List.of("ensemble.replicates=8"), false, name -> null))
                .setup(0);
    }

    private static String reversal(double rate) {
        return "output: {samples: 100}\nprotocol: [{type: constant, rate: " + rate
                + ", strain: 1.5}, {type: constant, rate: " + -rate + ", strain: 1.5}]\n";
    }

    private static double rearrangement(double[] y, double crawl) {
        double u = y[0] - y[1] + TRUE[13] * crawl;
        return Math.signum(u) * TRUE[4] * Math.pow(Math.max(0, Math.abs(u) - y[2]), 2);
    }

    private static double[] ahead(double[] from, double[] at, double v, double crawl, double h) {
        double r = rearrangement(at, crawl);
        double width = TRUE[5] * Math.exp(-TRUE[14] * crawl) / (1 + Math.abs(r) / TRUE[7]);
        return new double[] {
            from[0] + h * (v - r),
            from[1] + h * (TRUE[8] * r - at[1] * (Math.abs(r) / TRUE[9] + Math.abs(v - r) / TRUE[10] + TRUE[11])),
            from[2] + h * Math.abs(r) / TRUE[6] * (width - at[2])
        };
    }

    /** By the midpoint rule. Each replicate wanders about the true course, as real ones do. */
    private static Series made(String text, double noise, Random random) {
        Setup point = point(text);
        Protocol protocol = point.protocol();
        double crawl = point.point().settings().get(Keys.CRAWL);
        List<String> columns = point.point().simulation().columns();
        List<double[][]> replicates = Stream.generate(() -> new double[protocol.sampleCount()][columns.size()])
                .limit(8)
                .toList();
        double[][] wander = new double[replicates.size()][2];
        double[] y = new double[3];
        for (int k = 0; k < protocol.sampleCount(); k++) {
            double v = protocol.rate(k);
            double h = k == 0 ? 0 : (protocol.time(k) - protocol.time(k - 1)) / 200;
            for (int s = 0; s < 200; s++) {
                y = ahead(y, ahead(y, y, v, crawl, h / 2), v, crawl, h);
            }
            double sigma = 2 * TRUE[0] * y[0]
                    + 4 * TRUE[1] * Math.pow(y[0], 3)
                    + 2 * TRUE[2] * v
                    + 2 * TRUE[3] * rearrangement(y, crawl)
                    - TRUE[12] * crawl;
            for (int n = 0; n < replicates.size(); n++) {
                double[] off = wander[n];
                Arrays.setAll(off, i -> 0.9 * off[i] + noise * random.nextGaussian());
                double[] row = replicates.get(n)[k];
                Map.of(
                                "t",
                                protocol.time(k),
                                "gamma",
                                protocol.strain(k),
                                "Q",
                                y[0] + off[0],
                                "Q_xx",
                                y[0] + off[0],
                                "sigma",
                                sigma + 3 * off[1],
                                "sigma_xx",
                                sigma + 3 * off[1])
                        .forEach((column, value) -> row[columns.indexOf(column)] = value);
            }
        }
        return new Series("run", columns, replicates, Optional.of(point));
    }

    private static ModelFile fitted(double noise) {
        Random random = new Random(1);
        return ModelFile.fit(
                MEMORY,
                Stream.of(
                                reversal(0.01),
                                reversal(0.03),
                                reversal(0.1),
                                reversal(0.3),
                                reversal(0.1) + "activity: {crawl: 0.4}",
                                reversal(0.03) + "activity: {crawl: 0.2}")
                        .map(text -> made(text, noise, random))
                        .toList(),
                1);
    }

    @Test
    void recoversKnownParametersAndReadsBack(@TempDir Path folder) throws IOException {
        ModelFile exact = fitted(0);
        for (int k = 0; k < TRUE.length; k++) {
            assertThat(exact.model().value(NAMES.get(k))).as(NAMES.get(k)).isCloseTo(TRUE[k], withinPercentage(0.1));
        }
        assertThat(exact.assumed()).containsOnlyKeys("beta", "tauBeta");
        assertThat(ModelFile.read(Files.writeString(folder.resolve("m.json"), exact.toJson())))
                .usingRecursiveComparison()
                .ignoringFields("notes")
                .withEqualsForType((a, b) -> Double.compare(a, b) == 0, Double.class)
                .isEqualTo(exact);
        assertThat(exact.obstacles(FlowHistory.of(point(reversal(0.1) + "activity: {anisotropicTension: 0.1}"))))
                .singleElement()
                .asString()
                .contains("deltaAit", "anisotropicTension=0.3");
    }

    @Test
    void bootstrapErrorsAreOfTheSizeOfTheRealOnes() {
        ModelFile noisy = fitted(0.003);
        double[] scores = IntStream.range(0, TRUE.length)
                .mapToDouble(k -> (noisy.model().value(NAMES.get(k)) - TRUE[k])
                        / noisy.model().get(NAMES.get(k)).error())
                .toArray();
        assertThat(Math.sqrt(Arrays.stream(scores).map(z -> z * z).average().orElseThrow()))
                .isBetween(0.4, 2.0);
    }

    @Test
    void whatOneShearCannotTellIsNoResult() {
        ModelFile file = ModelFile.fit(
                MEMORY, List.of(made("protocol: [{type: constant, rate: 0.1, strain: 2}]", 0.003, new Random(1))), 1);
        assertThat(file.assumed()).containsKeys("gammaQ", "rateK", "rateX");
        assertThat(file.coefficients().keySet())
                .map(Coefficient::name)
                .doesNotContainAnyElementsOf(file.assumed().keySet());
        assertThat(file.assumed().get("gammaQ")).isBetween(0.03, 3.0);
        assertThat(file.notes().toString()).contains("gammaQ", "not determined", "examples/reversals.yaml");
        Setup faster = point(reversal(0.5));
        assertThat(file.cautions(FlowHistory.of(faster), Prediction.of(file, FlowHistory.of(faster)))
                        .toString())
                .contains("assumed values", "rate 0.5 is outside");
    }

    @ParameterizedTest
    @ValueSource(strings = {"model-1.json", "model-2.json"})
    void aSmallHeldStressCreepsAsAKelvinVoigtSolid(String name) {
        ModelFile file = ModelFile.read(FORMATS.resolve(name));
        for (String geometry : List.of("pure", "simple")) {
            Trajectory course = Prediction.of(
                    file,
                    FlowHistory.of(point("geometry: " + geometry
                            + "\nprotocol: [{type: stress, stress: 1e-4, duration: 3, samples: 6}]")));
            // The paper's form rearranges a fixed share of any small strain.
            double share = course.column("R")[1] / course.column("rate")[1];
            double etaS = share < 1e-3 ? 0 : file.model().value("etaS");
            double eta = file.model().value("eta0") * (1 - share) + etaS * share;
            double modulus = file.model().value("G0") * (1 - share);
            for (double[] row : course.rows()) {
                assertThat(row[5]).isCloseTo(1e-4, within(1e-12));
                assertThat(row[1])
                        .isCloseTo(1e-4 / (2 * modulus) * (1 - Math.exp(-modulus * row[0] / eta)), within(1e-7));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"model-1.json", "model-2.json"})
    void holdingTheStressOfASteadyFlowKeepsItsRate(String name) {
        ModelFile file = ModelFile.read(FORMATS.resolve(name));
        for (String geometry : List.of("pure-unbounded", "simple")) {
            String flow = "geometry: " + geometry + "\nprotocol: [{type: constant, rate: 0.1, strain: 40}";
            double stress =
                    Prediction.of(file, FlowHistory.of(point(flow + "]"))).column("sigma")[100];
            Trajectory held = Prediction.of(
                    file,
                    FlowHistory.of(point(flow + ", {type: stress, stress: " + stress
                            + ", duration: 10}, {type: rest, duration: 1}]")));
            assertThat(held.column("gamma")[300]).isCloseTo(41, within(1e-4));
        }
    }

    /** Without T1s, Q must be ½ log(F Fᵀ) of the deformation F, which tests the sense and size of the rotation. */
    @Test
    void anElasticTissueInSimpleShearHasTheShapeOfItsDeformation() {
        ModelFile file = ModelFile.read(FORMATS.resolve("model-2.json"));
        file.coefficients().put(Coefficient.constant("A"), Estimate.exact(1e-300));
        file.coefficients().put(Coefficient.constant("beta"), Estimate.exact(1));
        Trajectory course = Prediction.of(
                file, FlowHistory.of(point("geometry: simple\nprotocol: [{type: constant, rate: 0.1, strain: 0.75}]")));
        // F = [[1, 1.5], [0, 1]] stretches by 2, along the angle whose double has the tangent 4/3.
        assertThat(course.column("Q_xx")[100]).isCloseTo(0.6 * Math.log(2), within(1e-8));
        assertThat(course.column("Q")[100]).isCloseTo(0.8 * Math.log(2), within(1e-8));
    }

    @Test
    void aFormThatIsNotKnownIsNamed(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("m.json"),
                Files.readString(FORMATS.resolve("model-2.json")).replace("\"memory\"", "\"third\""));
        assertThatThrownBy(() -> ModelFile.read(file))
                .hasMessageContaining("form")
                .hasMessageContaining("newer Rheocell");
    }
}
