package org.rheocell.analysis.meanfield;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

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
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rheocell.analysis.Estimate;
import org.rheocell.analysis.GivenRun;
import org.rheocell.analysis.Series;
import org.rheocell.analysis.TableSeries;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.formats.BadInputException;
import org.rheocell.formats.Code;
import org.rheocell.formats.table.SeriesTable;

class TableFitTest {
    private static final ModelForm MAXWELL = ModelForm.named("maxwell").orElseThrow();

    private static List<Series> read(String text) {
        return TableSeries.of("t.csv", SeriesTable.read("t.csv", text.getBytes(StandardCharsets.UTF_8)))
                .series();
    }

    /** A Maxwell fluid with τ = 300, G0 = 40 and η0 = 500, from Q = 0.2, under γ = 0.4 sin(ωt). */
    private static String maxwell(double omega, DoubleSupplier noise, boolean withStress) {
        double tau = 300;
        double gain = 0.4 * omega * tau / (1 + omega * omega * tau * tau);
        return IntStream.rangeClosed(0, 120)
                .mapToObj(k -> {
                    double t = k * Math.PI / 30 / omega;
                    double q = gain * (Math.cos(omega * t) + omega * tau * Math.sin(omega * t))
                            + (0.2 - gain) * Math.exp(-t / tau);
                    double sigma = 80 * q + 1000 * 0.4 * omega * Math.cos(omega * t);
                    return (t + 1000) + "," + 0.4 * Math.sin(omega * t) + "," + (q + noise.getAsDouble()) + ",0.01"
                            + (withStress ? "," + sigma : "");
                })
                .collect(Collectors.joining(
                        "\n", "Time (s),gamma,Q,Q_error" + (withStress ? ",Stress (Pa)" : "") + "\n", "\n"));
    }

    @Test
    void aLawComesBackInTheTablesUnitsFromAnyFirstShape() {
        MeanField fitted =
                ModelFile.fit(MAXWELL, read(maxwell(0.005, () -> 0, true)), 1).model();
        assertThat(fitted.value("tau")).isCloseTo(300, withinPercentage(0.5));
        assertThat(fitted.value("G0")).isCloseTo(40, withinPercentage(0.5));
        assertThat(fitted.value("eta0")).isCloseTo(500, withinPercentage(3));
    }

    @Test
    void aSmallViscosityIsNotDrawnToATypicalOneWhereTheDataAreExact() {
        MeanField fitted =
                ModelFile.fit(MAXWELL, read(maxwell(0.0005, () -> 0, true)), 1).model();
        assertThat(fitted.value("tau")).isCloseTo(300, withinPercentage(0.5));
        assertThat(fitted.value("G0")).isCloseTo(40, withinPercentage(1));
    }

    @Test
    void gapsInSeveralColumnsAreNoFaultOfTheSeparators() {
        Series series = read("t,gamma,Q,sigma\n0,0,,1.5\n1,0.1,0.1,2.5\n2,0.2,0.2,\n3,0.3,0.25,3.5\n")
                .get(0);
        assertThat(series.means("Q")).containsExactly(Double.NaN, 0.1, 0.2, 0.25);
        assertThat(series.means("sigma")).containsExactly(1.5, 2.5, Double.NaN, 3.5);
    }

    @Test
    void aSmallQIsTheShapeIndex() {
        assertThat(read("t,gamma,q\n0,0,3.8\n1,0.1,3.8\n2,0.2,3.8\n").get(0).has("Q"))
                .isFalse();
    }

    @Test
    void withoutAStressItPredictsTheShapeAlone() {
        ModelFile file = ModelFile.fit(MAXWELL, read(maxwell(0.005, () -> 0, false)), 1);
        assertThat(file.notes()).isEmpty();
        assertThat(file.coefficients().keySet()).containsExactly(Coefficient.constant("tau"));
        Series other = read(maxwell(0.02, () -> 0, true)).get(0);
        Comparison comparison = Comparison.orNone(file, other).orElseThrow();
        assertThat(comparison.columns()).containsExactly("Q");
        assertThat(comparison.rmsError("Q")).isLessThan(5e-4);
        assertThat(comparison.course().column("t")).isEqualTo(other.means("t"));
    }

