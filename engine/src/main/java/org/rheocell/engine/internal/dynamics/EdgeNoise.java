package org.rheocell.engine.internal.dynamics;

import java.nio.ByteBuffer;
import org.rheocell.engine.Elements;
import org.rheocell.engine.Force;
import org.rheocell.engine.internal.mesh.RandomStream;
import org.rheocell.engine.internal.mesh.StateWriter;

/**
 * An Ornstein–Uhlenbeck tension on each edge, which keeps it through a T1. The update is exact for any step:
 * ξ ← ξ e<sup>−h/τ</sup> + s √(1 − e<sup>−2h/τ</sup>) N(0, 1), from the stationary distribution on.
 */
public final class EdgeNoise implements Force {
    /** The share of the correlation time for which a step may hold the tensions fixed. */
    private static final double RESOLUTION = 0.1;

    public final double[] tensions;
    private final double deviation;
    private final double correlationTime;
    private RandomStream stream = new RandomStream(0);
    private long draws;

    public EdgeNoise(int edges, double deviation, double correlationTime) {
        tensions = new double[deviation > 0 ? edges : 0];
        this.deviation = deviation;
        this.correlationTime = correlationTime;
    }

    public void start(RandomStream random) {
        stream = random;
        advance(Double.POSITIVE_INFINITY);
    }

    public void advance(double h) {
        if (tensions.length == 0) {
            return;
        }
        double kept = StrictMath.exp(-h / correlationTime);
        double fresh = deviation * Math.sqrt(-StrictMath.expm1(-2 * h / correlationTime));
        for (int e = 0; e < tensions.length; e++) {
            tensions[e] = kept * tensions[e] + fresh * stream.normal(draws++);
        }
    }

    public double longestStep() {
        return tensions.length > 0 ? RESOLUTION * correlationTime : Double.POSITIVE_INFINITY;
    }

    @Override
    public void applyTo(Elements elements) {
        for (int e = 0; e < tensions.length; e++) {
            elements.edges().addActiveTension(e, tensions[e]);
        }
    }

    public void writeTo(StateWriter out) {
        out.putLong(stream.key()).putLong(draws).putDoubles(tensions);
    }

    public void readFrom(ByteBuffer in) {
        stream = new RandomStream(in.getLong());
        draws = in.getLong();
        StateWriter.fill(in, tensions);
    }
}
