package org.rheocell.analysis.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rheocell.analysis.Series;
import org.rheocell.config.calibration.Design;
import org.rheocell.config.calibration.VariedKey;
import org.rheocell.config.experiment.Experiment;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.config.setup.Setup;
import org.rheocell.formats.BadInputException;
import org.rheocell.formats.text.Numbers;

/**
 * Narrows down the values of some keys, round by round. Each round simulates where the data have ruled nothing out so far. What
 * follows depends on the finished rounds alone, so a calibration that is started again takes the same course.
 */
public final class Calibration {
    public static final int MOST_ROUNDS = 8;

    /** A round has this many tissues, times one more than the number of keys. */
    private static final int TISSUES_PER_KEY = 32;

    /** It ends once a round keeps this share of the region, and so many rounds' worth of tissues lie in that. */
    private static final double SETTLED = 0.5;

    private static final double ROUNDS_INSIDE = 2.5;

    private final List<VariedKey> keys;
    private final Design design;
    private final Observations data;
    private final List<Trial> trials = new ArrayList<>();
    private final List<double[]> failures = new ArrayList<>();
    private PlausibleRegion region;
    private @Nullable SyntheticLikelihood likelihood;
    private int rounds;
    private boolean settled;

    private record Trial(double[] place, double[] result) {}

    /** The name is the experiment file's, for messages. A movie's cell statistics are its shape index and its T1s. */
    public Calibration(String name, Experiment experiment, List<VariedKey> keys, boolean withCellStatistics) {
        this.keys = keys;
        design = new Design(name, experiment, keys);
        data = new Observations(design.middle(), withCellStatistics);
        region = PlausibleRegion.whole(keys.size());
    }

    /** What was taken for granted. */
    public List<String> remarks() {
        List<String> remarks = new ArrayList<>(List.of(data.describe()));
        keys.stream()
                .filter(VariedKey::isLogarithmic)
                .forEach(key -> remarks.add("The range of " + key.name()
                        + " spans over a decade, so it is searched evenly in its logarithm."));
        return remarks;
    }

    public boolean isFinished() {
        return settled || rounds == MOST_ROUNDS;
    }

    private int roundSize() {
        return TISSUES_PER_KEY * (keys.size() + 1);
    }

    public Experiment nextRound() {
        return roundAt(IntStream.range(0, roundSize())
                .mapToObj(k -> valuesAt(region.points.get(k % region.points.size())))
                .toList());
    }

    /** With the values of a round that is already stored, which another version might choose otherwise. */
    public Experiment nextRoundLike(Experiment stored) {
        List<double[]> values =
                new RunPlan(stored).setups().stream().map(design::valuesOf).toList();
        return values.stream().flatMapToDouble(Arrays::stream).allMatch(Double::isFinite)
                ? roundAt(values)
                : nextRound();
    }

    private Experiment roundAt(List<double[]> values) {
        return design.at(values, trials.size() + failures.size());
    }

    private double[] valuesAt(double[] place) {
        return IntStream.range(0, keys.size())
                .mapToDouble(k -> keys.get(k).valueAt(place[k]))
                .toArray();
    }

    /** Takes in a finished round, of which the points without an ensemble have failed. */
    public void add(Experiment round, List<Series> ensembles) {
        rounds++;
        Map<Integer, Series> byPoint = ensembles.stream()
                .collect(Collectors.toMap(ensemble -> ensemble.setup().index(), ensemble -> ensemble));
        for (Setup point : new RunPlan(round).setups()) {
            double[] values = design.valuesOf(point);
            Optional.ofNullable(byPoint.get(point.index()))
                    .map(data::measuredOf)
                    .filter(result -> Arrays.stream(result).allMatch(Double::isFinite))
                    .ifPresentOrElse(
                            result -> trials.add(new Trial(
                                    IntStream.range(0, values.length)
                                            .mapToDouble(k -> keys.get(k).placeOf(values[k]))
                                            .toArray(),
                                    result)),
                            () -> failures.add(values));
        }
        List<Trial> inside =
                trials.stream().filter(trial -> region.contains(trial.place)).toList();
        if (inside.size() < roundSize() / 2) {
            throw new BadInputException("--vary: too few tissues are left to go on, since " + describeFailures()
                    + ". The round's failures.csv has the reasons. Narrow the ranges, and choose another --out");
        }
        likelihood = new SyntheticLikelihood(
                data,
                region.bounds,
                inside.stream().map(Trial::place).toList(),
                inside.stream().map(Trial::result).toList());
        region = region.narrowedBy(likelihood);
        settled = region.kept > SETTLED && inside.size() >= ROUNDS_INSIDE * roundSize();
    }

    private String describeFailures() {
        return failures.size() + " of " + (failures.size() + trials.size()) + " tissues failed, with "
                + describeRanges(failures);
    }

    /** The values that are not ruled out yet. */
    public String describeRegion() {
        return describeRanges(List.of(valuesAt(region.bounds.low()), valuesAt(region.bounds.high())));
    }

    private String describeRanges(List<double[]> values) {
        return IntStream.range(0, keys.size())
                .mapToObj(k -> {
                    DoubleSummaryStatistics range =
                            values.stream().mapToDouble(point -> point[k]).summaryStatistics();
                    return keys.get(k).name() + " from " + Numbers.brief(range.getMin(), 3) + " to "
                            + Numbers.brief(range.getMax(), 3);
                })
                .collect(Collectors.joining(", "));
    }

    public boolean hasFailures() {
        return !failures.isEmpty();
    }

    /** Call after a round at least. */
    public CalibrationResult result() {
        List<String> warnings = new ArrayList<>(data.lagWarnings());
        if (hasFailures()) {
            warnings.add(describeFailures()
                    + ". What the model would do there is extrapolated from the others, so narrow the ranges.");
        }
        if (!settled) {
            warnings.add(
                    "The search had not settled after " + rounds
                            + " rounds, so the intervals may be wider than the data allow. Calibrate again with narrower ranges.");
        }
        if (!design.isRandom()) {
            warnings.add(
                    "Every simulation starts from the same tissue, so the intervals hold no scatter between tissues and are too narrow."
                            + " Start from a Voronoi tiling, or set tissue.redraw: true beside tissue.file.");
        }
        SyntheticLikelihood last = Objects.requireNonNull(likelihood);
        return new CalibrationResult(keys, data, last, new Posterior(region.points, last), trials.size(), warnings);
    }
}
