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
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rheocell.config.ReplicateId;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.formats.Problems;
import org.rheocell.persistence.AtomicFiles;
import org.rheocell.persistence.RunFiles;
import org.rheocell.persistence.StoreException;
import org.rheocell.persistence.TissueEvent;
import org.rheocell.persistence.events.StoredEvent;

/**
 * Gives a damaged run a sound journal, with every tissue up to its last sound checkpoint. What was there goes into a
 * directory of its own first. A kill at any point leaves the old journal, or the new one ready to take its place.
 */
public final class JournalRepair {
    private static final String READY = RunFiles.JOURNAL + ".mended";
    private static final String SCRATCH = ".mending";
    private static final String NOTE = "recomputed.txt";
    private static final int MOST_NAMED = 40;

    /**
     * A tissue that had or may have begun, and has not ended in the new journal.
     *
     * @param samples how many are kept
     * @param lost whether there are signs that it had got further
     */
    private record Unfinished(ReplicateId id, int samples, boolean lost) {
        String describe() {
            return id + (samples == 0 ? " from its start" : " from sample " + samples);
        }
    }

    private final RunPlan plan;
    private final Path path;
    private final Path file;
    private final boolean hasTissueFiles;

    public JournalRepair(Path path, RunPlan plan) {
        this.path = path;
        this.plan = plan;
        file = path.resolve(RunFiles.JOURNAL);
        hasTissueFiles = Files.isDirectory(path.resolve(RunFiles.TISSUES));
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
            Optional<String> inLog = WriteAheadLog.damage(file);
            Optional<String> flaw = inLog.isPresent() ? inLog : regardless ? Optional.of("--mend says so") : flaw();
            return flaw.isEmpty() ? List.of() : rebuild(flaw.get(), inLog.isPresent());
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
                        .flatMap(id -> flaw(id, history(journal, id)).stream())
                        .findFirst();
            }
        } catch (StoreException e) {
            if (e.isResumable()) {
                throw e;
            }
            return Optional.of(e.damage());
        }
    }

    private Optional<String> flaw(ReplicateId id, History history) {
        if (!history.isFlawless()) {
            return Optional.of("the events of " + id + " do not follow on");
        }
        return history.hasEnded()
                ? Optional.empty()
                : filesBeyond(id, history.samples())
                        .findFirst()
                        .map(saved -> "it ends before " + path.relativize(saved));
    }

    /** A saved tissue's file is written from the journal, and so outlives a loss that leaves no other trace. */
    private Stream<Path> filesBeyond(ReplicateId id, int samples) {
        if (!hasTissueFiles) {
            return Stream.empty();
        }
        IntStream saved = IntStream.range(samples, plan.procedure(id.point()).sampleCount())
                .filter(sample -> plan.setup(id.point())
                        .timeline()
                        .map(protocol -> protocol.savesTissue(sample))
                        .orElse(sample == 0));
        return IntStream.concat(saved, IntStream.of(TissueEvent.TissueSaved.LAST_VALID))
                .mapToObj(sample -> RunFiles.tissue(path, plan, id, sample))
                .filter(Files::exists);
    }

    private History history(Journal journal, ReplicateId id) {
        List<StoredEvent> events = new ArrayList<>();
        journal.read(id, 0, entry -> events.add(entry.stored()));
        return new History(file, plan, id, events);
    }

    private List<String> rebuild(String flaw, boolean logIsCut) throws IOException {
        Path scratch = path.resolve(SCRATCH);
        try {
            AtomicFiles.createDirectories(scratch);
            Path fresh = scratch.resolve("fresh.db");
            List<Unfinished> unfinished;
            SqliteFile.create(fresh);
            try (EventRecovery salvage = new EventRecovery(file, plan, SqliteFile.copy(file, scratch), fresh)) {
                unfinished = fill(fresh, salvage, logIsCut);
            }
            Path backup = IntStream.iterate(1, k -> k + 1)
                    .mapToObj(k -> path.resolve("before-mending-" + k))
                    .filter(name -> !Files.exists(name.resolve(NOTE)))
                    .findFirst()
                    .orElseThrow();
            setAside(backup, unfinished);
            AtomicFiles.writeText(
                    backup.resolve(NOTE),
                    unfinished.stream().map(one -> one.describe() + "\n").collect(Collectors.joining()));
            Files.move(fresh, path.resolve(READY), StandardCopyOption.ATOMIC_MOVE);
            swap();
            return List.of(
                    file + " was not sound (" + flaw + "), and has been mended. " + backup
                            + " holds it as it was, with the tables of that time.",
                    cost(unfinished, backup.resolve(NOTE)));
        } finally {
            AtomicFiles.deleteDirectoryQuietly(scratch);
        }
    }

    private static String cost(List<Unfinished> unfinished, Path note) {
        Map<Boolean, List<String>> named = unfinished.stream()
                .collect(Collectors.partitioningBy(
                        Unfinished::lost, Collectors.mapping(Unfinished::describe, Collectors.toList())));
        List<String> lost = named.getOrDefault(true, List.of());
        List<String> others = named.getOrDefault(false, List.of());
        return (lost.isEmpty()
                        ? "No stored work was found to be lost."
                        : "Stored work was lost, and is computed again: " + Problems.some(lost, MOST_NAMED) + " (see "
                                + note
                                + "). Those rows may differ from before if another version of Rheocell computed them.")
                + (others.isEmpty()
                        ? ""
                        : " These go on from their checkpoints: " + Problems.some(others, MOST_NAMED) + ".");
    }

    /** @param logIsCut whether checkpoints are lost, which may have been those of any unfinished tissue */
    private List<Unfinished> fill(Path fresh, EventRecovery salvage, boolean logIsCut) {
        List<Unfinished> unfinished = new ArrayList<>();
        Set<String> begun = salvage.begun();
        try (Journal journal = new Journal(SqliteFile.open(fresh))) {
            journal.beginWriting();
            plan.replicates().forEach(id -> {
                History history = salvage.history(id);
                journal.append(id, history.kept());
                if (!history.hasEnded()) {
                    boolean wasFurther =
                            filesBeyond(id, history.samples()).findAny().isPresent();
                    if (logIsCut || wasFurther || begun.contains(id.toString())) {
                        boolean whole = history.isWhole() && salvage.hasLastCheckpoint(id);
                        unfinished.add(new Unfinished(id, history.samples(), logIsCut || wasFurther || !whole));
                    }
                }
            });
        }
        if (SqliteFile.parts(fresh).stream().filter(Files::exists).count() > 1) {
            throw StoreException.unwritable(fresh, new IOException("its log could not be folded in"));
        }
        return unfinished;
    }

    /** Saved tissues beyond what is kept go too, so that none outlives the samples that it belongs to. */
    private void setAside(Path backup, List<Unfinished> unfinished) throws IOException {
        AtomicFiles.createDirectories(backup);
        SqliteFile.copy(file, backup);
        for (String name : List.of(plan.study().summaryFile(), RunFiles.REPLICATES, RunFiles.FAILURES)) {
            if (Files.exists(path.resolve(name))) {
                AtomicFiles.write(backup.resolve(name), out -> Files.copy(path.resolve(name), out));
            }
        }
        AtomicFiles.deleteQuietly(path.resolve(RunFiles.FAILURES));
        for (Unfinished one : unfinished) {
            for (Path tissue : filesBeyond(one.id(), one.samples()).toList()) {
                Files.move(tissue, backup.resolve(tissue.getFileName()), StandardCopyOption.REPLACE_EXISTING);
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
