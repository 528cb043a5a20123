package org.rheocell.engine;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.rheocell.engine.internal.dynamics.Dynamics;
import org.rheocell.engine.internal.dynamics.EulerStepper;
import org.rheocell.engine.internal.dynamics.ImplicitStepper;
import org.rheocell.engine.internal.dynamics.Minimiser;
import org.rheocell.engine.internal.dynamics.Operation;
import org.rheocell.engine.internal.dynamics.PhaseLoading;
import org.rheocell.engine.internal.dynamics.Quasistatics;
import org.rheocell.engine.internal.dynamics.RimChanges;
import org.rheocell.engine.internal.dynamics.Stepper;
import org.rheocell.engine.internal.dynamics.Turnover;
import org.rheocell.engine.internal.measure.InstantaneousState;
import org.rheocell.engine.internal.measure.Measurement;
import org.rheocell.engine.internal.measure.Measurements;
import org.rheocell.engine.internal.mechanics.Flow;
import org.rheocell.engine.internal.mechanics.Loading;
import org.rheocell.engine.internal.mechanics.Motion;
import org.rheocell.engine.internal.mesh.Domain;
import org.rheocell.engine.internal.mesh.Mesh;
import org.rheocell.engine.internal.mesh.RandomStream;
import org.rheocell.engine.internal.mesh.Renumbering;
import org.rheocell.engine.internal.state.Archive;

/** Steps a tissue from sample to sample of a protocol. */
final class ShearReplicate extends Replicate {
    private final Simulation simulation;
    private final Protocol protocol;

    private final Turnover turnover;
    private final RimChanges rims;
    private final List<Operation> operations;
    private final Measurements measurements;
    private Stepper stepper;

