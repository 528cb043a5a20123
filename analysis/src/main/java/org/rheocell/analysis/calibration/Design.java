package org.rheocell.analysis.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.math3.stat.StatUtils;
import org.rheocell.analysis.MeasuredSeries;
import org.rheocell.config.experiment.Experiment;
import org.rheocell.config.experiment.ExperimentReader;
import org.rheocell.config.experiment.Point;
import org.rheocell.config.keys.Keys;
import org.rheocell.config.keys.PhaseKeys;
import org.rheocell.engine.Phase;
import org.rheocell.formats.BadInputException;
import org.rheocell.formats.Problems;

/** Turns the user's experiment into those of the rounds, which have one independent tissue at each of a list of values. */
final class Design {
    private static final int MOST_SAMPLES = 200;
    private static final long SEEDS = 100_000;

    /** As a share of the mean rate. A sine has such jumps at about 50 rows a cycle. */
    private static final double LARGE_JUMP = 0.15;

    private final Experiment experiment;
    private final List<VariedKey> keys;
    private final Map<String, Object> settings = new HashMap<>(Map.of(
            Keys.REPLICATES.name(),
            1L,
            Keys.TISSUES.name(),
            0L,
            Keys.FRAMES.name(),
            0L,
            Keys.DECOMPOSITION.name(),
            false,
            Keys.EVENTS.name(),
            false));

    /** The name is the experiment file's, for messages. */
    Design(String name, Experiment experiment, List<VariedKey> keys) {
        this.experiment = experiment.withSizeOf(ExperimentReader.defaults(List.of()));
        this.keys = keys;
        Problems problems = new Problems();
        experiment.sweptNames().stream()
                .filter(swept -> keys.stream().noneMatch(key -> key.name().equals(swept)))
                .forEach(swept -> problems.add(
                        name,
                        "sweep: " + swept,
                        "a calibration has no sweep; give this key to --vary, or fix it with --set " + swept
                                + "=VALUE"));
        if (experiment.base().has(Keys.FROM)) {
            problems.add(
                    name,
                    Keys.FROM.name(),
                    "a calibration draws hundreds of tissues of its own; put that run's phases before the table instead");
        }
        keys.forEach(key -> misplaced(key).ifPresent(problems::add));
        problems.throwIfAny();
        Point middle = middle();
        List<MeasuredSeries> data = MeasuredSeries.of(middle);
        if (data.isEmpty()) {
            throw new BadInputException(name
                    + ": protocol: there is nothing to fit. Give a table phase whose file has a column headed Q, as the frames.csv"
                    + " of 'rheocell measure' does, or one headed stress or sigma together with the key stressScale");
        }
        if (middle.startsFromAnImage()) {
            settings.put(Keys.REDRAW.name(), true);
        }
        data.stream()
                .filter(series -> !middle.settings().has(PhaseKeys.SAMPLES.at(series.phase()))
                        && !middle.isLogSpaced(series.phase()))
                .forEach(series ->
                        settings.put(PhaseKeys.SAMPLES.at(series.phase()).name(), samplesFor(middle, series.phase())));
    }

    /** The examples have their table first, and a user's may come later. */
    private Optional<String> misplaced(VariedKey key) {
        return IntStream.range(0, experiment.base().phaseCount())
                .filter(phase -> experiment.base().has(PhaseKeys.FILE.at(phase)))
                .mapToObj(
                        phase -> key.name().replaceFirst("^protocol\\.\\d+(\\.\\w+Scale)$", "protocol." + phase + "$1"))
                .min(Comparator.comparing(meant -> !meant.equals(key.name())))
                .filter(meant -> !meant.equals(key.name()))
                .map(meant -> "--vary " + key.name() + ": that phase is no table; did you mean " + meant + "?");
    }

    /** A sample at each row of the table if they are evenly spaced, and else enough to interpolate. */
    private static long samplesFor(Point point, int phase) {
        double[] times =
                point.responseInput(phase).orElseThrow().reading().response().times();
        int intervals = Math.max(1, times.length - 1);
        double interval = times[times.length - 1] / intervals;
        boolean even = IntStream.range(0, times.length)
                .allMatch(row -> Math.abs(times[row] - row * interval) < 0.01 * interval);
        return Math.min(MOST_SAMPLES, even ? intervals : 4 * intervals);
    }

    /** The rate is constant between a table's rows, so the viscous stress at a row is that of half a row earlier. */
    List<String> lagWarnings() {
        Point point = middle();
        List<String> warnings = new ArrayList<>();
        for (MeasuredSeries series : MeasuredSeries.of(point)) {
            Phase strain = point.protocol().phases().get(series.phase());
            double timeScale = point.settings()
                    .find(PhaseKeys.TIME_SCALE.at(series.phase()))
                    .orElse(1.0);
            double[] times =
                    Arrays.stream(series.times()).map(time -> timeScale * time).toArray();
            double[] rates = IntStream.range(1, times.length)
                    .mapToDouble(k ->
                            (strain.strainAt(times[k]) - strain.strainAt(times[k - 1])) / (times[k] - times[k - 1]))
                    .filter(Double::isFinite)
                    .toArray();

            double[] jumps = IntStream.range(1, rates.length)
                    .mapToDouble(k -> Math.abs(rates[k] - rates[k - 1]))
                    .toArray();
            double typicalRate = Arrays.stream(rates).map(Math::abs).average().orElse(0);
            if (series.column().equals("sigma")
                    && jumps.length > 0
                    && StatUtils.percentile(jumps, 50) > LARGE_JUMP * typicalRate) {
                warnings.add("The rate changes much from row to row in the table of phase " + series.phase()
                        + ". The simulated viscous stress then lags by half a row, which can shift the values beyond their intervals."
                        + " Give a smooth strain, with about 100 rows a cycle.");
            }
        }
        return warnings;
    }

    /** With each key in the middle of its range. */
    Point middle() {
        return at(
                        List.<double[]>of(keys.stream()
                                .mapToDouble(key -> key.valueAt(0.5))
                                .toArray()),
                        0)
                .point(0);
    }

    /**
     * @param values those of the keys, at each point
     * @param earlier the tissues of the rounds before, whose seeds these must not have
     */
    Experiment at(List<double[]> values, int earlier) {
        Map<String, List<Object>> points = new LinkedHashMap<>();
        IntStream.range(0, keys.size())
                .forEach(k -> points.put(
                        keys.get(k).name(),
                        values.stream().<Object>map(point -> point[k]).toList()));
        long first = experiment.base().get(Keys.SEED) * SEEDS + earlier;
        points.put(
                Keys.SEED.name(),
                LongStream.range(0, values.size())
                        .<Object>mapToObj(k -> first + k)
                        .toList());
        return experiment.at("--vary", settings, points);
    }

    /** Those of the keys. */
    double[] valuesOf(Point point) {
        return keys.stream()
                .map(key -> point.settings().keys.at(key.name()).flatMap(point.settings()::find))
                .mapToDouble(value -> value.filter(Double.class::isInstance)
                        .map(Double.class::cast)
                        .orElse(Double.NaN))
                .toArray();
    }
}
