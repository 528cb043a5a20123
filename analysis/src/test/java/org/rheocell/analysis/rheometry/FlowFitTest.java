package org.rheocell.analysis.rheometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rheocell.analysis.Estimate;

class FlowFitTest {
    private static final double[] RATES = {0.001, 0.003, 0.01, 0.03, 0.1, 0.3};

    private static FlowFit fit(long seed, int replicates, double[] rates, DoubleUnaryOperator stress) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        return FlowFit.of(
                Arrays.stream(rates)
                        .mapToObj(rate -> new FlowFit.Measurement(
                                rate,
                                DoubleStream.generate(
                                                () -> stress.applyAsDouble(rate) * (1 + 0.03 * random.nextGaussian()))
                                        .limit(replicates)
                                        .toArray()))
                        .toList(),
                stress.applyAsDouble(0) >= 0);
    }

    @ParameterizedTest
    @CsvSource({"1, 10", "-1.5, 5"})
    void theErrorsAreTheScatterOfTheFitsAboutTheTruth(double yieldStress, int replicates) {
        List<FlowFit> fits = IntStream.range(0, 40)
                .mapToObj(seed -> fit(seed, replicates, RATES, rate -> yieldStress + 3 * Math.pow(rate, 0.6)))
                .toList();
        assertThat(fits)
                .map(FlowFit::yieldStress)
                .allMatch(found -> Math.abs(found.value() - yieldStress) < 2.5 * found.error());
        Map.<Function<FlowFit, Estimate>, Double>of(FlowFit::consistency, 3.0, FlowFit::exponent, 0.6)
                .forEach((parameter, truth) -> assertThat(Math.sqrt(fits.stream()
                                .map(parameter)
                                .mapToDouble(found -> Math.pow((found.value() - truth) / found.error(), 2))
                                .average()
                                .orElseThrow()))
                        .isBetween(0.7, 1.4));
        assertThat(fits)
                .allMatch(fit -> fit.determined() && fit.fits() && fit.notes().isEmpty());
    }

    @Test
    void aQuasistaticPointIsTheYieldStress() {
        for (double[] rates : new double[][] {{0, 0.1, 0.2, 0.3}, {0, 0.1}}) {
            FlowFit fit = fit(1, 9, rates, rate -> 1 + 3 * Math.pow(rate, 0.6));
            assertThat(fit.determined()).isTrue();
            assertThat(fit.yieldStress().value()).isCloseTo(1, within(0.03));
            assertThat(fit.yieldStress().error()).isBetween(0.005, 0.02);
        }
    }

    @Test
    void fastRatesAloneDoNotDetermineTheYieldStress() {
        FlowFit fit = fit(1, 4, new double[] {0.1, 0.14, 0.2, 0.3}, rate -> 1 + 3 * Math.pow(rate, 0.6));
        assertThat(fit.determined()).isFalse();
        assertThat(fit.notes().get(0)).contains("do not determine the yield stress", "slower rates");
    }

    /** The paper's tissue, whose yield stress is near 1.1. These rates alone give 1.8 with a small error. */
    @Test
    void aPreciseFitFarFromTheYieldPointDoesNotDetermineItEither() {
        FlowFit fit = fit(1, 40, new double[] {0.1, 0.2, 0.4, 1}, rate -> 1.8 + 11 * rate * rate);
        assertThat(fit.determined()).isFalse();
        assertThat(fit.notes().get(0)).contains("extrapolation");
        assertThat(fit.yieldStress().value() - 2 * fit.yieldStress().error()).isLessThan(1.1);
    }

    /** Like the default tissue's, this curve is viscous at fast rates and bends down at slow ones, which the law cannot follow. */
    @ParameterizedTest
    @CsvSource({"0.05, false", "0.02, false", "0.0005, true"})
    void theYieldStressErrorHoldsTheExtrapolation(double slowest, boolean determined) {
        for (int seed = 0; seed < 5; seed++) {
            double[] rates = {slowest, 2.5 * slowest, 10 * slowest, 25 * slowest};
            FlowFit fit = fit(seed, 20, rates, rate -> 0.95 + 1.5 * Math.sqrt(rate) + 3 * rate + 2 * rate * rate);
            assertThat(fit.determined()).isEqualTo(determined);
            assertThat(Math.abs(fit.yieldStress().value() - 0.95))
                    .isLessThan(2 * fit.yieldStress().error());
        }
    }

    @Test
    void twoPlateausAreSaidNotToFit() {
        FlowFit fit = fit(1, 4, RATES, rate -> 1 + Math.tanh(rate / 0.01) + 20 * rate * rate);
        assertThat(fit.fits()).isFalse();
        assertThat(fit.notes()).anyMatch(note -> note.contains("does not fit"));
    }

    @Test
    void twoRatesGiveNoFit() {
        FlowFit fit = fit(1, 4, new double[] {0.1, 0.2}, rate -> 1 + rate);
        assertThat(fit.yieldStress().value()).isNaN();
        assertThat(fit.notes().get(0)).contains("three steady rates");
    }
}
