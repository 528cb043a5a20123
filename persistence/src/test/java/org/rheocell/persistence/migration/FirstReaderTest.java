package org.rheocell.persistence.migration;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rheocell.config.inputs.DataFile;
import org.rheocell.config.inputs.ParseOptions;
import org.rheocell.config.inputs.ParsedInput;
import org.rheocell.engine.Phase;
import org.rheocell.formats.table.StrainHistory;

/** The values are those in the tables of a run that 0.1.0 made. */
class FirstReaderTest {
    private static final Path INPUTS = Path.of("../formats/src/test/resources/inputs");

    private static ParsedInput read(DataFile file, ParseOptions.Kind kind) {
        return FirstReader.read(file, new ParseOptions(kind, Map.of()));
    }

    @Test
    void itKeepsItsFaultsAndWarnsOfThem() {
        ParsedInput merged = read(DataFile.read(INPUTS.resolve("centres-fiji-stack.csv")), ParseOptions.Kind.TISSUE);
        assertThat(merged.tissue().cellCount()).isEqualTo(180);
        assertThat(merged.notes().warnings()).singleElement().asString().contains("probably misread");
        byte[] slipped = read(DataFile.read(INPUTS.resolve("strain-trios.txt")), ParseOptions.Kind.STRAIN)
                .understood()
                .bytes();
        assertThat(StrainHistory.fromJson("", slipped).times()).endsWith(5.5);
        assertThat(StrainHistory.fromJson("", slipped).strains()).endsWith(0.5818);
        assertThat(read(DataFile.read(INPUTS.resolve("centres-clean.csv")), ParseOptions.Kind.TISSUE)
                        .notes()
                        .warnings())
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-32LE-BOM"})
    void itReadsTheEncodingsThatItDid(String charset) {
        Phase phase = read(
                        new DataFile("s.csv", "s.csv", "t,γ\n0,0\n2,0.5\n".getBytes(Charset.forName(charset))),
                        ParseOptions.Kind.STRAIN)
                .phase(1, 1);
        assertThat(phase.strainAt(phase.duration())).isEqualTo(0.5);
    }
}
