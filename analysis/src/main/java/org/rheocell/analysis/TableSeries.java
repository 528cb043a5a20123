package org.rheocell.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rheocell.formats.BadInputException;
import org.rheocell.formats.Code;
import org.rheocell.formats.Finding;
import org.rheocell.formats.table.SeriesTable;

/** The {@link Series} in a user's table. Replicates make one series if they went through the same strain at the same times. */
public record TableSeries(SeriesTable table, List<Series> series, List<Finding> findings) {
    private static final int LEAST_ROWS = 3;

    /** The share of the largest strain by which replicates may differ, as those under a held stress do. */
    private static final double ALIKE = 0.3;

    /** Those of the table, and the names that a run has for its xx components. */
    private static final List<String> COLUMNS = Stream.concat(
                    SeriesTable.COLUMNS.stream(), Stream.of("Q_xx", "sigma_xx", "Q_xx_error", "sigma_xx_error"))
            .toList();

    public static TableSeries of(String name, SeriesTable table) {
        List<Finding> findings = new ArrayList<>(table.notes().warnings().stream()
                .map(warning -> Code.INPUT_DOUBT.of(name + ": " + warning))
                .toList());
        List<List<SeriesTable.Part>> groups = new ArrayList<>();
        for (SeriesTable.Part part : table.parts().stream()
                .sorted(Comparator.comparingInt(part -> -part.rows().length))
                .toList()) {
            Optional<List<SeriesTable.Part>> home =
                    groups.stream().filter(group -> follows(part, group.get(0))).findFirst();
            if (part.rows().length < LEAST_ROWS
                    || home.filter(group -> group.get(0).rows().length > part.rows().length)
                            .isPresent()) {
                findings.add(Code.UNUSED_SOURCE.of(
                        name(name, part, true) + " is not used: it ends after " + part.rows().length + " rows."));
            } else if (home.isPresent()) {
                home.get().add(part);
            } else {
                groups.add(new ArrayList<>(List.of(part)));
            }
        }
        if (groups.isEmpty()) {
            throw new BadInputException(name + ": a series needs at least " + LEAST_ROWS + " rows; give a longer one");
        }
        return new TableSeries(
                table,
                groups.stream()
                        .map(group -> of(name(name, group.get(0), group.size() == 1), group))
                        .toList(),
                findings);
    }

    public static Series of(String name, List<SeriesTable.Part> parts) {
        return new Series(
                name,
                COLUMNS,
                parts.stream()
                        .map(part -> Arrays.stream(part.rows())
                                .map(row -> DoubleStream.concat(
                                                Arrays.stream(row), DoubleStream.of(row[4], row[6], row[8], row[10]))
                                        .toArray())
                                .toArray(double[][]::new))
                        .toList(),
                Optional.empty());
    }

    private static String name(String file, SeriesTable.Part part, boolean alone) {
        return file
                + (part.point().isEmpty() ? "" : ", point " + part.point())
                + (!alone || part.replicate().isEmpty() ? "" : ", replicate " + part.replicate());
    }

    /** Whether it goes through the longer one's times and strains, as far as it goes. */
    private static boolean follows(SeriesTable.Part part, SeriesTable.Part longer) {
        double largest = Arrays.stream(longer.rows())
                .mapToDouble(row -> Math.hypot(row[1], row[2]))
                .max()
                .orElse(0);
        return part.point().equals(longer.point())
                && IntStream.range(0, part.rows().length).allMatch(k -> {
                    double[] own = part.rows()[k];
                    double[] other = longer.rows()[k];
                    return own[0] == other[0] && Math.hypot(own[1] - other[1], own[2] - other[2]) <= ALIKE * largest;
                });
    }
}
