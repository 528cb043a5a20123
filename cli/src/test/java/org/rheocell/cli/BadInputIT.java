package org.rheocell.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rheocell.cli.options.Overrides;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.config.plugin.Plugins;

class BadInputIT {
    private static final String PROTOCOL = "protocol: [{type: constant, rate: 0.1, strain: 2}]\n";

    @TempDir
    Path folder;

    @Test
    void allMistakesAreNamedAtOnceBeforeAnyWork() throws IOException {
        Files.writeString(folder.resolve("holed.json"), """
                {"box": [9, 9], "vertices": [[0, 0], [1, 0], [0, 1]], "cells": [{"vertices": [0, 1, 2]}]}
                """);
        Files.writeString(folder.resolve("e.yaml"), """
                model: {p0: NaN, kA: 1, kA: 2}
                friction: {edge: -1, aera: 1}
                protocol: [{type: constant, rate: 0, strain: 2}]
                sweep: {activity.crawll: [1]}
                tissue: {file: holed.json}
                """);
        Program.run(folder, "run", "e.yaml", "--set", "ensemble.sed=1")
                .expect(
                        2,
                        "e.yaml:1: model.p0",
                        "e.yaml:1: model.kA: given a second time",
                        "e.yaml:2: friction.edge",
                        "did you mean friction.area?",
                        "e.yaml:3: protocol.0.rate",
                        "did you mean activity.crawl?",
                        "e.yaml:5: tissue.file: holed.json",
                        "open boundary",
                        "did you mean ensemble.seed?");
        assertThat(folder.resolve("runs")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource({
        "run none.yaml, none.yaml: no such file",
        "run e.yaml --set tissue.file=none.json, none.json: no such file",
        "run e.yaml --threads 0, --threads",
        "run e.yaml --max-time 90, with its unit",
        "run e.yaml --thread 2, --threads",
        "run e.yaml --out e.yaml, is a file",
        "run e.yaml --set output.samples=1e9, to 1000000",
        "resume ., holds no run",
        "inspect e.yaml, neither a tissue"
    })
    void mistakeOnTheCommandLineExitsWithTwo(String arguments, String message) throws IOException {
        Files.writeString(folder.resolve("e.yaml"), PROTOCOL);
        Program.run(folder, arguments.split(" ")).expect(2, message);
    }

    @Test
    void runThatCannotFitSaysSoFirst() throws IOException {
        Files.writeString(folder.resolve("e.yaml"), PROTOCOL + "tissue: {cells: 500000}");
        new Program(folder, "export RHEOCELL_JAVA_OPTS=-Xmx200m", "run", "e.yaml")
                .finish()
                .expect(2, "MB of memory", "-Xmx");
        assertThat(folder.resolve("runs")).doesNotExist();
    }

    @Test
    void everyExampleIsValid() throws IOException {
        try (Stream<Path> files = Files.list(Program.ROOT.resolve("examples"))) {
            assertThat(files.filter(file -> file.toString().endsWith(".yaml")))
                    .hasSizeGreaterThan(5)
                    .allSatisfy(file -> assertThat(
                                    Said.beforehand(new RunPlan(new Overrides().applyTo(file, true, Plugins.NONE))))
                            .isEmpty());
        }
    }
}
