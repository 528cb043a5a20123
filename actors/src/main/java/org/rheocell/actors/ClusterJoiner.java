package org.rheocell.actors;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.rheocell.config.plugin.Plugins;
import org.rheocell.formats.BadInputException;
import org.rheocell.persistence.cluster.Database;
import org.rheocell.persistence.cluster.NodeDirectory;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Gets a process into the cluster, and says why while it cannot. One that has been a member has the right settings, so
 * it tries for as long as it takes. A newcomer gives up where waiting is unlikely to help.
 */
final class ClusterJoiner {
    private static final Logger LOG = LoggerFactory.getLogger(ClusterJoiner.class);
    private static final Duration BEAT = Duration.ofMillis(250);
    private static final Duration ATTEMPT = Duration.ofSeconds(12);
    private static final Duration DATABASE_RETRY = Duration.ofSeconds(2);
    private static final Duration REMINDER = Duration.ofSeconds(30);
    private static final Duration NEWCOMERS_PATIENCE = Duration.ofMinutes(5);
    private static final int MOST_REFUSALS = 3;
    private static final int CONNECT_MILLIS = 2000;

    private final Database database;
    private final NodeDirectory directory;
    private final CompletableFuture<Void> stop;
    private final long began = System.nanoTime();
    private boolean prepared;
    private boolean wasMember;
    private int refusals;
    private String lastWarning = "";
    private long warnedAt;

    ClusterJoiner(Database database, Plugins plugins, CompletableFuture<Void> stop) {
        this.database = database;
        this.stop = stop;
        directory = new NodeDirectory(database, plugins);
    }

    /** Returns once the database answers, or on a stop. */
    void awaitDatabase() {
        while (!stop.isDone()) {
            try {
                if (!prepared) {
                    database.prepare();
                    prepared = true;
                }
                directory.live();
                return;
            } catch (Database.UnavailableException e) {
                warn(e.describe() + ". Waiting for it.");
                Waits.until(stop, DATABASE_RETRY);
            }
        }
    }

    /** One attempt. An actor system joins only once, so the next needs another node. */
    boolean admit(ClusterNode node) {
        try {
            List<String> seeds = directory.seedsFor(node.address);
            node.join(seeds);
            long asked = System.nanoTime();
            while (!node.isMember() && !stop.isDone()) {
                if (Collections.disjoint(directory.live(), seeds)) {
                    return false;
                }
                if (Waits.longerThan(ATTEMPT, asked)) {
                    explainSilence(seeds);
                    return false;
                }
                Waits.until(stop, BEAT);
            }
        } catch (Database.UnavailableException e) {
            return false;
        }
        if (node.isMember()) {
            LOG.info("Joined the cluster as {}", ClusterNode.hostAndPort(node.address));
            wasMember = true;
            lastWarning = "";
        }
        return node.isMember();
    }

    private void explainSilence(List<String> seeds) {
        List<String> asked = seeds.stream().limit(3).toList();
        String names = asked.stream().map(ClusterNode::hostAndPort).collect(Collectors.joining(", "));
        boolean reachable = asked.stream().anyMatch(ClusterJoiner::accepts);
        if (!wasMember && reachable && ++refusals == MOST_REFUSALS) {
            throw new BadInputException("the cluster's nodes do not let this one in; check that all use the same --tls"
                    + " certificates, and that they can reach each other at their --host and --port");
        }
        if (!wasMember && !reachable && Waits.longerThan(NEWCOMERS_PATIENCE, began)) {
            throw new BadInputException("the cluster's nodes at " + names
                    + " cannot be reached; check their --host and --port, and any firewall");
        }
        warn(
                !reachable
                        ? "The cluster's nodes at " + names
                                + " cannot be reached, as when the network is split. Waiting for them."
                        : "No answer from the cluster's nodes at " + names
                                + (wasMember ? ". Waiting for them." : "; a wrong certificate looks like this too"));
    }

    private static boolean accepts(String node) {
        URI address = URI.create(node);
        try (Socket socket = new Socket()) {
            socket.connect(new InetSocketAddress(address.getHost(), address.getPort()), CONNECT_MILLIS);
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    private void warn(String warning) {
        if (!warning.equals(lastWarning) || Waits.longerThan(REMINDER, warnedAt)) {
            LOG.warn(warning);
            lastWarning = warning;
            warnedAt = System.nanoTime();
        }
    }
}
