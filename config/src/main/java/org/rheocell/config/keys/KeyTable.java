package org.rheocell.config.keys;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Every key that an experiment may have, with these plug-ins. */
public final class KeyTable {
    public static final String FORCES = "forces";
    public static final List<KeyList> LISTS = List.of(PhaseKeys.LIST, CellTypes.LIST, Obstacles.LIST);

    final AddedForces plugins;
    private final Map<String, Key<?>> general = new LinkedHashMap<>();

    /** The keys of a phase, with those under {@code set}. */
    private final List<KeyList.Item<?>> phaseKeys = new ArrayList<>(PhaseKeys.LIST.keys());

    public KeyTable(AddedForces plugins) {
        this.plugins = plugins;
        Keys.general().forEach(key -> general.put(key.name(), key));
        plugins.forces().forEach(force -> force.keys().forEach(key -> general.put(key.name(), key)));
        general.values().stream().filter(PhaseKeys::canBeSet).forEach(key -> phaseKeys.add(PhaseKeys.setting(key)));
    }

    /** The keys that each item of a list may have. */
    public List<KeyList.Item<?>> keysOf(KeyList list) {
        return list == PhaseKeys.LIST ? Collections.unmodifiableList(phaseKeys) : list.keys();
    }

    /** Those outside lists. */
    public List<Key<?>> general() {
        return List.copyOf(general.values());
    }

    /** The key at a dotted path, such as {@code model.kA} or {@code protocol.0.rate}. */
    public Optional<Key<?>> at(String path) {
        return Optional.<Key<?>>ofNullable(general.get(path))
                .or(() -> listOf(path)
                        .flatMap(list -> keysOf(list).stream()
                                .filter(item -> item.name().equals(list.within(path)))
                                .findFirst()
                                .map(item -> item.at(list.itemOf(path)))));
    }

    /** The list in one of whose items the path lies. */
    public static Optional<KeyList> listOf(String path) {
        return LISTS.stream().filter(list -> list.itemOf(path) >= 0).findFirst();
    }

    public boolean isSection(String path) {
        return path.isEmpty()
                || path.equals(FORCES)
                || LISTS.stream().anyMatch(list -> list.isItem(path))
                || listOf(path)
                        .filter(list -> keysOf(list).stream()
                                .anyMatch(item -> item.name().startsWith(list.within(path) + ".")))
                        .isPresent()
                || plugins.forces().stream().anyMatch(force -> force.section().equals(path))
                || general.keySet().stream().anyMatch(key -> key.startsWith(path + "."));
    }
}
