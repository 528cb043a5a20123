package org.rheocell.actors;

import akka.actor.Address;
import akka.actor.AddressFromURIString;
import akka.actor.BootstrapSetup;
import akka.actor.CoordinatedShutdown;
import akka.actor.setup.ActorSystemSetup;
import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.DispatcherSelector;
import akka.actor.typed.javadsl.Behaviors;
import akka.cluster.Member;
import akka.cluster.MemberStatus;
import akka.cluster.sharding.typed.ShardingEnvelope;
import akka.cluster.sharding.typed.javadsl.ClusterSharding;
import akka.cluster.sharding.typed.javadsl.Entity;
import akka.cluster.sharding.typed.javadsl.EntityTypeKey;
import akka.cluster.typed.Cluster;
import akka.cluster.typed.JoinSeedNodes;
import com.typesafe.config.Config;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.rheocell.config.ReplicateId;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.config.plugin.Plugins;
import org.rheocell.formats.BadInputException;
import org.rheocell.persistence.StoreException;
import org.rheocell.persistence.cluster.Database;
import org.rheocell.persistence.cluster.Session;

/** One life of a process in the cluster: an actor system, and what it knows of the others. */
final class ClusterNode {
    private static final EntityTypeKey<TissueActor.Command> TISSUES =
            EntityTypeKey.create(TissueActor.Command.class, "tissue");
    private static final String THREADS_ROLE = "threads-";
    private static final int MOST_PLANS = 8;

    final ActorSystem<Void> system;
    final ActorRef<ShardingEnvelope<TissueActor.Command>> tissues;
    final String address;
    private final Cluster cluster;
    private final Plugins plugins;
    private final Map<String, RunPlan> plans = new ConcurrentHashMap<>();

    /**
     * With 0 threads, the node only coordinates.
     *
     * @param ended is run for each tissue that ends here
     */
    ClusterNode(ClusterSettings settings, Database database, int threads, Runnable ended) {
        plugins = settings.plugins();
        List<String> roles = threads > 0 ? List.of("worker", THREADS_ROLE + threads) : List.of("coordinator");
        Config config = LocalRun.settings(
                settings.akkaSettings(roles).withFallback(database.akkaSettings()), Math.max(1, threads));
        try {
            system = ActorSystem.create(
                    Behaviors.empty(), "rheocell", ActorSystemSetup.create(BootstrapSetup.create(config), database));
        } catch (RuntimeException e) {
            throw new BadInputException(
                    "cannot listen on " + settings.host() + ":" + settings.port() + " (" + StoreException.describe(e)
                            + "); give an address of this machine with --host, a free --port, and sound certificates");
        }
        cluster = Cluster.get(system);
        address = cluster.selfMember().address().toString();
        Executor compute = ComputePool.of(system);
        tissues = ClusterSharding.get(system)
                .init(Entity.of(TISSUES, entity -> tissue(entity.getEntityId(), database, compute, ended))
                        // A new tissue may wait for the database's connection. It must not block the default
                        // dispatcher meanwhile, without which a replay cannot give that connection back.
                        .withEntityProps(DispatcherSelector.blocking())
                        .withStopMessage(new TissueActor.Pause(system.ignoreRef()))
                        .withAllocationStrategy(new ThreadShares(
                                region -> threadsAt(region.path().address()), this::isSettled)));
    }

    private Behavior<TissueActor.Command> tissue(
            String persistenceId, Database database, Executor compute, Runnable ended) {
        int colon = persistenceId.indexOf(':');
        ReplicateId id = ReplicateId.parse(persistenceId.substring(colon + 1)).orElseThrow();
        return Behaviors.setup(context -> {
            String session = persistenceId.substring(0, colon);
            if (!plans.containsKey(session) && plans.size() > MOST_PLANS) {
                plans.clear();
            }
            RunPlan plan = plans.computeIfAbsent(
                    session,
                    unknown -> Session.plan(database, session).orElseThrow().withLoaded(plugins));
            return TissueActor.createLeased(persistenceId, id, plan, compute, ended);
        });
    }

    void join(List<String> seeds) {
        cluster.manager()
                .tell(new JoinSeedNodes(
                        seeds.stream().map(AddressFromURIString::parse).toList()));
    }

    /** False before it has joined, and once the others have given it up, or it them. */
    boolean isMember() {
        return CoordinatedShutdown.get(system).getShutdownReason().isEmpty()
                && !List.of(MemberStatus.removed(), MemberStatus.down())
                        .contains(cluster.selfMember().status());
    }

    /** Leaves in good order, which hands this node's tissues over. */
    CompletableFuture<?> leave() {
        system.terminate();
        return system.getWhenTerminated().toCompletableFuture();
    }

    List<String> memberAddresses() {
        return members().map(member -> member.address().toString()).toList();
    }

    /** A node that was given up can stay in Akka's list for a while, and no longer as unreachable. */
    List<String> describeMembers() {
        return members()
                .filter(member -> !member.status().equals(MemberStatus.down()))
                .map(this::describe)
                .toList();
    }

    int workerThreads() {
        return members().mapToInt(ClusterNode::threadsOf).sum();
    }

    boolean hasUnreachable() {
        return !cluster.state().getUnreachable().isEmpty();
    }

    private boolean isSettled() {
        return !hasUnreachable() && members().allMatch(member -> member.status().equals(MemberStatus.up()));
    }

    private Stream<Member> members() {
        return StreamSupport.stream(cluster.state().getMembers().spliterator(), false);
    }

    /** A region on this node has an address without a host. */
    private int threadsAt(Address node) {
        Address full = node.hasLocalScope() ? cluster.selfMember().address() : node;
        return members()
                .filter(member -> member.address().equals(full))
                .mapToInt(ClusterNode::threadsOf)
                .findAny()
                .orElse(1);
    }

    private static int threadsOf(Member member) {
        return member.getRoles().stream()
                .filter(role -> role.startsWith(THREADS_ROLE))
                .mapToInt(role -> Integer.parseInt(role.substring(THREADS_ROLE.length())))
                .sum();
    }

    private String describe(Member member) {
        int threads = threadsOf(member);
        boolean lost = cluster.state().getUnreachable().contains(member);
        return hostAndPort(member.address().toString()) + " ("
                + (threads > 0 ? "worker, " + threads + " threads" : "coordinator") + (lost ? ", unreachable" : "")
                + ")";
    }

    static String hostAndPort(String address) {
        return address.replaceFirst(".*@", "");
    }
}
