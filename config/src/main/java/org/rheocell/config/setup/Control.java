package org.rheocell.config.setup;

import java.util.Optional;
import org.rheocell.config.experiment.Input;
import org.rheocell.config.experiment.Point;
import org.rheocell.config.keys.PhaseKeys;
import org.rheocell.config.keys.Settings;

/** What a phase imposes. */
public sealed interface Control {
    record Constant(double rate) implements Control {}

    record Quasistatic(double direction) implements Control {}

    record Rest() implements Control {}

    record Oscillation(double amplitude, double omega, double cycles) implements Control {}

    record HeldStress(double stress) implements Control {}

    /** The response is what the table gives besides its strain. */
    record Table(Input response, double timeScale, double strainScale, Optional<Double> stressScale)
            implements Control {}

    static Control of(Point point, int k) {
        Settings settings = point.settings();
        return switch (point.phaseType(k)) {
            case "constant" -> new Constant(settings.get(PhaseKeys.RATE.at(k)));
            case "oscillatory" ->
                new Oscillation(
                        settings.get(PhaseKeys.AMPLITUDE.at(k)),
                        settings.get(PhaseKeys.OMEGA.at(k)),
                        settings.get(PhaseKeys.CYCLES.at(k)));
            case "quasistatic" -> new Quasistatic(Math.signum(settings.get(PhaseKeys.STRAIN.at(k))));
            case "stress" -> new HeldStress(settings.get(PhaseKeys.STRESS.at(k)));
            case "table" ->
                new Table(
                        point.responseInput(k).orElseThrow(),
                        settings.find(PhaseKeys.TIME_SCALE.at(k)).orElse(1.0),
                        settings.find(PhaseKeys.STRAIN_SCALE.at(k)).orElse(1.0),
                        settings.find(PhaseKeys.STRESS_SCALE.at(k)));
            default -> new Rest();
        };
    }
}
