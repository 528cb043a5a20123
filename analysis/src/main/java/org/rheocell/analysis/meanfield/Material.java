package org.rheocell.analysis.meanfield;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rheocell.analysis.Ensemble;
import org.rheocell.config.experiment.Point;
import org.rheocell.config.keys.Key;
import org.rheocell.config.keys.Keys;
import org.rheocell.config.keys.Settings;
import org.rheocell.formats.Problems;

/** The settings that make a tissue what it is, and so must be the same in all runs behind one model. */
public final class Material {
    private Material() {}

    /** Model files hold these whatever their values, and the other keys only where they are switched on. */
    private static final String ALWAYS =
            "model\\.(kA|p0|t1Cutoff)|(friction|noise)\\..*|tissue\\.(initial|polydispersity)";

    private static final String UNSET = "not set";

    public static Map<String, String> of(Point point) {
        Settings settings = point.settings();
        String on = "(forces|tissue\\.types)\\..*|tissue\\.area"
                + (settings.get(Keys.TURNOVER_RATE) == 0 ? "" : "|turnover\\..*");
        Set<Key<?>> ofForces = Keys.FORCES.stream()
                .filter(force -> force.isOn(settings) && !Activity.describes(force))
                .flatMap(force -> force.keys().stream())
                .collect(Collectors.toSet());
        Map<String, String> material = new LinkedHashMap<>();
        settings.keys().stream()
                .filter(key -> key.name().matches(ALWAYS + "|" + on)
                        || ofForces.contains(key)
                        || (key.name().startsWith("model.")
                                && !settings.get(key).equals(key.fallback())))
                .forEach(key -> material.put(key.name(), settings.shown(key)));
        settings.plugins().hashes().forEach((force, hash) -> material.put(force, "the plug-in " + hash));
        return material;
    }

    /** As "key is x against y", for each setting in which the point departs from the material. */
    static List<String> differences(Map<String, String> material, Point point) {
        Map<String, String> own = of(point);
        return Stream.concat(own.keySet().stream(), material.keySet().stream())
                .distinct()
                .filter(key -> (material.containsKey(key) || !key.matches(ALWAYS))
                        && !Objects.equals(own.get(key), material.get(key)))
                .map(key ->
                        key + " is " + own.getOrDefault(key, UNSET) + " against " + material.getOrDefault(key, UNSET))
                .toList();
    }

    static void requireOne(List<Ensemble> ensembles) {
        List<Map<String, String>> materials =
                ensembles.stream().map(ensemble -> of(ensemble.point())).toList();
        Problems problems = new Problems();
        for (String key : materials.stream()
                .flatMap(material -> material.keySet().stream())
                .distinct()
                .toList()) {
            Map<String, String> firstWith = new LinkedHashMap<>();
            IntStream.range(0, ensembles.size())
                    .forEach(k -> firstWith.putIfAbsent(
                            materials.get(k).getOrDefault(key, UNSET),
                            ensembles.get(k).name()));
            if (firstWith.size() > 1) {
                List<String> values = List.copyOf(firstWith.keySet());
                boolean choosable = !values.contains(UNSET)
                        && ensembles.get(0).point().settings().keys.at(key).isPresent();
                problems.add(firstWith.get(values.get(1)) + " and " + firstWith.get(values.get(0))
                        + " are runs of different models ("
                        + key + " is " + values.get(1) + " against " + values.get(0) + "); fit each model by itself"
                        + (choosable
                                ? ", as with --where " + key + "=" + values.get(0) + ". Its values are "
                                        + Problems.some(values, 12)
                                : ""));
            }
        }
        problems.throwIfAny();
    }
}
