package org.rheocell.formats.table;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.rheocell.formats.Notes;
import org.rheocell.formats.text.Json;

/** Strains, as fractions, at rising times. A run stores it as it was understood.
 *
 * @param axis along which the strains were taken, in degrees anticlockwise from x
 */
public record StrainHistory(double[] times, double[] strains, double axis, Notes notes) {

    private static final String FORMAT = "rheocell-strain/2";

    public StrainHistory(double[] times, double[] strains, Notes notes) {
        this(times, strains, 0, notes);
    }

    public byte[] toJson() {
        ObjectNode root = Json.object().put("format", FORMAT).put("axis", axis);
        Arrays.stream(times).forEachOrdered(root.putArray("t")::add);
        Arrays.stream(strains).forEachOrdered(root.putArray("gamma")::add);
        return Json.pretty(root).getBytes(StandardCharsets.UTF_8);
    }

    public static StrainHistory fromJson(String name, byte[] bytes) {
        JsonNode root = Json.parse(name, new String(bytes, StandardCharsets.UTF_8));
        Json.requireFormat(name, root, FORMAT);
        return new StrainHistory(
                numbers(root.path("t")),
                numbers(root.path("gamma")),
                root.path("axis").asDouble(),
                Notes.of(""));
    }

    private static double[] numbers(JsonNode list) {
        return list.valueStream().mapToDouble(JsonNode::asDouble).toArray();
    }
}
