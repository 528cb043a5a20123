package org.rheocell.engine.internal.dynamics;

import java.util.Optional;
import org.rheocell.engine.Avalanche;
import org.rheocell.engine.internal.state.Archive;

/** Follows a quasistatic stress from step to step, and measures each {@link Avalanche} from where it would have gone without. */
final class ElasticBranch {
    /** As a step has ended, with all T1s so far. */
    record State(double strain, double stress, double energy, long t1s) {}

    private State last = new State(0, 0, 0, 0);

    /** dσ/dγ in the last step that stayed on its branch. */
    private double slope;

    /**
     * Takes in a step.
     *
     * @param volume the work per stress and strain
     * @param jumped whether any edge flipped, be it back again
     */
    Optional<Avalanche> follow(State now, double increment, double volume, boolean jumped) {
        State before = last;
        last = now;
        if (increment == 0) {
            return Optional.empty();
        }
        double rise = slope * increment;
        slope = jumped ? slope : Math.max(0, (now.stress - before.stress) / increment);
        return Optional.of(new Avalanche(
                        now.strain,
                        Math.signum(increment) * (before.stress + rise - now.stress),
                        before.energy + volume * (before.stress + rise / 2) * increment - now.energy,
                        Math.toIntExact(now.t1s - before.t1s)))
                .filter(avalanche -> avalanche.t1s() > 0);
    }

    void store(Archive archive) {
        slope = archive.keep("slope", slope);
        last = new State(
                last.strain,
                archive.keep("stress", last.stress),
                archive.keep("energy", last.energy),
                archive.keep("t1s", last.t1s));
    }
}
