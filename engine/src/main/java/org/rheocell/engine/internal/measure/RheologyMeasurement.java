package org.rheocell.engine.internal.measure;

import static org.rheocell.engine.Column.Role.AVERAGED;
import static org.rheocell.engine.Column.Role.DETAIL;
import static org.rheocell.engine.Column.Role.MAIN;
import static org.rheocell.engine.Column.Role.POSITION;

import java.util.List;
import org.rheocell.engine.internal.mesh.T1Transitions;
import org.rheocell.engine.internal.state.Archive;

/** The paper's quantities: the strain, the cell shape Q, the rearrangement rate R and the stress. */
final class RheologyMeasurement implements Measurement {

    private final Strains strains;
    private double lastQ = Double.NaN;
    private long flips;

    RheologyMeasurement(Strains strains) {
        this.strains = strains;
    }

    @Override
    public List<Output> outputs() {
        return List.of(
                Output.of("t", POSITION, now -> now.history.time()),
                Output.of("gamma", POSITION, strains::gamma),
                Output.of("rate", POSITION, strains::rate),
                Output.of("Q", MAIN, InstantaneousState::q),
                Output.of("R", MAIN, now -> (strains.shearGained(now) - (now.q() - lastQ)) / now.history.interval()),
                Output.of("sigma", MAIN, now -> now.stress.along(now.flow)),
                Output.of("sigma_elastic", DETAIL, InstantaneousState::elasticStress),
                Output.of("sigma_viscous", DETAIL, InstantaneousState::viscousStress),
                Output.of("sigma_active", DETAIL, now -> now.stress.active(now.flow)),
                Output.of("Q_xy", DETAIL, now -> now.elongation.xy()),
                Output.of("energy", DETAIL, now -> now.energy),
                Output.of("t1_count", DETAIL, now -> (double) flips),
                Output.of("Q_xx", DETAIL, now -> now.elongation.xx()),
                Output.of("sigma_xx", DETAIL, now -> now.stress.xx()),
                Output.of("sigma_xy", DETAIL, now -> now.stress.xy()),
                Output.of("psi6", AVERAGED, now -> now.packing.hexaticOrder()),
                Output.of("shape_index", AVERAGED, now -> now.packing.shapeIndex()),
                Output.of("t1_blocked", DETAIL, now -> T1Transitions.countBlocked(now.mesh, now.model.t1Cutoff())),
                Output.of("cells", AVERAGED, now -> now.mesh.cells),
                Output.of("divisions", DETAIL, now -> now.history.divisions()),
                Output.of("deaths", DETAIL, now -> now.history.deaths()),
                Output.of("sigma_iso", AVERAGED, now -> now.stress.iso()),
                Output.of("area", AVERAGED, now -> now.mesh.cellsArea() / now.mesh.cells),
                Output.of("modulus", AVERAGED, now -> now.history.modulus().orElse(Double.NaN)));
    }

    long t1s() {
        return flips;
    }

    void countT1() {
        flips++;
    }

    @Override
    public void afterSample(InstantaneousState now) {
        lastQ = now.q();
    }

    @Override
    public void store(Archive archive) {
        lastQ = archive.keep("lastQ", lastQ);
        flips = archive.keep("flips", flips);
    }
}
