package org.rheocell.engine.internal.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.rheocell.engine.internal.mechanics.ForceBalance;
import org.rheocell.engine.internal.mechanics.Loading;
import org.rheocell.engine.internal.mechanics.Motion;
import org.rheocell.engine.internal.mechanics.Stress;
import org.rheocell.engine.internal.solver.Vectors;

/**
 * The two-step backward differentiation formula, with one Newton step from a prediction. With u the mean velocities of this
 * step, u′ those of the last, and a = h/(h + h′), the forces balance at the step's end for the velocities v = u + a (u − u′).
 * All forces are evaluated once, where velocities w ≈ u′ would lead. What they leave unbalanced there gives
 *
 * <pre>
 * ((1 + a) Γ + h H̃) (u − w) = F − Γ (w + a (w − u′))
 * </pre>
 *
 * Since u − w is of order h, the step is of second order whatever H̃ is. Without a last step, a = 0 makes it Euler's.
 */
final class Bdf2 implements Scheme {
    /** Relative to the correction. */
    private static final double SOLVE_TOLERANCE = 0.07;

    /**
     * The cells whose velocities a T1 makes jump. The last step says nothing about them, and to rely on it would set off further
     * T1s too early. So a is lowered by their share of the tissue, and the step is Euler's where that is all of it.
     */
    private static final double DISTURBED = 200;

    /**
     * The prediction makes a mode without friction grow if H̃ is less than 3/4 of its Hessian, and the pressure term can double
     * that. So where the matrix is not positive with that term, as in a free honeycomb at every step, the tensions stand in for it.
     */
    private static final double WITHOUT_PRESSURE = 1.5;

    /**
     * Above this speed, in cell sizes per unit of time, modes without friction are snapping into place, as when crawling sets in.
     * H̃ only bounds the stiffness of forces that follow an edge, so it damps no prediction, and those modes would go three times
     * too far. That disorders the tissue, which then flows up to a tenth too slowly over a strain of about 2.
     */
    private static final double SNAP = 10;

    private final Stepper stepper;
    private final Dynamics dynamics;
    private final ForceBalance balance;
    private final Predictor predictor;
    private final double[] predicted;
    private final double[] atEnd;
    private double extrapolation;
    private double stable;
    private double memory;
    private boolean indefinite;

    Bdf2(Stepper stepper) {
        this.stepper = stepper;
        dynamics = stepper.dynamics;
        balance = stepper.balance;
        predictor = new Predictor(dynamics.mesh, balance.walls);
        predicted = new double[stepper.velocity.length];
        atEnd = new double[predicted.length];
    }

    /**
     * Most of the step, since an edge that flips at the end has had no time to open when a sample follows. Fluctuating
     * velocities foretell less, and would flip edges that were not going to.
     */
    @Override
    public double foresight() {
        return stepper.isSmooth() ? 0.8 : 0.5;
    }

    @Override
    public void prepare() {
        memory = Math.max(0, 1 - DISTURBED * stepper.freshFlips / dynamics.mesh.cells);
        stable = Double.POSITIVE_INFINITY;
        indefinite = false;
    }

    @Override
    public double stableStep() {
        return stable;
    }

    @Override
    public double extrapolation() {
        return extrapolation;
    }

    @Override
    public boolean plan(PhaseLoading drive, double now, double h, double farthest) {
        Loading over = drive.over(now, h);
        boolean foreseeable = !isSnapping();
        double trust = foreseeable ? stepper.trust(h) : 0;
        double a = foreseeable ? memory * stepper.secant(h) : 0;
        extrapolation = a;
        double[] last = stepper.lastVelocity;
        for (int k = 0; k < predicted.length; k++) {
            predicted[k] = trust * last[k];
        }
        double[] rates =
                Arrays.stream(stepper.lastRates).map(rate -> trust * rate).toArray();
        double[] ratesAtEnd = new double[rates.length];
        Arrays.setAll(ratesAtEnd, k -> rates[k] + a * (rates[k] - stepper.lastRates[k]));
        Loading end = drive.atEndOf(now, h);
        double time = balance.forces.time;
        Dynamics.Equations equations;
        predictor.advance(over.with(rates), predicted, h);
        try {
            for (int k = 0; k < atEnd.length; k++) {
                atEnd[k] = predicted[k] + a * (predicted[k] - last[k]);
            }
            // A force that is switched just as the step ends belongs to the next.
            balance.forces.time = time + h * (1 - 1e-6);
            equations = equations(end, end.with(ratesAtEnd), h);
        } finally {
            predictor.retreat();
            balance.forces.time = time;
        }
        // Without a good prediction the correction is most of the velocities, and must be found more closely.
        for (int k = 0; k < last.length; k++) {
            stepper.velocity[k] = (1 - trust) * last[k];
        }
        double tolerance = (trust == 1 ? SOLVE_TOLERANCE : SOLVE_TOLERANCE / 10) / stepper.accuracy;
        boolean solved =
                dynamics.plan(equations.from(predicted, rates), stepper.velocity, over, h, tolerance, farthest);
        indefinite |= !solved;
        return solved;
    }

    private boolean isSnapping() {
        return balance.table.hasFollowers()
                && Arrays.stream(stepper.lastVelocity).anyMatch(u -> Math.abs(u) * stepper.timeScale > SNAP);
    }

    private Dynamics.Equations equations(Loading loading, Motion motion, double h) {
        balance.walls.conform(motion.strain(1), atEnd);
        balance.evaluate(motion, atEnd);
        stable = OutsideStiffness.stableStep(balance);
        balance.setStepMatrix(1 + extrapolation, h, !indefinite);
        if (indefinite) {
            Vectors.scale(WITHOUT_PRESSURE, balance.matrix.across);
        }
        return dynamics.equations(
                loading.holdsAnyStress() ? left(loading, motion) : Loading.NONE, h, 1 + extrapolation);
    }

    /** What the correction must give: no more of an imposed flow, and the rest of each held stress. */
    private Loading left(Loading loading, Motion motion) {
        Stress stress = new Stress(balance, motion, atEnd);
        List<Loading.Control> controls = new ArrayList<>();
        for (Loading.Control control : loading.controls()) {
            controls.add(
                    control.held()
                            ? Loading.Control.stress(control.flow(), control.value() - stress.viscous(control.flow()))
                            : Loading.Control.rate(control.flow(), 0));
        }
        return new Loading(controls);
    }
}
