package org.rheocell.cli.commands;

import java.nio.file.Path;
import java.util.List;
import org.rheocell.analysis.Series;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.persistence.directory.RunDirectory;
import org.rheocell.persistence.results.Results;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What a model is fitted to or tested on. */
record FinishedRun(RunPlan plan, List<Series> ensembles) {
    /** Warns of what would bias a comparison with it. */
    static FinishedRun read(Path path) {
        Logger log = LoggerFactory.getLogger(FinishedRun.class);
        try (RunDirectory directory = RunDirectory.read(path)) {
            Results results = Results.read(directory);
            results.requireFinal();
            results.findings().forEach(warning -> log.warn("{}: {}", path, warning));
            return new FinishedRun(directory.plan(), results.ensembles());
        }
    }
}
