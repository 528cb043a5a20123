package org.rheocell.analysis.rheometry;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.optim.univariate.UnivariatePointValuePair;
import org.apache.commons.math3.stat.descriptive.moment.Mean;

/** The law σ = yield + K ṽⁿ, where K is the consistency and n the exponent. */
public record HerschelBulkley(double yieldStress, double consistency, double exponent) {
    static final double LEAST_EXPONENT = 0.05;
    static final double MOST_EXPONENT = 3;
    private static final int SCAN = 30;

    public double stress(double rate) {
        return yieldStress + consistency * StrictMath.pow(rate, exponent);
    }

    /**
     * Weighted least squares. The law is linear in all but n, so only n is searched for. A stress at a rate of 0 is the yield stress itself.
     *
     * @param leastYield 0 for a passive tissue, which cannot drive its own flow
     */
    static HerschelBulkley fit(double[] rates, double[] stresses, double[] errors, double leastYield) {
        UnivariateFunction misfit =
                n -> withExponent(n, rates, stresses, errors, leastYield).chiSquared(rates, stresses, errors);
        double step = (MOST_EXPONENT - LEAST_EXPONENT) / SCAN;
        double near = IntStream.rangeClosed(0, SCAN)
                .mapToObj(k -> new UnivariatePointValuePair(
                        LEAST_EXPONENT + k * step, misfit.value(LEAST_EXPONENT + k * step)))
                .min(Comparator.comparingDouble(UnivariatePointValuePair::getValue))
                .orElseThrow()
                .getPoint();
        double best = new BrentOptimizer(1e-8, 1e-10)
                .optimize(
                        MaxEval.unlimited(),
                        GoalType.MINIMIZE,
                        new UnivariateObjectiveFunction(misfit),
                        new SearchInterval(Math.max(LEAST_EXPONENT, near - step), Math.min(MOST_EXPONENT, near + step)))
                .getPoint();
        return withExponent(best, rates, stresses, errors, leastYield);
    }

    private static HerschelBulkley withExponent(
            double n, double[] rates, double[] stresses, double[] errors, double leastYield) {
        double[] weights =
                Arrays.stream(errors).map(error -> 1 / (error * error)).toArray();
        double[] powers =
                Arrays.stream(rates).map(rate -> StrictMath.pow(rate, n)).toArray();
        double meanPower = new Mean().evaluate(powers, weights);
        double meanStress = new Mean().evaluate(stresses, weights);
        for (int k = 0; k < rates.length; k++) {
            if (rates[k] == 0) {
                return new HerschelBulkley(stresses[k], slopeThrough(0, stresses[k], powers, stresses, weights), n);
            }
        }
        double slope = slopeThrough(meanPower, meanStress, powers, stresses, weights);
        return meanStress - slope * meanPower >= leastYield
                ? new HerschelBulkley(meanStress - slope * meanPower, slope, n)
                : new HerschelBulkley(leastYield, slopeThrough(0, leastYield, powers, stresses, weights), n);
    }

    /** Of the best line through (x0, y0). */
    private static double slopeThrough(double x0, double y0, double[] x, double[] y, double[] weights) {
        double products = 0;
        double squares = 0;
        for (int k = 0; k < x.length; k++) {
            products += weights[k] * (x[k] - x0) * (y[k] - y0);
            squares += weights[k] * (x[k] - x0) * (x[k] - x0);
        }
        return products / squares;
    }

    double chiSquared(double[] rates, double[] stresses, double[] errors) {
        double sum = 0;
        for (int k = 0; k < rates.length; k++) {
            double residual = (stresses[k] - stress(rates[k])) / errors[k];
            sum += residual * residual;
        }
        return sum;
    }
}
