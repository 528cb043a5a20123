package org.rheocell.engine;

import org.rheocell.engine.internal.measure.InstantaneousState;

/** A tissue's instantaneous state at a given shear rate. */
public final class Inspection {
    private final InstantaneousState now;

    private Inspection(InstantaneousState now) {
        this.now = now;
    }

    /** Inspects the tissue as it is, without minimising it, in pure shear. */
    public static Inspection of(Tissue tissue, Model model, double rate) {
        return of(tissue, model, rate, Geometry.PURE);
    }

    public static Inspection of(Tissue tissue, Model model, double rate, Geometry geometry) {
        return new Inspection(geometry.inspect(tissue, model, rate));
    }

    /** ψ6, the local hexatic order: 1 in a honeycomb. */
    public double hexaticOrder() {
        return now.packing.hexaticOrder();
    }

    /** The mean of p/√a. */
    public double shapeIndex() {
        return now.packing.shapeIndex();
    }

    public double energy() {
        return now.energy;
    }

    /** The cell elongation Q, along the shear. */
    public double q() {
        return now.q();
    }

    public double qXx() {
        return now.elongation.xx();
    }

    public double qXy() {
        return now.elongation.xy();
    }

    /** The shear stress σ, positive where the tissue resists a positive rate. */
    public double sigma() {
        return now.stress.along(now.flow);
    }

    /** Half the trace of the stress, with tension positive. */
    public double sigmaIso() {
        return now.stress.iso();
    }

    public double sigmaXx() {
        return now.stress.xx();
    }

    public double sigmaXy() {
        return now.stress.xy();
    }

    public double sigmaElastic() {
        return now.stress.elastic(now.flow);
    }

    public double sigmaViscous() {
        return now.stress.viscous(now.flow);
    }

    public double sigmaActive() {
        return now.stress.active(now.flow);
    }

    /** The force with which the upper or right wall acts on the tissue; NaN without straight walls. */
    public double wallForceX() {
        return now.wallForce(0);
    }

    public double wallForceY() {
        return now.wallForce(1);
    }

    /** The non-affine velocities: x and y of each vertex in turn. */
    public double[] velocities() {
        return now.velocities.clone();
    }
}
