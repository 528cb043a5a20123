package org.rheocell.analysis.calibration;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.math3.random.SobolSequenceGenerator;

/**
 * The places that no round has ruled out, as in history matching. It is
 * known by Sobol points that fill it evenly.
 */
final class PlausibleRegion {
    /** How far χ² may exceed its least value. For one key that is four standard errors. */
    private static final double CUTOFF = 13;

    private static final double CUTOFF_PER_KEY = 3;
    private static final int POINTS_FOR_ONE_KEY = 4096;
    private static final int MOST_TRIES = 1 << 20;

    final Bounds bounds;
    final List<double[]> points = new ArrayList<>();

    /** The share of the region before it that it keeps. */
    final double kept;

    private final Predicate<double[]> contains;
    private final int depth;

    static PlausibleRegion whole(int keys) {
        return new PlausibleRegion(Bounds.whole(keys), place -> true, List.of(), 1, 0);
    }

    /** @param known places within it, in case it is so thin that none of the tries hits it */
    private PlausibleRegion(Bounds bounds, Predicate<double[]> contains, List<double[]> known, double kept, int depth) {
        this.bounds = bounds;
        this.contains = contains;
        this.kept = kept;
        this.depth = depth;
        int keys = bounds.low().length;
        SobolSequenceGenerator sobol = new SobolSequenceGenerator(keys);
        // Each round takes another stretch of the sequence, so that its first points are new ones.
        sobol.skipTo(depth * 256);
        Stream.generate(sobol::nextVector)
                .limit(MOST_TRIES)
                .map(bounds::fromUnitCube)
                .filter(contains)
                .limit((long) POINTS_FOR_ONE_KEY << (keys - 1))
                .forEachOrdered(points::add);
        if (points.size() < known.size()) {
            points.addAll(known);
        }
    }

    boolean contains(double[] place) {
        return contains.test(place);
    }

    /** Where even the best place fits badly, the cutoff grows in proportion, so that a wrong model does not shrink the region to a point. */
    PlausibleRegion narrowedBy(SyntheticLikelihood likelihood) {
        int keys = bounds.low().length;
        double least = points.stream().mapToDouble(likelihood::chiSquared).min().orElseThrow();
        double limit = least + (CUTOFF + CUTOFF_PER_KEY * keys) * Math.max(1, least / likelihood.summaries());
        Predicate<double[]> plausible = place -> likelihood.chiSquared(place) < limit;
        List<double[]> left = points.stream().filter(plausible).toList();
        double spacing = StrictMath.pow(points.size(), -1.0 / keys);
        return new PlausibleRegion(
                bounds.around(left, spacing),
                plausible.and(contains),
                left,
                (double) left.size() / points.size(),
                depth + 1);
    }
}
