package org.rheocell.config.experiment;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rheocell.config.inputs.DataFile;
import org.rheocell.config.inputs.EarlierRun;
import org.rheocell.config.inputs.ParsedInput;
import org.rheocell.config.keys.Key;
import org.rheocell.config.keys.Keys;
import org.rheocell.config.keys.Settings;
import org.rheocell.config.plugin.Plugins;
import org.rheocell.formats.Problems;
import org.rheocell.formats.text.Numbers;

/** A checked experiment: settings, and a sweep over some of them. Immutable. */
public final class Experiment {
    private final Settings base;
    private final Plugins plugins;
    private final Map<String, List<Object>> sweep;

    /** Whether point k has each key's k-th value. Otherwise the points are all combinations. */
    private final boolean listed;

    /** The values, by point, of the keys that were left out and whose defaults depend on the experiment. */
    private final Map<String, List<Object>> chosen;

    Experiment(
            Settings base,
            Plugins plugins,
            Map<String, List<Object>> sweep,
            boolean listed,
            Map<String, List<Object>> chosen) {
        this.chosen = chosen;
        this.base = base;
        this.plugins = plugins;
        this.sweep = sweep;
        this.listed = listed && sweep.size() > 1;
    }

    /**
     * With other settings, and a list of points in place of its sweep. The place names their source in messages.
     *
     * @param points each key's value at each point
     */
    public Experiment at(String place, Map<String, Object> settings, Map<String, List<Object>> points) {
        Settings fixed = base.with(chosenAt(0)).with(settings);
        Experiment changed = new Experiment(fixed, plugins, new LinkedHashMap<>(points), true, Map.of());
        Problems problems = new Problems();
        new ExperimentChecks(changed, problems, path -> place, Set.of()).check(true);
        problems.throwIfAny();
        return changed;
    }

    /** Whether the key is set or swept, and not left to its default. */
    boolean gives(Key<?> key) {
        return base.isGiven(key) || sweep.containsKey(key.name());
    }

    /** With the defaults that suit each point. */
    Experiment withChosenDefaults() {
        return new Experiment(base, plugins, sweep, listed, ChosenDefaults.of(this));
    }

    /** With the same default of each key for every experiment. */
    public Experiment withFixedDefaults() {
        return new Experiment(base, plugins, sweep, listed, Map.of());
    }

    Map<String, List<Object>> chosen() {
        return chosen;
    }

    private Map<String, Object> chosenAt(int point) {
        Map<String, Object> values = new HashMap<>();
        chosen.forEach((key, byPoint) -> values.put(key, byPoint.get(point)));
        return values;
    }

    /** The same, with each chosen default that all points share among its settings. */
    Experiment folded() {
        Map<String, Object> shared = chosenAt(0);
        shared.keySet()
                .removeIf(key -> Set.copyOf(chosen.getOrDefault(key, List.of())).size() > 1);
        Map<String, List<Object>> varying = new LinkedHashMap<>(chosen);
        varying.keySet().removeAll(shared.keySet());
        return new Experiment(base.with(shared), plugins, sweep, listed, varying);
    }

    public boolean isListed() {
        return listed;
    }

    /** The settings outside the sweep. */
    public Settings base() {
        return base;
    }

    public List<Key<?>> sweptKeys() {
        return sweep.keySet().stream()
                .<Key<?>>map(path -> base.keys.at(path).orElseThrow())
                .toList();
    }

    public List<String> sweptNames() {
        return List.copyOf(sweep.keySet());
    }

    public Plugins plugins() {
        return plugins;
    }

    /** With the loaded code of the plug-ins that it has recorded. */
    public Experiment with(Plugins loaded) {
        return new Experiment(base.with(loaded), loaded, sweep, listed, chosen);
    }

    Map<String, List<Object>> sweep() {
        return sweep;
    }

    public int pointCount() {
        return (int) uncheckedPointCount();
    }

    /** As a real number, since a sweep that has not been checked may have any number of them. */
    double uncheckedPointCount() {
        DoubleStream sizes = sweep.values().stream().mapToDouble(List::size);
        return listed ? sizes.min().orElseThrow() : sizes.reduce(1, (a, b) -> a * b);
    }

    /** Among combinations, the last swept key varies fastest. */
    public Point point(int index) {
        Map<String, Object> own = chosenAt(index);
        int stride = pointCount();
        for (Map.Entry<String, List<Object>> axis : sweep.entrySet()) {
            List<Object> values = axis.getValue();
            stride = listed ? 1 : stride / values.size();
            own.put(axis.getKey(), values.get(index / stride % values.size()));
        }
        return new Point(index, base.with(own));
    }

