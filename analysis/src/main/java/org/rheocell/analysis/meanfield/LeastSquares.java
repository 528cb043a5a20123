package org.rheocell.analysis.meanfield;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.ParametricUnivariateFunction;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.fitting.SimpleCurveFitter;
import org.apache.commons.math3.fitting.WeightedObservedPoint;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.QRDecomposition;

/** Least squares by Commons Math. Parameters that the data do not determine come back as NaN. */
final class LeastSquares {
    /** A bin with fewer samples than this weighs less in proportion. */
    private static final int FULL_BIN = 20;

    private static final ParametricUnivariateFunction FRACTION = new ParametricUnivariateFunction() {
        @Override
        public double value(double q, double... p) {
            return MeanField.fraction(q, p[0], p[1]);
        }

        @Override
        public double[] gradient(double q, double... p) {
            return new double[] {(q - p[1]) * value(q, p), -p[0] * value(q, p)};
        }
    };

    private LeastSquares() {}

    /** Each row holds y, and then the terms whose coefficients are wanted. */
    static double[] linear(int terms, Stream<double[]> data) {
        List<double[]> rows = data.toList();
        double[] unknown = new double[terms];
        Arrays.fill(unknown, Double.NaN);
        if (rows.size() < terms
                || !rows.stream().flatMapToDouble(Arrays::stream).allMatch(Double::isFinite)) {
            return unknown;
        }
        double[][] x =
                rows.stream().map(row -> Arrays.copyOfRange(row, 1, row.length)).toArray(double[][]::new);
        double[] y = rows.stream().mapToDouble(row -> row[0]).toArray();
        try {
            return new QRDecomposition(new Array2DRowRealMatrix(x), 1e-9)
                    .getSolver()
                    .solve(new ArrayRealVector(y))
                    .toArray();
        } catch (MathIllegalArgumentException singular) {
            return unknown;
        }
    }

    /** b and Q0 of ½ exp(b (Q − Q0)), with equal weights, so that the crowded steady state does not decide the whole curve. */
    static double[] irreversibleFraction(List<SteadyShear.Bin> bins) {
        double[] unknown = {Double.NaN, Double.NaN};
        if (bins.size() < 4) {
            return unknown;
        }
        List<WeightedObservedPoint> points = bins.stream()
                .map(bin -> new WeightedObservedPoint(
                        Math.min(bin.count(), FULL_BIN), bin.q(), bin.fraction().value()))
                .toList();
        try {
            double[] guess = {3, bins.get(bins.size() / 2).q()};
            double[] fitted = SimpleCurveFitter.create(FRACTION, guess)
                    .withMaxIterations(500)
                    .fit(points);
            return fitted[0] > 0 ? fitted : unknown;
        } catch (MathIllegalStateException notConverged) {
            return unknown;
        }
    }
}
