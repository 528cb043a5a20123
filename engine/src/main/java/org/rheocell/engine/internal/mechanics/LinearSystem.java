package org.rheocell.engine.internal.mechanics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rheocell.engine.internal.solver.ContactConstraints;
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
    private final ContactConstraints links;

    /** Without the contacts, and before any rate is eliminated. */
    private final Terms given;

    private Terms terms;
    private final List<SchurComplement> borders = new ArrayList<>();
    private boolean definite = true;
    private final Holds holds;

    /** For each control whose stress is held, how round walls move the vertices at a unit rate of it. Empty where none does. */
    private final double[][] lifts;

    /** The last solution, without those. */
    private double[] sliding = {};

    private record Terms(double[] right, double[][] columns, double[][] corner, double[] lacking) {
        Terms copy() {
            return new Terms(right.clone(), copyOf(columns), copyOf(corner), lacking.clone());
        }

        private static double[][] copyOf(double[][] rows) {
            return Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
        }
    }

    /**
     * The imposed flows come first among the controls.
     *
     * @param h how far ahead the held stresses are to have their values
     * @param right holds the forces, and is kept
     */
    LinearSystem(ForceBalance balance, Loading loading, double h, double[] right) {
        solver = balance.solver;
        links = balance.matrix.links;
        controls = loading.holdsAnyStress() ? loading.controls() : List.of();
        holds = balance.matrix.holds;
        lifts = new double[controls.size()][0];
        for (int k = 0; k < lifts.length; k++) {
            if (controls.get(k).held() && balance.walls.lifts()) {
                lifts[k] = balance.walls.lift(controls.get(k).flow());
            }
        }
        double[][] columns = new double[controls.size()][right.length];
        double[][] corner =
                balance.strainTerms(controls.stream().map(Loading.Control::flow).toList(), h, columns);
        double[] lacking = new double[controls.size()];
        given = new Terms(right, columns, corner, lacking);
        terms = given;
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
        if (!isLifted()) {
            IntStream.range(0, controls.size()).forEach(this::eliminate);
        }
    }

    private boolean isLifted() {
        return Arrays.stream(lifts).anyMatch(lift -> lift.length > 0);
    }

    /** A contact with a vertex on a round wall feels the rates too, through that vertex's lift. */
    private void eliminateWithContacts() {
        terms = given.copy();
        double[] targets = new double[terms.right.length];
        links.addTargets(targets);
        for (int k = 0; k < lifts.length; k++) {
            if (lifts[k].length > 0) {
                double[] response = new double[targets.length];
                links.addProduct(lifts[k], response);
                Vectors.addScaled(1, response, terms.columns[k]);
                terms.lacking[k] += Vectors.dot(lifts[k], targets);
                for (int other = 0; other < lifts.length; other++) {
                    terms.corner[k][other] += lifts[other].length > 0 ? Vectors.dot(lifts[other], response) : 0;
                }
            }
        }
        borders.clear();
        definite = true;
        IntStream.range(0, controls.size()).forEach(this::eliminate);
    }

    private void eliminate(int k) {
        double[][] columns = terms.columns;
        double[][] corner = terms.corner;
        double[] lacking = terms.lacking;
        boolean held = controls.get(k).held();
        double rate = held ? lacking[k] / corner[k][k] : controls.get(k).value();
        Vectors.addScaled(-rate, columns[k], terms.right);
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
        if (isLifted()) {
            eliminateWithContacts();
        }
        if (!definite || !solver.solve(borders, terms.right, u, tolerance)) {
            return false;
        }
        double size = Vectors.dot(u, u);
        for (int k = controls.size() - 1; k >= 0; k--) {
            double left = terms.lacking[k] - Vectors.dot(terms.columns[k], u);
            for (int later = k + 1; later < controls.size(); later++) {
                left -= terms.corner[k][later] * rates[later];
            }
            rates[k] = controls.get(k).held()
                    ? left / terms.corner[k][k]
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
        double[] borne = before == 0 ? sliding : solver.unbalanced(borders, terms.right, sliding);
        for (int k = before - 1; k >= 0; k--) {
            int v = holds.vertex[k];
            if (borne[2 * v] * holds.normal[2 * k] + borne[2 * v + 1] * holds.normal[2 * k + 1] > LEAST_PULL) {
                holds.release(k);
            }
        }
        return holds.count < before;
    }
}
