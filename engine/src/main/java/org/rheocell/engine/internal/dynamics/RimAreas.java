package org.rheocell.engine.internal.dynamics;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rheocell.engine.internal.mesh.Mesh;
import org.rheocell.engine.internal.mesh.Outline;
import org.rheocell.engine.internal.solver.Solver;
import org.rheocell.engine.internal.solver.TissueMatrix;
import org.rheocell.engine.internal.solver.Vectors;

/**
 * Gives the cells back the areas that they had before their sides on a rim were straightened, and distorts them as little as
 * it can. Each step solves (L + K Σ ∇a ∇aᵀ) δr = K Σ (wanted − a) ∇a, where L resists every edge's relative change, and holds
 * vertices in place weakly. So the change fades within a few cells of the rim. Moving the rim's vertices alone would fold it.
 */
public final class RimAreas {
    private static final double TOLERANCE = 1e-6;
    private static final int MOST_STEPS = 200;
    private static final double AREA_WEIGHT = 100;

    /** The most that a step moves a vertex. */
    private static final double REACH = 0.05;

    /** Shorter edges are no stiffer than this one. */
    private static final double SHORT = 0.03;

    private RimAreas() {}

    /** Where a rim has no room, as in a hole's narrow neck, it stops short of the areas. */
    public static void restore(Mesh mesh, double[] cellAreas) {
        double[] wanted = withRims(mesh, cellAreas);
        if (isDone(mesh, wanted)) {
            return;
        }
        TissueMatrix matrix = new TissueMatrix(mesh);
        Solver solver = new Solver(matrix);
        Outline outline = new Outline();
        LocalDamping bracing = new LocalDamping(mesh);
        double[] step = new double[mesh.position.length];
        for (int k = 0; k < MOST_STEPS && !isDone(mesh, wanted); k++) {
            set(matrix, mesh, bracing);
            Arrays.fill(step, 0);
            if (!solver.solve(List.of(), pressures(matrix, mesh, wanted), step, 0.05)) {
                return;
            }
            double[] before = mesh.position.clone();
            Vectors.addScaled(Math.min(1, REACH / Vectors.largest(step)), step, mesh.position);
            mesh.measure();
            int[] invalid = IntStream.range(0, mesh.faces)
                    .filter(face -> !outline.isValid(mesh, face))
                    .toArray();
            if (invalid.length > 0) {
                Vectors.copy(before, mesh.position);
                mesh.measure();
                if (!Arrays.stream(invalid).allMatch(mesh::isCell)) {
                    return;
                }
                Arrays.stream(invalid).forEach(bracing::strengthen);
            }
        }
    }

    /** What a cell gains comes from the rims that it lies on, so a wound's repair does not swell an explant. */
    private static double[] withRims(Mesh mesh, double[] cellAreas) {
        int[] rimSides = IntStream.range(0, mesh.origin.length)
                .filter(h -> !mesh.isCell(mesh.cell[h]))
                .toArray();
        int[] rims = new int[mesh.cells];
        Arrays.stream(rimSides).forEach(h -> rims[mesh.cell[h ^ 1]]++);
        double[] wanted = mesh.area.clone();
        System.arraycopy(cellAreas, 0, wanted, 0, mesh.cells);
        for (int h : rimSides) {
            int c = mesh.cell[h ^ 1];
            wanted[mesh.cell[h]] -= (wanted[c] - mesh.area[c]) / rims[c];
        }
        return wanted;
    }

    private static boolean isDone(Mesh mesh, double[] wanted) {
        return IntStream.range(0, mesh.faces)
                .allMatch(face -> Math.abs(mesh.area[face] - wanted[face]) < TOLERANCE * Math.abs(wanted[face]));
    }

    private static void set(TissueMatrix matrix, Mesh mesh, LocalDamping bracing) {
        matrix.updateDirections();
        matrix.diagonal = 1;
        Arrays.setAll(matrix.areaWeight, face -> mesh.isCell(face) ? AREA_WEIGHT : AREA_WEIGHT / mesh.sides(face));
        for (int e = 0; e < mesh.edges; e++) {
            double length = Math.max(SHORT, mesh.length[e]);
            matrix.along[e] =
                    (1 + bracing.extra[mesh.cell[2 * e]] + bracing.extra[mesh.cell[2 * e + 1]]) / (length * length);
            matrix.across[e] = matrix.along[e];
        }
    }

    private static double[] pressures(TissueMatrix matrix, Mesh mesh, double[] wanted) {
        double[] force = new double[mesh.position.length];
        for (int h = 0; h < mesh.origin.length; h++) {
            int face = mesh.cell[h];
            double push = matrix.areaWeight[face] * (wanted[face] - mesh.area[face]) / 2;
            for (int v : new int[] {mesh.origin[h], mesh.end(h)}) {
                force[2 * v] += push * mesh.sideY(h);
                force[2 * v + 1] -= push * mesh.sideX(h);
            }
        }
        return force;
    }
}
