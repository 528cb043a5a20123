package org.rheocell.cli;

import java.util.concurrent.Callable;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
        name = "completion",
        description = "Print tab completion for bash and zsh.",
        footer = {"%nExample:", "  source <(rheocell completion)"})
final class CompletionCommand implements Callable<Integer> {
    @Override
    public Integer call() {
        Terminal.print(AutoComplete.bash("rheocell", Main.commandLine()));
        return ExitCode.DONE;
    }
}
