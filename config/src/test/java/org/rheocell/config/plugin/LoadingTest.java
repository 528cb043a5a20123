package org.rheocell.config.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rheocell.config.experiment.ExperimentReader;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.engine.Inspection;
import org.rheocell.engine.Model;
import org.rheocell.engine.Tissue;

class LoadingTest {
    @TempDir
    Path folder;

    private static double addedEnergy(Model model) {
        Tissue tissue = Tissue.honeycomb(16, 0);
        return Inspection.of(tissue, model, 0).energy()
                - Inspection.of(tissue, Model.paper(), 0).energy();
    }

    @Test
    void aForceThatOnlyInheritsActs() {
        Plugins plugins = Samples.load("Inherit.java");
        assertThat(plugins.hashes()).containsOnlyKeys("forces.weak", "forces.strong");
        assertThat(addedEnergy(Samples.point(plugins).model()))
                .isCloseTo(0.4 * 48 * Math.sqrt(2 / (3 * Math.sqrt(3))), within(1e-9));
    }

    @Test
    void aRunThatWasStartedWithoutItGoesOnWithoutItAndSaysSo() {
        Plugins loaded = Samples.load("Inherit.java");
        ArrayNode stored = loaded.toJson();
        ((ObjectNode) stored.get(0).get("forces")).remove("strong");
        RunPlan plan = new RunPlan(ExperimentReader.read(
                        Samples.FOLDER.resolve("experiment.yaml"),
                        List.of(),
                        true,
                        Plugins.fromJson(stored),
                        run -> null))
                .withLoaded(loaded);
        assertThat(addedEnergy(plan.setup(0).point().model())).isZero();
        assertThat(plan.experiment().plugins().toJson().findValue("forces")).isEqualTo(stored.findValue("forces"));
        assertThat(plan.experiment().plugins().warnings())
                .singleElement()
                .asString()
                .contains("forces.strong is left out");
    }

    @Test
    void aJarsForcesAreFoundHoweverTheyInherit() throws IOException {
        Plugins plugins = Samples.jar(folder, """
                interface A extends Force { default void applyTo(Elements e) {} }
                interface B extends A { record Nested() implements C {} }
                interface C extends B {}
                abstract class Base implements C {}
                class Derived extends Base {}
                record Part(double[] table) implements C {}
                class Outer implements Force {
                    public record Open() implements C {}
                    record Forgotten() implements C {}
                    private record Used() implements C {}
                    public void applyTo(Elements e) { new Used().applyTo(e); new Part(null).applyTo(e); }
                }
                """, Map.of());
        assertThat(plugins.hashes()).containsOnlyKeys("forces.nested", "forces.derived", "forces.outer", "forces.open");
        assertThat(plugins.warnings()).singleElement().asString().contains("Forgotten is left out", "make it public");
    }

    @Test
    void aJarFindsItsResourcesAndServices() throws IOException {
        Plugins plugins = Samples.jar(
                folder,
                """
                public record P() implements Force {
                    public interface Law { double energy(); }
                    public static class Hundred implements Law { public double energy() { return 100; } }
                    static final double AT_FIRST = ServiceLoader.load(Law.class).findFirst().orElseThrow().energy();
                    static double read(java.net.URL url) throws java.io.IOException {
                        try (var in = url.openStream()) { return Double.parseDouble(new String(in.readAllBytes())); }
                    }
                    public void applyTo(Elements e) {
                        try {
                            var url = P.class.getResource("data/a b#é.txt");
                            url.toURI();
                            double sum = AT_FIRST + read(url) + read(new java.net.URL(url, "c.txt"))
                                    + read(P.class.getClassLoader().getResources("data/c.txt").nextElement())
                                    + P.class.getResourceAsStream("/data/c.txt").available()
                                    + ServiceLoader.load(Law.class).findFirst().orElseThrow().energy();
                            e.areas().addEnergy(0, P.class.getResource("absent") == null ? sum : 0, 0, 0);
                        } catch (java.io.IOException | java.net.URISyntaxException x) { throw new IllegalStateException(x); }
                    }
                }
                """,
                Map.of("data/a b#é.txt", "1", "data/c.txt", "20", "META-INF/services/P$Law", "P$Hundred # the one\n"));
        assertThat(addedEnergy(Samples.point(plugins).model())).isCloseTo(243, within(1e-9));
        assertThat(plugins.warnings()).isEmpty();
    }
}
