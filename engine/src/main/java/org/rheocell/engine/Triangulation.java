package org.rheocell.engine;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.rheocell.engine.internal.measure.Decomposition;
import org.rheocell.engine.internal.measure.Triangles;

/** Triangles of cell centres, one for each junction of three cells. Simulated and imaged tissues share this measure. */
public final class Triangulation {
    private final Triangles triangles;
    private @Nullable Nematic mean;

    private Triangulation(Triangles triangles) {
        this.triangles = triangles;
    }

    public static Triangulation of(Tissue tissue) {
        return new Triangulation(new Triangles(tissue.newMesh()));
    }

    /**
     * Between any points.
     *
     * @param centres x and y of each cell in turn
     * @param corners three cells for each triangle, anticlockwise round their junction
     */
    public static Triangulation of(double[] centres, int[] corners) {
        if (corners.length % 3 != 0
                || Arrays.stream(corners).anyMatch(cell -> cell < 0 || cell >= centres.length / 2)) {
            throw new IllegalArgumentException("each triangle needs three of the cells, numbered from 0");
        }
        return new Triangulation(new Triangles(centres, corners));
    }

    /** Q: the triangles' area-weighted mean elongation; NaN if there are none. */
    public Nematic elongation() {
        if (mean == null) {
            mean = triangles.meanElongation();
        }
        return mean;
    }

    /** The shear that takes these triangles to the same ones later: their mean displacement gradient at mid-step. */
    public Nematic shearTo(Triangulation later) {
        return triangles.shearTo(later.triangles);
    }

    /** The standard error of each component of {@link #elongation}, as if the triangles were independent. */
    public Nematic elongationError() {
        return triangles.elongationError();
    }

    /**
     * What a small displacement does to triangles, by area and at mid-step.
     *
     * @param dilation the logarithm of the ratio of their areas
     * @param rotation anticlockwise, in radians
     * @param corotation the share of the shear that the turning of Q accounts for, as in a run's R_corotation
     */
    public record Deformation(Nematic shear, double dilation, double rotation, Nematic corotation) {}

    /** To the same triangles later. */
    public Deformation deformationTo(Triangulation later) {
        Nematic shear = shearTo(later);
        double turn = Decomposition.meanTurn(triangles, later.triangles);
        return new Deformation(
                shear,
                StrictMath.log(later.triangles.totalArea() / triangles.totalArea()),
                turn,
                Decomposition.corotation(elongation(), later.elongation(), turn));
    }
}
