package org.rheocell.engine;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.rheocell.engine.internal.dynamics.Dynamics;
import org.rheocell.engine.internal.dynamics.EulerStepper;
import org.rheocell.engine.internal.dynamics.ImplicitStepper;
import org.rheocell.engine.internal.dynamics.Minimiser;
import org.rheocell.engine.internal.dynamics.PhaseLoading;
import org.rheocell.engine.internal.dynamics.RimAreas;
import org.rheocell.engine.internal.dynamics.Stepper;
import org.rheocell.engine.internal.dynamics.Turnover;
import org.rheocell.engine.internal.measure.EarlyStates;
import org.rheocell.engine.internal.measure.InstantaneousState;
import org.rheocell.engine.internal.measure.Measurement;
import org.rheocell.engine.internal.measure.Measurements;
import org.rheocell.engine.internal.mechanics.Flow;
import org.rheocell.engine.internal.mechanics.Loading;
import org.rheocell.engine.internal.mesh.Ablation;
import org.rheocell.engine.internal.mesh.Domain;
import org.rheocell.engine.internal.mesh.Mesh;
import org.rheocell.engine.internal.mesh.RandomStream;
import org.rheocell.engine.internal.mesh.Renumbering;
import org.rheocell.engine.internal.mesh.StateWriter;
import org.rheocell.engine.internal.mesh.T2Transition;

/** Steps a tissue from sample to sample of a protocol. */
final class ShearReplicate extends Replicate {
    private final Simulation simulation;
    private final Protocol protocol;
    private final List<String> names;
    private final Turnover turnover;
    private final Measurements measurements;
    private Stepper stepper;

    /** For the forces that a later phase switches on. */
    private RandomStream laterForces = new RandomStream(0);

    /** How many phases have had their intervention. */
    private int phasesBegun;

    /** The time since the present phase began. */
    private double elapsed;

    /** The strain gained in phases that hold the stress, which the protocol cannot know. */
    private double freeStrain;

    private double lastTime;
    private double lastStrain;

    ShearReplicate(Simulation simulation, Mesh mesh) {
        super(
                simulation,
                new Dynamics(mesh, simulation.model),
                simulation.minimise,
                new Minimiser.Goal(simulation.freeArea, simulation.protocol.probesGently()));
        this.simulation = simulation;
        protocol = simulation.protocol;
        names = simulation.columns();
        turnover = new Turnover(simulation.turnover, simulation.model.t1Cutoff(), mesh);
        measurements = simulation.newMeasurements();
        dynamics.tell(measurements);
        stepper = stepperFor(simulation, dynamics);
    }

    private static Stepper stepperFor(Simulation simulation, Dynamics dynamics) {
        return switch (simulation.integrator) {
            case IMPLICIT -> new ImplicitStepper(dynamics, simulation.accuracy);
            case EULER -> new EulerStepper(dynamics, simulation.accuracy);
        };
    }

    @Override
    void begin(RandomStream random) {
        simulation.geometry.prepare(dynamics.mesh);
        laterForces = random.child(RandomStream.PHASES);
        turnover.start(dynamics.mesh, random.child(RandomStream.TURNOVER));
    }

    @Override
    public double time() {
        return isFinished() ? lastTime : protocol.stageOf(nextSample).startTime() + elapsed;
    }

    @Override
    void step(Observer observer) {
        if (phasesBegun == protocol.phaseOf(nextSample)) {
            intervene(phasesBegun++, observer);
        }
        Protocol.Stage stage = protocol.stageOf(nextSample);

        double due = stage.elapsedAt(nextSample);
        // A step's end is not in a checkpoint, so its sample follows at once.
        boolean stepping = elapsed < due;
        if (stepping) {
            advanceTowards(stage.phase(), due, observer);
            if (elapsed < due) {
                return;
            }
        }
        sample(observer, stepping);
        if (nextSample++ == stage.firstSample() + stage.samples()) {
            elapsed = 0;
            stepper.restart();
        }
    }

