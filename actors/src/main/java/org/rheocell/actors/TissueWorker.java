package org.rheocell.actors;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rheocell.config.ReplicateId;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.config.plugin.Plugins;
import org.rheocell.config.plugin.Watchdog;
import org.rheocell.config.setup.Setup;
import org.rheocell.engine.Avalanche;
import org.rheocell.engine.CellEvent;
import org.rheocell.engine.DegenerateTissueException;
import org.rheocell.engine.Fact;
import org.rheocell.engine.InvalidTissueException;
import org.rheocell.engine.Observer;
import org.rheocell.engine.Procedure;
import org.rheocell.engine.Replicate;
import org.rheocell.engine.Sample;
import org.rheocell.engine.Snapshot;
import org.rheocell.engine.Tissue;
import org.rheocell.persistence.TissueEvent;

/** Runs one tissue's slices in the engine, one at a time, and puts what they produce into events. */
final class TissueWorker implements Observer {

    private static final long LEAST_NANOS = 100_000_000;

    private final RunPlan plan;
    private final ReplicateId id;

    private final byte @Nullable [] checkpoint;
    private final List<TissueEvent> events = new ArrayList<>();
    private final List<Sample> samples = new ArrayList<>();
    private final List<CellEvent> changes = new ArrayList<>();
    private final List<Avalanche> avalanches = new ArrayList<>();
    private final boolean keepsChanges;
    private final IntPredicate isFrame;
    private @Nullable Replicate replicate;

    TissueWorker(RunPlan plan, ReplicateId id, byte @Nullable [] checkpoint) {
        this.plan = plan;
        this.id = id;
        this.checkpoint = checkpoint;
        keepsChanges = plan.setup(id.point()).keepsEvents();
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
        avalanches.clear();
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
        if (!avalanches.isEmpty()) {
            events.add(TissueEvent.Yielded.of(avalanches));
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
        return plan.setup(id.point())
                .timeline()
                .filter(protocol -> next > 0)
                .map(protocol ->
                        (tissue.time() - protocol.time(next - 1)) / (protocol.time(next) - protocol.time(next - 1)))
                .orElse(0.0);
    }

    private Replicate replicate() {
        if (replicate == null) {
            Procedure procedure = plan.procedure(id.point());
            Setup point = plan.setup(id.point());
            replicate = checkpoint == null
                    ? procedure.start(
                            point.start().tissues().apply(id.replicate()),
                            point.start().seed(),
                            id.replicate())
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
        if (plan.setup(id.point()).protocol().savesTissue(sample)) {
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
    public void yielded(Avalanche avalanche) {
        avalanches.add(avalanche);
    }

    @Override
    public void noted(Fact fact) {
        events.add(TissueEvent.Noted.of(fact));
    }
}
