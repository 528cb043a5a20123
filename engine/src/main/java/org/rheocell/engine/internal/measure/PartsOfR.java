package org.rheocell.engine.internal.measure;

import static org.rheocell.engine.Column.Role.AVERAGED;

import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.rheocell.engine.Nematic;
import org.rheocell.engine.internal.mechanics.Flow;
import org.rheocell.engine.internal.mesh.Mesh;
import org.rheocell.engine.internal.mesh.Renumbering;
import org.rheocell.engine.internal.state.Archive;

/** Splits R by {@link Decomposition}, and by the jumps of Q at T1s, divisions and deaths. */
final class PartsOfR implements Measurement {

    private final Flow flow;
    private double lastQ = Double.NaN;

    /** Since the last sample, like the two jumps. */
    private Decomposition.Sums smooth = Decomposition.Sums.ZERO;

    private double divisionJump;
    private double deathJump;
    private @Nullable Triangles start;
    private Decomposition.Sums lastTry = Decomposition.Sums.ZERO;

    PartsOfR(Flow flow) {
        this.flow = flow;
    }

    @Override
    public List<Output> outputs() {
        return List.of(
                perTime("R_t1", now -> smooth.smoothChange() - (now.q() - lastQ) + divisionJump + deathJump),
                perTime("R_correlation", now -> smooth.correlation()),
                perTime("R_corotation", now -> smooth.corotation()),
                perTime("R_division", now -> 0 - divisionJump),
                perTime("R_death", now -> 0 - deathJump));
    }

    private static Output perTime(String name, ToDoubleFunction<InstantaneousState> change) {
        return Output.of(name, AVERAGED, now -> change.applyAsDouble(now) / now.history.interval());
    }

    @Override
    public void displacing(Mesh mesh) {
        start = new Triangles(mesh);
    }

    @Override
    public void displaced(Mesh mesh) {
        lastTry = Decomposition.between(Objects.requireNonNull(start), new Triangles(mesh), flow);
    }

    @Override
    public void afterStep(Step step) {
        smooth = smooth.plus(lastTry);
    }

    @Override
    public void afterRemeshing(Step step, Renumbering removed, Renumbering change) {
        double between = shape(removed.mesh());
        deathJump += between - shape(step.mesh());
        divisionJump += shape(change.mesh()) - between;
    }

    private double shape(Mesh mesh) {
        Nematic q = new Triangles(mesh).meanElongation();
        return flow.component(q.xx(), q.xy());
    }

    @Override
    public void afterSample(InstantaneousState now) {
        lastQ = now.q();
        smooth = Decomposition.Sums.ZERO;
        divisionJump = 0;
        deathJump = 0;
    }

    @Override
    public void store(Archive archive) {
        lastQ = archive.keep("lastQ", lastQ);
        divisionJump = archive.keep("divisionJump", divisionJump);
        deathJump = archive.keep("deathJump", deathJump);
        double[] sums =
                archive.keep("smooth", new double[] {smooth.smoothChange(), smooth.correlation(), smooth.corotation()});
        smooth = new Decomposition.Sums(sums[0], sums[1], sums[2]);
    }
}