    private void intervene(int phase, Observer observer) {
        Intervention intervention = simulation.interventionAt(phase);
        dynamics.balance.table.time = time();
        intervention.settings().ifPresent(settings -> adopt(settings, phase));
        // An explant's regions count from its centroid now, and all else from that at the first sample.
        Domain fixed = dynamics.mesh.domain;
        if (!fixed.isPeriodic()) {
            dynamics.mesh.recentre();
        }
        Domain now = dynamics.mesh.domain;
        try {
            intervention.ablation().ifPresent(region -> ablate(region.cellsOf(dynamics.mesh), observer));
            intervention.cut().ifPresent(at -> dynamics.balance.table.cuts.cutNearest(dynamics.mesh, at[0], at[1]));
        } finally {
            dynamics.mesh.domain = phase == 0 ? now : fixed;
        }
    }

    private void adopt(Intervention.Settings settings, int phase) {
        replace(dynamics.under(settings.model(), laterForces.child(phase)), Renumbering.none(dynamics.mesh));
        turnover.follow(settings.turnover(), settings.model().t1Cutoff(), dynamics.mesh);
        stepper.forgetTimeScale();
    }

    private void ablate(IntPredicate inside, Observer observer) {
        if (IntStream.range(0, dynamics.mesh.cells).noneMatch(inside)) {
            return;
        }
        Renumbering change;
        try {
            change = Ablation.of(dynamics.mesh, inside);
        } catch (InvalidTissueException e) {
            throw new DegenerateTissueException(
                    "the ablation would tear the tissue apart, or leave none",
                    "give it a smaller region, with both ends inside the box, or use more cells");
        }
        RimAreas.restore(change.mesh(), Renumbering.carry(dynamics.mesh.area, change.cells(), 1));
        Observer ofT1s = new Observer() {
            @Override
            public void sampled(Sample sample) {}

            /** Ablated cells are no deaths. */
            @Override
            public void happened(CellEvent event) {
                if (event.kind() == CellEvent.Kind.T1) {
                    observer.happened(event);
                }
            }
        };
        remesh(new Measurement.Step(dynamics.mesh, time(), Flow.NONE, edge -> false, ofT1s), change, change);
        turnover.recount(dynamics.mesh);
    }

    private void advanceTowards(Phase phase, double due, Observer observer) {
        dynamics.requireRoom();

        double kink = phase.nextKink(elapsed);
        // A kink that only rounding parts from the sample would leave a sliver of a step.
        double end = kink > elapsed && kink < due * (1 - 1e-13) ? kink : due;
        double remaining = end - elapsed;
        dynamics.balance.table.time = time();
        PhaseLoading drive = new PhaseLoading(phase, rate -> simulation.geometry.in(phase, rate));
        double h = stepper.step(
                drive,
                elapsed,
                remaining,
                Math.min(dynamics.balance.table.longestStep(), turnover.longestStep(dynamics.mesh)));
        double start = elapsed;
        elapsed = h == remaining ? end : elapsed + h;
        if (phase.nextKink(elapsed) != kink && drive.jumpsBetween(start, elapsed)) {
            stepper.restart();
        }
        freeStrain += phase.heldStress().isPresent() ? h * dynamics.rates[0] : 0;
        dynamics.balance.table.time = time();
        dynamics.balance.table.advance(h);
        simulation.geometry.keepCompact(dynamics.mesh);
        // What has not been undone when the protocol ends has lasted.
        boolean last = elapsed == due && nextSample == protocol.sampleCount() - 1;
        Measurement.Step step = new Measurement.Step(
                dynamics.mesh,
                time() - h / 2,
                dynamics.lastStrain(),
                last ? edge -> true : stepper.end::isOpening,
                observer);
        measurements.afterStep(step);
        if (turnover.advance(dynamics.mesh, h) || T2Transition.anyHoleCloses(dynamics.mesh)) {
            Renumbering removed = T2Transition.closeHoles(turnover.removeDead(Renumbering.none(step.mesh())));
            remesh(step, removed, turnover.divideGrown(removed, step.mesh().cells - removed.mesh().cells));
        }
    }

