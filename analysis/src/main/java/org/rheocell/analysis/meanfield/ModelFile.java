package org.rheocell.analysis.meanfield;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.rheocell.analysis.Ensemble;
import org.rheocell.analysis.Estimate;
import org.rheocell.config.experiment.Point;
import org.rheocell.config.plan.Version;
import org.rheocell.formats.BadInputException;
import org.rheocell.formats.FileLimits;
import org.rheocell.formats.Problems;
import org.rheocell.formats.text.Json;
import org.rheocell.formats.text.TextFiles;

/**
 * A fitted model, as it is stored.
 *
 * @param assumed the values taken for parameters that the runs do not determine; they are no results
 * @param range see {@link FittedRange}
 * @param material see {@link Material}
 */
public record ModelFile(
        ModelForm form,
        SortedMap<Coefficient, Estimate> coefficients,
        Map<String, Double> assumed,
        Map<String, Double> range,
        Map<String, String> material,
        List<String> notes) {
    /** The paper's form is still written as this, which has no key "form". */
    private static final String FIRST_FORMAT = "rheocell-model/1";

    private static final String FORMAT = "rheocell-model/2";
    private static final String FUNCTIONS = "functions";

    /** Refuses ensembles of different materials. */
    public static ModelFile fit(ModelForm form, List<Ensemble> ensembles, long seed) {
        ModelScope.require(ensembles);
        Material.requireOne(ensembles);
        return form.fit(ensembles, seed);
    }

    /** In the paper's form. */
    public static ModelFile fit(List<Ensemble> ensembles, long seed) {
        return fit(new PaperForm(), ensembles, seed);
    }

    /** The coefficients, read as the paper's. */
    public MeanField model() {
        return new MeanField(coefficients);
    }

    public List<String> obstacles(Point point) {
        List<String> beyond = ModelScope.exceededBy(point);
        return beyond.isEmpty() ? form.obstacles(this, point) : beyond;
    }

    /** Where a point, and the course that is predicted for it, leave what was fitted. */
    public List<String> cautions(Point point, Trajectory course) {
        List<String> cautions = new ArrayList<>();
        Material.differences(material, point)
                .forEach(difference -> cautions.add("the model was fitted to another tissue: " + difference));
        if (point.origin().isPresent()) {
            cautions.add(
                    "the prediction starts from Q = 0, and not from the tissues of tissue.from; put that run's phases before this experiment's");
        } else if (!point.minimises() || point.tissueInput().isPresent()) {
            cautions.add(
                    "the prediction starts from a freshly minimised tissue with Q = 0, which this experiment's may not be");
        }
        cautions.addAll(form.cautions(this, point, course));
        return cautions;
    }

    public String toJson() {
        boolean papers = form instanceof PaperForm;
        ObjectNode root =
                Json.object().put("format", papers ? FIRST_FORMAT : FORMAT).put("version", Version.current());
        if (!papers) {
            root.put("form", form.name());
        }
        Map<Drive, ObjectNode> byDrive = new TreeMap<>();
        coefficients.forEach((key, estimate) -> {
            Drive drive = key.drive();
            ObjectNode parent = drive.equals(Drive.NONE)
                    ? root
                    : byDrive.computeIfAbsent(
                            drive,
                            first -> Json.object()
                                    .put("rate", drive.rate())
                                    .put("anisotropicTension", drive.tension())
                                    .put("crawl", drive.crawl()));
            Json.put(parent.putObject(key.name()).put("value", estimate.value()), "error", estimate.error());
        });
        if (papers) {
            FitAdvice.betterHypothesis(model()).ifPresent(better -> root.put("betterHypothesis", better));
            root.putArray(FUNCTIONS).addAll(byDrive.values());
            ObjectNode paper = root.putObject("paper");
            Arrays.stream(Published.values()).forEach(published -> paper.put(published.coefficient, published.value));
        } else {
            new TreeMap<>(assumed).forEach(root.putObject("assumed")::put);
            new TreeMap<>(range).forEach(root.putObject("range")::put);
        }
        material.forEach(root.putObject("material")::put);
        notes.forEach(root.putArray("notes")::add);
        return Json.pretty(root);
    }

    public static ModelFile read(Path file) {
        JsonNode root = Json.parse(file.toString(), TextFiles.decode(TextFiles.readBytes(file, FileLimits.DATA_BYTES)));
        String format = root.path("format").asText("none");
        if (!format.equals(FORMAT) && !format.equals(FIRST_FORMAT)) {
            throw new BadInputException(
                    file + ": format: " + Problems.quote(format) + " is not " + FIRST_FORMAT + " or " + FORMAT + "; "
                            + (format.startsWith("rheocell-model/")
                                    ? "use a newer Rheocell"
                                    : "name a file that 'rheocell fit' wrote"));
        }
        String name = format.equals(FORMAT) ? root.path("form").asText("none") : PaperForm.NAME;
        ModelForm form = ModelForm.named(name)
                .orElseThrow(() -> new BadInputException(file + ": form: " + Problems.quote(name) + " is not "
                        + ModelForm.names() + "; correct it, or use a newer Rheocell"));
        Problems problems = new Problems();
        Map<String, Double> assumed = readNumbers(file, root, "assumed", problems);
        Map<String, Double> range = readNumbers(file, root, "range", problems);
        MeanField model = new MeanField(new TreeMap<>());
        readCoefficients(
                root, Drive.NONE, model, key -> problems.add(file.toString(), key + ".value", "give a finite number"));
        for (JsonNode entry : root.path(FUNCTIONS)) {
            Drive drive = new Drive(
                    entry.path("rate").asDouble(),
                    entry.path("anisotropicTension").asDouble(),
                    entry.path("crawl").asDouble());
            if (!(drive.rate() > 0)) {
                problems.add(file.toString(), FUNCTIONS + ".rate", "give a positive number in each entry");
            }
            readCoefficients(
                    entry,
                    drive,
                    model,
                    key -> problems.add(file.toString(), FUNCTIONS + "." + key + ".value", "give a finite number"));
        }
        problems.throwIfAny();
        Map<String, String> material = new LinkedHashMap<>();
        root.path("material").forEachEntry((key, value) -> material.put(key, value.asText()));
        return new ModelFile(
                form,
                model.coefficients(),
                assumed,
                range,
                material,
                root.path("notes").valueStream().map(JsonNode::asText).toList());
    }

    private static void readCoefficients(JsonNode parent, Drive drive, MeanField model, Consumer<String> complaint) {
        parent.forEachEntry((name, entry) -> {
            JsonNode value = entry.path("value");
            if (value.isNumber() && Double.isFinite(value.asDouble())) {
                JsonNode error = entry.path("error");
                model.coefficients()
                        .put(
                                new Coefficient(name, drive),
                                new Estimate(value.asDouble(), error.isNumber() ? error.asDouble() : Double.NaN));
            } else if (entry.has("value")) {
                complaint.accept(name);
            }
        });
    }

    private static Map<String, Double> readNumbers(Path file, JsonNode root, String key, Problems problems) {
        Map<String, Double> numbers = new TreeMap<>();
        root.path(key).forEachEntry((name, value) -> {
            if (value.isNumber() && Double.isFinite(value.asDouble())) {
                numbers.put(name, value.asDouble());
            } else {
                problems.add(file.toString(), key + "." + name, "give a finite number");
            }
        });
        return numbers;
    }
}
