package org.rheocell.engine.internal.measure;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.rheocell.engine.Model;
import org.rheocell.engine.Nematic;
import org.rheocell.engine.Wall;
import org.rheocell.engine.internal.dynamics.Dynamics;
import org.rheocell.engine.internal.mechanics.CellStresses;
import org.rheocell.engine.internal.mechanics.Flow;
import org.rheocell.engine.internal.mechanics.ForceBalance;
import org.rheocell.engine.internal.mechanics.Motion;
import org.rheocell.engine.internal.mechanics.Stress;
import org.rheocell.engine.internal.mechanics.WallForces;
import org.rheocell.engine.internal.mesh.Mesh;

/** A tissue at one moment, with its velocities and its stress. */
public final class InstantaneousState {
    /**
     * Where a sample lies in its replicate's history.
     *
     * @param interval the time since the sample before; NaN for the first
     * @param strainChange the strain gained in that
     * @param modulus the relaxed one, in a quasistatic phase alone
     */
    public record History(
            double time,
            double strain,
            double interval,
            double strainChange,
            int divisions,
            int deaths,
            int fusions,
            OptionalDouble modulus) {
        public static final History NONE = new History(0, 0, Double.NaN, 0, 0, 0, 0, OptionalDouble.empty());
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

    /** The x and y of each wall's force on the tissue. */
    private final double[] wallForces;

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
        wallForces = WallForces.of(balance, motion, velocities);
        energy = balance.table.energy();
        Triangles triangles = new Triangles(mesh);
        elongation = triangles.meanElongation();
        packing = Packing.of(mesh, triangles);
    }

    /** Along an axis, the force on the tissue of the first wall of a kind; NaN if there is none. */
    private double forceOf(Predicate<Wall> kind, int axis) {
        List<Wall> walls = mesh.domain.walls();
        return IntStream.range(0, walls.size())
                .filter(k -> kind.test(walls.get(k)))
                .mapToDouble(k -> wallForces[2 * k + axis])
                .findFirst()
                .orElse(Double.NaN);
    }

    /** That of the upper or right wall. */
    public double wallForce(int axis) {
        return forceOf(wall -> wall instanceof Wall.Line line && line.normalX() + line.normalY() < 0, axis);
    }

    /** On the first obstacle. */
    public double drag(int axis) {
        return 0 - forceOf(Wall::isObstacle, axis);
    }

    /** The vertices' mean velocity over the substrate. None at the start, where modes without friction snap into place a thousand times as fast. */
    double drift(int axis) {
        if (Double.isNaN(history.interval)) {
            return Double.NaN;
        }
        double[] whole = velocities.clone();
        balance.walls.addFlow(1, motion.strain(1), whole);
        double sum = 0;
        for (int k = axis; k < whole.length; k += 2) {
            sum += whole[k];
        }
        return sum / mesh.vertices;
    }

    /** Where nothing moves, contacts are no friction. */
    double elasticStress() {
        return stress.elastic(flow) + (history.modulus.isPresent() ? stress.viscous(flow) : 0);
    }

    double viscousStress() {
        return history.modulus.isPresent() ? 0 : stress.viscous(flow);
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
