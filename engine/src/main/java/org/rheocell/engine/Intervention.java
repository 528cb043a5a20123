package org.rheocell.engine;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.rheocell.engine.internal.dynamics.RimAreas;
import org.rheocell.engine.internal.dynamics.Turnover;
import org.rheocell.engine.internal.mesh.Ablation;
import org.rheocell.engine.internal.mesh.Mesh;
import org.rheocell.engine.internal.mesh.Renumbering;

/** What is done to a tissue as a phase begins. */
interface Intervention {
    /** In the order in which they are applied. */
    List<Class<? extends Intervention>> KINDS = List.of(Settings.class, Ablate.class, Cut.class);

    void applyTo(ShearReplicate tissue, int phase, Observer observer);

    /** What holds from then on. */
    record Settings(Model model, Turnover.Rules turnover) implements Intervention {
        @Override
        public void applyTo(ShearReplicate tissue, int phase, Observer observer) {
            tissue.adopt(this, phase);
        }
    }

    record Cut(double x, double y) implements Intervention {
        @Override
        public void applyTo(ShearReplicate tissue, int phase, Observer observer) {
            tissue.forces().cuts.cutNearest(tissue.mesh(), x, y);
        }
    }

    record Ablate(Region region) implements Intervention {
        @Override
        public void applyTo(ShearReplicate tissue, int phase, Observer observer) {
            Mesh mesh = tissue.mesh();
            IntPredicate inside = region.cellsOf(mesh);
            if (IntStream.range(0, mesh.cells).noneMatch(inside)) {
                observer.noted(new Fact(Fact.Kind.EMPTY_ABLATION, phase, 0));
                return;
            }
            Renumbering change;
            try {
                change = Ablation.of(mesh, inside);
            } catch (InvalidTissueException e) {
                throw new DegenerateTissueException(
                        "the ablation would leave no tissue", "give it a smaller region, or use more cells");
            }
            if (!mesh.domain.hasBox() && change.mesh().holesArea() <= (1 + 1e-9) * mesh.holesArea()) {
                observer.noted(new Fact(Fact.Kind.ABLATION_AT_RIM, phase, 0));
            }
            RimAreas.restore(change.mesh(), Renumbering.carry(mesh.area, change.cells(), 1));
            tissue.loseCells(change, observer);
        }
    }
}
