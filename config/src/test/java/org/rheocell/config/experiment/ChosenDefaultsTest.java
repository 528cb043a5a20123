package org.rheocell.config.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rheocell.config.keys.Key;
import org.rheocell.config.keys.Keys;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.config.plugin.Plugins;
import org.rheocell.formats.BadInputException;

class ChosenDefaultsTest {
    private static final String SHEAR = "{tissue: {cells: 100}, protocol: [{type: constant, rate: 0.1, strain: 2}]}";
    private static final String EXPLANT = "{geometry: explant, protocol: [{type: rest, duration: 1}]}";

    private static Experiment read(String text, String overrides) {
        return ExperimentReader.read(
                new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)),
                overrides == null ? List.of() : List.of(overrides.split(";")),
                true,
                Plugins.NONE,
                path -> null);
    }

    private static Experiment stored(Experiment experiment) {
        return ExperimentReader.parse("run", ExperimentWriter.toYaml(experiment, "1"), List.of(), true, name -> null);
    }

    private static List<Double> values(Experiment experiment, Key<Double> key) {
        return experiment.points().stream()
                .map(point -> point.settings().get(key))
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -1    |
            1     | protocol.0.rate=-0.1
            0     | protocol.0.strain=1
            0     | tissue.cells=1000
            0     | tissue.boxStrain=0
            0     | geometry=simple
            0     | geometry=pure-unbounded
            -1    | geometry=uniaxial
            -1.2  | protocol.0.strain=3
            -0.75 | protocol.1={type: constant, rate: -1, strain: 2.5}
            0     | protocol.0={type: oscillatory, amplitude: 1.5, omega: 1, cycles: 3}
            -0.75 | protocol.0={type: oscillatory, amplitude: 1.5, omega: 1, cycles: 0.5}
            """)
    void aBoxThatWouldGetThinIsSquareHalfway(double boxStrain, String overrides) {
        assertThat(values(read(SHEAR, overrides), Keys.BOX_STRAIN)).containsExactly(boxStrain);
    }

    @ParameterizedTest
    @CsvSource({"12, 1", "30, 2", "100, 3.4", "2000, 6"})
    void theTallestBoxThatIsChosenCanBeDrawn(int cells, double strain) {
        Point point = read(SHEAR, "tissue.cells=" + cells + ";protocol.0.strain=" + strain)
                .point(0);
        assertThat(point.settings().get(Keys.BOX_STRAIN)).isStrictlyBetween(-strain / 2, 0.0);
        for (int replicate = 0; replicate < 3; replicate++) {
            assertThat(point.tissue(replicate).cellCount()).isEqualTo(cells);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1e-5 |
            1e-5 | tissue.cells=1000
            1e-7 | tissue.cells=50000
            1e-7 | protocol.1={type: rest, duration: 1, set: {friction: {edge: 0.01}}}
            1e-3 | friction.substrate=1e-3
            1e-3 | friction.edge=0
            1e-3 | protocol.1={type: rest, duration: 1, set: {activity: {propulsion: 1}}}
            1e-3 | geometry=pure
            """)
    void anExplantFloatsUnlessItNeedsItsSubstrate(double substrate, String overrides) {
        assertThat(values(read(EXPLANT, overrides), Keys.SUBSTRATE_FRICTION)).containsExactly(substrate);
    }

    @ParameterizedTest
    @CsvSource({"100,", "1000, protocol.0.cycles=50", "30, output.samples=30", "7, protocol.0.samples=7"})
    void anOscillationGetsSamplesForEachCycle(int samples, String overrides) {
        String text = "protocol: [{type: oscillatory, amplitude: 0.1, omega: 1, cycles: 10}]";
        assertThat(read(text, overrides).point(0).samples(0)).isEqualTo(samples);
    }

    @Test
    void aRunStoresEachPointsValues() {
        Experiment same = read(SHEAR, "sweep.protocol.0.rate=[0.1, 0.2]");
        assertThat(ExperimentWriter.toYaml(same, "1"))
                .contains("boxStrain: -1\n")
                .doesNotContain("chosen");
        Experiment mixed = read(SHEAR, "sweep.protocol.0.strain=[1, 2]");
        assertThat(values(stored(mixed), Keys.BOX_STRAIN)).containsExactly(0.0, -1.0);
        assertThat(stored(mixed).sweptNames()).containsExactly("protocol.0.strain");
        assertThat(ChosenDefaults.remarks(mixed)).singleElement().asString().contains("tissue.boxStrain", "(0, -1)");
        for (Experiment experiment : List.of(same, mixed)) {
            assertThat(experiment.differencesFrom(stored(experiment))).isEmpty();
        }
        String copy = ExperimentWriter.toYaml(mixed, "1");
        assertThat(values(read(copy, "sweep.protocol.0.strain=[1.5, 1, 2]"), Keys.BOX_STRAIN))
                .containsExactly(-0.75, 0.0, -1.0);
    }

    @Test
    void theSameFileGoesOnWithFixedDefaults() {
        for (String text : List.of(SHEAR, EXPLANT)) {
            RunPlan wanted = new RunPlan(read(text, null));
            RunPlan before = new RunPlan(stored(wanted.experiment().withFixedDefaults()));
            assertThat(wanted.with(wanted.experiment().withFixedDefaults()).differencesFrom(before))
                    .isEmpty();
            assertThat(wanted.differencesFrom(before)).hasSize(1);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            protocol.0.strain    | pure-unbounded  | protocol.0.strain=5
            protocol.0.duration  | pure-unbounded  | protocol.0.duration=50
            protocol.1.strain    | pure-unbounded  | protocol.1={type: constant, rate: 1, strain: 2}
            protocol.0.strain    | pure-unbounded  | sweep.protocol.0.strain=[1, 30]
            protocol.0.strain    | give 0.26236    | protocol.0.strain=30;geometry=biaxial
            protocol.0.strain    | give 0.26236    | protocol.0.strain=30;geometry=uniaxial;tissue.boxStrain=-1
            protocol.0.strain    | for 3.6%        | protocol.0.strain=3.6;geometry=uniaxial
            protocol.0.amplitude | for 10%         | protocol.0={type: oscillatory, amplitude: 10, omega: 1, cycles: 1};geometry=biaxial
            """)
    void aStrainThatNoTissueGetsThroughIsRefusedByItsKey(String key, String remedy, String overrides) {
        Experiment experiment = read(SHEAR, overrides);
        assertThatThrownBy(() -> StrainLimits.require("my.yaml", experiment))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("my.yaml: " + key, remedy);
        assertThat(stored(experiment).differencesFrom(experiment)).isEmpty();
    }

    @Test
    void unboundedShearsTakeAnyStrain() {
        Experiment endless = read(SHEAR, "protocol.0.strain=30;sweep.geometry=[simple, pure-unbounded]");
        StrainLimits.require("my.yaml", endless);
        assertThat(ChosenDefaults.remarks(endless)).isEmpty();
    }
}
