package org.rheocell.cli.execution;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import jdk.jfr.FlightRecorder;
import org.jspecify.annotations.Nullable;
import org.rheocell.cli.console.ExitCode;
import org.rheocell.config.plugin.Watchdog;
import org.slf4j.LoggerFactory;

/** Turns SIGTERM, SIGINT, SIGHUP and the end of --max-time into a request to stop, and keeps the exit code ours. */
public final class Interruption {
    /** Should storing hang, the last checkpoint still stands, and leaving beats being killed without a word. */
    private static final Duration PATIENCE = Duration.ofMillis(4500);

    private static final CompletableFuture<Void> REQUEST = new CompletableFuture<>();
    private static final CompletableFuture<Integer> EXIT = new CompletableFuture<>();
    private static final AtomicBoolean WATCHING = new AtomicBoolean();
    private static volatile long requestedAt;

    private Interruption() {}

    /** For commands that can be resumed. The future completes when they are to stop. */
    public static CompletableFuture<Void> watch(@Nullable Duration maxTime) {
        if (!WATCHING.getAndSet(true)) {
            Runtime.getRuntime().addShutdownHook(new Thread(Interruption::onShutdown, "rheocell-stop"));
            if (maxTime != null) {
                long left = maxTime.toMillis()
                        - java.lang.management.ManagementFactory.getRuntimeMXBean()
                                .getUptime();
                CompletableFuture.delayedExecutor(Math.max(0, left), TimeUnit.MILLISECONDS)
                        .execute(Interruption::stopAndHalt);
            }
        }
        return REQUEST;
    }

    /** Whether a stop was asked for so long ago that optional work must be dropped. */
    static boolean isOverdue() {
        return REQUEST.isDone() && System.nanoTime() - requestedAt > PATIENCE.toNanos() * 2 / 3;
    }

    public static void finish(int code) {
        EXIT.complete(code);
    }

    /** Stops as for a signal. Returns only where nothing that could be stored is under way. */
    static void stopIfWatching() {
        if (WATCHING.get()) {
            stopAndHalt();
        }
    }

    /** Halting would cut short Flight Recorder's own hook, which writes its file. */
    private static void onShutdown() {
        if (!EXIT.isDone() || ModuleLayer.boot().findModule("jdk.jfr").isEmpty() || !FlightRecorder.isInitialized()) {
            stopAndHalt();
        }
    }

    private static void stopAndHalt() {
        if (!REQUEST.isDone()) {
            requestedAt = System.nanoTime();
            REQUEST.complete(null);
        }
        Integer code = EXIT.completeOnTimeout(null, PATIENCE.toMillis(), TimeUnit.MILLISECONDS)
                .join();
        if (Watchdog.verdict().isPresent()) {
            Runtime.getRuntime().halt(ExitCode.OTHER);
        }
        if (code == null) {
            LoggerFactory.getLogger(Interruption.class)
                    .warn("Stopped at the last stored checkpoints. The same command continues the run.");
        }
        Runtime.getRuntime().halt(code == null ? ExitCode.RESUMABLE : code);
    }
}
