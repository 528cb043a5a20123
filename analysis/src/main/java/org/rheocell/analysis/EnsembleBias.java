package org.rheocell.analysis;

import java.util.Optional;
import org.rheocell.config.setup.Setup;

/** Why the mean over a point's finished replicates is not the material's. */
final class EnsembleBias {
    private EnsembleBias() {}

    /** The tissues that fail are no random draw, so those that are left are none either. */
    static Optional<String> of(Setup point, int finished, int planned, int jammed) {
        if (jammed > 0) {
            return Optional.of("T1s are blocked in " + jammed + " of its " + finished
                    + " replicates, "
                    + (point.hasRims()
                            ? "where the tissue would tear; use more cells, or a shorter protocol"
                            : "by a narrow box; use more cells, or "
                                    + (point.geometry().changesArea()
                                            ? "a shorter protocol"
                                            : "geometry: pure-unbounded with tissue.boxStrain: 0")));
        }
        return 10 * (planned - finished) > planned
                ? Optional.of(
                        "only " + finished + " of its " + planned
                                + " replicates got to the end, and they are no fair sample; finish the run, or see failures.csv")
                : Optional.empty();
    }
}
