package org.rheocell.config.setup;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rheocell.config.keys.Key;
import org.rheocell.config.keys.Keys;
import org.rheocell.config.keys.Settings;

/** The values of the keys that make a tissue what it is. The anisotropic tension and the crawling are none, since the laws have terms for them. */
public record MaterialKeys(Map<String, String> values) {
    public static final String UNSET = "not set";

    /** Model files hold these whatever their values, and the other keys only where they are switched on. */
    private static final String ALWAYS =
            "model\\.(kA|p0|t1Cutoff)|(friction|noise)\\..*|tissue\\.(initial|polydispersity)";

    static MaterialKeys of(Settings settings) {
        String on = "(forces|tissue\\.types)\\..*|tissue\\.area"
                + (settings.get(Keys.TURNOVER_RATE) == 0 ? "" : "|turnover\\.(rate|axis|time)");
        Set<Key<?>> ofForces = Keys.FORCES.stream()
                .filter(force -> force.isOn(settings)
                        && Collections.disjoint(force.keys(), List.of(Keys.ANISOTROPIC_TENSION, Keys.CRAWL)))
                .flatMap(force -> force.keys().stream())
                .collect(Collectors.toSet());
        Map<String, String> values = new LinkedHashMap<>();
        settings.keys().stream()
                .filter(key -> key.name().matches(ALWAYS + "|" + on)
                        || ofForces.contains(key)
                        || (key.name().startsWith("model.")
                                && !settings.get(key).equals(key.fallback())))
                .forEach(key -> values.put(key.name(), settings.shown(key)));
        settings.plugins().hashes().forEach((force, hash) -> values.put(force, "the plug-in " + hash));
        return new MaterialKeys(values);
    }

    public String get(String key) {
        return values.getOrDefault(key, UNSET);
    }

    /** As "key is x against y", for each setting in which it departs from a model's. */
    public List<String> differencesFrom(MaterialKeys fitted) {
        return Stream.concat(values.keySet().stream(), fitted.values.keySet().stream())
                .distinct()
                .filter(key ->
                        (fitted.values.containsKey(key) || !key.matches(ALWAYS)) && !get(key).equals(fitted.get(key)))
                .map(key -> key + " is " + get(key) + " against " + fitted.get(key))
                .toList();
    }
}
