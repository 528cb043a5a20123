package org.rheocell.persistence.directory;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.rheocell.config.experiment.Experiment;
import org.rheocell.config.experiment.Input;
import org.rheocell.config.experiment.Sources;
import org.rheocell.config.inputs.DataFile;
import org.rheocell.config.inputs.ParseOptions;
import org.rheocell.config.inputs.ParsedInput;
import org.rheocell.config.plugin.Plugins;
import org.rheocell.formats.BadInputException;
import org.rheocell.formats.Notes;
import org.rheocell.formats.text.Json;
import org.rheocell.formats.text.TextFiles;
import org.rheocell.persistence.AtomicFiles;
import org.rheocell.persistence.migration.FirstReader;

/** A run's copies of its users' files, each with what was understood of it when the run began. */
record StoredInputs(JsonNode plan, Function<String, DataFile> files) implements Sources {
    /** As {@link #describe} listed it. Any other reading belongs to a change that the run will refuse. */
    private ParsedInput read(DataFile file, ParseOptions request) {
        if (!plan.has("readings")) {
            return FirstReader.read(file, request);
        }
        return plan.path("readings")
                .valueStream()
                .filter(entry -> entry.path("of").equals(identify(file, request)))
                .findFirst()
                .map(entry -> new ParsedInput(
                        files.apply(entry.path("understood").asText()),
                        new Notes(
                                entry.path("remark").asText(),
                                texts(entry.path("warnings")),
                                texts(entry.path("scaleWarnings")))))
                .orElseGet(() -> ParsedInput.of(file, request));
    }

    @Override
    public Plugins plugins() {
        return Plugins.fromJson(plan.path("plugins"));
    }

    static ArrayNode describe(Experiment experiment) {
        ArrayNode readings = Json.object().arrayNode();
        for (Input input : experiment.inputs()) {
            Notes notes = input.reading().notes();
            ObjectNode entry = readings.addObject();
            entry.set("of", identify(input.file(), input.request()));
            entry.put("understood", input.reading().understood().storedPath()).put("remark", notes.remark());
            notes.warnings().forEach(entry.putArray("warnings")::add);
            notes.scaleWarnings().forEach(entry.putArray("scaleWarnings")::add);
        }
        return readings;
    }

    /** By content, as the same file may have been given under two names. */
    private static ObjectNode identify(DataFile file, ParseOptions request) {
        ObjectNode identity = Json.object()
                .put("digest", file.digest())
                .put("as", request.kind().toString());
        request.choices().forEach(identity::put);
        return identity;
    }

    private static List<String> texts(JsonNode list) {
        return list.valueStream().map(JsonNode::asText).toList();
    }

    /** The files in a run's directory, each checked against the digest in its path. */
    static Function<String, DataFile> in(Path directory) {
        return path -> {
            Path file = directory.resolve(path);
            DataFile stored = new DataFile(
                    file.toString(),
                    String.valueOf(file.getFileName()),
                    TextFiles.readBytes(file, Integer.MAX_VALUE - 8));
            if (!stored.storedPath().equals(path)) {
                throw new BadInputException(file + ": the run's copy is damaged or was edited; put the original back");
            }
            return stored;
        };
    }

    /** Writes those that the directory lacks. */
    static void write(Path directory, Experiment experiment) {
        experiment.files().forEach((name, content) -> {
            if (!Files.exists(directory.resolve(name))) {
                AtomicFiles.write(directory.resolve(name), content.get());
            }
        });
    }

    @Override
    public DataFile file(String path) {
        return files.apply(path).readBy(this::read);
    }
}
