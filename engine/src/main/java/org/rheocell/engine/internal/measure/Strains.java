package org.rheocell.engine.internal.measure;

import static org.rheocell.engine.Column.Role.AVERAGED;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rheocell.engine.internal.mechanics.Flow;
import org.rheocell.engine.internal.mesh.Mesh;
import org.rheocell.engine.internal.state.Archive;

/**
 * The logarithmic stretches along x and y. The box's follow from γ, but for the width of a uniaxial stretch. A tissue with
 * free sides has no box, so its own are summed from its triangles and its outline, over the displacements between changes of topology.
 */
final class Strains implements Measurement {
    /** That whose strain is γ; none in an explant. */
    private final Flow flow;

    private final boolean freeSides;

    /** The strain that γ gives. */
    private final Flow given;

    /** What γ does not give: in all, and at the last sample. */
    private Flow free = Flow.NONE;

    private Flow freeBefore = Flow.NONE;
    private @Nullable Triangles start;
    private double startArea;
    private Flow lastTry = Flow.NONE;

    Strains(Flow flow, boolean freeSides) {
        this.flow = flow;
        this.freeSides = freeSides;
        given = freeSides ? Flow.NONE : flow;
    }

    private boolean isExplant() {
        return flow.equals(Flow.NONE);
    }

    @Override
    public List<Output> outputs() {
        return List.of(
                Output.of("strain_x", AVERAGED, now -> given.xx() * now.history.strain() + free.xx()),
                Output.of("strain_y", AVERAGED, now -> given.yy() * now.history.strain() + free.yy()));
    }

    double gamma(InstantaneousState now) {
        return isExplant() ? free.component(1, 0) : now.history.strain();
    }

    /** An explant's is the mean since the last sample, as its instantaneous rate is that of modes which hardly move it. */
    double rate(InstantaneousState now) {
        return isExplant() ? shearGained(now) / now.history.interval() : now.motion.rate();
    }

    /** Since the last sample, along the direction in which Q is measured. */
    double shearGained(InstantaneousState now) {
        return now.history.strainChange() * given.component(1, 1) + (free.component(1, 0) - freeBefore.component(1, 0));
    }

    @Override
    public void displacing(Mesh mesh) {
        if (freeSides) {
            start = new Triangles(mesh);
            startArea = mesh.cellsArea() + mesh.holesArea();
        }
    }

    @Override
    public void displaced(Mesh mesh) {
        if (start != null) {
            // The triangles leave out a band along the rim, whose width changes, so the outline gives the growth.
            double shear = start.stretchTo(new Triangles(mesh)).component(1, 0);
            double growth = StrictMath.log((mesh.cellsArea() + mesh.holesArea()) / startArea) / 2;
            lastTry = new Flow(growth + shear, 0, growth - shear);
        }
    }

    @Override
    public void afterStep(Step step) {
        free = free.plus(
                given.equals(Flow.ALONG_X) ? Flow.ALONG_Y.times(step.strain().yy()) : lastTry);
    }

    @Override
    public void afterSample(InstantaneousState now) {
        freeBefore = free;
    }

    @Override
    public void store(Archive archive) {
        free = free.kept(archive, "free");
        freeBefore = freeBefore.kept(archive, "freeBefore");
    }
}
