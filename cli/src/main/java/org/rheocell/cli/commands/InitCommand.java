package org.rheocell.cli.commands;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.rheocell.cli.console.ExitCode;
import org.rheocell.cli.console.Terminal;
import org.rheocell.cli.options.PluginOption;
import org.rheocell.config.experiment.ExperimentSchema;
import org.rheocell.config.experiment.ExperimentWriter;
import org.rheocell.formats.BadInputException;
import org.rheocell.persistence.AtomicFiles;
import org.rheocell.persistence.RunFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "init",
        description = "Write a commented experiment to start from, and the schema that editors check it by.",
        footer = {"%nExample:", "  rheocell init my-shear.yaml"})
public final class InitCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", arity = "0..1", description = "The file to write (default: experiment.yaml).")
    private Path file = Path.of("experiment.yaml");

    @Mixin
    private PluginOption plugins = new PluginOption();

    @Override
    public Integer call() {
        if (Files.exists(file)) {
            throw new BadInputException(file + " exists and was left as it is; name a new file");
        }
        AtomicFiles.writeText(file.resolveSibling(ExperimentSchema.FILE), ExperimentSchema.toJson(plugins.plugins()));
        AtomicFiles.writeText(file, ExperimentWriter.template(plugins.plugins()));
        Terminal.print("Wrote " + file + ". Edit it, then: rheocell run " + RunFiles.forShell(file) + "\n");
        return ExitCode.DONE;
    }
}
