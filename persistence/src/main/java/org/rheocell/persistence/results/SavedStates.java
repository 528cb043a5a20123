package org.rheocell.persistence.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.rheocell.config.ReplicateId;
import org.rheocell.config.setup.Setup;
import org.rheocell.engine.DegenerateTissueException;
import org.rheocell.engine.Model;
import org.rheocell.engine.Snapshot;
import org.rheocell.engine.StatefulForce;
import org.rheocell.engine.Tissue;
import org.rheocell.formats.tissue.TissueFiles;
import org.rheocell.persistence.RunFiles;
import org.rheocell.persistence.TissueEvent;
import org.rheocell.persistence.directory.RunDirectory;

/** One replicate's saved tissues and snapshots, by sample. Each stays in the journal until it is asked for. */
final class SavedStates {
    private final RunDirectory directory;
    private final ReplicateId id;

    /** The events' sequence numbers. */
    private final SortedMap<Integer, Long> tissues = new TreeMap<>();

    private final SortedMap<Integer, Long> snapshots = new TreeMap<>();
    private final SortedMap<Integer, Long> frames = new TreeMap<>();
    private final List<Double> rates = new ArrayList<>();

    SavedStates(RunDirectory directory, ReplicateId id) {
        this.directory = directory;
        this.id = id;
        directory.journal().read(id, 0, entry -> {
            if (entry.event() instanceof TissueEvent.TissueSaved saved
                    && saved.sample() != TissueEvent.TissueSaved.LAST_VALID) {
                tissues.put(saved.sample(), entry.sequence());
            } else if (entry.event() instanceof TissueEvent.Inspected inspected) {
                snapshots.put(inspected.sample(), entry.sequence());
            } else if (entry.event() instanceof TissueEvent.Filmed filmed) {
                frames.put(filmed.sample(), entry.sequence());
            } else if (entry.event() instanceof TissueEvent.Sampled sampled) {
                int rate = sampled.columns().indexOf("rate");
                Arrays.stream(sampled.rows()).forEach(row -> rates.add(rate < 0 ? 0 : row[rate]));
            }
        });
    }

    SortedMap<Integer, Supplier<Tissue>> tissues() {
        return lazily(tissues.keySet(), this::tissue);
    }

    SortedMap<Integer, Supplier<Snapshot>> snapshots() {
        return lazily(tissues.keySet(), this::snapshot);
    }

    SortedMap<Integer, Supplier<Snapshot>> film() {
        SortedMap<Integer, Supplier<Snapshot>> film = snapshots();
        film.putAll(lazily(
                frames.keySet(),
                sample -> event(frames, sample, TissueEvent.Filmed.class).snapshot()));
        return film;
    }

    private static <T> SortedMap<Integer, Supplier<T>> lazily(Set<Integer> samples, IntFunction<T> reader) {
        SortedMap<Integer, Supplier<T>> states = new TreeMap<>();
        samples.forEach(sample -> states.put(sample, () -> reader.apply(sample)));
        return states;
    }

    private <T> T event(Map<Integer, Long> sequences, int sample, Class<T> kind) {
        return kind.cast(directory.journal().event(id, Objects.requireNonNull(sequences.get(sample))));
    }

    private Tissue tissue(int sample) {
        return TissueFiles.fromJson(
                RunFiles.tissueName(directory.plan(), id, sample),
                event(tissues, sample, TissueEvent.TissueSaved.class).inflate());
    }

    private Snapshot snapshot(int sample) {
        return snapshots.containsKey(sample)
                ? Snapshot.fromBytes(
                        tissue(sample),
                        event(snapshots, sample, TissueEvent.Inspected.class).values())
                : workedOut(sample);
    }

    /** Velocities and stresses follow from the tissue only if no force has a state, or is a plug-in's. */
    private Snapshot workedOut(int sample) {
        Setup point = directory.plan().setup(id.point());
        Model model = point.materialAt(sample).builtIn();
        Tissue tissue = tissue(sample);
        if (!point.material().hasPlugins() && model.forces().stream().noneMatch(StatefulForce.class::isInstance)) {
            try {
                return Snapshot.of(tissue, model, rates.get(sample), point.geometry());
            } catch (DegenerateTissueException e) {
                // Its geometry is still worth having.
            }
        }
        return Snapshot.of(tissue, model);
    }
}
