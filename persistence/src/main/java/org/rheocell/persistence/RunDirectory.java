package org.rheocell.persistence;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rheocell.config.BadInputException;
import org.rheocell.config.Experiment;
import org.rheocell.config.ExperimentWriter;
import org.rheocell.config.Limits;
import org.rheocell.config.ReplicateId;
import org.rheocell.config.RunPlan;
import org.rheocell.config.Shard;
import org.rheocell.config.TextFiles;

/** A run's directory, open for reading, or locked for writing. All that a run needs is inside it. */
public final class RunDirectory implements AutoCloseable {
    public static final String EXPERIMENT = "experiment.yaml";
    public static final String REPLICATES = "replicates.csv";
    public static final String FAILURES = "failures.csv";
    public static final String TISSUES = "tissues";
    public static final String LOG = "run.log";

    private static final String NODES = "nodes.txt";

    private final Path path;
    private final Journal journal;
    private final @Nullable RunLock lock;
    private RunPlan plan;

    private RunDirectory(Path path, RunPlan plan, @Nullable RunLock lock) {
        this.path = path;
        this.plan = plan;
        this.lock = lock;
        this.journal = Journal.open(path.resolve(Journal.FILE));
    }

    /** Works beside a writer. */
    public static RunDirectory read(Path path) {
        requireRun(path);
        return new RunDirectory(path, Manifest.read(path), null);
    }

    /** Locks an existing run. Nothing is written before {@link #beginWriting}. */
    public static RunDirectory resume(Path path) {
        requireRun(path);
        return locked(path, () -> {
            RunPlan stored = Manifest.read(path);
            requireUnedited(path, stored);
            return stored;
        });
    }

