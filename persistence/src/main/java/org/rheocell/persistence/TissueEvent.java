package org.rheocell.persistence;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.rheocell.config.ReplicateId;
import org.rheocell.engine.Avalanche;
import org.rheocell.engine.CellEvent;
import org.rheocell.engine.Fact;
import org.rheocell.engine.Snapshot;
import org.rheocell.engine.Tissue;
import org.rheocell.formats.tissue.TissueFiles;

/**
 * What happened to a tissue. The component names are the stored format: {@code EventCodec} gives each kind a name and
 * a version. All events of one checkpoint are stored in one transaction, which a {@link Checkpointed}, a
 * {@link Finished} or a {@link Failed} closes.
 */
public sealed interface TissueEvent {
    /** About how much memory it takes, where that can be much. */
    default long bulk() {
        if (this instanceof TissueSaved saved) {
            return saved.deflated().length;
        }
        if (this instanceof Inspected inspected) {
            return inspected.values().length;
        }
        if (this instanceof Filmed filmed) {
            return filmed.packed().length;
        }
        return this instanceof Rearranged rearranged ? 80L * rearranged.changes().length : 0;
    }

    /** Consecutive samples, from number {@code first} on. */
    record Sampled(int first, List<String> columns, double[][] rows) implements TissueEvent {}

    /** A tissue file, deflated. */
    record TissueSaved(int sample, byte[] deflated) implements TissueEvent {
        /** Stands for the sample of a failed tissue's last valid state. */
        public static final int LAST_VALID = -1;

        public static TissueSaved of(int sample, Tissue tissue) {
            return new TissueSaved(sample, Compression.deflate(TissueFiles.toJson(tissue)));
        }

        public byte[] inflate() {
            return Compression.inflate(deflated);
        }
    }

    /** What the cells and edges of a saved tissue bear. The numbers are exact, and would hardly compress. */
    record Inspected(int sample, byte[] values) implements TissueEvent {}

    /** A coarse frame of the film, at a sample whose tissue is not saved. */
    record Filmed(int sample, byte[] packed) implements TissueEvent {
        public static Filmed of(int sample, Snapshot snapshot) {
            return new Filmed(
                    sample,
                    Compression.deflate(Compression.shuffle(snapshot.coarse().toBytes())));
        }

        public Snapshot snapshot() {
            return Snapshot.fromBytes(Compression.unshuffle(Compression.inflate(packed)));
        }
    }

    /** T1s, divisions and deaths in order, each as its time, its kind's number, x, y and four ids. */
    record Rearranged(double[][] changes) implements TissueEvent {
        private static final List<CellEvent.Kind> KINDS =
                List.of(CellEvent.Kind.T1, CellEvent.Kind.DIVISION, CellEvent.Kind.DEATH);

        public static Rearranged of(List<CellEvent> events) {
            return new Rearranged(events.stream()
                    .map(at -> new double[] {
                        at.time(), KINDS.indexOf(at.kind()), at.x(), at.y(), at.a(), at.b(), at.c(), at.d()
                    })
                    .toArray(double[][]::new));
        }

        public List<CellEvent> events() {
            return Arrays.stream(changes)
                    .map(row -> new CellEvent(
                            row[0],
                            KINDS.get((int) row[1]),
                            row[2],
                            row[3],
                            (int) row[4],
                            (int) row[5],
                            (int) row[6],
                            (int) row[7]))
                    .toList();
        }
    }

    /** Avalanches in order, each as its strain, its two drops and its T1s. */
    record Yielded(double[][] avalanches) implements TissueEvent {
        public static Yielded of(List<Avalanche> avalanches) {
            return new Yielded(avalanches.stream()
                    .map(one -> new double[] {one.strain(), one.stressDrop(), one.energyDrop(), one.t1s()})
                    .toArray(double[][]::new));
        }
    }

    /** The engine's whole state. The journal drops it when a later checkpoint, or the tissue's end, is stored. */
    record Checkpointed(byte[] state) implements TissueEvent {}

    /** A {@link Fact}, by the name of its kind in lower case. */
    record Noted(String kind, int phase, double value) implements TissueEvent {
        public static Noted of(Fact fact) {
            return new Noted(fact.kind().name().toLowerCase(Locale.ROOT), fact.phase(), fact.value());
        }

        /** Empty for a kind that only a later release knows. */
        public Optional<Fact> fact() {
            return Arrays.stream(Fact.Kind.values())
                    .filter(known -> known.name().equalsIgnoreCase(kind))
                    .findFirst()
                    .map(known -> new Fact(known, phase, value));
        }
    }

    record Finished(long steps) implements TissueEvent {}

    /** The tissue degenerated at this simulated time. */
    record Failed(double time, String reason, String remedy) implements TissueEvent {
        public String describe(ReplicateId id) {
            return id + " failed at t = " + (float) time + ": " + reason + ". Remedy: " + remedy;
        }
    }
}
