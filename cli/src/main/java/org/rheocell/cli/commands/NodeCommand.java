package org.rheocell.cli.commands;

import java.util.concurrent.Callable;
import org.rheocell.actors.ClusterSettings;
import org.rheocell.actors.ClusterWorker;
import org.rheocell.cli.console.ExitCode;
import org.rheocell.cli.options.RunOptions;
import org.rheocell.formats.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "node",
        description = "Join a cluster as a worker, until stopped.",
        footer = {"%nExample:", "  rheocell node --cluster postgresql://rheocell@localhost/rheocell --threads 8"})
public final class NodeCommand implements Callable<Integer> {
    @Mixin
    private RunOptions options = new RunOptions();

    @Override
    public Integer call() {
        ClusterSettings settings = options.cluster()
                .orElseThrow(() -> new BadInputException(
                        "--cluster: missing; give the cluster's database, as postgresql://USER@HOST:PORT/DATABASE"));
        ClusterWorker.work(settings, options.threads(), options.stopRequest());
        return ExitCode.DONE;
    }
}
