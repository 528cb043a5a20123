package org.rheocell.analysis.meanfield;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.jspecify.annotations.Nullable;

/**
 * Least squares for some parameters on some ensembles, with the others held. Each unknown counts spreads from its
 * parameter's typical value, and a weak spring ties it there, so that none can run away. The share of an unknown's
 * stiffness that the spring provides tells whether the data determine it.
 */
final class FitStage {
    /** One spread costs as much as a misfit of 0.012 over 25 samples, which is what one wiggle of the noise does. */
    private static final double SPRING = 0.06;
    /** Data that a law meets more closely than this have less noise, and get a spring that is as much weaker, down to the next share. */
    private static final double CLOSE = 0.006;

    private static final double WEAKEST = 1e-3;

    /** The share of the spring that is left on the unknowns that the data determine, so that their values owe nothing to the start. */
    private static final double SLACK = 0.01;

    private static final double MOST_SHARE = 0.15;
    /** In spreads. An unknown that moves this far when its spring is slackened was held by it. */
    private static final double RUNAWAY = 0.5;

    private static final double DIFFERENCE = 1e-3;
    private static final int MOST_ITERATIONS = 100;
    private static final int REFINEMENTS = 3;

    /** The law for all the form's unknowns. */
    interface Model {
        ConstitutiveLaw law(double[] unknowns);
    }

    private final Model model;
    private final List<WeightedResiduals> misfits;
    private final int[] free;
    private final double[] springs;
    private double spring = SPRING;
    private @Nullable DecompositionSolver linearised;
    private boolean converged = true;

    /** @param free the places of this stage's unknowns among the form's */
    FitStage(Model model, List<WeightedResiduals> misfits, int[] free) {
        this.model = model;
        this.misfits = misfits;
        this.free = free;
        springs = new double[free.length];
    }

    /** Improves its unknowns in place. */
    void fit(double[] unknowns) {
        RealVector data = measured(WeightedResiduals::measured);
        for (double suited = SPRING, last = Double.POSITIVE_INFINITY;
                suited < last / 2;
                suited = suitedSpring(unknowns, data)) {
            spring = suited;
            last = suited;
            Arrays.fill(springs, spring);
            minimise(unknowns, data);
        }
        RealMatrix jacobian = jacobian(unknowns);
        RealMatrix covariance = MatrixUtils.inverse(jacobian.transpose().multiply(jacobian));
        Arrays.setAll(springs, k -> spring * spring * covariance.getEntry(k, k) < MOST_SHARE ? SLACK * spring : spring);
        double[] tied = unknowns.clone();
        while (true) {
            minimise(unknowns, data);
            OptionalInt runaway = IntStream.range(0, free.length)
                    .filter(k -> springs[k] < spring && Math.abs(unknowns[free[k]] - tied[free[k]]) > RUNAWAY)
                    .findFirst();
            if (runaway.isEmpty()) {
                break;
            }
            IntStream.range(0, free.length)
                    .filter(k -> Math.abs(unknowns[free[k]] - tied[free[k]]) > RUNAWAY)
                    .forEach(k -> springs[k] = spring);
            System.arraycopy(tied, 0, unknowns, 0, tied.length);
        }
        linearised = new QRDecomposition(jacobian(unknowns)).getSolver();
    }

    /** By place, in spreads: how far each unknown would move if the typical values were a spread off. */
    Map<Integer, Double> errorsFromAssumptions() {
        int rows = measured(WeightedResiduals::measured).getDimension();
        Map<Integer, Double> errors = new HashMap<>();
        for (int tied = 0; tied < free.length; tied++) {
            RealVector pull = new ArrayRealVector(rows);
            pull.setEntry(rows - free.length + tied, springs[tied]);
            RealVector shift = Objects.requireNonNull(linearised).solve(pull);
            IntStream.range(0, free.length)
                    .forEach(k -> errors.merge(free[k], Math.abs(shift.getEntry(k)), StrictMath::hypot));
        }
        return errors;
    }

