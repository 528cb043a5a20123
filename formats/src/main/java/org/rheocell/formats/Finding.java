package org.rheocell.formats;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;

/**
 * A warning: a reason why some numbers may not be what their user takes them for.
 *
 * @param message the cause and the remedy
 * @param key that of the experiment which it is about
 * @param point the sweep point, if it holds for one alone
 */
public record Finding(Code code, String message, Optional<String> key, OptionalInt point) {
    public Finding at(int index) {
        return new Finding(code, message, key, OptionalInt.of(index));
    }

    /** Each once, and without a point if several have it. */
    public static List<Finding> merged(Stream<Finding> findings) {
        Map<Finding, Finding> byContent = new LinkedHashMap<>();
        findings.forEach(finding -> {
            Finding anywhere = new Finding(finding.code, finding.message, finding.key, OptionalInt.empty());
            byContent.merge(anywhere, finding, (first, next) -> first.equals(next) ? first : anywhere);
        });
        return List.copyOf(byContent.values());
    }

    @Override
    public String toString() {
        return message + " [" + code + "]";
    }
}
