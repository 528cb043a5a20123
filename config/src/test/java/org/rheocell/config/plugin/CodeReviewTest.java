package org.rheocell.config.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CodeReviewTest {
    /** Members of the force, the body of its advance, and a part of the warning. */
    private static final String FAULTY = """
            | new Random().nextDouble(); | new Random()
            | ThreadLocalRandom.current().nextInt(); | ThreadLocalRandom.current()
            | DoubleSupplier d = Math::random; d.getAsDouble(); | Math.random()
            | Collections.shuffle(new ArrayList<>()); | Collections.shuffle()
            | java.time.Instant.now(); | clock with Instant.now()
            static final long SEED = System.nanoTime(); | | clock with System.nanoTime()
            final long seed = System.currentTimeMillis(); | | clock
            public void start(Elements e, RandomSource r) { Math.random(); } | | Math.random()
            public double longestStep() { return Math.random(); } | | Math.random()
            static final Random R = new Random(1); | R.nextGaussian(); | .R, which
            static class N { static int calls; } | N.calls++; | N.calls
            static final java.util.concurrent.atomic.AtomicLong N = new java.util.concurrent.atomic.AtomicLong(); | N.incrementAndGet(); | .N, which
            final double[] own = new double[1]; | own[0] += h; | .own, which
            static class Box { double t; void add(double h) { t += h; } } final Box box = new Box(); | box.add(h); | .box, which
            static final double[][] B = new double[2][2]; | double[] row = B[0]; row[1] = h; | .B, which
            static final double[] B = {0}; static double[] b() { return B; } static void set(long k, double[] a) { a[0] = k; } | set(1, b()); | .B, which
            static final double[] B = {0}; | double[] b = h > 1 ? new double[1] : B; Runnable x = () -> b[0]++; x.run(); | .B, which
            static final double[] B = {0}; | Arrays.fill(B, h); | .B, which
            static final double[] B = {0}; | System.arraycopy(new double[] {h}, 0, B, 0, 1); | .B, which
            static final double[] B = {0}; record W(double[] a) { void set() { a[0] = 1; } } | new W(B).set(); | .B, which
            static final List<double[]> L = List.of(new double[1]); | for (double[] a : L) a[0] = h; | .L, which
            static final Map<Integer, Double> M = new HashMap<>(); | M.merge(1, h, Double::sum); | .M, which
            static final int[] N = {0}; static final IntSupplier NEXT = () -> N[0]++; | NEXT.getAsInt(); | .N, which
            interface S { double get(); } static class T implements S { public double get() { return Math.random(); } } static final S IT = new T(); | IT.get(); | Math.random()
            """;

    private static final String SOUND = """
            static final double[] T = new double[9]; static { for (int k = 0; k < 9; k++) T[k] = k; } | e.state().perCell("x")[0] = T[1];
            static final double[] T = new double[9]; static { java.util.stream.IntStream.range(0, 9).forEach(k -> T[k] = k); } | double[] copy = T.clone(); copy[0] = h;
            static final double[] T = fill(new double[2]); static double[] fill(double[] a) { a[0] = 1; return a; } | fill(new double[2]); System.arraycopy(T, 0, e.state().perCell("x"), 0, 2);
            static final Map<Integer, Double> M = new HashMap<>(); static { M.put(1, 2.0); } | for (var entry : M.entrySet()) h += entry.getValue(); new HashMap<>(M).put(2, h);
            static final double[] T = new Random(7).doubles(9).toArray(); | new Random(3).nextDouble(); r.uniform();
            final double[] table = new double[2]; { table[0] = 1; } | h += table[0];
            enum Kind { A, B } static final Kind K = Kind.A; | switch (K) { case A -> h++; default -> h--; } assert h > 0;
            static class Sum { double s; void add(double x) { s += x; } } | new Sum().add(h);
            static final ThreadLocal<double[]> B = ThreadLocal.withInitial(() -> new double[9]); | B.get()[0] = h;
            public static void main(String[] a) { System.out.println(System.nanoTime() + Math.random()); } | System.err.print("");
            static final java.math.BigDecimal ONE = java.math.BigDecimal.ONE; static final String S = new String("a"); | ONE.add(ONE); S.replace('a', 'b');
            static final double[] EMPTY = {}; | Arrays.fill(h > 0 ? new double[2] : EMPTY, h);
            static class H { static final double[] T = new double[2]; static { T[0] = 1; } } | h += H.T[0];
            """;

    @TempDir
    Path folder;

    private static List<String[]> rows(String table) {
        return table.lines().map(line -> line.split("\\|", -1)).toList();
    }

    /** One force a line, so that a single compilation serves all. */
    private List<String> warnings(List<String[]> rows) throws IOException {
        Plugins plugins = Samples.compile(
                folder,
                IntStream.range(0, rows.size())
                        .mapToObj(k -> "class F" + k + " implements StatefulForce { " + rows.get(k)[0]
                                + " public void applyTo(Elements e) {}"
                                + " public void advance(Elements e, double h, RandomSource r) { "
                                + rows.get(k)[1] + " } }")
                        .collect(Collectors.joining("\n")));
        Samples.point(plugins);
        return plugins.warnings();
    }

    @Test
    void eachWayOfLosingReproducibilityIsFoundWithItsLine() throws IOException {
        List<String[]> rows = rows(FAULTY);
        List<String> warnings = warnings(rows);
        for (int k = 0; k < rows.size(); k++) {
            String name = "forces.f" + k + " ";
            assertThat(warnings.stream().filter(warning -> warning.contains(name)))
                    .as(String.join("|", rows.get(k)))
                    .singleElement()
                    .asString()
                    .contains(rows.get(k)[2].strip())
                    .containsPattern("changes |at P.java:" + (k + 1) + "\\.");
        }
    }

    @Test
    void soundCodeHasNoWarning() throws IOException {
        assertThat(warnings(rows(SOUND))).isEmpty();
        assertThat(Plugins.load(List.of(
                                Path.of("../examples/plugins/Pulses.java"),
                                Path.of("../examples/plugins/LineTension.java")))
                        .warnings())
                .isEmpty();
    }

    @Test
    void unseededPulsesAreWarnedOfAndNeverRefusedByChance() {
        Plugins plugins = Samples.load("RandomPulses.java");
        // At this rate two trials all but surely differ.
        assertThat(Samples.point(plugins, "forces.randomPulses.rate=100").activities())
                .containsExactly("forces.randomPulses");
        assertThat(plugins.warnings())
                .singleElement()
                .asString()
                .contains("forces.randomPulses", "Math.random() at RandomPulses.java:31");
    }

    @Test
    void aStaticBufferIsWarnedOf() {
        Plugins plugins = Samples.load("Scratch.java");
        Samples.point(plugins);
        assertThat(plugins.warnings()).singleElement().asString().contains("forces.scratch", "Scratch.B");
    }
}
