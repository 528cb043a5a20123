package org.rheocell.config.plugin;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.rheocell.config.keys.ForceKind;
import org.rheocell.config.keys.Key;
import org.rheocell.formats.text.Json;
import org.rheocell.formats.text.Numbers;

/**
 * One file of forces.
 *
 * @param hash the SHA-256 of its bytes
 * @param content empty unless it is loaded, as is the code
 * @param recorded the warnings that a run has stored of it
 */
public record Plugin(
        String file,
        String hash,
        List<ForceKind> forces,
        Optional<byte[]> content,
        Optional<Loaded> code,
        List<String> recorded) {
    private static final int MOST_CAUSES = 3;

    /**
     * What loading has found.
     *
     * @param reviews by the forces' sections
     * @param leftOut a warning for each class that looks like a force, and does not act
     */
    record Loaded(ClassLoader loader, List<ForceKind> forces, Map<String, CodeReview> reviews, List<String> leftOut) {}

    /** With only the forces that a run has recorded, which must stay one material even if its release overlooked some. */
    Plugin limitedTo(List<String> sections, List<String> stored) {
        return new Plugin(
                file,
                hash,
                forces.stream()
                        .filter(force -> sections.contains(force.section()))
                        .toList(),
                content,
                code,
                stored);
    }

    CodeReview review(ForceKind force) {
        return Objects.requireNonNull(code.orElseThrow().reviews.get(force.section()));
    }

    /** Empty if nothing is known to make its results differ from run to run. */
    Optional<String> irreproducibility(ForceKind force) {
        Set<String> causes = review(force).irreproducible;
        return causes.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        file + ": " + force.section() + " may not be reproducible: it "
                                + causes.stream().limit(MOST_CAUSES).collect(Collectors.joining(", and "))
                                + ". Its results can differ from run to run, with --threads and after a resume. Draw only from the RandomSource of a StatefulForce, keep what changes in elements.state(), and make buffers local.");
    }

    List<String> warnings() {
        if (!recorded.isEmpty() || code.isEmpty()) {
            return recorded;
        }
        List<String> warnings = new ArrayList<>();
        for (ForceKind force : code.get().forces) {
            if (!forces.contains(force)) {
                warnings.add(
                        file + ": " + force.section()
                                + " is left out of the model, as it was when an earlier version started this run. To have it act, run the experiment with another --out.");
                continue;
            }
            irreproducibility(force).ifPresent(warnings::add);
            review(force)
                    .exits
                    .forEach(call -> warnings.add(file + ": " + force.section() + " calls " + call
                            + ", which would end the whole program. Throw an exception instead."));
        }
        code.get().leftOut.forEach(warning -> warnings.add(file + ": " + warning));
        return warnings;
    }

    /** Numbers are text, whose digits no later Java changes. */
    ObjectNode toJson() {
        ObjectNode root = Json.object().put("file", file).put("sha256", hash);
        warnings().forEach(root.putArray("warnings")::add);
        ObjectNode all = root.putObject("forces");
        for (ForceKind force : forces) {
            ArrayNode keys = all.putArray(force.name());
            for (Key<?> key : force.keys()) {
                ObjectNode entry = keys.addObject()
                        .put("name", key.name())
                        .put("meaning", key.meaning())
                        .put("default", Numbers.show(Objects.requireNonNull(key.fallback())));
                if (key.type() instanceof Key.Real real) {
                    entry.put("least", Numbers.format(real.least()))
                            .put("most", Numbers.format(real.most()))
                            .put("above", real.above());
                } else if (key.type() instanceof Key.Whole whole) {
                    entry.put("least", Long.toString(whole.least()))
                            .put("most", Long.toString(whole.most()))
                            .put("whole", true);
                }
            }
        }
        return root;
    }

    static Plugin fromJson(JsonNode root) {
        List<ForceKind> forces = root.path("forces")
                .propertyStream()
                .map(force -> ForceKind.absent(
                        force.getKey(),
                        force.getValue().valueStream().<Key<?>>map(Plugin::key).toList()))
                .toList();
        return new Plugin(
                root.path("file").asText(),
                root.path("sha256").asText(),
                forces,
                Optional.empty(),
                Optional.empty(),
                root.path("warnings").valueStream().map(JsonNode::asText).toList());
    }

    private static Key<?> key(JsonNode entry) {
        String name = entry.path("name").asText();
        String meaning = entry.path("meaning").asText();
        JsonNode least = entry.path("least");
        JsonNode most = entry.path("most");
        return entry.has("whole")
                ? new Key<>(
                        name,
                        new Key.Whole(least.asLong(), most.asLong()),
                        entry.path("default").asLong(),
                        meaning)
                : new Key<>(
                        name,
                        new Key.Real(least.asDouble(), entry.path("above").asBoolean(), most.asDouble()),
                        entry.path("default").asDouble(),
                        meaning);
    }

    @Override
    public String toString() {
        return file + " (SHA-256 " + shortHash() + "…)";
    }

    String shortHash() {
        return hash.substring(0, Math.min(12, hash.length()));
    }
}
