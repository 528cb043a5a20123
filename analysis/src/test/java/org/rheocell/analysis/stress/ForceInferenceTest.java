package org.rheocell.analysis.stress;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rheocell.analysis.movie.Movie;
import org.rheocell.analysis.movie.Tracking;
import org.rheocell.formats.Code;
import org.rheocell.formats.Finding;
import org.rheocell.formats.image.Images;
import org.rheocell.formats.image.Pedigree;
import org.rheocell.formats.segmentation.CellNetwork;
import org.rheocell.formats.segmentation.Outside;
import org.rheocell.formats.segmentation.Segmentation;

/** The cases are tissues of 500 cells, drawn at 18 pixels per cell width, with their true tensions and pressures. */
class ForceInferenceTest {
    private static final Path CASES = Path.of("src/test/resources/inference");

    private record Inferred(Segmentation image, FrameForces forces, StressMovie movie) {
        static Inferred of(Path file, StressMovie.Method method) throws IOException {
            Segmentation image = Segmentation.of(
                    "image", Images.open("image.tif", Files.readAllBytes(file)).frame(0), Outside.GUESS);
            List<FrameForces> found = new ArrayList<>();
            StressMovie stress = new StressMovie(method, (frame, forces) -> found.add(forces.orElseThrow()));
            Movie movie = new Movie(new double[1], Tracking.GUESS, Pedigree.NONE, Optional.empty(), stress::add);
            movie.add(image);
            movie.finish();
            stress.finish();
            return new Inferred(image, found.get(0), stress);
        }

        double label(int cell) {
            return (double) image.cells().get(cell).label();
        }
    }

