package org.rheocell.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rheocell.cli.options.Overrides;
import org.rheocell.config.experiment.Point;
import org.rheocell.config.plugin.Plugins;
import org.rheocell.engine.Sample;

/** The defaults that follow the experiment give what a careful choice of the keys gives. */
@Tag("system")
class DefaultsTest {
    @TempDir
    Path folder;

    private List<Sample> run(String experiment, int replicate, String... changes) throws IOException {
        Overrides overrides = new Overrides();
        overrides.values = List.of(changes);
        Point point = overrides
                .applyTo(Files.writeString(folder.resolve("e.yaml"), experiment), true, Plugins.NONE)
                .point(0);
        return point.simulation().run(point.tissue(replicate), point.seed(), replicate);
    }

    @Test
    void aLargeExplantExtendsAsOneWithoutASubstrate() throws IOException {
        String explant = """
                {geometry: explant, tissue: {cells: 1000}, activity: {anisotropicTension: 0.9},
                 protocol: [{type: rest, duration: 0.5, samples: 1}]}""";
        double free = run(explant, 0, "friction.substrate=1e-8").get(1).get("gamma");
        assertThat(run(explant, 0).get(1).get("gamma")).isCloseTo(free, withinPercentage(0.5));
        assertThat(run(explant, 0, "friction.substrate=1e-3").get(1).get("gamma"))
                .isLessThan(0.93 * free);
    }

    /** The stress in unbounded shear is 1.75, and a jam gives 2. One tissue's mean scatters by 0.14. */
    @Test
    void aHundredCellsReachAStrainOfTwoWithoutJamming() throws IOException {
        double sum = 0;
        for (int replicate = 0; replicate < 16; replicate++) {
            List<Sample> samples =
                    run("{tissue: {cells: 100}, protocol: [{type: constant, rate: 0.1, strain: 2}]}", replicate);
            assertThat(samples).allMatch(sample -> sample.get("t1_blocked") <= 2);
            sum += samples.subList(60, 101).stream()
                    .mapToDouble(sample -> sample.get("sigma"))
                    .average()
                    .orElseThrow();
        }
        assertThat(sum / 16).isBetween(1.65, 1.87);
    }
}
