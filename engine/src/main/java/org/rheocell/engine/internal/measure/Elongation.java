package org.rheocell.engine.internal.measure;

/**
 * The symmetric, traceless tensor of cell shape (Merkel et al. 2017, Phys. Rev. E 95, 032401). Each vertex gives a
 * triangle of three cell centroids; Q is the area-weighted mean of their elongations.
 */
public record Elongation(double xx, double xy) {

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
}
