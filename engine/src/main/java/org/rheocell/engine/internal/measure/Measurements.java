package org.rheocell.engine.internal.measure;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.rheocell.engine.Column;
import org.rheocell.engine.internal.dynamics.StepListener;
import org.rheocell.engine.internal.mechanics.Flow;
import org.rheocell.engine.internal.mesh.Mesh;
import org.rheocell.engine.internal.mesh.Renumbering;
import org.rheocell.engine.internal.state.Archive;

/** All measurements of one replicate. */
public final class Measurements implements StepListener {
    /** Scripts count the columns, so a new one comes after these. */
    private static final List<String> ORDER = List.of(
            ("t gamma rate Q R sigma sigma_elastic sigma_viscous sigma_active Q_xy energy t1_count Q_xx sigma_xx sigma_xy"
                            + " psi6 shape_index t1_blocked R_t1 R_correlation R_corotation cells divisions deaths new_contacts msd R_division R_death"
                            + " sigma_iso area strain_x strain_y hole_area cut_length t1_tearing"
                            + " wall_force_x wall_force_y drag_x drag_y pieces fusions velocity_x velocity_y modulus")
                    .split(" "));

    /** By the names under which checkpoints hold their states. */
    private final Map<String, Measurement> named = new LinkedHashMap<>();

    private final Collection<Measurement> all = named.values();
    private final List<Measurement.Output> outputs;
    private final RheologyMeasurement rheology;
    private final LocalRates localRates = new LocalRates();

    /**
     * Those of one geometry.
     *
     * @param flow that whose strain is γ; none in an explant
     * @param shear that along which Q is measured
     * @param freeSides whether the tissue has a strain of its own, besides γ
     */
    public Measurements(Flow flow, Flow shear, boolean freeSides, boolean decomposed) {
        Strains strains = new Strains(flow, freeSides);
        rheology = new RheologyMeasurement(strains);
        named.put("rheology", rheology);
        named.put("strains", strains);
        named.put("wounds", new RimMeasurement());

        named.put("contacts", new NewContacts());
        named.put("displacements", new Displacements());
        named.put("events", new EventRecorder(rheology::countT1));
        named.put("local rates", localRates);
        if (decomposed) {
            named.put("parts of R", new PartsOfR(shear));
        }
        outputs = all.stream()
                .flatMap(measurement -> measurement.outputs().stream())
                .sorted(Comparator.comparingInt(
                        output -> ORDER.contains(output.column().name())
                                ? ORDER.indexOf(output.column().name())
                                : ORDER.size()))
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

    /** The T1s that have lasted so far. */
    public long t1s() {
        return rheology.t1s();
    }

    /** The cells of the next sample are to have their local rates. */
    public void followLocalRates(Mesh mesh) {
        localRates.begin(mesh);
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

    public void store(Archive archive) {
        named.forEach((name, measurement) -> measurement.store(archive.section(name)));
    }
}
