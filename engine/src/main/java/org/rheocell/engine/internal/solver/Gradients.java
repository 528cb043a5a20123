package org.rheocell.engine.internal.solver;

import org.rheocell.engine.internal.mesh.Mesh;

/** The gradients, at a half-edge's origin, of its edge's length and of its cell's area and perimeter. */
final class Gradients {
    static final int LENGTH = 0;
    static final int AREA = 2;
    static final int PERIMETER = 4;
    static final int STRIDE = 6;

    private Gradients() {}

    /** Writes the x and y of each, at {@code at} plus its offset. */
    static void at(TissueMatrix matrix, int h, double[] values, int at) {
        Mesh mesh = matrix.mesh;
        int in = mesh.previous[h];
        values[at + LENGTH] = -Mesh.direction(h) * matrix.ex[h >> 1];
        values[at + LENGTH + 1] = -Mesh.direction(h) * matrix.ey[h >> 1];
        values[at + AREA] = (mesh.sideY(h) + mesh.sideY(in)) / 2;
        values[at + AREA + 1] = -(mesh.sideX(h) + mesh.sideX(in)) / 2;
        values[at + PERIMETER] = Mesh.direction(in) * matrix.ex[in >> 1] + values[at + LENGTH];
        values[at + PERIMETER + 1] = Mesh.direction(in) * matrix.ey[in >> 1] + values[at + LENGTH + 1];
    }
}
