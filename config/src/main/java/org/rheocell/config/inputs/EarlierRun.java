package org.rheocell.config.inputs;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rheocell.config.ReplicateId;
import org.rheocell.engine.Tissue;
import org.rheocell.formats.text.Json;
import org.rheocell.formats.tissue.TissueFiles;

/**
 * The value of {@code tissue.from}: how the replicates of another run ended. An index names each tissue by its digest,
 * and a tissue is read only when it is needed. Two are equal when their tissues are.
 */
public final class EarlierRun {
    private static final String FORMAT = "rheocell-ends/2";

    private static final String FAILED = "failed";

    /**
     * One sweep point of that run.
     *
     * @param tissues the digest of each replicate's last tissue file; empty where it failed
     * @param cut whether a phase cut an edge, which a tissue file does not record
     * @param material its last phase's settings of the model, the frictions and the activities that were not the defaults
     */
    public record Ends(
            String description,
            String geometry,
            int cells,
            List<Optional<String>> tissues,
            Optional<CellSizes> sizes,
            boolean cut,
            Map<String, String> material) {}

    private final DataFile index;
    private final Function<String, byte[]> files;
    private final List<Ends> points;

    /** The function gives a tissue file by its {@link #storedPath}. */
    public EarlierRun(DataFile index, Function<String, byte[]> files) {
        this.index = index;
        this.files = files;
        JsonNode root = Json.parse(index.origin(), new String(index.bytes(), StandardCharsets.UTF_8));
        Json.requireFormat(index.origin(), root, FORMAT);
        points = root.path("points")
                .valueStream()
                .map(point -> new Ends(
                        point.path("description").asText(),
                        point.path("geometry").asText(),
                        point.path("cells").asInt(),
                        point.path("tissues")
                                .valueStream()
                                .map(digest ->
                                        Optional.of(digest.asText()).filter(text -> text.matches("\\p{XDigit}+")))
                                .toList(),
                        point.optional("sizes").map(CellSizes::readFrom),
                        point.path("cut").asBoolean(),
                        point.path("material")
                                .propertyStream()
                                .collect(Collectors.toMap(
                                        Map.Entry::getKey,
                                        entry -> entry.getValue().asText(),
                                        (one, same) -> one,
                                        TreeMap::new))))
                .toList();
    }

    /** From the run itself, whose tissue files the function gives. */
    public static EarlierRun of(Path run, List<Ends> points, Function<ReplicateId, byte[]> tissues) {
        ObjectNode root = Json.object().put("format", FORMAT);
        for (Ends ends : points) {
            ObjectNode point = root.withArray("points")
                    .addObject()
                    .put("description", ends.description)
                    .put("geometry", ends.geometry)
                    .put("cells", ends.cells);
            ends.sizes.ifPresent(sizes -> sizes.writeTo(point.putObject("sizes")));
            if (ends.cut) {
                point.put("cut", true);
            }
            ends.material.forEach(point.putObject("material")::put);
            ArrayNode digests = point.putArray("tissues");
            ends.tissues.forEach(digest -> digests.add(digest.orElse(FAILED)));
        }
        String name = String.valueOf(run.toAbsolutePath().normalize().getFileName());
        return new EarlierRun(
                new DataFile(run.toString(), name, Json.pretty(root).getBytes(StandardCharsets.UTF_8)),
                path -> tissues.apply(
                        ReplicateId.parse(path.replaceAll(".*/|\\.json$", "")).orElseThrow()));
    }

    public DataFile index() {
        return index;
    }

    public List<Ends> points() {
        return points;
    }

    /** The replicates of a point that come before the first that failed or is missing. */
    public int usable(int point) {
        return (int) points.get(point).tissues.stream()
                .takeWhile(Optional::isPresent)
                .count();
    }

    public Tissue tissue(ReplicateId id) {
        String path = storedPath(id).orElseThrow();
        return TissueFiles.fromJson(path, files.apply(path));
    }

    /** Every tissue of a point, by the path at which a run directory keeps it. */
    public Map<String, Supplier<byte[]>> tissueFiles(int point) {
        return IntStream.range(0, points.get(point).tissues.size())
                .mapToObj(replicate -> storedPath(new ReplicateId(point, replicate)))
                .flatMap(Optional::stream)
                .collect(Collectors.toMap(path -> path, path -> () -> files.apply(path)));
    }

    private Optional<String> storedPath(ReplicateId id) {
        return points.get(id.point())
                .tissues
                .get(id.replicate())
                .map(digest -> DataFile.storedPath(digest, id + ".json"));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof EarlierRun predecessor && digests().equals(predecessor.digests());
    }

    @Override
    public int hashCode() {
        return digests().hashCode();
    }

    private List<List<Optional<String>>> digests() {
        return points.stream().map(Ends::tissues).toList();
    }

    @Override
    public String toString() {
        return index.toString();
    }
}
