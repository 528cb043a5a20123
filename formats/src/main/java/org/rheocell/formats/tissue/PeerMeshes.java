package org.rheocell.formats.tissue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.rheocell.engine.Box;
import org.rheocell.engine.Cell;
import org.rheocell.engine.InvalidTissueException;
import org.rheocell.engine.Tissue;
import org.rheocell.formats.FileLimits;
import org.rheocell.formats.Notes;

/** The JSON meshes of RheoVM and VMTutorial: a box, vertices with {@code id} and {@code r}, and faces. */
final class PeerMeshes {
    private static final Set<String> GEOMETRY = Set.of("id", "vertices", "nsides", "outer", "erased");

    private PeerMeshes() {}

    static ImportedTissue read(JsonNode mesh) {
        List<JsonNode> all = live(mesh, "faces", FileLimits.CELLS);
        List<JsonNode> faces =
                all.stream().filter(face -> !face.path("outer").asBoolean()).toList();
        Box box = mesh.path("box").path("periodic").asBoolean() ? box(mesh.path("box")) : null;
        if (faces.isEmpty() || (box != null && !(box.area() > 0))) {
            throw new InvalidTissueException("mesh: give faces, and a box of positive area");
        }
        double scale = box == null ? 1 : Math.sqrt(faces.size() / box.area());
        List<JsonNode> vertices = live(mesh, "vertices", 4 * FileLimits.CELLS);
        Map<Integer, Integer> numbers = new HashMap<>();
        double[] positions = new double[2 * vertices.size()];
        for (JsonNode vertex : vertices) {
            int v = numbers.size();
            if (numbers.put(vertex.has("id") ? TissueValues.whole(vertex.get("id"), "mesh.vertices.id") : v, v)
                    != null) {
                throw new InvalidTissueException(
                        "mesh.vertices: the id " + vertex.get("id") + " is given twice; number each once");
            }
            for (int axis = 0; axis < 2; axis++) {
                positions[2 * v + axis] =
                        scale * TissueValues.number(vertex.path("r").path(axis), "mesh.vertices." + v + ".r");
            }
        }
        Set<String> ignored = new TreeSet<>();
        List<Cell> cells = new ArrayList<>();
        for (JsonNode face : faces) {
            face.fieldNames().forEachRemaining(ignored::add);
            cells.add(Cell.of(face.path("vertices")
                    .valueStream()
                    .mapToInt(id -> numbers.getOrDefault(TissueValues.whole(id, "mesh.faces.vertices"), -1))
                    .toArray()));
        }
        ignored.removeAll(GEOMETRY);
        Box scaled =
                box == null ? null : new Box(scale * box.ax(), scale * box.ay(), scale * box.bx(), scale * box.by());
        boolean rims = scaled == null || faces.size() < all.size();
        Tissue tissue = scaled == null
                ? Tissue.explant(positions, cells)
                : rims ? Tissue.withHoles(scaled, positions, cells) : Tissue.of(scaled, positions, cells);
        return new ImportedTissue(
                rims ? tissue.withMeanArea(1) : tissue,
                Notes.of("a RheoVM or VMTutorial mesh of " + cells.size() + " cells"
                        + (rims
                                ? ", whose sides on a rim are made straight; lengths scaled"
                                : "; lengths scaled by " + (float) scale)
                        + " to mean area 1"
                        + (ignored.isEmpty()
                                ? ""
                                : "; ignored, in favour of the experiment's model: " + String.join(", ", ignored))));
    }

    private static List<JsonNode> live(JsonNode mesh, String field, int most) {
        return TissueValues.list(mesh, field, "mesh." + field, most)
                .valueStream()
                .filter(item -> !item.path("erased").asBoolean())
                .toList();
    }

    private static Box box(JsonNode box) {
        if (box.has("a") && box.has("b")) {
            double[] a = TissueValues.pair(box.get("a"), "mesh.box.a");
            double[] b = TissueValues.pair(box.get("b"), "mesh.box.b");
            return new Box(a[0], a[1], b[0], b[1]);
        }
        return Box.rectangle(
                TissueValues.number(box.path("lx"), "mesh.box.lx"), TissueValues.number(box.path("ly"), "mesh.box.ly"));
    }
}
