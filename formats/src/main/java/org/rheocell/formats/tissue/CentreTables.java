package org.rheocell.formats.tissue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rheocell.formats.BadInputException;
import org.rheocell.formats.Notes;
import org.rheocell.formats.Problems;
import org.rheocell.formats.table.ColumnRequest;
import org.rheocell.formats.table.Heading;
import org.rheocell.formats.table.Table;
import org.rheocell.formats.table.Unit;
import org.rheocell.formats.text.Numbers;

/** Makes a periodic Voronoi tissue from the cell centres of a segmented image. */
public final class CentreTables {
    private static final int LEAST_CELLS = 4;

    /** Random points reach a third, by {@link Centres#crowding}. */
    private static final double DOUBLED = 0.7;

    /** The headings and the frame that the user chose; null leaves one to be recognised. The last three apply to images. */
    public record Choices(
            @Nullable String x,
            @Nullable String y,
            @Nullable String frame,
            double axis,
            boolean keepsDisorder,
            boolean explant) {
        public static final Choices NONE = new Choices(null, null, null);

        /** With an image's own x. */
        public Choices(@Nullable String x, @Nullable String y, @Nullable String frame) {
            this(x, y, frame, 0, false, false);
        }
    }

    private CentreTables() {}

    static ImportedTissue read(String name, String text, Choices choices) {
        Frames.Choice frame = Frames.choose(
                Table.read(
                        name,
                        text,
                        new ColumnRequest("x", "tissue.xColumn", choices.x(), new CentreHeadings(0)::rank),
                        new ColumnRequest("y", "tissue.yColumn", choices.y(), new CentreHeadings(1)::rank),
                        "neither a tissue in JSON nor a table of cell centres; a table needs a header, such as x,y, above rows of numbers"),
                choices.frame());
        Table table = frame.table();
        List<Table.NumericColumn> columns = table.columns();
        Heading x = columns.get(0).heading();
        Heading y = columns.get(1).heading();
        Centres centres = new Centres(columns.get(0).values(), columns.get(1).values());
        requireOneUnit(name, x, y);
        requireOneKind(table);
        columns.forEach(column -> requireNoCounter(name, column));
        requireDistinct(table, centres);
        if (centres.count() < LEAST_CELLS || !centres.spansAnArea()) {
            throw new BadInputException(name + ": has " + centres.count()
                    + " centres that span no area; give a patch of at least " + LEAST_CELLS + " cells");
        }
        centres.meanRow().ifPresent(k -> {
            throw new BadInputException(
                    name + ":" + table.line(k) + ": " + point(centres, k)
                            + " is the mean of the rows above it; remove the summary rows, or label them Mean, SD, Min and Max");
        });
        String remark = centres.count() + " cell centres (" + (frame.remark().isEmpty() ? "" : frame.remark() + ", ")
                + table.describeRows()
                + "), with x from " + x + " and y from " + y
                + ", made into a periodic Voronoi tissue: the box is their bounding rectangle and half a cell more on each side, and one cell, of area 1, is "
                + Numbers.brief(centres.spacing()) + (x.has(Unit.LENGTH) ? " " + x.unit() : " of the table's units")
                + " across. Cells at the rim take up any empty corners";
        return new ImportedTissue(centres.tissue(), new Notes(remark, warnings(table, centres)));
    }

    private static void requireOneUnit(String name, Heading x, Heading y) {
        if (x.has(Unit.LENGTH) && y.has(Unit.LENGTH) && !usualName(x.unit()).equals(usualName(y.unit()))) {
            throw new BadInputException(name + ": " + x + " and " + y
                    + " are in different units; choose a pair in one unit with tissue.xColumn and tissue.yColumn");
        }
    }

    /** QuPath lists the regions that were drawn among the cells that were found in them. */
    private static void requireOneKind(Table table) {
        for (int k = 0; k < table.headings().size(); k++) {
            List<String> kinds = table.headings().get(k).name().equals("objecttype") ? table.texts(k) : List.of();
            if (kinds.contains("Annotation") && kinds.stream().distinct().count() > 1) {
                throw new BadInputException(table.name() + ":" + table.line(kinds.indexOf("Annotation")) + ": "
                        + table.headings().get(k) + ": an annotation is no cell; export the cells alone");
            }
        }
    }

    private static void requireNoCounter(String name, Table.NumericColumn column) {
        double[] values = column.values();
        if (values.length > 2 * LEAST_CELLS
                && IntStream.range(0, values.length).allMatch(k -> values[k] == values[0] + k)) {
            throw new BadInputException(name + ": the column under " + column.heading()
                    + " only counts the rows, so the headings have slipped; give each column one heading");
        }
    }

    private static String usualName(String unit) {
        return unit.toLowerCase(Locale.ROOT).replaceAll("^p.*", "px").replaceAll("^[µμ]m|^micro.*", "um");
    }

    private static void requireDistinct(Table table, Centres centres) {
        Map<List<Double>, Integer> seen = new HashMap<>();
        Problems problems = new Problems();
        for (int k = 0; k < centres.count(); k++) {
            Integer first = seen.putIfAbsent(List.of(centres.x()[k], centres.y()[k]), table.line(k));
            if (first != null) {
                problems.add(
                        table.name() + ":" + table.line(k),
                        "",
                        "the point " + point(centres, k) + " is repeated from line " + first
                                + "; keep one row per cell");
            }
        }
        problems.throwIfAny();
    }

    private static List<String> warnings(Table table, Centres centres) {
        List<String> warnings = new ArrayList<>(table.warnings());
        List<Integer> strays = centres.strays();
        if (!strays.isEmpty()) {
            warnings.add(
                    "far from all other centres lies "
                            + Problems.some(
                                    strays.stream()
                                            .map(k -> "the row at line " + table.line(k) + " " + point(centres, k))
                                            .toList(),
                                    6)
                            + ". The box stretches to hold it, which squeezes the other cells; remove the row if it is no cell of this patch");
        } else if (centres.count() >= 4 * LEAST_CELLS && centres.crowding() > DOUBLED) {
            warnings.add(
                    "most centres have another very close by, as when several frames are merged or the patch fills little of its rectangle; keep one frame, and crop it to a filled rectangle");
        }
        return warnings;
    }

    private static String point(Centres centres, int k) {
        return "(" + Numbers.format(centres.x()[k]) + ", " + Numbers.format(centres.y()[k]) + ")";
    }
}
