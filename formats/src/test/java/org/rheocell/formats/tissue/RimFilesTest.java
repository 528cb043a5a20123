package org.rheocell.formats.tissue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rheocell.engine.Tissue;
import org.rheocell.formats.BadInputException;

/** Tissue files with holes, or without a box. */
class RimFilesTest {
    /** Three trapezia round a triangular hole, on the vertices 0 to 5. Those from 6 on are a copy further right. */
    private static final String RING = "0 3 4 1/1 4 5 2/2 5 3 0";

    private static String file(String cells) {
        return """
                {"format": "rheocell-tissue/3", "cells": [{"vertices": [%s]}], "vertices": [
                 [0.5, 0], [-0.25, 0.4], [-0.25, -0.4], [1.5, 0], [-0.75, 1.3], [-0.75, -1.3],
                 [4.5, 0], [3.75, 0.4], [3.75, -0.4], [5.5, 0], [3.25, 1.3], [3.25, -1.3]]}
                """.formatted(cells.replace(" ", ",").replace("/", "]}, {\"vertices\": ["));
    }

    private static ImportedTissue read(String text) {
        return TissueFiles.read("t.json", text.getBytes(StandardCharsets.UTF_8), CentreTables.Choices.NONE);
    }

    @Test
    void whatTheCellsLeaveUncoveredIsAHole() {
        ImportedTissue ring = read(file(RING));
        assertThat(ring.tissue().holeCount()).isEqualTo(1);
        assertThat(ring.notes().remark()).contains("an explant", "1 hole", "6 vertices were dropped");
        assertThat(read(file(RING + "/0 1 2")).tissue().holeCount()).isZero();
    }

    @Test
    void aCornerOnTheRimIsDropped() {
        String bent = file(RING.replace("0 3 4 1", "0 3 7 4 1")).replace("[3.75, 0.4]", "[1, 1]");
        assertThat(TissueFiles.toJson(read(bent).tissue()))
                .isEqualTo(TissueFiles.toJson(read(file(RING)).tissue()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 4 3 0/2 5 4 1/0 3 5 2/2 1 0                      | list its corners anticlockwise
            1 4 3 0/1 4 5 2/2 5 3 0                            | list every cell once, anticlockwise
            0 3 4 1/1 4 5 2/2 5 3 0/3 11 10                    | meet at vertex 3
            0 3 4 1/1 4 5 2                                    | cell 0 has fewer than two neighbours
            0 3 4 1/1 4 5 2/2 5 3 12                           | use numbers from 0 to 11
            """)
    void aTissueThatTheModelCannotTakeIsRefused(String cells, String message) {
        assertThatThrownBy(() -> read(file(cells)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("t.json: ", message);
    }

    @Test
    void explantsAndHoledBoxesReadBackExactlyAndOnlyInTheirFormat() {
        Tissue whole = Tissue.voronoi(30, 0, 1, 0);
        Tissue holed =
                Tissue.withHoles(whole.box(), whole.vertices(), whole.cells().subList(1, 30));
        for (Tissue tissue : List.of(holed, Tissue.voronoiDisc(30, 1, 0))) {
            byte[] bytes = TissueFiles.toJson(tissue);
            String text = new String(bytes, StandardCharsets.UTF_8);
            assertThat(TissueFiles.toJson(read(text).tissue())).isEqualTo(bytes);
            assertThat(TissueFiles.toJson(TissueFiles.fromJson("t.json", bytes)))
                    .isEqualTo(bytes);
            assertThatThrownBy(() -> read(text.replace("tissue/3", "tissue/2")))
                    .hasMessageContaining("rheocell-tissue/3");
        }
    }
}
