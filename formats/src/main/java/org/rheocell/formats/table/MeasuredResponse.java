package org.rheocell.formats.table;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rheocell.formats.BadInputException;
import org.rheocell.formats.Notes;
import org.rheocell.formats.Problems;
import org.rheocell.formats.text.Json;

/**
 * The cell shape and the stress that a strain table gives beside its strain, at times from its first row. An array is empty
 * where the table has no such column, and holds NaN for a missing value. A run stores it as it was understood.
 */
public record MeasuredResponse(double[] times, double[] shapes, double[] stresses, Notes notes) {
    private static final String FORMAT = "rheocell-response/1";
    private static final Pattern STRESS = Pattern.compile(
            "sigma(mean)?|[στ]|tau|(shear|schub|scher)?(stress|spannung)|contrainte(decisaillement)?|esfuerzo|(剪切)?应力|応力");

    /** Never refuses a table: a column that cannot be read is left out with a warning, as the strain does not need it. */
    public static MeasuredResponse read(String name, byte[] bytes, StrainTables.Choices choices) {
        Table table;
        List<Table.NumericColumn> columns;
        ShearAxis axis;
        try {
            table = StrainTables.table(name, bytes, choices);
            columns = table.columns();
            axis = new ShearAxis(table, columns.get(1), choices.axis());
        } catch (BadInputException refusedAsAStrain) {
            return new MeasuredResponse(new double[0], new double[0], new double[0], Notes.of(""));
        }
        List<String> taken = new ArrayList<>();
        List<String> warnings = new ArrayList<>();
        boolean diagonal = columns.get(1).heading().name().endsWith("xy");
        double[] shapes = column(
                table,
                heading -> heading.text().contains("Q") && heading.name().matches(diagonal ? "qxy" : "q(xx|mean)?"),
                "Q",
                taken,
                warnings);
        if (axis.degrees != 0 && shapes.length > 0) {
            double[] others = ShearAxis.partner(table, "qxy");
            boolean turnable = Arrays.stream(others).anyMatch(Double::isFinite);
            if (!turnable) {
                taken.clear();
                warnings.add(
                        "Q is not compared with the simulation, as it cannot be turned to the strain's axis; add the column Q_xy, or set axis: 0");
            }
            shapes = !turnable ? new double[0] : axis.along(shapes, others);
        } else if (shapes.length == 0
                && table.headings().stream().anyMatch(heading -> heading.text().equals("q"))) {
            warnings.add(
                    "the column q is not compared with the simulation, as it may be a shape index; head it Q if it is the elongation");
        }
        // A movie's column "stress" lacks its unit, and its sigma is in the model's.
        boolean inferred =
                table.headings().stream().anyMatch(heading -> heading.text().equals("imbalance"));
        double[] stresses = column(
                table,
                heading -> inferred
                        ? heading.text().equals(diagonal ? "sigma_xy" : "sigma")
                        : STRESS.matcher(heading.name()).matches(),
                inferred ? "the stress" : "the stress, if stressScale is set,",
                taken,
                warnings);
        double[] across = ShearAxis.partner(table, "sigmaxy");
        stresses = across.length == stresses.length ? axis.along(stresses, across) : stresses;
        double[] times = columns.get(0).values();
        return new MeasuredResponse(
                taken.isEmpty()
                        ? new double[0]
                        : Arrays.stream(times).map(time -> time - times[0]).toArray(),
                shapes,
                stresses,
                new Notes(
                        taken.isEmpty() ? "" : "the simulation is compared with " + String.join(", and with ", taken),
                        warnings));
    }

    private static double[] column(
            Table table, Predicate<Heading> fits, String what, List<String> taken, List<String> warnings) {
        List<Integer> found = IntStream.range(0, table.headings().size())
                .filter(k -> fits.test(table.headings().get(k))
                        && !table.headings().get(k).isUncertainty())
                .boxed()
                .toList();
        if (found.size() > 1) {
            warnings.add("the columns "
                    + found.stream()
                            .map(k -> table.headings().get(k).toString())
                            .collect(Collectors.joining(" and "))
                    + " are ambiguous, so neither is compared with the simulation; keep one");
        } else if (found.size() == 1) {
            try {
                double[] values = table.columnWithGaps(found.get(0));
                if (Arrays.stream(values).anyMatch(Double::isFinite)) {
                    List<String> gaps = IntStream.range(0, values.length)
                            .filter(row -> Double.isNaN(values[row]))
                            .mapToObj(row -> Integer.toString(table.line(row)))
                            .toList();
                    taken.add(what + " from " + table.headings().get(found.get(0))
                            + (gaps.isEmpty()
                                    ? ""
                                    : " (which has no number in " + (gaps.size() == 1 ? "line " : "lines ")
                                            + Problems.some(gaps, 8) + ")"));
                    return values;
                }
            } catch (BadInputException e) {
                warnings.add("a column is not compared with the simulation: "
                        + String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
            }
        }
        return new double[0];
    }

    public byte[] toJson() {
        ObjectNode root = Json.object().put("format", FORMAT);
        put(root.putArray("t"), times);
        put(root.putArray("Q"), shapes);
        put(root.putArray("stress"), stresses);
        return Json.pretty(root).getBytes(StandardCharsets.UTF_8);
    }

    private static void put(ArrayNode list, double[] values) {
        Arrays.stream(values).forEachOrdered(value -> list.add(Double.isNaN(value) ? null : Double.valueOf(value)));
    }

    public static MeasuredResponse fromJson(String name, byte[] bytes) {
        JsonNode root = Json.parse(name, new String(bytes, StandardCharsets.UTF_8));
        Json.requireFormat(name, root, FORMAT);
        return new MeasuredResponse(
                numbers(root.path("t")), numbers(root.path("Q")), numbers(root.path("stress")), Notes.of(""));
    }

    private static double[] numbers(JsonNode list) {
        return list.valueStream()
                .mapToDouble(value -> value.asDouble(Double.NaN))
                .toArray();
    }
}