    /** Creates and locks a run, or locks the same run if it is there. */
    public static RunDirectory start(Path path, RunPlan wanted) {
        if (Files.exists(path) && !Files.isDirectory(path)) {
            throw new BadInputException(path + " is a file; name a directory with --out");
        }
        return locked(
                path, () -> Files.exists(path.resolve(Manifest.FILE)) ? same(path, wanted) : create(path, wanted));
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

    private static RunPlan same(Path path, RunPlan wanted) {
        RunPlan stored = Manifest.read(path);
        List<String> differences = wanted.differencesFrom(stored);
        if (!differences.isEmpty()) {
            throw new BadInputException(path + " holds a different experiment:\n  " + String.join("\n  ", differences)
                    + "\nChoose another --out, or continue that run with: rheocell resume " + forShell(path)
                    + (differences.get(0).startsWith("ensemble.replicates") ? " [--replicates N]" : ""));
        }
        return stored.with(stored.experiment().withHarmlessSettingsOf(wanted.experiment()));
    }

    /** The manifest comes last, so a kill at any point leaves either a whole run, or one that can be made again. */
    private static RunPlan create(Path path, RunPlan plan) {
        requireNoOrphans(path);
        for (String name : List.of(EXPERIMENT, REPLICATES, plan.summaryFile(), TISSUES)) {
            if (Files.exists(path.resolve(name))) {
                throw new BadInputException(
                        path + " is no run directory, and its " + name + " would be overwritten; choose another --out");
            }
        }
        plan.experiment().files().forEach((name, file) -> AtomicFiles.write(path.resolve(name), file.bytes()));
        Journal.create(path.resolve(Journal.FILE));
        Manifest.write(path, plan);
        // Read back, so that a first run and a resumed one work from the very same description.
        return Manifest.read(path);
    }

    private static void requireRun(Path path) {
        if (!Files.exists(path.resolve(Manifest.FILE))) {
            requireNoOrphans(path);
            throw new BadInputException(path + (Files.exists(path) ? " holds no run" : " does not exist")
                    + "; name the directory that 'rheocell run' wrote, or start one with 'rheocell run EXPERIMENT'");
        }
    }

    private static void requireNoOrphans(Path path) {
        if (Files.exists(path.resolve(Journal.FILE)) && Files.exists(path.resolve(EXPERIMENT))) {
            throw StoreException.damaged(path.resolve(Manifest.FILE), "it is missing");
        }
    }

    /** Whoever edits the copy expects the edit to count, and must not get the old experiment in silence. */
    private static void requireUnedited(Path path, RunPlan stored) {
        Path copy = path.resolve(EXPERIMENT);
        if (!Files.exists(copy)) {
            return;
        }
        String text = TextFiles.decode(TextFiles.readBytes(copy, Limits.DATA_BYTES));
        Experiment edited = Manifest.parse(path, copy.toString(), text, List.of());
        // A kill while an ensemble grows can leave the copy with the smaller count.
        int replicates = Math.max(edited.replicates(), stored.experiment().replicates());
        List<String> differences = edited.withReplicates(replicates).differencesFrom(stored.experiment());
        if (!differences.isEmpty()) {
            throw new BadInputException(copy + " was edited, and differs from the stored run:\n  "
                    + String.join("\n  ", differences) + "\nUndo the edit or delete the file. Run a changed experiment"
                    + " with another --out; add replicates with --replicates N.");
        }
    }

    /** Applies overrides that leave the stored results valid. They reach the disk with {@link #beginWriting}. */
    public void amend(List<String> overrides) {
        Experiment stored = plan.experiment();
        Experiment amended = Manifest.parse(path, path.toString(), ExperimentWriter.toYaml(stored), overrides);
        if (amended.replicates() < stored.replicates()) {
            throw new BadInputException("--replicates: " + path + " already has " + stored.replicates()
                    + " replicates, and an ensemble can only grow; give at least that many");
        }
        if (amended.replicates() > stored.replicates() && !plan.shard().equals(Shard.WHOLE)) {
            throw new BadInputException("--replicates: " + path + " is shard " + plan.shard()
                    + " and cannot grow alone; merge the shards, and grow the result");
        }
        List<String> differences = amended.withReplicates(stored.replicates()).differencesFrom(stored);
        if (!differences.isEmpty()) {
            throw new BadInputException("--set would change the results in " + path + ":\n  "
                    + String.join("\n  ", differences) + "\nRun a changed experiment with another --out.");
        }
        plan = plan.with(stored.withReplicates(amended.replicates()).withHarmlessSettingsOf(amended));
    }

    /** Enlarges the ensembles, by point. That too reaches the disk with {@link #beginWriting}. */
    public void grow(List<Integer> sizes) {
        plan = plan.grownTo(sizes);
    }

    /** Call once the journal has been read and found whole. */
    public void beginWriting() {
        journal.beginWriting();
        showNodes(List.of());
        Manifest.write(path, plan);
        AtomicFiles.writeText(path.resolve(EXPERIMENT), ExperimentWriter.toYaml(plan.experiment()));
    }

    public Path path() {
        return path;
    }

    public RunPlan plan() {
        return plan;
    }

    public Journal journal() {
        return journal;
    }

    /** Records a cluster's nodes, for those who ask for the status. */
    public void showNodes(List<String> nodes) {
        if (nodes.isEmpty()) {
            AtomicFiles.deleteQuietly(path.resolve(NODES));
        } else {
            AtomicFiles.writeText(path.resolve(NODES), String.join("\n", nodes) + "\n");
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

    Path tissueFile(ReplicateId id, int sample) {
        return path.resolve(TISSUES).resolve(tissueName(id, sample) + ".json");
    }

    public String tissueName(ReplicateId id, int sample) {
        int digits =
                Integer.toString(plan.procedure(id.point()).sampleCount() - 1).length();
        String suffix = sample == TissueEvent.TissueSaved.LAST_VALID
                ? "failed"
                : String.format(Locale.ROOT, "s%0" + digits + "d", sample);
        return id + "-" + suffix;
    }

    /** A path as it can be pasted into a shell. */
    public static String forShell(Path path) {
        String text = path.toString();
        return text.matches("[\\w@%+=:,./\\\\-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
    }

    @Override
    public void close() {
        journal.close();
        if (lock != null) {
            lock.close();
        }
    }
}
