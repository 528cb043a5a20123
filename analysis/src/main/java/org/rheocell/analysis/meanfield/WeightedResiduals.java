package org.rheocell.analysis.meanfield;

import java.util.ArrayList;
import java.util.List;
import org.rheocell.analysis.Series;
import org.rheocell.engine.Phase;
import org.rheocell.engine.Protocol;

/** The weighted gaps between a law's course and the means of one ensemble. */
final class WeightedResiduals {
    /** σ is about three times Q, and so is its noise. */
    private static final double STRESS_WEIGHT = 1 / 3.0;

    private static final double TOLERANCE = 1e-7;
    /** Far more than a sound law needs; it ends a trial step into stiff territory quickly. */
    private static final int MOST_EVALUATIONS = 500_000;

    final Series ensemble;
    private final Prediction prediction;
    /** For each residual: its sample, its column in a {@link Trajectory} and in the ensemble, and its weight. */
    private final List<Term> terms = new ArrayList<>();

    private record Term(int sample, int predicted, int measured, double weight) {}

    WeightedResiduals(Series ensemble) {
        this.ensemble = ensemble;
        prediction = new Prediction(ensemble.setup());
        Protocol protocol = ensemble.setup().protocol();
        List<Phase> phases = protocol.phases();
        double[] path = Trajectory.measured(ensemble).path();
        for (int k = 0; k < ensemble.samples(); k++) {
            add(k, "Q", 1);
            if (phases.get(protocol.phaseOf(k)).heldStress().isPresent()) {
                // An error in the rate adds up, so a long flow counts by its relative error.
                add(k, "gamma", 0.5 / (1 + path[k]));
            } else {
                add(k, "sigma", STRESS_WEIGHT);
            }
            if (ensemble.setup().geometry().rotates()) {
                add(k, "Q_xx", 1);
                add(k, "sigma_xx", STRESS_WEIGHT);
            }
        }
    }

    private void add(int sample, String column, double weight) {
        terms.add(new Term(sample, Trajectory.COLUMNS.indexOf(column), ensemble.column(column), weight));
    }

    /** @throws Prediction.Unfollowable where the law has no course */
    double[] predicted(ConstitutiveLaw law) {
        double[][] rows = prediction.follow(law, TOLERANCE, MOST_EVALUATIONS).rows();
        return terms.stream()
                .mapToDouble(term -> term.weight * rows[term.sample][term.predicted])
                .toArray();
    }

    /** From this ensemble's replicates, or a bootstrap draw of them. */
    double[] measured(List<double[][]> replicates) {
        double[] sums = new double[terms.size()];
        for (double[][] rows : replicates) {
            for (int k = 0; k < sums.length; k++) {
                Term term = terms.get(k);
                sums[k] += term.weight * rows[term.sample][term.measured] / replicates.size();
            }
        }
        return sums;
    }
}
