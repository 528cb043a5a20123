package org.rheocell.analysis.meanfield;

import java.util.function.ToDoubleFunction;
import org.rheocell.engine.Nematic;

/** A mean-field model with its numbers in place. Its state begins with Q_xx and Q_xy. */
public interface ConstitutiveLaw {
    /** The shear rate ṽ, the flow's anticlockwise angular velocity ω, and the activities, which act along x. */
    record Forcing(Nematic shear, double spin, double tension, double crawl) {}

    /** R, σ, and the time derivative of the state. */
    record Response(Nematic rearrangement, Nematic stress, double[] slope) {}

    /**
     * What turns a shape Q beyond the flow's ω, while ṽ − R stretches it across its axis (Merkel et al. 2017, Phys. Rev.
     * E 95, 032401): Im[(ṽ − R) conj Q]/|Q| (coth 2|Q| − 1/(2|Q|)). It is 0 in pure shear.
     */
    static double extraSpin(Nematic shape, Nematic stretching) {
        double across = stretching.across(shape);
        if (across == 0) {
            return 0;
        }
        double norm = shape.magnitude();
        return across * (norm < 1e-3 ? 2 / 3.0 : (1 / StrictMath.tanh(2 * norm) - 1 / (2 * norm)) / norm);
    }

    /** A tissue turns by only the share β/(1 + τβ |R|) of the {@link #extraSpin}, since its T1s do not all follow the shape's axis. */
    record Turning(double beta, double tau) {
        static Turning of(ToDoubleFunction<String> values) {
            return new Turning(values.applyAsDouble("beta"), values.applyAsDouble("tauBeta"));
        }

        /** Ω. */
        double spin(Forcing loading, Nematic shape, Nematic rearrangement) {
            return loading.spin()
                    + beta
                            / (1 + tau * rearrangement.magnitude())
                            * extraSpin(shape, loading.shear().minus(rearrangement));
        }
    }

    int variables();

    /** The state of a tissue of which only the shape is known. */
    default double[] start(Nematic shape) {
        return new double[] {shape.xx(), shape.xy()};
    }

    Response respond(double[] state, Forcing loading);
}
