package org.rheocell.analysis.rheometry;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.rheocell.analysis.Estimate;
import org.rheocell.analysis.Moments;
import org.rheocell.analysis.Objection;
import org.rheocell.analysis.RunView;
import org.rheocell.analysis.SteadyStateCheck;
import org.rheocell.analysis.SteadyValues;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.config.setup.Setup;

/**
 * A sweep point's time averages over the end of its last phase.
 *
 * @param stresses the steady σ of each finished replicate
 * @param objection why the values are not steady ones, and the remedy; empty if they are
 */
public record SteadyPoint(Setup point, Map<String, Estimate> values, double[] stresses, Optional<Objection> objection) {

    /** Reads each finished replicate once, and hands it to {@code reader} too. */
    static SteadyPoint of(RunView run, Setup point, Consumer<double[][]> reader) {
        RunPlan plan = run.plan();
        Optional<SteadyStateCheck> check = point.lastStage()
                .map(stage -> new SteadyStateCheck(
                        point, plan.procedure(point.index()).columns(), stage, (int)
                                plan.replicates(point.index()).count()));
        Map<String, Moments> moments = new HashMap<>();
        DoubleStream.Builder stresses = DoubleStream.builder();
        run.finishedRows(point.index()).forEach(rows -> {
            Map<String, Double> values = SteadyValues.of(plan, point, rows);
            values.forEach((column, value) ->
                    moments.computeIfAbsent(column, first -> new Moments()).add(value));
            stresses.add(values.getOrDefault("sigma", Double.NaN));
            check.ifPresent(test -> test.add(rows));
            reader.accept(rows);
        });
        Map<String, Estimate> means = Moments.estimates(moments);
        return new SteadyPoint(
                point,
                check.map(test -> test.withDecaysInErrors(means)).orElse(means),
                stresses.build().toArray(),
                check.flatMap(SteadyStateCheck::objection));
    }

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
