package org.rheocell.engine.internal.mechanics;

import java.util.ArrayList;
import java.util.List;
import org.rheocell.engine.internal.solver.Holds;
import org.rheocell.engine.internal.solver.SchurComplement;
import org.rheocell.engine.internal.solver.Solver;
import org.rheocell.engine.internal.solver.Vectors;

/**
 * The equations for the velocities u and the box's rates r, from a balance as it was set. They no longer depend on the mesh's
 * positions. With b and c the matrix's columns and corner for the flows, A u + Σ b r = F, and for each flow whose stress is
 * held, b·u + Σ c r is the power that its stress lacks. Those rates are eliminated one by one.
 */
public final class LinearSystem {
    /** Above the rounding of forces. */
    private static final double LEAST_PULL = 1e-9;

    private final Solver solver;
    private final List<Loading.Control> controls;
    private final double[] right;
    private final double[][] columns;
    private final double[][] corner;
    private final double[] lacking;
    private final List<SchurComplement> borders = new ArrayList<>();
    private boolean definite = true;
    private final Holds holds;

    /** For each control whose stress is held, how round walls move the vertices at a unit rate of it. Empty where none does. */
    private final double[][] lifts;

    /** The last solution, without those. */
    private double[] sliding = {};

    /**
     * The imposed flows come first among the controls.
     *
     * @param h how far ahead the held stresses are to have their values
     * @param right holds the forces, and is kept
     */
    LinearSystem(ForceBalance balance, Loading loading, double h, double[] right) {
        solver = balance.solver;
        this.right = right;
        controls = loading.holdsAnyStress() ? loading.controls() : List.of();
        holds = balance.matrix.holds;
        lifts = new double[controls.size()][0];
        for (int k = 0; k < lifts.length; k++) {
            if (controls.get(k).held() && balance.walls.lifts()) {
                lifts[k] = balance.walls.lift(controls.get(k).flow());
            }
        }
        columns = new double[controls.size()][right.length];
        corner =
                balance.strainTerms(controls.stream().map(Loading.Control::flow).toList(), h, columns);
        lacking = new double[controls.size()];
        if (controls.isEmpty()) {
            balance.subtractFlows(loading, right);
            return;
        }
        Stress now = new Stress(balance, Motion.NONE, new double[right.length]);
        for (int k = 0; k < lacking.length; k++) {
            Flow flow = controls.get(k).flow();
            lacking[k] = flow.squaredNorm()
                    * balance.mesh.extent()
                    * (controls.get(k).value() - now.elastic(flow) - (balance.withActivity ? now.active(flow) : 0));
        }
        for (int k = 0; k < controls.size(); k++) {
            eliminate(k);
        }
    }

    private void eliminate(int k) {
        boolean held = controls.get(k).held();
        double rate = held ? lacking[k] / corner[k][k] : controls.get(k).value();
        Vectors.addScaled(-rate, columns[k], right);
        for (int later = k + 1; later < controls.size(); later++) {
            lacking[later] -= corner[k][later] * rate;
        }
        if (held) {
            definite &= corner[k][k] > 0;
            borders.add(new SchurComplement(columns[k], corner[k][k]));
            for (int later = k + 1; later < controls.size(); later++) {
                double share = corner[k][later] / corner[k][k];
                Vectors.addScaled(-share, columns[k], columns[later]);
                for (int other = later; other < controls.size(); other++) {
                    corner[later][other] -= share * corner[k][other];
                }
            }
        }
    }

    /**
     * Solves with the contacts as they are now, from the guess in u.
     *
     * @param rates gets those of the flows whose stress is held, by control
     * @param tolerance 0 asks for a direct solve
     * @return false if the matrix is not positive definite, or the solution not finite
     */
    public boolean solve(double[] u, double[] rates, double tolerance) {
        if (!definite || !solver.solve(borders, right, u, tolerance)) {
            return false;
        }
        double size = Vectors.dot(u, u);
        for (int k = controls.size() - 1; k >= 0; k--) {
            double left = lacking[k] - Vectors.dot(columns[k], u);
            for (int later = k + 1; later < controls.size(); later++) {
                left -= corner[k][later] * rates[later];
            }
            rates[k] = controls.get(k).held()
                    ? left / corner[k][k]
                    : controls.get(k).value();
            size += rates[k];
        }
        sliding = holds.count > 0 ? u.clone() : sliding;
        for (int k = 0; k < lifts.length; k++) {
            if (lifts[k].length > 0) {
                Vectors.addScaled(rates[k], lifts[k], u);
            }
        }
        return Double.isFinite(size);
    }

    /** Frees the vertices that walls pulled on in the last solution. True if there were any. */
    public boolean releasePulled() {
        int before = holds.count;
        double[] borne = before == 0 ? sliding : solver.unbalanced(borders, right, sliding);
        for (int k = before - 1; k >= 0; k--) {
            int v = holds.vertex[k];
            if (borne[2 * v] * holds.normal[2 * k] + borne[2 * v + 1] * holds.normal[2 * k + 1] > LEAST_PULL) {
                holds.release(k);
            }
        }
        return holds.count < before;
    }
}
