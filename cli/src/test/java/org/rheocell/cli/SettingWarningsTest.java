package org.rheocell.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rheocell.cli.options.Overrides;
import org.rheocell.config.experiment.Experiment;
import org.rheocell.config.experiment.ExperimentReader;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.config.plan.Study;
import org.rheocell.config.plugin.Plugins;
import org.rheocell.engine.Tissue;
import org.rheocell.formats.tissue.TissueFiles;

class SettingWarningsTest {
    private static final Path INPUTS = Path.of("../formats/src/test/resources/inputs");

    private static RunPlan plan(String file, String... changes) {
        Overrides overrides = new Overrides();
        overrides.values = List.of(changes);
        return new RunPlan(overrides.applyTo(INPUTS.resolve(file), true, Plugins.NONE));
    }

    @ParameterizedTest
    @CsvSource({"surprises/minimised-again.yaml, set tissue.minimize: false, tissue.minimize=false"})
    void aWarningNamesTheRemedyThatEndsIt(String file, String warning, String remedy) {
        assertThat(Said.beforehand(plan(file))).singleElement().asString().contains(warning);
        assertThat(Said.beforehand(plan(file, remedy))).isEmpty();
    }

    @Test
    void tooFewSamplesACycleAreWarnedOfOnlyIfTheyWereAskedFor() {
        assertThat(Said.beforehand(plan("surprises/aliased.yaml"))).isEmpty();
        assertThat(Said.beforehand(plan("surprises/aliased.yaml", "output.samples=100")))
                .singleElement()
                .asString()
                .contains("protocol.0.samples to about 1000");
    }

    @Test
    void anAreaThatAnExplantWillNotHaveIsWarnedOf() {
        assertThat(Said.beforehand(explant("tissue.area=2")))
                .singleElement()
                .asString()
                .contains("tissue.minimize: false");
        assertThat(Said.beforehand(explant("tissue.area=2", "tissue.minimize=false")))
                .isEmpty();
        assertThat(Said.beforehand(explant("tissue.area=free", "tissue.minimize=false")))
                .singleElement()
                .asString()
                .contains("free does nothing");
        assertThat(Said.beforehand(explant("tissue.area=free"))).isEmpty();
    }

    private static RunPlan explant(String... changes) {
        List<String> all =
                new ArrayList<>(List.of("geometry=explant", "tissue.cells=20", "protocol=[{type: rest, duration: 1}]"));
        all.addAll(List.of(changes));
        return new RunPlan(ExperimentReader.defaults(all));
    }

    @Test
    void moduliSayThatTheyLeaveOutAnAblation() {
        Experiment experiment =
                explant("geometry=pure", "protocol.0.ablate.radius=1").experiment();
        assertThat(Said.beforehand(new RunPlan(experiment, new Study.Spectrum(List.of(1.0)))))
                .singleElement()
                .asString()
                .contains("moduli leaves out", "tissue.from");
    }

    @Test
    void anAreaAnswersTheDoubtAboutAFilesUnits(@TempDir Path folder) throws IOException {
        Path file = Files.write(
                folder.resolve("pixels.json"),
                TissueFiles.toJson(Tissue.honeycombDisc(19).withMeanArea(400)));
        assertThat(Said.beforehand(explant("tissue.file=" + file, "ensemble.replicates=1")))
                .singleElement()
                .asString()
                .contains("is 400", "give tissue.area");
        assertThat(Said.beforehand(explant("tissue.file=" + file, "tissue.area=1", "ensemble.replicates=1")))
                .isEmpty();
    }

    @Test
    void aTypeThatMayGetNoCellIsWarnedOf() {
        assertThat(Said.beforehand(plan("surprises/aliased.yaml", "tissue.types=[{share: 0.001}, {}]")))
                .anyMatch(caution -> caution.contains("may get none"));
        assertThat(Said.beforehand(plan("surprises/aliased.yaml", "tissue.types=[{share: 0.3}, {}]")))
                .noneMatch(caution -> caution.contains("may get none"));
    }

    @Test
    void aPlaceBeyondTheTissueIsWarnedOf() {
        assertThat(Said.beforehand(plan("experiment-clean.yaml", "protocol.0.cut={x: 300}")))
                .singleElement()
                .asString()
                .contains("protocol.0.cut.x = 300 lies beyond");
        assertThat(Said.beforehand(plan("experiment-clean.yaml", "protocol.0.cut={x: 2}")))
                .isEmpty();
    }

    @Test
    void anExplicitScaleAnswersTheDoubtAboutEngineeringStrain() {
        String phase = "protocol=[{type: table, file: strain-engineering.csv}]";
        assertThat(Said.beforehand(plan("experiment-clean.yaml", phase)))
                .singleElement()
                .asString()
                .contains("engineering", "strainScale: 0.5");
        RunPlan answered = plan("experiment-clean.yaml", phase, "protocol.0.strainScale=1");
        assertThat(Said.beforehand(answered)).isEmpty();
        assertThat(answered.differencesFrom(plan("experiment-clean.yaml", phase)))
                .isEmpty();
    }

    @Test
    void samplesThatMissATablesPulseAreWarnedOf(@TempDir Path folder) throws IOException {
        Path table = Files.writeString(folder.resolve("pulse.csv"), "t,gamma\n0,0\n1,0.2\n2,0\n10,0\n");
        assertThat(Said.beforehand(plan("experiment-clean.yaml", "protocol=[{type: table, file: '" + table + "'}]")))
                .singleElement()
                .asString()
                .contains("protocol.0.samples");
    }

    @Test
    void mergeKeysAndNumberedFilesMeanWhatTheCleanFilesDo() {
        assertThat(plan("experiment-merge.yaml").toYaml())
                .isEqualTo(plan("experiment-clean.yaml").toYaml());
        assertThat(plan("numbered/experiment.yaml").toYaml())
                .isEqualTo(plan("numbered/experiment-clean.yaml").toYaml());
    }

    @Test
    void aSweepThatMixesFreeAndFixedAreasIsWarnedOf(@TempDir Path folder) throws IOException {
        String file = Files.writeString(
                        folder.resolve("both.yaml"),
                        "{protocol: [{type: constant, rate: 0.1, strain: 0.1}], sweep: {geometry: [pure, uniaxial]}}")
                .toString();
        assertThat(Said.beforehand(plan(file))).singleElement().asString().contains("tissue.area: free");
        assertThat(Said.beforehand(plan(file, "tissue.area=free"))).isEmpty();
    }
}
