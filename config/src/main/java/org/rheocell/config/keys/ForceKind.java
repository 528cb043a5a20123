package org.rheocell.config.keys;

import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rheocell.engine.Force;
import org.rheocell.engine.ForceCheck;
import org.rheocell.engine.Parameter;
import org.rheocell.engine.StatefulForce;
import org.rheocell.formats.BadInputException;
import org.rheocell.formats.text.Numbers;

/** A class of force, and the keys that it declares: the components of its record. */
public final class ForceKind {
    private static final Parameter UNDESCRIBED =
            Objects.requireNonNull(Undescribed.class.getRecordComponents()[0].getAnnotation(Parameter.class));

    private record Undescribed(@Parameter("") double value) {}

    /** A force's constructor or static initialiser has thrown its cause. */
    public static final class CreationException extends IllegalArgumentException {
        private static final long serialVersionUID = 1;

        CreationException(Throwable cause) {
            super(cause);
        }
    }

    /** What a trial of a force has shown. */
    public record Traits(boolean active, boolean needsSubstrate) {
        private static final Traits NONE = new Traits(false, false);
    }

    private final String name;
    private final List<Key<?>> keys;
    private final List<Key<?>> switches;

    /** Null for a run's plug-in that is not loaded. */
    private final @Nullable Constructor<? extends Force> constructor;

    /** By the force's values and the number of types, which most points of a sweep share. */
    private final Map<List<Object>, Traits> tried = new ConcurrentHashMap<>();

    private ForceKind(
            String name, List<Key<?>> keys, List<Key<?>> switches, @Nullable Constructor<? extends Force> constructor) {
        this.name = name;
        this.keys = keys;
        this.switches = switches;
        this.constructor = constructor;
    }

    static ForceKind builtIn(Class<? extends Force> type) {
        ForceKind kind = of(type, false);
        if (kind.keys.stream().anyMatch(key -> key.name().isEmpty())) {
            throw new IllegalArgumentException(type.getSimpleName() + " has a @Parameter that names no key");
        }
        return kind;
    }

    /** Refuses a class that declares its keys wrongly. */
    public static ForceKind pluggedIn(Class<? extends Force> type) {
        return of(type, true);
    }

    /** As a run has recorded it. */
    public static ForceKind absent(String name, List<Key<?>> keys) {
        return new ForceKind(name, keys, List.of(), null);
    }

    private static ForceKind of(Class<? extends Force> type, boolean plugin) {
        String name = type.getSimpleName().substring(0, 1).toLowerCase(Locale.ROOT)
                + type.getSimpleName().substring(1);
        List<RecordComponent> components = type.isRecord() ? List.of(type.getRecordComponents()) : List.of();
        List<Key<?>> keys = new ArrayList<>();
        List<Key<?>> switches = new ArrayList<>();
        for (RecordComponent component : components) {
            Key<?> key = key(component, plugin ? KeyTable.FORCES + "." + name + "." : "");
            keys.add(key);
            if (described(component).offAtZero()) {
                switches.add(key);
            }
        }
        try {
            Constructor<? extends Force> constructor = type.getDeclaredConstructor(
                    components.stream().map(RecordComponent::getType).toArray(Class<?>[]::new));
            constructor.setAccessible(true);
            return new ForceKind(name, keys, switches, constructor);
        } catch (NoSuchMethodException e) {
            throw new BadInputException(type.getSimpleName()
                    + " does not say what its arguments are; make it a record, whose components become its keys");
        }
    }

    private static Parameter described(RecordComponent component) {
        return Objects.requireNonNullElse(component.getAnnotation(Parameter.class), UNDESCRIBED);
    }

    private static Key<?> key(RecordComponent component, String prefix) {
        Key<Double> real = real(component, prefix);
        Parameter parameter = described(component);
        if (component.getType() != double.class && component.getType() != int.class) {
            throw new BadInputException(
                    real + " is of type " + component.getType().getSimpleName() + "; make it a double or an int");
        }
        Key<?> key = component.getType() == double.class
                ? real
                : new Key<>(
                        real.name(),
                        new Key.Whole(
                                (int) Math.ceil(parameter.above() ? Math.nextUp(parameter.least()) : parameter.least()),
                                (int) Math.floor(parameter.most())),
                        (long) parameter.fallback(),
                        real.meaning());
        if (key.type().parse(Numbers.format(parameter.fallback())).isEmpty()) {
            throw new BadInputException(
                    key + " has a default outside its own range; give its @Parameter a fallback that is "
                            + key.type().wanted(""));
        }
        return key;
    }

    /** Without a prefix, the component names its own key. Infinite bounds become finite, as JSON has no others. */
    static Key<Double> real(RecordComponent component, String prefix) {
        Parameter parameter = described(component);
        return new Key<>(
                prefix.isEmpty() ? parameter.key() : prefix + component.getName(),
                new Key.Real(
                        Math.max(-Double.MAX_VALUE, parameter.least()),
                        parameter.above(),
                        Math.min(Double.MAX_VALUE, parameter.most())),
                parameter.fallback(),
                parameter.value());
    }

    public String name() {
        return name;
    }

    /** Where a plug-in's keys lie. */
    public String section() {
        return KeyTable.FORCES + "." + name;
    }

    public List<Key<?>> keys() {
        return keys;
    }

    public boolean isLoaded() {
        return constructor != null;
    }

    /** What messages call a built-in force: the key that switches it on, or else its first. */
    public String label() {
        return Stream.concat(switches.stream(), keys.stream())
                .map(Key::name)
                .findFirst()
                .orElse(name);
    }

    public boolean hasState() {
        return constructor != null && StatefulForce.class.isAssignableFrom(constructor.getDeclaringClass());
    }

    /** Any of a plug-in's switches turns it off. Those of a built-in force are the components of a vector. */
    public boolean isOn(Settings settings) {
        long off = switches.stream()
                .filter(key -> ((Number) settings.get(key)).doubleValue() == 0)
                .count();
        return off == 0 || (off < switches.size() && Keys.FORCES.contains(this));
    }

    /** Whether it keeps a tissue from resting. The force is tried out, so none can forget to say so. */
    public boolean isActive(Settings settings) {
        return traits(settings, () -> create(settings)).active;
    }

    /** The supplier may put a guard around the force's code. */
    public Traits traits(Settings settings, Supplier<Optional<Force>> force) {
        int types = settings.length(CellTypes.LIST);
        return !isLoaded()
                ? Traits.NONE
                : tried.computeIfAbsent(
                        List.of(types, keys.stream().map(settings::get).toList()),
                        unknown -> force.get()
                                .map(on -> ForceCheck.of(on, types))
                                .map(check -> new Traits(check.isActive(), check.needsSubstrate()))
                                .orElse(Traits.NONE));
    }

    /** Empty where a key switches it off. What the force's constructor throws is the cause of a {@link CreationException}. */
    public Optional<Force> create(Settings settings) {
        if (constructor == null) {
            return Optional.of(elements -> {
                throw new BadInputException(section() + " is not loaded; name its file with --plugin");
            });
        }
        if (!isOn(settings)) {
            return Optional.empty();
        }
        Object[] values = keys.stream()
                .map(key ->
                        settings.get(key) instanceof Long whole ? (Object) Math.toIntExact(whole) : settings.get(key))
                .toArray();
        try {
            return Optional.of(constructor.newInstance(values));
        } catch (ReflectiveOperationException | LinkageError e) {
            throw new CreationException(Objects.requireNonNullElse(e.getCause(), e));
        }
    }
}
