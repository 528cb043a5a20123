package org.rheocell.analysis.movie;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.rheocell.engine.CellEvent;
import org.rheocell.formats.segmentation.ImagedCell;

/**
 * Names the T1s, divisions and deaths of each interval by the cells' tracks. Where four cells nearly meet, the pixels alone
 * make their shortest side flip back and forth. So a T1 between two very short sides counts only once its new side has grown.
 */
final class EventFinder {
    /** In pixels: a side that is longer than this is there for certain. */
    private static final double RESOLVED = 2.5;

    /** T1s whose new side is not yet certain, by the tracks of the two cells that it joins. */
    private final Map<Set<Integer>, CellEvent> doubtful = new LinkedHashMap<>();

    List<CellEvent> between(double time, Lineage lineage, Interval interval, Tracks before, Tracks after) {
        List<CellEvent> events = new ArrayList<>();
        for (Interval.Flip flip : interval.flips) {
            int[] four = {flip.a(), flip.b(), flip.c(), flip.d()};
            CellEvent event = new CellEvent(
                    time,
                    CellEvent.Kind.T1,
                    interval.place(0, four),
                    interval.place(1, four),
                    before.track(flip.a()),
                    before.track(flip.b()),
                    before.track(flip.c()),
                    before.track(flip.d()));
            if (doubtful.remove(Set.of(event.a(), event.b())) != null) {
                continue;
            }
            double grown = lineage.later.contactLength(lineage.successor[flip.c()], lineage.successor[flip.d()]);
            if (grown <= RESOLVED && lineage.earlier.contactLength(flip.a(), flip.b()) <= RESOLVED) {
                doubtful.put(Set.of(event.c(), event.d()), event);
            } else {
                events.add(event);
            }
        }
        confirm(time, after, events);
        before.counted.stream()
                .filter(cell -> lineage.daughters.containsKey(cell) || lineage.dead.get(cell))
                .forEach(cell -> events.add(turnover(time, cell, lineage, interval, before, after)));
        return events;
    }

    private void confirm(double time, Tracks after, List<CellEvent> events) {
        Map<Integer, Integer> cells =
                after.counted.stream().boxed().collect(Collectors.toMap(after::track, cell -> cell));
        for (Iterator<CellEvent> open = doubtful.values().iterator(); open.hasNext(); ) {
            CellEvent t1 = open.next();
            double length = after.image.contactLength(
                    cells.getOrDefault(t1.c(), FrameMatch.LOST), cells.getOrDefault(t1.d(), FrameMatch.LOST));
            if (length > RESOLVED) {
                events.add(new CellEvent(time, t1.kind(), t1.x(), t1.y(), t1.a(), t1.b(), t1.c(), t1.d()));
            }
            if (!(length <= RESOLVED)) {
                open.remove();
            }
        }
    }

    private static CellEvent turnover(
            double time, int cell, Lineage lineage, Interval interval, Tracks before, Tracks after) {
        ImagedCell own = before.image.cells().get(cell);
        boolean moved = interval.nodes.isFollowed(cell);
        double x = moved ? interval.place(0, cell) : own.x();
        double y = moved ? interval.place(1, cell) : own.y();
        int[] daughters = lineage.daughters.get(cell);
        return daughters == null
                ? new CellEvent(
                        time, CellEvent.Kind.DEATH, x, y, before.track(cell), Tracks.NONE, Tracks.NONE, Tracks.NONE)
                : new CellEvent(
                        time,
                        CellEvent.Kind.DIVISION,
                        x,
                        y,
                        before.track(cell),
                        after.track(daughters[0]),
                        after.track(daughters[1]),
                        Tracks.NONE);
    }
}
