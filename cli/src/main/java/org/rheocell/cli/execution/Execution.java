package org.rheocell.cli.execution;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.rheocell.actors.ClusterSettings;
import org.rheocell.actors.Coordinator;
import org.rheocell.actors.LocalRun;
import org.rheocell.actors.Progress;
import org.rheocell.analysis.EnsembleGrowth;
import org.rheocell.analysis.Series;
import org.rheocell.cli.console.ExitCode;
import org.rheocell.cli.console.Logs;
import org.rheocell.cli.console.ProgressLog;
import org.rheocell.cli.console.Summary;
import org.rheocell.cli.console.Terminal;
import org.rheocell.config.experiment.ChosenDefaults;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.config.plan.Version;
import org.rheocell.config.plugin.Plugins;
import org.rheocell.config.plugin.Watchdog;
import org.rheocell.config.setup.Start;
import org.rheocell.formats.Finding;
import org.rheocell.persistence.RunFiles;
import org.rheocell.persistence.directory.RunDirectory;
import org.rheocell.persistence.results.ResultFiles;
import org.rheocell.persistence.results.Results;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes a run from wherever it stands to its end, or to a stop. */
public final class Execution {
    private static final Logger LOG = LoggerFactory.getLogger(Execution.class);

    private final int threads;
    private final Plugins plugins;
    private final Optional<ClusterSettings> cluster;
    private final CompletableFuture<Void> stop;

    /** A command with several runs says each thing once. */
    private final Set<String> said = new HashSet<>();

    /** A stored run has its defaults' values, and no longer knows which were chosen for it. */
    private List<String> chosen = List.of();

    /** The future completes when the work is to stop. */
    public Execution(int threads, Plugins plugins, Optional<ClusterSettings> cluster, CompletableFuture<Void> stop) {
        this.threads = threads;
        this.plugins = plugins;
        this.cluster = cluster;
        this.stop = stop;
    }

    /** Starts the plan in a directory, or continues it there. Returns the exit code. */
    public int start(RunPlan plan, Path out) {
        capacity(plan);
        try (RunDirectory directory = RunDirectory.start(out, plan)) {
            if (directory.plan().experiment().differencesFrom(plan.experiment()).isEmpty()) {
                chosen = ChosenDefaults.remarks(plan.experiment());
            }
            return run(directory);
        }
    }

    public int run(RunDirectory directory) {
        return completed(directory, this::summarise);
    }

    /** A coordinator leaves its cluster last: the files matter more. */
    private <T> T completed(RunDirectory directory, Function<Results, T> conclusion) {
        if (cluster.isEmpty()) {
            Capacity capacity = capacity(directory.plan());
            return conclusion.apply(simulate(
                    directory, (stored, progress) -> LocalRun.run(stored, threads, capacity.places(), stop, progress)));
        }
        try (Coordinator coordinator = new Coordinator(cluster.get(), stop)) {
            return conclusion.apply(simulate(directory, coordinator::run));
        }
    }

    private int summarise(Results results) {
        RunDirectory directory = results.directory();
        int code = conclude(results, true);
        Terminal.print(Summary.of(results));
        if (Watchdog.verdict().isPresent()) {
            LOG.info("The run can be resumed with the same plug-in. A corrected one needs another --out.");
        } else if (code == ExitCode.RESUMABLE) {
            LOG.info("To go on, run the same command, or: rheocell resume {}", RunFiles.forShell(directory.path()));
        } else {
            Terminal.print("\n" + Summary.files(directory));
        }
        return code;
    }

    /** A finished run's ensembles, and how many replicates failed and are not in them. */
    public record Measured(List<Series> ensembles, int failures) {}

    /** Runs one plan of several, and prints nothing. Empty if it was stopped. */
    public Optional<Measured> measure(RunPlan plan, Path out, boolean withReport) {
        capacity(plan);
        try (RunDirectory directory = RunDirectory.start(out, plan)) {
            return completed(
                    directory,
                    results -> conclude(results, withReport) == ExitCode.RESUMABLE
                            ? Optional.empty()
                            : Optional.of(new Measured(
                                    results.ensembles(), results.failures().size())));
        }
    }

