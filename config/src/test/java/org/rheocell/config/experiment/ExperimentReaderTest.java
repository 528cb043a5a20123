package org.rheocell.config.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.groups.Tuple;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.rheocell.config.inputs.DataFile;
import org.rheocell.config.keys.Keys;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.config.plugin.Plugins;
import org.rheocell.config.setup.Setup;
import org.rheocell.engine.Model;
import org.rheocell.formats.BadInputException;
import org.rheocell.formats.Fuzz;
import org.rheocell.formats.text.TextFiles;

class ExperimentReaderTest {
    private static final String PROTOCOL = "protocol: [{type: constant, rate: 0.1, strain: 2}]\n";
    private static final String FULL = """
            # Größe der Zellen: µm
            tissue: {cells: 30, boxStrain: -0.5}
            protocol:
              - &shear {type: constant, rate: 0.1, strain: 2, samples: 5}
              - {type: oscillatory, amplitude: 1, omega: 0.1, cycles: 2}
              - {<<: *shear, rate: -0.1}
            sweep:
              protocol.0.rate: [0.01, 0.1]
              activity: {crawl: [0, 0.5, 1]}
            """;

    @TempDir
    Path folder;

    private Experiment read(byte[] bytes, String... overrides) throws IOException {
        return ExperimentReader.read(
                Files.write(folder.resolve("e.yaml"), bytes), List.of(overrides), true, Plugins.NONE, run -> null);
    }

    private Experiment read(String text, String... overrides) throws IOException {
        return read(text.getBytes(StandardCharsets.UTF_8), overrides);
    }

    @Test
    void defaultsAreThePapers() throws IOException {
        Point point = read(PROTOCOL).point(0);
        assertThat(point.model().forces()).isEqualTo(Model.paper().forces());
        assertThat(point.cells()).isEqualTo(200);
        assertThat(point.protocol().time(100)).isEqualTo(20);
    }

    @Test
    void sweepTakesEveryCombinationWithTheLastKeyFastest() throws IOException {
        Experiment experiment = read(FULL);
        assertThat(experiment.pointCount()).isEqualTo(6);
        assertThat(new RunPlan(experiment).setup(4).label()).isEqualTo("protocol.0.rate = 0.1, activity.crawl = 0.5");
        assertThat(experiment.point(0).protocol().time(5)).isEqualTo(200);
        assertThat(experiment.point(0).protocol().strain(110)).isEqualTo(0);
        assertThat(experiment.point(0).tissue(3).vertices())
                .isEqualTo(experiment.point(5).tissue(3).vertices());
    }

    @Test
    void overridesReplaceValuesSweepsAndPhases() throws IOException {
        Experiment experiment = read(
                FULL,
                "protocol.0.rate=0.5",
                "protocol.0.duration=3",
                "sweep.model.p0=[3, 3.5]",
                "protocol.1={type: rest, duration: 1}");
        assertThat(experiment.sweptNames()).containsExactly("activity.crawl", "model.p0");
        assertThat(experiment.point(0).protocol().strain(105)).isEqualTo(1.5);
    }

    @Test
    void writtenExperimentReadsBackEqual() throws IOException {
        Experiment experiment = read(FULL, "ensemble.seed=9007199254740993", "model.kA=0.30000000000000004");
        Experiment again = read(ExperimentWriter.toYaml(experiment, "1"));
        assertThat(again.differencesFrom(experiment)).isEmpty();
        assertThat(again.base().get(Keys.SEED)).isEqualTo(9007199254740993L);
    }

    @Test
    void differencesNameTheKeysThatChangeResults() throws IOException {
        assertThat(read(PROTOCOL, "model.p0=3.5", "checkpoint.seconds=1", "model.kA=1e1")
                        .differencesFrom(read(PROTOCOL)))
                .containsExactly("model.p0: 3 there, 3.5 here");
    }

    static Stream<byte[]> untidy() {
        return Stream.of(
                ("\uFEFF" + FULL).getBytes(StandardCharsets.UTF_8),
                FULL.replace("\n", "\r\n").getBytes(StandardCharsets.UTF_8),
                FULL.replace("\n", "\t\n").getBytes(StandardCharsets.UTF_8),
                FULL.replace(": ", ":\t")
                        .replace(", ", ", \t")
                        .replace("- ", "-\t")
                        .getBytes(StandardCharsets.UTF_8),
                FULL.replace("<<: *shear", "<<: [*shear, {samples: 9}]").getBytes(StandardCharsets.UTF_8),
                FULL.getBytes(StandardCharsets.UTF_16),
                ("\uFEFF" + FULL).getBytes(StandardCharsets.UTF_16LE),
                FULL.getBytes(StandardCharsets.ISO_8859_1),
                ("---\n" + FULL.replace("0.1", "1e-1").replace("30", "3e1").replace("-0.5", "\u2212.5") + "---\n")
                        .getBytes(StandardCharsets.UTF_8));
    }

