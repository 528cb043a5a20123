package org.rheocell.engine;

/**
 * Something that happened to one replicate, and that its samples do not show.
 *
 * @param phase that in which it happened
 * @param value as its kind says
 */
public record Fact(Kind kind, int phase, double value) {
    public enum Kind {
        /** It starts off its energy minimum, with forces of up to the value. */
        UNBALANCED_START,
        /** So many edges stay below the T1 cutoff after minimising. Only a procedure with very small strains is told. */
        SHORT_EDGES,
        /** An ablation's region held no cell. */
        EMPTY_ABLATION,
        /** An ablation reached an explant's rim, and so made a notch and no hole. */
        ABLATION_AT_RIM,

        /** Partings have left so many cells with too few neighbours. Only the first time is told. */
        CELLS_LOST
    }
}