    /** Writes the files, and returns the exit code. */
    private int conclude(Results results, boolean withReport) {
        boolean written = new ResultFiles(results).writeAll(Interruption::isOverdue);

        warnOf(results.findings());
        if (!results.isComplete() || !written) {
            LOG.info("Stopped at {}%, with everything saved.", (int) (100 * results.fractionDone()));
            return ExitCode.RESUMABLE;
        }
        if (withReport && !Interruption.isOverdue()) {
            ReportFile.write(results, null);
        }
        LOG.info("Finished: {} of {} replicates", results.finished(), results.total());
        return results.failures().isEmpty() ? ExitCode.DONE : ExitCode.SOME_FAILED;
    }

    /** Grows the ensembles round by round. Each size follows from finished replicates alone, so no timing can show. */
    private Results simulate(RunDirectory directory, BiFunction<Results, Consumer<Progress>, Results> engine) {
        Capacity capacity = capacity(directory.plan());
        Logs.copyTo(directory.path().resolve(RunFiles.LOG));
        directory.mend().forEach(LOG::warn);
        // A finished run needs no plug-in to write its files again.
        if (!plugins.isEmpty()
                || (!directory.plan().experiment().plugins().isEmpty()
                        && !Results.read(directory).isFinal())) {
            directory.attach(plugins);
        }
        Results results = Results.maintain(directory);
        if (!directory.plan().versions().contains(Version.current()) && !results.isFinal()) {
            directory.creditThisVersion();
            results = Results.maintain(directory);
        }
        directory.beginWriting();
        announce(results, capacity);
        while (true) {
            try {
                results = engine.apply(results, new ProgressLog(results));
            } finally {
                Terminal.showStatus("");
            }
            if (!results.isComplete()) {
                return results;
            }
            EnsembleGrowth growth = EnsembleGrowth.of(results);
            if (growth.added() == 0) {
                return results;
            }
            directory.grow(growth.sizes());
            directory.beginWriting();
            LOG.info("Growing by {} replicates, towards ensemble.targetSem", growth.added());
            results = Results.maintain(directory);
        }
    }

    private void warnOf(List<Finding> findings) {
        findings.stream().map(Finding::toString).filter(said::add).forEach(LOG::warn);
    }

    private void announce(Results stored, Capacity capacity) {
        RunDirectory directory = stored.directory();
        RunPlan plan = stored.plan();
        LOG.info(
                "Rheocell {}: {} {}, with {}{} on {}",
                Version.current(),
                stored.fractionDone() > 0
                        ? "resuming at " + (int) (100 * stored.fractionDone()) + "% in"
                        : "starting in",
                directory.path(),
                stored.total() + (stored.total() == 1 ? " replicate" : " replicates"),
                plan.setups().size() > 1 ? " over " + plan.setups().size() + " sweep points" : "",
                cluster.isPresent() ? "a cluster" : threads + (threads == 1 ? " thread" : " threads"));
        if (capacity.threads() < Math.min(threads, stored.total())) {
            LOG.warn("Memory allows only {} tissues at once. {}", capacity.threads(), Capacity.MORE_MEMORY);
        }
        chosen.forEach(LOG::info);
        plan.inputRemarks().stream().filter(said::add).forEach(LOG::info);
        if (!plugins.isEmpty()) {
            Plugins attached = plan.experiment().plugins();
            LOG.info(
                    "The model has {}, from {}",
                    String.join(" and ", attached.hashes().keySet()),
                    plugins);
        }
        if (plan.setups().stream()
                .anyMatch(point -> point.start().minimises() && point.start().source() != Start.Source.DRAWN)) {
            LOG.info("The energy of tissue.file is minimised first; tissue.minimize: false would keep it as it is");
        }
        warnOf(stored.findingsOfPlan());
    }

    private Capacity capacity(RunPlan plan) {
        return Capacity.of(plan, threads);
    }

    /** runs/NAME, for the experiment file NAME.yaml. */
    public static Path defaultDirectory(Path experiment, String suffix) {
        return Path.of("runs", String.valueOf(experiment.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "") + suffix);
    }
}