    @Test
    void theErrorsOfOneMovieHoldItsScatter() {
        Random random = new Random(1);
        DescriptiveStatistics scores = new DescriptiveStatistics();
        for (int movie = 0; movie < 12; movie++) {
            double[] noise = {0.01 * random.nextGaussian()};
            Estimate tau = ModelFile.fit(
                            MAXWELL,
                            read(maxwell(
                                    0.005, () -> noise[0] = 0.9 * noise[0] + 0.00436 * random.nextGaussian(), false)),
                            1)
                    .model()
                    .get("tau");
            scores.addValue((tau.value() - 300) / tau.error());
        }
        assertThat(scores.getQuadraticMean()).isBetween(0.5, 1.6);
    }

    @Test
    void severalMoviesThatDisagreeHaveTheErrorOfTheirScatter() {
        List<Series> movies = DoubleStream.of(10, 12, 15, 18, 20)
                .mapToObj(tau -> read(IntStream.rangeClosed(0, 30)
                                .mapToObj(t -> t + ",0," + 0.4 * Math.exp(-t / tau) + ",0.0001")
                                .collect(Collectors.joining("\n", "t,gamma,Q,Q_error\n", "\n")))
                        .get(0))
                .toList();
        // Their standard error is 1.8.
        assertThat(ModelFile.fit(MAXWELL, movies, 1).model().get("tau").error()).isCloseTo(1.8, within(0.4));
    }

    @Test
    void aRigidRotationTurnsTheShapeAndChangesNothingElse() {
        List<Series> turning = read(IntStream.rangeClosed(0, 30)
                .mapToObj(t -> t + ",0," + 0.05 * t + "," + 0.4 * Math.exp(-t / 15.0) * Math.cos(0.1 * t) + ","
                        + 0.4 * Math.exp(-t / 15.0) * Math.sin(0.1 * t))
                .collect(Collectors.joining("\n", "t,gamma,rotation,Q,Q_xy\n", "\n")));
        ModelFile file = ModelFile.fit(MAXWELL, turning, 1);
        assertThat(file.model().value("tau")).isCloseTo(15, within(0.01));
        assertThat(Comparison.orNone(file, turning.get(0)).orElseThrow().rmsError("Q_xy"))
                .isLessThan(1e-4);
    }

    /** Its onset is below 0, so that the flow holds Q near 0, where a shape has no axis. */
    @Test
    void aShapeThatActivityKeepsRoundIsFollowedQuickly() {
        Map<String, Double> values = Map.of("b", 3.0, "Q0", 0.27, "deltaQ0Crawl", -0.51, "beta", 1.0);
        Series round = new Series(
                "",
                List.of("Q_xx", "Q_xy"),
                List.<double[][]>of(new double[][] {{0.01, 0.003}}),
                Optional.of(GivenRun.plan("activity.crawl=1", "protocol=[{type: constant, rate: 0.1, strain: 2}]")
                        .setup(0)));
        double[] q = new Prediction(FlowHistory.of(round))
                .follow(
                        new Prediction.Rationed(new PaperForm().law(name -> values.getOrDefault(name, 0.0)), 100_000),
                        1e-9)
                .column("Q");
        assertThat(q[q.length - 1]).isCloseTo(0.27 - 0.51 + Math.log(2) / 3, within(1e-4));

        ConstitutiveLaw soft = new PaperForm().law(name -> name.equals("Q0") ? -0.24 : values.getOrDefault(name, 0.0));
        FlowHistory table = FlowHistory.of(
                read("t,gamma,Q,Q_xy\n0,0,0.01,0.003\n10,1,0,0\n20,2,0,0\n").get(0));
        assertThat(new Prediction(table)
                        .follow(new Prediction.Rationed(soft, 100_000), 1e-9)
                        .column("Q")[2])
                .isCloseTo(0, within(0.02));
    }

    @Test
    @Tag("system")
    void theBestFormIsTheTrueOneAndNoneFitsNonsense() {
        assertThat(FormChoice.of(
                                Stream.of(0.002, 0.02)
                                        .flatMap(omega -> read(maxwell(omega, () -> 0, false)).stream())
                                        .toList(),
                                1)
                        .best()
                        .form())
                .isEqualTo(MAXWELL);
        List<Series> active = read(IntStream.rangeClosed(0, 30)
                .mapToObj(t -> t + "," + 0.02 * t + "," + 0.3 * Math.sin(t / 2.0))
                .collect(Collectors.joining("\n", "t,gamma,Q\n", "\n")));
        assertThat(FormChoice.of(active, 1).best().notes())
                .anyMatch(note -> note.code() == Code.POOR_FIT && note.message().startsWith("No form fits"));
    }

