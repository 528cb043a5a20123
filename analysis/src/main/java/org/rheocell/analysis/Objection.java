package org.rheocell.analysis;

/**
 * Why a phase is not shown to be steady.
 *
 * @param text the cause, and the remedy if there is one
 */
public record Objection(Kind kind, String text) {
    public enum Kind {
        /** The protocol has none, or nothing has been measured. */
        NO_STEADY_STATE,
        /** The replicates or the samples cannot stand for the material. */
        ENSEMBLE,
        /** The phase is too short. */
        DRIFT,
        /** There are too few replicates to tell. */
        NOISE
    }
}
