package org.rheocell.engine.internal.measure;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.rheocell.engine.Nematic;
import org.rheocell.engine.internal.mesh.Mesh;
import org.rheocell.engine.internal.mesh.Renumbering;
import org.rheocell.engine.internal.solver.Vectors;
import org.rheocell.engine.internal.state.Archive;

/**
 * Each cell's shear rate and R = rate − dQ/dt over one sampling interval, from a third of each triangle that it is a corner of. They
 * count per the cell's own area, so that they average to the tissue's. A cell on a rim lacks some triangles, and has the mean of the rest.
 *
 * <p>The triangles are kept for a window of a few steps, since following each step would cost as much as an explicit one.
 */
final class LocalRates implements Measurement {
    private static final int MOST_STEPS = 12;

    /** The sum of the steps' largest changes of an edge. */
    private static final double MOST_REACH = 0.4;

    /** The xx and xy of each cell's shear since the interval began, and of its Q then. Empty in an interval that is not followed. */
    private double[] shear = {};

    private double[] firstQ = {};

    /** At the window's start: the three cells of each triangle, its sides, and what each cell's sums are divided by. */
    private int[] corners = {};

    private double[] sides = {};
    private double[] weights = {};
    private int steps;
    private double reach;
    private Map<String, double[]> columns = Map.of();

    /** Follows the interval that begins now. */
    void begin(Mesh mesh) {
        shear = new double[2 * mesh.cells];
        firstQ = shapes(open(mesh));
    }

    private Triangles open(Mesh mesh) {
        Triangles now = new Triangles(mesh);
        corners = new int[3 * now.count()];
        for (int h = 0, at = 0; h < mesh.origin.length; h++) {
            if (mesh.leadsJunction(h)) {
                corners[at++] = mesh.cell[h];
                corners[at++] = mesh.cell[mesh.turn(h)];
                corners[at++] = mesh.cell[mesh.turn(mesh.turn(h))];
            }
        }
        sides = now.sides;
        weights = weights(mesh, now);
        steps = 0;
        reach = 0;
        return now;
    }

    private double[] weights(Mesh mesh, Triangles triangles) {
        double[] covered = new double[mesh.cells];
        for (int k = 0; k < corners.length; k++) {
            covered[corners[k]] += triangles.area(k / 3);
        }
        double[] found = new double[mesh.cells];
        Arrays.setAll(found, c -> 6 * mesh.area[c]);
        for (int h : mesh.rimSides()) {
            found[mesh.cell[h ^ 1]] = covered[mesh.cell[h ^ 1]];
        }
        return found;
    }

    private void close(Mesh mesh) {
        double[] centroids = Displacements.centroids(mesh);
        double[] moved = sides.clone();
        for (int k = 0; k < moved.length; k += 2) {
            int from = 2 * corners[3 * (k / 4)];
            int to = 2 * corners[3 * (k / 4) + 1 + k / 2 % 2];
            double[] change = mesh.domain.unwrapped(
                    centroids[to] - centroids[from] - sides[k], centroids[to + 1] - centroids[from + 1] - sides[k + 1]);
            moved[k] += change[0];
            moved[k + 1] += change[1];
        }
        Triangles before = new Triangles(sides);
        Triangles after = new Triangles(moved);
        double[] later = weights(mesh, after);
        Arrays.setAll(weights, c -> (weights[c] + later[c]) / 2);
        Vectors.addScaled(1, byCell(t -> before.weightedShearTo(after, t)), shear);
    }

    private double[] shapes(Triangles now) {
        return byCell(t -> now.elongation(t).times(now.area(t)));
    }

    private double[] byCell(IntFunction<Nematic> weighted) {
        double[] sums = new double[2 * weights.length];
        for (int k = 0; k < corners.length; k += 3) {
            Nematic own = weighted.apply(k / 3);
            for (int corner = k; corner < k + 3; corner++) {
                sums[2 * corners[corner]] += own.xx();
                sums[2 * corners[corner] + 1] += own.xy();
            }
        }
        Arrays.setAll(sums, k -> sums[k] / weights[k / 2]);
        return sums;
    }

    @Override
    public void afterStep(Step step) {
        if (shear.length > 0) {
            reach += step.reach();
            if (++steps == MOST_STEPS || reach > MOST_REACH) {
                close(step.mesh());
                open(step.mesh());
            }
        }
    }

    @Override
    public void afterRemeshing(Step step, Renumbering removed, Renumbering change) {
        if (shear.length > 0) {
            close(step.mesh());
            shear = Renumbering.carry(shear, change.cells(), 2);
            firstQ = Renumbering.carry(firstQ, change.cells(), 2);
            open(change.mesh());
        }
    }

    @Override
    public void afterSample(InstantaneousState now) {
        columns = Map.of();
        if (shear.length > 0) {
            close(now.mesh);
            double[] lastQ = shapes(open(now.mesh));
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
        if (shear.length > 0) {
            corners = archive.keep("corners", corners);
            sides = archive.keep("sides", sides);
            weights = archive.keep("weights", weights);
            steps = archive.keep("steps", steps);
            reach = archive.keep("reach", reach);
        }
    }
}