    @ParameterizedTest
    @MethodSource("untidy")
    void untidyFileGivesTheCleanResult(byte[] bytes) throws IOException {
        assertThat(ExperimentWriter.toYaml(read(bytes), "1")).isEqualTo(ExperimentWriter.toYaml(read(FULL), "1"));
    }

    @Test
    void jsonMayBeIndentedWithTabs() throws IOException {
        assertThat(read("{\n\t\"protocol\": [{\"type\":\"constant\", \"rate\":1e-1, \"strain\":2}]\n}")
                        .differencesFrom(read(PROTOCOL)))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            model: {ka: 3}                          | e.yaml:2: 'model.ka': unknown key; did you mean model.kA?
            cells: 3                                | did you mean tissue.cells?
            noise: 0.5                              | out of tension, correlationTime
            sweep: {protocol.0.sigma: [1]}          | use one of type, rate
            sweep: {activity.crawll: [1]}           | did you mean activity.crawl?
            sweep: {protocol.3.rate: [1]}           | has 1 phases
            sweep: {protocol.0.samples: [5, 0]}     | protocol.0.samples
            sweep: {model.p0: 3}                    | give a list
            model: {p0: 3, p0: 4}                   | e.yaml:2: model.p0: given a second time
            model: {p0: .nan}                       | model.p0: '.nan' is not allowed
            model: {p0: '3,5'}                      | with a decimal point
            model: {p0: 1e999}                      | model.p0
            friction: {edge: -1}                    | e.yaml:2: friction.edge: '-1' is not allowed; give a number from 0
            tissue: {file: none.json}               | none.json: no such file
            tissue: {cells: 20.5}                   | whole number
            tissue: {cells: 1e9}                    | to 1000000
            tissue: {cells: 13, initial: honeycomb} | whole rows
            tissue: {cells: 9, boxStrain: -2}       | less than two cells wide
            integrator: {method: eular}             | did you mean euler?
            format: rheocell-experiment/2           | use a newer Rheocell
            "model: {p0: 3"                         | not valid YAML
            x: &a [*a]                              | levels
            tissue: {frame: 2}                      | tissue.frame: applies to a table or movie in tissue.file
            tissue: {fromPoint: 0}                  | applies to the run in tissue.from
            sweep: {protocol.0.strainScale: [2]}    | strainScale: does not apply
            sweep: {protocol.0.firstSample: [20]}   | before the phase ends, at 20
            sweep: {protocol.0.firstSample: [1e-15]} | too close to tell apart
            """)
    void mistakeNamesPlaceKeyAndRemedy(String line, String message) {
        assertThatThrownBy(() -> read(PROTOCOL + line))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void stressNeedsAFrictionThatResistsShear() {
        assertThatThrownBy(() ->
                        read("protocol: [{type: stress, stress: 1, duration: 1}]\nfriction: {edge: 0, perimeter: 0}"))
                .hasMessageContaining("e.yaml:2: friction.edge: without edge or perimeter friction");
    }

    @Test
    void allMistakesComeAtOnce() {
        String text =
                "tisue: {}\nfriction: {area: -1}\nprotocol:\n  - {type: rest}\n  - {type: constant, rate: 0, strain: 1}\n";
        assertThatThrownBy(() -> read(text, "model.pO=2"))
                .satisfies(e -> assertThat(e.getMessage().lines()).hasSize(5));
    }

    @Test
    void bombsAreRefused() {
        StringBuilder laughs = new StringBuilder("a0: &a0 [x, x, x, x, x, x, x, x, x]\n");
        for (int k = 1; k < 12; k++) {
            laughs.append("a" + k + ": &a" + k + " [" + ("*a" + (k - 1) + ",").repeat(9) + "]\n");
        }
        String list = IntStream.range(1, 500).boxed().toList().toString();
        for (String text : List.of(
                laughs.toString(),
                "[".repeat(100_000),
                "{\"a\":".repeat(100_000),
                "#".repeat(2 << 20),
                PROTOCOL + "sweep: {model.kA: " + list + ", friction.edge: " + list + "}",
                PROTOCOL + "ensemble: {replicates: 1e6}\nsweep: {model.kA: [1, 2]}")) {
            assertThatThrownBy(() -> read(text))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageMatching("(?s).*(limit|at most|maximum).*");
        }
    }

    @Test
    @Tag("system")
    void fuzzedFilesAreReadOrRefused() {
        int read = Fuzz.survivors(
                FULL,
                3000,
                bytes -> ExperimentReader.parse(
                                "e.yaml",
                                TextFiles.decode(bytes),
                                List.of(),
                                true,
                                name -> DataFile.read(folder.resolve(name)))
                        .points()
                        .forEach(Point::simulation));
        assertThat(read).isBetween(50, 2500);
    }

    @Test
    void schemaInTheDocsIsCurrentAndTheTemplateIsValid() throws IOException {
        assertThat(Files.readString(Path.of("../docs", ExperimentSchema.FILE)))
                .as("rheocell schema")
                .isEqualTo(ExperimentSchema.toJson(Plugins.NONE));
        assertThat(ExperimentReader.parse(
                                "init", ExperimentWriter.template(Plugins.NONE), List.of(), true, name -> null)
                        .point(0)
                        .protocol()
                        .strain(100))
                .isEqualTo(2);
    }

    @Test
    void tablesAreScaledAndTheirHeadingsSurviveWriting() throws IOException {
        Files.writeString(folder.resolve("s.csv"), "a: b,null,\"#c, [%]\"\n10,0,0\n12,1,8\n");
        Experiment experiment = read(
                "protocol: [{type: table, file: s.csv, timeColumn: 'a: b', strainColumn: '#c, [%]', timeScale: 3}]\n"
                        + "sweep: {protocol.0.strainScale: [1, -0.5]}");
        assertThat(experiment.points())
                .extracting(
                        point -> point.protocol().time(100),
                        point -> point.protocol().strain(100))
                .containsExactly(Tuple.tuple(6.0, 0.08), Tuple.tuple(6.0, -0.04));
        assertThat(new RunPlan(experiment).inputRemarks())
                .filteredOn(remark -> remark.startsWith("protocol.0.timeScale"))
                .singleElement()
                .asString()
                .contains("multiplied by 3, so it lasts 6 ");
        Experiment again = ExperimentReader.parse(
                "e",
                ExperimentWriter.toYaml(experiment, "1"),
                List.of(),
                true,
                path -> DataFile.read(folder.resolve("s.csv")));
        assertThat(again.differencesFrom(experiment)).isEmpty();
    }

    @Test
    void logSpacedSamplesKeepTheMeaningOfAShareOfTime() throws IOException {
        Setup point = new RunPlan(
                        read(
                                "model: {kA: 25, p0: -1.5}\nprotocol: [{type: rest, duration: 100, samples: 5, firstSample: 0.01}]"))
                .setup(0);
        assertThat(IntStream.rangeClosed(0, 5).mapToDouble(point.protocol()::time))
                .containsExactly(0.0, 0.01, 0.1, 1.0, 10.0, 100.0);
        assertThat(Stream.of(1e-9, 0.01, 0.05, 0.1, 0.6).map(point.stages().get(0)::sampleAt))
                .containsExactly(1, 3, 4, 4, 5);
    }

    @Test
    void anOverrideReplacesAFileThatHasGone() throws IOException {
        assertThat(read(PROTOCOL + "tissue: {file: gone.json}", "tissue.file=null")
                        .point(0)
                        .cells())
                .isEqualTo(200);
    }

    @Test
    void aSweepMayListItsPointsAndIsStoredSo() {
        Experiment listed = ExperimentReader.defaults(
                List.of("sweep=[{model.p0: 3.5, activity: {crawl: 1}}, {activity.crawl: 2, model.p0: 3.5}]"));
        assertThat(new RunPlan(listed).setups())
                .extracting(Setup::sweptValues)
                .containsExactly(List.of("3.5", "1"), List.of("3.5", "2"));
        Experiment stored = ExperimentReader.parse(
                "stored", ExperimentWriter.toYaml(listed, "1"), List.of(), false, name -> DataFile.read(Path.of(name)));
        assertThat(stored.differencesFrom(listed)).isEmpty();
        assertThat(ExperimentReader.defaults(List.of("sweep=[{model.p0: 3, model.kA: 1}, {model.p0: 4, model.kA: 2}]"))
                        .differencesFrom(
                                ExperimentReader.defaults(List.of("sweep={model.p0: [3, 4], model.kA: [1, 2]}"))))
                .singleElement()
                .asString()
                .contains("list of points");
        assertThatThrownBy(
                        () -> ExperimentReader.defaults(List.of("sweep=[{model.p0: 3, model.kA: 1}, {model.p0: 4}]")))
                .hasMessageContainingAll("model.kA", "every point");
        assertThatThrownBy(() -> ExperimentReader.defaults(
                        List.of("sweep=[{model.p0: 3}, {model.p0: 4}]", "sweep.model.kA=[1, 2, 3]")))
                .hasMessageContaining("one value for every point");
    }
}
