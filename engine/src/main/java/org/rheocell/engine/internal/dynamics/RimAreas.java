package org.rheocell.engine.internal.dynamics;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rheocell.engine.internal.mesh.Mesh;
import org.rheocell.engine.internal.mesh.Outline;
import org.rheocell.engine.internal.mesh.Walls;
import org.rheocell.engine.internal.solver.Solver;
import org.rheocell.engine.internal.solver.TissueMatrix;
import org.rheocell.engine.internal.solver.Vectors;

/**
 * Gives the cells back the areas that they had before their sides on a rim were straightened, and distorts them as little as
 * it can. Each step solves (L + K Σ ∇a ∇aᵀ) δr = K Σ (wanted − a) ∇a, where L resists every edge's relative change, and holds
 * vertices in place weakly. So the change fades within a few cells of the rim. Moving the rim's vertices alone would fold it.
 * The same steps bring bound vertices onto their walls.
 */
public final class RimAreas {
    private static final double TOLERANCE = 1e-6;
    private static final int MOST_STEPS = 200;
    private static final double AREA_WEIGHT = 100;

    /** The most that a step moves a vertex. */
    private static final double REACH = 0.05;

    /** Shorter edges are no stiffer than this one. */
    private static final double SHORT = 0.03;

    private static final double SETTLED = 1e-3;

    private RimAreas() {}

    /** Where a rim has no room, as in a hole's narrow neck, it stops short of the areas. Returns whether all bound vertices are on their walls. */
    public static boolean restore(Mesh mesh, double[] cellAreas) {
        double[] wanted = withRims(mesh, cellAreas);
        if (isDone(mesh, wanted)) {
            return true;
        }
        TissueMatrix matrix = new TissueMatrix(mesh);
        Solver solver = new Solver(matrix);
        Outline outline = new Outline();
        LocalDamping bracing = new LocalDamping(mesh);
        double[] step = new double[mesh.position.length];
        for (int k = 0; k < MOST_STEPS && !isDone(mesh, wanted); k++) {
            set(matrix, mesh, bracing);
            Arrays.fill(step, 0);
            double[] onto = waysToWalls(mesh);
            double[] force = new double[step.length];
            matrix.multiply(onto, force);
            Vectors.scaleAndAdd(pressures(matrix, mesh, wanted), -1, force);
            if (!solver.solve(List.of(), force, step, 0.05)) {
                break;
            }
            Vectors.addScaled(1, onto, step);
            // Between walls the areas need not add up.
            if (mesh.domain.hasWalls() && Vectors.largest(onto) < TOLERANCE && Vectors.largest(step) < SETTLED) {
                break;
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
                    break;
                }
                Arrays.stream(invalid).forEach(bracing::strengthen);
            }
        }
        boolean arrived = Vectors.largest(waysToWalls(mesh)) < Walls.TOUCHING;
        if (arrived && Walls.capture(mesh, 0) > 0) {
            mesh.measure();
        }
        return arrived
                && (!mesh.domain.hasWalls()
                        || IntStream.range(0, mesh.faces).allMatch(face -> outline.isValid(mesh, face)));
    }

    private static double[] waysToWalls(Mesh mesh) {
        double[] ways = new double[mesh.position.length];
        Arrays.setAll(
                ways,
                k -> mesh.wallOf(k / 2) < 0
                        ? 0
                        : -Walls.gap(mesh, Walls.of(mesh, k / 2), k / 2)
                                * Walls.normal(mesh, Walls.of(mesh, k / 2), k / 2)[k & 1]);
        return ways;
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
        return Vectors.largest(waysToWalls(mesh)) < 1e-12
                && IntStream.range(0, mesh.faces)
                        .filter(face -> counts(mesh, face))
                        .allMatch(
                                face -> Math.abs(mesh.area[face] - wanted[face]) < TOLERANCE * Math.abs(wanted[face]));
    }

    /** A rim that runs round the box has no area, and walls decide that of a rim on them. */
    private static boolean counts(Mesh mesh, int face) {
        return mesh.isCell(face) || (mesh.winding(face) != 0 && !mesh.domain.hasWalls());
    }

    private static void set(TissueMatrix matrix, Mesh mesh, LocalDamping bracing) {
        matrix.updateDirections();
        matrix.diagonal = 1;
        Arrays.setAll(
                matrix.areaWeight,
                face -> mesh.isCell(face) ? AREA_WEIGHT : counts(mesh, face) ? AREA_WEIGHT / mesh.sides(face) : 0);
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
