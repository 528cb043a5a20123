package org.rheocell.persistence.results;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rheocell.analysis.EnsembleGrowth;
import org.rheocell.analysis.EnsembleStatistics;
import org.rheocell.analysis.Jams;
import org.rheocell.analysis.RunView;
import org.rheocell.analysis.Series;
import org.rheocell.analysis.audit.RunAudit;
import org.rheocell.analysis.rheometry.Rheometry;
import org.rheocell.config.ReplicateId;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.config.setup.Setup;
import org.rheocell.engine.CellEvent;
import org.rheocell.engine.Fact;
import org.rheocell.engine.Procedure;
import org.rheocell.engine.Snapshot;
import org.rheocell.engine.Tissue;
import org.rheocell.formats.BadInputException;
import org.rheocell.formats.Code;
import org.rheocell.formats.Finding;
import org.rheocell.persistence.AtomicFiles;
import org.rheocell.persistence.RunFiles;
import org.rheocell.persistence.StoreException;
import org.rheocell.persistence.TissueEvent;
import org.rheocell.persistence.directory.RunDirectory;
import org.rheocell.persistence.journal.EventOrderCheck;
import org.rheocell.persistence.migration.EarlyRuns;
import org.slf4j.LoggerFactory;

/** What a run has found so far: a fold of its journal. Not thread-safe. */
public final class Results implements RunView {
    /** How far the journal of one tissue has been read. */
    private static final class Cursor {
        final EventOrderCheck succession;
        long sequence;

        Cursor(Procedure procedure) {
            succession = new EventOrderCheck(procedure);
        }
    }

    private static final int CACHED_ROWS = 20_000;

    private final RunDirectory directory;
    private final RunPlan plan;
    private final boolean writesTissues;
    private final Map<ReplicateId, Cursor> cursors = new HashMap<>();
    private final Map<Integer, EnsembleStatistics> statistics = new HashMap<>();
    private final SortedMap<ReplicateId, TissueEvent.Failed> failures = new TreeMap<>();
    /** Tissues with a saved state whose file could not be written. That stops no run, as the journal has it. */
    private final Set<ReplicateId> unwritten = new TreeSet<>();

    /** The rows of tissues that have ended, as far as a budget allows. Reading them again would decode their saved tissues too. */
    private final Map<ReplicateId, double[][]> endedRows = new HashMap<>();

    private int rowBudget = CACHED_ROWS;

    private final SortedMap<ReplicateId, List<Fact>> facts = new TreeMap<>();
    private final Jams jams;
    private final int total;
    private int finished;
    private double progress;

    /** Null once further events have come. */
    private @Nullable Rheometry rheometry;

    private Results(RunDirectory directory, boolean writesTissues) {
        this.directory = directory;
        this.plan = directory.plan();
        this.writesTissues = writesTissues;
        jams = new Jams(plan);
        total = (int) plan.replicates().count();
        plan.replicates().forEach(this::catchUp);
    }

    /** Reads and checks every event. */
    public static Results read(RunDirectory directory) {
        return new Results(directory, false);
    }

    /** As {@link #read}, and writes each saved tissue whose file is missing or differs, now and as the journal grows. */
    public static Results maintain(RunDirectory directory) {
        return new Results(directory, true);
    }

    /** Takes in what the journal has gained for one tissue. */
    public void catchUp(ReplicateId id) {
        Cursor known = cursors.get(id);
        directory.journal().read(id, known == null ? 0 : known.sequence, entry -> {
            Cursor cursor = cursors.computeIfAbsent(id, first -> new Cursor(plan.procedure(id.point())));
            if (!cursor.succession.accept(entry.stored())) {
                throw StoreException.damaged(directory.journal().file(), "the events of " + id + " do not follow on");
            }
            rheometry = null;
            apply(id, cursor.succession.samples(), entry.event());
            cursor.sequence = entry.sequence();
        });
    }

    private void apply(ReplicateId id, int samples, TissueEvent event) {
        if (event instanceof TissueEvent.Sampled sampled) {
            add(id, EarlyRuns.inTodaysColumns(sampled, plan, id.point()));
        } else if (event instanceof TissueEvent.TissueSaved saved && writesTissues) {
            try {
                write(id, saved);
            } catch (StoreException e) {
                unwritten.add(id);
            }
        } else if (event instanceof TissueEvent.Noted noted) {
            noted.fact().ifPresent(facts.computeIfAbsent(id, first -> new ArrayList<>())::add);
        } else if (event instanceof TissueEvent.Finished) {
            finished++;
        } else if (event instanceof TissueEvent.Failed failed) {
            failures.put(id, failed);
            progress += 1 - (double) samples / plan.procedure(id.point()).sampleCount();
        }
    }

    private void write(ReplicateId id, TissueEvent.TissueSaved saved) {
        Path file = directory.tissueFile(id, saved.sample());
        byte[] content = saved.inflate();
        if (!AtomicFiles.holds(file, content)) {
            boolean differed = Files.exists(file);
            AtomicFiles.write(file, content);
            if (differed) {
                LoggerFactory.getLogger(Results.class)
                        .warn("{} was damaged or edited, and has been written again from the journal", file);
            }
        }
    }

    /** Tries again the tissue files that could not be written. */
    void writeMissingTissues() {
        unwritten.forEach(id -> directory.journal().read(id, 0, entry -> {
            if (entry.event() instanceof TissueEvent.TissueSaved saved) {
                write(id, saved);
            }
        }));
    }

