package org.rheocell.engine.internal.measure;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import org.rheocell.engine.internal.mechanics.Flow;
import org.rheocell.engine.internal.mesh.StateWriter;

/** Gathers the measurements' states from checkpoints of versions 1 and 2, which held them by position, in two stretches. */
public final class EarlyStates {
    private final double lastQ;
    private final long flips;
    private final double[] smoothParts = new double[3];

    /** Reads the first stretch from the number of T1s on. */
    public EarlyStates(double lastQ, ByteBuffer in) {
        this.lastQ = lastQ;
        flips = in.getLong();
        StateWriter.fill(in, smoothParts);
    }

    /** Version 1 has no second stretch. */
    public Map<String, byte[]> ofFirstVersion() {
        return withJumps(0, 0);
    }

    /** Reads the second stretch. */
    public Map<String, byte[]> ofSecondVersion(ByteBuffer in, int cells, Flow flow) {
        Map<String, byte[]> states = withJumps(in.getDouble(), in.getDouble());
        boolean followed = in.getInt() != 0;
        boolean sampled = in.getInt() != 0;
        if (followed) {
            Flow strain = flow.times(sampled ? in.getDouble() : 0);
            int steps = sampled ? in.getInt() : 0;
            double[] sums = new double[sampled ? 2 * cells : 0];
            double[] centroids = new double[sums.length];
            StateWriter.fill(in, sums, centroids);
            states.put(
                    Displacements.NAME,
                    writer().putInts(0, steps)
                            .putDoubles(strain.xx(), strain.xy(), strain.yy())
                            .putSizedDoubles(sums)
                            .putSizedDoubles(centroids)
                            .putSizedDoubles(new double[0])
                            .toBytes());
            states.put(
                    NewContacts.NAME,
                    writer().putInt(0)
                            .putSizedInts(sampled ? StateWriter.sizedInts(in) : new int[0])
                            .toBytes());
        }
        return states;
    }

    private Map<String, byte[]> withJumps(double divisions, double deaths) {
        Map<String, byte[]> states = new HashMap<>();
        states.put(
                RheologyMeasurement.NAME,
                writer().putDoubles(lastQ).putLong(flips).toBytes());
        states.put(
                PartsOfR.NAME,
                writer().putDoubles(lastQ)
                        .putDoubles(smoothParts)
                        .putDoubles(divisions, deaths)
                        .toBytes());
        return states;
    }

    private static StateWriter writer() {
        return new StateWriter(64);
    }
}
