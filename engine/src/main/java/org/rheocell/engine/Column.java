package org.rheocell.engine;

/** One of the values of a procedure's samples. */
public record Column(String name, Role role) {
    /** What an ensemble does with a column. */
    public enum Role {
        /** Says where in the procedure a sample lies. */
        POSITION,
        /** A headline result, with a mean and an error. */
        MAIN,
        /** Has a mean and an error too. */
        AVERAGED,
        /** Is kept for each replicate only. */
        DETAIL
    }
}
