package org.rheocell.persistence.migration;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.rheocell.formats.BadInputException;
import org.rheocell.formats.FileLimits;
import org.rheocell.formats.Problems;
import org.rheocell.formats.table.TableNumbers;

/**
 * Two numeric columns of a table, as Rheocell 0.1.0 found them. Its faults are part of what it computed: keep them.
 *
 * @param headings with their units, also where those have a row of their own
 * @param lines the line of the file on which each row stands
 */
record FirstTable(List<String> headings, List<double[]> rows, List<Long> lines) {
    private static final int MOST_TITLE_ROWS = 50;

    /** A column that is wanted: its usual name, and a pattern for its heading in lower case, without unit or punctuation. */
    record Wanted(String name, Pattern heading) {}

    private record Row(long line, List<String> cells) {}

    /** Empty if no row is a header with both columns. */
    static Optional<FirstTable> find(String name, String text, Wanted first, Wanted second) {
        for (char separator : new char[] {'\t', ';', ',', '|', ' '}) {
            List<Row> top = split(name, text, separator, MOST_TITLE_ROWS);
            for (int k = 0; k < top.size(); k++) {
                if (!matches(top.get(k), first).isEmpty()
                        && !matches(top.get(k), second).isEmpty()) {
                    List<Row> all = split(name, text, separator, Integer.MAX_VALUE);
                    int[] columns = {column(name, all.get(k), first), column(name, all.get(k), second)};
                    return Optional.of(read(name, all.get(k), all.subList(k + 1, all.size()), columns, separator));
                }
            }
        }
        return Optional.empty();
    }

    /** Rows without content, and comments after the header, are left out. */
    private static List<Row> split(String name, String text, char separator, int most) {
        String source = separator == ' ' ? text.replaceAll("(?m)^[ \\t]+", "").replaceAll("[ \\t]+", " ") : text;
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(separator != ' ')
                .setTrailingData(true)
                .get();
        List<Row> rows = new ArrayList<>();
        try (CSVParser parser = CSVParser.parse(source, format)) {
            for (CSVRecord record : parser) {
                if (record.stream().anyMatch(cell -> !cell.isBlank())) {
                    rows.add(new Row(
                            parser.getCurrentLineNumber(),
                            record.stream().map(String::strip).toList()));
                }
                if (rows.size() >= most) {
                    break;
                }
                if (rows.size() > FileLimits.CELLS + MOST_TITLE_ROWS) {
                    throw new BadInputException(
                            name + ": has more than the limit of " + FileLimits.CELLS + " rows; use fewer");
                }
            }
        } catch (IOException | UncheckedIOException e) {
            if (most == Integer.MAX_VALUE) {
                throw new BadInputException(
                        name + ": a quote is never closed, after row " + rows.size() + "; remove or close it");
            }
        }
        return rows;
    }

    private static List<Integer> matches(Row header, Wanted wanted) {
        return IntStream.range(0, header.cells.size())
                .filter(k -> wanted.heading.matcher(plain(header.cells.get(k))).matches())
                .boxed()
                .toList();
    }

    private static String plain(String heading) {
        return heading.toLowerCase(Locale.ROOT)
                .replaceAll("\\s*[(\\[/][^(\\[/]*$", "")
                .replaceAll("[^\\p{L}\\d]", "");
    }

    private static int column(String name, Row header, Wanted wanted) {
        List<Integer> found = matches(header, wanted);
        if (found.size() > 1) {
            throw new BadInputException(name + ":" + header.line + ": the columns "
                    + found.stream()
                            .map(k -> Problems.quote(header.cells.get(k)))
                            .collect(Collectors.joining(" and "))
                    + " are ambiguous, as each could be " + wanted.name + "; remove or rename all but one");
        }
        return found.get(0);
    }

    private static FirstTable read(String name, Row header, List<Row> body, int[] columns, char separator) {
        // A row straight under the header that has no digit in either column gives their units.
        boolean units = !body.isEmpty()
                && Arrays.stream(columns)
                        .allMatch(column -> cell(body.get(0), column).matches("\\D*"));
        List<Row> data = body.stream()
                .skip(units ? 1 : 0)
                .filter(row -> !isComment(row) && !row.cells.equals(header.cells))
                .toList();
        FirstTable table = new FirstTable(
                Arrays.stream(columns)
                        .mapToObj(column ->
                                (header.cells.get(column) + " " + (units ? cell(body.get(0), column) : "")).strip())
                        .toList(),
                new ArrayList<>(),
                new ArrayList<>());
        List<String> texts = data.stream()
                .flatMap(row -> Arrays.stream(columns).mapToObj(column -> cell(row, column)))
                .toList();
        boolean decimalComma = TableNumbers.hasDecimalCommas(texts, separator);
        // R leaves the heading of its row names out.
        boolean rowNames = separator != ',' && data.stream().allMatch(row -> width(row) == header.cells.size() + 1);
        Problems problems = new Problems();
        for (Row row : data) {
            if (separator == ',' && width(row) > header.cells.size()) {
                problems.add(
                        name + ":" + row.line,
                        "",
                        "has more values than the header has columns; with decimal commas, separate by semicolons");
            }
            double[] values = new double[2];
            for (int k = 0; k < 2; k++) {
                String text = cell(row, columns[k] + (rowNames ? 1 : 0));
                Optional<BigDecimal> number = TableNumbers.parse(text, decimalComma);
                if (number.isEmpty()) {
                    problems.add(
                            name + ":" + row.line,
                            table.headings.get(k),
                            (text.isEmpty()
                                            ? "is empty"
                                            : Problems.quote(text) + " is no number with a decimal "
                                                    + (decimalComma ? "comma" : "point"))
                                    + "; correct it, or remove the row");
                }
                values[k] = number.map(BigDecimal::doubleValue).orElse(0.0);
            }
            table.rows.add(values);
            table.lines.add(row.line);
        }
        problems.throwIfAny();
        return table;
    }

    /** A spreadsheet's errors, such as #DIV/0!, #N/A and ####, also begin with #, and must not drop a row in silence. */
    private static boolean isComment(Row row) {
        String first = row.cells.get(0);
        return first.startsWith("#")
                && !(first.matches("#[¡¿]?\\p{Lu}[\\p{Lu}/.\\d]*[!?]?|#{3,}")
                        && row.cells.size() > 1
                        && row.cells.get(1).matches("[-+\\d.,eE]+|#.*"));
    }

    private static String cell(Row row, int column) {
        return column < row.cells.size() ? row.cells.get(column) : "";
    }

    private static int width(Row row) {
        int width = row.cells.size();
        while (row.cells.get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }
}
