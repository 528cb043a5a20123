package org.rheocell.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.rheocell.engine.internal.mesh.Mesh;

/** A whole replicate, with what it produced. */
record Runs(List<Sample> samples, List<Tissue> tissues) implements Observer {
    static Runs of(Procedure procedure, Tissue tissue, long seed) {
        return of(procedure, tissue, seed, false);
    }

    /** If {@code interrupted}, it is restored from its checkpoint after every slice. */
    static Runs of(Procedure procedure, Tissue tissue, long seed, boolean interrupted) {
        Runs run = new Runs(new ArrayList<>(), new ArrayList<>());
        Replicate replicate = procedure.start(tissue, seed, 0);
        while (!replicate.isFinished()) {
            replicate.advance(run);
            replicate = interrupted ? procedure.restore(replicate.checkpoint()) : replicate;
        }
        return run;
    }

    /** That of each sample. */
    static List<Snapshot> snapshots(Replicate replicate) {
        List<Snapshot> snapshots = new ArrayList<>();
        while (!replicate.isFinished()) {
            replicate.advance(new Observer() {
                @Override
                public void sampled(Sample sample) {}

                @Override
                public void inspected(int sample, Supplier<Snapshot> snapshot) {
                    snapshots.add(snapshot.get());
                }
            });
        }
        return snapshots;
    }

    @Override
    public void sampled(Sample sample) {
        samples.add(sample);
    }

    @Override
    public void tissueSaved(int sample, Tissue tissue) {
        tissues.add(tissue);
    }

    double last(String column) {
        return samples.get(samples.size() - 1).get(column);
    }

    Tissue end() {
        return tissues.get(tissues.size() - 1);
    }

    List<String> rows() {
        return samples.stream().map(sample -> Arrays.toString(sample.values())).toList();
    }

    /** Each pair of neighbours, by the cells' numbers. */
    static List<List<Integer>> neighbours(Tissue tissue) {
        Mesh mesh = tissue.newMesh();
        return IntStream.range(0, mesh.edges)
                .mapToObj(e -> List.of(mesh.cell[2 * e], mesh.cell[2 * e + 1]))
                .toList();
    }
}
