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

    /** A phase in its place: it begins after sample {@code firstSample}, at the time and strain given. */
    record Stage(Phase phase, int samples, int tissues, int firstSample, double startTime, double startStrain) {
        double elapsedAt(int sample) {
            int k = sample - firstSample;
            return k == samples ? phase.duration() : phase.duration() * k / samples;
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

    private static Stage stage(Phase phase, int samples, int tissues, int first, double time, double strain) {
        if (!(phase.duration() > 0) || Double.isInfinite(phase.duration()) || samples < 1 || tissues < 0) {
            throw new IllegalArgumentException("a phase needs a positive, finite duration and at least one sample");
        }
        return new Stage(phase, samples, Math.min(tissues, samples), first, time, strain);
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
        double range = Math.abs(stage.startStrain) + range(stage, stage.phase::strainAt);
        return tidy(stage.startStrain + stage.phase.strainAt(stage.elapsedAt(sample)), range);
    }

    public double rate(int sample) {
        Stage stage = stageOf(sample);
        return tidy(stage.phase.rateAt(stage.elapsedAt(sample)), range(stage, stage.phase::rateAt));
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

    Stage stageOf(int sample) {
        return stages.get(phaseOf(sample));
    }

    /** A function's size over a phase, from times in irrational ratios that no whole number of cycles can hide from. */
    private static double range(Stage stage, DoubleUnaryOperator function) {
        double range = 0;
        for (double fraction : new double[] {1, Math.sqrt(0.5), Math.sqrt(0.3), Math.sqrt(0.1)}) {
            range = Math.max(range, Math.abs(function.applyAsDouble(fraction * stage.phase.duration())));
        }
        return range;
    }

    private static double tidy(double value, double range) {
        if (!(range > 0) || !Double.isFinite(value + range)) {
            return value + 0.0;
        }
        int decimals = DIGITS - 1 - (int) Math.floor(StrictMath.log10(range));
        return new BigDecimal(value).setScale(decimals, RoundingMode.HALF_EVEN).doubleValue();
    }
}
