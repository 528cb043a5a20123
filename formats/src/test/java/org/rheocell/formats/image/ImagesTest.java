package org.rheocell.formats.image;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rheocell.formats.BadInputException;

/** The files of resources/images, which make.py describes. */
class ImagesTest {
    private static final Path FOLDER = Path.of("src/test/resources/images");

    @TempDir
    Path folder;

    private static long[] labels(int frame) {
        return IntStream.range(0, 40 * 48)
                .mapToLong(k -> 40L * frame + 1 + k / 48 / 8 * 7L + (k % 48 + 4L * (k / 48 / 8 % 2)) / 8)
                .toArray();
    }

    private static byte[] bytes(String name) throws IOException {
        return Files.readAllBytes(FOLDER.resolve(name));
    }

    @ParameterizedTest
    @CsvSource({
        "u8-packbits.tif,1",
        "u16-lzw-predictor.tif,1",
        "u16-big-endian.tif,1",
        "i32-bigtiff.tif,1",
        "u32-strips.tif,1",
        "i64.tif,1",
        "u64-tiles.tif,1",
        "f32.tif,1",
        "f32-predictor.tif,1",
        "f64.tif,1",
        "planar.tif,1",
        "u16.png,1",
        "zstd.tif,1",
        "zstd-tiles.tif,1",
        "zstd-predictor.tif,3",
        "pyramid.tif,1",
        "set-a.ome.tif,3",
        "pages.tif,3",
        "imagej.tif,3",
        "imagej-one-directory.tif,3"
    })
    void everyEncodingGivesTheSameLabels(String name, int frames) throws IOException {
        Stack stack = Images.open(name, bytes(name));
        assertThat(stack.frames()).isEqualTo(frames);
        for (int k = 0; k < frames; k++) {
            assertThat(stack.frame(k).width()).isEqualTo(48);
            assertThat(stack.frame(k).values()).isEqualTo(labels(k));
        }
    }

    @ParameterizedTest
    @CsvSource({"jpeg.tif,JPEG", "f16.tif,16 bits", "hyperstack.tif,2 frames × 3 slices", "animated.png,animated"})
    void otherKindsAreRefusedWithWhatToExport(String name, String cause) throws IOException {
        byte[] bytes = bytes(name);
        assertThatThrownBy(() -> Images.open(name, bytes).frame(0))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(name, cause, "export");
    }

    @ParameterizedTest
    @ValueSource(strings = {"pages.tif", "imagej.tif", "imagej-one-directory.tif", "u64-tiles.tif", "u16.png"})
    void aFileCutShortIsRefusedOrWhole(String name) throws IOException {
        byte[] whole = bytes(name);
        int frames = Images.open(name, whole).frames();
        int refused = 0;
        for (int length = 0; length < whole.length; length += 1 + whole.length / 150) {
            List<long[]> read = new ArrayList<>();
            try {
                Stack stack = Images.open(name, Arrays.copyOf(whole, length));
                IntStream.range(0, stack.frames())
                        .forEach(k -> read.add(stack.frame(k).values()));
            } catch (BadInputException e) {
                refused++;
                continue;
            }
            assertThat(read)
                    .as("%d bytes", length)
                    .containsExactlyElementsOf(IntStream.range(0, frames)
                            .mapToObj(ImagesTest::labels)
                            .toList());
        }
        assertThat(refused).isGreaterThan(50);
    }

    @Test
    void aHugeFrameIsRefusedFromItsHeader() throws IOException {
        byte[] bytes = bytes("u16.png");
        ByteBuffer.wrap(bytes).putInt(16, 60_000).putInt(20, 60_000);
        assertThatThrownBy(() -> Images.open("huge.png", bytes).frame(0)).hasMessageContaining("beyond the limit");
    }

