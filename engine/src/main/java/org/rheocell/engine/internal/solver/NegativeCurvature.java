package org.rheocell.engine.internal.solver;

import java.util.Arrays;
import java.util.Optional;
import org.rheocell.engine.internal.mesh.RandomStream;

/**
 * Looks for a direction d with dᵀ A d < 0. Conjugate gradients cannot shrink a residual's part along such a direction
 * without meeting one, so if they converge from a random start there is none. That settles a solid in a few dozen
 * products; the zero modes of a fluid call for a factor.
 *
 * <p>It shares no state with a {@link Solver}, so a search changes no later result.
 */
public final class NegativeCurvature {
    /** A random start has about 1e-3 of its norm along any one mode of 20,000 cells, and rarely 1e-4 of that. */
    private static final double TOLERANCE = 1e-7;

    /** A solid needs up to about 200 at any size; small tissues are quicker to factor. */
    private static final int MOST_ITERATIONS = 500;

    private static final int INVERSE_ITERATIONS = 60;

    private NegativeCurvature() {}

    /** Empty if the matrix is positive definite. Its diagonal term must be positive. */
    public static Optional<double[]> find(TissueMatrix matrix, RandomStream random) {

        Preconditioner preconditioner = new Preconditioner(matrix);
        if (!preconditioner.update(true)) {
            return byFactor(matrix, random);
        }
        double[] solution = new double[2 * matrix.mesh.vertices];
        ConjugateGradients iteration = new ConjugateGradients(preconditioner, solution.length);
        Vectors.copy(noise(matrix, random), iteration.residual);
        iteration.start();
        double wanted = TOLERANCE * TOLERANCE * iteration.error;
        for (int k = 0; k < Math.min(MOST_ITERATIONS, 4 * Math.sqrt(matrix.mesh.cells)); k++) {
            if (!iteration.step(matrix::multiply, solution)) {
                return Optional.of(iteration.direction);
            }
            if (iteration.error < wanted) {
                return Optional.empty();
            }
        }
        return byFactor(matrix, random);
    }

    /** Inverse iteration, with about the least shift that makes the matrix definite. */
    private static Optional<double[]> byFactor(TissueMatrix matrix, RandomStream random) {
        WholeFactor factor = new WholeFactor(matrix);
        if (factor.factor()) {
            return Optional.empty();
        }
        double diagonal = matrix.diagonal;
        do {
            matrix.diagonal *= 4;
        } while (!factor.factor() && Double.isFinite(matrix.diagonal));
        matrix.diagonal = diagonal;
        double[] direction = noise(matrix, random);
        for (int k = 0; k < INVERSE_ITERATIONS; k++) {
            factor.solve(direction, direction);
            double size = Vectors.largest(direction);
            Arrays.setAll(direction, i -> direction[i] / size);
        }
        return Optional.of(direction);
    }

    /** Random forces that sum to zero, since a translation would outweigh all else. */
    private static double[] noise(TissueMatrix matrix, RandomStream random) {
        int vertices = matrix.mesh.vertices;
        double[] field = new double[2 * vertices];
        double[] mean = new double[2];
        for (int k = 0; k < field.length; k++) {
            field[k] = random.uniform(k);
            mean[k % 2] += field[k] / vertices;
        }
        Arrays.setAll(field, k -> field[k] - mean[k % 2]);
        return field;
    }
}
