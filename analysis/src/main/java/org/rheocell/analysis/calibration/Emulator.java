package org.rheocell.analysis.calibration;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/**
 * The expected result of a simulation as a polynomial in the keys, by least squares. Its residuals are the scatter between
 * tissues, together with whatever the polynomial misses, so a poor fit widens the intervals.
 */
final class Emulator {
    private static final int HIGHEST_DEGREE = 4;
    private static final int SIMULATIONS_PER_TERM = 4;

    final Polynomials basis;

    /** A row for each term. */
    final RealMatrix coefficients;

    /** A row for each simulation. */
    final RealMatrix residuals;

    private final double[] leverages;

    /** Of the degree that best predicts the summaries of each simulation from all the others. */
    static Emulator of(Bounds bounds, List<double[]> places, RealMatrix results, RealMatrix summaries) {
        Polynomials best = IntStream.rangeClosed(1, HIGHEST_DEGREE)
                .mapToObj(degree -> new Polynomials(bounds, degree))
                .filter(basis ->
                        basis.count() <= Math.max(bounds.low().length + 1, places.size() / SIMULATIONS_PER_TERM))
                .map(basis -> new Emulator(basis, places, summaries))
                .min(Comparator.comparingDouble(Emulator::crossValidationScore))
                .orElseThrow()
                .basis;
        return new Emulator(best, places, results);
    }

    private Emulator(Polynomials basis, List<double[]> places, RealMatrix results) {
        this.basis = basis;
        RealMatrix design =
                new Array2DRowRealMatrix(places.stream().map(basis::at).toArray(double[][]::new), false);
        RealMatrix inverse = new SingularValueDecomposition(design).getSolver().getInverse();
        coefficients = inverse.multiply(results);
        residuals = results.subtract(design.multiply(coefficients));
        leverages = IntStream.range(0, places.size())
                .mapToDouble(row -> design.getRowVector(row).dotProduct(inverse.getColumnVector(row)))
                .toArray();
    }

    /** Leaving a simulation out divides its residual by 1 − leverage. Logarithms let summaries of any size count alike. */
    private double crossValidationScore() {
        double score = 0;
        for (double[] column : residuals.transpose().getData()) {
            double squares = 1e-24;
            for (int row = 0; row < column.length; row++) {
                double leftOut = column[row] / (1 - leverages[row]);
                squares += leftOut * leftOut;
            }
            score += StrictMath.log(squares);
        }
        return score;
    }

    double[] at(double[] place) {
        return coefficients.preMultiply(basis.at(place));
    }

    int degreesOfFreedom() {
        return leverages.length - basis.count();
    }

    /** Between tissues, and from one time to another. */
    RealMatrix covariance() {
        return residuals.transpose().multiply(residuals).scalarMultiply(1.0 / degreesOfFreedom());
    }

    /** The variance of its own prediction, in units of that covariance. */
    double meanLeverage() {
        return (double) basis.count() / leverages.length;
    }
}
