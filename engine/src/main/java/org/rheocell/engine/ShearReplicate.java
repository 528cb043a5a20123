package org.rheocell.engine;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.rheocell.engine.internal.dynamics.Dynamics;
import org.rheocell.engine.internal.dynamics.EulerStepper;
import org.rheocell.engine.internal.dynamics.ImplicitStepper;
import org.rheocell.engine.internal.dynamics.Stepper;
import org.rheocell.engine.internal.mesh.StateWriter;

/** Steps a tissue from sample to sample of a protocol. */
final class ShearReplicate extends Replicate {
    private final Protocol protocol;
    private final List<String> columns;
    private final Stepper stepper;

    /** The time since the present phase began. */
    private double elapsed;

    private long flips;
    private double lastTime;
    private double lastStrain;
    private double lastQ = Double.NaN;

    ShearReplicate(Simulation simulation, Dynamics dynamics) {
        super(dynamics, simulation.minimise, simulation.sampleCount());
        protocol = simulation.protocol;
        columns = simulation.columns();
        stepper = switch (simulation.integrator) {
            case IMPLICIT -> new ImplicitStepper(dynamics, simulation.accuracy);
            case EULER -> new EulerStepper(dynamics, simulation.accuracy);
        };
    }

    @Override
    public double time() {
        return isFinished() ? lastTime : protocol.stageOf(nextSample).startTime() + elapsed;
    }

    @Override
    void step(Observer observer) {
        Protocol.Stage stage = protocol.stageOf(nextSample);
        double due = stage.elapsedAt(nextSample);
        if (elapsed < due) {
            dynamics.requireRoom();
            double remaining = due - elapsed;
            double h = stepper.step(stage.phase(), elapsed, remaining);
            elapsed = h == remaining ? due : elapsed + h;
            flips += stepper.flips();
            return;
        }
        sample(observer);
        if (nextSample++ == stage.firstSample() + stage.samples()) {
            elapsed = 0;
            stepper.beginPhase();
        }
    }

    private void sample(Observer observer) {
        double time = protocol.time(nextSample);
        double strain = protocol.strain(nextSample);
        double rate = protocol.rate(nextSample);
        Inspection state = new Inspection(dynamics, rate);
        double rearrangement = ((strain - lastStrain) - (state.q() - lastQ)) / (time - lastTime);
        Column.Reading reading = new Column.Reading(time, strain, rate, rearrangement, flips, state);
        double[] values = new double[columns.size()];
        Arrays.setAll(values, k -> Column.ALL.get(k).value().applyAsDouble(reading));
        if (protocol.savesTissue(nextSample)) {
            observer.tissueSaved(nextSample, tissue());
        }
        observer.sampled(new Sample(nextSample, columns, values));
        lastTime = time;
        lastStrain = strain;
        lastQ = state.q();
    }

    @Override
    void writeProgress(StateWriter out) {
        out.putDoubles(elapsed, lastTime, lastStrain, lastQ).putLong(flips);
        stepper.writeTo(out);
    }

    @Override
    void readProgress(ByteBuffer in) {
        elapsed = in.getDouble();
        lastTime = in.getDouble();
        lastStrain = in.getDouble();
        lastQ = in.getDouble();
        flips = in.getLong();
        stepper.readFrom(in);
    }
}
