package org.rheocell.formats.tissue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rheocell.engine.Cell;
import org.rheocell.engine.Inspection;
import org.rheocell.engine.Model;
import org.rheocell.engine.Snapshot;
import org.rheocell.engine.Tissue;
import org.rheocell.formats.Fuzz;
import org.rheocell.formats.text.Json;

/** Other programs' meshes, and tables of centres, all made here. */
class ImportTest {
    private static final String TABLE = IntStream.range(0, 40)
            .mapToObj(k -> String.format(
                    Locale.ROOT,
                    "%d,%.2f,%.2f\n",
                    k,
                    900 + k % 8 * 31.0 + k * k % 11,
                    -(k / 8 * 28) - k * k % 13 - 0.25))
            .collect(Collectors.joining("", "cell,x,y\n", ""));

    private static ImportedTissue read(String text) {
        return TissueFiles.read("t", text.getBytes(StandardCharsets.UTF_8), CentreTables.Choices.NONE);
    }

    private static ObjectNode peerMesh(Tissue tissue) {
        ObjectNode mesh = Json.object();
        mesh.putObject("box")
                .put("lx", 3 * tissue.box().ax())
                .put("ly", 3 * tissue.box().by())
                .put("periodic", true);
        double[] xy = tissue.vertices();
        mesh.putArray("vertices").addObject().put("id", 0).put("erased", true);
        for (int v = 0; v < xy.length / 2; v++) {
            mesh.withArray("vertices")
                    .addObject()
                    .put("id", v + 1)
                    .putArray("r")
                    .add(3 * xy[2 * v] - 7)
                    .add(3 * xy[2 * v + 1]);
        }
        for (Cell cell : tissue.cells()) {
            ArrayNode ids = mesh.withArray("faces")
                    .addObject()
                    .put("A0", 9)
                    .put("outer", false)
                    .putArray("vertices");
            Arrays.stream(cell.vertices()).forEach(v -> ids.add(v + 1));
        }
        return Json.object().set("mesh", mesh);
    }

    @Test
    void peerMeshIsScaledToMeanAreaOne() {
        Tissue tissue = Tissue.voronoi(50, 0.1, 1, 0);
        ImportedTissue imported = read(peerMesh(tissue).toString());
        assertThat(Inspection.of(imported.tissue(), Model.paper(), 0).energy())
                .isCloseTo(Inspection.of(tissue, Model.paper(), 0).energy(), within(1e-9));
        assertThat(imported.notes().remark()).contains("scaled by 0.333", "ignored", "A0");
    }

    static Stream<String> untidy() {
        String german = TABLE.replace(',', ';').replace('.', ',');
        return Stream.of(
                german,
                "sep=;\n" + german.replace("\n", ";;\r\n"),
                TABLE.replace(',', '\t'),
                "```csv\n" + TABLE.replace("y\n", "y\n-,px,px\n").replaceAll(",-(.*\\d)", ",($1)") + "```\n",
                TABLE.replace(",", "   "),
                german.replace(';', '\t'),
                german.replaceAll("([^;\n]+)", "\"$1\"").replace(';', ','),
                german.replaceAll(";1(\\d{3}),", ";1.$1,"),
                "Wing disc, x and y in µm\n\n" + TABLE.replace("\n1", "\n,,\n\n1"),
                TABLE.replace("cell,x,y", " ,X [µm], Y (µm)").replace("\n", ",extra\n"),
                TABLE.replace("cell,x,y", "label,Location_Center_X,Location_Center_Y"),
                TABLE.replaceAll("(.*),(.*),(.*)", "$1,$3,$2").replace("cell,y,x", "label,centroid-0,centroid-1"));
    }

    @ParameterizedTest
    @MethodSource("untidy")
    void untidyTableGivesTheCleanTissue(String text) {
        assertThat(read(text).tissue().vertices())
                .isEqualTo(read(TABLE).tissue().vertices());
    }

    @Test
    void squareGridInAnyUnitsGivesUnitSquares() {
        String grid = IntStream.range(0, 30)
                .mapToObj(k -> k % 6 * 7 + "e-6," + k / 6 * 7 + "e-6\n")
                .collect(Collectors.joining("", "x,y\n", ""));
        Tissue tissue = read(grid).tissue();
        assertThat(tissue.box().ax()).isCloseTo(6, within(1e-9));
        assertThat(Snapshot.of(tissue, Model.paper()).cells().get("perimeter"))
                .hasSize(30)
                .containsOnly(new double[] {4}, within(1e-3));
    }

    @Test
    void ambiguityIsNamed() {
        assertThatThrownBy(() -> read(TABLE.replace("cell,", "centroid_x,")))
                .hasMessageContainingAll("'centroid_x' and 'x'", "ambiguous");
        assertThatThrownBy(() -> read(TABLE + "40,900.00,-0.25\n"))
                .hasMessageContainingAll("t:42", "(900, -0.25)", "line 2");
        assertThatThrownBy(() -> read(TABLE + "40,n/a,1\n")).hasMessageContaining("t:42: x: 'n/a'");
        assertThatThrownBy(() -> read(TABLE.replace('.', ','))).hasMessageContaining("decimal commas");
    }

    @Test
    @Tag("system")
    void fuzzedFilesAreReadOrRefused() {
        assertThat(Fuzz.survivors(TABLE, 400, bytes -> TissueFiles.read("t", bytes, CentreTables.Choices.NONE)))
                .isBetween(20, 390);
        assertThat(Fuzz.survivors(
                        peerMesh(Tissue.voronoi(30, 0, 1, 0)).toString(),
                        500,
                        bytes -> TissueFiles.read("t", bytes, CentreTables.Choices.NONE)))
                .isBetween(20, 480);
    }
}
