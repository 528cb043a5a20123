package org.rheocell.cli.commands;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.rheocell.cli.execution.Execution;
import org.rheocell.cli.options.Overrides;
import org.rheocell.cli.options.RunOptions;
import org.rheocell.config.experiment.Experiment;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.formats.BadInputException;
import org.rheocell.persistence.RunFiles;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What the commands that start a run have in common. */
final class NewRun {
    @Parameters(paramLabel = "EXPERIMENT", description = "A YAML or JSON experiment file, or - for standard input.")
    private Path file = Path.of("");

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The run's directory (default: in runs, named after the experiment).")
    private @Nullable Path out;

    @Mixin
    private Overrides overrides = new Overrides();

    @Mixin
    private RunOptions options = new RunOptions();

    private String name() {
        return file.toString();
    }

    /**
     * Returns the exit code.
     *
     * @param suffix ends the name of the default directory
     */
    int start(boolean needsProtocol, String suffix, Function<Experiment, RunPlan> planner) {
        Path directory = directory(file, out, suffix);

        Execution execution = options.execution();
        RunPlan plan = planner.apply(overrides.applyTo(file, needsProtocol, options.plugins()));
        if (!Files.exists(directory.resolve(RunFiles.MANIFEST))) {
            plan.study().require(name(), plan);
        }
        return execution.start(plan, directory);
    }

    /** That of --out, or else runs/NAME and the suffix, for the experiment file NAME.yaml. */
    static Path directory(Path experiment, @Nullable Path out, String suffix) {
        if (out == null && experiment.toString().equals("-")) {
            throw new BadInputException(
                    "--out: missing; an experiment from standard input has no name, so give its directory");
        }
        return out == null ? Execution.defaultDirectory(experiment, suffix) : out;
    }
}
