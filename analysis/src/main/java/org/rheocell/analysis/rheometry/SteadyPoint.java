package org.rheocell.analysis.rheometry;

import java.util.Map;
import java.util.Optional;
import org.rheocell.analysis.Estimate;
import org.rheocell.config.experiment.Point;

/**
 * A sweep point's time averages over the end of its last phase.
 *
 * @param stresses the steady σ of each finished replicate
 * @param objection why the values are not steady ones, and the remedy; empty if they are
 * @param doubt why they may not be, though they pass the test
 */
public record SteadyPoint(
        Point point,
        Map<String, Estimate> values,
        double[] stresses,
        Optional<String> objection,
        Optional<String> doubt) {

    public Estimate get(String column) {
        return values.getOrDefault(column, Estimate.UNKNOWN);
    }

    /** The replicates that have finished. */
    public int count() {
        return stresses.length;
    }

    public boolean isSteady() {
        return objection.isEmpty();
    }
}
