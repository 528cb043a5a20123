package org.rheocell.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.metadata.IIOMetadataNode;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rheocell.cli.export.Export;
import org.rheocell.cli.export.GifExport;
import org.rheocell.cli.export.PictureOptions;
import org.rheocell.cli.export.SvgExport;
import org.rheocell.cli.export.VtkExport;
import org.rheocell.config.ReplicateId;
import org.rheocell.engine.Snapshot;
import org.rheocell.formats.BadInputException;
import org.rheocell.persistence.RunFiles;
import org.rheocell.persistence.directory.RunDirectory;
import org.rheocell.persistence.results.Results;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import picocli.CommandLine;

/** The exported pictures, made in this process. {@link ViewingIT} opens them in other programs. */
@Tag("system")
class PicturesIT {
    @TempDir
    static Path folder;

    /** Its last tissue comes after one remap. */
    @BeforeAll
    static void run() throws IOException {
        Files.writeString(folder.resolve("e.yaml"), """
                tissue: {cells: 30}
                geometry: simple
                noise: {tension: 0.05}
                turnover: {rate: 0.05, time: 1}
                protocol: [{type: constant, rate: 0.2, strain: 0.8}]
                ensemble: {replicates: 1}
                output: {samples: 4, tissues: 1, events: true}
                """);
        Program.run(folder, "run", "e.yaml", "--out", "run").expect(0);
        Program.copy(Path.of("src/test/resources/formats/run-2-living"), folder.resolve("released"));
    }

    /** The options begin with the format. */
    private static Path export(String run, String options) throws Exception {
        Path out = Files.createTempDirectory(folder, "export");
        String[] words = options.split(" ", -1);
        PictureOptions pictures =
                CommandLine.populateCommand(new PictureOptions(), Arrays.copyOfRange(words, 1, words.length));
        pictures.checkFor(words[0]);
        Export export = switch (words[0]) {
            case "svg" -> new SvgExport(pictures);
            case "gif" -> new GifExport(pictures);
            default -> new VtkExport(pictures);
        };
        try (RunDirectory directory = RunDirectory.read(folder.resolve(run))) {
            export.write(Results.read(directory), List.of(new ReplicateId(0, 0)), out);
        }
        return out;
    }

    private static List<Element> elements(Path file, String tag) throws Exception {
        NodeList nodes = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(file.toFile())
                .getElementsByTagName(tag);
        return IntStream.range(0, nodes.getLength())
                .mapToObj(k -> (Element) nodes.item(k))
                .toList();
    }

