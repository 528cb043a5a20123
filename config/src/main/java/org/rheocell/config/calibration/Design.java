package org.rheocell.config.calibration;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.rheocell.config.experiment.Experiment;
import org.rheocell.config.experiment.ExperimentReader;
import org.rheocell.config.keys.Keys;
import org.rheocell.config.keys.PhaseKeys;
import org.rheocell.config.setup.Control;
import org.rheocell.config.setup.MeasuredSeries;
import org.rheocell.config.setup.Setup;
import org.rheocell.config.setup.Start;
import org.rheocell.formats.BadInputException;
import org.rheocell.formats.Problems;

/** Turns the user's experiment into those of the rounds, which have one independent tissue at each of a list of values. */
public final class Design {
    private static final int MOST_SAMPLES = 200;
    private static final long SEEDS = 100_000;

    private final Experiment experiment;
    private final List<VariedKey> keys;
    private final Map<String, Object> settings = new HashMap<>(Map.ofEntries(
            Map.entry(Keys.REPLICATES.name(), 1L),
            Map.entry(Keys.TISSUES.name(), 0L),
            Map.entry(Keys.FRAMES.name(), 0L),
            Map.entry(Keys.DECOMPOSITION.name(), false),
            Map.entry(Keys.EVENTS.name(), false)));

    /** The name is the experiment file's, for messages. */
    public Design(String name, Experiment experiment, List<VariedKey> keys) {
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
        Setup middle = middle();
        List<MeasuredSeries> data = MeasuredSeries.of(middle);
        if (data.isEmpty()) {
            throw new BadInputException(name
                    + ": protocol: there is nothing to fit. Give a table phase whose file has a column headed Q, as the frames.csv"
                    + " of 'rheocell measure' does, or one headed stress or sigma together with the key stressScale");
        }
        if (middle.start().source() == Start.Source.IMAGE) {
            settings.put(Keys.REDRAW.name(), true);
        }
        data.stream()
                .filter(series -> !middle.point()
                                .settings()
                                .has(PhaseKeys.SAMPLES.at(series.stage().index()))
                        && series.stage().firstTime().isEmpty())
                .forEach(series -> settings.put(
                        PhaseKeys.SAMPLES.at(series.stage().index()).name(), samplesFor(series.table())));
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
    private static long samplesFor(Control.Table table) {
        double[] times = table.response().reading().response().times();
        int intervals = Math.max(1, times.length - 1);
        double interval = times[times.length - 1] / intervals;
        boolean even = IntStream.range(0, times.length)
                .allMatch(row -> Math.abs(times[row] - row * interval) < 0.01 * interval);
        return Math.min(MOST_SAMPLES, even ? intervals : 4 * intervals);
    }

    /** With each key in the middle of its range. */
    public Setup middle() {
        Experiment one = at(
                List.<double[]>of(
                        keys.stream().mapToDouble(key -> key.valueAt(0.5)).toArray()),
                0);
        return Setup.of(one, one.point(0), true);
    }

    /** Whether its tissues differ from each other. */
    public boolean isRandom() {
        return middle().point().isRandom();
    }

    /**
     * The experiment of a round.
     *
     * @param values those of the keys, at each point
     * @param earlier the tissues of the rounds before, whose seeds these must not have
     */
    public Experiment at(List<double[]> values, int earlier) {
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
    public double[] valuesOf(Setup setup) {
        return keys.stream()
                .map(key -> Optional.ofNullable(setup.swept().get(key.name())))
                .mapToDouble(value -> value.filter(Double.class::isInstance)
                        .map(Double.class::cast)
                        .orElse(Double.NaN))
                .toArray();
    }
}
