package org.rheocell.engine.internal.mechanics;

import java.util.Arrays;
import org.rheocell.engine.Elements;

/** The sums for one family of elements. */
public class Loads implements Elements.Family {
    private final double[] values;
    private final int count;
    public final double[] elastic;
    public final double[] active;
    public final double[] stiffness;
    public final double[] friction;
    double energy;
    boolean anyFriction;

    /** The arrays go on beyond the count, with zeros, for the faces that are no cells. */
    Loads(double[] values, int count) {
        this.values = values;
        this.count = count;
        elastic = new double[values.length];
        active = new double[values.length];
        stiffness = new double[values.length];
        friction = new double[values.length];
    }

    @Override
    public int count() {
        return count;
    }

    @Override
    public double value(int m) {
        return values[m];
    }

    @Override
    public void addEnergy(int m, double energy, double tension, double stiffness) {
        this.energy += energy;
        this.elastic[m] += tension;
        this.stiffness[m] += stiffness;
    }

    @Override
    public void addFriction(int m, double eta) {
        friction[m] += eta;
        anyFriction |= eta != 0;
    }

    @Override
    public void addActiveTension(int m, double tension) {
        active[m] += tension;
    }

    /** All of an element's tension, while its value changes at this rate. */
    double tension(int m, double rate) {
        return elastic[m] + active[m] + friction[m] * rate;
    }

    void scaleEnergy(double factor) {
        energy *= factor;
        for (int m = 0; m < values.length; m++) {
            elastic[m] *= factor;
            stiffness[m] *= factor;
        }
    }

    void clear() {
        energy = 0;
        anyFriction = false;
        Arrays.fill(elastic, 0);
        Arrays.fill(active, 0);
        Arrays.fill(stiffness, 0);
        Arrays.fill(friction, 0);
    }
}
