package org.rheocell.engine.internal.mesh;

import java.nio.ByteBuffer;
import org.rheocell.engine.RandomSource;

/** A {@link RandomStream}, and how much of it is used. */
public final class CountedRandomSource implements RandomSource {
    private final RandomStream stream;
    private long used;

    public CountedRandomSource(RandomStream stream) {
        this.stream = stream;
    }

    @Override
    public double uniform() {
        return stream.uniform(2 * used++);
    }

    @Override
    public double normal() {
        return stream.normal(used++);
    }

    public void writeTo(StateWriter out) {
        out.putLong(stream.key()).putLong(used);
    }

    public static CountedRandomSource readFrom(ByteBuffer in) {
        CountedRandomSource draws = new CountedRandomSource(new RandomStream(in.getLong()));
        draws.used = in.getLong();
        return draws;
    }
}
