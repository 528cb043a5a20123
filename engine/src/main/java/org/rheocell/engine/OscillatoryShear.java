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

    /** At a small amplitude no absolute error limits the step, so the phase angle must. */
    @Override
    public double longestStep() {
        return 0.01 / omega;
    }
}
