package org.rheocell.config.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rheocell.config.keys.Keys;
import org.rheocell.config.keys.PhaseKeys;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.engine.Force;
import org.rheocell.engine.force.AreaElasticity;
import org.rheocell.formats.BadInputException;

/** Reading and writing the keys of stretches, regions, switches, holes and explants. */
class RimExperimentTest {
    private static final String ALL = """
            tissue: {cells: 30, types: [{region: {yMin: -1, yMax: 1}}, {activity: 0}]}
            protocol:
              - {type: rest, duration: 1, ablate: {x: 1, radius: 1}}
              - {type: rest, duration: 1, cut: {x: 0, y: 0}, set: {activity: {crawl: 0.5}, model.kA: 5}}
              - {type: rest, duration: 1, set: {model: {kA: 7}}}
            """;

    private static Experiment read(String text, String... overrides) {
        return ExperimentReader.parse("e.yaml", text, List.of(overrides), true, name -> null);
    }

    @Test
    void everyKeyIsSweptAndReadsBackAsItWasWritten() {
        Experiment experiment = read(ALL + """
                sweep:
                  geometry: [uniaxial, explant]
                  tissue.area: [free, 1]
                  tissue.types.0.region.yMax: [0, 2]
                  protocol.0.ablate: {radius: [0.5, 1.5]}
                  protocol.1.set.activity.crawl: [0, 0.25]
                """);
        String written = ExperimentWriter.toYaml(experiment, "1");
        assertThat(written).contains("cut: {x: 0, y: 0}, set: {model: {kA: 5}, activity: {crawl: 0.5}}}");
        Experiment again = read(written);
        assertThat(again.differencesFrom(experiment)).isEmpty();
        assertThat(ExperimentWriter.toYaml(again, "1")).isEqualTo(written);
        assertThat(again.pointCount()).isEqualTo(32);

        Point first = again.point(0);
        Point last = again.point(31);
        assertThat(first.hasFreeArea()).isTrue();
        assertThat(last.hasFreeArea()).isFalse();
        assertThat(last.tissue(0).hasBox()).isFalse();
        assertThat(last.tissue(0).meanArea()).isCloseTo(1, within(1e-12));
        assertThat(last.settings().get(PhaseKeys.ABLATE.keys().get(2).at(0))).isEqualTo(1.5);
        assertThat(last.byPhase())
                .extracting(phase -> phase.settings().get(Keys.CRAWL))
                .containsExactly(0.0, 0.25, 0.25);
        assertThat(ofFirstType(first)).isPositive().isLessThan(ofFirstType(again.point(4)));
    }

    private static long ofFirstType(Point point) {
        return point.tissue(0).traits().stream()
                .filter(cell -> cell.type() == 0)
                .count();
    }

    @Test
    void aSettingHoldsUntilItIsSetAgain() {
        RunPlan plan = new RunPlan(read(ALL, "output.samples=2"));

        assertThat(IntStream.rangeClosed(0, 6)
                        .mapToObj(sample -> plan.setup(0)
                                .materialAt(sample)
                                .builtIn()
                                .forces()
                                .get(0)))
                .containsExactly(Stream.of(10, 10, 10, 5, 5, 7, 7)
                        .map(AreaElasticity::new)
                        .toArray(Force[]::new));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            protocol.0.ablate={radius: 2}      | radius: 1}          | radius: 2}
            protocol.0.ablate={xMin: 2}        | x: 1, radius: 1     | xMin: 2
            protocol.0.ablate=null             | , ablate: {x: 1, radius: 1} | ''
            protocol.1.cut=null                | cut: {x: 0, y: 0},  | ''
            protocol.1.set.activity=null       | activity: {crawl: 0.5}, | ''
            protocol.2.set=null                | , set: {model: {kA: 7}} | ''
            tissue.types.0.region={radius: 2}  | yMin: -1, yMax: 1   | radius: 2
            """)
    void anOverrideMeansWhatTheEditedFileDoes(String override, String from, String to) {
        assertThat(ALL).contains(from);
        assertThat(read(ALL, override).differencesFrom(read(ALL.replace(from, to))))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            protocol.1.ablate.x=1                    | protocol.1.ablate: a disc needs a radius; add it
            protocol.0.ablate.xMin=1                 | protocol.0.ablate: mixes two shapes; give
            protocol.0.ablate={radius: 1, xMin: 0}   | protocol.0.ablate: mixes two shapes; give
            protocol.0.ablate={xMin: 1, xMax: 0}     | protocol.0.ablate: a lower bound lies above the upper one; exchange
            protocol.0.ablate.r=1                    | unknown key; use one of x, y, radius
            protocol.0.cut={}                        | protocol.0.cut: says no place; give one
            protocol.0.set.geometry=pure             | it holds for the whole run; set takes
            protocol.0.set.crawl=1                   | did you mean protocol.0.set.activity.crawl?
            protocol.0.set.forces.pulses.rate=1      | with --plugin FILE
            protocol.0.set={forces: {pulses: {a: 1}}} | with --plugin FILE
            protocol.0.set.model.p0=3.5              | protocol.0.set.model.p0: these cells carry their own p0
            sweep.protocol.0.ablate=[1, 2]           | a group of keys, so add one of .x, .y, .radius
            tissue.area=0                            | give a number from 0.01 up to 100, or free
            tissue={area: free, minimize: false}     | tissue.area: free is reached by minimising
            tissue.types.0.share=0.5                 | tissue.types.0.region: the type has a share too
            tissue.types=[{region: {radius: 1}}]     | add a type without a region
            """)
    void aMistakeGetsItsKeyAndItsRemedy(String override, String message) {
        assertThatThrownBy(() -> read(ALL, override))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void anExplantRefusesALoadAtEverySweepPoint() {
        assertThatThrownBy(() -> read(
                        ALL, "sweep.geometry=[pure, explant]", "protocol.2={type: stress, stress: 0, duration: 1}"))
                .hasMessageContainingAll("protocol.2.type", "only rest phases", "geometry: uniaxial");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            geometry=pure              | ''
            geometry=uniaxial          | sigma_iso area strain_y
            geometry=biaxial           | sigma_iso area
            geometry=explant           | area strain_y
            protocol.0.ablate.radius=1 | sigma_iso area hole_area
            protocol.0.cut.x=0         | cut_length
            """)
    void aRunShowsTheColumnsThatItsExperimentMoves(String override, String columns) {
        RunPlan plan = new RunPlan(read("protocol: [{type: rest, duration: 1}]", override));
        assertThat(String.join(" ", plan.rimColumns())).isEqualTo(columns);
    }
}
