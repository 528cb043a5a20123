package org.rheocell.engine;

import java.util.ArrayList;
import java.util.List;
import org.rheocell.engine.internal.mesh.Mesh;
import org.rheocell.engine.internal.mesh.RandomStream;
import org.rheocell.engine.internal.migration.StateMigration;
import org.rheocell.engine.internal.state.Archive;

/** What is done to each tissue of an ensemble. Immutable, and safe to share between threads. */
public abstract class Procedure {
    private final List<Column> columns;
    private final List<String> names;
    private final int sampleCount;
    private final double[] flow;

    /** The flow is the gradient of that which strains its box in time; empty without one. */
    Procedure(List<Column> columns, int sampleCount, double... flow) {
        this.columns = columns;
        this.sampleCount = sampleCount;
        this.flow = flow;
        names = columns.stream().map(Column::name).toList();
    }

    /** The names of each sample's values. */
    public final List<String> columns() {
        return names;
    }

    /** The same columns, with what each is for. */
    public final List<Column> describeColumns() {
        return columns;
    }

    public final int sampleCount() {
        return sampleCount;
    }

    public final Replicate start(Tissue tissue) {
        return start(tissue, 0, 0);
    }

    /** The seed and the replicate's number choose all that is random, such as noise, turnover and the way off a saddle. */
    public final Replicate start(Tissue tissue, long seed, int replicate) {
        Replicate started = create(tissue.newMesh());
        started.start(RandomStream.of(seed, replicate));
        return started;
    }

    /** Continues from a {@link Replicate#checkpoint} of this same procedure, to the same bits as without the break. */
    public final Replicate restore(byte[] checkpoint) {
        Archive archive = StateMigration.checkpoint(checkpoint, fingerprint(), flow);
        if (archive.keep("procedure", 0) != fingerprint()) {
            throw new IllegalArgumentException(
                    "the checkpoint is from another procedure; restore it with the one that made it");
        }
        Replicate replicate = create(Mesh.restore(archive.section("mesh")));
        replicate.store(archive);
        return replicate;
    }

    /** Whether only a later release can restore it. */
    @Internal
    public static boolean isFromLaterRelease(byte[] checkpoint) {
        return StateMigration.isNewer(checkpoint);
    }

    /** Runs one tissue from start to end, and returns its samples. */
    public final List<Sample> run(Tissue tissue) {
        return run(tissue, 0, 0);
    }

    /** With noise, each tissue of an ensemble needs a number of its own. */
    public final List<Sample> run(Tissue tissue, long seed, int number) {
        List<Sample> samples = new ArrayList<>();
        Replicate replicate = start(tissue, seed, number);
        while (!replicate.isFinished()) {
            replicate.advance(samples::add);
        }
        return samples;
    }

    abstract Replicate create(Mesh mesh);

    /** Tells most procedures apart. Stored checkpoints hold it, so what goes into it cannot change. */
    abstract int fingerprint();
}
