package org.rheocell.config.experiment;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.rheocell.config.inputs.DataFile;
import org.rheocell.config.inputs.EarlierRun;
import org.rheocell.config.keys.CellTypes;
import org.rheocell.config.keys.Key;
import org.rheocell.config.keys.KeyAdvice;
import org.rheocell.config.keys.KeyList;
import org.rheocell.config.keys.KeyTable;
import org.rheocell.config.keys.Keys;
import org.rheocell.config.keys.Limits;
import org.rheocell.config.keys.Obstacles;
import org.rheocell.config.keys.PhaseKeys;
import org.rheocell.config.keys.RegionKeys;
import org.rheocell.config.keys.Settings;
import org.rheocell.config.plugin.Plugins;
import org.rheocell.formats.BadInputException;
import org.rheocell.formats.Problems;
import org.rheocell.formats.text.Documents;
import org.rheocell.formats.text.Node;
import org.rheocell.formats.text.TextFiles;

/** Reads an experiment file and its overrides, and reports every mistake in them at once. */
public final class ExperimentReader {
    static final String FORMAT = "rheocell-experiment/1";

    /** The section in which a run keeps the defaults that differ between its points. */
    static final String CHOSEN = "chosen";

    private final String name;
    private final Plugins plugins;
    private final KeyTable keys;
    private final Problems problems = new Problems();
    private final Map<String, Object> values = new HashMap<>();
    private final Map<String, List<Object>> sweep = new LinkedHashMap<>();
    private final Map<String, List<Object>> chosen = new LinkedHashMap<>();
    private final Map<String, String> places = new HashMap<>();
    private final Map<String, Object> opened = new HashMap<>();
    private final Sources besideExperiment;
    private final Sources inWorkingDirectory;

    /** Paths that were given a value that is no good, so that nobody also calls them missing. */
    private final Set<String> spoilt = new HashSet<>();

    /** Complaints about files, by path. They lapse if an override names another file. */
    private final Map<String, List<String>> unopened = new LinkedHashMap<>();

    private final Set<String> seen = new HashSet<>();
    private boolean overriding;
    private boolean listed;

    private ExperimentReader(String name, Plugins plugins, Sources besideExperiment, Sources inWorkingDirectory) {
        this.plugins = plugins;
        keys = new KeyTable(plugins);
        this.name = name;
        this.besideExperiment = besideExperiment;
        this.inWorkingDirectory = inWorkingDirectory;
    }

    /** Each override has the form {@code key=value}. The function opens the run that {@code tissue.from} names. */
    public static Experiment read(
            Path file,
            List<String> overrides,
            boolean needsProtocol,
            Plugins plugins,
            Function<Path, EarlierRun> runs) {
        String text = TextFiles.decode(TextFiles.readBytes(file, Limits.EXPERIMENT_BYTES));
        return new ExperimentReader(
                        file.toString(),
                        plugins,
                        Sources.in(file.resolveSibling(""), runs),
                        Sources.in(Path.of(""), runs))
                .parseNew(text, overrides, needsProtocol);
    }

    /** One that is in no file. Its paths start from the working directory. */
    public static Experiment read(
            InputStream in,
            List<String> overrides,
            boolean needsProtocol,
            Plugins plugins,
            Function<Path, EarlierRun> runs) {
        byte[] bytes;
        try {
            bytes = in.readNBytes(Math.toIntExact(Limits.EXPERIMENT_BYTES + 1L));
        } catch (IOException e) {
            throw new BadInputException("the experiment cannot be read from standard input; name a file");
        }
        if (bytes.length > Limits.EXPERIMENT_BYTES) {
            throw new BadInputException(
                    "the experiment is beyond the limit of " + Limits.EXPERIMENT_BYTES + " bytes; shorten it");
        }
        Sources here = Sources.in(Path.of(""), runs);
        return new ExperimentReader("the experiment", plugins, here, here)
                .parseNew(TextFiles.decode(bytes), overrides, needsProtocol);
    }

    /** For a stored run, which has nothing but its own files. */
    public static Experiment parse(
            String name, String text, List<String> overrides, boolean needsProtocol, Sources files) {
        return new ExperimentReader(name, files.plugins(), files, Sources.in(Path.of(""), ExperimentReader::refuse))
                .parse(text, overrides, needsProtocol);
    }

