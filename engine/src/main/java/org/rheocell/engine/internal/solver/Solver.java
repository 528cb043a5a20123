package org.rheocell.engine.internal.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Solves A u = b, with the links' targets added to b: exactly, by a sparse factor, or to a tolerance, by preconditioned
 * conjugate gradients. Given {@link SchurComplement}s, it solves with the reduced matrix. The vertices on walls move only as their {@link Holds} allow.
 */
public final class Solver {
    /** A direct solve costs about 2√cells iterations, and is taken after as many, or after these. */
    private static final int LEAST_PATIENCE = 100;

    /** A tolerance that leaves about the rounding errors of a direct solve. With Γ alone it takes some 800 iterations. */
    public static final double EXACT = 1e-11;

    private static final int EXACT_PATIENCE = 5000;

    /** The preconditioner's coarse factor serves this many solves, T1s or not. */
    private static final int SOLVES_PER_FACTOR = 12;

    private final TissueMatrix matrix;
    private final Preconditioner preconditioner;
    private final LowRankInverse local;
    /** The factor is large, and is made when it is first needed. */
    private @Nullable WholeFactor whole;

    private @Nullable BiConsumer<double[], double[]> factored;
    private int solvesLeft;
    private final double[] residual;
    private final ConjugateGradients iteration;
    private boolean iterationFailed;

    public Solver(TissueMatrix matrix) {
        this.matrix = matrix;
        preconditioner = new Preconditioner(matrix);
        iteration = new ConjugateGradients(preconditioner, 2 * matrix.mesh.vertices);
        residual = iteration.residual;
        local = new LowRankInverse(residual.length);
    }

    /** Becomes a new solver again, and gives up the factor's memory. */
    public void forget() {
        solvesLeft = 0;
        iterationFailed = false;
        whole = null;
        factored = null;
    }

    /** False unless the matrix is positive definite. */
    public boolean factor() {
        whole = whole == null ? new WholeFactor(matrix) : whole;
        factored = whole::solve;
        return whole.factor();
    }

    private boolean factorAsSuits() {
        if (matrix.local) {
            factored = this::solveLocal;
            Holds holds = matrix.holds;
            return local.factor(
                    holds.count == 0
                            ? matrix.dashpots
                            : Stream.concat(holds.restricted(matrix.dashpots).stream(), holds.dashpots())
                                    .toList(),
                    1 / matrix.diagonal,
                    holds.restricted(matrix.links.engaged()),
                    matrix.links.weight / matrix.diagonal);
        }
        return factor();
    }

    /** Solves with the matrix that was last factored, without the links' targets. */
    public void solveFactored(double[] right, double[] u) {
        Objects.requireNonNull(factored).accept(right, u);
    }

    /** By Sherman and Morrison, for one border after another. A link that the factor lacks is a border with a negative corner. */
    private boolean solveExactly(List<SchurComplement> given, double[] right, double[] u) {
        if (!solveExactly(right, u)) {
            return false;
        }
        List<SchurComplement> borders = new ArrayList<>();
        for (ContactConstraints.Link link : matrix.links.engaged()) {
            if (link.betweenRims && !matrix.local) {
                double[] column = new double[u.length];
                link.push(1, column);
                borders.add(new SchurComplement(column, -1 / matrix.links.weight));
            }
        }
        borders.addAll(given);
        double[][] responses = new double[borders.size()][u.length];
        for (int k = 0; k < responses.length; k++) {
            solveFactored(borders.get(k).column(), responses[k]);
        }
        for (int k = 0; k < responses.length; k++) {
            double[] column = borders.get(k).column();
            double pivot = borders.get(k).corner() - Vectors.dot(column, responses[k]);
            if (!(pivot / borders.get(k).corner() > 0)) {
                return false;
            }
            Vectors.addScaled(Vectors.dot(column, u) / pivot, responses[k], u);
            for (int later = k + 1; later < responses.length; later++) {
                Vectors.addScaled(Vectors.dot(column, responses[later]) / pivot, responses[k], responses[later]);
            }
        }
        return true;
    }

    private void solveLocal(double[] right, double[] u) {
        Vectors.copy(right, u);
        Vectors.scale(1 / matrix.diagonal, u);
        matrix.holds.project(u);
        local.apply(u);
    }

    private boolean solveExactly(double[] right, double[] u) {
        if (!factorAsSuits()) {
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
    public boolean solve(List<SchurComplement> borders, double[] right, double[] u, double tolerance) {
        if (tolerance == 0 || matrix.local || iterationFailed || !precondition()) {
            return solveExactly(borders, right, u);
        }
        matrix.holds.project(u);
        if (Vectors.dot(u, u) == 0) {
            Vectors.copy(right, residual);
        } else {
            multiply(borders, u, residual);
            Vectors.scaleAndAdd(right, -1, residual);
        }
        matrix.links.addTargets(residual);
        iteration.start();
        BiConsumer<double[], double[]> product = (x, out) -> multiply(borders, x, out);
        // In a smooth flow the guess is good already, and its small change is what the step is about.
        double guessError = 25 * iteration.error;
        double patience =
                tolerance <= EXACT ? EXACT_PATIENCE : Math.max(LEAST_PATIENCE, 2 * Math.sqrt(matrix.mesh.cells));
        for (int k = 0; k < patience; k++) {
            double size = Math.abs(Vectors.dot(u, right));
            if (iteration.error <= tolerance * tolerance * Math.min(size, guessError + 1e-12 * size)) {

                return true;
            }
            if (!iteration.step(product, u)) {
                return false;
            }
        }
        iterationFailed = true;
        return solveExactly(borders, right, u);
    }

    /** b − A u, which at a solution is the force on the walls. */
    public double[] unbalanced(List<SchurComplement> borders, double[] right, double[] u) {
        double[] left = new double[u.length];
        multiply(borders, u, left);
        Vectors.scaleAndAdd(right, -1, left);
        matrix.links.addTargets(left);
        return left;
    }

    private void multiply(List<SchurComplement> borders, double[] u, double[] out) {
        matrix.multiply(u, out);
        for (SchurComplement border : borders) {
            border.reduce(u, out);
        }
    }

    private boolean precondition() {
        boolean anew = solvesLeft == 0;
        boolean usable = preconditioner.update(anew);
        solvesLeft = !usable ? 0 : anew ? SOLVES_PER_FACTOR - 1 : solvesLeft - 1;
        return usable;
    }
}
