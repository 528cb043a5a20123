package org.rheocell.config.setup;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.rheocell.config.keys.Key;
import org.rheocell.config.keys.KeyAdvice;
import org.rheocell.formats.BadInputException;
import org.rheocell.formats.Problems;
import org.rheocell.formats.text.Numbers;

/** One --where. A point that has no value for the key meets it, so that a choice of rates leaves the moduli in. */
public record Condition(Key<?> key, Set<String> wanted) implements Predicate<Setup> {
    /** Refuses a key or a value that none of the points has. */
    public static Condition parse(String condition, List<Setup> points) {
        String place = "--where " + Problems.quote(condition) + ": ";
        String[] sides = condition.split("=", 2);
        if (sides.length < 2 || sides[1].isBlank()) {
            throw new BadInputException(place + "write key=value, such as --where model.p0=3.5");
        }
        if (points.isEmpty()) {
            throw new BadInputException(
                    place + "it chooses among the sweep points of runs, and there is none; leave it out");
        }
        String path = sides[0].strip();
        Key<?> key = points.stream()
                .flatMap(setup -> setup.point().settings().keys.at(path).stream())
                .findFirst()
                .orElseThrow(() -> new BadInputException(place + "unknown key; "
                        + new KeyAdvice(points.get(0).point().settings().keys).on(path)));
        List<String> present = points.stream()
                .flatMap(setup -> valueOf(key, setup).stream())
                .distinct()
                .toList();
        Set<String> wanted = new HashSet<>();
        for (String text : sides[1].split(",", -1)) {
            String value = key.type().parse(text.strip()).map(Numbers::show).orElse(text);
            if (!present.contains(value)) {
                throw new BadInputException(place + "no sweep point has " + Problems.quote(text.strip()) + "; "
                        + (present.isEmpty()
                                ? "these runs do not set that key"
                                : "choose from " + Problems.some(present, 12)));
            }
            wanted.add(value);
        }
        return new Condition(key, wanted);
    }

    private static Optional<String> valueOf(Key<?> key, Setup setup) {
        return setup.point().settings().find(key).map(Numbers::show);
    }

    @Override
    public boolean test(Setup setup) {
        return valueOf(key, setup).map(wanted::contains).orElse(true);
    }
}
