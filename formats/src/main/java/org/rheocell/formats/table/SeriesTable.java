package org.rheocell.formats.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.rheocell.formats.BadInputException;
import org.rheocell.formats.Notes;
import org.rheocell.formats.text.Numbers;

/**
 * A table of strain, cell shape and perhaps stress against time, such as a movie's frames.csv or a run's own tables.
 *
 * @param parts one for each point and replicate that the table tells apart
 * @param units of the time and the stress, where their headings give one
 */
public record SeriesTable(List<Part> parts, Map<String, String> units, Notes notes) {
    /** The plain names are xx components. What the table lacks is NaN, but for a strain or a rotation, which is then 0. */
    public static final List<String> COLUMNS = List.of(
            "t",
            "gamma",
            "gamma_xy",
            "rotation",
            "Q",
            "Q_xy",
            "sigma",
            "sigma_xy",
            "Q_error",
            "Q_xy_error",
            "sigma_error",
            "sigma_xy_error");

    /** The patterns of the headings of the columns from gamma_xy on. ± marks an uncertainty. */
    private static final List<String> HEADINGS = List.of(
            "(gamma|γ|strain)xy",
            "rotation",
            "q(mean)?",
            "qxy",
            "sigma(mean)?|σ|(shear)?stress",
            "(sigma|σ|stress)xy",
            "±q",
            "±qxy",
            "±sigma",
            "±sigmaxy");

    /** A larger elongation is that of cells 20 times as long as wide. */
    private static final double LARGEST_Q = 1.5;

    /** Its rows have the {@link #COLUMNS}. The labels are empty where the table has no such column. */
    public record Part(String point, String replicate, double[][] rows) {}

    public static SeriesTable read(String name, byte[] bytes) {
        Table table = StrainTables.table(name, bytes, StrainTables.Choices.NONE, "", "");
        List<double[]> columns = new ArrayList<>(
                table.columns().stream().map(Table.NumericColumn::values).toList());
        List<String> taken = new ArrayList<>(table.columns().stream()
                .map(column -> column.heading().toString())
                .toList());

        for (String pattern : HEADINGS) {
            int at = findQuantity(table, pattern);
            columns.add(values(table, at));
            if (Arrays.stream(columns.get(columns.size() - 1)).anyMatch(Double::isFinite)) {
                taken.add(table.headings().get(at).toString());
            }
        }
        requireElongations(table, columns.get(COLUMNS.indexOf("Q")));
        requireOneMaterial(table);
        List<String> points = labels(table, "point");
        List<String> replicates = labels(table, "replicate");
        Map<List<String>, List<Integer>> groups = IntStream.range(0, table.size())
                .boxed()
                .collect(Collectors.groupingBy(
                        row -> List.of(points.get(row), replicates.get(row)), LinkedHashMap::new, Collectors.toList()));
        double[] shapeXx = values(table, find(table, "qxx"));
        double[] stressXx = values(table, find(table, "sigmaxx"));
        List<String> geometries = labels(table, "geometry");
        List<Part> parts = new ArrayList<>();
        groups.forEach((label, lines) -> {
            double[][] rows = lines.stream()
                    .map(line ->
                            columns.stream().mapToDouble(column -> column[line]).toArray())
                    .toArray(double[][]::new);
            // A run's plain columns lie along its shear.
            boolean simple = geometries.get(lines.get(0)).equals("simple")
                    || (find(table, "qxx") >= 0 && Arrays.stream(rows).allMatch(row -> row[4] == row[5]));
            for (int k = 0; k < rows.length && simple; k++) {
                double[] row = rows[k];
                rows[k] = new double[] {
                    row[0],
                    0,
                    row[1],
                    -row[1],
                    shapeXx[lines.get(k)],
                    row[4],
                    stressXx[lines.get(k)],
                    row[6],
                    Double.NaN,
                    row[8],
                    Double.NaN,
                    row[10]
                };
            }
            parts.add(new Part(label.get(0), label.get(1), checked(table, lines, rows)));
        });
        return new SeriesTable(
                parts,
                units(table),
                new Notes("took " + String.join(", ", taken) + ", from " + table.describeRows(), warnings(table)));
    }

