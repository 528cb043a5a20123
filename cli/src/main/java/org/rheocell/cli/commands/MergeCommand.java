package org.rheocell.cli.commands;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.rheocell.cli.execution.Execution;
import org.rheocell.cli.options.RunOptions;
import org.rheocell.persistence.directory.RunDirectory;
import org.rheocell.persistence.results.Shards;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "merge",
        description =
                "Join the finished shards of 'run --shard' into an ordinary run directory, and grow it to any targetSem.",
        footer = {"%nExample:", "  rheocell merge runs/sweep-shard-* --out runs/sweep"})
public final class MergeCommand implements Callable<Integer> {
    @Parameters(paramLabel = "DIR", arity = "1..*", description = "Every shard's directory, in any order.")
    private List<Path> shards = new ArrayList<>();

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "The joined run.")
    private Path out = Path.of("");

    @Mixin
    private RunOptions options = new RunOptions();

    @Override
    public Integer call() {
        Execution execution = options.execution();
        try (RunDirectory merged = new Shards(shards).mergeInto(out)) {
            return execution.run(merged);
        }
    }
}
