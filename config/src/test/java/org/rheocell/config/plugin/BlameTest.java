package org.rheocell.config.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rheocell.config.experiment.Point;
import org.rheocell.engine.DegenerateTissueException;
import org.rheocell.formats.BadInputException;

class BlameTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"NegLate.java | forces.negLate: it gives a negative friction (see NegLate.java:4)"})
    void aLateFaultFailsTheReplicateByName(String file, String message) {
        Point point = Samples.point(Samples.load(file));
        assertThatThrownBy(() -> Samples.run(point))
                .isInstanceOf(DegenerateTissueException.class)
                .hasMessageContaining(message);
    }

    @Test
    void anExitIsWarnedOfAndAHaltIsRefused() {
        assertThat(Samples.load("Exit.java").warnings())
                .singleElement()
                .asString()
                .contains("forces.exit calls System.exit() at Exit.java:5");
        assertThatThrownBy(() -> late("Runtime.getRuntime().halt(0);"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("Runtime.halt() at P.java:4");
    }

    @Test
    void unbalancedPushesAreRefused() {
        assertThatThrownBy(() -> Samples.point(Samples.load("Unbalanced.java")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("forces.unbalanced", "not to zero", "Unbalanced.java:12");
    }

    private Point late(String code) throws IOException {
        return Samples.point(Samples.compile(folder, """
                record P() implements StatefulForce {
                    static final double[] STEP = {1};
                    static int down(int k) { return down(k + 1) + 1; }
                    public void applyTo(Elements e) { if (e.state().overall("t", 1)[0] > 0.5) { %s } }
                    public void advance(Elements e, double h, RandomSource r) { e.state().overall("t", 1)[0] += h; }
                    public double longestStep() { return STEP[0]; }
                }
                """.formatted(code)));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "down(0); | overflowed the stack at P.java:3",
                "throw new Error(); | threw Error at P.java:4",
                "STEP[0] = Double.NaN; | longestStep() is NaN",
                "STEP[0] = 0; | longestStep() is 0",
                "e.areas().addFriction(3, -0.01); | negative friction (see P.java:4)",
                "e.addSubstrateFriction(-1); | negative friction (see P.java:4)",
                "e.corners().push(0, 0.1, 0, 0, 0); | not to zero",
                "e.corners().pullAlongSide(0, 1); e.corners().pullAlongSide(1, 1); | arms"
            })
    void otherLateFaultsDoToo(String code, String message) throws IOException {
        Point point = late(code);
        assertThatThrownBy(() -> Samples.run(point))
                .isInstanceOf(DegenerateTissueException.class)
                .hasMessageContainingAll("forces.p", message);
    }

    @Test
    void aNumberThatIsNotFiniteIsTracedToItsForce() throws IOException {
        Point point = late("e.edges().addActiveTension(0, Double.NaN);");
        assertThatThrownBy(() -> Samples.run(point)).isInstanceOf(DegenerateTissueException.class);
        assertThat(Plugins.takeNotFinite()).containsExactly("forces.p");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "static final int N = Integer.parseInt(\"x\"); | its constructor threw NumberFormatException",
                "P { new P(); } | its constructor overflowed the stack at P.java:1"
            })
    void aFaultInCreatingItIsRefused(String members, String message) throws IOException {
        Plugins plugins = Samples.compile(
                folder, "record P() implements Force { " + members + " public void applyTo(Elements e) {} }");
        assertThatThrownBy(() -> Samples.point(plugins))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("forces.p", message);
    }
}
