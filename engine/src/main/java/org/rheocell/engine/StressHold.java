package org.rheocell.engine;

import java.util.OptionalDouble;

record StressHold(double value, double duration) implements Phase {
    @Override
    public double strainAt(double t) {
        return 0;
    }

    @Override
    public double rateAt(double t) {
        return 0;
    }

    @Override
    public OptionalDouble heldStress() {
        return OptionalDouble.of(value);
    }
}