    public List<Point> points() {
        return IntStream.range(0, pointCount()).mapToObj(this::point).toList();
    }

    public int replicates() {
        return base.count(Keys.REPLICATES);
    }

    /** This experiment, with the other's values for the keys that only say how many replicates there are. */
    public Experiment withSizeOf(Experiment other) {
        return new Experiment(base.taking(Keys.SIZES, other.base), plugins, sweep, listed, chosen);
    }

    public Duration checkpointInterval() {
        return Duration.ofMillis((long) (1000 * Math.min(1e9, base.get(Keys.CHECKPOINT_SECONDS))));
    }

    /** This experiment, with the other's values for the keys that cannot change a result. */
    public Experiment withHarmlessSettingsOf(Experiment other) {
        return new Experiment(base.taking(Keys.HARMLESS, other.base), plugins, sweep, listed, chosen);
    }

    /** Each way in which it reads a user's file. */
    public List<Input> inputs() {
        return points().stream()
                .flatMap(point -> point.inputs().stream())
                .distinct()
                .toList();
    }

    /** The files that it names, and what was understood of them, by the paths at which a run directory keeps them. */
    public Map<String, Supplier<byte[]>> files() {
        Map<String, Supplier<byte[]>> files = new TreeMap<>();
        Stream.of(
                        base.keys().stream().<Object>map(base::get),
                        sweep.values().stream().flatMap(List::stream),
                        inputs().stream().map(input -> input.reading().understood()))
                .flatMap(values -> values)
                .map(value -> value instanceof EarlierRun run ? run.index() : value)
                .filter(DataFile.class::isInstance)
                .map(DataFile.class::cast)
                .forEach(file -> files.put(file.storedPath(), file::bytes));
        points().stream()
                .flatMap(point -> point.origin().stream())
                .distinct()
                .forEach(origin -> files.putAll(origin.run().tissueFiles(origin.point())));
        return files;
    }

    /** One line for each key that would give other results than the stored experiment does. */
    public List<String> differencesFrom(Experiment stored) {
        Map<String, Object> now = folded().effective();
        Map<String, Object> then = stored.folded().effective();
        Set<String> keys = new LinkedHashSet<>(then.keySet());
        keys.addAll(now.keySet());
        List<String> lines = new ArrayList<>();
        for (String key : keys) {
            if (!Objects.equals(now.get(key), then.get(key))) {
                String before = show(then.get(key));
                String after = show(now.get(key));
                lines.add(
                        key + ": " + before + " there, " + (after.equals(before) ? "other content" : after) + " here");
            }
        }
        if (!plugins().identity().equals(stored.plugins().identity())) {
            lines.add("--plugin: " + stored.plugins() + " there, " + plugins() + " here");
        }
        if (lines.isEmpty() && listed != stored.listed) {
            lines.add("sweep: a list of points in one, and all combinations in the other");
        }
        if (lines.isEmpty() && !sweptNames().equals(stored.sweptNames())) {
            lines.add("sweep: in the order " + stored.sweptKeys() + " there, " + sweptKeys() + " here");
        }
        return lines.isEmpty() ? readingsThatDiffer(stored) : lines;
    }

    /** Equal settings have the same inputs, which another version may yet have read otherwise. */
    private List<String> readingsThatDiffer(Experiment stored) {
        Map<Input, ParsedInput> then =
                stored.inputs().stream().collect(Collectors.toMap(input -> input, Input::reading));
        return inputs().stream()
                .filter(input -> !input.reading()
                        .agreesWith(
                                Objects.requireNonNull(then.get(input)),
                                input.request().kind()))
                .map(input -> input.key() + ": " + input.file()
                        + " was read otherwise there, by another version; here it gives "
                        + input.reading().notes().remark())
                .toList();
    }

    private Map<String, Object> effective() {
        Map<String, Object> values = new LinkedHashMap<>();
        base.keys().forEach(key -> values.put(key.name(), base.get(key)));
        values.entrySet()
                .removeIf(entry -> entry.getKey().matches("protocol.*(time|strain)Scale")
                        && entry.getValue().equals(1.0));
        values.putAll(chosen);
        values.putAll(sweep);
        values.keySet().removeAll(Keys.HARMLESS);
        return values;
    }

    private static String show(@Nullable Object value) {
        if (value instanceof List<?> list) {
            return list.stream().map(Numbers::show).collect(Collectors.joining(", ", "swept over [", "]"));
        }
        return value == null ? "not set" : Numbers.show(value);
    }
}
