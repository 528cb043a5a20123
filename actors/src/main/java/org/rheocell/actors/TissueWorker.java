package org.rheocell.actors;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rheocell.config.ReplicateId;
import org.rheocell.config.experiment.Point;
import org.rheocell.config.keys.Keys;
import org.rheocell.config.keys.Settings;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.config.plugin.Plugins;
import org.rheocell.config.plugin.Watchdog;
import org.rheocell.engine.CellEvent;
import org.rheocell.engine.DegenerateTissueException;
import org.rheocell.engine.InvalidTissueException;
import org.rheocell.engine.Observer;
import org.rheocell.engine.Procedure;
import org.rheocell.engine.Replicate;
import org.rheocell.engine.Sample;
import org.rheocell.engine.Snapshot;
import org.rheocell.engine.Tissue;
import org.rheocell.formats.text.Numbers;
import org.rheocell.persistence.events.TissueEvent;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs one tissue's slices in the engine, one at a time, and puts what they produce into events. */
final class TissueWorker implements Observer {
    private static final Logger LOG = LoggerFactory.getLogger(TissueWorker.class);
    private static final long LEAST_NANOS = 100_000_000;
    private static final double WELL_MINIMISED = 1e-6;
    private static final double ROUGHLY_MINIMISED = 1e-3;

    /** The points of each run that have been warned of short edges, which most replicates of a fluid have. */
    private static final Map<RunPlan, Set<Integer>> WARNED = Collections.synchronizedMap(new WeakHashMap<>());

    private final RunPlan plan;
    private final ReplicateId id;

    private final byte @Nullable [] checkpoint;
    private final List<TissueEvent> events = new ArrayList<>();
    private final List<Sample> samples = new ArrayList<>();
    private final List<CellEvent> changes = new ArrayList<>();
    private final boolean keepsChanges;
    private final IntPredicate isFrame;
    private @Nullable Replicate replicate;

    TissueWorker(RunPlan plan, ReplicateId id, byte @Nullable [] checkpoint) {
        this.plan = plan;
        this.id = id;
        this.checkpoint = checkpoint;
        keepsChanges = plan.experiment().base().get(Keys.EVENTS);
        isFrame = plan.frames(id);
    }

    Slice nextSlice() {
        try {
            return slice();
        } catch (OutOfMemoryError e) {
            Watchdog.outOfMemory(e);
            throw e;
        }
    }

    private Slice slice() {
        Plugins.takeNotFinite();
        long started = System.nanoTime();
        events.clear();
        samples.clear();
        changes.clear();
        Replicate tissue;
        try {
            tissue = replicate();
        } catch (InvalidTissueException e) {
            TissueEvent failed = new TissueEvent.Failed(0, "it has no valid start", String.valueOf(e.getMessage()));
            return new Slice(List.of(failed), null, 0, 0, 0, 0);
        } catch (DegenerateTissueException e) {
            return new Slice(List.of(new TissueEvent.Failed(0, e.reason(), e.remedy())), null, 0, 0, 0, 0);
        }
        long stepsBefore = tissue.steps();
        TissueEvent end = advance(tissue);
        if (!samples.isEmpty()) {
            double[][] rows = samples.stream().map(Sample::values).toArray(double[][]::new);
            events.add(new TissueEvent.Sampled(
                    samples.get(0).index(), samples.get(0).columns(), rows));
        }
        if (!changes.isEmpty()) {
            events.add(TissueEvent.Rearranged.of(changes));
        }
        if (end != null) {
            events.add(end);
        }
        return new Slice(
                List.copyOf(events),
                end == null ? new TissueEvent.Checkpointed(tissue.checkpoint()) : null,
                tissue.steps() - stepsBefore,
                tissue.forceLeft().orElse(0),
                end == null ? ahead(tissue) : 0,
                System.nanoTime() - started);
    }

    private double ahead(Replicate tissue) {
        int next = tissue.samples();
        return plan.protocol(id.point())
                .filter(protocol -> next > 0)
                .map(protocol ->
                        (tissue.time() - protocol.time(next - 1)) / (protocol.time(next) - protocol.time(next - 1)))
                .orElse(0.0);
    }

