package org.rheocell.engine.internal.measure;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rheocell.engine.Nematic;
import org.rheocell.engine.internal.mesh.Mesh;
import org.rheocell.engine.internal.mesh.Renumbering;
import org.rheocell.engine.internal.solver.Vectors;
import org.rheocell.engine.internal.state.Archive;

/**
 * Each cell's shear rate and R = rate − dQ/dt over one sampling interval, from a third of each triangle that it is a corner of. They
 * count per the cell's own area, so that they average to the tissue's. A cell on a rim lacks some triangles, and has the mean of the rest.
 */
final class LocalRates implements Measurement {
    /** The xx and xy of each cell's shear since the interval began, and of its Q then. Empty in an interval that is not followed. */
    private double[] shear = {};

    private double[] firstQ = {};
    private double[] lastTry = {};
    private @Nullable Triangles start;
    private Map<String, double[]> columns = Map.of();

    /** Follows the interval that begins now. */
    void begin(Mesh mesh) {
        shear = new double[2 * mesh.cells];
        firstQ = shapes(mesh);
    }

    private static double[] shapes(Mesh mesh) {
        Triangles now = new Triangles(mesh);
        return byCell(mesh, now, t -> now.elongation(t).times(now.area(t)));
    }

    private static double[] byCell(Mesh mesh, Triangles triangles, IntFunction<Nematic> weighted) {
        double[] sums = new double[2 * mesh.cells];
        double[] covered = new double[mesh.cells];
        for (int h = 0, t = 0; h < mesh.origin.length; h++) {
            if (mesh.leadsJunction(h)) {
                Nematic own = weighted.apply(t);
                for (int k = 0, at = h; k < 3; k++, at = mesh.turn(at)) {
                    sums[2 * mesh.cell[at]] += own.xx();
                    sums[2 * mesh.cell[at] + 1] += own.xy();
                    covered[mesh.cell[at]] += triangles.area(t);
                }
                t++;
            }
        }
        double[] weights = Arrays.stream(mesh.area).map(area -> 6 * area).toArray();
        Arrays.stream(mesh.rimSides()).map(h -> mesh.cell[h ^ 1]).forEach(c -> weights[c] = covered[c]);
        Arrays.setAll(sums, k -> sums[k] / weights[k / 2]);
        return sums;
    }

    @Override
    public void displacing(Mesh mesh) {
        start = shear.length == 0 ? null : new Triangles(mesh);
    }

    @Override
    public void displaced(Mesh mesh) {
        Triangles before = start;
        if (before != null) {
            Triangles after = new Triangles(mesh);
            lastTry = byCell(mesh, after, t -> before.weightedShearTo(after, t));
        }
    }

    @Override
    public void afterStep(Step step) {
        Vectors.addScaled(1, lastTry, shear);
    }

    @Override
    public void afterRemeshing(Step step, Renumbering removed, Renumbering change) {
        if (shear.length > 0) {
            shear = Renumbering.carry(shear, change.cells(), 2);
            firstQ = Renumbering.carry(firstQ, change.cells(), 2);
        }
    }

    @Override
    public void afterSample(InstantaneousState now) {
        columns = Map.of();
        if (shear.length > 0) {
            double[] lastQ = shapes(now.mesh);
            BiFunction<Integer, Boolean, double[]> part = (axis, rearranged) -> IntStream.range(0, now.mesh.cells)
                    .map(c -> 2 * c + axis)
                    .mapToDouble(k -> (shear[k] - (rearranged ? lastQ[k] - firstQ[k] : 0)) / now.history.interval())
                    .toArray();
            columns = new TreeMap<>(Map.of(
                    "rate",
                    part.apply(0, false),
                    "rate_xy",
                    part.apply(1, false),
                    "R",
                    part.apply(0, true),
                    "R_xy",
                    part.apply(1, true)));
        }
        shear = new double[0];
        firstQ = shear;
    }

    @Override
    public void describeCells(Map<String, double[]> cells) {
        cells.putAll(columns);
    }

    @Override
    public void store(Archive archive) {
        shear = archive.keep("shear", shear);
        firstQ = archive.keep("firstQ", firstQ);
    }
}
