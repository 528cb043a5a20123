package org.rheocell.cli;

import java.util.List;
import org.rheocell.cli.commands.CalibrateCommand;
import org.rheocell.cli.commands.CompletionCommand;
import org.rheocell.cli.commands.ExportCommand;
import org.rheocell.cli.commands.FitCommand;
import org.rheocell.cli.commands.InitCommand;
import org.rheocell.cli.commands.InspectCommand;
import org.rheocell.cli.commands.MeasureCommand;
import org.rheocell.cli.commands.MergeCommand;
import org.rheocell.cli.commands.ModuliCommand;
import org.rheocell.cli.commands.NodeCommand;
import org.rheocell.cli.commands.PredictCommand;
import org.rheocell.cli.commands.ReportCommand;
import org.rheocell.cli.commands.ReproduceCommand;
import org.rheocell.cli.commands.ResumeCommand;
import org.rheocell.cli.commands.RunCommand;
import org.rheocell.cli.commands.SchemaCommand;
import org.rheocell.cli.commands.StatusCommand;
import org.rheocell.cli.console.ExitCode;
import org.rheocell.cli.console.Logs;
import org.rheocell.cli.console.ProgressBar;
import org.rheocell.cli.console.Terminal;
import org.rheocell.cli.execution.Capacity;
import org.rheocell.cli.execution.Interruption;
import org.rheocell.cli.execution.Preload;
import org.rheocell.config.plan.Version;
import org.rheocell.config.plugin.Watchdog;
import org.rheocell.engine.DegenerateTissueException;
import org.rheocell.formats.BadInputException;
import org.rheocell.persistence.StoreException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The program. Results go to standard output, and all else to the log. */
@Command(
        name = "rheocell",
        description = "Rheology of a vertex model with internal friction (Anand and Merkel).",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        versionProvider = Main.VersionLine.class,
        usageHelpWidth = 100,
        synopsisSubcommandLabel = "COMMAND",
        footer = {
            "%nExamples:",
            "  rheocell run examples/constant-shear.yaml",
            "  rheocell run examples/constant-shear.yaml --set protocol.0.rate=0.03 --out runs/slow",
            "  rheocell status runs/slow",
            "  rheocell resume runs/slow --replicates 40",
            "  rheocell reproduce --quick --out runs/paper",
            "%nExit codes: 0 done; 2 bad input; 3 some replicates failed; 75 stopped and resumable; 1 other."
        })
public final class Main {
    private static final List<Class<?>> COMMANDS = List.of(
            InitCommand.class,
            RunCommand.class,
            ResumeCommand.class,
            StatusCommand.class,
            InspectCommand.class,
            MeasureCommand.class,
            CalibrateCommand.class,
            ModuliCommand.class,
            FitCommand.class,
            PredictCommand.class,
            ReproduceCommand.class,
            ReportCommand.class,
            ExportCommand.class,
            MergeCommand.class,
            NodeCommand.class,
            SchemaCommand.class,
            CompletionCommand.class);

    enum LogFormat {
        TEXT,
        JSON
    }

    static final class VersionLine implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"rheocell " + Version.current()};
        }
    }

    @Option(
            names = "--log-format",
            paramLabel = "FORMAT",
            scope = ScopeType.INHERIT,
            description = "text (the default), or json for one object a line.")
    void logFormat(LogFormat format) {
        Logs.useJson(format == LogFormat.JSON);
    }

    @Option(
            names = "--progress",
            scope = ScopeType.INHERIT,
            description = "With --log-format json, also print the progress bar's state as it changes.")
    void progress(boolean wanted) {
        ProgressBar.reportAsJson(wanted);
    }

    private Main() {}

    public static void main(String[] arguments) {
        // With DISPLAY set, reading or writing an image would load X11 libraries, which compute nodes may lack.
        System.setProperty("java.awt.headless", "true");
        if (arguments.length > 1 && List.of("run", "resume").contains(arguments[0])) {
            Preload.start();
        }
        int code = ExitCode.OTHER;
        try {

            code = commandLine(arguments).execute(arguments);
        } catch (OutOfMemoryError e) {
            code = report(e);
        } finally {
            Interruption.finish(code);
        }
        System.exit(code);
    }

    /** Reading a command's annotations takes time, so if the arguments name one, the others are left out. */
    public static CommandLine commandLine(String... arguments) {
        CommandLine line = new CommandLine(new Main());
        List<Class<?>> named = COMMANDS.stream()
                .filter(command ->
                        arguments.length > 0 && command.getSimpleName().equalsIgnoreCase(arguments[0] + "Command"))
                .toList();
        (named.isEmpty() || named.contains(CompletionCommand.class) ? COMMANDS : named).forEach(line::addSubcommand);
        return line.setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setOut(Terminal.OUT)
                .setParameterExceptionHandler(Main::reportUsage)
                .setExecutionExceptionHandler((failure, command, parsed) -> report(failure));
    }

    private static int reportUsage(ParameterException e, String[] arguments) {
        if (arguments.length == 0) {
            e.getCommandLine().usage(System.err);
            return ExitCode.BAD_INPUT;
        }
        List<String> near = e instanceof UnmatchedArgumentException unknown ? unknown.getSuggestions() : List.of();
        return report(
                new BadInputException(e.getMessage() + (near.isEmpty() ? "" : "; did you mean " + near.get(0) + "?")
                        + " (see " + e.getCommandLine().getCommandSpec().qualifiedName() + " --help)"));
    }

    private static int report(Throwable failure) {
        Logger log = LoggerFactory.getLogger(Main.class);
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof BadInputException) {
                log.error("{}", cause.getMessage());
                return ExitCode.BAD_INPUT;
            }
            if (cause instanceof StoreException store) {
                log.error("{}", store.getMessage());
                return store.isResumable() ? ExitCode.RESUMABLE : ExitCode.OTHER;
            }
            if (cause instanceof DegenerateTissueException) {
                log.error("{}", cause.getMessage());
                return ExitCode.OTHER;
            }
            if (cause instanceof OutOfMemoryError full) {
                Watchdog.outOfMemory(full);
                log.error("Out of memory. {} Nothing stored is lost.", Capacity.MORE_MEMORY);
                return ExitCode.OTHER;
            }
        }
        log.error("Rheocell met an error of its own; please report it. Nothing stored is lost.", failure);
        return ExitCode.OTHER;
    }
}
