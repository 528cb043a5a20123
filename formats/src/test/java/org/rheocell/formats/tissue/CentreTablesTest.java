package org.rheocell.formats.tissue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Frames, summaries and strays among the centres of an evenly spaced patch. */
class CentreTablesTest {
    private static final int CELLS = 48;

    /** Each row is the format applied to the cell's number, x and y. */
    private static String rows(String format, int frame) {
        Random random = new Random(frame);
        return IntStream.range(0, CELLS)
                .mapToObj(k -> String.format(
                        Locale.ROOT,
                        format + "\n",
                        k + 1,
                        20 * (k % 8) + 10 * (k / 8 % 2) + 5 * random.nextDouble(),
                        17 * (k / 8) + 5 * random.nextDouble()))
                .collect(Collectors.joining());
    }

    private static ImportedTissue read(String text, String frame) {
        return TissueFiles.read(
                "t", text.getBytes(StandardCharsets.UTF_8), new CentreTables.Choices(null, null, frame));
    }

    private static void assertIsFrame(ImportedTissue imported, int frame) {
        assertThat(imported.tissue().vertices())
                .isEqualTo(read("x,y\n" + rows("%2$.3f,%3$.3f", frame), null)
                        .tissue()
                        .vertices());
        assertThat(imported.notes().warnings()).isEmpty();
    }

    private static String dump(int step) {
        return "ITEM: TIMESTEP\n" + 500 * step
                + "\nITEM: NUMBER OF ATOMS\n48\nITEM: BOX BOUNDS pp pp pp\n0 160\n0 102\n-1 1\nITEM: ATOMS x y\n"
                + rows("%2$.3f %3$.3f", step);
    }

    static Stream<Arguments> twoFrames() {
        String numbered = "%d,%.3f,%.3f";
        String bare = "%2$.3f,%3$.3f";
        return Stream.of(
                Arguments.of(dump(0) + dump(1), "TIMESTEP", "500"),
                Arguments.of(dump(0) + dump(1), "TIMESTEP", "1"),
                Arguments.of("x,y\n" + rows(bare, 0) + "x,y\n" + rows(bare, 1), "line 50", "1"),
                Arguments.of("x,y\n# t = 0\n" + rows(bare, 0) + "# t = 5\n" + rows(bare, 1), "'# t = 5'", "1"),
                Arguments.of("x,y\n" + rows(bare, 0) + "\nEmbryo B\n" + rows(bare, 1), "'Embryo B'", "1"),
                Arguments.of("id,x,y\n" + rows(numbered, 0) + rows(numbered, 1), "repeats of the column 'id'", "1"),
                Arguments.of(
                        "Aufnahme,x,y\n" + rows("vorher," + bare, 0) + rows("nachher," + bare, 1),
                        "'Aufnahme'",
                        "nachher"),
                Arguments.of("Time [s],x,y\n" + rows("0.0," + bare, 0) + rows("2.50," + bare, 1), "'Time [s]'", "2.5"),
                Arguments.of(
                        "Label,X,Y\n" + rows("a.tif:" + numbered, 0) + rows("b.tif:" + numbered, 1),
                        "'Label'",
                        "b.tif"),
                Arguments.of(
                        "axis-0,axis-1,axis-2\n" + rows("0,%3$.3f,%2$.3f", 0) + rows("1,%3$.3f,%2$.3f", 1),
                        "'axis-0'",
                        "1"));
    }

    @ParameterizedTest
    @MethodSource("twoFrames")
    void framesAreNeverMerged(String text, String by, String second) {
        assertThatThrownBy(() -> read(text, null)).hasMessageContainingAll("2 frames", by, "tissue.frame");
        assertIsFrame(read(text, second), 1);
    }

    @Test
    void aFrameOfSeveralImagesIsRefused() {
        String text = "Frame,Image,x,y\n" + rows("0,a,%2$.3f,%3$.3f", 0) + rows("0,b,%2$.3f,%3$.3f", 1)
                + rows("1,a,%2$.3f,%3$.3f", 2);
        assertThatThrownBy(() -> read(text, "0")).hasMessageContainingAll("'Image'", "even within frame '0'");
        assertIsFrame(read(text, "1"), 2);
    }

    @Test
    void framesThatNothingPartsAreWarnedOf() {
        assertThat(read("x,y\n" + rows("%2$.3f,%3$.3f", 0) + rows("%2$.3f,%3$.3f", 1), null)
                        .notes()
                        .warnings())
                .singleElement()
                .asString()
                .contains("several frames");
    }

