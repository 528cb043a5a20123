package org.rheocell.engine;

/**
 * A force with a memory, or with noise. It keeps all that changes in {@link Elements#state}, which checkpoints hold. One
 * object serves all tissues, so its own fields never change, and {@link #applyTo} only reads the state.
 */
public interface StatefulForce extends Force {
    /** Sets the state, which is all zeros, before the energy is minimised, or when a phase switches the force on. */
    default void start(Elements elements, RandomSource random) {}

    /** Updates the state after a step of length h. */
    void advance(Elements elements, double h, RandomSource random);

    /** The longest time for which a step may hold the state fixed, at accuracy 1. */
    @Override
    default double longestStep() {
        return Double.POSITIVE_INFINITY;
    }

    /** What tables put before the names of its arrays: by default its class's name, as in {@code pulses.myosin}. */
    default String stateName() {
        String name = getClass().getSimpleName();
        return name.isEmpty() ? "force" : Character.toLowerCase(name.charAt(0)) + name.substring(1);
    }
}
