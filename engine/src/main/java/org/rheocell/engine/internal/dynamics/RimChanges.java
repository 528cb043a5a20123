package org.rheocell.engine.internal.dynamics;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.rheocell.engine.Model;
import org.rheocell.engine.internal.mesh.Fusion;
import org.rheocell.engine.internal.mesh.Mesh;
import org.rheocell.engine.internal.mesh.Parting;
import org.rheocell.engine.internal.mesh.Renumbering;
import org.rheocell.engine.internal.mesh.T1Transitions;
import org.rheocell.engine.internal.state.Archive;

/** Parts the necks that have thinned to nothing, and fuses the rims that have met. */
public final class RimChanges implements Operation {
    private double cutoff;
    private boolean fuses;
    public int fusions;

    /** The cells that partings have left with fewer than two neighbours. */
    public int lost;

    public RimChanges(Model model) {
        follow(model);
    }

    /** From now on. */
    public void follow(Model model) {
        cutoff = model.t1Cutoff();
        fuses = model.hasFusingRims();
    }

    @Override
    public boolean advance(Mesh mesh, double h) {
        return mesh.faces > mesh.cells
                && (!necks(mesh).isEmpty() || !dueFusions(mesh).isEmpty());
    }

    private Set<Integer> necks(Mesh mesh) {
        Set<Integer> necks = new LinkedHashSet<>();
        for (int h : mesh.rimSides()) {
            int e = mesh.next[h ^ 1] >> 1;
            if (mesh.length[e] < cutoff && T1Transitions.isNeck(mesh, e)) {
                necks.add(e);
            }
        }
        return necks;
    }

    private List<Fusion> dueFusions(Mesh mesh) {
        return fuses && mesh.faces > mesh.cells ? Fusion.due(mesh, cutoff) : List.of();
    }

    @Override
    public Renumbering apply(Mesh stepped, Renumbering soFar) {
        Renumbering now = soFar;
        for (Optional<Renumbering> change = parted(now.mesh()); change.isPresent(); change = parted(now.mesh())) {
            lost += now.mesh().cells - change.get().mesh().cells;
            now = now.then(change.get());
        }
        for (Optional<Renumbering> change = fused(now.mesh()); change.isPresent(); change = fused(now.mesh())) {
            fusions++;
            now = now.then(change.get());
        }
        return now;
    }

    /** The two cells lose their tips, and are given their areas back. */
    private Optional<Renumbering> parted(Mesh mesh) {
        Optional<Renumbering> change = necks(mesh).stream()
                .map(e -> Parting.of(mesh, e))
                .flatMap(Optional::stream)
                .findFirst();
        change.ifPresent(made -> RimAreas.restore(made.mesh(), Renumbering.carry(mesh.area, made.cells(), 1)));
        return change;
    }

    /** After the first fusion that is due and possible. */
    public Optional<Renumbering> fused(Mesh mesh) {
        return dueFusions(mesh).stream()
                .flatMap(fusion -> fusion.applyTo(mesh, cutoff).stream())
                .findFirst();
    }

    public void store(Archive archive) {
        fusions = archive.keep("fusions", fusions);
        lost = archive.keep("lost", lost);
    }
}
