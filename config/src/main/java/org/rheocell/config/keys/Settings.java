package org.rheocell.config.keys;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.rheocell.formats.text.Numbers;

/** The values of keys, with the defaults behind them. */
public final class Settings {
    public final KeyTable keys;
    private final Map<String, Object> values;

    public Settings(KeyTable keys, Map<String, Object> values) {
        this.keys = keys;
        this.values = values;
    }

    public Settings with(Map<String, Object> overrides) {
        Map<String, Object> merged = new HashMap<>(values);
        merged.putAll(overrides);
        return new Settings(keys, merged);
    }

    public Settings with(AddedForces plugins) {
        return new Settings(new KeyTable(plugins), values);
    }

    public Settings taking(Set<String> paths, Settings source) {
        Map<String, Object> merged = new HashMap<>(values);
        paths.forEach(path -> merged.compute(path, (same, own) -> source.values.get(path)));
        return new Settings(keys, merged);
    }

    public <T> Optional<T> find(Key<T> key) {
        return Optional.ofNullable(values.get(key.name()))
                .map(key.type().kind()::cast)
                .or(() -> Optional.ofNullable(key.fallback()));
    }

    public boolean has(Key<?> key) {
        return find(key).isPresent();
    }

    /** Whether it has a value other than by default. */
    public boolean isGiven(Key<?> key) {
        return values.containsKey(key.name());
    }

    public <T> T get(Key<T> key) {
        return find(key).orElseThrow(() -> new IllegalArgumentException(key + " has no value"));
    }

    public int count(Key<Long> key) {
        return Math.toIntExact(get(key));
    }

    /** The value as messages and CSV files give it. */
    public String shown(Key<?> key) {
        return Numbers.show(get(key));
    }

    public int phaseCount() {
        return length(PhaseKeys.LIST);
    }

    public int length(KeyList list) {
        return 1 + values.keySet().stream().mapToInt(list::itemOf).max().orElse(-1);
    }

    /** Every key that has a value, the general ones first. */
    public List<Key<?>> keys() {
        List<Key<?>> all = new ArrayList<>(keys.general());
        for (KeyList list : KeyTable.LISTS) {
            IntStream.range(0, length(list)).forEach(k -> keys.keysOf(list).forEach(key -> all.add(key.at(k))));
        }
        all.removeIf(key -> !has(key));
        return all;
    }

    public AddedForces plugins() {
        return keys.plugins;
    }
}
