package org.rheocell.analysis.stress;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.rheocell.analysis.Estimate;

/**
 * The vertex model's keys, from the trends of a movie's tensions and pressures. In its unit the perimeter's stiffness is 1, so
 * ⟨T⟩ = 1/β₃, kA = −β₄/β₃ and T_ait = −β₁/β₃, and p0 follows from ⟨T⟩ = Σ (β/β₃) ⟨regressor⟩ − 2 p0.
 *
 * @param slopes the frames' median β/β₃ of each of the tension's regressors
 */
public record TensionLaw(Estimate p0, Estimate areaModulus, Estimate anisotropicTension, double[] slopes) {
    /** Solids' tensions scatter about the law by less than this share of their mean, and a noisy fluid's by more. */
    private static final double MOST_SCATTER = 0.17;

    /** The frames of a movie show much the same cells, and count as no more than so many measurements. */
    private static final int INDEPENDENT = 4;

    /** What no number of frames removes, as measured on drawn movies: of p0, and as shares of kA and of T_ait. */
    private static final double P0_BIAS = 0.04;

    private static final double AREA_BIAS = 0.03;
    private static final double TENSION_BIAS = 0.07;

    /** Empty unless most frames bear it out. */
    static Optional<TensionLaw> of(List<FrameForces.Trend> trends) {
        if (trends.isEmpty()
                || median(trends, FrameForces.Trend::scatter) > MOST_SCATTER
                || !(median(trends, trend -> trend.slopes()[2][0] / error(trend, slopes -> slopes[2])) > 5)) {
            return Optional.empty();
        }
        int terms =
                trends.stream().mapToInt(trend -> trend.means().length).max().orElseThrow();
        List<FrameForces.Trend> fullest =
                trends.stream().filter(trend -> trend.means().length == terms).toList();
        Estimate p0 = estimate(
                fullest,
                trend -> slopes -> (IntStream.range(0, terms)
                                        .mapToDouble(k -> slopes[k] * trend.means()[k])
                                        .sum()
                                - 1)
                        / (2 * slopes[2]));
        Estimate areaModulus = estimate(fullest, trend -> slopes -> -slopes[terms] / slopes[2]);
        Estimate tension = estimate(fullest, trend -> slopes -> -slopes[0] / slopes[2]);
        // Without the edges' rates, a flow's viscous tensions show as scatter, and their aligned part passes for T_ait.
        double viscous = terms > 3 ? 0 : median(fullest, trend -> trend.scatter() / trend.slopes()[2][0]) / 2;
        TensionLaw law = new TensionLaw(
                widened(p0, P0_BIAS),
                widened(areaModulus, AREA_BIAS * areaModulus.value()),
                widened(tension, Math.hypot(viscous, TENSION_BIAS * tension.value())),
                IntStream.range(0, terms)
                        .mapToDouble(k -> median(fullest, trend -> trend.slopes()[k][0] / trend.slopes()[2][0]))
                        .toArray());
        return Optional.of(law).filter(sound -> sound.areaModulus.value() > 0);
    }

    private static Estimate widened(Estimate estimate, double error) {
        return new Estimate(estimate.value(), Math.hypot(estimate.error(), error));
    }

    private static double median(List<FrameForces.Trend> trends, ToDoubleFunction<FrameForces.Trend> value) {
        return new Median().evaluate(trends.stream().mapToDouble(value).toArray());
    }

    private static double[] draw(FrameForces.Trend trend, int k) {
        return Arrays.stream(trend.slopes()).mapToDouble(row -> row[k]).toArray();
    }

    private static double error(FrameForces.Trend trend, ToDoubleFunction<double[]> key) {
        double value = key.applyAsDouble(draw(trend, 0));
        return Math.sqrt(IntStream.range(1, trend.slopes()[0].length)
                .mapToDouble(k -> key.applyAsDouble(draw(trend, k)) - value)
                .map(gap -> gap * gap)
                .average()
                .orElseThrow());
    }

    /** The error is from the frames' own, or from their scatter if that is larger. */
    private static Estimate estimate(
            List<FrameForces.Trend> trends, Function<FrameForces.Trend, ToDoubleFunction<double[]>> key) {
        ToDoubleFunction<FrameForces.Trend> value = trend -> key.apply(trend).applyAsDouble(draw(trend, 0));
        double middle = median(trends, value);
        double scatter = 1.48 * median(trends, trend -> Math.abs(value.applyAsDouble(trend) - middle));
        return new Estimate(
                middle,
                Math.max(scatter, median(trends, trend -> error(trend, key.apply(trend))))
                        / Math.sqrt(Math.min(INDEPENDENT, trends.size())));
    }

    /** A frame's, in the model's unit. Its own β₃ would give that far less precisely. */
    public Estimate meanTension(FrameForces.Trend trend) {
        return new Estimate(
                IntStream.range(0, trend.means().length)
                                .mapToDouble(k -> slopes[k] * trend.means()[k])
                                .sum()
                        - 2 * p0.value(),
                2 * p0.error());
    }
}
