package org.rheocell.engine;

import java.util.List;
import org.rheocell.engine.internal.dynamics.Dynamics;
import org.rheocell.engine.internal.mechanics.Flow;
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

    private Simulation(Model model, Protocol protocol, boolean minimise, Integrator integrator, double accuracy) {
        if (!(accuracy > 0) || Double.isInfinite(accuracy)) {
            throw new IllegalArgumentException("the accuracy must be positive and finite");
        }
        this.model = model;
        this.protocol = protocol;
        this.minimise = minimise;
        this.integrator = integrator;
        this.accuracy = accuracy;
    }

    /** Minimises each tissue's energy first, then steps implicitly at accuracy 1. */
    public static Simulation of(Model model, Protocol protocol) {
        return new Simulation(model, protocol, true, Integrator.IMPLICIT, 1);
    }

    public Simulation withMinimisation(boolean minimiseFirst) {
        return new Simulation(model, protocol, minimiseFirst, integrator, accuracy);
    }

    public Simulation withIntegrator(Integrator method) {
        return new Simulation(model, protocol, minimise, method, accuracy);
    }

    /** Steps are about this many times shorter than by default, and their error that many times smaller. */
    public Simulation withAccuracy(double factor) {
        return new Simulation(model, protocol, minimise, integrator, factor);
    }

    public Protocol protocol() {
        return protocol;
    }

    @Override
    public List<String> columns() {
        return Column.ALL.stream().map(Column::name).toList();
    }

    @Override
    public int sampleCount() {
        return protocol.sampleCount();
    }

    @Override
    Replicate create(Mesh mesh) {
        return new ShearReplicate(this, new Dynamics(mesh, model, Flow.PURE));
    }
}