    private Replicate replicate() {
        if (replicate == null) {
            Procedure procedure = plan.procedure(id.point());
            Point point = plan.points().get(id.point());
            replicate = checkpoint == null
                    ? procedure.start(point.tissue(id.replicate()), point.seed(), id.replicate())
                    : procedure.restore(checkpoint);
        }
        return replicate;
    }

    /** Returns the tissue's end, if this slice reaches it. */
    private @Nullable TissueEvent advance(Replicate tissue) {
        try {
            // Handing over costs as much as a few steps, so the engine's slices are taken several at a time.
            long until = System.nanoTime()
                    + Math.min(
                            LEAST_NANOS, plan.experiment().checkpointInterval().toNanos() / 4);
            do {
                tissue.advance(this);
            } while (!tissue.isFinished() && System.nanoTime() < until);
            return tissue.isFinished() ? new TissueEvent.Finished(tissue.steps()) : null;
        } catch (DegenerateTissueException e) {
            tissueSaved(TissueEvent.TissueSaved.LAST_VALID, tissue.tissue());
            List<String> culprits = Plugins.takeNotFinite();
            return culprits.isEmpty()
                    ? new TissueEvent.Failed(tissue.time(), e.reason(), e.remedy())
                    : new TissueEvent.Failed(
                            tissue.time(),
                            String.join(" and ", culprits) + " gave a number that is not finite",
                            "correct the plug-in");
        }
    }

    @Override
    public void sampled(Sample sample) {
        samples.add(sample);
    }

    @Override
    public void tissueSaved(int sample, Tissue tissue) {
        events.add(TissueEvent.TissueSaved.of(sample, tissue));
    }

    @Override
    public void inspected(int sample, Supplier<Snapshot> snapshot) {
        if (plan.protocol(id.point()).orElseThrow().savesTissue(sample)) {
            events.add(new TissueEvent.Inspected(sample, snapshot.get().toBytesBesideTissue()));
        } else if (isFrame.test(sample)) {
            events.add(TissueEvent.Filmed.of(sample, snapshot.get()));
        }
    }

    @Override
    public void happened(CellEvent event) {
        if (keepsChanges) {
            changes.add(event);
        }
    }

    @Override
    public void minimised(double residual) {
        if (residual > (fluctuates() ? ROUGHLY_MINIMISED : WELL_MINIMISED)) {
            LOG.warn(
                    "{} starts with forces of up to {}, so its response to very small strains is not reliable. {}",
                    id,
                    String.format(Locale.ROOT, "%.1e", residual),
                    plan.points().get(id.point()).minimises()
                            ? "No lower energy was found; let a rest come first"
                            : "Minimise it, or let it rest first");
        }
    }

    /** Propulsion or noise drowns the response to very small strains, which is all that a rough minimum spoils. */
    private boolean fluctuates() {
        Settings settings = plan.points().get(id.point()).settings();
        return settings.get(Keys.PROPULSION) != 0 || settings.get(Keys.NOISE) != 0;
    }

    @Override
    public void settled(double residual) {
        if (id.replicate() == 0) {
            LOG.info(
                    "{} is a fluid with a flat minimum, so its minimisation ended once the energy had settled, with forces of up to {} left. That matters only below strains of 0.01, for which the exact minimum is sought.",
                    id,
                    Numbers.brief(residual));
        }
    }

    @Override
    public void shortEdgesLeft(int count) {
        if (!fluctuates()
                && WARNED.computeIfAbsent(plan, none -> ConcurrentHashMap.newKeySet())
                        .add(id.point())) {
            LOG.warn(
                    "{} keeps {} below model.t1Cutoff after minimising, and other replicates of this point may too."
                            + " Such edges can flip in the first step, which matters only for the response to very small"
                            + " strains. For that, let a rest come first, or lower model.t1Cutoff",
                    id,
                    count == 1 ? "1 edge" : count + " edges");
        }
    }
}
