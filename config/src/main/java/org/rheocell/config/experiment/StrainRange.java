package org.rheocell.config.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.rheocell.engine.Phase;

/** The least and the greatest strain that a protocol has imposed so far. What a held stress adds is not known. */
record StrainRange(double least, double greatest) {
    /** So many of a phase's longest steps cover a cycle of an oscillation. */
    private static final int STEPS = 200;

    static StrainRange of(Point point) {
        return byPhase(point).stream().reduce(new StrainRange(0, 0), (earlier, later) -> later);
    }

    /** At the end of each phase. */
    static List<StrainRange> byPhase(Point point) {
        List<StrainRange> ranges = new ArrayList<>();
        StrainRange range = new StrainRange(0, 0);
        double start = 0;
        for (int k = 0, count = point.settings().phaseCount(); k < count; k++) {
            Phase phase = point.phase(k);
            var gained = turningTimes(phase).map(phase::strainAt).summaryStatistics();
            range = new StrainRange(
                    Math.min(range.least, start + gained.getMin()), Math.max(range.greatest, start + gained.getMax()));
            ranges.add(range);
            start += phase.strainAt(phase.duration());
        }
        return ranges;
    }

    private static DoubleStream turningTimes(Phase phase) {
        double end = phase.duration();
        return DoubleStream.concat(
                DoubleStream.concat(DoubleStream.of(end), DoubleStream.iterate(0, t -> t < end, phase::nextKink)),
                DoubleStream.iterate(0, t -> t < end, t -> t + phase.longestStep())
                        .limit(STEPS));
    }

    /** The largest size of a strain in it. */
    double farthest() {
        return Math.max(greatest, -least);
    }

    /** The {@code tissue.boxStrain} of the box that stays widest, which is square halfway. */
    double bestBoxStrain() {
        return Math.round(-50 * (least + greatest)) / 100.0;
    }

    /** In cell widths, the shortest side that a box of so many cells gets in pure shear. */
    double narrowest(int cells, double boxStrain) {
        return Math.sqrt(cells) * StrictMath.exp(-Math.max(greatest + boxStrain, -least - boxStrain));
    }
}
