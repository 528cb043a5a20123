package org.rheocell.cli.commands;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.rheocell.analysis.fields.Grid;
import org.rheocell.cli.console.ExitCode;
import org.rheocell.cli.console.Terminal;
import org.rheocell.cli.execution.ReportFile;
import org.rheocell.cli.options.PluginOption;
import org.rheocell.persistence.directory.RunDirectory;
import org.rheocell.persistence.results.ResultFiles;
import org.rheocell.persistence.results.Results;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "report",
        description = "Write DIR/report.html, with plots and a player for the tissues, also for a live run.",
        footer = {
            "%nExamples:",
            "  rheocell report runs/constant-shear",
            "  rheocell report runs/constant-shear --grid 8,8"
        })
public final class ReportCommand implements Callable<Integer> {
    @Parameters(paramLabel = "DIR", description = "The run's directory.")
    private Path path = Path.of("");

    @Option(
            names = "--grid",
            paramLabel = "NX,NY",
            description =
                    "Also draw velocity, Q and stress on so many bins: as profiles if NX or NY is 1, else as maps.")
    private @Nullable String grid;

    @SuppressWarnings("UnusedVariable")
    @Mixin
    private PluginOption.Ignored plugins = new PluginOption.Ignored();

    @Override
    public Integer call() {
        Grid bins = grid == null ? null : Grid.parse(grid);
        try (RunDirectory directory = RunDirectory.read(path)) {
            Results results = Results.read(directory);
            // Earlier versions wrote no such tables. A live run will write its own.
            if (!directory.isLive()) {
                new ResultFiles(results).writeRheometry();
            }
            Terminal.print(ReportFile.write(results, bins) + "\n");
        }
        return ExitCode.DONE;
    }
}
