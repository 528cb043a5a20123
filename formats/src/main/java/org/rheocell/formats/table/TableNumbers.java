package org.rheocell.formats.table;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.rheocell.formats.text.Numbers;

/** Numbers as spreadsheets write them, in any locale. Runs that stored no readings rely on it too: a value that it reads must stay. */
public final class TableNumbers {
    private static final Pattern SHAPE =
            Pattern.compile("['(]?[+-]?[.,]?\\d[\\d.,'’ \\u202F\\u2009]*+(?<![, ])([eEdD][+-]?\\d++)?[)-]?");

    private TableNumbers() {}

    /** Whether it looks like one, in some locale. */
    static boolean isNumber(String cell) {
        return SHAPE.matcher(withoutPercent(cell)).matches();
    }

    static String withoutPercent(String cell) {
        return cell.endsWith("%") ? cell.substring(0, cell.length() - 1).strip() : cell;
    }

    /** Whether it has a point or a comma that cannot be parting thousands. */
    static boolean showsItsDecimalMark(String cell) {
        return (cell.contains(".") || cell.contains(",")) && !cell.matches("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
    }

    /** In a column of whole numbers, such as 987, a value such as 1,234 or 1.234 that may well be whole too. */
    static Optional<String> doubtful(List<String> texts) {
        return texts.stream().anyMatch(text -> text.matches("[+-]?[1-9]\\d{1,2}"))
                ? texts.stream()
                        .filter(text -> text.contains(",") || text.contains("."))
                        .findFirst()
                : Optional.empty();
    }

    /** 1,234 alone could be either. It is a decimal, unless commas separate the columns or points mark decimals elsewhere. */
    public static boolean hasDecimalCommas(List<String> texts, char separator) {
        if (texts.stream().anyMatch(text -> text.contains(",") && !isGrouped(text, ",", "\\."))) {
            return true;
        }
        return separator != ','
                && texts.stream().anyMatch(text -> text.contains(","))
                && texts.stream().noneMatch(text -> text.contains("."));
    }

    public static Optional<BigDecimal> parse(String cell, boolean decimalComma) {
        Optional<BigDecimal> plain = decimalComma ? Optional.empty() : Numbers.parse(cell);
        if (plain.isPresent()) {
            return plain;
        }
        String text = java.text.Normalizer.normalize(cell, java.text.Normalizer.Form.NFKC)
                .replaceAll("^'|(?<=\\d)[ '’](?=\\d{3})", "")
                .replaceFirst("^\\((.+)\\)$|^(.+)-$", "-$1$2")
                .replaceFirst("(?<=\\d)[dD](?=[+-]\\d)", "e");
        if (decimalComma) {
            boolean grouped = text.contains(",") && isGrouped(text, "\\.", ",");
            return text.contains(".") && !grouped
                    ? Optional.empty()
                    : Numbers.parse(text.replace(".", "").replace(',', '.'));
        }
        return Numbers.parse(isGrouped(text, ",", "\\.") ? text.replace(",", "") : text);
    }

    private static boolean isGrouped(String text, String group, String decimal) {
        return text.matches("[+-]?[1-9]\\d{0,2}(" + group + "\\d{3})+(" + decimal + "\\d*)?");
    }
}
