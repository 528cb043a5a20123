package org.rheocell.engine;

/**
 * A change of who neighbours whom. Cells are named by their ids, and −1 stands for none.
 *
 * @param time the middle of the step in which it happened
 * @param x with y, where: the middle of a T1's edge, or the centroid of the cell that divides or dies
 */
public record CellEvent(double time, Kind kind, double x, double y, int a, int b, int c, int d) {
    public CellEvent {
        if (a < 0) {
            int none = a;
            a = b;
            b = none;
        }
    }

    public enum Kind {
        /** Cells a and b part, and c and d meet. At a rim, one of b, c and d is none. */
        T1,
        /** Cell a gives b and c. */
        DIVISION,
        /** Cell a vanishes. */
        DEATH
    }
}
