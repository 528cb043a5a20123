package org.rheocell.formats.table;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rheocell.formats.BadInputException;
import org.rheocell.formats.Problems;

/** Some rows of a table, under headings that line up with them. Rows stay text until a column is asked for. */
public final class Table {
    /** A column's values. Percent, per mille and the like have become fractions. */
    public record NumericColumn(Heading heading, int index, double[] values, boolean converted) {}

    private final String name;
    private final List<Line> lines;
    private final Header header;
    private final TableBody body;
    private final List<ColumnRequest> wanted;
    private final List<Row> rows;

    private Table(
            String name, List<Line> lines, Header header, TableBody body, List<ColumnRequest> wanted, List<Row> rows) {
        this.name = name;
        this.lines = lines;
        this.header = header;
        this.body = body;
        this.wanted = wanted;
        this.rows = rows;
    }

    /** Finds the table that has both columns. A file that is no table at all is told {@code nothing}. */
    public static Table read(String name, String text, ColumnRequest first, ColumnRequest second, String nothing) {
        List<Line> lines = Line.of(text);
        List<ColumnRequest> wanted = List.of(first, second);
        Header header = new HeaderSearch(name, lines, wanted).find(nothing);
        TableBody body = new TableBody(
                name,
                lines,
                header,
                wanted.stream()
                        .map(column -> column.among(header.headings()).get(0))
                        .toList());
        return new Table(name, lines, header, body, wanted, body.rows);
    }

    public Table only(IntPredicate row) {
        return new Table(
                name,
                lines,
                header,
                body,
                wanted,
                IntStream.range(0, size()).filter(row).mapToObj(rows::get).toList());
    }

    public String name() {
        return name;
    }

    public List<Heading> headings() {
        return header.headings();
    }

    public int size() {
        return rows.size();
    }

    /** The line of the file on which a row stands. */
    public int line(int row) {
        return rows.get(row).line().number();
    }

    /** Counts, from 0, the parts into which repeated headings or titles cut the table. */
    public int block(int row) {
        return rows.get(row).block();
    }

    /** The line with which the second block begins, for messages; empty if there is only one. */
    public Optional<String> firstBreak() {
        return body.breaks.stream()
                .findFirst()
                .map(line -> "line " + line.number() + " ("
                        + Problems.quote(line.text().strip()) + ")");
    }

    /** Whether the blocks are parted by nothing but the headings, as the pages of a printout are. */
    public boolean isPaged() {
        return body.breaks.stream()
                .allMatch(line -> line.text().equals(lines.get(header.at()).text()));
    }

    /** The time step of each frame of a LAMMPS dump; empty for any other file. */
    public List<String> timeSteps() {
        return IntStream.range(1, lines.size())
                .filter(k -> lines.get(k - 1).text().startsWith("ITEM: TIMESTEP"))
                .mapToObj(k -> lines.get(k).text().strip())
                .toList();
    }

    public List<String> texts(int column) {
        return rows.stream()
                .map(row -> Separator.cell(header.sample().cells(row.line()), column))
                .toList();
    }

    /** The two wanted columns. Where several fit one, they must be twins with equal values. */
    public List<NumericColumn> columns() {
        List<List<Integer>> candidates =
                wanted.stream().map(column -> column.among(headings())).toList();
        Map<Integer, List<String>> texts = new HashMap<>();
        candidates.forEach(columns -> columns.forEach(column -> texts.computeIfAbsent(column, this::texts)));
        boolean decimalComma = TableNumbers.hasDecimalCommas(
                texts.values().stream()
                        .flatMap(List::stream)
                        .map(text -> text.replace("%", "").strip())
                        .toList(),
                header.separator().character);
        Problems problems = new Problems();
        List<NumericColumn> chosen = new ArrayList<>();
        for (int k = 0; k < wanted.size(); k++) {
            String key = wanted.get(k).key();
            List<NumericColumn> twins = candidates.get(k).stream()
                    .map(column -> parse(key, column, texts.getOrDefault(column, List.of()), decimalComma, problems))
                    .toList();
            if (twins.stream().anyMatch(twin -> !Arrays.equals(twin.values, twins.get(0).values))) {
                throw ambiguous(wanted.get(k), twins);
            }
            chosen.add(twins.get(0));
        }
        if (chosen.get(0).index == chosen.get(1).index) {
            problems.add(
                    name,
                    wanted.get(1).key(),
                    chosen.get(0).heading + " cannot be both " + wanted.get(0).name() + " and "
                            + wanted.get(1).name() + "; choose another of " + header.listed());
        }
        if (texts.values().stream().allMatch(column -> column.stream().noneMatch(TableNumbers::showsItsDecimalMark))) {
            chosen.forEach(
                    column -> TableNumbers.doubtful(texts.getOrDefault(column.index, List.of()))
                            .ifPresent(
                                    value -> problems.add(
                                            name,
                                            column.heading.text(),
                                            Problems.quote(value)
                                                    + " could be a decimal or thousands; save the table without separators of thousands, or give every value its decimals")));
        }
        problems.throwIfAny();
        return chosen;
    }

