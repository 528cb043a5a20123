package org.rheocell.cli.options;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.rheocell.analysis.Ensemble;
import org.rheocell.config.keys.Key;
import org.rheocell.config.keys.KeyAdvice;
import org.rheocell.config.keys.Settings;
import org.rheocell.formats.BadInputException;
import org.rheocell.formats.Problems;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Option;

/** The option --where, which keeps some sweep points. */
public final class PointChoice {
    @Option(
            names = "--where",
            paramLabel = "KEY=VALUE[,VALUE]",
            description = "Use only the sweep points with one of these values, such as model.p0=3.5. Repeatable.")
    private List<String> conditions = new ArrayList<>();

    /** A point that has no value for a key is kept, so that a choice of rates leaves the moduli in. */
    public List<Ensemble> among(List<Ensemble> ensembles) {
        List<Ensemble> kept = ensembles;
        for (String condition : conditions) {
            kept = filter(kept, condition);
        }
        if (!conditions.isEmpty()) {
            LoggerFactory.getLogger(PointChoice.class)
                    .info(
                            "--where keeps {} of {} sweep points, and leaves out those with other values: {}",
                            kept.size(),
                            ensembles.size(),
                            Problems.some(left(ensembles, kept), 12));
        }
        return kept;
    }

    private static List<Ensemble> filter(List<Ensemble> ensembles, String condition) {
        String place = "--where " + Problems.quote(condition) + ": ";
        String[] sides = condition.split("=", 2);
        if (sides.length < 2 || sides[1].isBlank()) {
            throw new BadInputException(place + "write key=value, such as --where model.p0=3.5");
        }
        String path = sides[0].strip();
        Key<?> key = ensembles.stream()
                .flatMap(ensemble -> ensemble.point().settings().keys.at(path).stream())
                .findFirst()
                .orElseThrow(() -> new BadInputException(place + "unknown key; "
                        + new KeyAdvice(ensembles.get(0).point().settings().keys).on(path)));
        List<String> present = ensembles.stream()
                .flatMap(ensemble -> valueOf(key, ensemble).stream())
                .distinct()
                .toList();
        Set<String> wanted = new HashSet<>();
        for (String text : sides[1].split(",", -1)) {
            String value = key.type().parse(text.strip()).map(Settings::show).orElse(text);
            if (!present.contains(value)) {
                throw new BadInputException(place + "no sweep point has " + Problems.quote(text.strip()) + "; "
                        + (present.isEmpty()
                                ? "these runs do not set that key"
                                : "choose from " + Problems.some(present, 12)));
            }
            wanted.add(value);
        }
        return ensembles.stream()
                .filter(ensemble -> valueOf(key, ensemble).map(wanted::contains).orElse(true))
                .toList();
    }

    private static Optional<String> valueOf(Key<?> key, Ensemble ensemble) {
        return ensemble.point().settings().find(key).map(Settings::show);
    }

    /** Runs that are left out whole come first, as they are the surprise. */
    private static List<String> left(List<Ensemble> all, List<Ensemble> kept) {
        return all.stream()
                .filter(ensemble -> !kept.contains(ensemble))
                .map(Ensemble::name)
                .sorted(Comparator.comparingInt(String::length))
                .toList();
    }
}
