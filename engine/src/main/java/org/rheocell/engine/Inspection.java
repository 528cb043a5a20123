package org.rheocell.engine;

import org.rheocell.engine.internal.dynamics.Dynamics;
import org.rheocell.engine.internal.measure.Elongation;
import org.rheocell.engine.internal.mechanics.Flow;
import org.rheocell.engine.internal.mechanics.Stress;

/** A tissue's instantaneous state at a given shear rate. */
public final class Inspection {
    private final double energy;
    private final Elongation elongation;
    private final Stress stress;
    private final double[] velocities;

    Inspection(Dynamics dynamics, double rate) {
        velocities = new double[2 * dynamics.mesh.vertices];
        stress = dynamics.instant(rate, velocities);
        energy = dynamics.balance.table.energy();
        elongation = Elongation.ofMesh(dynamics.mesh);
    }

    /** Inspects the tissue as it is, without minimising it, in pure shear. */
    public static Inspection of(Tissue tissue, Model model, double rate) {
        return new Inspection(new Dynamics(tissue.newMesh(), model, Flow.PURE), rate);
    }

    public double energy() {
        return energy;
    }

    /** The cell elongation Q<sub>xx</sub>. */
    public double q() {
        return elongation.xx();
    }

    public double qXy() {
        return elongation.xy();
    }

    /** The shear stress σ, positive where the tissue resists a positive rate. */
    public double sigma() {
        return stress.total();
    }

    public double sigmaElastic() {
        return stress.elastic();
    }

    public double sigmaViscous() {
        return stress.viscous();
    }

    public double sigmaActive() {
        return stress.active();
    }

    /** The non-affine velocities: x and y of each vertex in turn. */
    public double[] velocities() {
        return velocities.clone();
    }
}
