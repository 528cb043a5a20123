package org.rheocell.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The faults of plug-ins that end a process, and so need one of their own. */
@Tag("system")
class PluginIT {
    private static final Path SAMPLES = Program.ROOT.resolve("config/src/test/resources/plugins");
    private static final String EXPERIMENT = SAMPLES.resolve("experiment.yaml").toString();
    private static final String IMPATIENT = "-Drheocell.pluginSeconds=2";

    @TempDir
    Path folder;

    private static String sample(String name) {
        return SAMPLES.resolve(name + ".java").toString();
    }

    private Program start(String javaOptions, String... arguments) {
        return new Program(folder, "RHEOCELL_JAVA_OPTS=\"$RHEOCELL_JAVA_OPTS " + javaOptions + "\"", arguments);
    }

    private Program.Outcome run(String javaOptions, String plugin) {
        return start(javaOptions, "run", EXPERIMENT, "--out", "run", "--plugin", plugin)
                .finish();
    }

    /** A force that runs this code from t = 0.5 on, on line 5. */
    private String late(String members, String code) throws IOException {
        Files.writeString(folder.resolve("P.java"), """
                import org.rheocell.engine.*;
                record P() implements StatefulForce { %s
                    public void applyTo(Elements e) {}
                    public void advance(Elements e, double h, RandomSource r) {
                        try { if ((e.state().overall("t", 1)[0] += h) > 0.5) { %s } }
                        catch (Exception x) { throw new IllegalStateException(x); }
                    }
                }
                """.formatted(members, code));
        return "P.java";
    }

    @ParameterizedTest
    @CsvSource({
        "LoopAtOnce, " + IMPATIENT + ", 2, forces.loopAtOnce has not returned, LoopAtOnce.java:4",
        "LoopLate, " + IMPATIENT + ", 1, forces.loopLate has not returned, LoopLate.java:5",
        "Hog, -Xmx200m, 1, Out of memory in forces.hog, Hog.java:5"
    })
    void theWatchdogNamesThePluginAndFailsNoReplicate(
            String name, String options, int code, String blame, String line) {
        run(options, sample(name)).expect(code, blame, line);
        assertThat(folder.resolve("run/failures.csv")).doesNotExist();
    }

    @Test
    void aLoopInAStaticInitialiserIsEndedToo() throws IOException {
        run(IMPATIENT, late("static { while (Math.abs(1) > 0) {} }", ""))
                .expect(2, "forces.p's constructor", "P.java:2");
    }

    @Test
    void aSlowLeakIsBlamedWhicheverThreadMeetsIt() throws IOException {
        String leak = late(
                "static final java.util.List<double[]> KEPT = new java.util.LinkedList<>();",
                "for (int k = 0; k < 3000; k++) KEPT.add(new double[100]);");
        start(
                        "-Xmx100m",
                        "run",
                        EXPERIMENT,
                        "--plugin",
                        leak,
                        "--set",
                        "protocol.0.strain=1",
                        "--set",
                        "output.samples=500")
                .finish()
                .expect(1, "Out of memory", "forces.p", "keeps what it allocates");
    }

    @Test
    void anExitByReflectionIsBlamed() throws IOException {
        run("", late("", "System.class.getMethod(\"exit\", int.class).invoke(null, 0);"))
                .expect(1, "forces.p ended the program at P.java:5");
    }

    @Test
    void aRunThatTheWatchdogStoppedResumesToTheSameBytes() throws IOException {
        String plugin = late("", "while (Boolean.getBoolean(\"stuck\")) Thread.sleep(10);");
        run(IMPATIENT + " -Dstuck=true", plugin).expect(1, "forces.p has not returned", "P.java:5");
        Program.run(folder, "resume", "run", "--plugin", plugin).expect(0);
        Program.run(folder, "run", EXPERIMENT, "--out", "whole", "--plugin", plugin)
                .expect(0);
        Program.assertSameResults(folder.resolve("run"), folder.resolve("whole"));
    }

    @Test
    void runResumeAndModuliWarnAlike() throws IOException {
        Files.writeString(folder.resolve("P.java"), """
                record P() implements org.rheocell.engine.Force {
                    static final double[] B = {0};
                    public void applyTo(org.rheocell.engine.Elements e) { B[0] = e.areas().value(0); }
                }
                """);
        Stream.of(
                        run("", "P.java"),
                        Program.run(folder, "resume", "run", "--replicates", "3", "--plugin", "P.java"),
                        Program.run(folder, "moduli", EXPERIMENT, "--plugin", "P.java"))
                .forEach(outcome ->
                        outcome.expect(0, "warning: P.java: forces.p may not be reproducible", "changes P.B"));
        assertThat(Program.read(folder.resolve("run/run.log"))).contains("may not be reproducible");
    }

    @Test
    void aLoopOnAWorkerStopsItsCoordinatorToo(@TempDir Path data) throws Exception {
        String plugin = sample("LoopLate");
        try (Postgres postgres = new Postgres(data)) {
            String url = postgres.trustedUrl();
            Program node = start(IMPATIENT, "node", "--cluster", url, "--threads", "1", "--plugin", plugin);
            try {
                start("", "run", EXPERIMENT, "--cluster", url, "--out", "run", "--plugin", plugin)
                        .finish()
                        .expect(1, "On a worker, forces.loopLate has not returned", "LoopLate.java:5");
                node.finish().expect(1, "forces.loopLate has not returned");
            } finally {
                node.kill();
            }
        }
    }
}
