package org.rheocell.config.warnings;

import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.rheocell.config.experiment.ChosenDefaults;
import org.rheocell.config.setup.Control;
import org.rheocell.config.setup.Setup;
import org.rheocell.config.setup.Stage;
import org.rheocell.engine.Phase;
import org.rheocell.engine.Protocol;
import org.rheocell.formats.Code;
import org.rheocell.formats.text.Numbers;

/** Warns where the samples are too few to show the strain that the tissue goes through. */
final class SamplingWarnings {
    private static final int LEAST_PER_CYCLE = 4;

    private SamplingWarnings() {}

    static void about(Setup setup, Cautions cautions) {
        Protocol protocol = setup.protocol();
        for (Stage stage : setup.stages()) {
            String at = "protocol." + stage.index();
            int end = stage.last();
            if (stage.control() instanceof Control.Oscillation oscillation) {
                double longest = protocol.time(end) - protocol.time(end - 1);
                double perCycle = 2 * Math.PI / oscillation.omega() / longest;
                if (perCycle < LEAST_PER_CYCLE - 1e-6) {
                    cautions.add(
                            Code.FEW_SAMPLES,
                            at + ".samples",
                            at + " has only " + Numbers.brief(perCycle)
                                    + " samples per cycle, so its rows will not show the oscillation, and gamma may be 0 in all of them. Set "
                                    + at + ".samples to about "
                                    + (long) Math.ceil(ChosenDefaults.AMPLE_PER_CYCLE * oscillation.cycles())
                                    + (stage.firstTime().isPresent() ? ", without firstSample." : "."));
                }
            } else if (stage.control() instanceof Control.Table
                    && 2 * range(IntStream.rangeClosed(stage.first(), end).mapToDouble(protocol::strain))
                            < range(rows(stage.phase()))) {
                cautions.add(
                        Code.FEW_SAMPLES,
                        at + ".samples",
                        "The samples of " + at + " miss most of its table's range of strain. Raise " + at
                                + ".samples.");
            }
        }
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
