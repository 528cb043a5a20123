package org.rheocell.formats.tissue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rheocell.engine.Tissue;
import org.rheocell.engine.Wall;
import org.rheocell.formats.BadInputException;

/** Tissue files with walls. The ladder is the fixture of rheocell-tissue/4. */
class WallFilesTest {
    private static final String LADDER = """
            {"format": "rheocell-tissue/4", "period": 4,
             "walls": [{"at": [0, 0], "normal": [0, 1], "vertices": [0, 1, 2, 3]}, {"at": [0, 1], "normal": [0, -1]}],
             "vertices": [[0, 0], [1, 0], [2, 0], [3, 0], [0, 1], [1, 1], [2, 1], [3, 1]],
             "cells": [{"vertices": [0, 1, 5, 4]}, {"vertices": [1, 2, 6, 5]}, {"vertices": [2, 3, 7, 6]}, {"vertices": [3, 0, 4, 7]}]}
            """;

    private static Tissue read(String text) {
        return TissueFiles.read("t.json", text.getBytes(StandardCharsets.UTF_8), CentreTables.Choices.NONE)
                .tissue();
    }

    @Test
    void aChannelComesBackAsItWasWritten() {
        Tissue ladder = TissueFiles.fromJson("again", TissueFiles.toJson(read(LADDER)));
        assertThat(ladder.period()).hasValue(4);
        assertThat(ladder.walls()).containsExactly(new Wall.Line(0, 0, 0, 1), new Wall.Line(0, 1, 0, -1));
        assertThat(ladder.verticesOn(1)).containsExactly(4, 5, 6, 7);
        assertThat(ladder.meanArea()).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "period": 4       | "period": 0                | the period must be positive
            "period": 4       | "period": 4, "box": [4, 1] | period: the tissue has a box too
            [0, 1, 2, 3]      | [0, 1, 2, 7]               | walls.0.vertices: vertex 7 does not lie on this wall
            "normal": [0, -1] | "normal": [0, 1]           | two straight walls that face each other
            "normal": [0, -1] | "normal": [0.6, -0.8]      | walls.1: a straight wall needs
            "normal": [0, -1] | "radius": null             | walls.1: give either a normal
            "at": [0, 1]      | "at": [0, 0.9]             | vertex 4 lies beyond the wall
            """)
    void aFaultNamesItsKey(String sound, String faulty, String message) {
        assertThatThrownBy(() -> read(LADDER.replace(sound, faulty)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("t.json: ", message);
    }
}
