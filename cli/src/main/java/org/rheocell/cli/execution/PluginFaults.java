package org.rheocell.cli.execution;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import org.rheocell.cli.console.ExitCode;
import org.rheocell.config.plugin.Watchdog;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Says what the watchdog has found, and ends the process. Never with 75, on which a script would try again for ever. */
public final class PluginFaults implements Watchdog.Listener {
    private static final Logger LOG = LoggerFactory.getLogger(PluginFaults.class);
    private static final PrintStream SILENT =
            new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8);

    private final Thread command = Thread.currentThread();

    private PluginFaults() {}

    /** Call from the command's thread, before a plug-in is loaded. */
    public static void watch() {
        Watchdog.start(new PluginFaults());
        Runtime.getRuntime()
                .addShutdownHook(new Thread(
                        () -> Watchdog.exiting().ifPresent(message -> halt(message, ExitCode.OTHER)),
                        "rheocell-plugin-exit"));
    }

    @Override
    public void inform(String message) {
        LOG.info("{}", message);
    }

    @Override
    public void stop(String message, Thread culprit) {
        // The command's own thread tries the forces out, before any work.
        if (culprit.equals(command)) {
            halt(message, ExitCode.BAD_INPUT);
        }
        say(message);
        new Thread(
                        () -> {
                            Interruption.stopIfWatching();
                            Runtime.getRuntime().halt(ExitCode.OTHER);
                        },
                        "rheocell-plugin-stop")
                .start();
    }

    @Override
    public void outOfMemory(String message) {
        System.setErr(SILENT);
        halt(message + " If not: " + Capacity.MORE_MEMORY, ExitCode.OTHER);
    }

    private static void halt(String message, int code) {
        say(message);
        Runtime.getRuntime().halt(code);
    }

    /** The log does not use System.err, where threads that fail as a consequence would print their stacks. */
    private static void say(String message) {
        System.setErr(SILENT);
        LOG.error("{} Nothing stored is lost.", message);
    }
}
