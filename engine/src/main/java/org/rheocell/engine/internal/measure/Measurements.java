package org.rheocell.engine.internal.measure;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.rheocell.engine.Column;
import org.rheocell.engine.internal.dynamics.StepListener;
import org.rheocell.engine.internal.mechanics.Flow;
import org.rheocell.engine.internal.mesh.Mesh;
import org.rheocell.engine.internal.mesh.Renumbering;
import org.rheocell.engine.internal.mesh.StateWriter;

/** All measurements of one replicate. */
public final class Measurements implements StepListener {
    private final List<Measurement> all = new ArrayList<>();
    private final List<Measurement.Output> outputs;

    /**
     * Those of one geometry.
     *
     * @param flow that whose strain is γ; none in an explant
     * @param shear that along which Q is measured
     */
    public Measurements(Flow flow, Flow shear, boolean decomposed) {
        Strains strains = new Strains(flow);
        RheologyMeasurement rheology = new RheologyMeasurement(strains);
        all.add(rheology);
        all.add(strains);
        all.add(new RimMeasurement());

        all.add(new NewContacts());
        all.add(new Displacements());
        all.add(new EventRecorder(rheology::countT1));
        if (decomposed) {
            all.add(new PartsOfR(shear));
        }
        outputs = all.stream()
                .flatMap(measurement -> measurement.outputs().stream())
                .sorted(Comparator.comparingInt(output -> output.column().generation()))
                .toList();
    }

    public List<Column> columns() {
        return outputs.stream().map(Measurement.Output::column).toList();
    }

    /** The values of {@link #columns}. It begins the next sampling interval. */
    public double[] sample(InstantaneousState now) {
        double[] values = new double[outputs.size()];
        Arrays.setAll(values, k -> outputs.get(k).value().applyAsDouble(now));
        all.forEach(measurement -> measurement.afterSample(now));
        return values;
    }

    public void describeCells(Map<String, double[]> columns) {
        all.forEach(measurement -> measurement.describeCells(columns));
    }

    @Override
    public void displacing(Mesh mesh) {
        all.forEach(measurement -> measurement.displacing(mesh));
    }

    @Override
    public void displaced(Mesh mesh) {
        all.forEach(measurement -> measurement.displaced(mesh));
    }

    @Override
    public void flipped(Mesh mesh, Flip flip) {
        all.forEach(measurement -> measurement.flipped(mesh, flip));
    }

    public void afterStep(Measurement.Step step) {
        all.forEach(measurement -> measurement.afterStep(step));
    }

    public void afterRemeshing(Measurement.Step step, Renumbering removed, Renumbering change) {
        all.forEach(measurement -> measurement.afterRemeshing(step, removed, change));
    }

    /** Each state goes under its measurement's name, so a new measurement needs no new version of the checkpoint. */
    public void writeTo(StateWriter out) {
        out.putInt(all.size());
        for (Measurement measurement : all) {
            StateWriter own = new StateWriter(64);
            measurement.writeTo(own);
            out.putText(measurement.name()).putSizedBytes(own.toBytes());
        }
    }

    public void readFrom(ByteBuffer in) {
        Map<String, byte[]> states = new HashMap<>();
        for (int left = in.getInt(); left > 0; left--) {
            states.put(StateWriter.text(in), StateWriter.sizedBytes(in));
        }
        restore(states);
    }

    public void restore(Map<String, byte[]> states) {
        for (Measurement measurement : all) {
            byte[] state = states.get(measurement.name());
            if (state == null) {
                measurement.resumeWithoutState();
            } else {
                measurement.readFrom(ByteBuffer.wrap(state));
            }
        }
    }
}
