package org.rheocell.engine;

import java.util.List;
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

    final boolean minimise;
    final Integrator integrator;
    final double accuracy;
    final Geometry geometry;
    final boolean decomposed;
    private final Noise noise;

    private record Noise(double deviation, double correlationTime) {}

    private Simulation(
            Model model,
            Protocol protocol,
            boolean minimise,
            Integrator integrator,
            double accuracy,
            Geometry geometry,
            boolean decomposed,
            Noise noise) {
        this.model = model;
        this.protocol = protocol;
        this.minimise = minimise;
        this.integrator = integrator;
        this.accuracy = accuracy;
        this.geometry = geometry;
        this.decomposed = decomposed;
        this.noise = noise;
    }

    /** Minimises each tissue's energy first, then steps implicitly at accuracy 1, in pure shear. */
    public static Simulation of(Model model, Protocol protocol) {
        return new Simulation(model, protocol, true, Integrator.IMPLICIT, 1, Geometry.PURE, false, new Noise(0, 1));
    }

    public Simulation withMinimisation(boolean minimiseFirst) {
        return new Simulation(model, protocol, minimiseFirst, integrator, accuracy, geometry, decomposed, noise);
    }

    public Simulation withIntegrator(Integrator method) {
        return new Simulation(model, protocol, minimise, method, accuracy, geometry, decomposed, noise);
    }

    /** Steps are about this many times shorter than by default, and their error that many times smaller. */
    public Simulation withAccuracy(double factor) {
        if (!(factor > 0) || Double.isInfinite(factor)) {
            throw new IllegalArgumentException("the accuracy must be positive and finite");
        }
        return new Simulation(model, protocol, minimise, integrator, factor, geometry, decomposed, noise);
    }

    public Simulation withGeometry(Geometry kind) {
        return new Simulation(model, protocol, minimise, integrator, accuracy, kind, decomposed, noise);
    }

    /** Adds the columns R_t1, R_correlation and R_corotation, computed from the triangles. */
    public Simulation withDecomposition(boolean wanted) {
        return new Simulation(model, protocol, minimise, integrator, accuracy, geometry, wanted, noise);
    }

    /** Adds an Ornstein–Uhlenbeck tension with this standard deviation to every edge. It counts as active stress. */
    public Simulation withNoise(double deviation, double time) {
        if (!(deviation >= 0 && time > 0)) {
            throw new IllegalArgumentException("noise needs a deviation of at least 0 and a positive correlation time");
        }
        return new Simulation(
                model, protocol, minimise, integrator, accuracy, geometry, decomposed, new Noise(deviation, time));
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
    int fingerprint() {
        return List.of("shear", geometry.name(), integrator.name(), sampleCount(), noise.deviation)
                .hashCode();
    }

    @Override
    Replicate create(Mesh mesh) {
        return new ShearReplicate(this, mesh, new EdgeNoise(mesh.edges, noise.deviation, noise.correlationTime));
    }
}
