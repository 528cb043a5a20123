package org.rheocell.engine.internal.solver;

import java.util.function.BiConsumer;

/** The iteration of preconditioned conjugate gradients. Its user decides when it has ended. */
final class ConjugateGradients {
    final double[] residual;
    final double[] direction;

    /** The residual's squared norm under the preconditioner, which is about the error's under the matrix. */
    double error;

    private final double[] work;
    private final Preconditioner preconditioner;

    ConjugateGradients(Preconditioner preconditioner, int unknowns) {
        this.preconditioner = preconditioner;
        residual = new double[unknowns];
        direction = new double[unknowns];
        work = new double[unknowns];
    }

    /** Call once the residual is filled in. */
    void start() {
        preconditioner.solve(residual, direction);
        error = Vectors.dot(residual, direction);
    }

    /** Improves u. Returns false, and changes nothing, if the matrix has no positive curvature along the direction. */
    boolean step(BiConsumer<double[], double[]> multiply, double[] u) {
        multiply.accept(direction, work);
        double curvature = Vectors.dot(direction, work);
        if (!(curvature > 0)) {
            return false;
        }
        Vectors.addScaled(error / curvature, direction, u);
        Vectors.addScaled(-error / curvature, work, residual);
        preconditioner.solve(residual, work);
        double newError = Vectors.dot(residual, work);
        Vectors.scaleAndAdd(work, newError / error, direction);
        error = newError;
        return true;
    }
}
