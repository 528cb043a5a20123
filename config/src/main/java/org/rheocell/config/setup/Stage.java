package org.rheocell.config.setup;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.rheocell.config.experiment.Point;
import org.rheocell.config.keys.PhaseKeys;
import org.rheocell.engine.Phase;

/**
 * One phase of a protocol, with its samples.
 *
 * @param first the sample with which it begins, and the stage before it ends
 * @param samples its sampling intervals
 * @param firstTime that of its first sample, if they are spaced logarithmically
 * @param material as it is in this phase
 * @param interventions those of set, ablate and cut that it begins with
 */
public record Stage(
        int index,
        Control control,
        Phase phase,
        int first,
        int samples,
        Optional<Double> firstTime,
        Material material,
        List<String> interventions) {
    static List<Stage> of(Point point, Material initial) {
        List<Stage> stages = new ArrayList<>();
        List<Point> settings = point.byPhase();
        for (int k = 0; k < settings.size(); k++) {
            boolean sets = !settings.get(k).equals(k == 0 ? point : settings.get(k - 1));
            List<String> interventions = Stream.of(
                            sets ? "set" : "",
                            PhaseKeys.ABLATE.isGiven(point.settings(), k) ? "ablate" : "",
                            point.cuts(k) ? "cut" : "")
                    .filter(name -> !name.isEmpty())
                    .toList();
            stages.add(new Stage(
                    k,
                    Control.of(point, k),
                    point.phase(k),
                    k == 0 ? 0 : stages.get(k - 1).last(),
                    point.samples(k),
                    point.settings().find(PhaseKeys.FIRST_SAMPLE.at(k)),
                    sets ? Material.of(settings.get(k)) : k == 0 ? initial : stages.get(k - 1).material,
                    interventions));
        }
        return List.copyOf(stages);
    }

    public int last() {
        return first + samples;
    }

    /** The first sample that lies at or after a share of its time. */
    public int sampleAt(double share) {
        return first
                + firstTime
                        .map(time -> Math.max(1, (int) Math.ceil(samples
                                - (samples - 1) * StrictMath.log(share) / StrictMath.log(time / phase.duration())
                                - 1e-9)))
                        .orElse((int) Math.ceil(share * samples - 1e-9));
    }

    /** The constant rate at which it shears or stretches; 0 under any other control. */
    public double rate() {
        return control instanceof Control.Constant constant ? constant.rate() : 0;
    }

    public boolean isQuasistatic() {
        return control instanceof Control.Quasistatic;
    }

    /** +1 or −1 for a flow at a constant rate or a quasistatic one, and else 0. */
    public double direction() {
        return control instanceof Control.Quasistatic shear ? shear.direction() : Math.signum(rate());
    }

    public boolean holdsStress() {
        return control instanceof Control.HeldStress;
    }

    public boolean ablates() {
        return interventions.contains("ablate");
    }

    public boolean cuts() {
        return interventions.contains("cut");
    }

    /** The whole name of one of its keys, for people. */
    public String key(String name) {
        return PhaseKeys.LIST.name + "." + index + "." + name;
    }
}