    private static Map<String, String> units(Table table) {
        int stress = findQuantity(table, HEADINGS.get(COLUMNS.indexOf("sigma") - 2));
        Map<String, String> units = new TreeMap<>(Map.of(
                "time",
                table.columns().get(0).heading().unit(),
                "stress",
                stress < 0 ? "" : table.headings().get(stress).unit()));
        units.values().removeIf(String::isEmpty);
        return units;
    }

    private static List<String> warnings(Table table) {
        List<String> warnings = new ArrayList<>(table.warnings());
        Table.NumericColumn strain = table.columns().get(1);
        if (!strain.heading().name().matches("gamma|γ")) {
            warnings.add(strain.heading() + " is taken as γ" + (strain.converted() ? ", as a fraction" : "")
                    + ". A rheometer's engineering shear strain is twice that. Give γ under the heading gamma");
        }
        return warnings;
    }

    /** A movie's column "stress" is over its mean tension, which changes from frame to frame, so only its "sigma" counts. */
    private static int findQuantity(Table table, String pattern) {
        return find(table, find(table, "imbalance") >= 0 ? pattern.replace("stress", "sigma") : pattern);
    }

    private static int find(Table table, String pattern) {
        int[] found = IntStream.range(0, table.headings().size())
                .filter(k -> {
                    Heading heading = table.headings().get(k);
                    // A small q is usually the shape index.
                    return !heading.text().strip().equals("q")
                            && ((heading.isUncertainty() ? "±" : "")
                                            + heading.name().replaceFirst("(error|sem)$", ""))
                                    .matches(pattern);
                })
                .toArray();
        if (found.length > 1) {
            throw new BadInputException(
                    table.name() + ": the columns " + table.headings().get(found[0]) + " and "
                            + table.headings().get(found[1]) + " are ambiguous; keep one");
        }
        return found.length == 0 ? -1 : found[0];
    }

    private static double[] values(Table table, int column) {
        return column >= 0
                ? table.columnWithGaps(column)
                : DoubleStream.generate(() -> Double.NaN).limit(table.size()).toArray();
    }

    private static List<String> labels(Table table, String heading) {
        int column = find(table, heading);
        return column >= 0 ? table.texts(column) : Collections.nCopies(table.size(), "");
    }

    private static void requireElongations(Table table, double[] shapes) {
        IntStream.range(0, shapes.length)
                .filter(row -> Math.abs(shapes[row]) > LARGEST_Q)
                .findFirst()
                .ifPresent(row -> {
                    throw new BadInputException(
                            table.name() + ":" + table.line(row) + ": Q: " + Numbers.brief(shapes[row])
                                    + " is no elongation; give half the logarithm of the cells' aspect ratio");
                });
    }

    private static void requireOneMaterial(Table table) {
        for (int k = 0; k < table.headings().size(); k++) {
            String key = table.headings().get(k).text();
            if (key.matches("(model|friction|activity|noise|turnover|forces)\\.\\S+")
                    && Set.copyOf(table.texts(k)).size() > 1) {
                throw new BadInputException(table.name() + ": " + key
                        + ": its rows are of different tissues; keep those of one value, or name the run's directory");
            }
        }
    }

    /** Without the rows that lack a strain which others have. */
    private static double[][] checked(Table table, List<Integer> lines, double[][] rows) {
        for (int k = 1; k < rows.length; k++) {
            if (!(rows[k][0] > rows[k - 1][0])) {
                throw new BadInputException(
                        table.name() + ":" + table.line(lines.get(k))
                                + ": the time does not rise; sort the rows, or tell several series apart in a column headed replicate");
            }
        }
        for (int column : new int[] {2, 3}) {
            if (Arrays.stream(rows).allMatch(row -> Double.isNaN(row[column]))) {
                Arrays.stream(rows).forEach(row -> row[column] = 0);
            }
        }
        return Arrays.stream(rows)
                .filter(row -> Double.isFinite(row[2] + row[3]))
                .toArray(double[][]::new);
    }
}
