package org.rheocell.engine.internal.measure;

import static org.rheocell.engine.Column.Role.AVERAGED;
import static org.rheocell.engine.Column.Role.DETAIL;

import java.util.List;
import org.rheocell.engine.internal.mesh.T1Transitions;

/** Holes, cuts and what would tear. */
final class RimMeasurement implements Measurement {

    @Override
    public List<Output> outputs() {
        return List.of(
                Output.of("hole_area", AVERAGED, now -> now.mesh.holesArea()),
                Output.of("cut_length", AVERAGED, now -> now.balance.forces.cuts.length(now.mesh)),
                Output.of("t1_tearing", DETAIL, now -> T1Transitions.countTearing(now.mesh, now.model.t1Cutoff())));
    }
}
