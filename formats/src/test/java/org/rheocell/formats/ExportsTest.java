package org.rheocell.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.rheocell.formats.table.DataBytes;
import org.rheocell.formats.table.StrainHistory;
import org.rheocell.formats.table.StrainTables;
import org.rheocell.formats.text.Json;
import org.rheocell.formats.text.TextFiles;
import org.rheocell.formats.tissue.CentreTables;
import org.rheocell.formats.tissue.ImportedTissue;
import org.rheocell.formats.tissue.TissueFiles;

/** Model-made files that imitate other programs' exports. expected.json says what each must give. */
class ExportsTest {
    private static final Path INPUTS = Path.of("src/test/resources/inputs");

    private static byte[] bytes(String name) {
        return DataBytes.read(INPUTS.resolve(name));
    }

    private static ImportedTissue centres(String name, String frame) {
        return TissueFiles.read(name, bytes(name), new CentreTables.Choices(null, null, frame));
    }

    private static StrainHistory strain(String name) {
        return StrainTables.read(name, bytes(name), StrainTables.Choices.NONE);
    }

    private static byte[] understood(String name) {
        return name.startsWith("strain")
                ? strain(name).toJson()
                : TissueFiles.toJson(centres(name, null).tissue());
    }

    static Stream<Map.Entry<String, JsonNode>> tables() {
        return Json.parse("expected", TextFiles.decode(bytes("expected.json")))
                .propertyStream()
                .filter(entry -> !entry.getValue().get("kind").asText().equals("experiment"));
    }

    @ParameterizedTest
    @MethodSource("tables")
    void givesWhatIsExpected(Map.Entry<String, JsonNode> entry) {
        String name = entry.getKey();
        JsonNode expected = entry.getValue();
        if (expected.has("same_as")) {
            assertThat(understood(name))
                    .isEqualTo(understood(expected.get("same_as").asText()));
        } else if (expected.has("refused_naming")) {
            String cause = expected.get("refused_naming").asText();
            assertThatThrownBy(() -> understood(name))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContainingAll(
                            cause.endsWith(" headings")
                                    ? new String[] {name, cause, "5 values", "quote a heading"}
                                    : new String[] {
                                        name,
                                        "'" + cause + "'",
                                        cause.startsWith("#") ? "remove the row" : "tissue.frame"
                                    });
        } else {
            Notes notes = strain(name).notes();
            assertThat("" + notes.warnings() + notes.scaleWarnings())
                    .contains(expected.get("warned_naming").asText());
        }
    }

    @ParameterizedTest
    @CsvSource({
        "centres-cellprofiler-series.csv, 1, 2",
        "centres-fiji-stack.csv, 1.0, 3",
        "centres-qupath.tsv, section-1.tif, 1",
        "centres-trackmate-series.csv, 0, 1"
    })
    void aFrameIsTakenByItsValue(String name, String first, String other) {
        assertThat(TissueFiles.toJson(centres(name, first).tissue())).isEqualTo(understood("centres-clean.csv"));
        ImportedTissue later = centres(name, other);
        assertThat(later.tissue().cellCount()).isEqualTo(60);
        assertThat(TissueFiles.toJson(later.tissue())).isNotEqualTo(understood("centres-clean.csv"));
        assertThat(later.notes().remark()).contains("frame '");
        assertThat(later.notes().warnings()).isEmpty();
        assertThatThrownBy(() -> centres(name, "7")).hasMessageContainingAll("no frame '7'", "choose one of");
    }

    @ParameterizedTest
    @CsvSource({
        "stray-centre.csv, 'line 66 (300, 250)'",
        "unscaled.json, multiply its box and vertices by 1.0746",
        "capital-keys.json, write a0"
    })
    void aSurpriseIsWarnedOf(String name, String warning) {
        var notes = centres("surprises/" + name, null).notes();
        assertThat(notes.warnings() + " " + notes.scaleWarnings()).contains(warning);
    }
}
