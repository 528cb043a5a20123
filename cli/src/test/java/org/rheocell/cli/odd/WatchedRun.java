package org.rheocell.cli.odd;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.rheocell.actors.LocalRun;
import org.rheocell.cli.console.Summary;
import org.rheocell.cli.execution.ReportFile;
import org.rheocell.config.ReplicateId;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.engine.Cell;
import org.rheocell.engine.CellTraits;
import org.rheocell.engine.Tissue;
import org.rheocell.formats.Code;
import org.rheocell.formats.Finding;
import org.rheocell.formats.tissue.TissueFiles;
import org.rheocell.persistence.RunFiles;
import org.rheocell.persistence.directory.RunDirectory;
import org.rheocell.persistence.results.ResultFiles;
import org.rheocell.persistence.results.Results;

/** An experiment and its first replicate, run in this process under a limit on its steps, with all that its user is told. */
record WatchedRun(
        RunPlan plan,
        double[][] rows,
        boolean ended,
        boolean failed,
        List<String> warnings,
        String summary,
        List<Tissue> tissues) {
    /** Far more than any of these short experiments needs. */
    private static final long MOST_STEPS = 400_000;

    /** It writes the tables and the report too. Every saved tissue is read back from its file, which refuses an invalid one. */
    static WatchedRun of(RunPlan plan, Path folder) throws IOException {
        try (RunDirectory directory = RunDirectory.start(folder, plan)) {
            directory.beginWriting();
            CompletableFuture<Void> stop = new CompletableFuture<>();

            Results results = LocalRun.run(Results.maintain(directory), 1, 1, stop, progress -> {
                if (progress.steps() > MOST_STEPS) {
                    stop.complete(null);
                }
            });
            new ResultFiles(results).writeAll(() -> false);
            String summary = Summary.of(results);
            ReportFile.write(results, null);
            List<String> warnings = Stream.concat(
                            results.findings().stream()
                                    .filter(finding -> finding.code() != Code.FAILED_REPLICATES)
                                    .map(Finding::toString),
                            results.describeFailures().stream())
                    .toList();
            ReplicateId id = new ReplicateId(0, 0);
            try (Stream<Path> files = Files.list(Files.createDirectories(folder.resolve(RunFiles.TISSUES)))) {
                List<Tissue> tissues = new ArrayList<>();
                for (Path file : files.sorted().toList()) {
                    tissues.add(TissueFiles.fromJson(file.toString(), Files.readAllBytes(file)));
                }
                return new WatchedRun(
                        plan,
                        results.rows(id),
                        results.isComplete(),
                        !results.failures().isEmpty(),
                        warnings,
                        summary,
                        tissues);
            }
        }
    }

    double[] column(String name) {
        int at = plan.procedure(0).columns().indexOf(name);
        return Arrays.stream(rows).mapToDouble(row -> row[at]).toArray();
    }

    boolean warnedOf(Code code) {
        return warnings.stream().anyMatch(warning -> warning.endsWith("[" + code + "]"));
    }

    /** The sum of the preferred areas, in boxes. */
    static double fill(Tissue tissue) {
        return meanPreferredArea(tissue, tissue.box().area());
    }

    /** The sum of the preferred areas, as far as each cell has grown, over a number of cells. */
    static double meanPreferredArea(Tissue tissue, double count) {
        List<Cell> cells = tissue.cells();
        List<CellTraits> traits = tissue.traits();
        double sum = 0;
        for (int c = 0; c < cells.size(); c++) {
            double own = Double.isNaN(cells.get(c).preferredArea())
                    ? 1
                    : cells.get(c).preferredArea();
            sum += own * Math.max(0, Math.min(2, 1 + traits.get(c).growth()));
        }
        return sum / count;
    }
}
