package org.rheocell.engine.internal.solver;

import java.util.Arrays;
import org.ojalgo.matrix.decomposition.SparseQDLDL;
import org.ojalgo.matrix.store.R064CSC;

/**
 * ojAlgo's sparse LDLᵀ in an elimination order of ours. The caller fills {@link #order} and gives the columns in it,
 * and they are written straight into ojAlgo's compressed arrays.
 */
final class SparseFactor {
    /** The unknowns, first eliminated first. */
    final int[] order;

    /** The place of each unknown in that order, from {@link #begin} on. */
    final int[] rank;

    /** Where each row was last written. */
    private final int[] slots;

    private final SparseQDLDL ldl = new SparseQDLDL();
    private R064CSC matrix;
    private int column;
    private int start;
    private int end;

    SparseFactor(int size, int entriesPerColumn) {
        order = new int[size];
        rank = new int[size];
        slots = new int[size];

        matrix = new R064CSC(size, size, entriesPerColumn * size);
    }

    void begin() {
        for (int k = 0; k < order.length; k++) {
            rank[order[k]] = k;
        }
        Arrays.fill(slots, -1);
        column = 0;
        start = 0;
        end = 0;
    }

    /** Adds to the column in hand. Entries below the diagonal are dropped. */
    void add(int unknown, double value) {
        int row = rank[unknown];
        if (row > column) {
            return;
        }
        if (slots[row] >= start) {
            matrix.values[slots[row]] += value;
            return;
        }
        if (end == matrix.values.length) {
            grow();
        }
        slots[row] = end;
        matrix.indices[end] = row;
        matrix.values[end++] = value;
    }

    private void grow() {
        matrix = new R064CSC(
                order.length,
                order.length,
                Arrays.copyOf(matrix.values, 2 * end),
                Arrays.copyOf(matrix.indices, 2 * end),
                matrix.pointers);
    }

    void endColumn() {
        matrix.pointers[++column] = end;
        start = end;
    }

    /** Factors the matrix just given; false unless it is positive definite. */
    boolean factor() {
        return ldl.factor(matrix) && ldl.isSolvable();
    }

    /** Solves in place, for a vector that is in the order of elimination.  */
    void ftran(double[] x) {
        ldl.ftran(x);
    }
}
