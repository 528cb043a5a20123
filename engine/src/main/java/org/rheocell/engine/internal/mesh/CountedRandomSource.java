package org.rheocell.engine.internal.mesh;

import org.rheocell.engine.RandomSource;
import org.rheocell.engine.internal.state.Archive;

/** A {@link RandomStream}, and how much of it is used. */
public final class CountedRandomSource implements RandomSource {
    private RandomStream stream;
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

    public void store(Archive archive) {
        stream = new RandomStream(archive.keep("random", stream.key()));
        used = archive.keep("used", used);
    }
}