    /** Any column's values, with NaN for those that are missing. */
    double[] columnWithGaps(int column) {
        List<String> all = texts(column);
        int[] given = IntStream.range(0, size())
                .filter(k -> !all.get(k).matches("-*")
                        && !Header.MISSING.matcher(all.get(k)).matches())
                .toArray();
        List<String> texts = Arrays.stream(given).mapToObj(all::get).toList();
        List<String> evidence = Stream.concat(
                        texts.stream(), columns().stream().flatMap(known -> texts(known.index).stream()))
                .map(text -> text.replace("%", "").strip())
                .toList();
        Problems problems = new Problems();
        double[] parsed = only(k -> Arrays.binarySearch(given, k) >= 0)
                .parse(
                        "",
                        column,
                        texts,
                        TableNumbers.hasDecimalCommas(evidence, header.separator().character),
                        problems)
                .values;
        problems.throwIfAny();
        double[] values = new double[size()];
        Arrays.fill(values, Double.NaN);
        IntStream.range(0, given.length).forEach(k -> values[given[k]] = parsed[k]);
        return values;
    }

    private BadInputException ambiguous(ColumnRequest column, List<NumericColumn> twins) {
        return new BadInputException(name + ":" + lines.get(header.at()).number() + ": the columns "
                + twins.stream().map(twin -> twin.heading.toString()).collect(Collectors.joining(" and "))
                + " are ambiguous, as each could be " + column.name() + " and their values differ. The headings are "
                + header.listed() + "; "
                + column.remedy("choose with " + column.key() + ", by heading or as column "
                        + twins.stream()
                                .map(twin -> Integer.toString(twin.index + 1))
                                .collect(Collectors.joining(" or "))));
    }

    private NumericColumn parse(String key, int column, List<String> texts, boolean decimalComma, Problems problems) {
        Heading heading = headings().get(column);
        boolean signs = texts.stream().anyMatch(text -> text.endsWith("%"));
        int shift = signs || heading.has(Unit.PERCENT)
                ? 2
                : heading.has(Unit.PER_MILLE) ? 3 : heading.has(Unit.PER_MILLION) ? 6 : 0;
        double[] values = new double[texts.size()];
        for (int k = 0; k < values.length; k++) {
            String text = texts.get(k);
            Optional<BigDecimal> number = TableNumbers.parse(TableNumbers.withoutPercent(text), decimalComma);
            String place = name + ":" + line(k);
            if (number.isEmpty()) {
                problems.add(
                        place,
                        heading.text(),
                        (text.isEmpty()
                                        ? "is empty"
                                        : Problems.quote(text) + " is no number with a decimal "
                                                + (decimalComma ? "comma" : "point"))
                                + "; correct it, or remove the row"
                                + (k == 0 && !key.isEmpty() ? ", or choose another column with " + key : "")
                                + (text.chars().anyMatch(Character::isDigit)
                                                || text.isEmpty()
                                                || Header.MISSING.matcher(text).matches()
                                        ? ""
                                        : ". If another table begins here, give each a file of its own"));
            } else if (signs && !text.endsWith("%") && number.get().signum() != 0 && !heading.has(Unit.PERCENT)) {
                problems.add(
                        place,
                        heading.text(),
                        Problems.quote(text) + " lacks the % of other rows; give all in one unit");
            } else {
                // Moving the decimal point gives the very number that a table of fractions would hold.
                values[k] = number.get().scaleByPowerOfTen(-shift).doubleValue();
            }
        }
        return new NumericColumn(heading, column, values, shift != 0);
    }

    /** A line near the header that speaks of percent, and belongs to no column. */
    Optional<Line> loosePercent() {
        return header.loosePercent()
                .or(() -> body.texts.stream()
                        .filter(line -> Header.hasPercent(line.text()))
                        .findFirst());
    }

    /** Whether a line is the header's, or stands below it and is no sentence. */
    boolean isHeadingRow(Line line) {
        return line.number() >= lines.get(header.at()).number() && !line.text().matches(".*\\d ?%.*");
    }

    /** Which rows were taken, for the log. */
    public String describeRows() {
        return "lines " + line(0) + " to " + line(size() - 1)
                + (body.leftOut().isEmpty() ? "" : ", without " + body.leftOut());
    }

    public List<String> warnings() {
        return body.warnings;
    }
}
