package org.rheocell.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.rheocell.cli.execution.Execution;
import org.rheocell.cli.options.Overrides;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.config.plugin.Plugins;
import org.rheocell.formats.text.Json;
import org.slf4j.LoggerFactory;

/** The model-made segmentations of resources/movies, each with one trouble that real ones have. */
@Tag("system")
class FlawedMovieTest {
    private static final Path MOVIES = Path.of("src/test/resources/movies");
    private static final JsonNode EXPECTED = Json.parse("expected.json", Program.read(MOVIES.resolve("expected.json")));

    private static final JsonNode MORE =
            Json.parse("expected.json", Program.read(MOVIES.resolve("more/expected.json")));

    @TempDir
    Path folder;

    private int code;
    private String doubts = "";
    private String log = "";

    private List<Map<String, String>> measure(String file, String... flags) {
        List<String> arguments =
                new ArrayList<>(List.of("measure", MOVIES.resolve(file).toString(), "--out", folder.toString()));
        Arrays.stream(flags)
                .map(flag -> flag.endsWith(".txt") ? MOVIES.resolve(flag).toString() : flag)
                .forEach(arguments::add);
        Thread own = Thread.currentThread();
        ListAppender<ILoggingEvent> lines = new ListAppender<>() {
            @Override
            public synchronized void doAppend(ILoggingEvent line) {
                // Other test classes log at the same time.
                if (Thread.currentThread().equals(own)) {
                    super.doAppend(line);
                }
            }
        };
        ch.qos.logback.classic.Logger root = (ch.qos.logback.classic.Logger) LoggerFactory.getLogger("ROOT");
        lines.start();
        root.addAppender(lines);
        try {
            code = Main.commandLine("measure").execute(arguments.toArray(String[]::new));
        } finally {
            root.detachAppender(lines);
        }
        log = lines.list.stream().map(ILoggingEvent::getFormattedMessage).collect(Collectors.joining("\n"));
        doubts = lines.list.stream()
                .filter(line -> line.getLevel().toString().matches("WARN|ERROR"))
                .map(ILoggingEvent::getFormattedMessage)
                .collect(Collectors.joining("\n"));
        return code == 0 ? Program.table(folder.resolve("frames.csv")) : List.of();
    }

    private static double last(List<Map<String, String>> rows, String column) {
        return Program.column(rows, column)[rows.size() - 1];
    }

    private static double sum(List<Map<String, String>> rows, String column) {
        return Arrays.stream(Program.column(rows, column)).skip(1).sum();
    }

    private static Stream<String> entries() {
        return EXPECTED.propertyStream().map(Map.Entry::getKey);
    }

    @ParameterizedTest
    @MethodSource("entries")
    void eachIsReadRightOrNamesItsTrouble(String file) {
        JsonNode wanted = EXPECTED.get(file);
        List<Map<String, String>> rows = measure(
                file, wanted.path("flags").valueStream().map(JsonNode::asText).toArray(String[]::new));
        if (wanted.has("or_warned_naming")) {
            assertThat(doubts).contains(wanted.get("or_warned_naming").asText());
            if (!file.startsWith("wound")) {
                return;
            }
        }
        assertThat(rows).as(log).hasSize(wanted.get("frames").asInt());
        assertThat(Program.column(rows, "Q")[0])
                .isCloseTo(wanted.get("Q").get(0).asDouble(), within(0.012));
        assertThat(last(rows, "Q")).isCloseTo(wanted.get("Q").get(1).asDouble(), within(0.012));
        assertThat(last(rows, "gamma"))
                .isCloseTo(
                        wanted.path("gamma").asDouble(),
                        within(wanted.path("gamma_within").asDouble(0.012)));
        assertThat(last(rows, "t")).isEqualTo(wanted.path("last_t").asDouble(rows.size() - 1));
        if (wanted.has("cells")) {
            assertThat(Program.column(rows, "cells")[0] / wanted.get("cells").asDouble())
                    .isCloseTo(1, within(0.05));
        }
        assertThat(wanted.has("quiet") ? doubts : "").isEmpty();
    }

    private static Stream<String> moreEntries() {
        return MORE.propertyStream().map(Map.Entry::getKey);
    }

    @ParameterizedTest
    @MethodSource("moreEntries")
    void eachEndsWithTheRightRow(String file) throws IOException {
        JsonNode wanted = MORE.get(file);
        List<Map<String, String>> rows = wanted.has("start_of")
                ? run(file, wanted.get("start_of").asText())
                : measure(
                        "more/" + file,
                        wanted.path("flags").valueStream().map(JsonNode::asText).toArray(String[]::new));
        if (wanted.has("or_refused_naming")) {
            assertThat(code).isEqualTo(2);
            assertThat(doubts).contains(wanted.get("or_refused_naming").asText(), "rheocell.measure");
            return;
        }
        assertThat(doubts).isEmpty();
        assertThat(log).doesNotContain(wanted.path("not_in_log").asText("Exception"));
        wanted.get("last")
                .properties()
                .forEach(column -> assertThat(last(rows, column.getKey()))
                        .as(column.getKey())
                        .isCloseTo(
                                column.getValue().get(0).asDouble(),
                                within(column.getValue().get(1).asDouble())));
    }

