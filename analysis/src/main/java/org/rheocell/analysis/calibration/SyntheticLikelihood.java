package org.rheocell.analysis.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/**
 * A Gaussian likelihood whose mean and covariance come from simulations. A long series is reduced to
 * its leading principal components, since a hundred simulations cannot give the covariance of a hundred times.
 */
final class SyntheticLikelihood {
    private static final int COMPONENTS = 12;
    private static final int LEAST_COMPONENTS = 2;

    final Emulator emulator;

    /** Of the data about the emulator's prediction, at each time. */
    final double[] variances;

    /** The part of that which is the data's noise from row to row, by block. */
    final double[] noises;

    /** The data's summaries and the terms' coefficients, both in a basis in which the errors are independent and of size 1. */
    private final double[] whitenedData;

    private final RealMatrix whitenedCoefficients;

    SyntheticLikelihood(Observations data, Bounds bounds, List<double[]> places, List<double[]> simulated) {
        RealMatrix results = new Array2DRowRealMatrix(simulated.toArray(double[][]::new));
        double[] typical = Arrays.stream(results.transpose().getData())
                .mapToDouble(StatUtils::mean)
                .toArray();
        RealMatrix projection = projection(data, results, typical);
        emulator = Emulator.of(bounds, places, results, results.multiply(projection));
        // An estimated covariance has too large an inverse, and its own noise scatters the best values.
        int summaries = projection.getColumnDimension();
        double freedom = emulator.degreesOfFreedom();
        double inflation = (freedom + summaries) / Math.max(1, freedom - summaries - 1);
        RealMatrix covariance = emulator.covariance()
                .scalarMultiply(inflation * (data.varianceRatio + emulator.meanLeverage()))
                .add(data.ownCovariance(typical, emulator.residuals));
        noises = data.blocks.stream()
                .mapToDouble(block -> data.noise(block, typical, emulator.residuals))
                .toArray();
        variances = IntStream.range(0, typical.length)
                .mapToDouble(k -> covariance.getEntry(k, k))
                .toArray();
        RealMatrix reduced = projection.transpose().multiply(covariance).multiply(projection);
        RealMatrix root =
                new CholeskyDecomposition(reduced.add(reduced.transpose()).scalarMultiply(0.5), 1e-9, 0).getLT();
        RealMatrix whitening = projection.multiply(MatrixUtils.inverse(root));
        whitenedData = whitening.preMultiply(data.values);
        whitenedCoefficients = emulator.coefficients.multiply(whitening);
    }

    /** A column for each summary. */
    private static RealMatrix projection(Observations data, RealMatrix results, double[] typical) {
        int most = Math.max(LEAST_COMPONENTS, COMPONENTS / data.blocks.size());
        List<double[]> columns = new ArrayList<>();
        for (Observations.Block block : data.blocks) {
            int size = block.times().length;
            RealMatrix axes = size <= most
                    ? MatrixUtils.createRealIdentityMatrix(size)
                    : new SingularValueDecomposition(new Array2DRowRealMatrix(Arrays.stream(results.getData())
                                    .map(row -> MathArrays.ebeSubtract(block.of(row), block.of(typical)))
                                    .toArray(double[][]::new)))
                            .getV();
            for (int k = 0; k < Math.min(most, axes.getColumnDimension()); k++) {
                double[] column = new double[typical.length];
                System.arraycopy(axes.getColumn(k), 0, column, block.start(), size);
                columns.add(column);
            }
        }
        return new Array2DRowRealMatrix(columns.toArray(double[][]::new), false).transpose();
    }

    int summaries() {
        return whitenedData.length;
    }

    /** −2 ln L, but for a constant. */
    double chiSquared(double[] place) {
        double distance = MathArrays.distance(whitenedData, whitenedCoefficients.preMultiply(emulator.basis.at(place)));
        return distance * distance;
    }
}
