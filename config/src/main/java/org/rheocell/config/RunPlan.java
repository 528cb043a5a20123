package org.rheocell.config;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rheocell.engine.Procedure;

/** Everything that decides a run's results: which tissues there are, and what is done to each. */
public final class RunPlan {
    private final Experiment experiment;
    private final List<Point> points;
    private final Map<Integer, Procedure> procedures = new ConcurrentHashMap<>();

    public RunPlan(Experiment experiment) {
        this.experiment = experiment;
        this.points = experiment.points();
    }

    public Experiment experiment() {
        return experiment;
    }

    public RunPlan with(Experiment other) {
        return new RunPlan(other);
    }

    public List<Point> points() {
        return points;
    }

    public Procedure procedure(int point) {
        return procedures.computeIfAbsent(point, index -> points.get(index).simulation());
    }

    /** The run's tissues, in order. */
    public Stream<ReplicateId> replicates() {
        return points.stream().flatMap(point -> replicates(point.index()));
    }

    public Stream<ReplicateId> replicates(int point) {
        return IntStream.range(0, experiment.replicates()).mapToObj(replicate -> new ReplicateId(point, replicate));
    }

    /** The columns that say where in the procedure a sample lies. */
    public List<String> positionColumns() {
        return List.of("t", "gamma", "rate");
    }

    /** The columns whose means and errors are reported. */
    public List<String> averagedColumns() {
        return List.of("Q", "R", "sigma");
    }

    /** The file of those means. */
    public String summaryFile() {
        return "ensemble.csv";
    }

    /** One line for each thing that would give other results than the stored plan does. */
    public List<String> differencesFrom(RunPlan stored) {
        return experiment.differencesFrom(stored.experiment);
    }
}
