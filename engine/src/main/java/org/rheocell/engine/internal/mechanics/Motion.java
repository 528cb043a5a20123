package org.rheocell.engine.internal.mechanics;

/** How the box moves: the flows of a {@link Loading}, each with its rate. */
public record Motion(Flow[] flows, double[] rates) {
    public static final Motion NONE = new Motion(new Flow[0], new double[0]);

    /** dγ/dt. */
    public double rate() {
        return rates.length == 0 ? 0 : rates[0];
    }

    /** What the box gains in the time h; for h = 1, the velocity gradient. */
    public Flow strain(double h) {
        Flow sum = Flow.NONE;
        for (int k = 0; k < flows.length; k++) {
            sum = sum.plus(flows[k].times(rates[k] * h));
        }
        return sum;
    }
}
