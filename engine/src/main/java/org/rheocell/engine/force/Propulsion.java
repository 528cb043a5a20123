package org.rheocell.engine.force;

import java.util.function.DoubleSupplier;
import org.rheocell.engine.Elements;
import org.rheocell.engine.Parameter;
import org.rheocell.engine.RandomSource;
import org.rheocell.engine.StatefulForce;
import org.rheocell.engine.internal.mesh.TaylorSeries;

/**
 * The active vertex model: each vertex gets the force η<sup>s</sup> v0 times the mean polarity (cos θ, sin θ) of its
 * cells, and ⟨Δθ²⟩ = 2 D t. The substrate takes the reaction, so this adds no stress of its own.
 */
public record Propulsion(
        @Parameter(
                key = "activity.propulsion",
                value = "The speed v0 of a free cell; its force is friction.substrate times this",
                least = 0,
                offAtZero = true)
        double speed,

        @Parameter(
                key = "activity.rotationalDiffusion",
                value = "How fast the direction of propulsion is lost",
                fallback = 1,
                least = 0)
        double rotationalDiffusion)
        implements StatefulForce {
    private static final double TURNS_PER_RADIAN = 1 / (2 * Math.PI);

    @Override
    public void start(Elements elements, RandomSource random) {
        turn(elements, () -> 2 * Math.PI * random.uniform());
    }

    @Override
    public void advance(Elements elements, double h, RandomSource random) {
        double spread = Math.sqrt(2 * rotationalDiffusion * h);
        turn(elements, () -> spread * random.normal());
    }

    private static void turn(Elements elements, DoubleSupplier change) {
        double[] angle = elements.state().perCell("angle");
        double[] x = elements.state().perCell("x");
        double[] y = elements.state().perCell("y");
        for (int c = 0; c < angle.length; c++) {
            angle[c] += change.getAsDouble();
        }
        for (int c = 0; c < angle.length; c++) {
            x[c] = TaylorSeries.cos(angle[c] * TURNS_PER_RADIAN);
            y[c] = TaylorSeries.sin(angle[c] * TURNS_PER_RADIAN);
        }
    }

    @Override
    public double longestStep() {
        return 0.1 / rotationalDiffusion;
    }

    @Override
    public void applyTo(Elements elements) {
        double[] x = elements.state().perCell("x");
        double[] y = elements.state().perCell("y");
        Elements.Corners corners = elements.corners();
        for (int c = 0; c < x.length; c++) {
            double own = speed * elements.activity(c);
            int corner = corners.first(c);
            do {
                double share = corners.isCornerOnRim(corner) ? own / 2 : own * (1 / 3.0);
                elements.propel(corner, share * x[c], share * y[c]);
                corner = corners.next(corner);
            } while (corner != corners.first(c));
        }
    }
}
