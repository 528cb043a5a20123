package org.rheocell.engine.internal.solver;

/**
 * The column b and the corner c that one more unknown adds to a matrix A. Eliminating that unknown leaves
 * A − b bᵀ/c.
 */
public record SchurComplement(double[] column, double corner) {
    /** Turns out = A u into the reduced matrix's product. */
    void reduce(double[] u, double[] out) {
        Vectors.addScaled(-Vectors.dot(column, u) / corner, column, out);
    }
}
