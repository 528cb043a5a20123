package org.rheocell.persistence.events;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rheocell.config.ReplicateId;
import org.rheocell.persistence.TissueEvent;

/**
 * An event as a journal holds it.
 *
 * @param place null in the events of the first layout
 */
public record StoredEvent(@Nullable Place place, TissueEvent event) {
    /**
     * Where an event belongs. It is stored under the event's checksum, so no event can pass for another.
     *
     * @param preceding the tissue's {@linkplain #lasts lasting} events before it, by which a lost one of any kind shows
     */
    public record Place(ReplicateId id, long sequence, long preceding) {}

    /** Gives consecutive places to events, from the first one's on. */
    public static List<StoredEvent> from(Place first, List<TissueEvent> events) {
        List<StoredEvent> placed = new ArrayList<>();
        long preceding = first.preceding();
        for (TissueEvent event : events) {
            StoredEvent stored =
                    new StoredEvent(new Place(first.id(), first.sequence() + placed.size(), preceding), event);
            placed.add(stored);
            preceding += stored.lasts() ? 1 : 0;
        }
        return placed;
    }

    /** Whether the journal keeps it for good. */
    public boolean lasts() {
        return !(event instanceof TissueEvent.Checkpointed);
    }

    /** Whether it closes a transaction: a tissue can go on from it, or has ended with it. */
    public boolean closes() {
        return !lasts() || event instanceof TissueEvent.Finished || event instanceof TissueEvent.Failed;
    }
}
