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
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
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

    private static ImageSeries series(Path path) {
        return new ImageSeries(List.of(path), OptionalInt.empty());
    }

    private static List<Path> files(String names) {
        return Arrays.stream(names.split(" ", -1)).map(FOLDER::resolve).toList();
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
        "u16.npy,1",
        "big-endian.npy,3",
        "fortran.npy,3",
        "several.npz,3",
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
    @ValueSource(
            strings = {
                "pages.tif",
                "imagej.tif",
                "imagej-one-directory.tif",
                "u64-tiles.tif",
                "u16.png",
                "fortran.npy",
                "big-endian.npy"
            })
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
    void aFolderGivesItsMasksInNumericOrderAndAGapIsMissingFrames() throws IOException {
        for (int k : new int[] {10, 8, 9, 12}) {
            Files.write(folder.resolve("t" + k + "_cp_masks.png"), bytes("u16.png"));
            Files.write(folder.resolve("t" + k + ".tif"), bytes("jpeg.tif"));
        }
        ImageSeries series = series(folder);
        List<String> names = new ArrayList<>();
        series.forEach(
                image -> names.add(folder.relativize(Path.of(image.name())).toString()));
        assertThat(names).containsExactly("t8_cp_masks.png", "t9_cp_masks.png", "t10_cp_masks.png", "t12_cp_masks.png");
        assertThat(series.ticks()).containsExactly(0, 1, 2, 4);
        assertThat(series.remarks(false)).anyMatch(remark -> remark.contains("the numbers jump"));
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
    @CsvSource({"axes-Z.tif, planes in depth", "pages.tif imagej-one-directory.tif pages.tif, several pages"})
    void planesAreNeverTimeInSilence(String files, String named) {
        assertThat(new ImageSeries(files(files), OptionalInt.empty()).warnings(false))
                .singleElement()
                .asString()
                .contains(named);
    }

    @ParameterizedTest
    @CsvSource({"axes-C.tif, 1", "TC-imagej.tif, 3", "CT.tif, 3", "CT.ome.tif, 3", "set-a.ome.tif set-b.ome.tif, 3"})
    void aChannelMustBeChosen(String names, int frames) {
        assertThatThrownBy(() -> new ImageSeries(files(names), OptionalInt.empty()))
                .hasMessageContainingAll("channels 0 to", "--channel");
        assertThatThrownBy(() -> new ImageSeries(files(names), OptionalInt.of(7)))
                .hasMessageContaining("give one of those");
        List<long[]> read = new ArrayList<>();
        new ImageSeries(files(names), OptionalInt.of(1))
                .forEach(image -> read.add(image.pixels().values()));
        assertThat(read)
                .containsExactlyElementsOf(IntStream.range(0, frames)
                        .mapToObj(k -> labels(frames == 1 ? 1 : k))
                        .toList());
    }

    @Test
    void unitsAreThoseThatTheFileGives() {
        ImageSeries series = new ImageSeries(files("CT.ome.tif"), OptionalInt.of(1));
        assertThat(series.declaredTimes().orElseThrow()).containsExactly(0.5, 1.5, 2);
        assertThat(series.scale().timeUnit()).isEqualTo("min");
        assertThat(new ImageSeries(files("TC-imagej.tif"), OptionalInt.of(1))
                        .scale()
                        .lengthUnit())
                .isEqualTo("µm");
    }

    @Test
    void otherFormatsAreNamedWithThePythonThatReadsThem() throws IOException {
        assertThatThrownBy(() -> series(FOLDER.resolve("t0_seg.npy")))
                .hasMessageContainingAll("Cellpose", "rheocell.measure");
        assertThatThrownBy(() -> series(FOLDER.resolve("unnamed.npz"))).hasMessageContaining("arr_0.npy, arr_1.npy");
        Path hdf5 = Files.write(folder.resolve("a.h5"), new byte[] {(byte) 0x89, 'H', 'D', 'F', '\r', '\n'});
        assertThatThrownBy(() -> series(hdf5)).hasMessageContainingAll("HDF5", "h5py");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(folder.resolve("RoiSet.zip")))) {
            zip.putNextEntry(new ZipEntry("0001-0020.roi"));
        }
        assertThatThrownBy(() -> series(folder.resolve("RoiSet.zip"))).hasMessageContainingAll("ROIs", "roifile");
        Files.writeString(folder.resolve(".zgroup"), "{}");
        assertThatThrownBy(() -> series(folder)).hasMessageContainingAll("OME-Zarr", "zarr.open");
    }

    @Test
    void aLineageIsFoundBesideTheMasksAndMustBeWellFormed() throws IOException {
        copy("u16.png", "mask000.png", "mask001.png");
        Path file = Files.writeString(folder.resolve("res_track.txt"), "1 0 0 0\r\n2 1 1 1\r\n3 1 1 1\r\n");
        assertThat(series(folder).pedigree()).contains(file);
        assertThat(Pedigree.read(file).parent(3)).contains(1L);
        Files.writeString(file, "1 0 0 0\n2 1 1\n");
        assertThatThrownBy(() -> Pedigree.read(file)).hasMessageContainingAll("res_track.txt:2", "four whole numbers");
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
        assertThat(series(folder).warnings(false)).singleElement().asString().contains("after 'z'", "planes");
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
        assertThat(series(folder).remarks(false))
                .anyMatch(remark -> remark.startsWith("2 frames") && remark.contains("t1_cp_masks.png"));
    }

    @Test
    void theAdviceNeverMatchesMicrographs() throws IOException {
        copy("jpeg.tif", "t0.tif", "t1.tif");
        copy("u16.png", "t0_one.png", "t1_one.png", "t0_two.png", "t1_two.png");
        assertThatThrownBy(() -> series(folder))
                .hasMessageEndingWith("t*[0-9]_one.png")
                .hasMessageNotContaining("t#.tif");
    }

    @Test
    void namesWithDecimalsAreInTheOrderOfTheirValues() throws IOException {
        copy("u16.png", "t_0h.png", "t_0.25h.png", "t_0.5h.png", "t_0.75h.png", "t_1h.png");
        ImageSeries series = series(folder);
        assertThat(series.remarks(false))
                .singleElement()
                .asString()
                .matches("5 frames from .*t_0h.png to .*t_1h.png.*");
        assertThat(series.warnings(false)).isEmpty();
    }

    @Test
    void unevenTimesThatAFileDeclaresAreNotPassedOver() {
        ImageSeries series = series(FOLDER.resolve("timed.ome.tif"));
        assertThat(series.declaredTimes().orElseThrow()).containsExactly(0, 1, 7);
        assertThat(series.warnings(false)).singleElement().asString().contains("uneven", "--dt file");
    }
}
