package org.rheocell.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RedrawingTest {

    /** From nearly a honeycomb to nearly the most that a minimum keeps, and from no elongation to beyond the yield point. */
    @ParameterizedTest
    @CsvSource({"0.35, 0", "0.7, 0.2", "0.6, 0.55"})
    void replicatesDifferAndHaveTheOriginalsShapeAndDisorder(double disorder, double strain) {
        Tissue round = Tissue.voronoi(200, 0, 1, 0).retiled(disorder);
        Tissue original = Runs.of(
                        Simulation.of(Model.paper(), Protocol.of(Phase.constant(100, 1e-9 + strain / 100), 1))
                                .withMinimisation(false),
                        round,
                        1)
                .end();
        List<Tissue> drawn = IntStream.range(0, 2)
                .mapToObj(k -> original.redrawn(Model.paper(), UnaryOperator.identity(), 7, k))
                .toList();
        assertThat(Redrawing.neighbourVariance(round)).isCloseTo(disorder, within(0.05));
        for (Tissue tissue : drawn) {
            assertThat(tissue.cellCount()).isEqualTo(200);
            assertThat(Triangulation.of(tissue)
                            .elongation()
                            .minus(Triangulation.of(original).elongation())
                            .magnitude())
                    .isLessThan(1e-4);
            assertThat(Redrawing.neighbourVariance(tissue))
                    .isCloseTo(Redrawing.neighbourVariance(original), within(0.12));
        }
        assertThat(drawn.get(0).vertices())
                .isNotEqualTo(drawn.get(1).vertices())
                .isEqualTo(original.redrawn(Model.paper(), UnaryOperator.identity(), 7, 0)
                        .vertices());
    }

    @Test
    void anExplantIsRefused() {
        assertThatThrownBy(() -> Tissue.honeycombDisc(19).retiled(0.5)).isInstanceOf(InvalidTissueException.class);
    }
}
