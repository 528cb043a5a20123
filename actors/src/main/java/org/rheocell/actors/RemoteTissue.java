package org.rheocell.actors;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import akka.actor.typed.javadsl.TimerScheduler;
import akka.cluster.sharding.typed.ShardingEnvelope;
import java.time.Duration;
import org.rheocell.config.ReplicateId;
import org.rheocell.config.plugin.Watchdog;
import org.rheocell.persistence.cluster.Database;
import org.rheocell.persistence.cluster.Session;

/**
 * Stands in, on the coordinator, for a tissue actor somewhere in the cluster. It repeats the order to run, which
 * revives the tissue wherever sharding has moved it, and copies each checkpoint into the run directory before it
 * reports it.
 */
final class RemoteTissue extends AbstractBehavior<TissueActor.Command> {
    private static final Duration REPEAT = Duration.ofSeconds(2);
    private static final Duration LAST_WORD = Duration.ofMillis(1500);

    private record Repeat() implements TissueActor.Internal {}

    private record GiveUp() implements TissueActor.Internal {}

    private record Heard(TissueActor.Report report) implements TissueActor.Internal {}

    private final ReplicateId id;
    private final Session session;
    private final ActorRef<ShardingEnvelope<TissueActor.Command>> region;
    private final TimerScheduler<TissueActor.Command> timers;
    private final ActorRef<TissueActor.Report> inbox;
    private ActorRef<TissueActor.Report> reportTo;
    private boolean sent;
    private boolean pausing;

    private RemoteTissue(
            ActorContext<TissueActor.Command> context,
            TimerScheduler<TissueActor.Command> timers,
            ReplicateId id,
            Session session,
            ActorRef<ShardingEnvelope<TissueActor.Command>> region) {
        super(context);
        this.timers = timers;
        this.id = id;
        this.session = session;
        this.region = region;
        inbox = context.messageAdapter(TissueActor.Report.class, Heard::new);
        reportTo = context.getSystem().ignoreRef();
    }

    static Behavior<TissueActor.Command> create(
            ReplicateId id, Session session, ActorRef<ShardingEnvelope<TissueActor.Command>> region) {
        return Behaviors.setup(
                context -> Behaviors.withTimers(timers -> new RemoteTissue(context, timers, id, session, region)));
    }

    @Override
    public Receive<TissueActor.Command> createReceive() {
        return newReceiveBuilder()
                .onMessage(TissueActor.Run.class, run -> {
                    reportTo = run.reportTo();
                    timers.startTimerWithFixedDelay(new Repeat(), REPEAT);
                    return order();
                })
                .onMessage(Repeat.class, repeat -> order())
                .onMessage(TissueActor.Pause.class, pause -> {
                    pausing = true;
                    timers.cancelAll();
                    timers.startSingleTimer(new GiveUp(), LAST_WORD);
                    return tell(new TissueActor.Pause(inbox));
                })
                .onMessage(GiveUp.class, giveUp -> leave(false))
                .onMessage(Heard.class, heard -> onReport(heard.report()))
                .build();
    }

    private Behavior<TissueActor.Command> order() {
        sent = sent || tried(() -> session.send(id));
        return sent ? tell(new TissueActor.Run(inbox)) : this;
    }

    private Behavior<TissueActor.Command> tell(TissueActor.Command command) {
        region.tell(new ShardingEnvelope<>(session.persistenceId(id), command));
        return this;
    }

    private Behavior<TissueActor.Command> onReport(TissueActor.Report report) {
        if (report instanceof TissueActor.Broke broke) {
            if (broke.cause().startsWith(TissueActor.Broke.BY_PLUGIN)) {
                Watchdog.stop(broke.cause(), Thread.currentThread());
                return this;
            }
            throw new IllegalStateException("on a worker: " + broke.cause());
        }
        if (report instanceof TissueActor.Advanced) {
            reportTo.tell(report);
        } else if (tried(() -> session.fetch(id))) {
            if (report instanceof TissueActor.Left left && (left.ended() || pausing)) {
                return leave(left.ended());
            }
            reportTo.tell(new TissueActor.Stored(id));
        }
        return this;
    }

    private Behavior<TissueActor.Command> leave(boolean ended) {
        reportTo.tell(new TissueActor.Left(id, ended));
        return Behaviors.stopped();
    }

    /** What fails for want of the database is done again after the next order. */
    private static boolean tried(Runnable copy) {
        try {
            copy.run();
            return true;
        } catch (Database.UnavailableException e) {
            return false;
        }
    }
}
