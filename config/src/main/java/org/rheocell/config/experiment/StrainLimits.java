package org.rheocell.config.experiment;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.rheocell.config.keys.Key;
import org.rheocell.config.keys.Keys;
import org.rheocell.config.keys.PhaseKeys;
import org.rheocell.formats.FileLimits;
import org.rheocell.formats.Problems;
import org.rheocell.formats.text.Numbers;

/** Refuses strains that no tissue gets through. For a new run only: a stored one must open, whatever it holds. */
public final class StrainLimits {
    /** The logarithm of the most by which a stretch may change a length, or in biaxial an area. That is 55 times. */
    private static final double MOST_STRETCH = 4;

    private StrainLimits() {}

    /** The name is the experiment file's. */
    public static void require(String name, Experiment experiment) {
        Problems problems = new Problems();
        for (Point point : experiment.points()) {
            List<StrainRange> ranges = StrainRange.byPhase(point);
            for (int k = 0; k < ranges.size(); k++) {
                Optional<String> fault = fault(experiment, point, ranges.get(k));
                if (fault.isPresent()) {
                    problems.add(name, keyOfStrain(point, k), fault.get());
                    break;
                }
            }
        }
        problems.throwIfAny();
    }

    private static Optional<String> fault(Experiment experiment, Point point, StrainRange range) {
        String strain = Numbers.brief(range.farthest(), 3);
        double most = point.geometry().isIsotropic() ? MOST_STRETCH / 2 : MOST_STRETCH;
        String percent = ". The strain is the logarithm of the stretch, and no percentage: for " + strain + "%, give "
                + Numbers.brief(StrictMath.log1p(range.farthest() / 100));
        if (point.geometry().changesArea() && range.farthest() > most) {
            return Optional.of("a strain of " + strain + " is beyond the limit of " + Numbers.brief(most)
                    + " for this stretch" + percent);
        }
        int cells = point.cells();
        if (!ChosenDefaults.shapesItsBox(point)
                || experiment.gives(Keys.BOX_STRAIN)
                || range.narrowest(cells, ChosenDefaults.widestBox(range, cells)) >= 1) {
            return Optional.empty();
        }
        return Optional.of("a strain of " + strain + " makes even the best box for " + cells
                + " cells thinner than one cell; use "
                + (point.geometry().changesArea() ? "" : "geometry: pure-unbounded, which takes any strain, or ")
                + (ChosenDefaults.cellsFor(point) < FileLimits.CELLS
                        ? "at least " + ChosenDefaults.cellsFor(point) + " cells"
                        : "less strain")
                + percent);
    }

    private static String keyOfStrain(Point point, int k) {
        return Stream.of(
                        PhaseKeys.STRAIN,
                        PhaseKeys.AMPLITUDE,
                        PhaseKeys.STRAIN_SCALE,
                        PhaseKeys.FILE,
                        PhaseKeys.DURATION)
                .<Key<?>>map(key -> key.at(k))
                .filter(point.settings()::has)
                .findFirst()
                .orElseThrow()
                .name();
    }
}