    private static double[] numbers(String text) {
        return Arrays.stream(text.strip().split("[ ,]+"))
                .filter(word -> !word.isEmpty())
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    /** The points have no name. */
    private static double[] array(Path file, String name) throws Exception {
        return numbers(elements(file, "DataArray").stream()
                .filter(array -> array.getAttribute("Name").equals(name))
                .findFirst()
                .orElseThrow()
                .getTextContent());
    }

    private static List<String> texts(Path file) throws Exception {
        return elements(file, "text").stream().map(Element::getTextContent).toList();
    }

    @Test
    void vtkKeepsTheReleasedCoordinatesAndValuesAndCountsEveryEvent() throws Exception {
        Path out = export("run", "vtk");
        try (RunDirectory directory = RunDirectory.read(folder.resolve("run"))) {
            Results results = Results.read(directory);
            ReplicateId id = new ReplicateId(0, 0);
            int events = 0;
            for (var tissue : results.tissues(id).entrySet()) {
                String name = RunFiles.tissueName(directory.plan(), id, tissue.getKey()) + ".vtp";
                Snapshot cells = results.snapshots(id).get(tissue.getKey()).get();
                Map<String, double[]> columns = cells.cells();
                double[] points = array(out.resolve(name), "");
                for (int c = 0, at = 0; c < cells.cellCount(); at += 3 * cells.outline(c++).length / 2) {
                    double[] outline = cells.outline(c);
                    for (int k = 0; k < outline.length; k++) {
                        assertThat(points[at + 3 * (k / 2) + k % 2] - points[at + k % 2])
                                .isCloseTo(outline[k] - outline[k % 2], within(1e-12));
                    }
                    assertThat(array(out.resolve(name), "pressure")[c])
                            .isCloseTo(10 * (columns.get("a0")[c] - columns.get("area")[c]), within(1e-12));
                    assertThat(array(out.resolve(name), "elongation")[c])
                            .isCloseTo(
                                    Math.hypot(columns.get("elongation_xx")[c], columns.get("elongation_xy")[c]),
                                    within(1e-12));
                }
                double[] ends = array(out.resolve("edges").resolve(name), "");
                assertThat(IntStream.range(0, ends.length / 6)
                                .mapToDouble(e ->
                                        Math.hypot(ends[6 * e + 3] - ends[6 * e], ends[6 * e + 4] - ends[6 * e + 1]))
                                .toArray())
                        .containsExactly(array(out.resolve("edges").resolve(name), "length"), within(1e-12));
                events += array(out.resolve("events").resolve(name), "t").length;
            }
            assertThat(events).isPositive().isEqualTo(results.events(id).size());
        }
    }

    @Test
    void aSeriesOfFiguresKeepsItsScalesAndItsMagnification() throws Exception {
        Path out = export("run", "svg --colour sigma_xy --edge-colour noise.tension --events");
        Path first = out.resolve("p0-r0-s0.svg");
        Path last = out.resolve("p0-r0-s4.svg");
        assertThat(texts(last))
                .startsWith("t = 4", "γ = 0.8", "sigma_xy")
                .contains("edges: noise.tension", "T1", "division");
        assertThat(texts(last)).endsWith(texts(first).stream().skip(2).toArray(String[]::new));
        assertThat(drawnArea(last)).isCloseTo(drawnArea(first), within(1e-3 * drawnArea(first)));
        assertThat(elements(last, "path").size())
                .isGreaterThan(elements(first, "path").size());
        assertThat(elements(first, "polyline").size()).isBetween(90, 179);
    }

    private static double drawnArea(Path file) throws Exception {
        double area = 0;
        for (Element polygon : elements(file, "polygon")) {
            double[] at = numbers(polygon.getAttribute("points"));
            for (int k = 0; k < at.length; k += 2) {
                area += at[k + 1] * at[(k + 2) % at.length] - at[k] * at[(k + 3) % at.length];
            }
        }
        return area / 2;
    }

    @Test
    void theReleasedColoursStay() throws Exception {
        Path figure = export("run", "svg --color NEIGHBOURS").resolve("p0-r0-s0.svg");
        List<String> colours = List.of("#2166ac", "#92c5de", "#f2f2f2", "#f4a582", "#b2182b");
        assertThat(elements(figure, "polygon"))
                .hasSize(30)
                .allSatisfy(cell -> assertThat(cell.getAttribute("fill"))
                        .isEqualTo(colours.get(Math.max(
                                0, Math.min(4, numbers(cell.getAttribute("points")).length / 2 - 4)))));
        assertThat(texts(export("run", "svg --colour pressure").resolve("p0-r0-s0.svg")))
                .contains("pressure (area term alone; see sigma_iso)");
    }

    @Test
    void aRangeGoesToTheEdgesIfTheyAloneAreColoured() throws Exception {
        assertThat(texts(export("run", "svg --edge-colour length --range -7,9").resolve("p0-r0-s0.svg")))
                .endsWith("edges: length", "-7", "9");
    }

    @Test
    void whatAReleasedRunLacksIsGrey() throws Exception {
        try (Stream<Path> figures = Files.list(export("released", "svg --colour track_x"))) {
            Path figure = figures.findFirst().orElseThrow();
            assertThat(texts(figure)).endsWith("track_x", "unknown");
            assertThat(elements(figure, "polygon"))
                    .extracting(cell -> cell.getAttribute("fill"))
                    .containsOnly("#a0a0a0");
        }
    }

    @Test
    void aGifLoopsWithOnePaletteAtTheSizeAndPaceGiven() throws Exception {
        Path gif = export("run", "gif --size 320,200 --seconds 2").resolve("p0-r0.gif");
        assertThat(Files.readString(gif, StandardCharsets.ISO_8859_1)).contains("NETSCAPE2.0\3\1\0\0");
        ImageReader reader = ImageIO.getImageReadersByFormatName("gif").next();
        try (var in = ImageIO.createImageInputStream(gif.toFile())) {
            reader.setInput(in);
            List<String> delays = new ArrayList<>();
            Set<Integer> pictures = new HashSet<>();
            for (int k = 0; k < reader.getNumImages(true); k++) {
                IIOMetadataNode tree =
                        (IIOMetadataNode) reader.getImageMetadata(k).getAsTree("javax_imageio_gif_image_1.0");
                assertThat(tree.getElementsByTagName("LocalColorTable").getLength())
                        .isZero();
                delays.add(((Element) tree.getElementsByTagName("GraphicControlExtension")
                                .item(0))
                        .getAttribute("delayTime"));
                int[] pixels = reader.read(k).getRGB(0, 0, 320, 200, null, 0, 320);
                assertThat(pixels[pixels.length - 1]).as("white").isEqualTo(-1);
                assertThat(Arrays.stream(pixels).distinct().count()).isGreaterThan(100);
                pictures.add(Arrays.hashCode(pixels));
            }
            assertThat(delays).containsExactly("50", "50", "50", "50", "100");
            assertThat(pictures).hasSize(5);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            run      | svg --colour stress          | sigma_iso, sigma_xx
            run      | vtk --edge-colour area       | tension, noise.tension
            released | gif --events                 | output.events=true
            run      | svg --range 1,1              | LOW below HIGH
            run      | svg --range NaN,1            | LOW below HIGH
            run      | svg --edge-range 0,1         | add --edge-colour
            run      | svg --colour none --range 0,1 | nothing is coloured
            run      | gif --size 800               | WIDTH,HEIGHT
            run      | gif --seconds 0              | more than 0
            run      | svg --seconds 3              | --format gif
            run      | vtk --range 0,1              | --format svg or gif
            """)
    void badOptionsNameTheirRemedy(String run, String options, String remedy) {
        assertThatThrownBy(() -> export(run, options))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(remedy);
    }
}
