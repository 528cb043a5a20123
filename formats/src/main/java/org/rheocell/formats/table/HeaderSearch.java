package org.rheocell.formats.table;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.rheocell.formats.BadInputException;
import org.rheocell.formats.FileLimits;
import org.rheocell.formats.Problems;

/** Finds a table's header below any preamble. A line counts only if it lines up with the rows below it. */
final class HeaderSearch {
    private static final Pattern WORD = Pattern.compile("[\\p{L}&&[^eE]]");

    private final String name;
    private final List<Line> lines;
    private final List<ColumnRequest> wanted;

    /** The best of the headers that lack a wanted column. */
    private @Nullable Header unrecognised;

    private int unrecognisedRows;
    private @Nullable String slipped;

    /** The complaint about headings that lack a wanted column and do not line up either, unless better ones follow. */
    private @Nullable String misfit;

    private int misfitRows;

    HeaderSearch(String name, List<Line> lines, List<ColumnRequest> wanted) {
        this.name = name;
        this.lines = lines;
        this.wanted = wanted;
    }

    /** @param nothing the complaint about a file that is no table at all */
    Header find(String nothing) {
        Header found = null;
        int end = Math.min(lines.size(), FileLimits.PREAMBLE_LINES + 1);
        for (int k = 0; k < end && (found == null || lines.get(k - 1).number() <= firstSampled(found)); k++) {
            Header next = WORD.matcher(lines.get(k).text()).find() ? headerAt(k) : null;
            if (next != null && (found == null || supersedes(next, found))) {
                found = next;
                slipped = null;
            }
        }
        // Headings that do not line up, and stand nearer to the rows, show that those found are none.
        if (found == null || slipped != null) {
            throw new BadInputException(slipped != null ? slipped : cause(nothing, end < lines.size()));
        }
        return found;
    }

    private static int firstSampled(Header header) {
        return header.sample().lines().get(0).number();
    }

    /** A comment, or a line of the preamble, may look like a header. The real one then follows at once. */
    private boolean supersedes(Header later, Header earlier) {
        return later.at() >= earlier.firstRow()
                ? lines.get(later.at()).number() < firstSampled(earlier)
                        || !lines.get(later.at())
                                .text()
                                .equals(lines.get(earlier.at()).text())
                : lines.get(earlier.at()).isComment()
                        || !columnsOf(later.headings()).equals(columnsOf(earlier.headings()));
    }

    /** Only the first separator that lines up may be the line's own: another would cut its headings in two. */
    private @Nullable Header headerAt(int at) {
        Line line = lines.get(at);
        String slippedBefore = slipped;
        String text = line.text();
        for (Separator separator : Separator.values()) {
            List<List<String>> readings = separator.occursIn(text) ? HeaderLine.readings(text, separator) : List.of();
            Optional<RowSample> rows = readings.isEmpty() ? Optional.empty() : RowSample.below(lines, at, separator);
            boolean linesUp = false;
            for (List<String> reading : rows.isPresent() ? readings : List.<List<String>>of()) {
                RowSample sample = rows.orElseThrow();
                Optional<List<String>> texts = sample.align(reading, line);
                if (texts.isEmpty()) {
                    noteIfSlipped(at, separator, reading, sample);
                    continue;
                }
                linesUp = true;
                Header header = Header.of(lines, at, separator, reading, texts.get(), sample, columnsIn(texts.get()));
                if (isTitle(header, separator)) {
                    continue;
                }
                if (wanted.stream()
                        .noneMatch(column -> column.among(header.headings()).isEmpty())) {
                    slipped = slippedBefore;
                    return header;
                }
                if (sample.rows().size() > unrecognisedRows
                        && reading.stream().filter(TableNumbers::isNumber).count() < 2) {
                    unrecognised = header;
                    unrecognisedRows = sample.rows().size();
                    misfit = unrecognisedRows >= misfitRows && looksLikeHeadings(reading) ? null : misfit;
                }
            }
            if (linesUp) {
                slipped = slippedBefore;
                break;
            }
        }
        return null;
    }

