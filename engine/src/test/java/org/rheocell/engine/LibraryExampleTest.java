package org.rheocell.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import example.LineTension;
import java.util.Map;
import org.junit.jupiter.api.Test;

class LibraryExampleTest {
    /** Each interface is part of two perimeters, so Λ acts as a p0 that is lower by Λ/2. */
    @Test
    void lineTensionActsAsAShorterPreferredPerimeter() {
        Tissue tissue = Cases.sheared(1);
        Model added = Model.paper().with(new LineTension(0.4));
        Model shifted = Cases.model("p0=2.8");
        assertThat(Inspection.of(tissue, added, 0.1).sigma())
                .isCloseTo(Inspection.of(tissue, shifted, 0.1).sigma(), within(1e-10));
        assertThat(LinearResponse.of(added, 0.5).run(tissue).get(0).values())
                .containsExactly(
                        LinearResponse.of(shifted, 0.5).run(tissue).get(0).values(), within(1e-8));
    }

    @Test
    void cellsOfAStretchedHoneycomb() {
        Tissue tissue = Cases.mapped(Tissue.honeycomb(16, 0), 1.1 * Math.exp(0.3), 0, 0, Math.exp(-0.3));
        Map<String, double[]> cells = Snapshot.of(tissue, Model.paper()).cells();
        Map.of("elongation_xx", 0.3 + Math.log(1.1) / 2, "elongation_xy", 0.0, "area", 1.1, "neighbours", 6.0)
                .forEach((name, value) ->
                        assertThat(cells.get(name)).as(name).containsOnly(new double[] {value}, within(1e-10)));
    }
}
