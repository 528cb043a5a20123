package org.rheocell.engine;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.rheocell.engine.internal.dynamics.EdgeNoise;
import org.rheocell.engine.internal.mesh.Mesh;

/**
 * A shear experiment on single tissues.
 *
 * <pre>{@code
 * Protocol protocol = Protocol.of(Phase.constant(0.1, 20), 100);
 * List<Sample> samples = Simulation.of(Model.paper(), protocol).run(Tissue.voronoi(200, -1, 1, 0));
 * }</pre>
 */
public final class Simulation extends Procedure {
    final Model model;
    final Protocol protocol;

    // These change only in a copy that has not been handed out yet.
    boolean minimise = true;
    Integrator integrator = Integrator.IMPLICIT;
    double accuracy = 1;
    Geometry geometry = Geometry.PURE;
    boolean decomposed;
    private double noise;
    private double correlationTime = 1;

    private Simulation(Model model, Protocol protocol) {
        this.model = model;
        this.protocol = protocol;
    }

    /** Minimises each tissue's energy first, then steps implicitly at accuracy 1, in pure shear. */
    public static Simulation of(Model model, Protocol protocol) {
        return new Simulation(model, protocol);
    }

    public Simulation withMinimisation(boolean minimiseFirst) {
        return changed(copy -> copy.minimise = minimiseFirst);
    }

    public Simulation withIntegrator(Integrator method) {
        return changed(copy -> copy.integrator = method);
    }

    /** Steps are about this many times shorter than by default, and their error that many times smaller. */
    public Simulation withAccuracy(double factor) {
        if (!(factor > 0) || Double.isInfinite(factor)) {
            throw new IllegalArgumentException("the accuracy must be positive and finite");
        }
        return changed(copy -> copy.accuracy = factor);
    }

    public Simulation withGeometry(Geometry kind) {
        return changed(copy -> copy.geometry = kind);
    }

    /** Adds the columns R_t1, R_correlation and R_corotation, computed from the triangles. */
    public Simulation withDecomposition(boolean wanted) {
        return changed(copy -> copy.decomposed = wanted);
    }

    /** Adds an Ornstein–Uhlenbeck tension with this standard deviation to every edge. It counts as active stress. */
    public Simulation withNoise(double deviation, double time) {
        if (!(deviation >= 0 && time > 0)) {
            throw new IllegalArgumentException("noise needs a deviation of at least 0 and a positive correlation time");
        }
        return changed(copy -> {
            copy.noise = deviation;
            copy.correlationTime = time;
        });
    }

    private Simulation changed(Consumer<Simulation> change) {
        Simulation copy = new Simulation(model, protocol);
        copy.minimise = minimise;
        copy.integrator = integrator;
        copy.accuracy = accuracy;
        copy.geometry = geometry;
        copy.decomposed = decomposed;
        copy.noise = noise;
        copy.correlationTime = correlationTime;
        change.accept(copy);
        return copy;
    }

    public Protocol protocol() {
        return protocol;
    }

    @Override
    public List<String> columns() {
        return measurements().stream().map(Column::name).toList();
    }

    List<Column> measurements() {
        return decomposed
                ? Stream.concat(Column.STANDARD.stream(), Column.DECOMPOSITION.stream())
                        .toList()
                : Column.STANDARD;
    }

    @Override
    public int sampleCount() {
        return protocol.sampleCount();
    }

    @Override
    Replicate create(Mesh mesh) {
        return new ShearReplicate(this, mesh, new EdgeNoise(mesh.edges, noise, correlationTime));
    }
}
