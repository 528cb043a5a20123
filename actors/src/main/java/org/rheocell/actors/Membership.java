package org.rheocell.actors;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rheocell.persistence.cluster.Database;
import org.rheocell.persistence.cluster.NodeDirectory;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps a process in the cluster through one {@link ClusterNode} after another, until it leaves. */
final class Membership implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Membership.class);
    private static final Duration BEAT = Duration.ofMillis(500);

    /** Longer than a dead node stays in the directory, and than news of a new one takes to arrive. */
    private static final Duration OUTSIDE = Duration.ofSeconds(12);

    /** A worker that can store nothing for this long gives its tissues to others. */
    private static final Duration NO_DATABASE = Duration.ofSeconds(20);

    /** From a request to stop, within the five seconds that the program has. */
    private static final Duration HURRIED_LEAVING = Duration.ofMillis(3900);

    private static final Duration LEAVING = Duration.ofSeconds(25);

    private final ClusterSettings settings;
    private final int threads;
    private final CompletableFuture<Void> stop;
    private final CompletableFuture<?> deadline;
    private final NodeDirectory directory;
    private final ClusterJoiner entrance;
    private final AtomicInteger endedTissues = new AtomicInteger();
    final Database database;

    private @Nullable ClusterNode node;
    private volatile String trouble = "";
    private boolean leftInOrder = true;
    private volatile long answeredAt;
    private volatile OptionalLong outsideSince = OptionalLong.empty();

    /** With 0 threads, the process only coordinates. */
    Membership(ClusterSettings settings, int threads, CompletableFuture<Void> stop) {
        this.settings = settings;
        this.threads = threads;
        this.stop = stop;
        deadline = stop.thenRunAsync(
                () -> {}, CompletableFuture.delayedExecutor(HURRIED_LEAVING.toMillis(), TimeUnit.MILLISECONDS));
        database = new Database(settings.database(), threads == 0);
        directory = new NodeDirectory(database, settings.plugins());
        entrance = new ClusterJoiner(database, settings.plugins(), stop);
    }

    /** The present node, or else a new one; empty if asked to stop first. */
    Optional<ClusterNode> join() {
        while (node == null && !stop.isDone()) {
            unlessStopped(entrance::awaitDatabase);
            if (!stop.isDone()) {
                ClusterNode candidate = new ClusterNode(settings, database, threads, endedTissues::incrementAndGet);
                node = candidate;
                unlessStopped(() -> entrance.admit(candidate));
                if (!candidate.isMember()) {
                    leave();
                }
            }
        }
        answeredAt = System.nanoTime();
        return Optional.ofNullable(node).filter(joined -> !stop.isDone());
    }

    /** A database that is cut off takes longer to fail than a stop may take. */
    private void unlessStopped(Runnable work) {
        try {
            CompletableFuture.anyOf(Waits.inBackground(work), stop).join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    /**
     * Stays a member until {@code done}, and calls back whenever the nodes change.
     *
     * @return false if the node's life must end first; {@link #leave} ends it
     */
    boolean serveUntil(ClusterNode member, CompletableFuture<?> done, Consumer<List<String>> nodesChanged) {
        List<String> shown = List.of();
        CompletableFuture<?> beat = CompletableFuture.completedFuture(null);
        while (!done.isDone()) {
            if (!member.isMember() || outsideSince.stream().anyMatch(since -> Waits.longerThan(OUTSIDE, since))) {
                LOG.warn("This node has lost its cluster, and joins again");
                return false;
            }
            if (threads > 0 && !trouble.isEmpty() && Waits.longerThan(NO_DATABASE, answeredAt)) {
                LOG.warn(
                        "This worker can store nothing, so it leaves its tissues to others, and joins again when it can");
                return false;
            }
            List<String> nodes = member.describeMembers();
            if (!nodes.equals(shown)) {
                shown = nodes;
                LOG.info("Nodes: {}", String.join(", ", nodes));
                nodesChanged.accept(nodes);
            }
            beat = beat.isDone() ? Waits.inBackground(() -> announce(member)) : beat;
            Waits.until(done, BEAT);
        }
        return true;
    }

    private void announce(ClusterNode member) {
        try {
            boolean outside = isOutvoted(member.memberAddresses(), directory.announce(member.address));
            answeredAt = System.nanoTime();
            outsideSince = !outside
                    ? OptionalLong.empty()
                    : outsideSince.isPresent() ? outsideSince : OptionalLong.of(answeredAt);
            if (!trouble.isEmpty()) {
                LOG.info("The database answers again");
            }
            trouble = "";
        } catch (Database.UnavailableException e) {
            if (trouble.isEmpty()) {
                LOG.warn("{}. The tissues wait for it.", e.describe());
            }
            trouble = e.describe();
            outsideSince = OptionalLong.empty();
        }
    }

    /** A split, or a restart of the database, can leave two clusters. The larger stays, or that with the first address. */
    static boolean isOutvoted(List<String> members, List<String> live) {
        List<String> ours = live.stream().filter(members::contains).toList();
        List<String> others =
                live.stream().filter(address -> !members.contains(address)).toList();
        return (others.size() == ours.size() && !ours.isEmpty())
                ? Collections.min(others).compareTo(Collections.min(ours)) < 0
                : others.size() > ours.size();
    }

    /** What is wrong with the database, as a sentence without its full stop; empty if nothing is known to be. */
    String trouble() {
        return trouble;
    }

    int endedTissues() {
        return endedTissues.get();
    }

    /** Whether the last node's leaving was agreed with the others, rather than cut short. */
    boolean leftInOrder() {
        return leftInOrder;
    }

    void leave() {
        ClusterNode old = node;
        node = null;
        if (old != null) {
            CompletableFuture<?> gone = old.leave();
            // No newcomer should ask to join through a node that is leaving.
            CompletableFuture<?> withdrawn = Waits.inBackground(() -> directory.withdraw(old.address));
            Waits.until(CompletableFuture.anyOf(gone, deadline), LEAVING);
            Waits.until(CompletableFuture.anyOf(withdrawn, deadline), BEAT);
            leftInOrder = gone.isDone();
        }
        database.close();
        outsideSince = OptionalLong.empty();
        trouble = "";
    }

    @Override
    public void close() {
        leave();
    }
}
