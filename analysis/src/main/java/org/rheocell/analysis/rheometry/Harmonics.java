package org.rheocell.analysis.rheometry;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealVector;
import org.rheocell.analysis.Estimate;
import org.rheocell.analysis.Moments;
import org.rheocell.config.setup.Control;
import org.rheocell.config.setup.Setup;
import org.rheocell.config.setup.Stage;
import org.rheocell.engine.Protocol;

/**
 * The Fourier coefficients of σ under γ = A sin ωt, over the whole cycles after the first:
 *
 * <pre>σ = const + 2A (G′ sin ωt + G″ cos ωt) + higher harmonics</pre>
 *
 * Uniaxial stretch lacks the 2, as Young's modulus does. The fit has the trapezoid rule's weights, so it is the Fourier sum where
 * a cycle has a whole number of samples. Elsewhere it keeps a constant stress from leaking into a small signal.
 */
public final class Harmonics {
    public static final List<String> COLUMNS = List.of("G_storage", "G_loss", "I3_I1");

    private static final int HIGHEST = 7;

    /** With fewer samples a cycle, the fifth harmonic or a lower one passes for the third. */
    private static final int SAMPLES_FOR_THIRD = 10;

    private static final int SAMPLES_FOR_FIRST = 5;

    private final Setup point;
    private final Protocol protocol;
    private final int sigma;
    private final double amplitude;
    private final double omega;
    private final double startTime;
    private final double period;
    private final int cycles;

    /** The samples of the whole cycles after the first. */
    private final int[] window;

    private final double samplesPerCycle;
    private final Map<String, Moments> moments = new HashMap<>();

    /** σ about its mean, at each sample of the last whole cycle. */
    private final SortedMap<Integer, Moments> loop = new TreeMap<>();

    private int count;

    /** A state on the last whole cycle, with γ from the oscillation's middle and σ from its mean. */
    public record LoopPoint(double strain, double rate, Estimate stress) {}

    Harmonics(Setup point, List<String> columns, Stage stage, Control.Oscillation oscillation) {
        this.point = point;
        protocol = point.protocol();
        sigma = columns.indexOf("sigma");

        amplitude = oscillation.amplitude();
        omega = oscillation.omega();
        startTime = protocol.time(stage.first());
        period = 2 * Math.PI / omega;
        cycles = (int) Math.floor(oscillation.cycles() + 1e-9);
        window = IntStream.range(stage.first(), protocol.sampleCount())
                .filter(sample -> cycleAt(sample) > 1 - 1e-7 && cycleAt(sample) < cycles + 1e-7)
                .toArray();
        double widest = IntStream.range(1, window.length)
                .mapToDouble(k -> cycleAt(window[k]) - cycleAt(window[k - 1]))
                .max()
                .orElse(1);
        samplesPerCycle = 1 / widest + 1e-6;
    }

    private double cycleAt(int sample) {
        return (protocol.time(sample) - startTime) / period;
    }

    public Setup point() {
        return point;
    }

    /** Takes in one finished replicate. */
    void add(double[][] rows) {
        count++;
        if (samplesPerCycle < SAMPLES_FOR_FIRST || amplitude == 0) {
            return;
        }
        RealVector terms = fit(rows);
        double scale = point.geometry().stressPerModulus() * amplitude;
        add("G_storage", terms.getEntry(1) / scale);
        add("G_loss", terms.getEntry(2) / scale);
        if (samplesPerCycle >= SAMPLES_FOR_THIRD) {
            add(
                    "I3_I1",
                    terms.getSubVector(5, 2).getNorm()
                            / terms.getSubVector(1, 2).getNorm());
        }
        Arrays.stream(window)
                .filter(sample -> cycleAt(sample) > cycles - 1 - 1e-7)
                .forEach(sample -> loop.computeIfAbsent(sample, first -> new Moments())
                        .add(rows[sample][sigma] - terms.getEntry(0)));
    }

    private void add(String column, double value) {
        moments.computeIfAbsent(column, first -> new Moments()).add(value);
    }

    /** The constant, and then the sine's and the cosine's coefficient of each harmonic. */
    private RealVector fit(double[][] rows) {
        int highest = Math.min(HIGHEST, ((int) samplesPerCycle - 2) / 2);
        double[][] basis = new double[window.length][2 * highest + 1];
        double[] values = new double[window.length];
        for (int k = 0; k < window.length; k++) {
            double root = Math.sqrt(
                    cycleAt(window[Math.min(k + 1, window.length - 1)]) - cycleAt(window[Math.max(k - 1, 0)]));
            double angle = 2 * Math.PI * cycleAt(window[k]);
            values[k] = root * rows[window[k]][sigma];
            basis[k][0] = root;
            for (int order = 1; order <= highest; order++) {
                basis[k][2 * order - 1] = root * StrictMath.sin(order * angle);
                basis[k][2 * order] = root * StrictMath.cos(order * angle);
            }
        }
        return new QRDecomposition(new Array2DRowRealMatrix(basis, false))
                .getSolver()
                .solve(new ArrayRealVector(values, false));
    }

    public int count() {
        return count;
    }

    /** One of {@link #COLUMNS}, over the replicates. */
    public Estimate get(String column) {
        return moments.getOrDefault(column, new Moments()).estimate();
    }

    /** The Lissajous curve. */
    public List<LoopPoint> loop() {
        return loop.entrySet().stream()
                .map(entry -> {
                    double angle = 2 * Math.PI * cycleAt(entry.getKey());
                    return new LoopPoint(
                            amplitude * StrictMath.sin(angle),
                            amplitude * omega * StrictMath.cos(angle),
                            entry.getValue().estimate());
                })
                .toList();
    }

    /** Why some values are missing, and the remedy. */
    public Optional<String> lack() {
        if (cycles < 2) {
            return Optional.of("The harmonics leave out the first cycle, so they need cycles: 2 or more.");
        }
        return samplesPerCycle >= SAMPLES_FOR_THIRD
                ? Optional.empty()
                : Optional.of("G′ and G″ need " + SAMPLES_FOR_FIRST + " samples a cycle, and I₃/I₁ needs "
                        + SAMPLES_FOR_THIRD + "; raise output.samples.");
    }
}
