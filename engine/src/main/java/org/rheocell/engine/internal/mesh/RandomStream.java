package org.rheocell.engine.internal.mesh;

/**
 * Counter-based random numbers on the SplitMix64 finaliser. The algorithm lives here because stored runs depend on
 * it, and the JDK promises no sequence for its splittable generators.
 */
public record RandomStream(long key) {
    /** The children of a replicate's stream: those from 0 up are its draws of a Voronoi start. */
    public static final int AREAS = -1;

    public static final int NOISE = -2;
    public static final int SADDLES = -3;
    public static final int TYPES = -4;
    public static final int TURNOVER = -5;
    public static final int FORCES = -6;
    public static final int DISCS = -7;
    public static final int PHASES = -8;

    private static final long GOLDEN = 0x9e3779b97f4a7c15L;

    /** Hashes the seed before the replicate enters, so that neighbouring seeds share no replicate. */
    public static RandomStream of(long seed, int replicate) {
        return new RandomStream(mix(seed + GOLDEN)).child(replicate);
    }

    public RandomStream child(long index) {
        return new RandomStream(bits(index));
    }

    /** The index-th number of the stream, uniform in (0, 1). */
    public double uniform(long index) {
        return ((bits(index) >>> 12) + 0.5) * 0x1p-52;
    }

    /** The index-th number of the stream, normal with variance 1, by Box and Muller. */
    public double normal(long index) {
        return Math.sqrt(-2 * TaylorSeries.log(uniform(2 * index))) * TaylorSeries.cos(uniform(2 * index + 1));
    }

    private long bits(long index) {
        return mix(key ^ mix((index + 1) * GOLDEN));
    }

    private static long mix(long value) {
        long z = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }
}