    @Test
    void pagesAndClassesAreOneTissue() {
        String rows = rows("%d,%.3f,%.3f", 0);
        assertIsFrame(read("id,x,y\n" + rows.replace("\n25,", "\nid,x,y\n25,"), null), 0);
        assertIsFrame(
                read("class,x,y\n" + rows.replaceAll("(?m)^\\d*[0-4],", "min,").replaceAll("(?m)^\\d+,", "max,"), null),
                0);
        assertIsFrame(read("time,x,y\n" + rows, null), 0);
    }

    @Test
    void summariesAreNoCells() {
        String table = "id,x,y\n" + rows("%d,%.3f,%.3f", 0);
        ImportedTissue labelled =
                read(table + "Average,77,45\nStd. Dev.,46,29\n50%,76,44\nn,48,48\nExported by a tool\n", null);
        assertIsFrame(labelled, 0);
        assertThat(labelled.notes().remark()).contains("lines 2 to 49", "Average (line 50)", "text of line 54");
        double[] means = IntStream.of(1, 2)
                .mapToDouble(k -> table.lines()
                        .skip(1)
                        .mapToDouble(row -> Double.parseDouble(row.split(",", -1)[k]))
                        .average()
                        .orElseThrow())
                .toArray();
        assertThatThrownBy(() -> read(table + "," + means[0] + "," + means[1] + "\n,46,29\n", null))
                .hasMessageContainingAll("t:50", "mean of the rows above");
    }

    @Test
    void columnsInTwoUnitsAreRefusedUnlessChosen() {
        assertThatThrownBy(() -> read("id,x [px],y [µm]\n" + rows("%d,%.3f,%.3f", 0), null))
                .hasMessageContaining("different units");
        String unknown = "id,east,north\n" + rows("%d,%.3f,%.3f", 0);
        assertThatThrownBy(() -> read(unknown, null))
                .hasMessageContaining("'id', 'east', 'north'; choose with tissue.xColumn and tissue.yColumn");
        assertIsFrame(
                TissueFiles.read(
                        "t", unknown.getBytes(StandardCharsets.UTF_8), new CentreTables.Choices("east", "north", null)),
                0);
    }

    @Test
    void randomPointsDrawNoWarning() {
        for (int seed = 0; seed < 60; seed++) {
            Random random = new Random(seed);
            String text = IntStream.range(0, 20 + 5 * seed)
                    .mapToObj(k -> k % 3 + "," + random.nextDouble() + "," + 2 * random.nextDouble() + "\n")
                    .collect(Collectors.joining("", "type,x,y\n", ""));
            assertThat(read(text, null).notes().warnings()).as("seed %d", seed).isEmpty();
        }
    }

    @Test
    void aLabelIsASummarysOnlyBeforeItsValues() {
        String rows = rows("%d;%.3f;%.3f", 0);
        assertIsFrame(read("id;x;y;;\n" + rows.replace("\n48;", ";;Mean\n48;"), null), 0);
        assertIsFrame(read("id;x;y\n" + rows + "Moyenne;77;45\nÉcart-type;46;29\nMedian (n=48);76;44\n", null), 0);
        ImportedTissue unknown = read("id;x;y\n" + rows + "Stabw;46;29\n", null);
        assertThat(unknown.tissue().cellCount()).isEqualTo(CELLS);
        assertThat(unknown.notes().warnings()).singleElement().asString().contains("line 50", "'Stabw'");
        assertThatThrownBy(() -> read("Object type,x,y\nAnnotation,77,45\n" + rows("Cell,%2$.3f,%3$.3f", 0), null))
                .hasMessageContaining("t:2: 'Object type'");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x y area/%d7 %.3f %.3f 9",
                "          x        y  mean intensity/%d7  %.3f  %.3f  9.5",
                "          x        y\nlabel/%d  %.3f  %.3f",
                "# A tibble\n      x y\n <dbl> <dbl>/%d %.3f %.3f",
                ",centroid,centroid,area\n,x,y,\nlabel,,,/%d,%.3f,%.3f,9",
                "x y  # in any unit/%2$.3f %3$.3f"
            })
    void tablesOfRAndPandasAreRead(String headerAndRow) {
        String[] parts = headerAndRow.split("/", -1);
        assertIsFrame(read(parts[0] + "\n" + rows(parts[1], 0), null), 0);
    }
}
