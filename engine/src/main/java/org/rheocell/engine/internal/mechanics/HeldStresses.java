package org.rheocell.engine.internal.mechanics;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rheocell.engine.internal.solver.SchurComplement;
import org.rheocell.engine.internal.solver.Vectors;

/**
 * Solves for the velocities and for the rates at which the held stresses, h ahead, have their values. With b and c the
 * matrix's columns and corner for the flows, A u + Σ b r = F, and for each held flow b·u + Σ c r is the power that its
 * stress lacks. Those rates are eliminated one by one.
 */
final class HeldStresses {
    private final ForceBalance balance;
    private final List<Loading.Control> controls;
    private final double[][] columns;
    private final double[][] corner;
    private final double[] lacking;

    HeldStresses(ForceBalance balance, Loading loading, double h) {
        this.balance = balance;
        controls = loading.controls();
        columns = new double[controls.size()][balance.force.length];
        corner =
                balance.strainTerms(controls.stream().map(Loading.Control::flow).toList(), h, columns);
        lacking = new double[controls.size()];
        Stress now = new Stress(balance, Motion.NONE, new double[balance.force.length]);
        for (int k = 0; k < lacking.length; k++) {
            Flow flow = controls.get(k).flow();
            lacking[k] = flow.squaredNorm()
                    * balance.mesh.extent()
                    * (controls.get(k).value() - now.elastic(flow) - (balance.withActivity ? now.active(flow) : 0));
        }
    }

    /** The rate of each control; null if there are none that hold the stresses. The imposed flows come first among the controls. */
    double @Nullable [] solve(double[] right, double[] u, double tolerance) {
        List<SchurComplement> borders = new ArrayList<>();
        for (int k = 0; k < controls.size(); k++) {
            if (controls.get(k).held() && !(corner[k][k] > 0)) {
                return null;
            }
            double rate = controls.get(k).held()
                    ? lacking[k] / corner[k][k]
                    : controls.get(k).value();
            Vectors.addScaled(-rate, columns[k], right);
            for (int later = k + 1; later < controls.size(); later++) {
                lacking[later] -= corner[k][later] * rate;
            }
            if (controls.get(k).held()) {
                borders.add(new SchurComplement(columns[k], corner[k][k]));
                eliminate(k);
            }
        }
        return balance.solver.solve(borders, right, u, tolerance) ? rates(u) : null;
    }

    private void eliminate(int k) {
        for (int later = k + 1; later < controls.size(); later++) {
            double share = corner[k][later] / corner[k][k];
            Vectors.addScaled(-share, columns[k], columns[later]);
            for (int other = later; other < controls.size(); other++) {
                corner[later][other] -= share * corner[k][other];
            }
        }
    }

    private double[] rates(double[] u) {
        double[] rates = new double[controls.size()];
        for (int k = rates.length - 1; k >= 0; k--) {
            double left = lacking[k] - Vectors.dot(columns[k], u);
            for (int later = k + 1; later < rates.length; later++) {
                left -= corner[k][later] * rates[later];
            }
            rates[k] = controls.get(k).held()
                    ? left / corner[k][k]
                    : controls.get(k).value();
        }
        return rates;
    }
}
