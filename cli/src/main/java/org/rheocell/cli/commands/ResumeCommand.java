package org.rheocell.cli.commands;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.rheocell.cli.execution.Execution;
import org.rheocell.cli.options.Overrides;
import org.rheocell.cli.options.RunOptions;
import org.rheocell.persistence.directory.RunDirectory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "resume",
        description = "Continue a run from its checkpoints. It needs nothing outside its directory.",
        footer = {
            "%nExamples:",
            "  rheocell resume runs/constant-shear",
            "  rheocell resume runs/constant-shear --replicates 40"
        })
public final class ResumeCommand implements Callable<Integer> {
    @Parameters(paramLabel = "DIR", description = "The run's directory.")
    private Path path = Path.of("");

    @Option(names = "--replicates", paramLabel = "N", description = "Grow the ensemble to this many per sweep point.")
    private @Nullable Integer replicates;

    @Option(
            names = "--mend",
            description = "Mend the journal also if damage makes it claim a newer format. Other damage needs no flag.")
    private boolean mend;

    @Mixin
    private Overrides overrides = new Overrides();

    @Mixin
    private RunOptions options = new RunOptions();

    @Override
    public Integer call() {
        Execution execution = options.execution();
        List<String> changes = new ArrayList<>(overrides.values);
        if (replicates != null) {
            changes.add("ensemble.replicates=" + replicates);
        }
        try (RunDirectory directory = RunDirectory.resume(path)) {
            if (!changes.isEmpty()) {
                directory.amend(changes);
            }
            if (mend) {
                directory.distrustJournal();
            }
            return execution.run(directory);
        }
    }
}
