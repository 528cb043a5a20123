package org.rheocell.config.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rheocell.config.keys.CellTypes;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.config.plugin.Plugins;
import org.rheocell.engine.CellType;
import org.rheocell.engine.Inspection;
import org.rheocell.engine.Model;
import org.rheocell.engine.Tissue;
import org.rheocell.formats.BadInputException;
import org.rheocell.formats.text.Json;

class PluginTest {
    private static final Path EXAMPLES = Path.of("../examples/plugins");

    @TempDir
    Path folder;

    private Path source(String example, String from, String to) throws IOException {
        String text = Files.readString(EXAMPLES.resolve(example));
        assertThat(text).contains(from);
        return Files.writeString(folder.resolve("my force.java"), text.replace(from, to));
    }

    private Experiment read(Plugins plugins, String yaml, String... overrides) throws IOException {
        return ExperimentReader.read(
                Files.writeString(folder.resolve("e.yaml"), yaml), List.of(overrides), false, plugins, run -> null);
    }

    @Test
    void declaredKeysAreCheckedSweptAndInTheSchema() throws IOException {
        Plugins plugins = Plugins.load(List.of(EXAMPLES.resolve("Pulses.java"), EXAMPLES.resolve("LineTension.java")));
        Experiment experiment = read(plugins, "sweep: {forces.pulses.strength: [0, 1]}", "forces.pulses.rate=0.5");
        assertThat(experiment.points())
                .extracting(point -> point.model().forces().size())
                .containsExactly(7, 8);
        assertThat(ExperimentWriter.toYaml(experiment, "1"))
                .contains("  pulses:\n    strength: 0\n    rate: 0.5\n    duration: 2\n");
        assertThat(ExperimentSchema.toJson(plugins)).contains("Pulses per cell", "forces.lineTension.strength");
        assertThatThrownBy(() -> read(plugins, "forces: {pulses: {duration: 0, rat: 1}, other: {a: 1}}"))
                .hasMessageContainingAll(
                        "forces.pulses.duration: '0' is not allowed", "did you mean forces.pulses.rate", "--plugin");
    }

