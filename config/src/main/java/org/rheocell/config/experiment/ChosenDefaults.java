package org.rheocell.config.experiment;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.rheocell.config.keys.Key;
import org.rheocell.config.keys.Keys;
import org.rheocell.config.keys.Limits;
import org.rheocell.config.keys.PhaseKeys;
import org.rheocell.config.keys.Settings;
import org.rheocell.formats.FileLimits;
import org.rheocell.formats.Problems;
import org.rheocell.formats.text.Numbers;

/** The defaults that depend on the experiment. They are chosen once, for each point, and a run stores them. */
public final class ChosenDefaults {
    /** In a box of fewer cells across, T1s are refused often enough to stiffen the tissue. */
    private static final double ROOMY = 3;

    /**
     * Cells times the substrate's friction over the edges'. An explant's strain lags by √3/4π of that, and by some five times
     * as much once it has become a strip.
     */
    private static final double FLOATING = 0.01;

    /** With fewer samples a cycle, an oscillation's third harmonic cannot be told from the others. */
    private static final int LEAST_PER_CYCLE = 10;

    public static final int AMPLE_PER_CYCLE = 20;

    /** @param choice empty where the fixed default suits */
    private record Rule<T>(Key<T> key, T fixed, Function<Point, Optional<T>> choice, String purpose) {}

    private ChosenDefaults() {}

    private static List<Rule<?>> rules(Experiment experiment) {
        Settings base = experiment.base();
        List<Rule<?>> rules = new ArrayList<>(List.of(
                new Rule<>(
                        Keys.BOX_STRAIN,
                        base.get(Keys.BOX_STRAIN),
                        ChosenDefaults::boxStrain,
                        "since a square box would get too thin sooner"),
                new Rule<>(
                        Keys.SUBSTRATE_FRICTION,
                        base.get(Keys.SUBSTRATE_FRICTION),
                        ChosenDefaults::substrate,
                        "so that the tissue floats"),
                new Rule<>(
                        Keys.TURNOVER_TIME,
                        base.get(Keys.TURNOVER_TIME),
                        ChosenDefaults::growingTime,
                        "so that the cells keep up with turnover.growth")));
        int phases = experiment.gives(Keys.SAMPLES) ? 0 : base.phaseCount();
        long most = Math.min(Limits.SAMPLES, Limits.ENSEMBLE_ROWS / experiment.pointCount()) / Math.max(1, phases);
        IntStream.range(0, phases)
                .forEach(k -> rules.add(new Rule<>(
                        PhaseKeys.SAMPLES.at(k),
                        base.get(Keys.SAMPLES),
                        point -> samples(point, k, most),
                        "so that the samples show each cycle")));
        return rules;
    }

    /** Each such key's value at each point, where some point needs another than the fixed default. */
    static Map<String, List<Object>> of(Experiment experiment) {
        Map<String, List<Object>> chosen = new LinkedHashMap<>();
        List<Point> points = experiment.points();
        for (Rule<?> rule : rules(experiment)) {
            if (!experiment.gives(rule.key)) {
                List<Object> values = points.stream()
                        .map(point -> rule.choice
                                .apply(point)
                                .<Object>map(value -> value)
                                .orElse(rule.fixed))
                        .toList();
                if (!values.stream().allMatch(rule.fixed::equals)) {
                    chosen.put(rule.key.name(), values);
                }
            }
        }
        return chosen;
    }

    /** What was chosen, and why. */
    public static List<String> remarks(Experiment experiment) {
        List<String> remarks = new ArrayList<>();
        for (Rule<?> rule : rules(experiment)) {
            List<String> values = experiment.chosen().getOrDefault(rule.key.name(), List.of()).stream()
                    .map(Numbers::show)
                    .distinct()
                    .toList();
            if (!values.isEmpty()) {
                remarks.add(rule.key + " was left out, and is "
                        + (values.size() == 1
                                ? values.get(0)
                                : "chosen for each point (" + Problems.some(values, 6) + ")")
                        + ", " + rule.purpose);
            }
        }
        return remarks;
    }

    private static Optional<Long> samples(Point point, int k, long most) {
        double cycles = point.settings().find(PhaseKeys.CYCLES.at(k)).orElse(0.0);
        return Optional.of(Math.min(most, (long) Math.ceil(AMPLE_PER_CYCLE * cycles)))
                .filter(ample -> LEAST_PER_CYCLE * cycles > point.samples(k)
                        && ample > point.samples(k)
                        && !point.isLogSpaced(k));
    }

    /** Two thirds of the cells are then growing at most. */
    private static Optional<Double> growingTime(Point point) {
        return point.withVariants().stream()
                .map(phase -> phase.settings().get(Keys.GROWTH))
                .filter(growth -> growth > 0.5)
                .max(Double::compare)
                .map(growth -> Double.valueOf(Numbers.brief(0.5 / growth)));
    }

    /** About the fewest cells whose best box stays roomy throughout the protocol. */
    public static int cellsFor(Point point) {
        StrainRange range = StrainRange.of(point);
        int cells = 10;
        while (cells < FileLimits.CELLS && range.narrowest(cells, widestBox(range, cells)) < ROOMY) {
            cells += cells < 100 ? 10 : cells < 1000 ? 50 : cells < 10_000 ? 500 : 10_000;
        }
        return cells;
    }

    /** Whether the protocol makes the point's box thinner, and the program gives that box its shape. */
    static boolean shapesItsBox(Point point) {
        return point.isDrawn() && point.geometry().narrows();
    }

    private static Optional<Double> boxStrain(Point point) {
        if (!shapesItsBox(point)) {
            return Optional.empty();
        }
        StrainRange range = StrainRange.of(point);
        double best = widestBox(range, point.cells());
        return Optional.of(best)
                .filter(tall -> range.narrowest(point.cells(), 0) < ROOMY && range.narrowest(point.cells(), best) >= 1);
    }

    /**
     * The {@code tissue.boxStrain} that lasts longest, of those that can be drawn. The widest gap between N random points
     * grows as √ln N, and a cell that spans the box would touch its own image.
     */
    static double widestBox(StrainRange range, int cells) {
        double narrowest = 1.4 * Math.sqrt(StrictMath.log(cells));
        double most = Math.max(0, Math.floor(100 * StrictMath.log(Math.sqrt(cells) / narrowest)) / 100);
        return Math.max(-most, Math.min(most, range.bestBoxStrain())) + 0.0;
    }

    /** A tissue that is propelled, pushed from outside or has no friction of its own needs its substrate. */
    private static Optional<Double> substrate(Point point) {
        boolean pushed = point.withVariants().stream().anyMatch(Point::hasBodyForce);
        // Walls bear a body force. Without them the substrate must.
        if (pushed ? !point.hasWalls() : point.geometry().hasBox()) {
            return Optional.empty();
        }
        List<Settings> phases =
                point.withVariants().stream().map(Point::settings).toList();
        double edge = phases.stream()
                .mapToDouble(phase -> phase.get(Keys.EDGE_FRICTION))
                .min()
                .orElseThrow();
        if (edge == 0
                || phases.stream()
                        .anyMatch(phase -> phase.get(Keys.PROPULSION) != 0
                                || phase.plugins().needSubstrate(phase))) {
            return Optional.empty();
        }
        int exponent = (int)
                Math.floor(StrictMath.log10(FLOATING * edge / Math.min(FileLimits.CELLS, point.lastCells())) + 1e-9);
        return Optional.of(BigDecimal.ONE.scaleByPowerOfTen(exponent).doubleValue())
                .filter(floating -> floating < point.settings().get(Keys.SUBSTRATE_FRICTION));
    }
}
