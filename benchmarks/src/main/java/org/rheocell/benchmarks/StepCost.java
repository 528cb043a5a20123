package org.rheocell.benchmarks;

import java.util.Arrays;
import java.util.Locale;
import org.rheocell.engine.Geometry;
import org.rheocell.engine.Model;
import org.rheocell.engine.Phase;
import org.rheocell.engine.Protocol;
import org.rheocell.engine.Replicate;
import org.rheocell.engine.Simulation;
import org.rheocell.engine.Tissue;
import org.rheocell.engine.force.AnisotropicTension;
import org.rheocell.engine.force.SubstrateFriction;

/** How much a step of an explant or a channel costs against one of a periodic tissue, in alternation. Arguments: cells, rounds, geometry. */
public final class StepCost {
    private StepCost() {}

    public static void main(String[] arguments) {
        int cells = Integer.parseInt(arguments[0]);
        int rounds = Integer.parseInt(arguments[1]);
        // The same flow in both: under an active tension, with no stress from outside.
        Model model = Model.paper().with(new AnisotropicTension(0.5));
        double duration = cells > 5000 ? 0.5 : 3;
        Simulation free =
                Simulation.of(model, Protocol.of(Phase.rest(duration), 1)).withGeometry(Geometry.EXPLANT);
        Simulation boxed = Simulation.of(model, Protocol.of(Phase.constant(0.15, duration), 1))
                .withFreeArea(true);
        boolean channel = arguments[2].equals("channel");
        if (channel) {
            boxed = Simulation.of(Model.paper(), Protocol.of(Phase.constant(0.1, 3 * duration), 1))
                    .withGeometry(Geometry.SIMPLE);
            free = Simulation.of(
                            Model.of(
                                    Model.paper().forces().stream()
                                            .map(force -> force instanceof SubstrateFriction
                                                    ? new SubstrateFriction(0.01 / cells)
                                                    : force)
                                            .toList(),
                                    0.01),
                            boxed.protocol())
                    .withGeometry(Geometry.CHANNEL);
        }
        Tissue disc = minimised(
                free,
                channel ? Tissue.voronoi(cells, 0, 1, 0).evenedOut().asChannel() : Tissue.voronoiDisc(cells, 1, 0));
        Tissue tiling = minimised(boxed, Tissue.voronoi(cells, 0, 1, 0));
        double[] ratios = new double[rounds];
        // As many rounds again come first, for the compiler.
        for (int round = -rounds; round < rounds; round++) {
            ratios[Math.floorMod(round, rounds)] = nanosPerStep(free, disc) / nanosPerStep(boxed, tiling);
        }
        Arrays.sort(ratios);
        System.out.printf(
                Locale.ROOT,
                "%d cells: ratio %.2f (%.2f to %.2f over %d rounds)%n",
                cells,
                ratios[rounds / 2],
                ratios[0],
                ratios[rounds - 1],
                rounds);
    }

    private static Tissue minimised(Simulation simulation, Tissue start) {
        Replicate replicate = simulation.start(start);
        while (replicate.forceLeft().isPresent()) {
            replicate.advance(sample -> {});
        }
        return replicate.tissue();
    }

    /** The first and the last sample count as steps. */
    private static double nanosPerStep(Simulation simulation, Tissue tissue) {
        Replicate replicate = simulation.withMinimisation(false).start(tissue);
        long started = System.nanoTime();
        while (!replicate.isFinished()) {
            replicate.advance(sample -> {});
        }
        return (double) (System.nanoTime() - started) / (double) replicate.steps();
    }
}
