package org.rheocell.engine.internal.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import org.rheocell.engine.CellEvent;
import org.rheocell.engine.internal.mesh.Mesh;
import org.rheocell.engine.internal.mesh.Outline;
import org.rheocell.engine.internal.mesh.Placement;
import org.rheocell.engine.internal.mesh.Renumbering;

/** Tells the observer of each T1, division and death. */
final class EventRecorder implements Measurement {
    private static final int NONE = -1;

    /** Those of the step under way, whose time is known once it is over. */
    private final List<DoubleFunction<CellEvent>> flips = new ArrayList<>();

    private final Outline outline = new Outline();

    @Override
    public String name() {
        return "events";
    }

    @Override
    public void flipped(Mesh mesh, Flip flip) {
        double[] at = Placement.ofEdge(mesh, flip.edge());
        flips.add(time -> new CellEvent(
                time,
                CellEvent.Kind.T1,
                at[0],
                at[1],
                mesh.idOf(flip.a()),
                mesh.idOf(flip.b()),
                mesh.idOf(flip.c()),
                mesh.idOf(flip.d())));
    }

    @Override
    public void afterStep(Step step) {
        flips.forEach(flip -> step.observer().happened(flip.apply(step.time())));
        flips.clear();
    }

    @Override
    public void afterRemeshing(Step step, Renumbering removed, Renumbering change) {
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