    @Test
    void aFolderGivesItsMasksInNumericOrderAndTellsOfAGap() throws IOException {
        for (int k : new int[] {10, 8, 9, 12}) {
            Files.write(folder.resolve("t" + k + "_cp_masks.png"), bytes("u16.png"));
            Files.write(folder.resolve("t" + k + ".tif"), bytes("jpeg.tif"));
        }
        ImageSeries series = new ImageSeries(List.of(folder));
        List<String> names = new ArrayList<>();
        series.forEach(
                image -> names.add(folder.relativize(Path.of(image.name())).toString()));
        assertThat(names).containsExactly("t8_cp_masks.png", "t9_cp_masks.png", "t10_cp_masks.png", "t12_cp_masks.png");
        assertThat(series.warnings(false)).singleElement().asString().contains("the numbers jump");
    }

    @Test
    void whatAFileDeclaresIsTaken() throws IOException {
        Stack oblong = Images.open("oblong.png", bytes("oblong.png"));
        assertThat(oblong.scale().pixelWidth()).isEqualTo(0.5);
        assertThat(oblong.frame(0).aspect()).isEqualTo(2);
        assertThat(Images.open("palette.png", bytes("palette.png")).frame(0).background())
                .containsExactly(9L);
    }

    @ParameterizedTest
    @CsvSource({
        "axes-C.tif, channels",
        "axes-Z.tif, planes in depth",
        "set-a.ome.tif set-b.ome.tif, different channels",
        "pages.tif imagej-one-directory.tif pages.tif, several pages"
    })
    void channelsAndPlanesAreNeverTimeInSilence(String files, String named) {
        assertThat(new ImageSeries(Arrays.stream(files.split(" ", -1))
                                .map(FOLDER::resolve)
                                .toList())
                        .warnings(false))
                .singleElement()
                .asString()
                .contains(named);
    }

    private void copy(String image, String... names) throws IOException {
        for (String name : names) {
            Files.createDirectories(folder.resolve(name).getParent());
            Files.write(folder.resolve(name), bytes(image));
        }
    }

    @Test
    void filesThatAreNumberedByPlaneAreDoubted() throws IOException {
        copy("u16.png", "embryo_z1.png", "embryo_z2.png");
        assertThat(new ImageSeries(List.of(folder)).warnings(false))
                .singleElement()
                .asString()
                .contains("after 'z'", "planes");
    }

    @Test
    void cellposesFoldersGiveTheirMasks() throws IOException {
        copy("jpeg.tif", "t0.tif", "t1.tif");
        copy(
                "u16.png",
                "masks/t0_cp_masks.png",
                "masks/t1_cp_masks.png",
                "outlines/t0_outlines_cp_masks.png",
                "t0_outlines.png");
        assertThat(new ImageSeries(List.of(folder)).remarks())
                .anyMatch(remark -> remark.startsWith("2 frames") && remark.contains("t1_cp_masks.png"));
    }

    @Test
    void theAdviceNeverMatchesMicrographs() throws IOException {
        copy("jpeg.tif", "t0.tif", "t1.tif");
        copy("u16.png", "t0_one.png", "t1_one.png", "t0_two.png", "t1_two.png");
        assertThatThrownBy(() -> new ImageSeries(List.of(folder)))
                .hasMessageEndingWith("t*[0-9]_one.png")
                .hasMessageNotContaining("t#.tif");
    }

    @Test
    void namesWithDecimalsAreInTheOrderOfTheirValues() throws IOException {
        copy("u16.png", "t_0h.png", "t_0.25h.png", "t_0.5h.png", "t_0.75h.png", "t_1h.png");
        ImageSeries series = new ImageSeries(List.of(folder));
        assertThat(series.remarks()).singleElement().asString().matches("5 frames from .*t_0h.png to .*t_1h.png.*");
        assertThat(series.warnings(false)).isEmpty();
    }

    @Test
    void unevenTimesThatAFileDeclaresAreNotPassedOver() {
        ImageSeries series = new ImageSeries(List.of(FOLDER.resolve("timed.ome.tif")));
        assertThat(series.declaredTimes().orElseThrow()).containsExactly(0, 1, 7);
        assertThat(series.warnings(false)).singleElement().asString().contains("uneven", "--dt file");
    }
}