    private static EarlierRun refuse(Path run) {
        throw new BadInputException("only 'run' and 'moduli' start from another run; leave it out");
    }

    private Experiment parse(String text, List<String> overrides, boolean needsProtocol) {
        takeAll(text, overrides);
        return checked(needsProtocol);
    }

    /** What a run's copy says was chosen need not suit the overrides, so it is chosen again. */
    private Experiment parseNew(String text, List<String> overrides, boolean needsProtocol) {
        takeAll(text, overrides);
        chosen.clear();
        return checked(needsProtocol).withChosenDefaults();
    }

    private void takeAll(String text, List<String> overrides) {
        take("", name, Documents.parseFile(name, text));
        overriding = true;
        overrides.forEach(this::override);
    }

    private Experiment checked(boolean needsProtocol) {
        unopened.values().forEach(complaints -> complaints.forEach(problems::add));
        Experiment experiment = new Experiment(new Settings(keys, values), plugins, sweep, listed, chosen);
        chosen.keySet().removeIf(path -> values.containsKey(path) || sweep.containsKey(path));
        if (chosen.values().stream().anyMatch(byPoint -> byPoint.size() != experiment.uncheckedPointCount())) {
            problems.add(placeOf(CHOSEN), CHOSEN, "give each key one value for every sweep point");
            chosen.clear();
        }
        new ExperimentChecks(experiment, problems, this::placeOf, spoilt).check(needsProtocol);
        problems.throwIfAny();
        return experiment;
    }

    /** The defaults with overrides, for commands that take no experiment file. */
    public static Experiment defaults(List<String> overrides) {
        return parse("--set", "", overrides, false, Sources.in(Path.of(""), ExperimentReader::refuse));
    }

    /** The same, about one tissue file, which no override replaces. */
    public static Experiment withTissue(DataFile file, List<String> overrides, Plugins plugins) {
        Sources here = Sources.in(Path.of(""), ExperimentReader::refuse);
        ExperimentReader reader = new ExperimentReader("", plugins, here, here);
        reader.overriding = true;
        overrides.forEach(reader::override);
        reader.values.put(Keys.TISSUE_FILE.name(), file);
        return reader.checked(false);
    }

    private String placeOf(String path) {
        for (String at = path; !at.isEmpty(); at = at.substring(0, Math.max(0, at.lastIndexOf('.')))) {
            String place = places.get(at);
            if (place != null) {
                return place;
            }
        }
        return name;
    }

    private void override(String argument) {
        String place = "--set " + Problems.quote(argument);
        int equals = argument.indexOf('=');
        if (equals < 1 || argument.substring(equals + 1).isBlank()) {
            problems.add(place, "", "write key=value, such as --set protocol.0.rate=0.05");
            return;
        }
        seen.clear();
        String path = argument.substring(0, equals).strip();
        String text = argument.substring(equals + 1).strip();
        try {
            boolean plain = keys.at(path).isPresent() && !text.matches("null|~|[\"'\\[{].*");
            Settings settings = new Settings(keys, values);
            // Only its type begins a further phase.
            Optional<KeyList> beyond = KeyTable.listOf(path)
                    .filter(list -> list.itemOf(path) >= settings.length(list))
                    .filter(list -> !path.equals(
                            PhaseKeys.TYPE.at(settings.phaseCount()).name()))
                    .filter(list -> list == PhaseKeys.LIST || list.itemOf(path) > settings.length(list));
            if (beyond.isPresent()) {
                problems.add(place, path, beyond.get().describe(settings.length(beyond.get())) + "; name one of them");
            } else {
                take(path, place, plain ? new Node.Scalar(place, text) : Documents.parseValue(place, text));
            }
        } catch (BadInputException e) {
            problems.add(String.valueOf(e.getMessage()));
        }
    }

