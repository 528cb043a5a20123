package org.rheocell.engine;

import java.util.OptionalDouble;

/**
 * One part of a shear protocol. Time and strain count from the phase's own start. A new kind of strain history is one
 * implementation of this interface.
 */
public interface Phase {
    double duration();

    /** The strain γ gained by time t; 0 at t = 0. */
    double strainAt(double t);

    /** The shear rate dγ/dt. */
    double rateAt(double t);

    /** The longest step that resolves the history, at accuracy 1. */
    default double longestStep() {
        return Double.POSITIVE_INFINITY;
    }

    /** The first time after t at which the rate jumps, if there is one. No step goes across it. */
    default double nextKink(double t) {
        return Double.POSITIVE_INFINITY;
    }

    /** If present, the rate is whatever gives this stress, and {@link #strainAt} and {@link #rateAt} must be 0. */
    default OptionalDouble heldStress() {
        return OptionalDouble.empty();
    }

    static Phase stress(double stress, double duration) {
        return new StressHold(stress, duration);
    }

    /** Straight lines through measured points; time and strain count from the first. */
    static Phase table(double[] times, double[] strains) {
        return new StrainTable(times, strains);
    }

    static Phase constant(double rate, double duration) {
        return new ConstantShear(rate, duration);
    }

    /** Steps of at most so much strain, after each of which the tissue goes to an energy minimum. The time is the strain covered. */
    static Phase quasistatic(double strain, double step) {
        return new QuasistaticShear(strain, step);
    }

    static Phase rest(double duration) {
        return new ConstantShear(0, duration);
    }

    /** γ = amplitude · sin(ω t). */
    static Phase oscillatory(double amplitude, double omega, double cycles) {
        return new OscillatoryShear(amplitude, omega, 2 * Math.PI * cycles / omega);
    }
}
