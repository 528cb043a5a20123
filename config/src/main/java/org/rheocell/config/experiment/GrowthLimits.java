package org.rheocell.config.experiment;

import org.rheocell.config.keys.Keys;
import org.rheocell.formats.FileLimits;
import org.rheocell.formats.Problems;
import org.rheocell.formats.text.Numbers;

/** Refuses growth that cells cannot keep up, or that no memory holds. */
public final class GrowthLimits {
    private GrowthLimits() {}

    /** The name is the experiment file's. */
    public static void require(String name, Experiment experiment) {
        Problems problems = new Problems();
        for (Point point : experiment.points()) {
            for (Point phase : point.byPhase()) {
                double doubling = StrictMath.log(2) / phase.settings().get(Keys.GROWTH);
                if (phase.settings().get(Keys.TURNOVER_TIME) > doubling) {
                    problems.add(
                            name,
                            Keys.GROWTH.name(),
                            "the cells would double in a time of " + Numbers.brief(doubling)
                                    + ", and each takes turnover.time to grow; lower one of the two");
                }
            }
            if (point.lastCells() > FileLimits.CELLS) {
                problems.add(
                        name,
                        Keys.GROWTH.name(),
                        "the tissue would grow beyond the limit of " + FileLimits.CELLS
                                + " cells, since it is multiplied by e in each time of 1/growth; lower it, or shorten the protocol");
            }
        }
        problems.throwIfAny();
    }
}
