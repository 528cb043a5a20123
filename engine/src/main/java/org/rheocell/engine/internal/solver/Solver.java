package org.rheocell.engine.internal.solver;

import java.util.Objects;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.rheocell.engine.internal.mesh.Mesh;

/**
 * Solves A u = b, with the links' targets added to b: exactly, by a sparse factor, or to a tolerance, by preconditioned
 * conjugate gradients. Given a {@link Border}, it solves with the reduced matrix.
 */
public final class Solver {
    /** About where a direct solve of a large tissue becomes the cheaper way. */
    private static final int MOST_ITERATIONS = 150;

    /** A preconditioner serves this many solves, T1s or not, at the price of about one more iteration each. */
    private static final int SOLVES_PER_FACTOR = 6;

    /** Each link is an outlying eigenvalue, and costs conjugate gradients about two iterations. */
    private static final int MOST_LINKS = 12;

    private final Mesh mesh;
    private final FrictionFactor friction;
    private final Preconditioner preconditioner;
    /** The largest of the three, and most tissues never need it. */
    private @Nullable WholeFactor whole;

    private @Nullable BiConsumer<double[], double[]> factored;
    private int solvesLeft;
    private final double[] residual;
    private final double[] direction;
    private final double[] work;
    private boolean iterationFailed;

    public Solver(Mesh mesh) {
        this.mesh = mesh;
        friction = new FrictionFactor(mesh);
        preconditioner = new Preconditioner(mesh);
        residual = new double[2 * mesh.vertices];
        direction = new double[2 * mesh.vertices];
        work = new double[2 * mesh.vertices];
    }

    /** Becomes a new solver again, so that what follows is the same whether or not a restart came between. */
    public void forget() {
        if (whole != null) {
            whole.ordering.forget();
        }
        friction.ordering.forget();
        preconditioner.ordering.forget();
        solvesLeft = 0;
        iterationFailed = false;
    }

    /** False unless the matrix is positive definite. */
    public boolean factor(TissueMatrix matrix) {
        whole = whole == null ? new WholeFactor(mesh) : whole;

        factored = whole::solve;
        return whole.factor(matrix);
    }

    /** Solves with the matrix that was last factored, without the links' targets. */
    public void solveFactored(double[] right, double[] u) {
        Objects.requireNonNull(factored).accept(right, u);
    }

    /** By Sherman and Morrison. */
    private boolean solveExactly(TissueMatrix matrix, @Nullable Border border, double[] right, double[] u) {
        if (!solveExactly(matrix, right, u)) {
            return false;
        }
        if (border == null) {
            return true;
        }
        solveFactored(border.column(), work);
        double pivot = border.corner() - Vectors.dot(border.column(), work);
        Vectors.addScaled(Vectors.dot(border.column(), u) / pivot, work, u);
        return pivot > 0;
    }

    private boolean solveExactly(TissueMatrix matrix, double[] right, double[] u) {
        if (FrictionFactor.suits(matrix)) {
            factored = (b, x) -> friction.solve(matrix, b, x);
            if (!friction.factor(matrix)) {
                return false;
            }
            solveFactored(right, u);
            return true;
        }
        if (!factor(matrix)) {
            return false;
        }
        Vectors.copy(right, residual);
        matrix.links.addTargets(residual);
        solveFactored(residual, u);
        return true;
    }

    /**
     * Improves the guess in u until its relative error in the matrix's own norm is about the tolerance.
     *
     * @param tolerance 0 asks for a direct solve
     * @return false if the matrix is not positive definite
     */
    public boolean solve(TissueMatrix matrix, @Nullable Border border, double[] right, double[] u, double tolerance) {
        if (tolerance == 0 || iterationFailed || matrix.links.count() > MOST_LINKS || !precondition(matrix)) {
            return solveExactly(matrix, border, right, u);
        }
        multiply(matrix, border, u, residual);
        Vectors.scaleAndAdd(right, -1, residual);
        matrix.links.addTargets(residual);
        preconditioner.solve(residual, direction);
        double error = Vectors.dot(residual, direction);
        // In a smooth flow the guess is good already, and its small change is what the step is about.
        double guessError = 25 * error;
        for (int k = 0; k < MOST_ITERATIONS; k++) {
            double size = Math.abs(Vectors.dot(u, right));
            if (error <= tolerance * tolerance * Math.min(size, guessError + 1e-12 * size)) {
                return true;
            }
            multiply(matrix, border, direction, work);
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
        }
        iterationFailed = true;
        return solveExactly(matrix, border, right, u);
    }

    private static void multiply(TissueMatrix matrix, @Nullable Border border, double[] u, double[] out) {
        matrix.multiply(u, out);
        if (border != null) {
            border.reduce(u, out);
        }
    }

    private boolean precondition(TissueMatrix matrix) {
        if (solvesLeft == 0 && preconditioner.factor(matrix)) {
            solvesLeft = SOLVES_PER_FACTOR;
        }
        if (solvesLeft == 0) {
            return false;
        }
        solvesLeft--;
        return true;
    }
}
