package org.rheocell.analysis;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rheocell.analysis.audit.RunAudit;
import org.rheocell.config.ReplicateId;
import org.rheocell.config.experiment.ExperimentReader;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.engine.CellEvent;
import org.rheocell.engine.Fact;
import org.rheocell.engine.Protocol;
import org.rheocell.engine.Sample;
import org.rheocell.engine.Snapshot;
import org.rheocell.engine.Tissue;
import org.rheocell.formats.Finding;

/** A run whose samples come from a function, and which has nothing else. */
public record GivenRun(RunPlan plan, Function<ReplicateId, double[][]> samples) implements RunView {

    public static RunPlan plan(String... settings) {
        return new RunPlan(ExperimentReader.defaults(List.of(settings)));
    }

    /** By the engine, once for each replicate. */
    public static GivenRun simulated(RunPlan plan) {
        Map<ReplicateId, double[][]> rows = plan.replicates()
                .collect(Collectors.toMap(
                        id -> id,
                        id -> plan
                                .procedure(id.point())
                                .run(plan.setup(id.point()).start().tissues().apply(id.replicate()))
                                .stream()
                                .map(Sample::values)
                                .toArray(double[][]::new)));
        return new GivenRun(plan, rows::get);
    }

    /** Rows with the protocol's time, strain and rate, which {@code fill} completes. */
    public static double[][] rows(RunPlan plan, int point, ObjIntConsumer<Map<String, Double>> fill) {
        Protocol protocol = plan.setup(point).protocol();
        return IntStream.range(0, protocol.sampleCount())
                .mapToObj(sample -> {
                    Map<String, Double> row = new HashMap<>(Map.of(
                            "t",
                            protocol.time(sample),
                            "gamma",
                            protocol.strain(sample),
                            "rate",
                            protocol.rate(sample)));
                    fill.accept(row, sample);
                    return plan.procedure(point).columns().stream()
                            .mapToDouble(column -> row.getOrDefault(column, 0.0))
                            .toArray();
                })
                .toArray(double[][]::new);
    }

    @Override
    public double[][] rows(ReplicateId id) {
        return samples.apply(id);
    }

    @Override
    public EnsembleStatistics statistics(int point) {
        List<String> columns = plan.procedure(point).columns();
        EnsembleStatistics statistics =
                new EnsembleStatistics(columns, columns, plan.procedure(point).sampleCount());
        plan.replicates(point).forEach(id -> {
            double[][] rows = rows(id);
            IntStream.range(0, rows.length).forEach(sample -> statistics.add(id.replicate(), sample, rows[sample]));
        });
        return statistics;
    }

    @Override
    public SortedMap<Integer, Supplier<Tissue>> tissues(ReplicateId id) {
        return new TreeMap<>();
    }

    @Override
    public SortedMap<Integer, Supplier<Snapshot>> snapshots(ReplicateId id) {
        return new TreeMap<>();
    }

    @Override
    public SortedMap<Integer, Supplier<Snapshot>> film(ReplicateId id) {
        return new TreeMap<>();
    }

    @Override
    public SortedMap<ReplicateId, List<Fact>> facts() {
        return new TreeMap<>();
    }

    @Override
    public List<Finding> findings() {
        return RunAudit.of(this).toList();
    }

    @Override
    public List<CellEvent> events(ReplicateId id) {
        return List.of();
    }

    @Override
    public Jams jams() {
        return new Jams(plan);
    }

    @Override
    public String describeProgress() {
        return "";
    }

    @Override
    public List<String> describeFailures() {
        return List.of();
    }
}
