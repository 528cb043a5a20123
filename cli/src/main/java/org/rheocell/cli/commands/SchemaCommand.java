package org.rheocell.cli.commands;

import java.util.concurrent.Callable;
import org.rheocell.cli.console.ExitCode;
import org.rheocell.cli.console.Terminal;
import org.rheocell.cli.options.PluginOption;
import org.rheocell.config.experiment.ExperimentSchema;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "schema", description = "Print the JSON Schema of the experiment file.")
public final class SchemaCommand implements Callable<Integer> {
    @Mixin
    private PluginOption plugins = new PluginOption();

    @Override
    public Integer call() {
        Terminal.print(ExperimentSchema.toJson(plugins.plugins()));
        return ExitCode.DONE;
    }
}
