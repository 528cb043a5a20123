package org.rheocell.engine.internal.measure;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.rheocell.engine.Box;
import org.rheocell.engine.Column;
import org.rheocell.engine.internal.mechanics.Flow;
import org.rheocell.engine.internal.mesh.Mesh;
import org.rheocell.engine.internal.mesh.Outline;
import org.rheocell.engine.internal.mesh.Placement;
import org.rheocell.engine.internal.mesh.Renumbering;
import org.rheocell.engine.internal.state.Archive;

/**
 * Each centroid's non-affine displacement ∫ (dr/dt − flow at r) dt, less the mean of all. It is summed over windows of a
 * few steps, in which no cell gets half a box from another, and the flow's strain is small.
 */
final class Displacements implements Measurement {

    private static final int MOST_STEPS = 12;
    private static final double MOST_STRAIN = 0.05;

    private final Outline outline = new Outline();

    /** Empty before the first sample, and for good where the cells were not followed from the start. */
    private double[] sums = {};

    /** At the window's start. */
    private double[] centroids = {};

    /** Each cell's position at the first sample, or its ancestor's; empty for a replicate that did not record them. */
    private double[] starts = {};

    private Flow strain = Flow.NONE;
    private int steps;
    private boolean unknown;

    @Override
    public List<Output> outputs() {
        return List.of(Output.of("msd", Column.Role.AVERAGED, now -> unknown ? Double.NaN : meanSquare(now.mesh)));
    }

    @Override
    public void afterSample(InstantaneousState now) {
        if (sums.length == 0 && !unknown) {
            sums = new double[2 * now.mesh.cells];
            centroids = centroids(now.mesh);
            starts = IntStream.range(0, now.mesh.cells)
                    .mapToObj(c -> Placement.ofCell(now.mesh, c, outline))
                    .flatMapToDouble(Arrays::stream)
                    .toArray();
        }
    }

    @Override
    public void describeCells(Map<String, double[]> columns) {
        for (int axis = 0; axis < 2 && starts.length > 0; axis++) {
            double[] track = new double[starts.length / 2];
            for (int c = 0; c < track.length; c++) {
                track[c] = starts[2 * c + axis] + sums[2 * c + axis];
            }
            columns.put(axis == 0 ? "track_x" : "track_y", track);
        }
    }

    @Override
    public void afterStep(Step step) {
        if (sums.length > 0) {
            strain = strain.plus(step.strain());
            if (++steps == MOST_STEPS || strain.size() > MOST_STRAIN) {
                closeWindow(step.mesh());
            }
        }
    }

    private void closeWindow(Mesh mesh) {

        if (steps == 0) {
            return;
        }
        double[] now = centroids(mesh);
        Box carried = strain.deformation();
        Box midway = strain.times(-0.5).deformation();
        double[] mean = new double[2];
        double firstX = now[0] - carried.x(centroids[0], centroids[1]);
        double firstY = now[1] - carried.y(centroids[0], centroids[1]);
        for (int k = 0; k < now.length; k += 2) {
            double[] moved = mesh.domain.unwrapped(
                    now[k] - carried.x(centroids[k], centroids[k + 1]) - firstX,
                    now[k + 1] - carried.y(centroids[k], centroids[k + 1]) - firstY);
            double x = moved[0];
            double y = moved[1];

            sums[k] += midway.x(x, y);
            sums[k + 1] += midway.y(x, y);
            mean[0] += midway.x(x, y) / mesh.cells;
            mean[1] += midway.y(x, y) / mesh.cells;
        }
        for (int k = 0; k < sums.length; k++) {
            sums[k] -= mean[k & 1];
        }
        centroids = now;
        strain = Flow.NONE;
        steps = 0;
    }

    /** Daughters carry on their mother's sum, from their own centroids. */
    @Override
    public void afterRemeshing(Step step, Renumbering removed, Renumbering change) {
        if (sums.length > 0) {
            closeWindow(step.mesh());
            sums = Renumbering.carry(sums, change.cells(), 2);
            starts = starts.length == 0 ? starts : Renumbering.carry(starts, change.cells(), 2);
            centroids = centroids(change.mesh());
        }
    }

    private double meanSquare(Mesh mesh) {

        closeWindow(mesh);
        double total = 0;
        for (double sum : sums) {
            total += sum * sum;
        }
        return total / mesh.cells;
    }

    static double[] centroids(Mesh mesh) {
        Outline outline = new Outline();
        double[] found = new double[2 * mesh.cells];
        for (int c = 0; c < mesh.cells; c++) {
            outline.load(mesh, c, mesh.dx, mesh.dy);
            int corner = 2 * mesh.origin[mesh.first[c]];
            found[2 * c] = mesh.position[corner] + outline.centroid(outline.x);
            found[2 * c + 1] = mesh.position[corner + 1] + outline.centroid(outline.y);
        }
        return found;
    }

    @Override
    public void store(Archive archive) {
        unknown = archive.keep("unknown", unknown);
        steps = archive.keep("steps", steps);
        sums = archive.keep("sums", sums);
        centroids = archive.keep("centroids", centroids);
        starts = archive.keep("starts", starts);
        strain = strain.kept(archive, "strain");
    }
}
