package org.rheocell.config.plugin;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the fields of a force, and the static ones of its classes, hold. All tissues share them, and no checkpoint keeps them. */
final class SharedFields {
    private static final int DEEPEST = 5;

    private SharedFields() {}

    /** A hash of each one's content, by its name. It initialises the classes. */
    static Map<String, Integer> of(Object force, List<Class<?>> classes) {
        Map<String, Integer> hashes = new LinkedHashMap<>();
        for (Class<?> type : classes) {
            for (Field field : type.getDeclaredFields()) {
                if (!field.isSynthetic() && (Modifier.isStatic(field.getModifiers()) || type.isInstance(force))) {
                    hashes.put(type.getSimpleName() + "." + field.getName(), hash(valueOf(field, force), 0));
                }
            }
        }
        return hashes;
    }

    private static @Nullable Object valueOf(Field field, Object owner) {
        try {
            return field.trySetAccessible() ? field.get(owner) : null;
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }

    private static int hash(@Nullable Object value, int depth) {
        if (value == null || depth > DEEPEST) {
            return 0;
        }
        if (value instanceof Object[] array) {
            return hash(Arrays.asList(array), depth);
        }
        if (value instanceof Map<?, ?> map) {
            return hash(List.of(map.keySet(), map.values()), depth);
        }
        if (value instanceof Collection<?> items) {
            return items.stream().mapToInt(item -> hash(item, depth + 1)).reduce(1, (sum, next) -> 31 * sum + next);
        }
        if (value.getClass().getClassLoader() instanceof PluginLoader) {
            return hash(
                    Arrays.stream(value.getClass().getDeclaredFields())
                            .filter(field -> !Modifier.isStatic(field.getModifiers()))
                            .map(field -> valueOf(field, value))
                            .toList(),
                    depth);
        }
        // Java's own classes keep their fields closed, but its generators and counters can be serialised.
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(value);
        } catch (IOException notSerialisable) {
            return 0;
        }
        return Arrays.hashCode(bytes.toByteArray());
    }
}
