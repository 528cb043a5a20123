package org.rheocell.formats.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The first rows of numbers below a line, as one separator splits them. They show which headings line up. */
record RowSample(Separator separator, List<Line> lines, List<List<String>> rows) {
    private static final int SIZE = 30;

    /** Lines without numbers that may lie between a header and its rows, comments aside. */
    private static final int MOST_HEADING_ROWS = 8;

    private static final int MOST_LINES = 500;
    private static final Pattern COUNTER =
            Pattern.compile("(?i)\\W*|.*(id|no|nr|num|number|index|label|cell|point|object|row|frame|step)\\W*|[intk]");
    private static final Pattern BESIDE_COMMAS = Pattern.compile("[\\s;|]+");
    private static final Pattern ANY_SEPARATOR = Pattern.compile("[\\s;|,]+");
    private static final Pattern REMARKS = Pattern.compile("(?i)(notes?|comments?|remarks?|status|flags?)");

    /**
     * The header's own separator, unless only another gives numbers: numpy writes whatever header it is handed.
     * Empty if there are no rows.
     */
    static Optional<RowSample> below(List<Line> all, int header, Separator own) {
        RowSample same = of(all, header, own, 2);
        // Decimal commas give numbers under any separator, so commas must do better than the others.
        if (own != Separator.COMMA && !same.rows.isEmpty()) {
            return Optional.of(same);
        }
        return Stream.concat(Stream.of(same), Arrays.stream(Separator.values()).map(other -> of(all, header, other, 2)))
                .filter(sample -> !sample.rows.isEmpty())
                .max(Comparator.comparingDouble(RowSample::shareOfNumbers))
                .or(() -> Optional.of(of(all, header, own, 1)).filter(sample -> !sample.rows.isEmpty()));
    }

    private double shareOfNumbers() {
        return rows.stream()
                .flatMap(List::stream)
                .filter(cell -> !cell.isEmpty())
                .mapToInt(cell -> TableNumbers.isNumber(cell) && !cell.contains(" ") ? 1 : 0)
                .average()
                .orElse(0);
    }

    /** Of the rows with so many numbers, those of the commonest length. */
    private static RowSample of(List<Line> all, int header, Separator separator, int leastNumbers) {
        Map<Integer, RowSample> byLength = new LinkedHashMap<>();
        int misses = 0;
        int columns = HeaderLine.columns(all.get(header).text(), separator);
        int end = Math.min(all.size(), header + MOST_LINES);
        for (int k = header + 1, found = 0; k < end && found < SIZE && misses <= MOST_HEADING_ROWS; k++) {
            Line line = all.get(k);
            if (line.text().startsWith("ITEM:")
                    || line.text().equals(all.get(header).text())) {
                break;
            }
            List<String> cells = separator.splitRow(line.text(), columns);
            if (line.isComment()) {
                continue;
            }
            if (cells.stream().filter(TableNumbers::isNumber).count() < leastNumbers) {
                misses++;
            } else {
                RowSample same = byLength.computeIfAbsent(cells.size(), first -> empty(separator));
                same.lines.add(line);
                same.rows.add(cells);
                found++;
            }
        }
        return byLength.values().stream()
                // Rows without any tab are a table of spaces, in which no space parts thousands.
                .filter(sample -> separator != Separator.TAB
                        || sample.rows.get(0).size() == 1
                        || sample.lines.stream().anyMatch(line -> separator.occursIn(line.text())))
                .max(Comparator.comparingInt(sample -> sample.rows.size()))
                .orElse(empty(separator));
    }

    private static RowSample empty(Separator separator) {
        return new RowSample(separator, new ArrayList<>(), new ArrayList<>());
    }

    /** The cells of a row, up to the last that any row fills. */
    int width() {
        return rows.stream().mapToInt(Separator::width).max().orElseThrow();
    }

    /** The headings, one for each column; empty unless they line up with these rows. */
    Optional<List<String>> align(List<String> headings, Line line) {
        int named = Separator.width(headings);
        int length = rows.get(0).size();
        if (named < 2) {
            return Optional.empty();
        }
        if (width() == named + 1 && !headings.get(0).isEmpty() && hasRowNames(line, headings.get(0))) {
            // A spreadsheet that has padded such a header shows it slipped, and its owner may mean it so.
            return headings.size() > named && length == headings.size()
                    ? Optional.empty()
                    : Optional.of(
                            Stream.concat(Stream.of(""), headings.stream()).toList());
        }
        if (mayHaveSlipped(headings) || standsUnderLabel(headings)) {
            return Optional.empty();
        }
        boolean splitNumbers = separator == Separator.COMMA
                && width() > named
                && rows.stream().flatMap(List::stream).allMatch(cell -> cell.matches("-?\\d*"));
        boolean unusedEnd = headings.subList(Math.min(length, named), named).stream()
                .allMatch(heading -> REMARKS.matcher(heading).matches());
        return width() <= headings.size() && !splitNumbers && unusedEnd ? Optional.of(headings) : Optional.empty();
    }