    private void take(String path, String place, Node node) {
        if (!seen.add(path)) {
            problems.add(place, path, "given a second time (first at " + placeOf(path) + "); keep one");
            return;
        }
        places.put(path, place);
        Optional<Key<?>> key = keys.at(path);
        Optional<KeyList> list =
                KeyTable.LISTS.stream().filter(own -> own.name.equals(path)).findFirst();
        if (key.isPresent()) {
            takeValue(path, key.get(), node);
        } else if (path.startsWith("sweep.")) {
            takeAxis(path.substring("sweep.".length()), place, node);
        } else if (path.equals("sweep") && node instanceof Node.Sequence points) {
            takePoints(points);
        } else if (list.isPresent()) {
            takeList(list.get(), node);
        } else if (path.equals("sweep") || keys.isSection(path)) {
            takeSection(path, node);
        } else if (path.equals(CHOSEN) && node instanceof Node.Mapping mapping) {
            mapping.entries().forEach(this::takeChosen);
        } else if (path.equals("format")) {
            takeFormat(node);
        } else if (!path.equals("version") && !path.equals("$schema")) {
            problems.add(place, Problems.quote(path), "unknown key; " + new KeyAdvice(keys).on(path));
            spoilt.add(path.substring(0, Math.max(0, path.lastIndexOf('.'))) + ".?");
        }
    }

    private void takeChosen(Node.Entry entry) {
        Optional<Key<?>> key = keys.at(entry.key());
        if (key.isPresent() && entry.value() instanceof Node.Sequence list) {
            chosen.put(
                    entry.key(),
                    list.items().stream()
                            .flatMap(item -> parse(entry.key(), key.get(), item).stream())
                            .toList());
        } else {
            problems.add(entry.place(), CHOSEN, "a run writes this section, as keys with a list of values; remove it");
        }
    }

    private void takeFormat(Node node) {
        String format = node instanceof Node.Scalar scalar ? String.valueOf(scalar.text()) : "";
        if (!format.equals(FORMAT)) {
            throw new BadInputException(node.place() + ": format: this is a " + Problems.quote(format)
                    + " file, and this Rheocell reads experiments in " + FORMAT + "; "
                    + (format.startsWith("rheocell-experiment/") ? "use a newer Rheocell" : "name an experiment file"));
        }
    }

    private void takeSection(String path, Node node) {
        if (overriding && path.equals("sweep")) {
            sweep.clear();
            listed = false;
        }
        if (overriding && node.isEmpty() && path.matches(".*\\d\\.(ablate|cut|region|set(\\..*)?)")) {
            remove(other -> other.startsWith(path + "."));
        }
        if (node instanceof Node.Mapping mapping) {
            if (overriding && path.matches(".*\\d\\.(ablate|region)")) {
                // The two shapes exclude each other, so an override of one replaces the other.
                boolean rectangle = mapping.entries().stream().anyMatch(entry -> RegionKeys.isBound(entry.key()));
                remove(other -> other.startsWith(path + ".") && RegionKeys.isBound(other) != rectangle);
            }
            if (mapping.entries().isEmpty() && path.matches(".*\\d\\.(ablate|cut|region)")) {
                problems.add(
                        node.place(),
                        path,
                        "says no place; give one, as in {x: 0, y: 0" + (path.endsWith("cut") ? "}" : ", radius: 1.5}"));
            }
            if (PhaseKeys.LIST.isItem(path)
                    && mapping.entries().stream().anyMatch(e -> e.key().equals("type"))) {
                values.keySet().removeIf(other -> other.startsWith(path + "."));
            }
            if (CellTypes.LIST.isItem(path)) {
                // A type that leaves all to the defaults still counts.
                values.putIfAbsent(path + "." + CellTypes.AREA.name(), 1.0);
            }
            if (Obstacles.LIST.isItem(path)) {
                values.putIfAbsent(path + "." + Obstacles.X.name(), 0.0);
            }
            for (Node.Entry entry : mapping.entries()) {
                String key = entry.key().strip();
                take(path.isEmpty() && !key.isEmpty() ? key : path + "." + key, entry.place(), entry.value());
            }
        } else if (!node.isEmpty()) {
            problems.add(
                    node.place(),
                    path,
                    "give keys with values here, as in 'name: value' (mind the space)"
                            + (path.equals("sweep")
                                    ? ""
                                    : ", out of "
                                            + String.join(
                                                    ", ",
                                                    new KeyAdvice(keys).namesIn(path.isEmpty() ? "" : path + "."))));
            spoilt.add(path + ".?");
        }
    }

    private void remove(Predicate<String> paths) {
        values.keySet().removeIf(paths);
        sweep.keySet().removeIf(paths);
    }

