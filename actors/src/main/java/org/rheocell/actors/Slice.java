package org.rheocell.actors;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rheocell.persistence.TissueEvent;

/**
 * One slice of a tissue's work.
 *
 * @param events its samples and saved tissues, and its end if it came
 * @param checkpoint the state after it; null once the tissue has ended
 */
record Slice(List<TissueEvent> events, TissueEvent.@Nullable Checkpointed checkpoint, long steps, long nanos) {}
