package org.rheocell.persistence.journal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rheocell.config.ReplicateId;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.formats.Problems;
import org.rheocell.persistence.AtomicFiles;
import org.rheocell.persistence.RunFiles;
import org.rheocell.persistence.StoreException;
import org.rheocell.persistence.events.StoredEvent;
import org.rheocell.persistence.events.TissueEvent;

/**
 * Gives a damaged run a sound journal, with every tissue up to its last sound checkpoint. What was there goes into a
 * directory of its own first. A kill at any point leaves the old journal, or the new one ready to take its place.
 */
public final class JournalRepair {
    private static final String READY = RunFiles.JOURNAL + ".mended";
    private static final String SCRATCH = ".mending";
    private static final String NOTE = "recomputed.txt";
    private static final int MOST_NAMED = 40;

    private final RunPlan plan;
    private final Path path;
    private final Path file;

    public JournalRepair(Path path, RunPlan plan) {
        this.path = path;
        this.plan = plan;

        file = path.resolve(RunFiles.JOURNAL);
    }

    /**
     * Returns what was done, for the log; nothing if the journal is sound.
     *
     * @param regardless also if it looks sound, or claims a newer format that none of its events has
     */
    public List<String> mend(boolean regardless) {
        try {
            AtomicFiles.deleteDirectoryQuietly(path.resolve(SCRATCH));
            if (Files.exists(path.resolve(READY))) {
                swap();
            }
            Optional<String> flaw = regardless ? Optional.of("--mend says so") : flaw();
            return flaw.isEmpty() ? List.of() : rebuild(flaw.get());
        } catch (IOException | UncheckedIOException e) {
            throw StoreException.unwritable(file, e);
        }
    }

    private Optional<String> flaw() throws IOException {
        try {
            IntegrityCheck.ofHeader(file);
            try (Journal journal = new Journal(SqliteFile.open(file))) {
                journal.verify(plan);
                return plan.replicates()
                        .filter(id -> !history(journal, id).isFlawless())
                        .findFirst()
                        .map(id -> "the events of " + id + " do not follow on");
            }
        } catch (StoreException e) {
            if (e.isResumable()) {
                throw e;
            }
            return Optional.of(e.damage());
        }
    }

    private History history(Journal journal, ReplicateId id) {
        List<StoredEvent> events = new ArrayList<>();
        journal.read(id, 0, entry -> events.add(entry.stored()));
        return new History(file, plan, id, events);
    }

    private List<String> rebuild(String flaw) throws IOException {
        Path scratch = path.resolve(SCRATCH);
        try {
            AtomicFiles.createDirectories(scratch);
            Path fresh = scratch.resolve("fresh.db");
            Map<ReplicateId, Integer> unfinished;
            int corrected;
            SqliteFile.create(fresh);
            try (EventRecovery salvage = new EventRecovery(file, plan, SqliteFile.copy(file, scratch), fresh)) {
                unfinished = fill(fresh, salvage);
                corrected = salvage.corrected();
            }
            Path backup = IntStream.iterate(1, k -> k + 1)
                    .mapToObj(k -> path.resolve("before-mending-" + k))
                    .filter(name -> !Files.exists(name.resolve(NOTE)))
                    .findFirst()
                    .orElseThrow();
            List<String> lines = unfinished.entrySet().stream()
                    .map(entry -> entry.getKey()
                            + (entry.getValue() == 0 ? " from its start" : " from sample " + entry.getValue()))
                    .toList();
            setAside(backup, unfinished);
            AtomicFiles.writeText(
                    backup.resolve(NOTE),
                    lines.stream().map(line -> line + "\n").collect(Collectors.joining()));
            Files.move(fresh, path.resolve(READY), StandardCopyOption.ATOMIC_MOVE);
            swap();
            return List.of(
                    file + " was not sound (" + flaw + "), and has been mended. " + backup
                            + " holds it as it was, with the tables of that time."
                            + (corrected == 0
                                    ? ""
                                    : " Checksums showed which bit had flipped in " + corrected + " of its events."),
                    lines.isEmpty()
                            ? "Every replicate was kept whole."
                            : "All else is kept, and these are computed anew or go on: "
                                    + Problems.some(lines, MOST_NAMED) + " (see " + backup.resolve(NOTE)
                                    + "). Their rows from there on may differ from before if another version of Rheocell computed them.");
        } finally {
            AtomicFiles.deleteDirectoryQuietly(scratch);
        }
    }

    /** Returns the samples that are kept of each tissue that had begun, and has not ended. */
    private Map<ReplicateId, Integer> fill(Path fresh, EventRecovery salvage) {
        Map<ReplicateId, Integer> unfinished = new TreeMap<>();
        Set<String> begun = salvage.begun();
        try (Journal journal = new Journal(SqliteFile.open(fresh))) {
            journal.beginWriting();
            plan.replicates().forEach(id -> {
                History history = salvage.history(id);
                journal.append(id, history.kept());
                if (!history.hasEnded()
                        && (begun.contains(id.toString()) || Files.exists(RunFiles.tissue(path, plan, id, 0)))) {
                    unfinished.put(id, history.samples());
                }
            });
        }
        if (SqliteFile.parts(fresh).stream().filter(Files::exists).count() > 1) {
            throw StoreException.unwritable(fresh, new IOException("its log could not be folded in"));
        }
        return unfinished;
    }

    /** Saved tissues beyond what is kept go too, so that none outlives the samples that it belongs to. */
    private void setAside(Path backup, Map<ReplicateId, Integer> unfinished) throws IOException {
        AtomicFiles.createDirectories(backup);
        SqliteFile.copy(file, backup);
        for (String name : List.of(plan.summaryFile(), RunFiles.REPLICATES, RunFiles.FAILURES)) {
            if (Files.exists(path.resolve(name))) {
                AtomicFiles.write(backup.resolve(name), out -> Files.copy(path.resolve(name), out));
            }
        }
        AtomicFiles.deleteQuietly(path.resolve(RunFiles.FAILURES));
        for (Map.Entry<ReplicateId, Integer> entry : unfinished.entrySet()) {
            int samples = plan.procedure(entry.getKey().point()).sampleCount();
            for (int sample : IntStream.concat(
                            IntStream.of(TissueEvent.TissueSaved.LAST_VALID),
                            IntStream.range(entry.getValue(), samples))
                    .toArray()) {
                Path tissue = RunFiles.tissue(path, plan, entry.getKey(), sample);
                if (Files.exists(tissue)) {
                    Files.move(tissue, backup.resolve(tissue.getFileName()), StandardCopyOption.REPLACE_EXISTING);
                }
            }
        }
    }

    /** The old logs go first: SQLite would apply them to the new file. */
    private void swap() throws IOException {
        for (String end : List.of("-wal", "-shm", "-journal")) {
            Files.deleteIfExists(path.resolve(RunFiles.JOURNAL + end));
        }
        Files.move(path.resolve(READY), file, StandardCopyOption.ATOMIC_MOVE);
    }
}
