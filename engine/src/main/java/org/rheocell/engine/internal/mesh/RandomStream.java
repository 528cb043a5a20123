package org.rheocell.engine.internal.mesh;

/**
 * Counter-based random numbers on the SplitMix64 finaliser. The algorithm lives here because stored runs depend on
 * it, and the JDK promises no sequence for its splittable generators.
 */
public record RandomStream(long key) {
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

    private long bits(long index) {
        return mix(key ^ mix((index + 1) * GOLDEN));
    }

    private static long mix(long value) {
        long z = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }
}