    private void takeList(KeyList list, Node node) {
        values.keySet().removeIf(path -> list.itemOf(path) >= 0);
        List<Node> items =
                node instanceof Node.Sequence sequence ? sequence.items() : node.isEmpty() ? List.of() : List.of(node);
        if (items.size() > list.limit) {
            problems.add(
                    node.place(),
                    list.name,
                    "has more than the limit of " + list.limit + " " + list.items + "; use fewer");
            spoilt.add(list.name + ".?");
            return;
        }
        for (int k = 0; k < items.size(); k++) {
            take(list.name + "." + k, items.get(k).place(), items.get(k));
            String type = PhaseKeys.TYPE.at(k).name();
            if (list == PhaseKeys.LIST && !values.containsKey(type) && spoilt.add(type)) {
                problems.add(
                        items.get(k).place(),
                        type,
                        "missing; give one of " + String.join(", ", PhaseKeys.BY_TYPE.keySet()));
            }
        }
    }

    private void takeValue(String path, Key<?> key, Node node) {
        if (overriding) {
            if (unopened.remove(path) != null) {
                spoilt.remove(path);
            }
            sweep.remove(path);
            // The two ways to end a phase exclude each other, so an override of one replaces the other.
            values.remove(path.replaceFirst("\\.strain$", ".duration"));
            values.remove(path.replaceFirst("\\.duration$", ".strain"));
        }
        if (!node.isEmpty() || key.fallback() != null) {
            parse(path, key, node).ifPresent(value -> values.put(path, value));
        }
    }

    private void takePoints(Node.Sequence points) {
        sweep.clear();
        listed = true;
        ListedSweep.axes(points, problems).forEach((path, axis) -> takeAxis(path, axis.place(), axis));
    }

    private void takeAxis(String path, String place, Node node) {
        Optional<Key<?>> key = keys.at(path);
        if (key.isEmpty() && node instanceof Node.Mapping nested) {
            nested.entries().forEach(e -> take("sweep." + path + "." + e.key(), e.place(), e.value()));
        } else if (key.isEmpty()) {
            problems.add(place, "sweep: " + Problems.quote(path), "unknown key; " + new KeyAdvice(keys).on(path));
        } else if (Keys.UNSWEPT.contains(path)) {
            problems.add(place, "sweep: " + path, "this key holds for the whole run; set it outside the sweep");
        } else if (node.isEmpty() && overriding) {
            sweep.remove(path);
        } else if (node instanceof Node.Sequence list && !list.items().isEmpty()) {
            List<Object> axis = list.items().stream()
                    .flatMap(item -> parse(path, key.get(), item).stream())
                    .toList();
            if (!listed && new HashSet<>(axis).size() < axis.size()) {
                problems.add(place, "sweep: " + path, "a value is given twice; keep one");
            }
            if (!axis.isEmpty()) {
                sweep.put(path, axis);
            }
            places.put(path, place);
        } else {
            problems.add(place, "sweep: " + path, "give a list of one or more values, such as [0.01, 0.1]");
            spoilt.add(path);
        }
    }

    private Optional<Object> parse(String path, Key<?> key, Node node) {
        String text = node instanceof Node.Scalar scalar
                ? Objects.toString(scalar.text(), "").strip()
                : "";
        Optional<Object> value = key.type().parse(text);
        if (value.isEmpty()) {
            String problem = !(node instanceof Node.Scalar)
                    ? "takes one value (a list of values belongs under sweep)"
                    : text.isEmpty() ? "has no value" : Problems.quote(text) + " is not allowed";
            problems.add(node.place(), path, problem + "; give " + key.type().wanted(text));
        } else if (key.type() instanceof Key.FileName<?>) {
            try {
                boolean run = key.equals(Keys.FROM);
                return Optional.of(opened.computeIfAbsent(overriding + " " + run + text, unread -> open(text, run)));
            } catch (BadInputException | InvalidPathException e) {
                unopened.computeIfAbsent(path, first -> new ArrayList<>())
                        .add(node.place() + ": " + path + ": " + e.getMessage());
            }
        } else {
            return value;
        }
        spoilt.add(path);
        return Optional.empty();
    }

    /** A path on the command line is relative to the working directory, if there is such a file. */
    private Object open(String path, boolean run) {
        Sources sources = overriding && Files.exists(Path.of(path)) ? inWorkingDirectory : besideExperiment;
        return run ? sources.predecessor(path) : sources.file(path);
    }
}
