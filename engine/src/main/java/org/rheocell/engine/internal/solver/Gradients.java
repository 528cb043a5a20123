package org.rheocell.engine.internal.solver;

import org.rheocell.engine.internal.mesh.Mesh;

/** The gradients, at a half-edge's origin, of its cell's area and perimeter. */
final class Gradients {
    static final int AREA = 0;
    static final int PERIMETER = 2;
    static final int STRIDE = 4;

    private Gradients() {}

    /** Writes the x and y of each, at {@code at} plus its offset. */
    static void at(TissueMatrix matrix, int h, double[] values, int at) {
        Mesh mesh = matrix.mesh;
        int in = mesh.previous[h];
        double outX = Mesh.direction(h) * matrix.ex[h >> 1];
        double outY = Mesh.direction(h) * matrix.ey[h >> 1];
        double inX = Mesh.direction(in) * matrix.ex[in >> 1];
        double inY = Mesh.direction(in) * matrix.ey[in >> 1];
        values[at + AREA] = (outY * matrix.length[h >> 1] + inY * matrix.length[in >> 1]) / 2;
        values[at + AREA + 1] = -(outX * matrix.length[h >> 1] + inX * matrix.length[in >> 1]) / 2;
        values[at + PERIMETER] = inX - outX;
        values[at + PERIMETER + 1] = inY - outY;
    }
}
