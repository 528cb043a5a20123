package org.rheocell.engine.internal.measure;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.rheocell.engine.CellEvent;
import org.rheocell.engine.internal.mesh.Mesh;
import org.rheocell.engine.internal.mesh.Outline;
import org.rheocell.engine.internal.mesh.Placement;
import org.rheocell.engine.internal.mesh.Renumbering;
import org.rheocell.engine.internal.state.Archive;

/** Tells the observer of each T1 that lasts, and of each division and death. */
final class EventRecorder implements Measurement {
    private static final int NONE = -1;

    private final Runnable countT1;
    private final PendingFlips pending = new PendingFlips();
    private final Outline outline = new Outline();

    EventRecorder(Runnable countT1) {
        this.countT1 = countT1;
    }

    @Override
    public void flipped(Mesh mesh, Flip flip) {
        pending.add(new Flip(
                flip.edge(), mesh.idOf(flip.a()), mesh.idOf(flip.b()), mesh.idOf(flip.c()), mesh.idOf(flip.d())));
    }

    @Override
    public void afterStep(Step step) {
        tellT1s(step, flip -> step.isOpen().test(flip.edge()));
    }

    private void tellT1s(Step step, Predicate<Flip> lasts) {
        for (Flip flip : pending.take(lasts)) {
            double[] at = Placement.ofEdge(step.mesh(), flip.edge());
            countT1.run();
            step.observer()
                    .happened(new CellEvent(
                            step.time(), CellEvent.Kind.T1, at[0], at[1], flip.a(), flip.b(), flip.c(), flip.d()));
        }
    }

    /** A flip can no longer be undone once its edge or one of its cells has gone. */
    private void renumberT1s(Step step, Renumbering change) {
        int[] edges = new int[step.mesh().edges];
        Arrays.fill(edges, NONE);
        IntStream.range(0, change.mesh().edges)
                .filter(e -> change.edges()[e] >= 0)
                .forEach(e -> edges[change.edges()[e]] = e);
        int[] ids = Arrays.stream(change.mesh().traits.id).sorted().toArray();
        IntPredicate gone = id -> id != NONE && Arrays.binarySearch(ids, id) < 0;
        tellT1s(
                step,
                flip -> edges[flip.edge()] == NONE
                        || IntStream.of(flip.a(), flip.b(), flip.c(), flip.d()).anyMatch(gone));
        pending.replaceAll(flip -> new Flip(edges[flip.edge()], flip.a(), flip.b(), flip.c(), flip.d()));
    }

    @Override
    public void store(Archive archive) {
        pending.store(archive);
    }

    @Override
    public void afterRemeshing(Step step, Renumbering removed, Renumbering change) {
        renumberT1s(step, change);
        Mesh before = step.mesh();
        int[] heir = new int[before.cells];
        Arrays.fill(heir, NONE);
        for (int c = 0; c < removed.mesh().cells; c++) {
            heir[removed.cells()[c]] = c;
        }
        for (int c = 0; c < before.cells; c++) {
            if (heir[c] == NONE) {
                tell(step, CellEvent.Kind.DEATH, c, NONE, NONE);
            }
        }
        // One daughter keeps her mother's number, and the other comes last.
        int[] id = change.mesh().traits.id;
        for (int c = removed.mesh().cells; c < change.mesh().cells; c++) {
            int mother = change.cells()[c];
            tell(step, CellEvent.Kind.DIVISION, mother, id[heir[mother]], id[c]);
        }
    }

    private void tell(Step step, CellEvent.Kind kind, int cell, int b, int c) {
        double[] at = Placement.ofCell(step.mesh(), cell, outline);
        step.observer()
                .happened(new CellEvent(step.time(), kind, at[0], at[1], step.mesh().traits.id[cell], b, c, NONE));
    }
}
