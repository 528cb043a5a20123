package org.rheocell.analysis;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.config.setup.Setup;
import org.rheocell.config.setup.Stage;

/** Time averages over the end of a run's last phase. */
public final class SteadyValues {
    /** Averages run from this fraction of a phase on: γ from 1.2 to 2 in the paper's protocol. */
    static final double FROM = 0.6;

    private SteadyValues() {}

    /** The first sample that counts. */
    public static int firstSample(Stage stage) {
        return stage.sampleAt(FROM);
    }

    /** Over the replicates that have got to the end, by column. */
    public static Map<String, Estimate> of(RunView run, Setup point) {
        Map<String, Moments> moments = new HashMap<>();
        run.finishedRows(point.index())
                .forEach(rows -> of(run.plan(), point, rows)
                        .forEach((column, value) -> moments.computeIfAbsent(column, none -> new Moments())
                                .add(value)));
        return Moments.estimates(moments);
    }

    /**
     * Of one replicate; for moduli, the values at the lowest frequency. The rate is Δγ/Δt, which under a held stress is far
     * less noisy than the mean of the samples' own.
     */
    public static Map<String, Double> of(RunPlan plan, Setup point, double[][] rows) {
        List<String> columns = plan.procedure(point.index()).columns();
        int first = point.lastStage().map(SteadyValues::firstSample).orElse(0);
        int last = point.lastStage().map(Stage::last).orElse(0);
        Map<String, Double> values = new HashMap<>();
        plan.averagedColumns()
                .forEach(column -> values.put(column, Series.timeAverage(rows, columns.indexOf(column), first, last)));
        if (columns.contains("rate")) {
            double[] from = rows[Math.min(first, last - 1)];
            int strain = columns.indexOf("gamma");
            int time = columns.indexOf("t");
            values.put("rate", (rows[last][strain] - from[strain]) / (rows[last][time] - from[time]));
        }
        return values;
    }
}
