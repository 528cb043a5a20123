package org.rheocell.cli;

import java.util.concurrent.Callable;
import org.rheocell.config.ExperimentSchema;
import picocli.CommandLine.Command;

@Command(name = "schema", description = "Print the JSON Schema of the experiment file.")
final class SchemaCommand implements Callable<Integer> {
    @Override
    public Integer call() {
        Terminal.print(ExperimentSchema.toJson());
        return ExitCode.DONE;
    }
}