    @Test
    void anExperimentFileCannotNameCode() {
        assertThatThrownBy(() -> read(Plugins.NONE, "forces: {lineTension: {strength: 1}}\nplugin: LineTension.java"))
                .hasMessageContainingAll("--plugin FILE", "'plugin': unknown key");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "LineTension.java | edges.count() | edges.size() | my force.java:10: cannot find symbol",
                "LineTension.java | , strength, 0) | , 2 * strength, 0) | not the derivative of its energy",
                "LineTension.java | , strength, 0) | , strength, 1) | stiffness",
                "LineTension.java | e < edges | e <= edges | at my force.java:12",
                "LineTension.java | double strength | float strength | make it a double or an int",
                "LineTension.java | implements Force { | implements Force { static int calls; | LineTension.calls can change",
                "LineTension.java | implements Force { | implements Force { public LineTension { Math.floorDiv(1, 0); } | constructor threw ArithmeticException",
                "Pulses.java | fallback = 2, | | default outside its own range",
                "Pulses.java | strength * myosin[c] | Math.random() | RandomSource"
            })
    void aFaultyPluginIsRefusedBeforeItsFirstUse(String example, String from, String to, String message)
            throws IOException {
        Path file = source(example, from, Objects.toString(to, ""));
        String name = example.equals("Pulses.java") ? "pulses" : "lineTension";
        assertThatThrownBy(() -> read(Plugins.load(List.of(file)), "sweep: {forces." + name + ".strength: [0, 0.3]}"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("my force.java", message);
    }

    @Test
    void theCheckMeetsEveryTypeOfCell() throws IOException {
        Plugins plugins = Plugins.load(List.of(source(
                "LineTension.java",
                ", strength, 0)",
                ", (elements.type(elements.cellBeside(e, 0)) == 4 ? 2 : 1) * strength, 0)")));
        String forces = "forces: {lineTension: {strength: 1}}";
        assertThat(read(plugins, forces, "tissue.types=[{}, {}, {}, {}]").points())
                .hasSize(1);
        assertThatThrownBy(() -> read(plugins, forces, "tissue.types=[{}, {}, {}, {}, {}]"))
                .hasMessageContaining("not the derivative of its energy");
    }

    @Test
    void aJarWorksAsItsSourceDoes() throws IOException {
        Path classes = Files.createDirectory(folder.resolve("classes"));
        Path source = source("LineTension.java", "public record", "record");
        Path jar = folder.resolve("forces.jar");
        java.util.spi.ToolProvider.findFirst("javac")
                .orElseThrow()
                .run(
                        System.out,
                        System.err,
                        "-encoding",
                        "UTF-8",
                        "-proc:none",
                        "-cp",
                        System.getProperty("java.class.path"),
                        "-d",
                        classes.toString(),
                        source.toString());
        java.util.spi.ToolProvider.findFirst("jar")
                .orElseThrow()
                .run(System.out, System.err, "cf", jar.toString(), "-C", classes.toString(), ".");
        Tissue tissue = Tissue.honeycomb(16, 0);
        Model model = read(Plugins.load(List.of(jar, jar)), "forces: {lineTension: {strength: 0.5}}")
                .point(0)
                .model();
        double side = Math.sqrt(2 / (3 * Math.sqrt(3)));
        assertThat(Inspection.of(tissue, model, 0).energy()
                        - Inspection.of(tissue, Model.paper(), 0).energy())
                .isCloseTo(0.5 * 48 * side, within(1e-9));
        assertThatThrownBy(() -> Plugins.load(List.of(jar, source)))
                .hasMessageContaining("both have forces.lineTension");
    }

    @Test
    void aRecordedPluginHasItsKeysAndNoCode() throws IOException {
        Plugins loaded = Plugins.load(List.of(source("Pulses.java", "double duration)", "int duration)")));
        Plugins recorded =
                Plugins.fromJson(Json.parse("run.json", loaded.toJson().toString()));
        assertThat(recorded.forces().get(0).keys())
                .isEqualTo(loaded.forces().get(0).keys());
        RunPlan plan = new RunPlan(read(recorded, "forces: {pulses: {strength: 1, duration: 3}}"));
        assertThatThrownBy(() -> Inspection.of(
                        Tissue.honeycomb(16, 0), plan.setup(0).point().model(), 0))
                .hasMessageContaining("--plugin");
        assertThatThrownBy(() -> plan.withLoaded(Plugins.load(List.of(EXAMPLES.resolve("Pulses.java")))))
                .hasMessageContainingAll("my force.java", "Pulses.java", "SHA-256");
        assertThat(plan.withLoaded(loaded).setup(0).point().activities()).containsExactly("forces.pulses");
    }

    @Test
    void typesAreAListThatCanBeSetAndSwept() throws IOException {
        Experiment experiment = read(
                Plugins.NONE,
                "tissue: {types: [{p0: 4}, {}]}\nsweep: {tissue.types.0.share: [0.1, 0.25]}",
                "tissue.types.1.a0=1.2");
        assertThat(CellTypes.of(experiment.point(1).settings()))
                .containsExactly(new CellType(0.25, 1, 4), new CellType(0.75, 1.2, 3));
        assertThat(read(Plugins.NONE, ExperimentWriter.toYaml(experiment, "1")).differencesFrom(experiment))
                .isEmpty();
        assertThatThrownBy(() -> read(Plugins.NONE, "sweep: {tissue.types.0.share: [0.1]}"))
                .hasMessageContaining("tissue.types has 0 types");
        assertThatThrownBy(() -> read(Plugins.NONE, "tissue: {types: [{share: 0, P0: 3}]}"))
                .hasMessageContainingAll("did you mean tissue.types.0.p0", "every share is 0");
    }
}
