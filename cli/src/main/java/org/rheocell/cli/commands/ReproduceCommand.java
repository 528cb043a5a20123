package org.rheocell.cli.commands;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rheocell.analysis.Series;
import org.rheocell.cli.console.ExitCode;
import org.rheocell.cli.console.Logs;
import org.rheocell.cli.console.Summary;
import org.rheocell.cli.console.Terminal;
import org.rheocell.cli.execution.Execution;
import org.rheocell.cli.options.Overrides;
import org.rheocell.cli.options.RunOptions;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.persistence.AtomicFiles;
import org.rheocell.persistence.RunFiles;
import org.rheocell.persistence.directory.RunLock;
import org.rheocell.report.Figure;
import org.rheocell.report.SvgRenderer;
import org.rheocell.report.paper.PaperReport;
import org.rheocell.report.paper.PaperResults;
import org.rheocell.report.paper.PaperRun;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "reproduce",
        description = "Run every simulation, fit and figure of the paper. The same command again continues.",
        footer = {
            "%nExamples:",
            "  rheocell reproduce --quick --out runs/paper",
            "  rheocell reproduce --out runs/softer --set model.p0=3.5"
        })
public final class ReproduceCommand implements Callable<Integer> {
    @Option(names = "--out", paramLabel = "DIR", description = "Where it all goes (default: runs/paper).")
    private Path out = Path.of("runs", "paper");

    @Option(names = "--quick", description = "Fewer points and replicates.")
    private boolean quick;

    @Mixin
    private Overrides overrides = new Overrides();

    @Mixin
    private RunOptions options = new RunOptions();

    @Override
    public Integer call() {
        Logger log = LoggerFactory.getLogger(ReproduceCommand.class);
        Execution execution = options.execution();
        Map<PaperRun, RunPlan> plans = new EnumMap<>(PaperRun.class);
        Arrays.stream(PaperRun.values()).forEach(study -> plans.put(study, study.plan(quick, overrides.values)));
        Map<PaperRun, List<Series>> runs = new EnumMap<>(PaperRun.class);
        long failed = 0;
        RunLock lock = RunLock.acquire(out);
        try (lock) {
            for (Map.Entry<PaperRun, RunPlan> next : plans.entrySet()) {
                PaperRun study = next.getKey();
                log.info("Experiment {} of {}: {}", runs.size() + 1, plans.size(), study.purpose);
                Optional<Execution.Measured> measured =
                        execution.measure(next.getValue(), out.resolve(study.directory()), true);
                if (measured.isEmpty()) {
                    log.info("To go on, run the same command.");
                    return ExitCode.RESUMABLE;
                }
                runs.put(study, measured.get().ensembles());
                failed += measured.get().failures();
            }
            Logs.copyTo(out.resolve(RunFiles.LOG));
            log.info("Fitting the model and drawing the figures");
            PaperResults findings = PaperResults.of(runs);
            findings.file().notes().forEach(finding -> log.warn("{}", finding));
            findings.memory().ifPresent(memory -> memory.notes().forEach(note -> log.warn("With memory: {}", note)));
            write(findings);
        }
        return failed == 0 ? ExitCode.DONE : ExitCode.SOME_FAILED;
    }

    private void write(PaperResults findings) {
        AtomicFiles.writeText(out.resolve("model.json"), findings.file().toJson());
        findings.memory().ifPresent(memory -> AtomicFiles.writeText(out.resolve("memory.json"), memory.toJson()));
        List<Figure> figures = findings.figures();
        try (SvgRenderer renderer = new SvgRenderer()) {
            for (Figure figure : figures) {
                AtomicFiles.writeCsv(out.resolve("figures/" + figure.name() + ".csv"), figure::writeCsv);
                AtomicFiles.writeText(out.resolve("figures/" + figure.name() + ".svg"), renderer.render(figure));
            }
        }
        PaperReport report = new PaperReport(findings);
        AtomicFiles.writeText(out.resolve("report.html"), report.toHtml(figures, quick));
        Terminal.print(
                Stream.of(report.comparison(), report.predictions(), report.viscosityEvidence(), report.restEvidence())
                                .map(Summary::table)
                                .collect(Collectors.joining("\n"))
                        + "The last table is a plausible reading of the paper and no proof, as the rest's length was ours to choose.\n"
                        + "\nThe report: " + out.resolve("report.html") + "\nThe model:  " + out.resolve("model.json")
                        + "\n");
    }
}
