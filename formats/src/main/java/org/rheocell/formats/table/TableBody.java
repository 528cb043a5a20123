package org.rheocell.formats.table;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rheocell.formats.FileLimits;
import org.rheocell.formats.Problems;

/** Accounts for every line below a header: it is a row, or is left out for a reason that the log gives, or is refused. */
final class TableBody {
    private static final Pattern FRAME_MARK =
            Pattern.compile("(?i)\\W*(frame|time ?step|time|step|t|slice|image)\\W*\\d.*");
    private static final int MOST_NAMED = 6;

    final List<Row> rows = new ArrayList<>();
    /** The first line of each block after the first. */
    final List<Line> breaks = new ArrayList<>();

    final List<String> warnings = new ArrayList<>();

    private final String name;
    private final List<Line> lines;
    private final Header header;
    private final List<Integer> wanted;
    private final Problems problems = new Problems();
    private final Summaries summaries;
    final List<Line> texts = new ArrayList<>();
    private int comments;
    private @Nullable Line pendingBreak;

    TableBody(String name, List<Line> lines, Header header, List<Integer> wanted) {
        this.name = name;
        this.lines = lines;
        this.header = header;
        this.wanted = wanted;
        summaries = new Summaries(header, wanted);
        for (int k = header.firstRow(); k < lines.size(); ) {
            k = take(k);
        }
        problems.throwIfAny();
        summaries.removeFrom(rows);
        warnings.addAll(summaries.warnings);
        if (rows.size() > FileLimits.ROWS) {
            throw FileLimits.tooManyRows(name);
        }
    }

    /** Returns the index of the next line to look at. */
    private int take(int k) {
        Line line = lines.get(k);
        if (line.text().equals(lines.get(header.at()).text())) {
            breakAt(line);
            return afterRepeatedHeader(k);
        }
        if (line.text().startsWith("ITEM:")) {
            breakAt(line);
            return afterLammpsPreamble(k);
        }
        if (line.isComment()) {
            comments++;
            if (FRAME_MARK.matcher(line.text()).matches()) {
                breakAt(line);
            }
            return k + 1;
        }
        List<String> cells = header.sample().cells(line);
        boolean summary = summaries.note(line, cells);
        if (!summary && header.sample().isMisparted(line)) {
            problems.add(
                    name + ":" + line.number(),
                    "",
                    Problems.quote(line.text().replace('\t', ' ')) + " lacks a value, or is not separated by "
                            + header.separator().plural() + " as the other rows are; write all rows alike");
            return k + 1;
        }
        if (!summary && isText(cells)) {
            texts.add(line);
            breakAt(line);
        } else if (summary || linesUp(line, cells)) {
            if (pendingBreak != null && !summary) {
                breaks.add(pendingBreak);
                pendingBreak = null;
            }
            rows.add(new Row(line, breaks.size()));
        }
        return k + 1;
    }

    private void breakAt(Line line) {
        pendingBreak = pendingBreak == null && !rows.isEmpty() ? line : pendingBreak;
    }

    /** Units that differ from the first header's are then met as a row, and refused. */
    private int afterRepeatedHeader(int at) {
        int k = at + 1;
        for (int own = header.at() + 1; own < header.firstRow() && k < lines.size(); own++) {
            k += lines.get(k).text().equals(lines.get(own).text()) ? 1 : 0;
        }
        return k;
    }

    /** The box's bounds would pass for rows. */
    private int afterLammpsPreamble(int at) {
        int k = at;
        while (k < lines.size() && !lines.get(k).text().startsWith("ITEM: ATOMS")) {
            k++;
        }
        if (k == at) {
            problems.add(
                    name + ":" + lines.get(k).number(),
                    "",
                    "this frame has other columns than the first; keep one frame");
            return k + 1;
        }
        return k;
    }

    /** A title, a footer, or a line such as "Interval: 2". */
    private boolean isText(List<String> cells) {
        if (cells.get(0).endsWith(":") && !header.model().get(0).endsWith(":")) {
            return true;
        }
        List<String> values =
                wanted.stream().map(column -> Separator.cell(cells, column)).toList();
        if (header.separator() == Separator.SPACES
                && cells.size() != header.model().size()) {
            return cells.stream().filter(TableNumbers::isNumber).count() < 2 && !TableNumbers.isNumber(cells.get(0));
        }
        return values.contains("") && !Header.isRow(cells, wanted);
    }

    private boolean linesUp(Line line, List<String> cells) {
        List<String> model = header.model();
        int width = Separator.width(cells);
        boolean spaces = header.separator() == Separator.SPACES;
        if (width <= header.headings().size() && cells.size() >= model.size()) {
            return true;
        }
        // A remark after the last value, or a remark left out, moves no number.
        boolean sameNumbers = IntStream.range(0, Math.max(width, model.size()))
                .allMatch(k -> TableNumbers.isNumber(Separator.cell(cells, k))
                        == TableNumbers.isNumber(Separator.cell(model, k)));
        if (!sameNumbers && (spaces || width > header.headings().size())) {
            problems.add(
                    name + ":" + line.number(),
                    "",
                    "has " + width + " values under "
                            + Separator.width(header.headings().stream()
                                    .map(Heading::text)
                                    .toList()) + " headings; "
                            + (header.separator() == Separator.COMMA
                                    ? "quote text that holds a comma, and with decimal commas, separate by semicolons"
                                    : "give each column one value, or remove the row"));
            return false;
        }
        if (!sameNumbers && warnings.isEmpty()) {
            warnings.add("line " + line.number()
                    + " has fewer values than the others, and was taken to lack its last ones; check it");
        }
        return true;
    }

    /** What was left out, for the log; empty if nothing was. */
    String leftOut() {
        List<String> parts = new ArrayList<>();
        if (!summaries.found.isEmpty()) {
            parts.add("the summary rows "
                    + named(summaries.found.entrySet().stream()
                            .map(row ->
                                    row.getValue() + " (line " + row.getKey().number() + ")")));
        }
        if (!texts.isEmpty()) {
            parts.add("the text of line " + named(texts.stream().map(line -> Integer.toString(line.number()))));
        }
        if (comments > 0) {
            parts.add(comments + (comments == 1 ? " comment" : " comments"));
        }
        return String.join(" and ", parts);
    }

    private static String named(Stream<String> items) {
        return Problems.some(items.toList(), MOST_NAMED);
    }
}
