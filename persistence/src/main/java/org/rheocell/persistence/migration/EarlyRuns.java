package org.rheocell.persistence.migration;

import java.util.List;
import org.rheocell.config.experiment.Experiment;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.formats.Code;
import org.rheocell.formats.Finding;
import org.rheocell.persistence.TissueEvent;

/** How the runs of earlier releases differ from today's, beyond their bytes. */
public final class EarlyRuns {
    private EarlyRuns() {}

    /** An experiment with the defaults that held when a stored run was begun. Before 0.4.0, none depended on the experiment. */
    public static Experiment withDefaultsOf(RunPlan stored, Experiment wanted) {
        return isBefore04(stored) ? wanted.withFixedDefaults() : wanted;
    }

    /** Whether the calibration that began with this round compares a movie's shape index and T1s. */
    public static boolean comparesCellStatistics(RunPlan firstRound) {
        return !isBefore04(firstRound);
    }

    private static boolean isBefore04(RunPlan stored) {
        return stored.versions().stream().anyMatch(version -> version.matches("0\\.[123]\\..*"));
    }

    /** The faults of those releases that show in a plan. */
    public static List<Finding> findings(RunPlan plan) {
        return Finding.merged(plan.setups().stream()
                .filter(setup ->
                        plan.versions().contains("0.1.0") && setup.start().onSaddle())
                .map(setup -> Code.SADDLE
                        .of(
                                "model.p0",
                                "Rheocell 0.1.0 left a honeycomb with model.p0 above 3.7224 on a saddle of the energy, so the stress of its replicates may be wrong, even in sign. Run the experiment again, with another --out.")
                        .at(setup.index())));
    }

    /** In the columns of a point's procedure. One that was not measured then is NaN, unless it is known. */
    public static TissueEvent.Sampled inTodaysColumns(TissueEvent.Sampled stored, RunPlan plan, int point) {
        List<String> wanted = plan.procedure(point).columns();
        if (wanted.equals(stored.columns())) {
            return stored;
        }
        int[] from = wanted.stream().mapToInt(stored.columns()::indexOf).toArray();
        int cells = plan.setup(point).start().cells();
        double[][] arranged = new double[stored.rows().length][from.length];
        for (int k = 0; k < arranged.length; k++) {
            for (int at = 0; at < from.length; at++) {
                arranged[k][at] = from[at] >= 0
                        ? stored.rows()[k][from[at]]
                        : withoutTurnover(wanted.get(at), stored.first() + k, cells);
            }
        }
        return new TissueEvent.Sampled(stored.first(), wanted, arranged);
    }

    private static double withoutTurnover(String column, int sample, int cells) {
        return switch (column) {
            case "cells" -> cells;
            case "divisions", "deaths" -> 0;
            case "R_division", "R_death" -> sample == 0 ? Double.NaN : 0;
            default -> Double.NaN;
        };
    }
}
