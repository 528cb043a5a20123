package org.rheocell.actors;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rheocell.persistence.TissueEvent;

/**
 * One slice of a tissue's work.
 *
 * @param events its samples and saved tissues, and its end if it came
 * @param checkpoint the state after it; null once the tissue has ended
 * @param force the largest that is left, while the energy is being minimised; else 0
 * @param ahead the share of its next sampling interval that the simulated time has covered
 */
record Slice(
        List<TissueEvent> events,
        TissueEvent.@Nullable Checkpointed checkpoint,
        long steps,
        double force,
        double ahead,
        long nanos) {}
