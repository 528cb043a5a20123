package org.rheocell.engine.internal.measure;

import org.rheocell.engine.internal.mesh.Mesh;
import org.rheocell.engine.internal.mesh.Outline;

/**
 * The symmetric, traceless tensor of cell shape (Merkel et al. 2017, Phys. Rev. E 95, 032401). Each vertex gives a
 * triangle of three cell centroids; Q is the area-weighted mean of their elongations.
 */
public record Elongation(double xx, double xy) {

    public static Elongation ofMesh(Mesh mesh) {
        double[] centres = centroidsFromCorners(mesh);
        double xx = 0;
        double xy = 0;
        double total = 0;
        for (int a = 0; a < mesh.origin.length; a++) {
            int b = mesh.turn(a);
            int c = mesh.turn(b);
            if (a < b && a < c) {
                double x1 = centres[2 * b] - centres[2 * a];
                double y1 = centres[2 * b + 1] - centres[2 * a + 1];
                double x2 = centres[2 * c] - centres[2 * a];
                double y2 = centres[2 * c + 1] - centres[2 * a + 1];
                double area = x1 * y2 - y1 * x2;
                Elongation q = ofTriangle(x1, y1, x2, y2);
                xx += area * q.xx;
                xy += area * q.xy;
                total += area;
            }
        }
        return new Elongation(xx / total, xy / total);
    }

    /**
     * The traceless part of ½ log(S Sᵀ), where S maps an equilateral triangle to the one with corners 0, (x1, y1) and
     * (x2, y2). S Sᵀ is proportional to Σ side ⊗ side, whose determinant is 3 (2·area)².
     */
    public static Elongation ofTriangle(double x1, double y1, double x2, double y2) {
        double x3 = x2 - x1;
        double y3 = y2 - y1;
        double xx = (x1 * x1 - y1 * y1 + x2 * x2 - y2 * y2 + x3 * x3 - y3 * y3) / 2;
        double xy = x1 * y1 + x2 * y2 + x3 * y3;
        return ofMoments(xx, xy, Math.sqrt(3) * Math.abs(x1 * y2 - y1 * x2));
    }

    /** From a tensor of second moments: its traceless part, and the square root of its determinant. */
    public static Elongation ofMoments(double xx, double xy, double rootDeterminant) {
        double norm = Math.sqrt(xx * xx + xy * xy);
        double sinh = norm / rootDeterminant;
        if (norm == 0 || Double.isInfinite(sinh)) {
            return new Elongation(0, 0);
        }
        double magnitude = StrictMath.log1p(sinh + sinh * sinh / (1 + Math.sqrt(1 + sinh * sinh))) / 2;
        return new Elongation(magnitude * xx / norm, magnitude * xy / norm);
    }

    /** For each half-edge, its cell's area centroid as seen from its origin. */
    private static double[] centroidsFromCorners(Mesh mesh) {
        double[] centres = new double[2 * mesh.origin.length];
        Outline outline = new Outline();
        for (int c = 0; c < mesh.cells; c++) {
            outline.load(mesh, c, mesh.dx, mesh.dy);
            double x = outline.centroid(outline.x);
            double y = outline.centroid(outline.y);
            for (int k = 0; k < outline.size; k++) {
                centres[2 * outline.side[k]] = x - outline.x[k];
                centres[2 * outline.side[k] + 1] = y - outline.y[k];
            }
        }
        return centres;
    }
}
