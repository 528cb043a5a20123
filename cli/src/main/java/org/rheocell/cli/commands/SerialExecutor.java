package org.rheocell.cli.commands;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/** Runs tasks in order on another thread, while the caller prepares the next. A task's failure becomes the caller's. */
final class SerialExecutor implements AutoCloseable {
    private CompletableFuture<?> last = CompletableFuture.completedFuture(null);

    /** Waits for the task before, so that no work piles up. */
    void hand(Runnable task) {
        close();
        last = CompletableFuture.runAsync(task);
    }

    @Override
    public void close() {
        CompletableFuture<?> running = last;
        last = CompletableFuture.completedFuture(null);
        try {
            running.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }
}