    /** Null but in a quasistatic phase, from its first step on. */
    private @Nullable Quasistatics statics;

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
                new Dynamics(mesh, simulation.options.model),
                simulation.options.minimise,
                new Minimiser.Goal(simulation.options.freeArea, simulation.protocol.probesGently()));
        this.simulation = simulation;
        protocol = simulation.protocol;

        turnover = new Turnover(simulation.options.turnover, simulation.options.model.t1Cutoff(), mesh);
        rims = new RimChanges(simulation.options.model);
        operations = List.of(turnover, rims, Operation.HOLE_CLOSING, turnover::divideGrown);
        measurements = simulation.options.newMeasurements();
        dynamics.tell(measurements);
        stepper = stepperFor(simulation, dynamics);
    }

    private static Stepper stepperFor(Simulation simulation, Dynamics dynamics) {
        return switch (simulation.options.integrator) {
            case IMPLICIT -> new ImplicitStepper(dynamics, simulation.options.accuracy);
            case EULER -> new EulerStepper(dynamics, simulation.options.accuracy);
        };
    }

    @Override
    void begin(RandomStream random) {
        simulation.options.geometry.prepare(mesh());
        laterForces = random.child(RandomStream.PHASES);
        turnover.start(mesh(), random.child(RandomStream.TURNOVER));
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
        boolean stepping = elapsed < due || (statics != null && statics.isRelaxing());
        if (stepping) {
            dynamics.requireRoom();
            forces().time = time();
            if (stage.phase() instanceof QuasistaticShear shear) {
                relaxTowards(shear, stage.startStrain(), due, observer);
            } else {
                advanceTowards(stage.phase(), due, observer);
            }
            if (elapsed < due || (statics != null && statics.isRelaxing())) {
                return;
            }
        }
        sample(observer, stepping);
        if (nextSample++ == stage.firstSample() + stage.samples()) {
            elapsed = 0;
            if (statics != null) {
                // No velocity outlasts a quasistatic phase.
                statics = null;
                Arrays.fill(dynamics.rates, 0);
                stepper = stepperFor(simulation, dynamics);
            }
            stepper.restart();
        }
    }

    private void intervene(int phase, Observer observer) {
        forces().time = time();
        if (phase == 0 && simulation.options.geometry.begin(mesh())) {
            replace(dynamics.renumbered(Renumbering.none(mesh())), Renumbering.none(mesh()));
        }
        // An explant's regions count from its centroid now, and all else from that at the first sample.
        Domain fixed = mesh().domain;
        if (!fixed.isPeriodic() && !fixed.hasWalls()) {
            mesh().recentre();
        }
        Domain now = mesh().domain;
        try {
            simulation.interventionsAt(phase).forEach(intervention -> intervention.applyTo(this, phase, observer));
        } finally {
            mesh().domain = phase == 0 ? now : fixed;
        }
    }

    void adopt(Intervention.Settings settings, int phase) {
        replace(dynamics.under(settings.model(), laterForces.child(phase)), Renumbering.none(mesh()));
        turnover.follow(settings.turnover(), settings.model().t1Cutoff(), mesh());
        rims.follow(settings.model());
        stepper.forgetTimeScale();
    }

    /** They are no deaths, so the observer is told only of the T1s that can no longer be undone. */
    void loseCells(Renumbering change, Observer observer) {
        Observer ofT1s = new Observer() {
            @Override
            public void sampled(Sample sample) {}

            @Override
            public void happened(CellEvent event) {
                if (event.kind() == CellEvent.Kind.T1) {
                    observer.happened(event);
                }
            }
        };
        remesh(new Measurement.Step(mesh(), time(), Flow.NONE, 0, edge -> false, ofT1s), change, change);
        turnover.recount(mesh());
    }

    private void advanceTowards(Phase phase, double due, Observer observer) {
        double kink = phase.nextKink(elapsed);
        // A kink that only rounding parts from the sample would leave a sliver of a step.
        double end = kink > elapsed && kink < due * (1 - 1e-13) ? kink : due;
        double remaining = end - elapsed;
        PhaseLoading drive = new PhaseLoading(phase, rate -> simulation.options.geometry.in(phase, rate));
        double longest = forces().longestStep();
        for (Operation operation : operations) {
            longest = Math.min(longest, operation.longestStep(mesh()));
        }
        double h = stepper.step(drive, elapsed, remaining, longest);
        double start = elapsed;
        elapsed = h == remaining ? end : elapsed + h;
        if (phase.nextKink(elapsed) != kink && drive.jumpsBetween(start, elapsed)) {
            stepper.restart();
        }
        freeStrain += phase.heldStress().isPresent() ? h * dynamics.rates[0] : 0;
        forces().time = time();
        forces().advance(h);
        afterMove(h, time() - h / 2, isLast(due) ? edge -> true : stepper.end::isOpening, observer);
    }

    /** What has not been undone when the protocol ends has lasted. */
    private boolean isLast(double due) {
        return elapsed == due && nextSample == protocol.sampleCount() - 1;
    }

    private Quasistatics newStatics() {
        Geometry geometry = simulation.options.geometry;
        return new Quasistatics(
                dynamics,
                new Quasistatics.Drive(geometry.flow(), geometry.probe(), geometry::atRate),
                simulation.options.accuracy,
                laterForces.child(RandomStream.SADDLES).child(nextSample));
    }

    /** One move of a quasistatic step. No time passes for the cells. */
    private void relaxTowards(QuasistaticShear shear, double startStrain, double due, Observer observer) {
        if (statics == null) {
            statics = newStatics();
            statics.begin(0, false);
        } else if (!statics.isRelaxing()) {
            double steps = Math.ceil((due - elapsed) / shear.longestStep() - 1e-6);
            double start = elapsed;
            elapsed = steps <= 1 ? due : elapsed + (due - elapsed) / steps;
            statics.begin(shear.strainAt(elapsed - start), elapsed == due);
        }
        statics.move();
        afterMove(0, time(), isLast(due) && !statics.isRelaxing() ? edge -> true : statics::isOpen, observer);
        if (!statics.isRelaxing()) {
            double strain =
                    Protocol.tidy(startStrain + shear.strainAt(elapsed), Math.abs(startStrain) + shear.duration());
            statics.avalanche(strain + freeStrain, measurements.t1s()).ifPresent(observer::yielded);
        }
    }

    private void afterMove(double h, double time, IntPredicate isOpen, Observer observer) {
        simulation.options.geometry.keepCompact(mesh());
        Measurement.Step step =
                new Measurement.Step(mesh(), time, dynamics.lastStrain(), dynamics.lastReach(), isOpen, observer);
        measurements.afterStep(step);
        boolean anyDue = false;
        for (Operation operation : operations) {
            anyDue |= operation.advance(mesh(), h);
        }
        if (anyDue) {
            boolean whole = rims.lost == 0;
            operate(step);
            if (whole && rims.lost > 0) {
                observer.noted(new Fact(Fact.Kind.CELLS_LOST, protocol.phaseOf(nextSample), rims.lost));
            }
        }
    }

    private void operate(Measurement.Step step) {
        Renumbering change = Renumbering.none(mesh());
        Renumbering removed = change;
        for (Operation operation : operations) {
            change = operation.apply(mesh(), change);
            removed = change.mesh().cells > removed.mesh().cells ? removed : change;
        }
        remesh(step, removed, change);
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
        if (statics != null) {
            Quasistatics before = statics;
            statics = newStatics();
            statics.inherit(before, change);
        }
    }

    private void sample(Observer observer, boolean afterStep) {
        double time = protocol.time(nextSample);
        double strain = protocol.strain(nextSample) + freeStrain;
        double interval = nextSample == 0 ? Double.NaN : protocol.intervalBefore(nextSample);
        double gained = nextSample == 0 ? 0 : strain - lastStrain + protocol.strainLostBefore(nextSample);
        forces().time = time;
        Phase phase = protocol.stageOf(nextSample).phase();
        double rate = protocol.rate(nextSample);
        Loading loading = simulation.options.geometry.in(phase, rate);
        Function<double[], Motion> moving =
                u -> afterStep ? stepper.end.balance(loading, u) : dynamics.instant(loading, u);
        OptionalDouble modulus = OptionalDouble.empty();
        if (phase instanceof QuasistaticShear) {
            Quasistatics still = statics == null ? newStatics() : statics;
            modulus = OptionalDouble.of(afterStep ? still.modulus() : still.firstModulus());
            moving = u -> still.end(rate, u);
        }
        InstantaneousState now = simulation.options.geometry.inspect(
                dynamics,
                moving,
                new InstantaneousState.History(
                        time,
                        strain,
                        interval,
                        gained,
                        turnover.divisions,
                        turnover.deaths + rims.lost,
                        rims.fusions,
                        modulus));
        double[] values = measurements.sample(now);
        if (protocol.savesTissue(nextSample)) {
            observer.tissueSaved(nextSample, tissue());
        }
        observer.inspected(
                nextSample,
                () -> Snapshot.of(
                        now, afterStep && statics == null ? stepper.end.velocities() : now.velocities, measurements));
        observer.sampled(new Sample(nextSample, simulation.columns(), values));
        if (nextSample + 1 < protocol.sampleCount() && protocol.savesTissue(nextSample + 1)) {
            measurements.followLocalRates(mesh());
        }
        lastTime = time;
        lastStrain = strain;
    }

    @Override
    void store(Archive archive) {
        phasesBegun = archive.keep("phasesBegun", phasesBegun);
        laterForces = new RandomStream(archive.keep("laterForces", laterForces.key()));
        if (archive.isReading()) {
            // The model decides which forces have a state.
            Intervention.Settings settings = simulation.settingsAfter(phasesBegun);
            if (!settings.model().equals(dynamics.model)) {
                replace(new Dynamics(mesh(), settings.model()), Renumbering.none(mesh()));
                dynamics.tell(measurements);
            }
            turnover.follow(settings.turnover(), settings.model().t1Cutoff(), mesh());
            rims.follow(settings.model());
        }
        super.store(archive);
        elapsed = archive.keep("elapsed", elapsed);
        freeStrain = archive.keep("freeStrain", freeStrain);
        lastTime = archive.keep("lastTime", lastTime);
        lastStrain = archive.keep("lastStrain", lastStrain);
        archive.keepInPlace("rates", dynamics.rates);
        forces().cuts.store(archive.section("cuts"));
        stepper.store(archive.section("stepper"));
        if (archive.keep("quasistatic", statics != null)) {
            statics = statics == null ? newStatics() : statics;
            statics.store(archive.section("statics"));
        }
        turnover.store(archive.section("turnover"));
        rims.store(archive.section("rims"));
        measurements.store(archive);
    }
}
