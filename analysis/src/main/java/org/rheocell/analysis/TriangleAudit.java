package org.rheocell.analysis;

import java.util.List;
import org.rheocell.engine.Geometry;

/** Says why a run has no Q, where its tissue is all rim. */
final class TriangleAudit {
    private TriangleAudit() {}

    static List<String> warnings(RunView run) {
        if (run.plan().isSpectrum()) {
            return List.of();
        }
        return run.plan().points().stream()
                .filter(point -> point.geometry() == Geometry.EXPLANT || point.hasHoles())
                .filter(point -> run.statistics(point.index())
                        .rows()
                        .anyMatch(row -> Double.isNaN(row.get("Q").value())))
                .limit(1)
                .map(
                        point -> "In a tissue of point " + point.index()
                                + " no three cells meet at some time. It then has no triangles, so Q, R and an explant's strain are left empty. Use more cells to measure them.")
                .toList();
    }
}
