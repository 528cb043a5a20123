package org.rheocell.cli.commands;

import java.util.concurrent.Callable;
import org.rheocell.cli.console.ExitCode;
import org.rheocell.cli.console.Terminal;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(
        name = "completion",
        description = "Print tab completion for bash and zsh.",
        footer = {"%nExample:", "  source <(rheocell completion)"})
public final class CompletionCommand implements Callable<Integer> {
    @CommandLine.Spec
    private CommandLine.Model.CommandSpec command = CommandLine.Model.CommandSpec.create();

    @Override
    public Integer call() {
        Terminal.print(AutoComplete.bash("rheocell", command.root().commandLine()));
        return ExitCode.DONE;
    }
}
