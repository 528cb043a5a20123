package org.rheocell.config.plugin;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rheocell.config.keys.AddedForces;
import org.rheocell.config.keys.CellTypes;
import org.rheocell.config.keys.ForceKind;
import org.rheocell.config.keys.Settings;
import org.rheocell.engine.DegenerateTissueException;
import org.rheocell.engine.Force;
import org.rheocell.engine.ForceCheck;
import org.rheocell.formats.BadInputException;
import org.rheocell.formats.text.Json;

/** The plug-ins of a command, or those that a run has recorded. Their order on the command line shows nowhere. */
public final class Plugins implements AddedForces {
    public static final Plugins NONE = new Plugins(List.of());

    /** The folder of a run that keeps copies, for its reader. Nothing is ever loaded from it unasked. */
    public static final String COPIES = "plugins";

    private final List<Plugin> files;

    private Plugins(List<Plugin> files) {
        this.files = files.stream().sorted(Comparator.comparing(Plugin::hash)).toList();
    }

    /** Runs the files' code, so the paths must come from the command line. */
    public static Plugins load(List<Path> paths) {
        Map<String, Plugin> byHash = new HashMap<>();
        Map<String, Path> sources = new HashMap<>();
        for (Path path : paths) {
            Plugin plugin = PluginLoader.load(path);
            if (byHash.putIfAbsent(plugin.hash(), plugin) == null) {
                for (ForceKind force : plugin.forces()) {
                    Path other = sources.put(force.name(), path);
                    if (other != null) {
                        throw new BadInputException("--plugin: " + other + " and " + path + " both have "
                                + force.section() + "; rename one class, or leave it out");
                    }
                }
            }
        }
        Watchdog.suspect(
                sources.keySet().stream().sorted().map(name -> "forces." + name).toList());
        return new Plugins(List.copyOf(byHash.values()));
    }

    /** The same files, with the forces that a run has recorded of them. */
    public Plugins limitedTo(Plugins recorded) {
        List<String> sections =
                recorded.forces().stream().map(ForceKind::section).toList();
        return new Plugins(files.stream()
                .map(file -> file.limitedTo(
                        sections,
                        recorded.files.stream()
                                .filter(own -> own.hash().equals(file.hash()))
                                .flatMap(own -> own.recorded().stream())
                                .toList()))
                .toList());
    }

    /** What their code and their trials show to be doubtful. */
    public List<String> warnings() {
        return files.stream().flatMap(file -> file.warnings().stream()).toList();
    }

    /** The forces whose last answer to this thread was not finite. Asking forgets them. */
    public static List<String> takeNotFinite() {
        List<String> names = List.copyOf(GuardedForce.NOT_FINITE.get());
        GuardedForce.NOT_FINITE.remove();
        return names;
    }

    public static Plugins fromJson(JsonNode list) {
        return new Plugins(list.valueStream().map(Plugin::fromJson).toList());
    }

    public ArrayNode toJson() {
        return Json.object()
                .arrayNode()
                .addAll(files.stream().map(Plugin::toJson).toList());
    }

    @Override
    public boolean isEmpty() {
        return files.isEmpty();
    }

    /** Equal for the same code, whatever its files are called; empty for none. */
    public String identity() {
        return files.stream().map(Plugin::hash).collect(Collectors.joining(" "));
    }

    @Override
    public Map<String, String> hashes() {
        Map<String, String> hashes = new TreeMap<>();
        files.forEach(file -> file.forces().forEach(force -> hashes.put(force.section(), file.shortHash())));
        return hashes;
    }

    /** The loaded files, by their paths in a run. */
    public Map<String, byte[]> copies() {
        Map<String, byte[]> copies = new TreeMap<>();
        files.forEach(file -> file.content()
                .ifPresent(bytes -> copies.put(COPIES + "/" + file.shortHash() + "/" + file.file(), bytes)));
        return copies;
    }

    @Override
    public List<ForceKind> forces() {
        return files.stream()
                .flatMap(file -> file.forces().stream())
                .sorted(Comparator.comparing(ForceKind::name))
                .toList();
    }

    @Override
    public List<Force> create(Settings settings) {
        return forces().stream()
                .flatMap(kind -> create(kind, settings).stream())
                .toList();
    }

    private Optional<Force> create(ForceKind kind, Settings settings) {
        return fileOf(kind)
                .code()
                .map(code -> PluginCall.run(
                                kind.section() + "'s constructor", code.loader(), 0, () -> kind.create(settings))
                        .map(force -> GuardedForce.of(kind.section(), force)))
                .orElseGet(() -> kind.create(settings));
    }

    private Plugin fileOf(ForceKind kind) {
        return files.stream()
                .filter(file -> file.forces().contains(kind))
                .findFirst()
                .orElseThrow();
    }

    @Override
    public List<String> activities(Settings settings) {
        return forces().stream()
                .filter(kind ->
                        kind.traits(settings, () -> create(kind, settings)).active())
                .map(ForceKind::section)
                .toList();
    }

    @Override
    public boolean needSubstrate(Settings settings) {
        return forces().stream()
                .anyMatch(kind ->
                        kind.traits(settings, () -> create(kind, settings)).needsSubstrate());
    }

    /** What is wrong with a loaded force at these settings, each with its file and remedy. */
    public List<String> faults(ForceKind kind, Settings settings) {
        Plugin file = fileOf(kind);
        String at = file.file() + ": " + kind.section()
                + kind.keys().stream()
                        .map(key -> key.name().substring(kind.section().length() + 1) + " = " + settings.shown(key))
                        .collect(Collectors.joining(", ", " (", "): "))
                        .replace(" ()", "");
        List<String> faults;
        try {
            faults = create(kind, settings)
                    .map(force -> trial(file, kind, (GuardedForce) force, settings.length(CellTypes.LIST)))
                    .orElse(List.of());
        } catch (DegenerateTissueException e) {
            faults = List.of(String.valueOf(e.getMessage())
                    .replace(kind.section() + ": ", "")
                    .replace(kind.section() + "'s ", "its ")
                    .replace(kind.section() + " ", "it "));
        }
        boolean anyFault = !faults.isEmpty();
        return Stream.concat(
                        faults.stream().map(fault -> at + fault),
                        file.irreproducibility(kind).filter(warning -> anyFault).stream())
                .toList();
    }

    private static List<String> trial(Plugin file, ForceKind kind, GuardedForce force, int types) {
        CodeReview review = file.review(kind);
        Map<String, Integer> before = force.sharedFields(review.used);
        ForceCheck check = ForceCheck.of(force, types);
        force.sharedFields(review.used).forEach((field, hash) -> {
            if (!hash.equals(before.get(field))) {
                review.irreproducible.add("changes " + field + ", which all tissues share and no checkpoint keeps");
            }
        });
        // A state that is known to be irreproducible has its warning. A trial would refuse it only now and then.
        return review.irreproducible.isEmpty() ? check.faults() : check.faultsOfOneState();
    }

    @Override
    public String toString() {
        return isEmpty() ? "no plug-in" : files.stream().map(Plugin::toString).collect(Collectors.joining(" and "));
    }
}
