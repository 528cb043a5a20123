package org.rheocell.engine.internal.mechanics;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.stream.IntStream;
import org.rheocell.engine.internal.mesh.Mesh;
import org.rheocell.engine.internal.mesh.Placement;
import org.rheocell.engine.internal.mesh.Renumbering;
import org.rheocell.engine.internal.state.Archive;

/** The edges that have been cut. Each bears no elastic or active tension, keeps its friction, and heals when it flips. */
public final class Cuts {
    /** For each edge, the number of its cut from 1, or 0. Empty until there is one. */
    private double[] numbers = {};

    private int latest;

    /** Cuts the interface between two cells that is nearest to a point, as seen from the mesh's centre. */
    public void cutNearest(Mesh mesh, double x, double y) {
        int nearest = IntStream.range(0, mesh.edges)
                .filter(e -> !mesh.isRim(e))
                .boxed()
                .min(Comparator.comparingDouble(e -> squaredDistance(mesh, e, x, y)))
                .orElseThrow();
        numbers = numbers.length == 0 ? new double[mesh.edges] : numbers;
        numbers[nearest] = ++latest;
    }

    private static double squaredDistance(Mesh mesh, int e, double x, double y) {
        double[] middle = Placement.ofEdge(mesh, e);
        double[] offset = mesh.domain.centred(x - middle[0], y - middle[1]);
        double along = (offset[0] * mesh.dx[e] + offset[1] * mesh.dy[e]) / (mesh.length[e] * mesh.length[e]);
        double foot = Math.max(-0.5, Math.min(0.5, along));
        double gapX = offset[0] - foot * mesh.dx[e];
        double gapY = offset[1] - foot * mesh.dy[e];
        return gapX * gapX + gapY * gapY;
    }

    public void heal(int e) {
        if (numbers.length > 0) {
            numbers[e] = 0;
        }
    }

    /** The perimeters still count a cut edge's length, so its own loads are set against theirs. */
    void cancelTensions(ElementTable table) {
        for (int e = 0; e < numbers.length; e++) {
            if (numbers[e] != 0) {
                table.edges().elastic[e] -= table.elasticTension(e);
                table.edges().active[e] -= table.activeTension(e);
                table.edges().stiffness[e] = 0;
            }
        }
    }

    /** Of the latest cut, with all its parts if a division has split it; NaN before it and once it has healed. */
    public double length(Mesh mesh) {
        double sum = 0;
        for (int e = 0; e < numbers.length; e++) {
            sum += numbers[e] == latest ? mesh.length[e] : 0;
        }
        return sum > 0 ? sum : Double.NaN;
    }

    /** Adds the column cut, of 1 or 0, if there has been any. */
    public void describe(Map<String, double[]> edges) {
        if (numbers.length > 0) {
            edges.put(
                    "cut",
                    Arrays.stream(numbers).map(number -> number == 0 ? 0 : 1).toArray());
        }
    }

    public void inherit(Cuts other, Renumbering change) {
        numbers = other.numbers.length == 0 ? other.numbers : Renumbering.carry(other.numbers, change.edges(), 1);
        latest = other.latest;
    }

    public void store(Archive archive) {
        latest = archive.keep("latest", latest);
        numbers = archive.keep("numbers", numbers);
    }
}
