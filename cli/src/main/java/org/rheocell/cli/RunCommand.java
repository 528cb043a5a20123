package org.rheocell.cli;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.rheocell.config.ExperimentReader;
import org.rheocell.config.RunPlan;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "run",
        description = "Run every replicate of an experiment. The same command again continues an unfinished run.",
        footer = {
            "%nExamples:",
            "  rheocell run examples/constant-shear.yaml",
            "  rheocell run shear.yaml --out runs/crawl --set activity.crawl=0.5 --max-time 90m",
            "  rheocell run shear.yaml --set 'sweep.protocol.0.rate=[0.01, 0.1]'"
        })
final class RunCommand implements Callable<Integer> {
    @Parameters(paramLabel = "EXPERIMENT", description = "A YAML or JSON experiment file.")
    private Path experiment = Path.of("");

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The run's directory (default: runs/<experiment's name>).")
    private @Nullable Path out;

    @Mixin
    private Overrides overrides = new Overrides();

    @Mixin
    private RunOptions options = new RunOptions();

    @Override
    public Integer call() {
        Execution execution = new Execution(options);
        RunPlan plan = new RunPlan(ExperimentReader.read(experiment, overrides.values, true));
        return execution.start(plan, out == null ? Execution.defaultDirectory(experiment, "") : out);
    }
}
