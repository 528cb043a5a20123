package org.rheocell.persistence.journal;

import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.rheocell.engine.Procedure;
import org.rheocell.engine.Simulation;
import org.rheocell.persistence.TissueEvent;
import org.rheocell.persistence.events.StoredEvent;

/** Checks that one tissue's events follow on, as they are read in order. */
public final class EventOrderCheck {
    private static final double ROUNDING = 1e-9;

    private final Procedure procedure;
    /** By sample plus one, which makes room for the last valid state. */
    private final BitSet tissues = new BitSet();

    private long lasting;
    private int samples;
    private boolean ended;

    public EventOrderCheck(Procedure procedure) {
        this.procedure = procedure;
    }

    /** Takes in the next event. False if it does not follow on. */
    public boolean accept(StoredEvent stored) {
        if (ended || (stored.place() != null && stored.place().preceding() != lasting)) {
            return false;
        }
        lasting += stored.lasts() ? 1 : 0;
        if (stored.event() instanceof TissueEvent.Sampled sampled) {
            samples += sampled.rows().length;
            return sampled.first() + sampled.rows().length == samples && samples <= procedure.sampleCount();
        }
        if (stored.event() instanceof TissueEvent.TissueSaved saved) {
            tissues.set(saved.sample() + 1);
        }
        ended = stored.closes() && stored.lasts();
        return !ended || leadsTo(procedure, stored.event(), samples, sample -> tissues.get(sample + 1));
    }

    public int samples() {
        return samples;
    }

    public boolean hasEnded() {
        return ended;
    }

    /** Whether so many samples, and the saved tissues that are there, are all that a checkpoint or an end needs. */
    static boolean leadsTo(Procedure procedure, TissueEvent closing, int samples, IntPredicate hasTissue) {
        if (closing instanceof TissueEvent.Finished && samples != procedure.sampleCount()) {
            return false;
        }
        if (closing instanceof TissueEvent.Failed failed
                && failed.time() > 0
                && procedure instanceof Simulation simulation
                && (!hasTissue.test(TissueEvent.TissueSaved.LAST_VALID)
                        || (samples < procedure.sampleCount()
                                && simulation.protocol().time(samples) < failed.time() * (1 - ROUNDING)))) {
            return false;
        }
        return IntStream.range(0, samples)
                .filter(sample -> procedure instanceof Simulation simulation
                        ? simulation.protocol().savesTissue(sample)
                        : sample == 0)
                .allMatch(hasTissue);
    }
}
