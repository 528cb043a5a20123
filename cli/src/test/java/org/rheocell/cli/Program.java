package org.rheocell.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rheocell.analysis.fields.Grid;
import org.rheocell.cli.export.CsvExport;
import org.rheocell.cli.export.Export;
import org.rheocell.formats.text.Json;
import org.rheocell.persistence.directory.RunDirectory;
import org.rheocell.persistence.results.Results;

/** The real program, started through the launcher in a process of its own. */
final class Program {
    static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

    /** The prelude of a command that computes for long enough to repay the optimising compiler. */
    static final String OPTIMISED = "unset RHEOCELL_JAVA_OPTS";

    record Outcome(int code, String out, String err) {
        Outcome expect(int wanted, String... messages) {
            assertThat(code).as(err).isEqualTo(wanted);
            assertThat(err).doesNotContain("\tat ", "Exception", "akka");
            Arrays.stream(messages).forEach(message -> assertThat(err).contains(message));
            return this;
        }

        JsonNode json() {
            return Json.parse("standard output", out);
        }
    }

    private final Process process;
    private final Path out;
    private final Path err;

    /** @param prelude shell commands to run first */
    Program(Path folder, String prelude, String... arguments) {
        List<String> command = new ArrayList<>(List.of(
                "sh",
                "-c",
                prelude + "\nexec \"$0\" \"$@\"",
                ROOT.resolve("rheocell").toString()));
        Collections.addAll(command, arguments);
        try {
            out = Files.createTempFile(folder, "out", ".txt");
            err = Files.createTempFile(folder, "err", ".txt");
            ProcessBuilder builder = new ProcessBuilder(command);
            // These runs are too short for the optimising compiler. A prelude may set other options.
            builder.environment().put("RHEOCELL_JAVA_OPTS", "-XX:TieredStopAtLevel=1");
            process = builder.directory(folder.toFile())
                    .redirectOutput(out.toFile())
                    .redirectError(err.toFile())
                    .start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Outcome run(Path folder, String... arguments) {
        return new Program(folder, "", arguments).finish();
    }

    void signal(String name) throws Exception {
        assertThat(new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid())
                        .start()
                        .waitFor())
                .isZero();
    }

    void await(Callable<Boolean> condition) throws Exception {
        for (int k = 0; !condition.call(); k++) {
            assertThat(k < 6000 && process.isAlive())
                    .as("still running: " + read(err))
                    .isTrue();
            Thread.sleep(20);
        }
    }

    String log() {
        return read(err);
    }

    void kill() {
        process.destroyForcibly().onExit().join();
    }

    Outcome finish() {
        try {
            Process ended = process.onExit()
                    .completeOnTimeout(null, 300, TimeUnit.SECONDS)
                    .join();
            assertThat(ended)
                    .withFailMessage(() -> "It has not ended:\n" + read(err))
                    .isNotNull();
            return new Outcome(ended.exitValue(), read(out), read(err));
        } finally {
            process.destroyForcibly();
        }
    }

    static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A CSV file's rows, by column. */
    static List<Map<String, String>> table(Path file) {
        List<String[]> lines =
                read(file).lines().map(line -> line.split(",", -1)).toList();
        return lines.stream()
                .skip(1)
                .map(row -> IntStream.range(0, lines.get(0).length)
                        .boxed()
                        .collect(Collectors.toMap(k -> lines.get(0)[k], k -> row[k])))
                .toList();
    }

    static double[] column(List<Map<String, String>> rows, String name) {
        return rows.stream()
                .mapToDouble(row -> row.get(name).isEmpty() ? Double.NaN : Double.parseDouble(row.get(name)))
                .toArray();
    }

    static void copy(Path from, Path to) throws IOException {
        try (Stream<Path> files = Files.walk(from)) {
            for (Path file : files.toList()) {
                Files.copy(file, to.resolve(from.relativize(file)));
            }
        }
    }

    /** Exports all of a run in this process. */
    static void export(Path run, Export format, Path target) {
        try (RunDirectory directory = RunDirectory.read(run)) {
            assertThat(format.write(
                            Results.read(directory),
                            directory.plan().replicates().toList(),
                            target))
                    .isPositive();
        }
    }

    /** Compares the runs' own tables, and all that they export, which is left beside each. */
    static void assertSameResults(Path run, Path reference) {
        Path tables = run.resolveSibling(run.getFileName() + "-tables");
        Path wanted = reference.resolveSibling(reference.getFileName() + "-tables");
        export(run, new CsvExport(List.of(), new Grid(2, 3)), tables);
        export(reference, new CsvExport(List.of(), new Grid(2, 3)), wanted);
        assertThat(tables.toFile().list())
                .containsExactlyInAnyOrder(wanted.toFile().list());
        for (String name : wanted.toFile().list()) {
            assertThat(tables.resolve(name)).hasSameBinaryContentAs(wanted.resolve(name));
        }
        for (String name : List.of("ensemble.csv", "replicates.csv")) {
            assertThat(run.resolve(name)).hasSameBinaryContentAs(reference.resolve(name));
        }
    }
}
