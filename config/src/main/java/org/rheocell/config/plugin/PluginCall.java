package org.rheocell.config.plugin;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import org.rheocell.config.keys.ForceKind;
import org.rheocell.engine.DegenerateTissueException;

/** One call of a plug-in's code. All such calls go through {@link #run}, so that whatever goes wrong has a name. */
final class PluginCall {
    final String name;
    final Thread thread = Thread.currentThread();

    /** Of the tissue; 0 where there is none. */
    final int cells;

    private PluginCall(String name, int cells) {
        this.name = name;
        this.cells = cells;
    }

    /**
     * @param loader becomes the thread's, for that is where ServiceLoader looks
     * @throws DegenerateTissueException for all that the code throws, since the same steps would throw again
     */
    static <T> T run(String name, ClassLoader loader, int cells, Supplier<T> code) {
        PluginCall call = new PluginCall(name, cells);
        ClassLoader before = call.thread.getContextClassLoader();
        call.thread.setContextClassLoader(loader);
        Watchdog.enter(call);
        try {
            return code.get();
        } catch (Throwable thrown) {
            throw call.blamed(thrown);
        } finally {
            Watchdog.leave();
            call.thread.setContextClassLoader(before);
        }
    }

    private DegenerateTissueException blamed(Throwable thrown) {
        // Reflection and class initialisation wrap what the plug-in threw.
        if (thrown.getCause() != null
                && (thrown instanceof ForceKind.CreationException || thrown instanceof ExceptionInInitializerError)) {
            return blamed(thrown.getCause());
        }
        // How much memory there is depends on the machine, so its end is never a replicate's failure.
        if (thrown instanceof OutOfMemoryError full) {
            Watchdog.outOfMemory(name, full);
            throw full;
        }
        // The engine throws this about the plug-in, once the call has returned.
        if (thrown instanceof DegenerateTissueException rule
                && line(rule.getStackTrace()).isEmpty()) {
            return new DegenerateTissueException(
                    name + ": " + rule.reason()
                            + Optional.ofNullable(rule.getCause())
                                    .flatMap(call -> line(call.getStackTrace()))
                                    .map(line -> " (see " + line + ")")
                                    .orElse(""),
                    rule.remedy());
        }
        String at = line(thrown.getStackTrace()).map(line -> " at " + line).orElse("");

        if (thrown instanceof StackOverflowError) {
            // The line at which the stack happened to end differs from run to run.
            return new DegenerateTissueException(
                    name + " overflowed the stack" + recursion(thrown.getStackTrace()), "end the plug-in's recursion");
        }
        return new DegenerateTissueException(
                name + " threw " + thrown.getClass().getSimpleName()
                        + (thrown.getMessage() == null ? "" : " (" + thrown.getMessage() + ")") + at,
                "correct the plug-in");
    }

    private static String recursion(StackTraceElement[] stack) {
        return Arrays.stream(stack, stack.length / 2, stack.length)
                .flatMap(frame -> line(new StackTraceElement[] {frame}).stream())
                .sorted()
                .findFirst()
                .map(line -> " at " + line)
                .orElse("");
    }

    /** The innermost place in a plug-in, as File.java:12. */
    static Optional<String> line(StackTraceElement[] stack) {
        return Arrays.stream(stack)
                .filter(frame -> PluginLoader.NAME.equals(frame.getClassLoaderName()))
                .findFirst()
                .map(frame -> frame.getFileName() == null || frame.getLineNumber() < 0
                        ? frame.getClassName() + "." + frame.getMethodName()
                        : frame.getFileName() + ":" + frame.getLineNumber());
    }
}
