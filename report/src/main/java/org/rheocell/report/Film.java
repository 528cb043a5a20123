package org.rheocell.report;

import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.rheocell.analysis.RunView;
import org.rheocell.config.ReplicateId;
import org.rheocell.config.setup.Setup;
import org.rheocell.engine.CellEvent;
import org.rheocell.engine.Model;
import org.rheocell.engine.Snapshot;

/** The frames of one replicate. Each is read only when it is asked for, so that a film need not fit into memory. */
public final class Film {
    private final ReplicateId id;
    private final IntFunction<Model> modelAt;
    private final List<Integer> samples;
    private final SortedMap<Integer, Supplier<Snapshot>> snapshots;
    private final List<String> positions;
    private final double[][] rows;
    private final boolean keepsEvents;
    private final List<CellEvent> events;

    private Film(RunView run, ReplicateId id, SortedMap<Integer, Supplier<Snapshot>> snapshots, int mostFrames) {
        Setup point = run.plan().setup(id.point());
        this.id = id;
        this.snapshots = snapshots;
        modelAt = sample -> point.materialAt(sample).builtIn();
        samples = RunReport.thinned(List.copyOf(snapshots.keySet()), mostFrames);
        positions = point.stages().isEmpty() ? List.of() : run.plan().positionColumns();
        rows = run.rows(id);
        keepsEvents = point.keepsEvents();
        events = keepsEvents ? run.events(id) : List.of();
    }

    /** The saved tissues, whose values are exact. */
    public static Film ofSavedTissues(RunView run, ReplicateId id) {
        return new Film(run, id, run.snapshots(id), Integer.MAX_VALUE);
    }

    /** Those and the coarse frames between them, thinned evenly to a count. */
    public static Film of(RunView run, ReplicateId id, int mostFrames) {
        return new Film(run, id, run.film(id), mostFrames);
    }

    public ReplicateId id() {
        return id;
    }

    public int size() {
        return samples.size();
    }

    public int sample(int frame) {
        return samples.get(frame);
    }

    public boolean keepsEvents() {
        return keepsEvents;
    }

    /** False for the energy minimum of a spectrum. */
    public boolean hasTime() {
        return !positions.isEmpty();
    }

    public double time(int frame) {
        return position(frame, "t");
    }

    double strain(int frame) {
        return position(frame, "gamma");
    }

    private double position(int frame, String column) {
        return hasTime() && sample(frame) < rows.length ? rows[sample(frame)][positions.indexOf(column)] : 0;
    }

    Frame frame(int frame) {
        int first = frame == 0 ? 0 : eventsUntil(time(frame - 1));
        return new Frame(
                Objects.requireNonNull(snapshots.get(sample(frame))).get(),
                modelAt.apply(sample(frame)),
                events.subList(first, eventsUntil(time(frame))));
    }

    private int eventsUntil(double time) {
        int low = 0;
        for (int high = events.size(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (events.get(middle).time() <= time) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
