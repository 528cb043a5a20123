package org.rheocell.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rheocell.actors.LocalRun;
import org.rheocell.config.experiment.ExperimentReader;
import org.rheocell.config.inputs.DataFile;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.formats.Code;
import org.rheocell.formats.Finding;
import org.rheocell.persistence.directory.RunDirectory;
import org.rheocell.persistence.results.Results;
import org.rheocell.report.RunReport;

class FindingsTest {
    @TempDir
    Path folder;

    private List<Finding> of(String text) {
        RunPlan plan = new RunPlan(ExperimentReader.parse(
                "e",
                "tissue: {cells: 40}\nensemble: {replicates: 2}\noutput: {samples: 2}\n" + text,
                List.of(),
                true,
                name -> DataFile.read(Path.of(name))));
        List<Finding> live;
        try (RunDirectory directory = RunDirectory.start(folder, plan)) {
            directory.beginWriting();
            live = LocalRun.run(Results.maintain(directory), 1, 1, new CompletableFuture<>(), progress -> {})
                    .findings();
        }
        try (RunDirectory directory = RunDirectory.read(folder)) {
            Results stored = Results.read(directory);
            assertThat(stored.findings()).isEqualTo(live);
            assertThat(RunReport.toHtml("", stored, null))
                    .contains(live.stream()
                            .map(finding -> "[" + finding.code() + "]")
                            .toList());
        }
        return live;
    }

    @Test
    void thePageListsEveryCodeAndNoOther() throws IOException {
        assertThat(Files.readAllLines(Program.ROOT.resolve("docs/findings.md")).stream()
                        .filter(line -> line.startsWith("| `"))
                        .map(line -> line.split("`", -1)[1]))
                .containsExactlyInAnyOrderElementsOf(
                        Arrays.stream(Code.values()).map(Code::toString).toList());
    }

    @Test
    void eachAblationIsJudgedByItself() {
        assertThat(of("""
                geometry: explant
                protocol:
                  - {type: rest, duration: 0.01, ablate: {radius: 0.8}}
                  - {type: rest, duration: 0.01, ablate: {xMin: 2.6}}
                  - {type: rest, duration: 0.01, ablate: {radius: 0.001}}
                """))
                .extracting(Finding::code, finding -> finding.key().orElseThrow())
                .containsExactly(
                        tuple(Code.ABLATION_AT_RIM, "protocol.1.ablate"),
                        tuple(Code.EMPTY_ABLATION, "protocol.2.ablate"));
    }

    @Test
    void aFindingHasItsPointUnlessSeveralShareIt() {
        assertThat(of("""
                model: {rimTension: 0.1}
                sweep: {model.woundTension: [0, 0.1]}
                protocol: [{type: rest, duration: 0.01}]
                """))
                .extracting(Finding::code, finding -> finding.key().orElseThrow(), Finding::point)
                .containsExactly(
                        tuple(Code.IDLE_KEY, "model.rimTension", OptionalInt.empty()),
                        tuple(Code.IDLE_KEY, "model.woundTension", OptionalInt.of(1)));
    }

    @Test
    void shortEdgesMatterOnlyWithoutNoise() {
        assertThat(of("""
                model: {p0: 4.5, t1Cutoff: 0.1}
                sweep: {noise.tension: [0, 0.1]}
                protocol: [{type: constant, rate: 0.001, strain: 1e-5}]
                """))
                .filteredOn(finding -> finding.code() == Code.SHORT_EDGES)
                .extracting(Finding::point)
                .containsExactly(OptionalInt.of(0));
    }
}
