package org.rheocell.persistence.directory;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.rheocell.config.experiment.Experiment;
import org.rheocell.config.experiment.ExperimentReader;
import org.rheocell.config.experiment.Sources;
import org.rheocell.config.inputs.DataFile;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.config.plan.Shard;
import org.rheocell.config.plan.Study;
import org.rheocell.config.plan.Version;
import org.rheocell.formats.BadInputException;
import org.rheocell.formats.FileLimits;
import org.rheocell.formats.text.Json;
import org.rheocell.formats.text.Numbers;
import org.rheocell.formats.text.TextFiles;
import org.rheocell.persistence.AtomicFiles;
import org.rheocell.persistence.RunFiles;
import org.rheocell.persistence.StoreException;

/** The file run.json: what a directory's journal is a run of. It is the authority; experiment.yaml is its copy. */
public final class Manifest {

    private static final String FORMAT = "rheocell-run/2";

    private Manifest() {}

    /** The files come first, so that no manifest names one that is not there. */
    static void write(Path directory, RunPlan plan) {
        StoredInputs.write(directory, plan.experiment());
        plan.experiment()
                .plugins()
                .copies()
                .forEach((path, bytes) -> AtomicFiles.write(directory.resolve(path), bytes));
        AtomicFiles.writeText(directory.resolve(RunFiles.MANIFEST), toJson(plan));
    }

    public static String toJson(RunPlan plan) {
        ObjectNode content = Json.object().put("experiment", plan.toYaml());
        plan.versions().forEach(content.putArray("versions")::add);
        content.set("readings", StoredInputs.describe(plan.experiment()));
        if (!plan.experiment().plugins().isEmpty()) {
            content.set("plugins", plan.experiment().plugins().toJson());
        }
        if (plan.study() instanceof Study.Spectrum spectrum) {
            ArrayNode omegas = content.putArray("omega");
            spectrum.omegas().forEach(omega -> omegas.add(Numbers.format(omega)));
        }
        if (!plan.grown().isEmpty()) {
            plan.grown().forEach(content.putArray("grown")::add);
        }
        if (!plan.shard().equals(Shard.WHOLE)) {
            content.put("shard", plan.shard().toString());
        }
        return Json.pretty(Json.object()
                .put("format", FORMAT)
                .put("checksum", checksum(content))
                .set("plan", content));
    }

    static RunPlan read(Path directory) {
        Path file = directory.resolve(RunFiles.MANIFEST);
        return fromJson(file, text(file), StoredInputs.in(directory));
    }

    /** The text that experiment.yaml was written with. */
    static String experimentText(Path directory) {
        Path file = directory.resolve(RunFiles.MANIFEST);
        return checked(file, text(file)).path("plan").path("experiment").asText();
    }

    private static String text(Path file) {
        return TextFiles.plain(new String(TextFiles.readBytes(file, FileLimits.DATA_BYTES), StandardCharsets.UTF_8));
    }

    private static JsonNode checked(Path file, String text) {
        JsonNode root;
        try {
            root = Json.parse(RunFiles.MANIFEST, text);
        } catch (BadInputException e) {
            throw StoreException.damaged(file, "it is not valid JSON");
        }
        String format = root.path("format").asText();
        boolean known = Json.isKnown(format, FORMAT);
        if (!known && format.matches("rheocell-run/\\d+")) {
            throw RunFiles.newer(file, format, FORMAT);
        }
        if (!known || !root.path("checksum").asText().equals(checksum(root.path("plan")))) {
            throw StoreException.damaged(file, "it fails its checksum");
        }
        return root;
    }

    private static Sources sources(JsonNode root, Function<String, DataFile> files) {
        return new StoredInputs(root.path("plan"), files);
    }

    public static RunPlan fromJson(Path file, String text, Function<String, DataFile> files) {
        JsonNode root = checked(file, text);
        JsonNode content = root.path("plan");
        List<String> versions =
                content.path("versions").valueStream().map(JsonNode::asText).toList();
        Experiment experiment;
        try {
            experiment = ExperimentReader.parse(
                    file.toString(), content.path("experiment").asText(), List.of(), false, sources(root, files));
        } catch (BadInputException e) {
            throw versions.equals(List.of(Version.current()))
                    ? e
                    : new BadInputException(e.getMessage() + "\nThis run is from Rheocell "
                            + String.join(" and ", versions) + ", and this is " + Version.current()
                            + ". If it uses newer keys, upgrade Rheocell to open it.");
        }
        List<Double> omegas =
                content.path("omega").valueStream().map(JsonNode::asDouble).toList();
        return new RunPlan(experiment, omegas.isEmpty() ? new Study.TimeSeries() : new Study.Spectrum(omegas))
                .computedBy(versions)
                .in(Shard.parse(content.path("shard").asText("1/1")))
                .grownTo(
                        content.path("grown").valueStream().map(JsonNode::asInt).toList());
    }

    static Experiment parse(Path directory, String name, String yaml, List<String> overrides) {
        Path file = directory.resolve(RunFiles.MANIFEST);
        return ExperimentReader.parse(
                name, yaml, overrides, false, sources(checked(file, text(file)), StoredInputs.in(directory)));
    }

    private static String checksum(JsonNode content) {
        return DataFile.digest(content.toString().getBytes(StandardCharsets.UTF_8));
    }
}
