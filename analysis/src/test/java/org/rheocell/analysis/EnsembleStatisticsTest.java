package org.rheocell.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EnsembleStatisticsTest {
    @Test
    void meanAndErrorHaveTheirClosedForms() {
        assertThat(Moments.of(1, 2, 3, 6)).isEqualTo(new Estimate(3, Math.sqrt(14.0 / 3 / 4)));
        assertThat(Moments.of(1e15 + 1, 1e15 + 2, 1e15 + 3).error()).isEqualTo(Math.sqrt(1.0 / 3));
        assertThat(Moments.of(0.1, 0.1, 0.1)).isEqualTo(new Estimate(0.1, 0));
        assertThat(Moments.of(1e300, 3e-300, -1e300).value()).isCloseTo(1e-300, withinPercentage(1e-12));
        assertThat(Moments.of(0, 0)).isEqualTo(new Estimate(0, 0));
        assertThat(Moments.of(-4, Double.NaN)).isEqualTo(new Estimate(-4, Double.NaN));
    }

    @Test
    void orderAndRepeatsChangeNoBit() {
        Random random = new Random(1);
        double[] values = random.doubles(200)
                .map(x -> Math.pow(10, 12 * x) * random.nextGaussian())
                .toArray();
        Set<List<EnsembleStatistics.Row>> outcomes = new HashSet<>();
        for (int trial = 0; trial < 10; trial++) {
            List<Integer> order = new ArrayList<>(IntStream.range(0, 200 + 10 * trial)
                    .map(k -> k % 200)
                    .boxed()
                    .toList());
            Collections.shuffle(order, random);
            EnsembleStatistics statistics = new EnsembleStatistics(List.of("Q"), List.of("Q"), 5);
            order.forEach(k -> statistics.add(k / 5, k % 5, new double[] {values[k]}));
            outcomes.add(statistics.rows().toList());
        }
        assertThat(outcomes).hasSize(1);
        assertThat(outcomes.iterator().next()).hasSize(5).allMatch(row -> row.count() == 40);
    }

    @Test
    void csvKeepsTextAsText() {
        StringWriter out = new StringWriter();
        new Csv(out)
                .texts(List.of("a,\"b\"", "=1+1", "-0.5"))
                .numbers(Double.NaN, 1.5)
                .endRow();
        assertThat(out).hasToString("\"a,\"\"b\"\"\",'=1+1,-0.5,,1.5\n");
    }
}
