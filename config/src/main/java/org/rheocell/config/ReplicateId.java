package org.rheocell.config;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One tissue of a run. Sorts as the output files do. */
public record ReplicateId(int point, int replicate) implements Comparable<ReplicateId> {
    private static final Pattern TEXT = Pattern.compile("p(\\d{1,9})-r(\\d{1,9})");

    public static Optional<ReplicateId> parse(String text) {
        Matcher matcher = TEXT.matcher(text);
        return matcher.matches()
                ? Optional.of(new ReplicateId(Integer.parseInt(matcher.group(1)), Integer.parseInt(matcher.group(2))))
                : Optional.empty();
    }

    @Override
    public int compareTo(ReplicateId other) {
        return point == other.point ? Integer.compare(replicate, other.replicate) : Integer.compare(point, other.point);
    }

    @Override
    public String toString() {
        return "p" + point + "-r" + replicate;
    }
}
