package org.rheocell.engine.internal.solver;

import org.rheocell.engine.internal.mesh.Mesh;

/** For each half-edge, the gradients at its origin of its edge's length, and of its cell's area and perimeter. */
final class Gradients {
    static final int LENGTH = 0;
    static final int AREA = 2;
    static final int PERIMETER = 4;
    static final int STRIDE = 6;

    /** The x and y of each, at {@code STRIDE * halfEdge} plus its offset. */
    final double[] values;

    private final Mesh mesh;

    Gradients(Mesh mesh) {
        this.mesh = mesh;
        values = new double[STRIDE * mesh.origin.length];
    }

    void update(TissueMatrix matrix) {
        for (int h = 0; h < mesh.origin.length; h++) {
            int in = mesh.previous[h];
            int at = STRIDE * h;
            values[at + LENGTH] = -Mesh.sign(h) * matrix.ex[h >> 1];
            values[at + LENGTH + 1] = -Mesh.sign(h) * matrix.ey[h >> 1];
            values[at + AREA] = (mesh.sideY(h) + mesh.sideY(in)) / 2;
            values[at + AREA + 1] = -(mesh.sideX(h) + mesh.sideX(in)) / 2;
            values[at + PERIMETER] = Mesh.sign(in) * matrix.ex[in >> 1] + values[at + LENGTH];
            values[at + PERIMETER + 1] = Mesh.sign(in) * matrix.ey[in >> 1] + values[at + LENGTH + 1];
        }
    }
}
