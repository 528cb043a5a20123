package org.rheocell.engine;

import java.util.List;
import org.rheocell.engine.internal.dynamics.ImplicitStepper;
import org.rheocell.engine.internal.dynamics.Stepper;
import org.rheocell.engine.internal.mechanics.ForceBalance;
import org.rheocell.engine.internal.mesh.RandomStream;

/** A low estimate of a simulation's steps, from the limits on their length that hold whatever the tissue does. */
final class StepCount {
    /** Enough cells to give a tissue's mean friction. */
    private static final int PROBE_CELLS = 16;

    private StepCount() {}

    static double least(Simulation simulation, int cells) {
        List<Phase> phases = simulation.protocol.phases();
        double steps = 0;
        double perTime = 0;
        for (int k = 0; k < phases.size(); k++) {
            Phase phase = phases.get(k);
            perTime = k == 0 || !simulation.interventionsAt(k).isEmpty()
                    ? perTime(simulation.settingsAfter(k + 1), cells)
                    : perTime;
            steps += phase instanceof QuasistaticShear
                    ? phase.duration() / phase.longestStep()
                    : Math.max(
                            phase.duration() * Math.max(perTime, 1 / phase.longestStep()),
                            pathLength(phase) / Stepper.STRAIN);
        }

        return steps
                * simulation.options.accuracy
                * (simulation.options.integrator == Integrator.IMPLICIT ? ImplicitStepper.refinement(cells) : 10);
    }

    private static double perTime(Intervention.Settings settings, int cells) {
        ForceBalance probe = new ForceBalance(Tissue.honeycomb(PROBE_CELLS, 0).newMesh(), settings.model());
        probe.forces.start(RandomStream.of(0, 0));
        probe.forces.evaluate();
        return Math.max(
                settings.turnover().stepRate(cells),
                1 / Math.min(probe.forces.longestStep(), Stepper.LONGEST * probe.frictionScale()));
    }

    /** The strain covered there and back, as far as some hundred rates at irrational fractions of the phase show it. */
    private static double pathLength(Phase phase) {
        int count = 200;
        double sum = 0;
        for (int k = 1; k <= count; k++) {
            sum += Math.abs(phase.rateAt(k * Math.sqrt(2) % 1 * phase.duration()));
        }
        return sum / count * phase.duration();
    }
}
