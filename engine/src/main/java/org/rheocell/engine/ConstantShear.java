package org.rheocell.engine;

record ConstantShear(double rate, double duration) implements Phase {
    @Override
    public double strainAt(double t) {
        return rate * t;
    }

    @Override
    public double rateAt(double t) {
        return rate;
    }
}