    private List<Map<String, String>> run(String file, String geometry) throws IOException {
        Files.copy(MOVIES.resolve("more").resolve(file), folder.resolve(file));
        Path experiment = Files.writeString(
                folder.resolve("e.yaml"),
                "{geometry: " + geometry + ", tissue: {file: " + file
                        + "}, protocol: [{type: rest, duration: 1}], ensemble: {replicates: 1}}");
        RunPlan plan = new RunPlan(new Overrides().applyTo(experiment, true, Plugins.NONE));
        // The command would leave its shutdown hook in this process.
        assertThat(new Execution(1, Plugins.NONE, Optional.empty(), new CompletableFuture<>())
                        .measure(plan, folder.resolve("run"), false)
                        .orElseThrow()
                        .failures())
                .isZero();
        return Program.table(folder.resolve("run/replicates.csv"));
    }

    @Test
    void aDriftingStageIsAllRim() {
        List<Map<String, String>> rows = measure("still-drift.tif");
        assertThat(Math.abs(sum(rows, "R"))).isGreaterThan(1e-3);
        assertThat(sum(rows, "R_rim")).isCloseTo(sum(rows, "R"), within(1e-9));
        assertThat(last(rows, "gamma")).isCloseTo(0, within(1e-9));
    }

    @Test
    void aRigidRotationIsCorotationAndNoT1() {
        List<Map<String, String>> rows = measure("rigid-rotation.tif");
        assertThat(last(rows, "rotation")).isCloseTo(Math.toRadians(20), within(1e-3));
        assertThat(new double[] {last(rows, "gamma"), last(rows, "gamma_xy"), last(rows, "dilation")})
                .containsOnly(new double[] {0}, within(1e-3));
        assertThat(last(rows, "t1_count")).isZero();
        // Q turns by twice the angle.
        double q = Program.column(rows, "Q")[0];
        assertThat(sum(rows, "R_corotation")).isCloseTo(q * (1 - Math.cos(Math.toRadians(40))), within(0.005));
        assertThat(sum(rows, "R_corotation_xy")).isCloseTo(-q * Math.sin(Math.toRadians(40)), within(0.005));
    }

    @Test
    void aBlankFrameKeepsItsRowAndItsTime() {
        List<Map<String, String>> rows = measure("blank-frame.tif", "--dt", "2");
        assertThat(doubts).contains("Frame 3", "blank", "bridged");
        assertThat(rows.get(3)).containsEntry("t", "6").containsEntry("Q", "");
        assertThat(Program.column(rows, "gamma")[3]).isCloseTo(0.09, within(0.002));
        assertThat(Program.column(rows, "rate")[4]).isCloseTo(0.015, within(0.001));
        assertThat(Program.read(folder.resolve("report.html"))).contains("the frame is blank");
    }

    @Test
    void whatAFileDeclaresIsLoggedAndTakenOnRequest() {
        assertThat(last(measure("oblong-pixels.tif"), "t")).isEqualTo(5);
        assertThat(log).contains("0.2 µm wide", "1.5 times as high", "30 s apart");
        double inPixels = Program.column(Program.table(folder.resolve("cells.csv")), "area")[0];
        assertThat(last(measure("oblong-pixels.tif", "--dt", "file", "--pixel-size", "file"), "t"))
                .isEqualTo(150);
        assertThat(Program.column(Program.table(folder.resolve("cells.csv")), "area")[0])
                .isCloseTo(0.04 * inPixels, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({
        "--outside=9999, occurs in no frame",
        "--dt=file, declares no such value",
        "--times=uneven-times.txt, 5 times for 6 frames",
        "'--region=0,0,5,5', no three whole cells",
        "'--region=1,2,3', two opposite corners"
    })
    void anOptionThatCannotHoldIsRefused(String option, String cause) {
        measure("clean.tif", option.split("=", -1));
        assertThat(code).isEqualTo(2);
        assertThat(doubts).contains(option.replaceFirst("=.*", ""), cause);
        assertThat(folder).isEmptyDirectory();
    }

    /** The movie is a pure shear about the image's middle, by 0.03 a frame. */
    @Test
    void aRegionKeepsItsCellsAndAGridShowsTheFlow() {
        List<Map<String, String>> rows = measure("clean.tif", "--region", "60,40,160,200", "--grid", "3,2");
        assertThat(Arrays.stream(Program.column(rows, "cells")).distinct())
                .singleElement()
                .satisfies(cells -> assertThat(cells).isBetween(45.0, 65.0));
        assertThat(last(rows, "gamma")).isCloseTo(0.15, within(0.003));
        assertThat(Program.table(folder.resolve("cells.csv")).stream()
                        .filter(cell -> cell.get("frame").equals("0"))
                        .map(cell -> Double.valueOf(cell.get("y"))))
                .allMatch(y -> y >= 40 && y <= 200);

        measure("clean.tif", "--grid", "3,2");
        List<Map<String, String>> bins =
                Program.table(folder.resolve("fields.csv")).subList(6, 12);
        double[] vx = Program.column(bins, "vx_mean");
        assertThat(vx[2] - vx[0]).isCloseTo(0.03 * 180, within(0.5));
        assertThat(Program.column(bins, "rate_mean")).containsOnly(new double[] {0.03}, within(0.002));
        measure("clean.tif");
        assertThat(folder.resolve("fields.csv")).doesNotExist();
    }
}
