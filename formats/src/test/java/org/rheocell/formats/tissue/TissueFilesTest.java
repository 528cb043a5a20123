package org.rheocell.formats.tissue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.rheocell.engine.CellTraits;
import org.rheocell.engine.Inspection;
import org.rheocell.engine.Model;
import org.rheocell.engine.Tissue;
import org.rheocell.formats.Fuzz;
import org.rheocell.formats.text.Numbers;

class TissueFilesTest {
    private static final String GOOD =
            new String(TissueFiles.toJson(Tissue.voronoi(12, 0, 1, 0)), StandardCharsets.UTF_8);

    private static Tissue parse(String text) {
        return TissueFiles.read("t.json", text.getBytes(StandardCharsets.UTF_8), CentreTables.Choices.NONE)
                .tissue();
    }

    @Test
    void tissuesReadBackExactly() {
        String tilted = new String(TissueFiles.toJson(Tissue.honeycomb(25, 0)), StandardCharsets.UTF_8);
        for (String text : List.of(GOOD, tilted, GOOD.replace("]]},", "]],\"a0\":1.5,\"p0\":2.5},"))) {
            assertThat(new String(TissueFiles.toJson(parse(text)), StandardCharsets.UTF_8))
                    .isEqualTo(text);
        }
        assertThat(parse(tilted).box().bx()).isPositive();
    }

    @Test
    void storedTissuesAreReadAsFilesAre() {
        Tissue living = parse(GOOD.replace("]]},", "]],\"p0\":-1.5},"))
                .withTraits(IntStream.range(0, 12)
                        .mapToObj(c -> new CellTraits(20 + c, c % 3 - 1, c % 2, c % 4 * 0.1))
                        .toList());
        Tissue ownValues = parse(GOOD.replace("]]},", "]],\"a0\":1.5,\"p0\":2.5},"));
        for (Tissue tissue : List.of(parse(GOOD), Tissue.honeycomb(25, 0), ownValues, living)) {
            byte[] bytes = TissueFiles.toJson(tissue);
            assertThat(TissueFiles.toJson(TissueFiles.fromJson("t.json", bytes)))
                    .isEqualTo(bytes);
        }
        byte[] laidOutOtherwise = GOOD.replace("]]},", "]],\"note\":1},").getBytes(StandardCharsets.UTF_8);
        assertThat(TissueFiles.toJson(TissueFiles.fromJson("t.json", laidOutOtherwise)))
                .asString(StandardCharsets.UTF_8)
                .isEqualTo(GOOD);
        assertThatThrownBy(() -> TissueFiles.fromJson("t.json", Arrays.copyOf(laidOutOtherwise, 900)))
                .hasMessageStartingWith("t.json");
    }

    @Test
    void aStoredDaughterMayHaveAHigherIdThanAFileMayGive() {
        byte[] bytes = TissueFiles.toJson(parse(GOOD)
                .withTraits(IntStream.range(0, 12)
                        .mapToObj(c -> new CellTraits(100_000_001 + c, -1, 0, 0))
                        .toList()));
        assertThat(TissueFiles.fromJson("t.json", bytes).traits().get(0).id()).isEqualTo(100_000_001);
        assertThatThrownBy(() -> parse(new String(bytes, StandardCharsets.UTF_8)))
                .hasMessageContainingAll("cells.0.id", "below 1e8");
    }

    @Test
    void theFormatCountsWhereverItStands() {
        String body = "{" + GOOD.substring(GOOD.indexOf("\"box"), GOOD.lastIndexOf('}')) + ",\"format\":\"%s\"}";
        String typed = body.replace("]]}", "]],\"type\":\"1\"}");
        assertThat(parse(typed.formatted(TissueFiles.FORMAT)).traits())
                .hasSize(12)
                .allMatch(cell -> cell.type() == 1);
        String named = body.replace("]]}", "]],\"type\":[\"basal\"]}");
        assertThat(parse(named.formatted(TissueFiles.FIRST_FORMAT)).traits()).isEmpty();
        assertThatThrownBy(() -> parse(named.formatted(TissueFiles.FORMAT))).hasMessageContaining("cells.0.type");
        assertThatThrownBy(() ->
                        parse(named.replace("\"images\":[", "\"images\":[7,").formatted("rheocell-tissue/99")))
                .hasMessageContaining("newer");
    }

    @Test
    void ownPreferredValuesEnterTheEnergy() {
        String text = new String(TissueFiles.toJson(Tissue.honeycomb(16, 0)), StandardCharsets.UTF_8);
        double perimeter = Math.sqrt(8 * Math.sqrt(3));
        assertThat(Inspection.of(parse(text.replace("]]}", "]],\"a0\":2,\"p0\":1}")), Model.paper(), 0)
                        .energy())
                .isCloseTo(8 * (10 + Math.pow(perimeter - 1, 2)), within(1e-10));
    }

    @Test
    void newerFormatIsRefusedByName() {
        assertThatThrownBy(() -> parse(GOOD.replaceFirst("tissue/\\d", "tissue/9")))
                .hasMessageContainingAll("t.json", "rheocell-tissue/9", "newer");
    }

    @Test
    void fuzzedFilesAreReadOrRefused() {
        assertThat(Fuzz.survivors(GOOD, 3000, bytes -> TissueFiles.read("t.json", bytes, CentreTables.Choices.NONE)))
                .isBetween(50, 2500);
    }

    @Test
    void numbersReadBackExactly() {
        new Random(1)
                .longs(5000)
                .mapToDouble(Double::longBitsToDouble)
                .filter(Double::isFinite)
                .forEach(value ->
                        assertThat(Double.parseDouble(Numbers.format(value))).isEqualTo(value));
        assertThat(Stream.of(2.0, 0.1, 1e-7, 1e22, Double.NaN).map(Numbers::format))
                .containsExactly("2", "0.1", "1.0e-7", "1.0e22", "");
    }
}
