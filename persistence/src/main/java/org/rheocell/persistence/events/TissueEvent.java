package org.rheocell.persistence.events;

import java.util.Arrays;
import java.util.List;
import org.rheocell.config.ReplicateId;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.engine.CellEvent;
import org.rheocell.engine.Snapshot;
import org.rheocell.engine.Tissue;
import org.rheocell.formats.tissue.TissueFiles;

/**
 * What happened to a tissue. The component names are the stored format: {@link EventCodec} gives each kind a name and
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
    record Sampled(int first, List<String> columns, double[][] rows) implements TissueEvent {
        /** In the columns of a point's procedure. One that an earlier version did not measure is NaN, unless it is known. */
        public Sampled in(RunPlan plan, int point) {
            List<String> wanted = plan.procedure(point).columns();
            if (wanted.equals(columns)) {
                return this;
            }
            int[] from = wanted.stream().mapToInt(columns::indexOf).toArray();
            int cells = plan.points().get(point).cells();
            double[][] arranged = new double[rows.length][from.length];
            for (int k = 0; k < rows.length; k++) {
                for (int at = 0; at < from.length; at++) {
                    arranged[k][at] =
                            from[at] >= 0 ? rows[k][from[at]] : withoutTurnover(wanted.get(at), first + k, cells);
                }
            }
            return new Sampled(first, wanted, arranged);
        }

        private static double withoutTurnover(String column, int sample, int cells) {
            return switch (column) {
                case "cells" -> cells;
                case "divisions", "deaths" -> 0;
                case "R_division", "R_death" -> sample == 0 ? Double.NaN : 0;
                default -> Double.NaN;
            };
        }
    }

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

    /** The engine's whole state. The journal drops it when a later checkpoint, or the tissue's end, is stored. */
    record Checkpointed(byte[] state) implements TissueEvent {}

    record Finished(long steps) implements TissueEvent {}

    /** The tissue degenerated at this simulated time. */
    record Failed(double time, String reason, String remedy) implements TissueEvent {
        public String describe(ReplicateId id) {
            return id + " failed at t = " + (float) time + ": " + reason + ". Remedy: " + remedy;
        }
    }
}
