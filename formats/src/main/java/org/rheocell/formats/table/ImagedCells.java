package org.rheocell.formats.table;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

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

    /** For each row, the standard error of the strain along the table's axis; empty unless the table gives it. */
    public static double[] strainErrors(String name, byte[] bytes, StrainTables.Choices choices) {
        Table table = StrainTables.table(name, bytes, choices);
        List<String> headings = table.headings().stream().map(Heading::text).toList();
        if (!headings.containsAll(List.of("gamma_error", "gamma_xy_error"))) {
            return new double[0];
        }
        Table.NumericColumn strain = table.columns().get(1);
        ShearAxis axis = new ShearAxis(table, strain, choices.axis());
        double angle = strain.heading().name().endsWith("xy") ? Math.PI / 2 : 2 * Math.toRadians(axis.degrees);
        double[] xx = table.columnWithGaps(headings.indexOf("gamma_error"));
        double[] xy = table.columnWithGaps(headings.indexOf("gamma_xy_error"));
        return IntStream.range(0, xx.length)
                .mapToDouble(row -> StrictMath.hypot(StrictMath.cos(angle) * xx[row], StrictMath.sin(angle) * xy[row]))
                .map(error -> Double.isNaN(error) ? 0 : error)
                .toArray();
    }
}
