package org.rheocell.engine.internal.measure;

import static org.rheocell.engine.Column.Role.AVERAGED;
import static org.rheocell.engine.Column.Role.DETAIL;

import java.util.List;
import org.rheocell.engine.internal.mesh.Pieces;
import org.rheocell.engine.internal.mesh.T1Transitions;

/** Holes, cuts, pieces and the forces on walls. */
final class RimMeasurement implements Measurement {

    @Override
    public List<Output> outputs() {
        return List.of(
                Output.of("hole_area", AVERAGED, now -> now.mesh.holesArea()),
                Output.of("cut_length", AVERAGED, now -> now.balance.forces.cuts.length(now.mesh)),
                Output.of("t1_tearing", DETAIL, now -> T1Transitions.countTearing(now.mesh, now.model.t1Cutoff())),
                Output.of("wall_force_x", AVERAGED, now -> now.wallForce(0)),
                Output.of("wall_force_y", AVERAGED, now -> now.wallForce(1)),
                Output.of("drag_x", AVERAGED, now -> now.drag(0)),
                Output.of("drag_y", AVERAGED, now -> now.drag(1)),
                Output.of(
                        "pieces",
                        AVERAGED,
                        now -> now.mesh.faces == now.mesh.cells
                                ? 1
                                : Pieces.of(now.mesh).count()),
                Output.of("fusions", AVERAGED, now -> now.history.fusions()),
                Output.of("velocity_x", AVERAGED, now -> now.drift(0)),
                Output.of("velocity_y", AVERAGED, now -> now.drift(1)));
    }
}