    /** Counts samples, which need not be stored yet: a tissue would compute the same ones again. */
    public void add(ReplicateId id, TissueEvent.Sampled sampled) {
        for (int k = 0; k < sampled.rows().length; k++) {
            if (statistics(id.point()).add(id.replicate(), sampled.first() + k, sampled.rows()[k])) {
                jams.note(id, sampled.rows()[k]);
                progress += 1.0 / plan.procedure(id.point()).sampleCount();
            }
        }
    }

    @Override
    public EnsembleStatistics statistics(int point) {
        return statistics.computeIfAbsent(
                point,
                first -> new EnsembleStatistics(
                        plan.procedure(point).columns(),
                        Stream.concat(plan.positionColumns().stream(), plan.averagedColumns().stream())
                                .toList(),
                        plan.procedure(point).sampleCount()));
    }

    @Override
    public RunPlan plan() {
        return plan;
    }

    @Override
    public SortedMap<Integer, Supplier<Tissue>> tissues(ReplicateId id) {
        return new SavedStates(directory, id).tissues();
    }

    @Override
    public SortedMap<Integer, Supplier<Snapshot>> snapshots(ReplicateId id) {
        return new SavedStates(directory, id).snapshots();
    }

    @Override
    public SortedMap<Integer, Supplier<Snapshot>> film(ReplicateId id) {
        return new SavedStates(directory, id).film();
    }

    @Override
    public List<CellEvent> events(ReplicateId id) {
        List<CellEvent> events = new ArrayList<>();
        directory.journal().read(id, 0, entry -> {
            if (entry.event() instanceof TissueEvent.Rearranged rearranged) {
                events.addAll(rearranged.events());
            }
        });
        return events;
    }

    public Rheometry rheometry() {
        if (rheometry == null) {
            rheometry = Rheometry.of(this);
        }
        return rheometry;
    }

    @Override
    public Jams jams() {
        return jams;
    }

    @Override
    public SortedMap<ReplicateId, List<Fact>> facts() {
        return facts;
    }

    @Override
    public List<Finding> findings() {
        List<Finding> all = new ArrayList<>(findingsOfPlan());
        if (!failures.isEmpty()) {
            all.add(Code.FAILED_REPLICATES.of(failures.size() + " of " + total
                    + " replicates failed, so the means may be biased: n shows how many are left at each sample. "
                    + RunFiles.FAILURES + " has the reasons, and the folder " + RunFiles.TISSUES
                    + " their last valid states."));
        }
        RunAudit.of(this).forEach(all::add);
        if (isComplete()) {
            EnsembleGrowth.of(this).finding(this).ifPresent(all::add);
        }
        return all;
    }

    /** Those that are known before the work. */
    public List<Finding> findingsOfPlan() {
        return Stream.concat(plan.findings().stream(), EarlyRuns.findings(plan).stream())
                .toList();
    }

    @Override
    public String describeProgress() {
        return (int) (100 * fractionDone()) + "%; " + finished + " of " + total + " replicates done, " + failures.size()
                + " failed";
    }

    @Override
    public List<String> describeFailures() {
        return failures.entrySet().stream()
                .map(failed -> failed.getValue().describe(failed.getKey()))
                .toList();
    }

    @Override
    public double[][] rows(ReplicateId id) {
        double[][] known = endedRows.get(id);
        if (known != null) {
            return known;
        }
        double[][] rows = readRows(id);
        if (hasEnded(id) && rows.length <= rowBudget) {
            rowBudget -= rows.length;
            endedRows.put(id, rows);
        }
        return rows;
    }

    private double[][] readRows(ReplicateId id) {
        List<double[]> rows = new ArrayList<>();
        directory.journal().read(id, 0, entry -> {
            if (entry.event() instanceof TissueEvent.Sampled sampled) {
                Collections.addAll(
                        rows,
                        EarlyRuns.inTodaysColumns(sampled, plan, id.point()).rows());
            }
        });
        return rows.toArray(double[][]::new);
    }

    /** Each sweep point with its finished replicates. Points without any are left out. */
    public List<Series> ensembles() {
        List<Series> ensembles = new ArrayList<>();
        for (Setup point : plan.setups()) {
            List<double[][]> whole = plan.replicates(point.index())
                    .filter(id -> hasEnded(id) && !failures.containsKey(id))
                    .map(this::rows)
                    .toList();
            String swept = point.label();
            String name = directory.path() + (swept.isEmpty() ? "" : " (" + swept + ")");
            if (!whole.isEmpty()) {
                ensembles.add(new Series(name, plan.procedure(point.index()).columns(), whole, Optional.of(point)));
            }
        }
        return ensembles;
    }

    public RunDirectory directory() {
        return directory;
    }

    public boolean hasEnded(ReplicateId id) {
        Cursor cursor = cursors.get(id);
        return cursor != null && cursor.succession.hasEnded();
    }

    public int total() {
        return total;
    }

    public int finished() {
        return finished;
    }

    public SortedMap<ReplicateId, TissueEvent.Failed> failures() {
        return Collections.unmodifiableSortedMap(failures);
    }

    /** Whether every replicate that is planned so far has ended. */
    public boolean isComplete() {
        return finished + failures.size() == total;
    }

    /** Whether it is complete, and {@code ensemble.targetSem} asks for no more. */
    public boolean isFinal() {
        return isComplete() && EnsembleGrowth.of(this).added() == 0;
    }

    public void requireFinal() {
        if (!isFinal()) {
            throw new BadInputException(directory.path() + " is not finished; finish it with: rheocell resume "
                    + RunFiles.forShell(directory.path()));
        }
    }

    /** The share of all samples that needs no more work. */
    public double fractionDone() {
        return isComplete() ? 1 : Math.min(1, progress / total);
    }
}
