package org.rheocell.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.rheocell.engine.force.FluctuatingTension;

/** Under noise, short edges flip back and forth as often as the step lets them. */
class LastingT1Test {
    private static final Model NOISY = Cases.model("p0=3.7").with(new FluctuatingTension(0.3, 1));

    private static Set<Set<Integer>> neighbours(Tissue tissue) {
        return Runs.neighbours(tissue).stream().map(Set::copyOf).collect(Collectors.toCollection(HashSet::new));
    }

    @Test
    void theEventsLeadFromTheFirstNeighboursToTheLastAndFewAreUndone() {
        Simulation simulation = Simulation.of(NOISY, Protocol.of(Phase.rest(20), 5));
        Runs run = new Runs(new ArrayList<>(), new ArrayList<>());
        List<CellEvent> events = new ArrayList<>();
        Replicate replicate = simulation.start(Tissue.voronoi(200, 0, 1, 0), 1, 0);
        while (!replicate.isFinished()) {
            replicate.advance(new Observer() {
                @Override
                public void sampled(Sample sample) {
                    assertThat(sample.get("t1_count")).isEqualTo(events.size());
                    run.sampled(sample);
                }

                @Override
                public void tissueSaved(int sample, Tissue tissue) {
                    run.tissueSaved(sample, tissue);
                }

                @Override
                public void happened(CellEvent event) {
                    events.add(event);
                }
            });
            replicate = simulation.restore(replicate.checkpoint());
        }
        Set<Set<Integer>> pairs = neighbours(run.tissues().get(0));
        for (CellEvent t1 : events) {
            assertThat(pairs.remove(Set.of(t1.a(), t1.b())) && pairs.add(Set.of(t1.c(), t1.d())))
                    .isTrue();
        }
        assertThat(pairs).isEqualTo(neighbours(run.end()));
        long soonUndone = events.stream()
                .filter(t1 -> events.stream()
                        .anyMatch(later -> later.time() > t1.time()
                                && later.time() < t1.time() + 1
                                && Set.of(later.c(), later.d()).equals(Set.of(t1.a(), t1.b()))))
                .count();
        assertThat(events).hasSizeGreaterThan(100);
        assertThat(soonUndone).isLessThan(events.size() / 20);
    }

    @Test
    @Tag("system")
    void theCountDoesNotDependOnTheStep() {
        assertThat(count(1, 5)).isCloseTo(count(4, 100), withinPercentage(10));
    }

    private static double count(double accuracy, int samples) {
        Simulation simulation =
                Simulation.of(NOISY, Protocol.of(Phase.rest(20), samples)).withAccuracy(accuracy);
        return IntStream.range(0, 12)
                .mapToDouble(k -> simulation
                        .run(Tissue.voronoi(200, 0, 1, k), 1, k)
                        .get(samples)
                        .get("t1_count"))
                .sum();
    }
}
