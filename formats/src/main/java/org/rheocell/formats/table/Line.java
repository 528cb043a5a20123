package org.rheocell.formats.table;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** A line of a table that has content, and its number in the file. A quoted cell may carry it over several. */
record Line(int number, String text) {
    private static final Pattern EMPTY = Pattern.compile("[\\s,;|\"]*+|[ |+:]*+[-=]{3}[-= |+:]*+");
    private static final Pattern COMMENT = Pattern.compile("\\s*+\"?(#|%|//)");

    /** A spreadsheet's errors, such as #DIV/0!, #N/A and ####, also begin with #, and must not drop a row in silence. */
    private static final Pattern ERROR = Pattern.compile(
            "\\s*+\"?((#N/?[ADV]|#[¡¿]?\\p{Lu}[\\p{Lu}/.\\d]++[!?]|#{3,}+)\"? *+[,;|\\t]"
                    + "|(#[¡¿]?\\p{Lu}[\\p{Lu}/.\\d]*+[!?]?|#{3,}+)\"?[\\s,;|]++\"?([-+\\d.][-+\\d.eE%]*+(?![^\\s,;|\"])|#))");

    private static final int LONGEST_CELL_LINES = 20;

    static List<Line> of(String text) {
        List<Line> lines = new ArrayList<>();
        for (int start = 0, number = 1; start < text.length(); ) {
            int end = endOfRecord(text, start);
            String record = text.substring(start, end);
            if (!EMPTY.matcher(record).matches()) {
                lines.add(new Line(number, record.replace('\n', ' ')));
            }
            number += 1 + (int) record.chars().filter(c -> c == '\n').count();
            start = end + 1;
        }
        return lines;
    }

    /** A quote that opens a cell holds line ends, if it soon closes one. Any other quote is text, as in 2" plate. */
    private static int endOfRecord(String text, int start) {
        int at = start;
        while (at < text.length() && text.charAt(at) != '\n') {
            boolean opens = text.charAt(at) == '"' && (at == start || ",;|\t".indexOf(text.charAt(at - 1)) >= 0);
            at = opens ? closingQuote(text, at) + 1 : at + 1;
        }
        return at;
    }

    private static int closingQuote(String text, int opening) {
        for (int at = opening + 1, lines = 0; at < text.length() && lines < LONGEST_CELL_LINES; at++) {
            lines += text.charAt(at) == '\n' ? 1 : 0;
            if (text.charAt(at) == '"') {
                char next = at + 1 < text.length() ? text.charAt(at + 1) : '\n';
                if (next != '"') {
                    return ",;|\t \n".indexOf(next) >= 0 ? at : opening;
                }
                at++;
            }
        }
        return opening;
    }

    boolean isComment() {
        return COMMENT.matcher(text).lookingAt() && !ERROR.matcher(text).lookingAt();
    }
}
