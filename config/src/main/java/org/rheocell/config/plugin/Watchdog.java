package org.rheocell.config.plugin;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Ends the process when a call of a plug-in does not return, or takes all memory. Time and memory differ between
 * machines, so it never fails a replicate: the run stays as it was stored.
 */
public final class Watchdog {
    /** What the program does about it. Without one, nothing is watched. */
    public interface Listener {
        void inform(String message);

        /** Other threads can still store their work, unless the culprit is the one that would tell them to. */
        void stop(String message, Thread culprit);

        /** Says so, and ends the process at once. */
        void outOfMemory(String message);
    }

    private static final Map<Thread, PluginCall> CALLS = new ConcurrentHashMap<>();
    private static final AtomicReference<@Nullable String> VERDICT = new AtomicReference<>();

    private static volatile @Nullable Listener listener;
    private static volatile List<String> suspects = List.of();

    /** Java gives this up just before the memory ends. So a leak shows here first, and not in a thread of Akka's, which would only crash. */
    private static volatile SoftReference<byte[]> reserve = new SoftReference<>(null);

    private static final int RESERVE_BYTES = 8 << 20;

    private final Listener told;
    private final ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    private final Map<PluginCall, Observation> observations = new HashMap<>();
    private final Set<String> mentioned = new HashSet<>();

    private Watchdog(Listener told) {
        this.told = told;
    }

    /** Call before any plug-in is loaded. */
    public static synchronized void start(Listener wanted) {
        if (listener == null) {
            listener = wanted;

            Thread thread = new Thread(() -> new Watchdog(wanted).watch(), "rheocell-watchdog");
            thread.setDaemon(true);
            thread.start();
        }
    }

    static void enter(PluginCall call) {

        CALLS.put(call.thread, call);
    }

    static void leave() {
        CALLS.remove(Thread.currentThread());
        try {
            if (listener != null && reserve.get() == null) {
                reserve = new SoftReference<>(new byte[RESERVE_BYTES]);
            }
        } catch (OutOfMemoryError e) {
            outOfMemory(e);
        }
    }

    /** The loaded forces, any of which may fill the memory bit by bit. */
    static void suspect(List<String> forces) {
        suspects = forces;
    }

    /** Why this process is being stopped, if it is. */
    public static Optional<String> verdict() {
        return Optional.ofNullable(VERDICT.get());
    }

    /** Stops the process, also for what the watchdog of another node has found. Only the first call counts. */
    public static void stop(String message, Thread culprit) {
        Listener told = listener;
        if (told != null && VERDICT.compareAndSet(null, message)) {
            told.stop(message, culprit);
        }
    }

    /** Who has begun to end the process . */
    public static Optional<String> exiting() {
        return CALLS.values().stream()
                .filter(call -> Arrays.stream(call.thread.getStackTrace())
                        .anyMatch(frame -> frame.getClassName().equals("java.lang.Shutdown")))
                .findFirst()
                .map(call -> call.name + " ended the program" + at(call.thread.getStackTrace())
                        + "; take that call out of the plug-in.");
    }

    /** For memory that ends outside a plug-in's call. Returns only if no plug-in can be the cause. */
    public static void outOfMemory(OutOfMemoryError error) {
        if (!suspects.isEmpty()) {
            try {
                // A call that is filling the memory will soon run out too, and can name its line.
                for (int k = 0; k < 300 && !CALLS.isEmpty(); k++) {
                    Thread.sleep(10);
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
            outOfMemory(null, error);
        }
    }

    static synchronized void outOfMemory(@Nullable String name, OutOfMemoryError error) {
        Listener told = listener;
        if (told != null) {
            told.outOfMemory((name == null
                            ? "Out of memory, with " + String.join(" and ", suspects) + " in the model"
                            : "Out of memory in " + name + at(error.getStackTrace()))
                    + ". If the plug-in keeps what it allocates, correct it.");
        }
    }

    private static String at(StackTraceElement[] stack) {
        return PluginCall.line(stack).map(line -> " at " + line).orElse("");
    }

    private void watch() {
        while (VERDICT.get() == null) {
            try {
                Thread.sleep(CallBudget.ROUND_MILLIS);
                List<PluginCall> calls = List.copyOf(CALLS.values());
                observations.keySet().retainAll(calls);
                calls.forEach(call ->
                        observations.computeIfAbsent(call, Observation::new).update());
            } catch (OutOfMemoryError e) {
                outOfMemory(e);
            } catch (InterruptedException e) {
                return;
            }
        }
    }

    /** One call, from the round in which it was first seen. */
    private final class Observation {
        private final PluginCall call;
        private final CallBudget budget;

        Observation(PluginCall call) {
            this.call = call;
            budget = new CallBudget(call.cells);
        }

        void update() {
            budget.count(
                    threads.getThreadCpuTime(call.thread.getId()), call.thread.getState() == Thread.State.RUNNABLE);
            if (budget.isSpent()) {
                stop(
                        call.name + " has not returned from one call after " + budget.seconds() + " s of work" + place()
                                + "; correct the plug-in's loop. If it does need so long, allow it with RHEOCELL_JAVA_OPTS=-D"
                                + CallBudget.PROPERTY + "=3600.",
                        call.thread);
            } else if (budget.isLong() && mentioned.add(call.name)) {
                told.inform("Waiting for " + call.name + ", which is in a long call" + place());
            }
        }

        private String place() {
            return PluginCall.line(call.thread.getStackTrace())
                    .map(line -> " (now at " + line + ")")
                    .orElse("");
        }
    }
}
