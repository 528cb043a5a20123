package org.rheocell.config.experiment;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.rheocell.config.inputs.DataFile;
import org.rheocell.config.inputs.EarlierRun;
import org.rheocell.config.keys.CellTypes;
import org.rheocell.config.keys.ForceKind;
import org.rheocell.config.keys.Key;
import org.rheocell.config.keys.KeyList;
import org.rheocell.config.keys.KeyTable;
import org.rheocell.config.keys.Keys;
import org.rheocell.config.keys.Obstacles;
import org.rheocell.config.keys.PhaseKeys;
import org.rheocell.config.keys.Settings;
import org.rheocell.config.plugin.Plugins;
import org.rheocell.formats.text.Json;
import org.rheocell.formats.text.Numbers;

/** Writes an experiment with every default filled in, so that it means the same to any later version. */
public final class ExperimentWriter {
    private ExperimentWriter() {}

    /** Files appear under their {@link DataFile#storedPath}. */
    public static String toYaml(Experiment given, String version) {
        Experiment experiment = given.folded();
        StringBuilder out = new StringBuilder("format: " + ExperimentReader.FORMAT + "\n");
        out.append("version: \"").append(version).append("\"\n");
        Settings settings = experiment.base();
        appendGeneral(out, settings, experiment.chosen().keySet(), false);
        appendList(out, settings, PhaseKeys.LIST, "protocol:");
        out.append(experiment.sweep().isEmpty() ? "sweep: {}\n" : "sweep:\n");
        if (experiment.isListed()) {
            for (Point point : experiment.points()) {
                out.append(experiment.sweptKeys().stream()
                        .map(key -> key + ": " + scalar(point.settings().get(key)))
                        .collect(Collectors.joining(", ", "  - {", "}\n")));
            }
        } else {
            appendLists(out, experiment.sweep());
        }
        if (!experiment.chosen().isEmpty()) {
            appendLists(out.append(ExperimentReader.CHOSEN + ":\n"), experiment.chosen());
        }
        return out.toString();
    }

    private static void appendLists(StringBuilder out, Map<String, List<Object>> lists) {
        lists.forEach((key, values) -> out.append(values.stream()
                .map(ExperimentWriter::scalar)
                .collect(Collectors.joining(", ", "  " + key + ": [", "]\n"))));
    }

    /** The paper's constant shear, with every key and its meaning. */
    public static String template(Plugins plugins) {
        StringBuilder out = new StringBuilder("# yaml-language-server: $schema=" + ExperimentSchema.FILE + "\n" + """
                # Only the protocol is required. The other values are the defaults, except for tissues.
                # A key that is commented out gets a value that suits the experiment.

                protocol:                       # phases, one after another
                  - {type: constant, rate: 0.1, strain: 2}
                # - {type: rest, duration: 50}
                # - {type: oscillatory, amplitude: 1, omega: 0.1, cycles: 2}
                # - {type: quasistatic, strain: 1, step: 0.002}
                # - {type: stress, stress: 0, duration: 20}
                # - {type: table, file: strain.csv}
                # - {type: rest, duration: 10, set: {activity: {crawl: 0.5}}, ablate: {x: 0, y: 0, radius: 1.5}}

                sweep: {}                       # every combination, as in {protocol.0.rate: [0.01, 0.1]}

                """);
        appendGeneral(
                out,
                new Settings(new KeyTable(plugins), Map.of(Keys.TISSUES.name(), 19L)),
                Set.of(
                        Keys.BOX_STRAIN.name(),
                        Keys.SUBSTRATE_FRICTION.name(),
                        Keys.TURNOVER_TIME.name(),
                        Keys.SAMPLES.name()),
                true);
        return out.toString();
    }

    /** Where there are comments, an omitted key is commented out. */
    private static void appendGeneral(StringBuilder out, Settings settings, Set<String> omitted, boolean commented) {
        List<String> open = List.of();
        for (Key<?> key : settings.keys.general()) {
            if (omitted.contains(key.name()) && !commented) {
                continue;
            }
            List<String> path = List.of(key.name().split("\\.", -1));
            int depth = path.size() - 1;
            for (int k = 0; k < depth; k++) {
                if (k >= open.size() || !open.subList(0, k + 1).equals(path.subList(0, k + 1))) {
                    out.append("  ".repeat(k)).append(path.get(k)).append(":\n");
                }
            }
            open = path.subList(0, depth);
            String line = "  ".repeat(depth) + (omitted.contains(key.name()) ? "# " : "") + path.get(depth) + ": "
                    + settings.find(key).map(ExperimentWriter::scalar).orElse("null");
            out.append(commented ? String.format(Locale.ROOT, "%-31s # %s", line, key.meaning()) : line)
                    .append('\n');
            if (key.equals(Keys.POLYDISPERSITY)) {
                appendList(out, settings, CellTypes.LIST, "  types:");
            } else if (key.equals(Keys.STICKY)) {
                appendList(out, settings, Obstacles.LIST, "obstacles:");
            }
        }
        // A force without keys is named too, so that the file is not run without it.
        List<ForceKind> forces = settings.plugins().forces();
        List<ForceKind> keyless =
                forces.stream().filter(force -> force.keys().isEmpty()).toList();
        if (keyless.size() == forces.size()) {
            out.append(forces.isEmpty() ? "forces: {}\n" : "forces:\n");
        }
        keyless.forEach(force -> out.append("  " + force.name() + ": {}\n"));
    }

    private static void appendList(StringBuilder out, Settings settings, KeyList list, String heading) {
        int length = settings.length(list);
        out.append(heading).append(length == 0 ? " []\n" : "\n");
        for (int k = 0; k < length; k++) {
            Map<String, Object> item = new LinkedHashMap<>();
            for (KeyList.Item<?> key : settings.keys.keysOf(list)) {
                settings.find(key.at(k)).ifPresent(value -> item.put(key.name(), value));
            }
            out.append("  - ").append(mapping(item)).append('\n');
        }
    }

    /** On one line. Dotted paths are nested, since the schema and other programs know them only so. */
    private static String mapping(Map<String, Object> values) {
        Map<String, Map<String, Object>> groups = new LinkedHashMap<>();
        values.forEach((path, value) -> {
            String[] parts = path.split("\\.", 2);
            groups.computeIfAbsent(parts[0], name -> new LinkedHashMap<>())
                    .put(parts.length > 1 ? parts[1] : "", value);
        });
        StringJoiner line = new StringJoiner(", ", "{", "}");
        groups.forEach((name, group) -> {
            Object own = group.get("");
            line.add(name + ": " + (own == null ? mapping(group) : scalar(own)));
        });
        return line.toString();
    }

    private static String scalar(Object value) {
        if (value instanceof String text && (!text.matches("[a-z][a-z-]*") || text.equals("null"))) {
            return Json.quoted(text);
        }
        return value instanceof EarlierRun run
                ? run.index().storedPath()
                : value instanceof DataFile file ? file.storedPath() : Numbers.show(value);
    }
}
