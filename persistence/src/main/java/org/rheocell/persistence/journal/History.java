package org.rheocell.persistence.journal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rheocell.config.ReplicateId;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.engine.Procedure;
import org.rheocell.formats.BadInputException;
import org.rheocell.persistence.TissueEvent;
import org.rheocell.persistence.events.RawEvent;
import org.rheocell.persistence.events.StoredEvent;
import org.rheocell.persistence.migration.EarlyRuns;

/**
 * One tissue's events, and the part of them that it can go on from: up to its end, or its last sound checkpoint. That
 * part does not depend on the events' order. Of two that contradict each other, neither is believed.
 */
final class History {
    /** A checkpoint or end, and the samples that lead to it. */
    private record Anchor(StoredEvent stored, int samples) {
        static final Comparator<Anchor> PROGRESS = Comparator.<Anchor, Boolean>comparing(
                        anchor -> anchor.stored.event() instanceof TissueEvent.Finished)
                .thenComparingInt(Anchor::samples)
                .thenComparingLong(anchor -> sequence(anchor.stored));
    }

    private final Path file;
    private final ReplicateId id;
    private final Procedure procedure;
    private final List<StoredEvent> events;
    private final NavigableMap<Integer, double[]> rows = new TreeMap<>();
    private final NavigableMap<Integer, TissueEvent.TissueSaved> tissues = new TreeMap<>();
    private final Set<Integer> contradictedRows = new HashSet<>();
    private final Set<Integer> contradictedTissues = new HashSet<>();
    private final @Nullable Anchor anchor;

    /** @param events each only once */
    History(Path file, RunPlan plan, ReplicateId id, List<StoredEvent> events) {
        this.file = file;
        this.id = id;
        this.events = events;
        procedure = plan.procedure(id.point());
        for (StoredEvent stored : events) {
            if (stored.event() instanceof TissueEvent.Sampled sampled) {
                take(EarlyRuns.inTodaysColumns(sampled, plan, id.point()));
            } else if (stored.event() instanceof TissueEvent.TissueSaved saved) {
                TissueEvent.TissueSaved other = tissues.put(saved.sample(), saved);
                if (other != null && !Arrays.equals(other.deflated(), saved.deflated())) {
                    contradictedTissues.add(saved.sample());
                }
            }
        }
        rows.keySet().removeAll(contradictedRows);
        tissues.keySet().removeAll(contradictedTissues);
        anchor = furthestAnchor();
    }

    /** A tissue that went back, as under an early release it could, gave the very same samples again. */
    private void take(TissueEvent.Sampled sampled) {
        for (int k = 0; k < sampled.rows().length; k++) {
            double[] other = rows.put(sampled.first() + k, sampled.rows()[k]);
            if (other != null && !Arrays.equals(other, sampled.rows()[k])) {
                contradictedRows.add(sampled.first() + k);
            }
        }
    }

    private @Nullable Anchor furthestAnchor() {
        int unbroken = (int) IntStream.range(0, procedure.sampleCount())
                .takeWhile(rows::containsKey)
                .count();
        List<Anchor> sound = events.stream()
                .filter(StoredEvent::closes)
                .map(stored -> new Anchor(
                        stored, stored.event() instanceof TissueEvent.Checkpointed at ? samplesAt(at) : unbroken))
                .filter(found -> found.samples() >= 0 && found.samples() <= unbroken && isBorneOut(found))
                .sorted(Anchor.PROGRESS.reversed())
                .toList();
        // Of two early events that are equally far, either may be another tissue's.
        boolean tied = sound.size() > 1 && Anchor.PROGRESS.compare(sound.get(0), sound.get(1)) == 0;
        return sound.isEmpty() || tied ? null : sound.get(0);
    }

    private boolean isBorneOut(Anchor found) {
        StoredEvent.Place place = found.stored().place();
        return (place == null || place.preceding() == lastingBefore(found).size())
                && EventOrderCheck.leadsTo(procedure, found.stored().event(), found.samples(), tissues::containsKey);
    }

    /** In order. For an early anchor there are none. */
    private List<StoredEvent> lastingBefore(Anchor found) {
        return events.stream()
                .filter(stored -> stored.lasts() && sequence(stored) < sequence(found.stored()))
                .sorted(Comparator.comparingLong(History::sequence))
                .toList();
    }

    /** Early events come before all others. */
    private static long sequence(StoredEvent stored) {
        return stored.place() == null ? 0 : stored.place().sequence();
    }

    /** −1 if the checkpoint is not of this tissue's procedure. */
    private int samplesAt(TissueEvent.Checkpointed checkpoint) {
        if (Procedure.isFromLaterRelease(checkpoint.state())) {
            throw new BadInputException(file + ": a later release stored its checkpoints; use a newer Rheocell");
        }
        try {
            return procedure.restore(checkpoint.state()).samples();
        } catch (IllegalArgumentException e) {

            return -1;
        }
    }

    /** Whether no sample or saved tissue is contradicted, and none lies beyond what is kept. */
    boolean isWhole() {
        return anchor == null
                ? events.isEmpty()
                : contradictedRows.isEmpty()
                        && contradictedTissues.isEmpty()
                        && rows.size() == samples()
                        && tissues.size() == keptTissues().size();
    }

    /** Whether it is whole, and its events follow on in the order given, up to their only checkpoint or end. */
    boolean isFlawless() {
        return isWhole()
                && events.stream().allMatch(new EventOrderCheck(procedure)::accept)
                && IntStream.range(0, events.size()).allMatch(k -> events.get(k).closes() == (k == events.size() - 1));
    }

    boolean hasEnded() {
        return anchor != null && anchor.stored().lasts();
    }

    /** The samples that are kept. */
    int samples() {
        return anchor == null ? 0 : anchor.samples();
    }

    private List<TissueEvent.TissueSaved> keptTissues() {
        boolean failed = anchor != null && anchor.stored().event() instanceof TissueEvent.Failed;
        return List.copyOf(tissues.subMap(failed ? TissueEvent.TissueSaved.LAST_VALID : 0, samples())
                .values());
    }

    /** What is kept, as a history of its own in this version's format. */
    List<RawEvent> kept() {
        if (anchor == null) {
            return List.of();
        }
        List<TissueEvent> kept = new ArrayList<>();
        if (isFlawless()) {
            events.forEach(stored -> kept.add(stored.event()));
        } else {
            if (samples() > 0) {
                kept.add(new TissueEvent.Sampled(
                        0, procedure.columns(), rows.headMap(samples()).values().toArray(double[][]::new)));
            }
            kept.addAll(keptTissues());
            lastingBefore(anchor).stream()
                    .map(StoredEvent::event)
                    .filter(event ->
                            !(event instanceof TissueEvent.Sampled || event instanceof TissueEvent.TissueSaved))
                    .forEach(kept::add);
            kept.add(anchor.stored().event());
        }
        return StoredEvent.from(new StoredEvent.Place(id, 1, 0), kept).stream()
                .map(RawEvent::of)
                .toList();
    }
}