    private double suitedSpring(double[] unknowns, RealVector data) {
        int count = data.getDimension() - free.length;
        double misfit =
                predicted(unknowns, false).subtract(data).getSubVector(0, count).getNorm();
        return count <= 3 * free.length
                ? SPRING
                : SPRING * Math.max(WEAKEST, Math.min(1, misfit / Math.sqrt(count - free.length) / CLOSE));
    }

    boolean hasConverged() {
        return converged;
    }

    /** The places of the unknowns that the data determine. */
    IntStream determined() {
        return IntStream.range(0, free.length)
                .filter(k -> converged && springs[k] < spring)
                .map(k -> free[k]);
    }

    /** From the fitted unknowns to those of a bootstrap draw, which are so near that one Jacobian serves. */
    void refit(double[] unknowns, Function<WeightedResiduals, double[]> draw) {
        RealVector data = measured(draw);
        for (int round = 0; round < REFINEMENTS; round++) {
            RealVector step = Objects.requireNonNull(linearised).solve(data.subtract(predicted(unknowns, false)));
            for (int k = 0; k < free.length; k++) {
                unknowns[free[k]] += step.getEntry(k);
            }
        }
    }

    private void minimise(double[] unknowns, RealVector data) {
        double[] best = unknowns.clone();
        double[] lowest = {Double.POSITIVE_INFINITY};
        LeastSquaresBuilder problem = new LeastSquaresBuilder()
                .start(Arrays.stream(free).mapToDouble(at -> unknowns[at]).toArray())
                .target(data)
                .model(
                        trial -> {
                            double[] all = with(unknowns, trial);
                            RealVector values = predictedOrFarOff(all, data);
                            if (values.getDistance(data) < lowest[0]) {
                                lowest[0] = values.getDistance(data);
                                System.arraycopy(all, 0, best, 0, all.length);
                            }
                            return values.toArray();
                        },
                        trial -> jacobian(with(unknowns, trial)).getData())
                .lazyEvaluation(true)
                .maxIterations(MOST_ITERATIONS)
                .maxEvaluations(10 * MOST_ITERATIONS);
        try {
            new LevenbergMarquardtOptimizer()
                    .withInitialStepBoundFactor(0.3)
                    .withCostRelativeTolerance(1e-6)
                    .withParameterRelativeTolerance(1e-6)
                    .optimize(problem.build());
            converged = true;
        } catch (MathIllegalStateException | Prediction.Unfollowable e) {
            converged = false;
        }
        System.arraycopy(best, 0, unknowns, 0, best.length);
    }

    private double[] with(double[] unknowns, double[] own) {
        double[] all = unknowns.clone();
        for (int k = 0; k < free.length; k++) {
            all[free[k]] = own[k];
        }
        return all;
    }

    private RealVector predictedOrFarOff(double[] unknowns, RealVector data) {
        try {
            return predicted(unknowns, true);
        } catch (Prediction.Unfollowable e) {
            return data.mapAdd(1e3);
        }
    }

    /** The springs come last. */
    private RealVector predicted(double[] unknowns, boolean trial) {
        ConstitutiveLaw law = model.law(unknowns);
        return joined(
                misfits.stream().map(misfit -> misfit.predicted(law, trial)),
                IntStream.range(0, free.length)
                        .mapToDouble(k -> springs[k] * unknowns[free[k]])
                        .toArray());
    }

    private RealVector measured(Function<WeightedResiduals, double[]> draw) {
        return joined(misfits.stream().map(draw), new double[free.length]);
    }

    private static RealVector joined(Stream<double[]> parts, double[] last) {
        return new ArrayRealVector(
                Stream.concat(parts, Stream.of(last))
                        .flatMapToDouble(Arrays::stream)
                        .toArray(),
                false);
    }

    private RealMatrix jacobian(double[] unknowns) {
        double[][] columns = Arrays.stream(free)
                .parallel()
                .mapToObj(at -> {
                    double[] above = unknowns.clone();
                    double[] below = unknowns.clone();
                    above[at] += DIFFERENCE;
                    below[at] -= DIFFERENCE;
                    return predicted(above, false)
                            .subtract(predicted(below, false))
                            .mapDivide(2 * DIFFERENCE)
                            .toArray();
                })
                .toArray(double[][]::new);
        return new Array2DRowRealMatrix(columns, false).transpose();
    }
}
