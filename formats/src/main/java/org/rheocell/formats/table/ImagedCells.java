package org.rheocell.formats.table;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;

/** Recognises the frames.csv of a measured movie by its columns frame and cells. */
public final class ImagedCells {
    private ImagedCells() {}

    /** The mean number of cells that its frames show; empty for any other table. */
    public static OptionalDouble in(String name, byte[] bytes, StrainTables.Choices choices) {
        Table table = StrainTables.table(name, bytes, choices);
        List<String> headings = table.headings().stream().map(Heading::name).toList();
        return headings.containsAll(List.of("frame", "cells"))
                ? Arrays.stream(table.columnWithGaps(headings.indexOf("cells")))
                        .filter(cells -> cells > 0)
                        .average()
                : OptionalDouble.empty();
    }
}
