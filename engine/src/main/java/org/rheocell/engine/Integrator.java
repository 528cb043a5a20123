package org.rheocell.engine;

/** How time is stepped. */
public enum Integrator {
    /** Linearly implicit Euler with an adaptive step. */
    IMPLICIT,
    /** The paper's adaptive explicit Euler: the reference, and several hundred times as slow. */
    EULER
}
