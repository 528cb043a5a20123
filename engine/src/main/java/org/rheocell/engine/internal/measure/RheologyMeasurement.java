package org.rheocell.engine.internal.measure;

import static org.rheocell.engine.Column.Role.AVERAGED;
import static org.rheocell.engine.Column.Role.DETAIL;
import static org.rheocell.engine.Column.Role.MAIN;
import static org.rheocell.engine.Column.Role.POSITION;

import java.nio.ByteBuffer;
import java.util.List;
import org.rheocell.engine.internal.mesh.StateWriter;
import org.rheocell.engine.internal.mesh.T1Transitions;

/** The paper's quantities: the strain, the cell shape Q, the rearrangement rate R and the stress. */
final class RheologyMeasurement implements Measurement {
    static final String NAME = "rheology";

    private final Strains strains;
    private double lastQ = Double.NaN;
    private long flips;

    RheologyMeasurement(Strains strains) {
        this.strains = strains;
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public List<Output> outputs() {
        return List.of(
                Output.of("t", POSITION, 1, now -> now.history.time()),
                Output.of("gamma", POSITION, 1, strains::gamma),
                Output.of("rate", POSITION, 1, strains::rate),
                Output.of("Q", MAIN, 1, InstantaneousState::q),
                Output.of("R", MAIN, 1, now -> (strains.shearGained(now) - (now.q() - lastQ)) / now.history.interval()),
                Output.of("sigma", MAIN, 1, now -> now.stress.along(now.flow)),
                Output.of("sigma_elastic", DETAIL, 1, now -> now.stress.elastic(now.flow)),
                Output.of("sigma_viscous", DETAIL, 1, now -> now.stress.viscous(now.flow)),
                Output.of("sigma_active", DETAIL, 1, now -> now.stress.active(now.flow)),
                Output.of("Q_xy", DETAIL, 1, now -> now.elongation.xy()),
                Output.of("energy", DETAIL, 1, now -> now.energy),
                Output.of("t1_count", DETAIL, 1, now -> (double) flips),
                Output.of("Q_xx", DETAIL, 1, now -> now.elongation.xx()),
                Output.of("sigma_xx", DETAIL, 1, now -> now.stress.xx()),
                Output.of("sigma_xy", DETAIL, 1, now -> now.stress.xy()),
                Output.of("psi6", AVERAGED, 1, now -> now.packing.hexaticOrder()),
                Output.of("shape_index", AVERAGED, 1, now -> now.packing.shapeIndex()),
                Output.of("t1_blocked", DETAIL, 1, now -> T1Transitions.countBlocked(now.mesh, now.model.t1Cutoff())),
                Output.of("cells", AVERAGED, 2, now -> now.mesh.cells),
                Output.of("divisions", DETAIL, 2, now -> now.history.divisions()),
                Output.of("deaths", DETAIL, 2, now -> now.history.deaths()),
                Output.of("sigma_iso", AVERAGED, 3, now -> now.stress.iso()),
                Output.of("area", AVERAGED, 3, now -> now.mesh.cellsArea() / now.mesh.cells));
    }

    void countT1() {
        flips++;
    }

    @Override
    public void afterSample(InstantaneousState now) {
        lastQ = now.q();
    }

    @Override
    public void writeTo(StateWriter out) {
        out.putDoubles(lastQ).putLong(flips);
    }

    @Override
    public void readFrom(ByteBuffer in) {
        lastQ = in.getDouble();
        flips = in.getLong();
    }
}
