package org.rheocell.engine.internal.measure;

import java.util.function.Function;
import org.rheocell.engine.Model;
import org.rheocell.engine.Nematic;
import org.rheocell.engine.internal.dynamics.Dynamics;
import org.rheocell.engine.internal.mechanics.CellStresses;
import org.rheocell.engine.internal.mechanics.Flow;
import org.rheocell.engine.internal.mechanics.ForceBalance;
import org.rheocell.engine.internal.mechanics.Motion;
import org.rheocell.engine.internal.mechanics.Stress;
import org.rheocell.engine.internal.mesh.Mesh;

/** A tissue at one moment, with its velocities and its stress. */
public final class InstantaneousState {
    /**
     * Where a sample lies in its replicate's history.
     *
     * @param interval the time since the sample before; NaN for the first
     * @param strainChange the strain gained in that
     */
    public record History(double time, double strain, double interval, double strainChange, int divisions, int deaths) {
        public static final History NONE = new History(0, 0, Double.NaN, 0, 0, 0);
    }

    public final History history;
    public final Mesh mesh;
    public final Model model;
    public final ForceBalance balance;

    /** Relative to the box's flow. */
    public final double[] velocities;

    public final Motion motion;
    public final Stress stress;
    public final double energy;
    public final Nematic elongation;
    public final Packing packing;

    /** The flow that σ belongs to. */
    public final Flow flow;

    private final Flow shear;

    /**
     * Q is measured along the shear.
     *
     * @param moving evaluates the forces, fills in the velocities and returns the box's motion
     */
    public InstantaneousState(
            Dynamics dynamics, Function<double[], Motion> moving, Flow flow, Flow shear, History history) {
        this.history = history;
        this.flow = flow;
        this.shear = shear;
        mesh = dynamics.mesh;
        model = dynamics.model;
        balance = dynamics.balance;
        velocities = new double[2 * mesh.vertices];
        motion = moving.apply(velocities);
        stress = new Stress(balance, motion, velocities);
        energy = balance.table.energy();
        Triangles triangles = new Triangles(mesh);
        elongation = triangles.meanElongation();
        packing = Packing.of(mesh, triangles);
    }

    /** Ask before the tissue moves on. */
    public CellStresses cellStresses() {
        return new CellStresses(balance, motion, velocities);
    }

    /** The cell elongation along the shear. */
    public double q() {
        return shear.component(elongation.xx(), elongation.xy());
    }
}
