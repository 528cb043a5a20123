package org.rheocell.config.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rheocell.config.inputs.DataFile;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.engine.Model;
import org.rheocell.engine.Tissue;
import org.rheocell.engine.force.BodyForce;
import org.rheocell.formats.BadInputException;
import org.rheocell.formats.tissue.TissueFiles;

/** The keys of walls, obstacles and the body force. */
class WallKeysTest {
    private static Experiment read(String text) {
        return ExperimentReader.parse(
                "e.yaml",
                "{" + text + (text.contains("protocol") ? "}" : ", protocol: [{type: rest, duration: 1}]}"),
                List.of("tissue.cells=64"),
                true,
                name -> DataFile.read(Path.of(name)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            obstacles: [{x: 1}]                                             | obstacles.0.radius: missing
            obstacles: [{radius: 0.1}]                                      | from 0.5
            obstacles: [{radius: 3.5}]                                      | clear of its own image
            obstacles: [{radius: 1}, {x: 1, radius: 1}]                     | clear of the walls and of other obstacles
            geometry: channel, obstacles: [{y: 30, radius: 1}]              | clear of the walls
            confinement: {radius: 5}                                        | only an explant can be confined
            walls: {friction: -1}                                           | or noSlip
            geometry: channel, walls: {friction: 0}, protocol: [{type: stress, stress: 1, duration: 1}]  | can hold no shear stress
            geometry: plates, walls: {sticky: no}, protocol: [{type: stress, stress: 1, duration: 1}]    | can only push
            """)
    void aMistakeNamesItsRemedy(String text, String message) {
        assertThatThrownBy(() -> read(text))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("e.yaml", message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            walls: {sticky: false}                                          | does nothing without walls
            bodyForce: {y: 0.1}                                             | drifts as a whole
            geometry: channel, walls: {friction: 0}, bodyForce: {x: 0.1}    | drifts as a whole
            """)
    void anIdleKeyIsToldOf(String text, String message) {
        assertThat(new RunPlan(read(text)).findings())
                .singleElement()
                .asString()
                .contains(message);
    }

    @Test
    void theyAreStoredAndReachTheEngine() {
        RunPlan plan = new RunPlan(
                read(
                        "geometry: strip, walls: {friction: 2, sticky: no}, model: {rims: repel}, obstacles: [{y: 0.5, radius: 1}], bodyForce: {y: 0.1}"));
        Point point = ExperimentReader.parse(
                        "stored", plan.toYaml(), List.of(), true, name -> DataFile.read(Path.of(name)))
                .point(0);
        Model model = point.model();
        assertThat(List.<Object>of(model.wallFriction(), model.hasStickyWalls(), model.hasFusingRims()))
                .containsExactly(2.0, false, false);
        assertThat(model.forces()).contains(new BodyForce(0, 0.1));
        Tissue tissue = point.tissue(0);
        assertThat(tissue.cellCount()).isEqualTo(61);
        assertThat(TissueFiles.toJson(TissueFiles.fromJson("t", TissueFiles.toJson(tissue))))
                .isEqualTo(TissueFiles.toJson(tissue));
    }
}
