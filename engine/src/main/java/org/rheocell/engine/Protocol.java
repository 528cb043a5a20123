package org.rheocell.engine;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/**
 * Phases one after another, and the samples taken in them. Sample 0 is the start; a sample at a phase's end belongs to
 * that phase. Times, strains and rates are rounded to 14 digits of their range, so they read 0.3 and never drift.
 */
public final class Protocol {
    private static final int DIGITS = 14;
    private static final double GENTLE = 0.01;

    /**
     * A phase in its place: it begins after sample {@code firstSample}, at the time and strain given.
     *
     * @param firstInterval the time to the first of geometrically spaced samples; 0 for equal spacing
     */
    record Stage(
            Phase phase,
            int samples,
            int tissues,
            int firstSample,
            double startTime,
            double startStrain,
            double firstInterval) {
        boolean isGeometric() {
            return firstInterval > 0;
        }

        double elapsedAt(int sample) {
            int k = sample - firstSample;
            if (k == samples) {
                return phase.duration();
            }
            if (k == 0 || !isGeometric()) {
                return phase.duration() * k / samples;
            }
            return StrictMath.pow(firstInterval, (samples - k) / (samples - 1.0))
                    * StrictMath.pow(phase.duration(), (k - 1) / (samples - 1.0));
        }
    }

    private final List<Stage> stages;

    private Protocol(List<Stage> stages) {
        this.stages = stages;
    }

    /** A protocol of one phase, sampled at the ends of so many equal intervals. */
    public static Protocol of(Phase phase, int samples) {
        return of(phase, samples, 0);
    }

    /** As {@link #of(Phase, int)}, saving so many extra tissues at evenly spread samples. */
    public static Protocol of(Phase phase, int samples, int tissues) {
        return new Protocol(List.of(stage(phase, samples, tissues, 0, 0, 0)));
    }

    public Protocol then(Phase phase, int samples) {
        return then(phase, samples, 0);
    }

    public Protocol then(Phase phase, int samples, int tissues) {
        int last = sampleCount() - 1;
        Stage added = stage(phase, samples, tissues, last, time(last), strain(last));
        return new Protocol(Stream.concat(stages.stream(), Stream.of(added)).toList());
    }

    /**
     * This protocol with its last phase's samples spaced geometrically, from {@code time} after the phase's start to its
     * end. A duration of 100 with 5 samples and a time of 0.01 gives 0.01, 0.1, 1, 10 and 100.
     *
     * @throws IllegalArgumentException unless the time lies within the phase, and that has at least 2 samples
     */
    public Protocol withFirstSample(double time) {
        Stage last = stages.get(stages.size() - 1);
        if (!(time > 0 && time < last.phase.duration()) || last.samples < 2) {
            throw new IllegalArgumentException(
                    "log spacing needs at least 2 samples, the first after the phase's start and before its end");
        }
        Stage spaced = new Stage(
                last.phase, last.samples, last.tissues, last.firstSample, last.startTime, last.startStrain, time);
        return new Protocol(Stream.concat(stages.stream().limit(stages.size() - 1L), Stream.of(spaced))
                .toList());
    }

    private static Stage stage(Phase phase, int samples, int tissues, int first, double time, double strain) {
        if (!(phase.duration() > 0) || Double.isInfinite(phase.duration()) || samples < 1 || tissues < 0) {
            throw new IllegalArgumentException("a phase needs a positive, finite duration and at least one sample");
        }
        return new Stage(phase, samples, Math.min(tissues, samples), first, time, strain, 0);
    }

    public List<Phase> phases() {
        return stages.stream().map(Stage::phase).toList();
    }

    /** The number of samples, the one at the start included. */
    public int sampleCount() {
        Stage last = stages.get(stages.size() - 1);
        return last.firstSample + last.samples + 1;
    }

    /** The number of the phase that a sample belongs to. */
    public int phaseOf(int sample) {
        int k = 0;
        while (k + 1 < stages.size() && stages.get(k + 1).firstSample < sample) {
            k++;
        }
        return k;
    }

    public double time(int sample) {
        Stage stage = stageOf(sample);
        double time = stage.startTime + stage.elapsedAt(sample);
        return tidy(time, time);
    }

    /** The strain that the phases prescribe. What a held stress adds is in the samples only. */
    public double strain(int sample) {
        Stage stage = stageOf(sample);
        // The whole phase's range would round an early log-spaced sample's strain away.
        double span = stage.isGeometric() ? stage.elapsedAt(sample) : stage.phase.duration();
        double range = Math.abs(stage.startStrain) + range(span, stage.phase::strainAt);
        return tidy(stage.startStrain + stage.phase.strainAt(stage.elapsedAt(sample)), range);
    }

    public double rate(int sample) {
        Stage stage = stageOf(sample);
        return tidy(stage.phase.rateAt(stage.elapsedAt(sample)), range(stage.phase.duration(), stage.phase::rateAt));
    }

    /** Whether the tissue is saved at this sample. The first and the last always are. */
    public boolean savesTissue(int sample) {
        if (sample == 0 || sample == sampleCount() - 1) {
            return true;
        }
        Stage stage = stageOf(sample);
        // The last phase's end is saved anyway, so its extra tissues lie before it.
        boolean last = stage.firstSample + stage.samples == sampleCount() - 1;
        long parts = Math.min(stage.samples, stage.tissues + (last ? 1 : 0));
        long k = (long) sample - stage.firstSample;
        return k * parts / stage.samples > (k - 1) * parts / stage.samples;
    }

    /** The time since the sample before. Log-spaced samples can be too close for a difference of rounded times. */
    double intervalBefore(int sample) {
        Stage stage = stageOf(sample);
        return stage.isGeometric()
                ? stage.elapsedAt(sample) - stage.elapsedAt(sample - 1)
                : time(sample) - time(sample - 1);
    }

    /** What rounding took from the strain gained since the sample before, where samples are close enough for it to show. */
    double strainLostBefore(int sample) {
        Stage stage = stageOf(sample);
        if (!stage.isGeometric()) {
            return 0;
        }
        double gained =
                stage.phase.strainAt(stage.elapsedAt(sample)) - stage.phase.strainAt(stage.elapsedAt(sample - 1));
        return gained - (strain(sample) - strain(sample - 1));
    }

    /** Whether some phase has a strain or a held stress so small that the last digits of a minimum could show in the response. */
    boolean probesGently() {
        return stages.stream()
                .map(Stage::phase)
                .mapToDouble(phase ->
                        Math.abs(phase.heldStress().orElseGet(() -> range(phase.duration(), phase::strainAt))))
                .anyMatch(size -> size > 0 && size < GENTLE);
    }

    Stage stageOf(int sample) {
        return stages.get(phaseOf(sample));
    }

    /** A function's size up to a time, from times in irrational ratios that no whole number of cycles can hide from. */
    private static double range(double span, DoubleUnaryOperator function) {
        double range = 0;
        for (double fraction : new double[] {1, Math.sqrt(0.5), Math.sqrt(0.3), Math.sqrt(0.1)}) {
            range = Math.max(range, Math.abs(function.applyAsDouble(fraction * span)));
        }
        return range;
    }

    static double tidy(double value, double range) {
        if (!(range > 0) || !Double.isFinite(value + range)) {
            return value + 0.0;
        }
        int decimals = DIGITS - 1 - (int) Math.floor(StrictMath.log10(range));
        return new BigDecimal(value).setScale(decimals, RoundingMode.HALF_EVEN).doubleValue();
    }
}
