package org.rheocell.persistence.directory;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rheocell.config.ReplicateId;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.config.plan.Version;
import org.rheocell.config.plugin.Plugins;
import org.rheocell.formats.BadInputException;
import org.rheocell.persistence.AtomicFiles;
import org.rheocell.persistence.RunFiles;
import org.rheocell.persistence.StoreException;
import org.rheocell.persistence.journal.Journal;
import org.rheocell.persistence.journal.JournalRepair;
import org.rheocell.persistence.journal.SqliteFile;
import org.rheocell.persistence.journal.WriteAheadLog;

/** A run's directory, open for reading, or locked for writing. All that a run needs is inside it. */
public final class RunDirectory implements AutoCloseable {
    private static final String NODES = "nodes.txt";
    /** What a run writes. Its directory may hold the user's files too, and other runs. */
    private static final String OWN =
            "run\\.json|experiment\\.yaml|nodes\\.txt|report\\.html|[\\w-]+\\.csv|tissues|inputs|plugins|before-mending-\\d+";

    private final Path path;
    private @Nullable Journal journal;
    private final @Nullable RunLock lock;
    private RunPlan plan;
    private boolean distrusted;

    private RunDirectory(Path path, RunPlan plan, @Nullable RunLock lock) {
        this.path = path;
        this.plan = plan;
        this.lock = lock;
    }

    /** Works beside a writer. */
    public static RunDirectory read(Path path) {
        PlanCheck.requireRun(path);
        return new RunDirectory(path, Manifest.read(path), null);
    }

    /** Locks an existing run. Nothing is written before {@link #beginWriting}. */
    public static RunDirectory resume(Path path) {
        PlanCheck.requireRun(path);
        return locked(path, () -> {
            RunPlan stored = Manifest.read(path);
            PlanCheck.requireUnedited(path, stored);
            return stored;
        });
    }

    /** Creates and locks a run, or locks the same run if it is there. */
    public static RunDirectory start(Path path, RunPlan wanted) {
        if (Files.exists(path) && !Files.isDirectory(path)) {
            throw new BadInputException(path + " is a file; name a directory with --out");
        }
        return locked(
                path,
                () -> Files.exists(path.resolve(RunFiles.MANIFEST))
                        ? PlanCheck.same(path, wanted)
                        : PlanCheck.create(path, wanted));
    }

    private static RunDirectory locked(Path path, Supplier<RunPlan> plan) {
        RunLock lock = RunLock.acquire(path);
        try {
            return new RunDirectory(path, plan.get(), lock);
        } catch (RuntimeException e) {
            lock.close();
            throw e;
        }
    }

    /** Applies overrides that leave the stored results valid. Changes reach the disk with {@link #beginWriting}. */
    public void amend(List<String> overrides) {
        plan = PlanCheck.amended(path, plan, overrides);
    }

    /** Refuses any but the plug-ins that the run has recorded. */
    public void attach(Plugins loaded) {
        plan = plan.withLoaded(loaded);
    }

    public void creditThisVersion() {
        plan = plan.computedBy(Stream.concat(plan.versions().stream(), Stream.of(Version.current()))
                .toList());
    }

    /** Enlarges the ensembles, by point. */
    public void grow(List<Integer> sizes) {
        plan = plan.grownTo(sizes);
    }

    /** Makes {@link #mend} build a new journal, whatever the old one looks like. */
    public void distrustJournal() {
        distrusted = true;
    }

    /**
     * For the holder of the lock, before it reads the journal. It also removes what kills have left. Returns what was
     * done; nothing if all was sound.
     */
    public List<String> mend() {
        if (journal != null) {
            return List.of();
        }
        List<String> done = new JournalRepair(path, plan).mend(distrusted);
        AtomicFiles.deleteTemporaries(path, OWN);
        return done;
    }

    /** Call once the journal has been read and found whole. */
    public void beginWriting() {
        journal().beginWriting();
        showNodes(List.of());
        if (!plan.differencesFrom(Manifest.read(path)).isEmpty()) {
            // After a kill between the next two writes, an outdated copy would pass for an edited one.
            AtomicFiles.deleteQuietly(path.resolve(RunFiles.EXPERIMENT));
        }
        Manifest.write(path, plan);
        AtomicFiles.writeText(path.resolve(RunFiles.EXPERIMENT), plan.toYaml());
    }

    public Path path() {
        return path;
    }

    public RunPlan plan() {
        return plan;
    }

    public synchronized Journal journal() {
        if (journal == null) {
            Path file = path.resolve(RunFiles.JOURNAL);
            if (lock == null && !isLive()) {
                Optional<String> damage = WriteAheadLog.damage(file);
                // A writer that has begun meanwhile changes the log as it is read.
                if (damage.isPresent() && !isLive()) {
                    throw StoreException.damaged(file, damage.get());
                }
            }
            Journal opened = new Journal(SqliteFile.open(file));
            try {
                // A writer checks it in mend(). Beside one, a check as long as the file would keep it from writing.
                if (lock == null && !isLive()) {
                    opened.verify(plan);
                }
            } catch (RuntimeException e) {
                opened.close();
                throw e;
            }
            journal = opened;
        }
        return journal;
    }

    /** Records a cluster's nodes, for those who ask for the status. */
    public void showNodes(List<String> nodes) {
        if (nodes.isEmpty()) {
            AtomicFiles.deleteQuietly(path.resolve(NODES));
        } else {
            try {
                AtomicFiles.writeText(path.resolve(NODES), String.join("\n", nodes) + "\n");
            } catch (StoreException e) {
                // The log has them too, and a full disk stops the run when a checkpoint does not fit.
            }
        }
    }

    public List<String> nodes() {
        try {
            return isLive() ? Files.readAllLines(path.resolve(NODES)) : List.of();
        } catch (IOException noCluster) {
            return List.of();
        }
    }

    public boolean isLive() {
        return RunLock.isHeld(path);
    }

    public Path tissueFile(ReplicateId id, int sample) {
        return RunFiles.tissue(path, plan, id, sample);
    }

    @Override
    public synchronized void close() {
        if (journal != null) {
            journal.close();
        }
        if (lock != null) {
            lock.close();
        }
    }
}
