package org.rheocell.config.experiment;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.stream.Stream;
import org.rheocell.config.keys.CellTypes;
import org.rheocell.config.keys.Key;
import org.rheocell.config.keys.KeyList;
import org.rheocell.config.keys.KeyTable;
import org.rheocell.config.keys.Keys;
import org.rheocell.config.keys.Obstacles;
import org.rheocell.config.keys.PhaseKeys;
import org.rheocell.config.plugin.Plugins;
import org.rheocell.formats.text.Json;

/** The JSON Schema of the experiment file, from {@link Keys}. It checks each key; the program checks the rest. */
public final class ExperimentSchema {
    public static final String FILE = "experiment.schema.json";

    private ExperimentSchema() {}

    public static String toJson(Plugins plugins) {
        ObjectNode root = Json.object()
                .put("$schema", "http://json-schema.org/draft-07/schema#")
                .put("title", "Rheocell experiment");
        ObjectNode top = properties(root);
        top.putObject("$schema").put("type", "string");
        top.putObject("format").put("const", ExperimentReader.FORMAT);
        top.putObject("version").put("description", "The Rheocell that wrote this file");
        top.putObject(ExperimentReader.CHOSEN)
                .put("description", "The defaults that a run chose for each of its points")
                .put("type", "object");
        ObjectNode sweep = Json.object().put("description", "Lists of values; every combination is run");
        ObjectNode swept = properties(sweep);
        ObjectNode sweptByPattern = sweep.putObject("patternProperties");
        KeyTable keys = new KeyTable(plugins);
        for (Key<?> key : keys.general()) {
            place(top, key.name(), describe(key, true));

            if (!Keys.UNSWEPT.contains(key.name())) {
                swept.set(key.name(), listOf(describe(key, true)));
            }
        }
        for (KeyList list : KeyTable.LISTS) {
            keys.keysOf(list)
                    .forEach(item -> sweptByPattern.set(
                            "^" + list.name.replace(".", "\\.") + "\\.[0-9]+\\."
                                    + item.name().replace(".", "\\.") + "$",
                            listOf(describe(item))));
        }
        ObjectNode cellType = properties(properties(top.withObjectProperty("tissue"))
                .putObject("types")
                .put("description", "Kinds of cells")
                .put("type", "array")
                .putObject("items"));
        CellTypes.LIST.keys().forEach(item -> place(cellType, item.name(), describe(item)));
        ObjectNode obstacle = properties(top.putObject(Obstacles.LIST.name)
                .put("description", "Round obstacles")
                .put("type", "array")
                .putObject("items"));
        Obstacles.LIST.keys().forEach(item -> place(obstacle, item.name(), describe(item)));
        ObjectNode forces = top.withObjectProperty(KeyTable.FORCES)
                .put("description", "The keys of forces from --plugin")
                .put("type", "object");
        plugins.forces().forEach(force -> properties(properties(forces).withObjectProperty(force.name())));
        if (plugins.isEmpty()) {
            sweptByPattern.putObject("^forces\\.").put("type", "array");
        }
        ObjectNode shared = root.putObject("definitions");
        keys.keysOf(PhaseKeys.LIST).stream()
                .filter(item -> item.name().contains("."))
                .forEach(item -> place(shared, item.name(), describe(item)));
        if (plugins.isEmpty()) {
            properties(shared.withObjectProperty("set"))
                    .putObject(KeyTable.FORCES)
                    .put("type", "object");
        }
        ObjectNode phase = Json.object();
        ArrayNode types = phase.putArray("oneOf");
        PhaseKeys.BY_TYPE.forEach((type, names) -> types.add(phase(type, names)));
        top.putObject("protocol")
                .put("description", "Phases, one after another")
                .put("type", "array")
                .set("items", phase);
        ArrayNode sweeps = top.putObject("sweep").putArray("anyOf").add(sweep);
        sweeps.add(listOf(Json.object().put("type", "object"))
                .put("description", "Points, each with a value for the same keys"));
        return Json.pretty(root);
    }

    private static ObjectNode phase(String type, List<KeyList.Item<?>> own) {
        ObjectNode phase = Json.object();
        ObjectNode properties = properties(phase);
        properties.putObject("type").put("const", type);
        PhaseKeys.LIST.keys().stream()
                .filter(item ->
                        own.contains(item) || (PhaseKeys.IN_EVERY_PHASE.contains(item) && !item.equals(PhaseKeys.TYPE)))
                .filter(item -> !item.name().contains("."))
                .forEach(item -> properties.set(item.name(), describe(item)));
        Stream.of("set", "ablate", "cut")
                .forEach(name -> properties.putObject(name).put("$ref", "#/definitions/" + name));
        phase.putArray("required").add("type");
        return phase;
    }

    /** Puts a key's schema at its dotted path below an object's properties. */
    private static void place(ObjectNode properties, String path, ObjectNode schema) {
        int dot = path.indexOf('.');
        if (dot < 0) {
            properties.set(path, schema);
        } else {
            place(properties(properties.withObjectProperty(path.substring(0, dot))), path.substring(dot + 1), schema);
        }
    }

    private static ObjectNode properties(ObjectNode object) {
        return object.put("type", "object").put("additionalProperties", false).withObjectProperty("properties");
    }

    private static ObjectNode listOf(ObjectNode item) {
        return Json.object().put("type", "array").put("minItems", 1).set("items", item);
    }

    private static ObjectNode describe(KeyList.Item<?> item) {
        return describe(
                item.key(),
                PhaseKeys.OPTIONAL.contains(item) || CellTypes.LIST.keys().contains(item));
    }

    private static ObjectNode describe(Key<?> key, boolean optional) {
        ObjectNode node = Json.object().put("description", key.meaning());
        if (key.type() instanceof Key.Real real) {
            node.put("type", "number")
                    .put(real.above() ? "exclusiveMinimum" : "minimum", real.least())
                    .put("maximum", real.most());
        } else if (key.type() instanceof Key.Whole whole) {
            node.put("type", "integer").put("minimum", whole.least()).put("maximum", whole.most());
        } else if (key.type() instanceof Key.Choice choice) {
            choice.options().forEach(node.putArray("enum")::add);
        } else if (key.type() instanceof Key.Label || key.type() instanceof Key.RealOr) {
            node.putArray("type").add("string").add("number");
        } else {
            node.put("type", key.type() instanceof Key.Flag ? "boolean" : "string");
        }
        if (key.fallback() != null) {
            node.putPOJO("default", key.fallback());
        } else if (node.has("type") && optional) {
            JsonNode type = node.path("type");
            (type instanceof ArrayNode list ? list : node.putArray("type").add(type)).add("null");
        }
        return node;
    }
}