    private static List<double[]> rows(Path file) throws IOException {
        return Files.readAllLines(file).stream()
                .skip(1)
                .map(line -> Pattern.compile(",")
                        .splitAsStream(line)
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
    }

    private static double correlation(Stream<double[]> pairs) {
        return new PearsonsCorrelation(pairs.toArray(double[][]::new))
                .getCorrelationMatrix()
                .getEntry(0, 1);
    }

    @ParameterizedTest
    @CsvSource({
        "anisotropic, -0.244, 0.005, -0.002, -0.107, 1.06, 0.99, 0.99, 0.5",
        "sheared, 0.616, 0.006, 0.001, 0.581, 1.03, 0.95, 0.97, 0"
    })
    void aBalancedImageGivesItsForcesAndItsLaw(
            String name,
            double xx,
            double within,
            double xy,
            double equal,
            double noise,
            double ofTensions,
            double ofPressures,
            double active)
            throws IOException {
        Inferred found = Inferred.of(CASES.resolve(name + "/labels.tif"), StressMovie.Method.TREND);
        assertThat(found.forces.stress().xx()).isCloseTo(xx, within(within));
        assertThat(found.forces.stress().xy()).isCloseTo(xy, within(0.005));
        assertThat(found.forces.imbalance()).isCloseTo(noise, within(0.25));
        Network network = new FittedMesh(found.image).network;
        assertThat(network.shearStress(e -> 1, c -> network.cells.whole()[c]).xx())
                .isCloseTo(equal, within(0.005));

        Map<Set<Double>, Double> tensions = rows(CASES.resolve(name + "/true-edges.csv")).stream()
                .collect(Collectors.toMap(row -> Set.of(row[0], row[1]), row -> row[2]));
        assertThat(correlation(found.forces.edges().stream()
                        .filter(edge -> edge.length() >= 1.5)
                        .map(edge -> new double[] {
                            edge.tension(),
                            tensions.getOrDefault(
                                    Set.of(found.label(edge.left()), found.label(edge.right())), Double.NaN)
                        })
                        .filter(pair -> !Double.isNaN(pair[1]))))
                .isGreaterThan(ofTensions);
        Map<Double, Double> pressures = rows(CASES.resolve(name + "/true-cells.csv")).stream()
                .collect(Collectors.toMap(row -> row[0], row -> row[4]));
        assertThat(correlation(IntStream.range(0, found.forces.pressures().length)
                        .filter(c -> !Double.isNaN(found.forces.pressures()[c]))
                        .mapToObj(c -> new double[] {found.forces.pressures()[c], pressures.get(found.label(c))})))
                .isGreaterThan(ofPressures);

        TensionLaw law = found.movie.law().orElseThrow();
        assertThat(law.p0().value()).isCloseTo(3, within(0.1));
        assertThat(law.areaModulus().value()).isCloseTo(10, within(1.0));
        if (active == 0) {
            assertThat(law.anisotropicTension().value())
                    .isCloseTo(0, within(2 * law.anisotropicTension().error()));
            assertThat(law.meanTension(found.forces.trend().orElseThrow()).value())
                    .isCloseTo(2.88, within(0.2));
        } else {
            assertThat(law.anisotropicTension().value()).isCloseTo(active, within(0.04));
        }
        assertThat(found.movie.findings()).isEmpty();
    }

    @Test
    void propelledCellsAreNotInBalanceAndGetNoSigma() throws IOException {
        Inferred found = Inferred.of(CASES.resolve("propelled/labels.tif"), StressMovie.Method.TREND);
        assertThat(found.forces.imbalance()).isCloseTo(8.3, within(2.0));
        assertThat(found.movie.law()).isEmpty();
        assertThat(found.movie.values(0)[StressMovie.COLUMNS.indexOf("sigma")]).isNaN();
        assertThat(found.movie.findings()).extracting(Finding::code).containsExactly(Code.UNBALANCED_IMAGE);
    }

    @Test
    void theMethodOf2012ShrinksAnAnisotropicTensionALittle() throws IOException {
        assertThat(Inferred.of(CASES.resolve("anisotropic/labels.tif"), StressMovie.Method.ISHIHARA)
                        .forces
                        .stress()
                        .xx())
                .isBetween(-0.244, -0.229);
    }

    /** The directory has sample.tif and VDat_sample.txt of IshiharaLab/BayesianForceInference, and that program's results for the latter. */
    @Test
    @EnabledIfSystemProperty(named = "ishihara", matches = ".+")
    void theMethodOf2012EqualsItsAuthorsProgram() throws IOException {
        Path folder = Path.of(System.getProperty("ishihara"));
        Map<Character, List<List<String>>> lines = Files.readAllLines(folder.resolve("VDat_sample.txt")).stream()
                .filter(line -> line.matches("[VEC]\\[.*"))
                .collect(Collectors.groupingBy(
                        line -> line.charAt(0),
                        Collectors.mapping(
                                line -> Pattern.compile("\\s+")
                                        .splitAsStream(line)
                                        .toList(),
                                Collectors.toList())));
        Map<List<String>, Integer> onTheLeft = new HashMap<>();
        boolean[] whole = new boolean[lines.get('C').size()];
        for (int c = 0; c < whole.length; c++) {
            List<String> words = lines.get('C').get(c);
            int corners = Integer.parseInt(words.get(1));
            whole[c] = !words.contains("Ext");
            for (int k = 0; k < corners; k++) {
                onTheLeft.put(List.of(words.get(3 + k), words.get(3 + (k + 1) % corners)), c);
            }
        }
        double[] position = lines.get('V').stream()
                .flatMap(words -> words.subList(1, 3).stream())
                .mapToDouble(Double::parseDouble)
                .toArray();
        boolean[] inner = new boolean[position.length / 2];
        IntStream.range(0, inner.length)
                .forEach(v -> inner[v] = !lines.get('V').get(v).contains("Ext"));
        Network network = new Network(
                new CellNetwork(
                        position,
                        lines.get('E').stream()
                                .map(words -> new CellNetwork.Side(
                                        Integer.parseInt(words.get(1)),
                                        Integer.parseInt(words.get(2)),
                                        onTheLeft.get(words.subList(1, 3)),
                                        onTheLeft.get(List.of(words.get(2), words.get(1)))))
                                .toList(),
                        whole),
                position);

        IshiharaSugimura ours = new IshiharaSugimura(network, inner);
        double mean = StatUtils.mean(ours.loads(), 0, network.edges());
        assertThat(ours.mu).isCloseTo(0.468, within(0.01));
        assertThat(rows(folder.resolve("peer-tensions.csv")))
                .allSatisfy(row -> assertThat(ours.loads()[(int) row[0]] / mean).isCloseTo(row[3], within(0.002)));
        assertThat(correlation(rows(folder.resolve("peer-pressures.csv")).stream()
                        .map(row -> new double[] {row[1], ours.loads()[network.edges() + (int) row[0]]})))
                .isCloseTo(1, within(1e-5));
        assertThat(ours.result(c -> whole[c], 1).stress().xx() * network.cellWidth())
                .isCloseTo(0.523, within(0.002));
        FrameForces image = Inferred.of(folder.resolve("sample.tif"), StressMovie.Method.TREND).forces;
        assertThat(image.stress().xx()).isCloseTo(0.61, within(0.02));
        assertThat(image.imbalance()).isCloseTo(8.6, within(2.0));
    }
}
