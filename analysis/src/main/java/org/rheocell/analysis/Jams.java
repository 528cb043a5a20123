package org.rheocell.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.rheocell.config.ReplicateId;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.config.setup.Setup;
import org.rheocell.formats.Code;
import org.rheocell.formats.Finding;

/** Notices tissues whose T1s are refused, by a narrow box or because they would tear. Their numbers look like those of a stiffer material. */
public final class Jams {
    /** Blocked T1s per cell. Roomy boxes have none or a passing few, and a jam has tens of percent. */
    private static final double NOTICEABLE = 0.02;

    private final RunPlan plan;
    private final List<String> columns;
    private final SortedMap<ReplicateId, Double> tornSince = new TreeMap<>();
    private final SortedMap<ReplicateId, Double> since = new TreeMap<>();

    public Jams(RunPlan plan) {
        this.plan = plan;
        columns = plan.procedure(0).columns();
    }

    public void note(ReplicateId id, double[] row) {
        Setup point = plan.setup(id.point());
        if (occurIn(point, columns, new double[][] {row})) {
            boolean torn = row[columns.indexOf("t1_tearing")] > 0;
            (torn ? tornSince : since).merge(id, row[columns.indexOf("t")], Math::min);
        }
    }

    private static boolean isNoticeable(double blocked, Setup point) {
        return blocked > 1 && blocked > NOTICEABLE * point.start().cells();
    }

    /** Whether one replicate jams, or would tear, at any of these samples. */
    static boolean occurIn(Setup point, List<String> columns, double[][] rows) {
        int blocked = columns.indexOf("t1_blocked");
        int tearing = columns.indexOf("t1_tearing");
        return blocked >= 0
                && Arrays.stream(rows).anyMatch(row -> row[tearing] > 0 || isNoticeable(row[blocked], point));
    }

    public int count() {
        return (int) Stream.concat(since.keySet().stream(), tornSince.keySet().stream())
                .distinct()
                .count();
    }

    public Stream<Finding> findings() {
        return Stream.of(
                        where(since)
                                .map(
                                        where -> Code.JAMMED.of(
                                                "A narrow box blocks T1s in " + where
                                                        + ", so the tissue jams and its numbers are not the material's; see the column t1_blocked. Use more cells, or for a shear geometry: pure-unbounded or simple, with tissue.boxStrain: 0.")),
                        where(tornSince)
                                .map(
                                        where -> Code.TEARING.of(
                                                "The tissue would tear in " + where
                                                        + ". Too few cells would be left there for the neck to part, so it is held, and the numbers may be those of a stronger tissue; see the column t1_tearing. Use more cells.")))
                .flatMap(Optional::stream);
    }

    private static Optional<String> where(SortedMap<ReplicateId, Double> times) {
        return times.entrySet().stream()
                .findFirst()
                .map(first -> times.size() + (times.size() == 1 ? " replicate" : " replicates") + " (in "
                        + first.getKey() + " from t = " + first.getValue().floatValue() + ")");
    }
}
