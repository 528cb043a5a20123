package org.rheocell.formats.table;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rheocell.formats.Problems;

/**
 * A column's heading.
 *
 * @param name in lower case, without unit, accents or punctuation
 * @param qualifiers what stands in the place of a unit, in the heading or below it
 */
public record Heading(String text, String name, List<String> qualifiers) {
    private static final int LONGEST = 200;
    private static final Pattern QUALIFIER = Pattern.compile(
            "[(\\[{]([^(\\[{}\\])]*)[)\\]}]|[%‰](?:\\s*/.*)?|(?<=\\S)(?:\\s+(?:in|en)\\s+|\\s*,\\s*)([^(\\[{]+)$|(/[^(\\[{]*)$");
    private static final Pattern WORD_BREAK = Pattern.compile("[^\\p{L}\\d]+|(?<=\\p{Ll})(?=\\p{Lu})");

    private static final Pattern UNCERTAINTY = Pattern.compile("(?i).*[^a-z](err(or)?|sem|sd|std)\\W*");

    static Heading of(String whole) {
        String text = whole.substring(0, Math.min(LONGEST, whole.length()));
        List<String> qualifiers = new ArrayList<>();
        String rest = QUALIFIER
                .matcher(Normalizer.normalize(text, Normalizer.Form.NFKC))
                .replaceAll(found -> {
                    qualifiers.add(Stream.of(found.group(1), found.group(2), found.group())
                            .filter(Objects::nonNull)
                            .findFirst()
                            .orElseThrow()
                            .strip());
                    return " ";
                });
        // The dot of γ̇ makes a rate; other marks are accents.
        String bare = Normalizer.normalize(rest, Normalizer.Form.NFD)
                .replaceAll("(?<=\\p{L})(\\u0307|')", "dot")
                .replaceAll("\\p{M}", "");
        List<String> words = WORD_BREAK
                .splitAsStream(bare)
                .filter(word -> !word.isEmpty())
                .map(word -> word.toLowerCase(Locale.ROOT))
                .collect(Collectors.toCollection(ArrayList::new));
        if (words.size() > 1 && Unit.of(words.get(0)).equals(Optional.of(Unit.PERCENT))) {
            qualifiers.add(words.remove(0));
        }
        if (words.size() > 1 && isBareUnit(words.get(words.size() - 1))) {
            qualifiers.add(words.remove(words.size() - 1));
        }
        String name = String.join("", words);
        // In "t/s" the s is the unit, and in "strain/s" it makes a rate.
        qualifiers.replaceAll(unit -> unit.startsWith("/") && !name.matches(".*(strain|gamma|γ|deformation)|[xy]")
                ? unit.substring(1).strip()
                : unit.replaceFirst("^/ ?(?!s$|sec|min)", ""));
        // R and MATLAB replace each character of "(%)".
        if (text.endsWith("..") || text.endsWith("__")) {
            qualifiers.add(text.replaceFirst(".*[^._]", ""));
        }
        return new Heading(text, name, List.copyOf(qualifiers));
    }

    static boolean isBareUnit(String word) {
        return !word.equals("1") && Unit.of(word).isPresent();
    }

    /** With a cell of a further heading row. */
    Heading over(String below) {
        return below.isEmpty()
                ? this
                : new Heading(
                        text,
                        name,
                        Stream.concat(qualifiers.stream(), Stream.of(below)).toList());
    }

    /** Whether it heads the error of a quantity, and not the quantity. */
    boolean isUncertainty() {
        return UNCERTAINTY.matcher(text).matches();
    }

    public boolean has(Unit... units) {
        return qualifiers.stream().flatMap(text -> Unit.of(text).stream()).anyMatch(List.of(units)::contains);
    }

    /** The unit as it is written, if we know it; else empty. */
    public String unit() {
        return qualifiers.stream()
                .filter(text -> Unit.of(text).isPresent())
                .findFirst()
                .orElse("")
                .replaceAll("[()\\[\\]{}]", "");
    }

    /** For messages, with a unit that stands below it. */
    @Override
    public String toString() {
        return Problems.quote(text) + (unit().equals(of(text).unit()) ? "" : " (" + unit() + ")");
    }
}
