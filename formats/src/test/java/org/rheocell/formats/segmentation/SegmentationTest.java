package org.rheocell.formats.segmentation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.ToLongBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rheocell.formats.image.Pixels;

/** A honeycomb, stretched by a known amount along the rising diagonal and along x, and drawn in each way that programs do. */
class SegmentationTest {
    private static final int SIZE = 300;
    private static final double SPACING = 24;
    private static final double XX = 0.15;
    private static final double XY = 0.1;

    private static long label(int column, int row) {
        double q = Math.hypot(XX, XY);
        double s = Math.sinh(q) / q;
        double x = ((Math.cosh(q) - s * XX) * column + s * XY * row) / SPACING;
        double y = (-s * XY * column - (Math.cosh(q) + s * XX) * row) / SPACING;
        double least = Double.MAX_VALUE;
        long label = 0;
        double pitch = Math.sqrt(3) / 2;
        for (long j = (long) Math.floor(y / pitch); j <= Math.ceil(y / pitch); j++) {
            long i = Math.round(x - j / 2.0);
            double distance = Math.hypot(x - i - j / 2.0, y - j * pitch);
            if (distance < least) {
                least = distance;
                label = 5000 + 100 * j + i;
            }
        }
        return label;
    }

    private static boolean onMembrane(int x, int y) {
        return label(x, y) != label(x + 1, y) || label(x, y) != label(x, y + 1);
    }

    private static boolean outside(int x, int y) {
        return Math.hypot(x - SIZE / 2.0, y - SIZE / 2.0) > 0.47 * SIZE;
    }

    private static Segmentation draw(ToLongBiFunction<Integer, Integer> pixel) {
        long[] values = IntStream.range(0, SIZE * SIZE)
                .mapToLong(k -> pixel.applyAsLong(k % SIZE, k / SIZE))
                .toArray();
        return Segmentation.of("drawn.tif", new Pixels(SIZE, SIZE, values, false), Outside.GUESS);
    }

    private static Stream<Arguments> kinds() {
        Map<String, ToLongBiFunction<Integer, Integer>> kinds = new TreeMap<>(Map.of(
                "labels", SegmentationTest::label,
                "labels with membranes", (x, y) -> onMembrane(x, y) ? 0 : label(x, y),
                "labels with wide gaps",
                        (x, y) -> onMembrane(x, y) || onMembrane(x - 1, y) || onMembrane(x, y - 1) ? 0 : label(x, y),
                "labels with a black outside", (x, y) -> outside(x, y) ? 0 : label(x, y),
                "labels with a labelled outside", (x, y) -> outside(x, y) ? 1 : label(x, y),
                "a white skeleton", (x, y) -> onMembrane(x, y) ? 255 : 0,
                "a black skeleton", (x, y) -> onMembrane(x, y) ? 0 : 255,
                "a black skeleton and outside", (x, y) -> onMembrane(x, y) || outside(x, y) ? 0 : 255));
        return kinds.entrySet().stream().map(kind -> Arguments.of(kind.getKey(), kind.getValue()));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("kinds")
    void everyKindGivesTheStretchAndTheCells(String kind, ToLongBiFunction<Integer, Integer> pixel) {
        Segmentation frame = draw(pixel);
        assertThat(frame.kind()).contains(kind.contains("skeleton") ? "skeleton" : "label image");
        assertThat(frame.elongation().xx()).isCloseTo(XX, within(0.002));
        assertThat(frame.elongation().xy()).isCloseTo(XY, within(0.002));
        assertThat(frame.wholeCells()).hasSizeGreaterThan(80).allSatisfy(cell -> {
            assertThat(cell.neighbours()).isEqualTo(6);
            assertThat(cell.area()).isCloseTo(SPACING * SPACING * Math.sqrt(3) / 2, withinPercentage(4));
            assertThat(cell.elongation().xx()).isCloseTo(XX, within(0.03));
            assertThat(cell.elongation().xy()).isCloseTo(XY, within(0.03));
        });
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 40, 4000})
    void aMicrographIsRefused(int noise) {
        Random random = new Random(noise);
        assertThatThrownBy(() -> draw((x, y) -> (onMembrane(x, y) ? 200 : 20) + random.nextInt(noise)))
                .hasMessageContainingAll("drawn.tif", "does not look segmented", "Export a label image");
    }

    @Test
    void aBlankFrameIsRefused() {
        assertThatThrownBy(() -> draw((x, y) -> 0)).hasMessageContaining("is blank");
    }

    @Test
    void interpolatedLabelsAreNamedAndStillMeasured() {
        Segmentation frame = draw((x, y) -> (100 * label(x, y) + 61 * label(x + 1, y) + 39 * label(x, y + 1)) / 2);
        assertThat(frame.flaws().warnings()).singleElement().asString().contains("interpolated");
        assertThat(frame.elongation().xx()).isCloseTo(XX, within(0.004));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aMissingCellCostsOnlyItself(boolean membranes) {
        ToLongBiFunction<Integer, Integer> whole = (x, y) -> membranes && onMembrane(x, y) ? 0 : label(x, y);
        Segmentation frame = draw((x, y) -> label(x, y) == label(150, 150) ? 0 : whole.applyAsLong(x, y));
        assertThat(frame.flaws().missing()).isOne();
        assertThat(frame.wholeCells().count())
                .isEqualTo(draw(whole).wholeCells().count() - 1);
        assertThat(frame.elongation().xx()).isCloseTo(XX, within(0.002));
    }

    @Test
    void aNucleusWithALabelOfItsOwnIsPartOfItsCell() {
        Segmentation clean = draw(SegmentationTest::label);
        Segmentation frame = draw((x, y) -> {
            ImagedCell cell = clean.cells().get(clean.cellAt(x, SIZE - 1 - y));
            return cell.whole() && cell.label() % 2 == 0 && Math.hypot(x - cell.x(), SIZE - y - cell.y()) < 6
                    ? 90_000 + cell.label()
                    : cell.label();
        });
        assertThat(frame.cells()).isEqualTo(clean.cells());
    }
}
