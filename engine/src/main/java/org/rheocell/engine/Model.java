package org.rheocell.engine;

import java.util.List;
import java.util.stream.Stream;
import org.rheocell.engine.force.AreaElasticity;
import org.rheocell.engine.force.AreaFriction;
import org.rheocell.engine.force.EdgeFriction;
import org.rheocell.engine.force.PerimeterElasticity;
import org.rheocell.engine.force.PerimeterFriction;
import org.rheocell.engine.force.SubstrateFriction;

/** The forces on a tissue, the length below which an edge undergoes a T1 transition, and what its rims do. Immutable. */
public final class Model {
    private final List<Force> forces;
    private final double t1Cutoff;

    private final List<Double> activities;

    private final Rims rims;

    private record Rims(boolean fuse, double wallFriction, boolean stick) {}

    private Model(List<Force> forces, double t1Cutoff, List<Double> activities, Rims rims) {
        this.rims = rims;
        this.activities = List.copyOf(activities);
        if (!(t1Cutoff > 0)) {
            throw new IllegalArgumentException("the T1 cutoff must be positive");
        }
        this.forces = List.copyOf(forces);
        this.t1Cutoff = t1Cutoff;
    }

    /** The forces must include a positive substrate friction. */
    public static Model of(List<Force> forces, double t1Cutoff) {
        return new Model(forces, t1Cutoff, List.of(), new Rims(true, Double.POSITIVE_INFINITY, true));
    }

    /** The passive model with the parameters of Anand and Merkel. */
    public static Model paper() {
        return of(
                List.of(
                        new AreaElasticity(10),
                        new PerimeterElasticity(3),
                        new AreaFriction(1),
                        new PerimeterFriction(1),
                        new EdgeFriction(1),
                        new SubstrateFriction(1e-3)),
                0.01);
    }

    /** This model with one more force. */
    public Model with(Force force) {
        return new Model(Stream.concat(forces.stream(), Stream.of(force)).toList(), t1Cutoff, activities, rims);
    }

    /** This model with a factor on the built-in activities for each type of cell, from type 0 on. Any other type has 1. */
    public Model withActivities(List<Double> byType) {
        return new Model(forces, t1Cutoff, byType, rims);
    }

    /** Rims that meet fuse, unless this says otherwise. Then they repel each other. */
    public Model withFusingRims(boolean fuse) {
        return new Model(forces, t1Cutoff, activities, new Rims(fuse, rims.wallFriction, rims.stick));
    }

    /**
     * How cells hold on to walls and obstacles. Unless this says otherwise, they stick and do not slip.
     *
     * @param friction against sliding, per length; infinite for no slip
     * @param sticky false lets a vertex go that the wall would pull
     */
    public Model withWalls(double friction, boolean sticky) {
        if (!(friction >= 0)) {
            throw new IllegalArgumentException("the walls' friction must be at least 0");
        }
        return new Model(forces, t1Cutoff, activities, new Rims(rims.fuse, friction, sticky));
    }

    public boolean hasFusingRims() {
        return rims.fuse;
    }

    public double wallFriction() {
        return rims.wallFriction;
    }

    public boolean hasStickyWalls() {
        return rims.stick;
    }

    public List<Double> activities() {
        return activities;
    }

    public List<Force> forces() {
        return forces;
    }

    public double t1Cutoff() {
        return t1Cutoff;
    }
}
