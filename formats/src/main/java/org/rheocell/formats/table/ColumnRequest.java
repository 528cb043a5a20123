package org.rheocell.formats.table;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A column that a reader needs.
 *
 * @param name what it holds, for messages
 * @param key the setting that chooses it; empty for a series, which has none
 * @param chosen that setting's value: a heading, or else a column's number from 1
 */
public record ColumnRequest(
        String name, String key, @Nullable String chosen, Rank rank) {
    /** The rank of a heading that is not the one. */
    public static final int NO = Integer.MAX_VALUE;

    /** How well a heading fits, among those of its table. The lowest wins. */
    @FunctionalInterface
    public interface Rank {
        int of(Heading heading, List<Heading> all);
    }

    /** The advice on the key, if there is one. */
    String remedy(String withKey) {
        return key.isEmpty() ? "head one column t and one gamma, which is 0 throughout in a simple shear" : withKey;
    }

    /** The columns that fit best. */
    List<Integer> among(List<Heading> headings) {
        int[] ranks = IntStream.range(0, headings.size())
                .map(k -> chosen == null ? rank.of(headings.get(k), headings) : likeness(chosen, headings.get(k), k))
                .toArray();
        int best = Arrays.stream(ranks).min().orElse(NO);
        return IntStream.range(0, ranks.length)
                .filter(k -> ranks[k] == best && best != NO)
                .boxed()
                .toList();
    }

    private static int likeness(String chosen, Heading heading, int column) {
        Heading typed = Heading.of(chosen);
        boolean named = !typed.name().isEmpty() && typed.name().equals(heading.name());
        List<Boolean> tests = List.of(
                heading.text().equals(chosen),
                heading.text().equalsIgnoreCase(chosen),
                named && !typed.unit().isEmpty() && typed.unit().equalsIgnoreCase(heading.unit()),
                named && typed.qualifiers().isEmpty(),
                chosen.equals(Integer.toString(column + 1)));
        return tests.contains(true) ? tests.indexOf(true) : NO;
    }
}
