package org.rheocell.engine.internal.solver;

import java.util.ArrayList;
import java.util.List;

/**
 * A dense block of a sparse factor: unknowns that are eliminated together, and the later ones that they are coupled to.
 * What the elimination leaves of those is handed to the parent.
 */
final class Front {
    private static final int[] NONE = {};

    /** The pivots, then the rest. */
    int[] rows = NONE;

    int pivots;
    final List<Front> children = new ArrayList<>(2);
    /** Where each of the rest stands in the parent's rows, ascending. */
    int[] inParent = NONE;

    /** The elements that are added here, as a linked list. */
    int firstElement = -1;

    int lastElement = -1;

    /** Where its columns begin in the factor's values. */
    int offset;

    /** Where what it leaves for the parent begins on the factor's stack. */
    int updateAt;

    int rest() {
        return rows.length - pivots;
    }

    /** The entries of its columns, from the diagonal down. */
    long entries() {
        return (long) pivots * (pivots + 1) / 2 + (long) pivots * rest();
    }

    /** The multiplications that it takes to eliminate so many pivots. */
    static double cost(double pivots, double rest) {
        return pivots * (pivots * pivots / 3 + rest * (pivots + rest)) / 2;
    }
}
