package org.rheocell.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rheocell.engine.force.AnisotropicTension;
import org.rheocell.engine.force.AreaElasticity;
import org.rheocell.engine.force.AreaFriction;
import org.rheocell.engine.force.BoundaryTension;
import org.rheocell.engine.force.Crawling;
import org.rheocell.engine.force.FluctuatingTension;
import org.rheocell.engine.force.Propulsion;

class ForceCheckTest {
    /** E = ℓ³, with its derivatives off by these factors. */
    private static Force cubic(double tension, double stiffness) {
        return elements -> {
            for (int e = 0; e < elements.edges().count(); e++) {
                double length = elements.edges().value(e);
                elements.edges()
                        .addEnergy(e, length * length * length, tension * 3 * length * length, stiffness * 6 * length);
            }
        };
    }

    @Test
    void soundForcesPass() {
        Stream.concat(
                        Model.paper().forces().stream(),
                        Stream.of(
                                cubic(1, 1), new BoundaryTension(0.3), new BoundaryTension(1e9), new AreaElasticity(0)))
                .map(ForceCheck::of)
                .forEach(check -> {
                    assertThat(check.faults()).isEmpty();
                    assertThat(check.isActive()).isFalse();
                });
        Stream.of(new Crawling(1), new AnisotropicTension(1), new Propulsion(1, 1), new FluctuatingTension(1, 1))
                .map(ForceCheck::of)
                .forEach(check -> {
                    assertThat(check.faults()).isEmpty();
                    assertThat(check.isActive()).isTrue();
                });
    }

    @Test
    void derivativesThatAreOnePercentOffAreFound() {
        assertThat(ForceCheck.of(cubic(1.01, 1.01)).faults())
                .singleElement()
                .asString()
                .contains("derivative of its energy");
        assertThat(ForceCheck.of(cubic(1, 1.01)).faults())
                .singleElement()
                .asString()
                .contains("stiffness", "edges()");
        assertThat(ForceCheck.of(cubic(Double.NaN, 1)).faults())
                .singleElement()
                .asString()
                .contains("not finite");
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1, 0.4, 7})
    void aLineTensionLeadsToTheMinimumOfItsShiftedP0(double tension) {
        Force line = elements -> IntStream.range(0, elements.edges().count())
                .forEach(e ->
                        elements.edges().addEnergy(e, tension * elements.edges().value(e), tension, 0));
        Protocol instant = Protocol.of(Phase.rest(1e-6), 1);
        for (int replicate = 0; replicate < 4; replicate++) {
            Tissue start = Tissue.voronoi(100, 0, 1, replicate);
            assertThat(Simulation.of(Model.paper().with(line), instant)
                            .run(start)
                            .get(0)
                            .get("Q"))
                    .isCloseTo(
                            Simulation.of(Cases.model("p0=" + (3 - tension / 2)), instant)
                                    .run(start)
                                    .get(0)
                                    .get("Q"),
                            within(1e-9));
        }
    }

    /** An active stress along x in each cell, with its arms scaled and then shifted. */
    private static Force stress(double scale, double shift) {
        return elements -> {
            Elements.Corners corners = elements.corners();
            for (int c = 0; c < elements.areas().count(); c++) {
                double x = 0;
                double y = 0;
                int corner = corners.first(c);
                do {
                    double force = 0.1 * corners.sideY(corner);
                    corners.push(corner, force, 0, scale * x + shift * c, scale * y);
                    x += corners.sideX(corner);
                    y += corners.sideY(corner);
                    corner = corners.next(corner);
                    corners.push(corner, force, 0, scale * x + shift * c, scale * y);
                } while (corner != corners.first(c));
            }
        };
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, -1, 1.01, 2})
    void wrongArmsAreFound(double scale) {
        assertThat(ForceCheck.of(stress(scale, 0)).faults())
                .singleElement()
                .asString()
                .contains("arms");
    }

    /** Only arms that lead from one lattice point to another would form other groups there, which do sum to zero. */
    @ParameterizedTest
    @ValueSource(doubles = {-0.73, 1.01})
    void wrongArmsAreFoundOnAHoneycombToo(double scale) {
        Model model = Model.paper().with(elements -> ForceCheck.apply(stress(scale, 0), elements));
        assertThatThrownBy(() -> Inspection.of(Tissue.honeycomb(900, 0), model, 0))
                .hasMessageContaining("arms");
    }

    @Test
    void aForceThatSwitchesOnLaterIsCheckedToo() {
        DoubleFunction<Force> late = sign -> elements -> {
            if (elements.time() > 3) {
                elements.edges().addEnergy(0, 0.3 * elements.edges().value(0), sign * 0.3, 0);
            }
        };
        assertThat(ForceCheck.of(late.apply(1)).faults()).isEmpty();
        assertThat(ForceCheck.of(late.apply(-1)).faults())
                .singleElement()
                .asString()
                .contains("not the derivative");
    }

    @ParameterizedTest
    @EnumSource(Geometry.class)
    void soundPushesPassInEveryStateAndKeepTheirBits(Geometry geometry) {
        Force both = elements -> {
            stress(1, 0.37).applyTo(elements);
            new Crawling(0.2).applyTo(elements);
            new AreaFriction(1).applyTo(elements);
        };
        Function<Force, double[]> last = force -> Simulation.of(
                        Model.paper().with(force),
                        Protocol.of(Phase.constant(geometry == Geometry.EXPLANT ? 0 : 0.3, 1), 1))
                .withGeometry(geometry)
                .withTurnover(0.2, 0.5, DivisionAxis.RANDOM)
                .run(Cases.startFor(geometry, 30, -0.3, 0))
                .get(1)
                .values();
        assertThat(last.apply(elements -> ForceCheck.apply(both, elements))).containsExactly(last.apply(both));
    }

    @Test
    void aStateFromOtherRandomNumbersIsAFaultOfItsOwn() {
        Random own = new Random(1);
        ForceCheck check = ForceCheck.of(new StatefulForce() {
            @Override
            public void applyTo(Elements elements) {
                new AreaElasticity(elements.state().perCell("k")[0]).applyTo(elements);
            }

            @Override
            public void advance(Elements elements, double h, RandomSource random) {
                elements.state().perCell("k")[0] = own.nextDouble();
            }
        });
        assertThat(check.faults()).singleElement().asString().contains("RandomSource");
        assertThat(check.faultsOfOneState()).isEmpty();
    }

    @Test
    void aHiddenMemoryIsFound() {
        Random own = new Random(1);
        assertThat(ForceCheck.of(elements -> elements.edges().addActiveTension(0, own.nextDouble()))
                        .faults())
                .singleElement()
                .asString()
                .contains("StatefulForce");
    }
}