    @Test
    @Tag("system")
    void aPottsModelsOscillationIsPredictedFromItsSteadyShears() throws IOException {
        List<Series> all = new ArrayList<>();
        for (String name : List.of("slow", "fast", "swing")) {
            all.addAll(read(Files.readString(Path.of("src/test/resources/potts", name + ".csv"))));
        }
        ModelFile best = FormChoice.of(all.subList(0, 2), 1).best();
        assertThat(Comparison.orNone(best, all.get(2)).orElseThrow().rmsError("Q_xy"))
                .isLessThan(0.055);
    }

    @ParameterizedTest
    @CsvSource({"pure-unbounded, paper", "simple, memory"})
    void aRunsOwnTableGivesItsLaw(String geometry, String name) {
        RunPlan plan = GivenRun.plan(
                "tissue.cells=40",
                "ensemble.replicates=2",
                "output.samples=15",
                "geometry=" + geometry,
                "protocol=[{type: constant, rate: 0.2, strain: 0.9}, {type: constant, rate: -0.05, strain: 0.6}]");
        List<double[][]> rows = GivenRun.simulated(plan).finishedRows(0).toList();
        List<String> columns = plan.procedure(0).columns();
        StringBuilder table = new StringBuilder("point,replicate," + String.join(",", columns) + "\n");
        IntStream.range(0, 2)
                .forEach(k -> Arrays.stream(rows.get(k))
                        .forEach(row -> table.append("0," + k + ",")
                                .append(Arrays.stream(row)
                                        .mapToObj(value -> Double.isNaN(value) ? "" : Double.toString(value))
                                        .collect(Collectors.joining(",", "", "\n")))));
        ModelForm form = ModelForm.named(name).orElseThrow();
        Series run = new Series("run", columns, rows, Optional.of(plan.setup(0)));
        FlowHistory other = FlowHistory.of(GivenRun.plan(
                        "geometry=" + geometry, "protocol=[{type: oscillatory, amplitude: 0.5, omega: 0.2, cycles: 1}]")
                .setup(0));
        assertThat(Prediction.of(ModelFile.fit(form, read(table.toString()), 1), other)
                        .column("sigma"))
                .containsExactly(
                        Prediction.of(ModelFile.fit(form, List.of(run), 1), other)
                                .column("sigma"),
                        within(0.005));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "t,shear rate,Q/0,0,0/1,0.1,0.1/2,0.2,0.1 | head one column t and one gamma",
                "t,gamma,Q/0,0,3/1,0.1,12/2,0.2,20 | t.csv:2: Q: 3 is no elongation",
                "t,gamma,Q/0,0,0/1,0.1,0.1/0,0,0/1,0.1,0.1 | t.csv:4: the time does not rise",
                "t,gamma,Q/0,0,0/1,0.1,0.1 | at least 3 rows",
                "model.p0,t,gamma,Q/3,0,0,0/3,1,0.1,0.1/4,2,0.2,0.1 | model.p0: its rows are of different tissues"
            })
    void aTableThatCannotBeFittedIsRefusedByItsCause(String text, String message) {
        assertThatThrownBy(() -> read(text.replace('/', '\n')))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void replicatesAreAveragedOnlyIfTheyWentThroughTheSame() {
        String table = IntStream.range(0, 15)
                .mapToObj(k -> k / 4 + "," + k % 4 + "," + (k / 4 == 2 ? -0.1 : 0.1) * (k % 4) + ",0")
                .collect(Collectors.joining("\n", "replicate,t,gamma,Q\n", "\n"));
        TableSeries read = TableSeries.of("t.csv", SeriesTable.read("t.csv", table.getBytes(StandardCharsets.UTF_8)));
        assertThat(read.series())
                .extracting(series -> series.replicates().size())
                .containsExactly(2, 1);
        assertThat(read.findings()).singleElement().asString().contains("replicate 3 is not used");
    }
}
