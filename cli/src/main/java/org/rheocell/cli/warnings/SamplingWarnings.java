package org.rheocell.cli.warnings;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.rheocell.config.experiment.ChosenDefaults;
import org.rheocell.config.experiment.Point;
import org.rheocell.config.keys.PhaseKeys;
import org.rheocell.engine.Phase;
import org.rheocell.engine.Protocol;
import org.rheocell.formats.text.Numbers;

/** Warns where the samples are too few to show the strain that the tissue goes through. */
final class SamplingWarnings {
    private static final int LEAST_PER_CYCLE = 4;

    private SamplingWarnings() {}

    static List<String> about(Point point, Protocol protocol) {
        List<String> cautions = new ArrayList<>();
        List<Phase> phases = protocol.phases();
        for (int k = 0, start = 0; k < phases.size(); start += point.samples(k++)) {
            String at = "protocol." + k;
            int end = start + point.samples(k);
            if (point.phaseType(k).equals("oscillatory")) {
                double longest = protocol.time(end) - protocol.time(end - 1);
                double perCycle = 2 * Math.PI / point.settings().get(PhaseKeys.OMEGA.at(k)) / longest;
                if (perCycle < LEAST_PER_CYCLE - 1e-6) {
                    cautions.add(at + " has only " + Numbers.brief(perCycle)
                            + " samples per cycle, so its rows will not show the oscillation, and gamma may be 0 in all of them. Set "
                            + at + ".samples to about "
                            + (long) Math.ceil(ChosenDefaults.AMPLE_PER_CYCLE
                                    * point.settings().get(PhaseKeys.CYCLES.at(k)))
                            + (point.isLogSpaced(k) ? ", without firstSample." : "."));
                }
            } else if (point.phaseType(k).equals("table")
                    && 2 * range(IntStream.rangeClosed(start, end).mapToDouble(protocol::strain))
                            < range(rows(phases.get(k)))) {
                cautions.add("The samples of " + at + " miss most of its table's range of strain. Raise " + at
                        + ".samples.");
            }
        }
        return cautions;
    }

    private static DoubleStream rows(Phase table) {
        return DoubleStream.concat(
                        DoubleStream.iterate(0, t -> t < table.duration(), table::nextKink),
                        DoubleStream.of(table.duration()))
                .map(table::strainAt);
    }

    private static double range(DoubleStream values) {
        DoubleSummaryStatistics bounds = values.summaryStatistics();
        return bounds.getMax() - bounds.getMin();
    }
}
