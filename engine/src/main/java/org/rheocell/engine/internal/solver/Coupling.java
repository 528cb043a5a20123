package org.rheocell.engine.internal.solver;

import java.util.stream.IntStream;

/** The rate b·u of a few unknowns, of which some may repeat. A friction on it adds a multiple of b bᵀ to the matrix. */
public class Coupling {
    final int[] unknowns;
    final double[] gradient;

    Coupling(int[] unknowns, double[] gradient) {
        this.unknowns = unknowns;
        this.gradient = gradient;
    }

    /** (x, y) times a vertex's velocity. */
    public static Coupling of(int vertex, double x, double y) {
        return new Coupling(new int[] {2 * vertex, 2 * vertex + 1}, new double[] {x, y});
    }

    /** (x, y) times the difference of two vertices' velocities. */
    public static Coupling between(int a, int b, double x, double y) {
        return new Coupling(new int[] {2 * a, 2 * a + 1, 2 * b, 2 * b + 1}, new double[] {x, y, -x, -y});
    }

    /** The vertices that it acts on. */
    public final IntStream vertices() {
        return IntStream.range(0, unknowns.length / 2)
                .filter(k -> gradient[2 * k] != 0 || gradient[2 * k + 1] != 0)
                .map(k -> unknowns[2 * k] / 2);
    }

    public final double rate(double[] u) {
        double rate = 0;
        for (int k = 0; k < unknowns.length; k++) {
            rate += gradient[k] * u[unknowns[k]];
        }
        return rate;
    }

    public final void push(double force, double[] out) {
        for (int k = 0; k < unknowns.length; k++) {
            out[unknowns[k]] += force * gradient[k];
        }
    }
}
