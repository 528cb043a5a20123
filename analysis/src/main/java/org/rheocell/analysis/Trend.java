package org.rheocell.analysis;

import java.util.Arrays;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** One quantity over a window of time, from a line through each replicate's own values. */
final class Trend {
    private final double span;
    private final Moments mean = new Moments();
    private final Moments magnitude = new Moments();
    private final Moments change = new Moments();

    /** The variance of one replicate's values about its line. */
    private final Moments fluctuation = new Moments();

    /** The variance of one replicate's change, as its own fluctuations predict it. */
    private final Moments changeVariance = new Moments();

    private int count;

    /** Changes are given over the time {@code span}. */
    Trend(double span) {
        this.span = span;
    }

    /** Takes in one replicate, unless it has fewer than two values or lacks one, as after a cut edge has flipped. */
    void add(double[] times, double[] values) {
        if (values.length < 2 || !Arrays.stream(values).allMatch(Double::isFinite)) {
            return;
        }
        SimpleRegression line = new SimpleRegression();
        for (int k = 0; k < values.length; k++) {
            line.addData(times[k], values[k]);
        }
        double average = Arrays.stream(values).sum() / values.length;
        double error = line.getSlopeStdErr() * span;
        mean.add(average);
        magnitude.add(Math.abs(average));
        change.add(line.getSlope() * span);
        fluctuation.add(line.getSumSquaredErrors() / (values.length - 1));
        changeVariance.add(error * error * correlationFactor(times, values, line));
        count++;
    }

    /** (1 + ρ)/(1 − ρ), for residuals whose neighbours have the correlation ρ; at most the number of intervals. */
    private static double correlationFactor(double[] times, double[] values, SimpleRegression line) {
        double squares = 0;
        double products = 0;
        double before = 0;
        for (int k = 0; k < values.length; k++) {
            double residual = values[k] - line.predict(times[k]);
            squares += residual * residual;
            products += residual * before;
            before = residual;
        }
        double seen = squares > 0 ? products / squares : 0;
        // The line takes up slow fluctuations, which makes the correlation of its residuals too low by (2 + 4ρ)/n.
        double correlation = Math.max(0, Math.min(0.99, seen + (2 + 4 * seen) / values.length));
        return Math.min(values.length - 1, (1 + correlation) / (1 - correlation));
    }

    boolean isEmpty() {
        return count == 0;
    }

    double mean() {
        return mean.estimate().value();
    }

    /** The mean of the replicates' absolute means. */
    double magnitude() {
        return magnitude.estimate().value();
    }

    /** The standard error of the mean; 0 for a single replicate. */
    double error() {
        return count > 1 ? mean.estimate().error() : 0;
    }

    /** The standard deviation of one replicate about its line. */
    double fluctuation() {
        return Math.sqrt(fluctuation.estimate().value());
    }

    /** A few replicates may agree by luck, and one has no spread, so in the error their own fluctuations count as four more. */
    Estimate change() {
        Estimate paired = change.estimate();
        double between = count > 1 ? paired.error() * paired.error() : 0;
        double within = changeVariance.estimate().value() / count;
        return new Estimate(
                paired.value(),
                Math.sqrt(Double.isNaN(within) ? between : ((count - 1) * between + 4 * within) / (count + 3)));
    }
}
