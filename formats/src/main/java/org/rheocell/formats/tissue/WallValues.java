package org.rheocell.formats.tissue;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.rheocell.engine.InvalidTissueException;
import org.rheocell.engine.Tissue;
import org.rheocell.engine.Wall;
import org.rheocell.formats.text.Json;

/** The walls of a tissue file. Each has a point {@code at}, a {@code normal} or a {@code radius}, and the {@code vertices} on it. */
final class WallValues {
    private static final int MOST = 1000;

    /** As near as a vertex must be to a wall to be bound to it. */
    private static final double TOUCHING = 1e-3;

    private WallValues() {}

    /** The lists of vertices are only checked, since all vertices of rims that lie on a wall are bound to it. */
    static List<Wall> read(JsonNode head, double[] positions) {
        JsonNode list = head.hasNonNull("walls") ? TissueValues.list(head, "walls", "walls", MOST) : Json.object();
        return IntStream.range(0, list.size())
                .mapToObj(k -> {
                    String key = "walls." + k;
                    Wall wall = wall(list.get(k), key);
                    for (JsonNode vertex : list.get(k).path("vertices")) {
                        int v = TissueValues.whole(vertex, key + ".vertices");
                        // An obstacle may have the vertex at another of its images.
                        boolean periodic = wall.isObstacle() && (head.hasNonNull("box") || head.hasNonNull("period"));
                        if (v < 0
                                || v >= positions.length / 2
                                || !(periodic
                                        || Math.abs(wall.gap(
                                                        positions[2 * v] - wall.x(), positions[2 * v + 1] - wall.y()))
                                                < TOUCHING)) {
                            throw new InvalidTissueException(
                                    key + ".vertices: vertex " + v
                                            + " does not lie on this wall; move it there, or leave it out. Vertices count from 0");
                        }
                    }
                    return wall;
                })
                .toList();
    }

    private static Wall wall(JsonNode node, String key) {
        double[] at = TissueValues.pair(node.path("at"), key + ".at");
        if (node.hasNonNull("radius") == node.hasNonNull("normal")) {
            throw new InvalidTissueException(key + ": give either a normal, for a straight wall, or a radius");
        }
        if (node.hasNonNull("inside") && !node.path("inside").isBoolean()) {
            throw new InvalidTissueException(key + ".inside: give true or false, without quotes");
        }
        double[] shape = node.hasNonNull("radius")
                ? new double[] {TissueValues.number(node.path("radius"), key + ".radius")}
                : TissueValues.pair(node.path("normal"), key + ".normal");
        try {
            return shape.length == 1
                    ? new Wall.Circle(
                            at[0], at[1], shape[0], node.path("inside").asBoolean())
                    : new Wall.Line(at[0], at[1], shape[0], shape[1]);
        } catch (InvalidTissueException e) {
            throw new InvalidTissueException(key + ": " + e.getMessage());
        }
    }

    static void write(JsonGenerator out, Tissue tissue) throws IOException {
        out.writeArrayFieldStart("walls");
        for (int k = 0; k < tissue.walls().size(); k++) {
            Wall wall = tissue.walls().get(k);
            out.writeStartObject();
            out.writeFieldName("at");
            out.writeArray(new double[] {wall.x(), wall.y()}, 0, 2);
            if (wall instanceof Wall.Circle circle) {
                out.writeNumberField("radius", circle.radius());
                out.writeBooleanField("inside", circle.inside());
            } else {
                out.writeFieldName("normal");
                out.writeArray(wall.normal(0, 0), 0, 2);
            }
            int[] bound = tissue.verticesOn(k);
            out.writeFieldName("vertices");
            out.writeArray(bound, 0, bound.length);
            out.writeEndObject();
        }
        out.writeEndArray();
    }
}
