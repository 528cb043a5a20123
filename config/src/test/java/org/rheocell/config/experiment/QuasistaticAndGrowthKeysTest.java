package org.rheocell.config.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.config.plugin.Plugins;
import org.rheocell.engine.Phase;
import org.rheocell.formats.BadInputException;

class QuasistaticAndGrowthKeysTest {
    @TempDir
    Path folder;

    private RunPlan plan(String text) throws IOException {
        Path file = Files.writeString(folder.resolve("e.yaml"), "{" + text + "}");
        RunPlan plan = new RunPlan(ExperimentReader.read(file, List.of(), true, Plugins.NONE, run -> null));
        plan.study().require("e.yaml", plan);
        return plan;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            protocol: [{type: quasistatic}]                                                     | protocol.0.strain: missing
            protocol: [{type: quasistatic, strain: 0}]                                          | a negative one goes back
            protocol: [{type: quasistatic, strain: 1, rate: 0.1}]                               | protocol.0.rate: does not apply
            protocol: [{type: quasistatic, strain: 1, step: 2}]                                 | protocol.0.step
            protocol: [{type: constant, strain: 1, rate: 0}]                                    | type: quasistatic
            protocol: [{type: quasistatic, strain: 1}], noise: {tension: 0.1}                   | switch this off for that phase
            protocol: [{type: quasistatic, strain: 1}], turnover: {growth: 0.1}                 | turnover.growth
            protocol: [{type: quasistatic, strain: 1, cut: {x: 0}}]                             | has no energy
            protocol: [{type: quasistatic, strain: 1}], geometry: explant                       | only rest phases
            protocol: [{type: quasistatic, strain: 1}], geometry: channel, walls: {friction: 1} | use noSlip
            protocol: [{type: rest, duration: 1}], turnover: {growth: 1, time: 1}               | would double in a time of 0.69
            protocol: [{type: rest, duration: 500}], turnover: {growth: 0.1}                    | beyond the limit
            """)
    void aMistakeNamesItsRemedy(String text, String message) {
        assertThatThrownBy(() -> plan(text))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("e.yaml", message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"{protocol.0.rate: [0, 0.1]}", "{protocol.0.type: [quasistatic, constant]}"})
    void aSweepMayHaveAQuasistaticPoint(String sweep) throws IOException {
        RunPlan plan = plan("protocol: [{type: constant, rate: 0.1, strain: 1, step: 0.01}], sweep: " + sweep);
        assertThat(plan.setups().stream().map(setup -> setup.stages().get(0).phase()))
                .containsExactly(Phase.quasistatic(1, 0.01), Phase.constant(0.1, 10));
    }

    @Test
    void theDefaultsSuitTheGrownColony() throws IOException {
        RunPlan plan = plan(
                "geometry: explant, tissue: {cells: 20}, turnover: {growth: 2}, protocol: [{type: rest, duration: 3}]");
        assertThat(plan.setup(0).material().turnoverTime()).isEqualTo(0.25);
        assertThat(plan.setup(0).material().frictions().substrate()).isEqualTo(1e-6);
        assertThat(plan.findings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            turnover: {growth: 0.1}                       | no room to grow
            turnover: {growth: 0.1}, model: {t2Area: 0.3} | no room to grow
            geometry: explant, confinement: {radius: 2}   | Raise confinement.radius
            """)
    void aTissueWithoutRoomIsToldOf(String keys, String message) throws IOException {
        assertThat(plan(keys + ", protocol: [{type: rest, duration: 10}]").findings())
                .singleElement()
                .asString()
                .contains(message);
    }
}
