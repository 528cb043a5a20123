package org.rheocell.engine.internal.dynamics;

import java.util.stream.IntStream;
import org.rheocell.engine.internal.mechanics.ForceBalance;
import org.rheocell.engine.internal.mechanics.Loading;
import org.rheocell.engine.internal.mechanics.Motion;
import org.rheocell.engine.internal.mechanics.Stress;
import org.rheocell.engine.internal.solver.Vectors;

/**
 * A step's velocities balance the forces at its end only up to its error. Where a uniform flow is free, its rate is set so that
 * the balance along it is exact: a held stress then has its value, and an explant bears what acts on it from outside.
 */
final class UniformBalance {
    private UniformBalance() {}

    /** Corrects the rates, by control, of the flows whose stress is held. The forces must have been evaluated. */
    static Motion ofBox(ForceBalance balance, Loading loading, double[] rates, double[] u) {
        int[] held = IntStream.range(0, loading.controls().size())
                .filter(k -> loading.controls().get(k).held())
                .toArray();
        if (held.length == 0) {
            return loading.with(rates);
        }
        Stress before = new Stress(balance, loading.with(rates), u);
        double[][] system = new double[held.length][held.length + 1];
        for (int j = 0; j < held.length; j++) {
            double[] faster = rates.clone();
            faster[held[j]] += 1;
            Stress after = new Stress(balance, loading.with(faster), u);
            for (int i = 0; i < held.length; i++) {
                Loading.Control control = loading.controls().get(held[i]);
                system[i][j] = after.viscous(control.flow()) - before.viscous(control.flow());
                system[i][held.length] = control.value() - before.along(control.flow());
            }
        }
        double[] found = rates.clone();
        double[] change = solved(system);
        IntStream.range(0, held.length).forEach(j -> found[held[j]] += change[j]);
        return loading.with(found);
    }

    /** Corrects u by a stretch along x, one along y and a shear. */
    static void ofExplant(ForceBalance balance, double[] u) {
        balance.evaluate(Motion.NONE, u);
        balance.matrix.links.addLoads(balance.force);
        double[] position = balance.mesh.position;
        double[] middle =
                RigidMotion.mean(position, IntStream.range(0, u.length / 2).toArray());
        double[][] modes = new double[3][u.length];
        for (int k = 0; k < u.length; k++) {
            modes[k & 1][k] = position[k] - middle[k & 1];
            modes[2][k ^ 1] = position[k] - middle[k & 1];
        }
        double[][] system = new double[3][4];
        for (int j = 0; j < 3; j++) {
            double[] drag = balance.friction(modes[j]);
            for (int i = 0; i < 3; i++) {
                system[i][j] = Vectors.dot(modes[i], drag);
            }
            system[j][3] = Vectors.dot(modes[j], balance.force);
        }
        double[] change = solved(system);
        IntStream.range(0, 3).forEach(j -> Vectors.addScaled(change[j], modes[j], u));
    }

    /** By Gauss and Jordan, for a positive matrix with the right side as its last column. */
    private static double[] solved(double[][] system) {
        int size = system.length;
        for (int k = 0; k < size; k++) {
            for (int i = 0; i < size; i++) {
                if (i != k) {
                    Vectors.addScaled(-system[i][k] / system[k][k], system[k], system[i]);
                }
            }
        }
        return IntStream.range(0, size)
                .mapToDouble(k -> system[k][size] / system[k][k])
                .toArray();
    }
}
