package org.rheocell.engine;

record OscillatoryShear(double amplitude, double omega, double duration) implements Phase {
    @Override
    public double strainAt(double t) {
        return amplitude * StrictMath.sin(omega * t);
    }

    @Override
    public double rateAt(double t) {
        return amplitude * omega * StrictMath.cos(omega * t);
    }

    /** The error of the stress's phase is a third of the square of this angle. */
    @Override
    public double longestStep() {
        return 0.04 / omega;
    }
}