    private void remesh(Measurement.Step step, Renumbering removed, Renumbering change) {
        if (!change.mesh().equals(step.mesh())) {
            measurements.afterRemeshing(step, removed, change);
            replace(dynamics.renumbered(change), change);
        }
    }

    @Override
    void forget() {
        super.forget();
        stepper.forget();
    }

    @Override
    void replace(Dynamics next, Renumbering change) {
        super.replace(next, change);
        Stepper old = stepper;
        stepper = stepperFor(simulation, dynamics);
        stepper.inherit(old, change);
    }

    private void sample(Observer observer, boolean afterStep) {
        double time = protocol.time(nextSample);
        double strain = protocol.strain(nextSample) + freeStrain;
        double interval = nextSample == 0 ? Double.NaN : protocol.intervalBefore(nextSample);
        double gained = nextSample == 0 ? 0 : strain - lastStrain + protocol.strainLostBefore(nextSample);
        dynamics.balance.table.time = time;
        Loading loading = simulation.geometry.in(protocol.stageOf(nextSample).phase(), protocol.rate(nextSample));
        InstantaneousState now = simulation.geometry.inspect(
                dynamics,
                u -> afterStep ? stepper.end.balance(loading, u) : dynamics.instant(loading, u),
                new InstantaneousState.History(time, strain, interval, gained, turnover.divisions, turnover.deaths));
        double[] values = measurements.sample(now);
        if (protocol.savesTissue(nextSample)) {
            observer.tissueSaved(nextSample, tissue());
        }
        observer.inspected(
                nextSample,
                () -> Snapshot.of(now, afterStep ? stepper.end.velocities() : now.velocities, measurements));
        observer.sampled(new Sample(nextSample, names, values));
        lastTime = time;
        lastStrain = strain;
    }

    @Override
    void writeSettings(StateWriter out) {
        out.putInt(phasesBegun).putLong(laterForces.key());
    }

    @Override
    void readSettings(ByteBuffer in) {
        phasesBegun = in.getInt();
        laterForces = new RandomStream(in.getLong());
        Intervention.Settings settings = simulation.settingsIn(phasesBegun - 1);
        if (!settings.model().equals(dynamics.model)) {
            replace(new Dynamics(dynamics.mesh, settings.model()), Renumbering.none(dynamics.mesh));
            dynamics.tell(measurements);
        }
        turnover.follow(settings.turnover(), settings.model().t1Cutoff(), dynamics.mesh);
    }

    @Override
    void writeProgress(StateWriter out) {
        out.putDoubles(elapsed, freeStrain, lastTime, lastStrain).putDoubles(dynamics.rates);
        dynamics.balance.table.cuts.writeTo(out);
        stepper.writeTo(out);
        turnover.writeTo(out);
        measurements.writeTo(out);
    }

    @Override
    void readProgress(ByteBuffer in, int version) {
        elapsed = in.getDouble();
        freeStrain = in.getDouble();
        lastTime = in.getDouble();
        lastStrain = in.getDouble();
        if (version < 3) {
            readEarlyProgress(in, version);
            return;
        }
        StateWriter.fill(in, dynamics.rates);
        dynamics.balance.table.cuts.readFrom(in);
        stepper.readFrom(in, version);
        turnover.readFrom(in);
        measurements.readFrom(in);
    }

    private void readEarlyProgress(ByteBuffer in, int version) {
        phasesBegun = protocol.phaseOf(nextSample) + 1;
        double lastQ = in.getDouble();
        dynamics.rates[0] = in.getDouble();
        EarlyStates states = new EarlyStates(lastQ, in);
        stepper.readFrom(in, version);
        if (version == 1) {
            measurements.restore(states.ofFirstVersion());
            dynamics.balance.table.states.readFirstNoise(in);
        } else {
            turnover.readFrom(in);
            measurements.restore(states.ofSecondVersion(in, dynamics.mesh.cells, simulation.geometry.flow()));
        }
    }
}
