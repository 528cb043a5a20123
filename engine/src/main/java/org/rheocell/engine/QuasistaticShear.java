package org.rheocell.engine;

/** Its time is the strain that it has covered. */
record QuasistaticShear(double strain, double longestStep) implements Phase {
    QuasistaticShear {
        if (!(longestStep > 0)) {
            throw new IllegalArgumentException("the step must be positive");
        }
    }

    @Override
    public double duration() {
        return Math.abs(strain);
    }

    @Override
    public double strainAt(double t) {
        return Math.signum(strain) * t;
    }

    @Override
    public double rateAt(double t) {
        return Math.signum(strain);
    }
}