    private List<Integer> columnsIn(List<String> texts) {
        return columnsOf(texts.stream().map(Heading::of).toList());
    }

    private List<Integer> columnsOf(List<Heading> headings) {
        return wanted.stream()
                .flatMap(column -> column.among(headings).stream().limit(1))
                .toList();
    }

    /** Any few words line up with some table. They are its title if other headings, rather than units, follow. */
    private boolean isTitle(Header header, Separator own) {
        return own == Separator.SPACES
                && lines.subList(header.at() + 1, header.firstRow()).stream()
                        .filter(line -> !line.isComment())
                        .map(line -> own.split(line.text().replaceAll("[,;|]", " ")))
                        .anyMatch(cells -> cells.size() > 1
                                && cells.stream()
                                        .noneMatch(cell -> Unit.of(cell).isPresent() || cell.matches("[(\\[<].*")));
    }

    private void noteIfSlipped(int at, Separator own, List<String> reading, RowSample sample) {
        int known = columnsIn(reading).size();
        if (known == wanted.size()) {
            slipped = mismatch(lines.get(at), reading, sample);
        } else if (own == sample.separator()
                && (known > 0 || own != Separator.SPACES)
                && looksLikeHeadings(reading)
                && sample.rows().size() >= Math.max(misfitRows, unrecognisedRows)) {
            misfit = mismatch(lines.get(at), reading, sample);
            misfitRows = sample.rows().size();
        }
    }

    /** Neither a row, nor units, nor a setting such as "Sample:, A". */
    private static boolean looksLikeHeadings(List<String> cells) {
        List<String> filled = cells.stream().filter(cell -> !cell.isEmpty()).toList();
        return filled.size() > (HeaderLine.hasLabel(cells) ? 2 : 1)
                && filled.stream().noneMatch(TableNumbers::isNumber)
                && 2
                                * filled.stream()
                                        .filter(cell -> Heading.of(cell).name().isEmpty() || Heading.isBareUnit(cell))
                                        .count()
                        < filled.size();
    }

    private String mismatch(Line line, List<String> reading, RowSample sample) {
        List<String> quoted = reading.stream()
                .filter(text -> !text.isEmpty())
                .map(Problems::quote)
                .toList();
        String remedy = switch (sample.separator()) {
            case COMMA ->
                Separator.width(reading) > sample.width()
                        ? ", and quote a heading that holds a comma"
                        : ", and with decimal commas, separate by semicolons";
            case SPACES -> " without spaces, or separate by commas";
            default -> "";
        };
        return name + ":" + line.number() + ": the " + Separator.width(reading) + " headings ("
                + Problems.some(quoted, 40) + ") do not line up with the " + sample.width() + " values of line "
                + sample.lines().get(0).number() + "; give each column one heading" + remedy;
    }

    /** Why no header was found. Lines of a long preamble may pass for a table, so the limit is named beside their fault. */
    private String cause(String nothing, boolean cutShort) {
        String fault = misfit != null ? misfit : unrecognised != null ? advice(unrecognised) : null;
        if (!cutShort) {
            return fault != null ? fault : name + ": " + nothing;
        }
        String limit = "the limit of " + FileLimits.PREAMBLE_LINES + " lines";
        return fault != null
                ? fault + ". If the header lies further down, the preamble is past " + limit + "; shorten it"
                : name + ": has no header within " + limit
                        + " of preamble; shorten the preamble, or add a header that names "
                        + wanted.stream().map(ColumnRequest::name).collect(Collectors.joining(" and "));
    }

    private String advice(Header header) {
        List<ColumnRequest> missing = wanted.stream()
                .filter(column -> column.among(header.headings()).isEmpty())
                .toList();
        return name + ":" + lines.get(header.at()).number() + ": cannot tell which column is "
                + missing.stream()
                        .map(column -> column.chosen() == null ? column.name() : Problems.quote(column.chosen()))
                        .collect(Collectors.joining(" and which is "))
                + ". The headings are " + header.listed() + "; "
                + wanted.get(0)
                        .remedy("choose with "
                                + wanted.stream().map(ColumnRequest::key).collect(Collectors.joining(" and ")));
    }
}
