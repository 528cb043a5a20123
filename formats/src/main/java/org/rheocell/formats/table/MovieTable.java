package org.rheocell.formats.table;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.rheocell.formats.BadInputException;

/** The frames.csv of a measured movie, which is recognised by its columns frame and cells. */
public final class MovieTable {
    private final Table table;
    private final List<String> headings;
    /** Twice the angle of the table's axis. */
    private final double angle;

    private MovieTable(Table table, StrainTables.Choices choices) {
        this.table = table;
        headings = table.headings().stream().map(Heading::text).toList();
        Table.NumericColumn strain = table.columns().get(1);
        angle = strain.heading().name().endsWith("xy")
                ? Math.PI / 2
                : 2 * Math.toRadians(new ShearAxis(table, strain, choices.axis()).degrees);
    }

    private static boolean is(Table table) {
        return table.headings().stream().map(Heading::name).toList().containsAll(List.of("frame", "cells"));
    }

    /** Empty for any other table, and for one that only an earlier release could read. */
    public static Optional<MovieTable> read(String name, byte[] bytes, StrainTables.Choices choices) {
        try {
            return Optional.of(StrainTables.table(name, bytes, choices))
                    .filter(MovieTable::is)
                    .map(table -> new MovieTable(table, choices))
                    .filter(movie -> movie.cells() > 0);
        } catch (BadInputException e) {
            return Optional.empty();
        }
    }

    /** The mean number that its frames show. */
    public double cells() {
        return Arrays.stream(ShearAxis.partner(table, "cells"))
                .filter(cells -> cells > 0)
                .average()
                .orElse(0);
    }

    /** Whether its sigma was inferred, and so is in the model's unit. */
    public boolean hasInferredStress() {
        return headings.contains("imbalance");
    }

    public double[] shapeIndices() {
        return ShearAxis.partner(table, "shapeindex");
    }

    /** Since the first row. */
    public double[] t1sPerCell() {
        return perCell(ShearAxis.partner(table, "t1count"), ShearAxis.partner(table, "cells"));
    }

    /** Sums the increments of a running count, each over the cells of its row. A row that lacks either gives NaN. */
    public static double[] perCell(double[] counts, double[] cells) {
        double[] sums = new double[counts.length];
        for (int row = 0, last = -1; row < sums.length; row++) {
            boolean known = cells[row] > 0 && Double.isFinite(counts[row]);
            sums[row] = !known ? Double.NaN : last < 0 ? 0 : sums[last] + (counts[row] - counts[last]) / cells[row];
            last = known ? row : last;
        }
        return sums;
    }

    /** For each row, the standard error of gamma or sigma along the table's axis; empty unless the table gives it. */
    public double[] errors(String column) {
        if (!headings.containsAll(List.of(column + "_error", column + "_xy_error"))) {
            return new double[0];
        }
        double[] xx = table.columnWithGaps(headings.indexOf(column + "_error"));
        double[] xy = table.columnWithGaps(headings.indexOf(column + "_xy_error"));
        return IntStream.range(0, xx.length)
                .mapToDouble(row -> StrictMath.hypot(StrictMath.cos(angle) * xx[row], StrictMath.sin(angle) * xy[row]))
                .map(error -> Double.isNaN(error) ? 0 : error)
                .toArray();
    }
}
