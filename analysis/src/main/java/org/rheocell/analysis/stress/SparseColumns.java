package org.rheocell.analysis.stress;

import java.util.Arrays;

/** A sparse matrix that is built column by column. Each column is a force on a few vertices, whose x and y are rows 2v and 2v + 1. */
final class SparseColumns {
    int count;
    int[] start = new int[64];
    int[] vertex = new int[256];
    double[] force = new double[512];
    private int end;

    /** Adds to the column that is being built. */
    void add(int v, double x, double y) {
        int at = start[count];
        while (at < end && vertex[at] != v) {
            at++;
        }
        if (at == vertex.length) {
            vertex = Arrays.copyOf(vertex, 2 * at);
            force = Arrays.copyOf(force, 4 * at);
        }
        end = Math.max(end, at + 1);
        vertex[at] = v;
        force[2 * at] += x;
        force[2 * at + 1] += y;
    }

    /** Adds a multiple of another matrix's column. */
    void add(double factor, SparseColumns other, int column) {
        for (int at = other.start[column]; at < other.start[column + 1] && factor != 0; at++) {
            add(other.vertex[at], factor * other.force[2 * at], factor * other.force[2 * at + 1]);
        }
    }

    void endColumn() {
        start = count + 2 > start.length ? Arrays.copyOf(start, 2 * start.length) : start;
        start[++count] = end;
    }

    /** The work that a column does on a displacement of one vertex. */
    double work(int column, int v, double x, double y) {
        for (int at = start[column]; at < start[column + 1]; at++) {
            if (vertex[at] == v) {
                return force[2 * at] * x + force[2 * at + 1] * y;
            }
        }
        return 0;
    }

    /** Adds the column times each of some weights to as many fields of forces, which lie side by side in each row. */
    void addTo(double[][] fields, int column, double[] weights) {
        for (int at = 2 * start[column]; at < 2 * start[column + 1]; at++) {
            EnvelopeMatrix.addScaled(force[at], weights, fields[2 * vertex[at / 2] + at % 2]);
        }
    }
}
