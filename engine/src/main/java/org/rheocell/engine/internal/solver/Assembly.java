package org.rheocell.engine.internal.solver;

/** A symmetric matrix as a sum of small dense elements, and an order in which to eliminate its unknowns. */
abstract class Assembly {
    /** The unknowns, first eliminated first. */
    final int[] order;

    /** Group g is {@code order} from {@code groupEnd[g - 1]} up to {@code groupEnd[g]}. It is eliminated as one. */
    final int[] groupEnd;

    /** Element k couples {@code members} from {@code firstMember[k]} up to {@code firstMember[k + 1]}. */
    final int[] firstMember;

    final int[] members;

    /** Added to every diagonal entry. */
    double diagonal;

    Assembly(int unknowns, int groups, int elements, int memberships) {
        order = new int[unknowns];
        groupEnd = new int[groups];
        firstMember = new int[elements + 1];
        members = new int[memberships];
    }

    /**
     * Adds an element to a front's lower triangle, {@code columns[j][i]} with i ≥ j.
     *
     * @param place the row of each unknown in that front
     */
    abstract void addElement(int element, int[] place, double[][] columns);
}