    /**
     * Rows that begin under a label such as "Data:", and end early, belong one column further on. But "ID:" is a heading,
     * and remarks may be empty.
     */
    private boolean standsUnderLabel(List<String> headings) {
        int width = width();
        return HeaderLine.hasLabel(headings)
                && width < Separator.width(headings)
                && !COUNTER.matcher(headings.get(0)).matches()
                && rows.stream().allMatch(row -> TableNumbers.isNumber(row.get(0)))
                && !(REMARKS.matcher(headings.get(width)).matches()
                        && rows.stream().allMatch(row -> TableNumbers.isNumber(row.get(width - 1))));
    }

    /** A line's cells, as a row of this table. */
    List<String> cells(Line line) {
        return separator.splitRow(line.text(), Separator.width(rows.get(0)));
    }

    /** Whether a line holds a row's numbers, but with other separators between them than this table's. */
    boolean isMisparted(Line line) {
        List<String> model = rows.get(0);
        List<String> own = cells(line);
        List<Boolean> numbers = kinds(model.stream());
        // The model may have a gap of its own.
        if (Separator.width(own) >= Separator.width(model)
                || (own.size() == model.size() && kinds(own.stream()).equals(numbers))) {
            return false;
        }
        return Stream.of(BESIDE_COMMAS, ANY_SEPARATOR)
                .anyMatch(gap -> kinds(gap.splitAsStream(line.text())).equals(numbers));
    }

    private static List<Boolean> kinds(Stream<String> cells) {
        return cells.filter(cell -> !cell.isEmpty()).map(TableNumbers::isNumber).toList();
    }

    /** Two faults can cancel: the header has a word too many, or the rows an empty end, and the rows a cell too many. */
    private boolean mayHaveSlipped(List<String> headings) {
        List<String> row = rows.get(0);
        IntPredicate unnamedCounter =
                column -> !COUNTER.matcher(Separator.cell(headings, column)).matches()
                        && rows.size() > 4
                        && countsFrom(1, column);
        if (separator != Separator.SPACES) {
            return unnamedCounter.test(0) && row.size() == headings.size() + 1;
        }
        boolean splitHeading = IntStream.range(1, headings.size())
                .anyMatch(k -> HeaderLine.mayBeOne(headings.get(k - 1) + " " + headings.get(k)));
        boolean splitText = !lines.get(0).text().contains("\"")
                && IntStream.range(1, row.size())
                        .anyMatch(k -> !TableNumbers.isNumber(row.get(k - 1)) && !TableNumbers.isNumber(row.get(k)));
        return splitHeading && (splitText || IntStream.range(0, row.size()).anyMatch(unnamedCounter));
    }

    /** R and pandas leave out the heading of their row names. */
    private boolean hasRowNames(Line header, String firstHeading) {
        if (lines.stream().allMatch(line -> line.text().matches("\"[^\"]*\"[^\"]*"))
                || rows.stream().noneMatch(row -> row.get(0).isEmpty() || TableNumbers.isNumber(row.get(0)))) {
            return true;
        }
        // The rows of a subset keep their numbers. Those then stand in a gap, or where no coordinate would be whole.
        boolean whole = separator != Separator.COMMA
                && rows.stream()
                                .map(row -> row.get(0))
                                .filter(name -> name.matches("\\d+"))
                                .distinct()
                                .count()
                        == rows.size();
        boolean gap = separator == Separator.SPACES
                && header.text().indexOf(firstHeading)
                        > lines.get(0).text().indexOf(rows.get(0).get(0))
                                + rows.get(0).get(0).length()
                && header.text().startsWith(" ");
        if (whole
                && (gap
                        || (firstHeading.matches("(?i)(.*[^a-z])?[xy]")
                                && rows.stream().anyMatch(row -> row.get(1).contains("."))))) {
            return true;
        }
        // Times may count up from 0 too, so that needs the gap that pandas leaves, or the heading #.
        int first = header.text().matches("( |#\\t).*") && rows.get(0).get(0).equals("0") ? 0 : 1;
        return countsFrom(first, 0)
                && (separator != Separator.COMMA
                        || rows.stream().flatMap(List::stream).anyMatch(cell -> cell.contains(".")));
    }

    private boolean countsFrom(int first, int column) {
        return IntStream.range(0, rows.size())
                .allMatch(k -> rows.get(k).get(column).equals(Integer.toString(first + k)));
    }
}
