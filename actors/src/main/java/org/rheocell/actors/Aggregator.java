package org.rheocell.actors;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.SupervisorStrategy;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.rheocell.config.ReplicateId;
import org.rheocell.persistence.StoreException;
import org.rheocell.persistence.TissueEvent;
import org.rheocell.persistence.results.ResultFiles;
import org.rheocell.persistence.results.Results;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps the means and errors, and the files that show them, up to date. Samples count as they arrive, but the journal
 * is the authority: each store makes it catch up, and after a restart it reads everything again.
 */
final class Aggregator extends AbstractBehavior<Aggregator.Command> {
    private static final Duration TICK = Duration.ofMillis(250);
    private static final Duration REFRESH = Duration.ofSeconds(1);
    /** A long table is refreshed so seldom that writing it takes at most this share of the time. */
    private static final int WRITING_SHARE = 100;

    private static final int MOST_RESTARTS = 3;
    private static final Logger LOG = LoggerFactory.getLogger(Aggregator.class);

    sealed interface Command {}

    record Note(TissueActor.Report report) implements Command {}

    /** Hands the results over; the aggregator touches them no more. */
    record Collect(ActorRef<Results> replyTo) implements Command {}

    private record Tick() implements Command {}

    private final Results results;
    private final Consumer<Progress> listener;
    private final BooleanSupplier stopping;
    private final Map<ReplicateId, Double> strains = new HashMap<>();
    private final Map<ReplicateId, Double> forces = new HashMap<>();
    /** The share of each running tissue's work that lies after its last sample. */
    private final Map<ReplicateId, Double> unsampled = new HashMap<>();

    private long steps;
    private int point;
    private boolean changed = true;
    private boolean jamShown;
    private boolean staleShown;
    private long nextRefresh = System.nanoTime();
    private long lastWriting;

    private Aggregator(
            ActorContext<Command> context, Results results, Consumer<Progress> listener, BooleanSupplier stopping) {
        super(context);
        this.results = results;
        this.listener = listener;
        this.stopping = stopping;
    }

    /** @param source gives the results as the journal has them, at the start and after each restart */
    static Behavior<Command> create(Supplier<Results> source, Consumer<Progress> listener, BooleanSupplier stopping) {
        Behavior<Command> aggregator = Behaviors.setup(context -> Behaviors.withTimers(timers -> {
            timers.startTimerWithFixedDelay(new Tick(), TICK);
            return new Aggregator(context, source.get(), listener, stopping);
        }));
        // A failing disk is not cured by reading the journal again.
        return Behaviors.supervise(
                        Behaviors.supervise(aggregator).onFailure(StoreException.class, SupervisorStrategy.stop()))
                .onFailure(SupervisorStrategy.restart().withLimit(MOST_RESTARTS, Duration.ofMinutes(10)));
    }

    @Override
    public Receive<Command> createReceive() {
        return newReceiveBuilder()
                .onMessage(Note.class, note -> onReport(note.report()))
                .onMessage(Tick.class, tick -> onTick())
                .onMessage(Collect.class, collect -> {
                    collect.replyTo().tell(results);
                    return Behaviors.ignore();
                })
                .build();
    }

    private Behavior<Command> onReport(TissueActor.Report report) {
        ReplicateId id = report.id();
        changed = true;
        if (report instanceof TissueActor.Advanced advanced) {
            steps += advanced.steps();
            forces.put(id, advanced.force());
            unsampled.put(
                    id, advanced.ahead() / results.plan().procedure(id.point()).sampleCount());
            int column =
                    results.directory().plan().procedure(id.point()).columns().indexOf("gamma");
            for (TissueEvent.Sampled sampled : advanced.samples()) {
                results.add(id, sampled);
                if (column >= 0) {
                    strains.put(id, sampled.rows()[sampled.rows().length - 1][column]);
                }
                point = id.point();
            }
            return this;
        }
        boolean known = results.hasEnded(id);
        results.catchUp(id);
        if (results.hasEnded(id)) {
            strains.remove(id);
            forces.remove(id);
            unsampled.remove(id);
        }
        TissueEvent.Failed failure = results.failures().get(id);
        if (failure != null && !known) {
            LOG.warn("{}", failure.describe(id));
        }
        return this;
    }

    private Behavior<Command> onTick() {
        if (!jamShown && results.jams().count() > 0) {
            jamShown = true;
            results.jams().findings().forEach(finding -> LOG.info("So far: {}", finding.message()));
        }
        long now = System.nanoTime();
        if (changed && now - nextRefresh >= 0) {
            changed = !refreshSummary();
            long took = System.nanoTime() - now;
            // One slow write, such as the first, is no sign of a long table.
            nextRefresh = now + Math.max(REFRESH.toNanos(), WRITING_SHARE * Math.min(took, lastWriting));
            lastWriting = took;
        }
        listener.accept(new Progress(
                results.finished(),
                results.failures().size(),
                results.total(),
                Math.min(
                        1,
                        results.fractionDone()
                                + unsampled.values().stream()
                                                .mapToDouble(Double::doubleValue)
                                                .sum()
                                        / results.total()),
                steps,
                strains.values().stream()
                        .mapToDouble(Double::doubleValue)
                        .average()
                        .orElse(Double.NaN),
                forces.values().stream().reduce(0.0, Math::max),
                point,
                results.statistics(point).latest()));
        return this;
    }

    /** The table derives from the journal, so one that a spreadsheet holds open is no reason to stop. */
    private boolean refreshSummary() {
        try {
            return new ResultFiles(results).writeSummary(stopping);
        } catch (StoreException e) {
            if (!staleShown) {
                LOG.warn(
                        "{} cannot be refreshed ({}), as when a spreadsheet has it open; the run goes on, and tries again",
                        results.plan().study().summaryFile(),
                        StoreException.describe(e));
            }
            staleShown = true;
            return false;
        }
    }
}
