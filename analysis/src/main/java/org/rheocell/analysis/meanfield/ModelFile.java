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
import org.rheocell.analysis.Estimate;
import org.rheocell.analysis.Series;
import org.rheocell.config.plan.Version;
import org.rheocell.config.setup.MaterialKeys;
import org.rheocell.config.setup.Setup;
import org.rheocell.config.setup.Start;
import org.rheocell.engine.Nematic;
import org.rheocell.formats.BadInputException;
import org.rheocell.formats.Code;
import org.rheocell.formats.FileLimits;
import org.rheocell.formats.Finding;
import org.rheocell.formats.Problems;
import org.rheocell.formats.text.Json;
import org.rheocell.formats.text.TextFiles;

/**
 * A fitted model, as it is stored.
 *
 * @param assumed the values taken for parameters that the runs do not determine; they are no results
 * @param range see {@link FittedRange}
 * @param notes those of the fit. A file has them for its reader, and they are not read back.
 *
 */
public record ModelFile(
        ModelForm form,
        SortedMap<Coefficient, Estimate> coefficients,
        Map<String, Double> assumed,
        Map<String, Double> range,
        MaterialKeys material,
        List<Finding> notes) {

    private static final String FORMAT = "rheocell-model/2";
    private static final String FUNCTIONS = "functions";

    /** Refuses ensembles of different materials. */
    public static ModelFile fit(ModelForm form, List<Series> ensembles, long seed) {
        ModelScope.require(ensembles);

        return form.fit(ensembles, seed);
    }

    /** Whether the {@link PaperProcedure} gave it, and no fit to whole courses. */
    public boolean followsPaper() {
        return form instanceof PaperForm && range.isEmpty();
    }

    /** The coefficients, read as the paper's. */
    public MeanField model() {
        return new MeanField(coefficients);
    }

    public List<String> obstacles(FlowHistory history) {
        List<String> beyond = history.setup.map(ModelScope::exceededBy).orElse(List.of());
        return beyond.isEmpty() ? form.obstacles(this, history) : beyond;
    }

    /** Where a history, and the course that is predicted for it, leave what was fitted. */
    public List<Finding> cautions(FlowHistory history, Trajectory course) {
        List<Finding> cautions = new ArrayList<>();
        history.setup
                .filter(setup -> !material.values().isEmpty())
                .ifPresent(setup -> setup.materialKeys()
                        .differencesFrom(material)
                        .forEach(difference -> cautions.add(
                                Code.OTHER_TISSUE.of("the model was fitted to another tissue: " + difference))));
        if (history.first.equals(Nematic.ZERO)
                && history.setup
                        .map(Setup::start)
                        .filter(start -> !start.minimises() || start.source() != Start.Source.DRAWN)
                        .isPresent()) {
            cautions.add(
                    Code.OTHER_TISSUE.of(
                            "the prediction starts from Q = 0, which this experiment's tissue.file or tissue.from may not have; name a run of it, or put earlier phases into it"));
        }
        cautions.addAll(form.cautions(this, history, course));
        return cautions;
    }

    public String toJson() {
        boolean papers = followsPaper();
        ObjectNode root = Json.object()
                .put("format", FORMAT)
                .put("version", Version.current())
                .put("form", form.name());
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
            new TreeMap<>(range).forEach(root.putObject("range")::put);
        }
        new TreeMap<>(assumed).forEach(root.putObject("assumed")::put);
        material.values().forEach(root.putObject("material")::put);
        notes.stream().map(Finding::toString).forEach(root.putArray("notes")::add);
        return Json.pretty(root);
    }

    public static ModelFile read(Path file) {
        JsonNode root = Json.parse(file.toString(), TextFiles.decode(TextFiles.readBytes(file, FileLimits.DATA_BYTES)));
        if (!root.path("format").asText().startsWith("rheocell-model/")) {
            throw new BadInputException(
                    file + ": format: this is no " + FORMAT + "; name a file that 'rheocell fit' wrote");
        }
        Json.requireFormat(file.toString(), root, FORMAT);
        String name = root.path("form").asText(PaperForm.NAME);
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
        return new ModelFile(form, model.coefficients(), assumed, range, new MaterialKeys(material), List.of());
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
