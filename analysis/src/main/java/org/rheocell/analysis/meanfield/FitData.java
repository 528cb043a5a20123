package org.rheocell.analysis.meanfield;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rheocell.analysis.Estimate;
import org.rheocell.analysis.Objection;
import org.rheocell.analysis.Series;
import org.rheocell.config.setup.Control;
import org.rheocell.config.setup.Stage;

/**
 * Ensembles, sorted by what their protocols can tell.
 *
 * @param linear those with moduli
 * @param relaxed passive ones that end at rest after a strain
 * @param shears those that reach a steady state
 * @param remarks why others are of no use
 */
public record FitData(List<Series> linear, List<Series> relaxed, List<SteadyShear> shears, List<String> remarks) {

    public static FitData of(List<Series> ensembles) {
        FitData evidence = new FitData(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        List<String> shortShears = new ArrayList<>();
        ensembles.forEach(ensemble -> evidence.sort(ensemble, shortShears));
        // A shear before a rest is often short on purpose, so it is named only if no other stands in.
        if (evidence.passiveShears().isEmpty()) {
            evidence.remarks.addAll(shortShears);
        }
        return evidence;
    }

    private void sort(Series ensemble, List<String> shortShears) {
        if (!Moduli.of(ensemble).isEmpty()) {
            linear.add(ensemble);
            return;
        }
        if (ensemble.setup().geometry().rotates()) {
            remarks.add(ensemble.name() + " is not used: the paper's fit has no rotation, and takes pure shear only.");
            return;
        }
        Optional<SteadyShear> shear = SteadyShear.of(ensemble);
        Optional<String> objection = shear.flatMap(
                        flow -> ensemble.objection(ensemble.setup().stages().get(0)))
                .map(Objection::text);
        if (objection.isEmpty()) {
            shear.ifPresent(shears::add);
        }

        Stage last = ensemble.setup().lastStage().orElseThrow();
        if (last.index() > 0
                && last.control() instanceof Control.Rest
                && Drive.of(ensemble.setup(), 0).isPassive()) {
            sortRest(ensemble, last);
            objection
                    .filter(why -> relaxed.contains(ensemble))
                    .ifPresent(why -> shortShears.add(ensemble.name()
                            + " has not reached a steady state in its shear, so only its rest is used: " + why + "."));
        } else if (shear.isEmpty()) {
            remarks.add(ensemble.name() + " is not used: no coefficient is fitted to its protocol.");
        } else {
            objection.ifPresent(why ->
                    remarks.add(ensemble.name() + " has not reached a steady state and is not used: " + why + "."));
        }
    }

    private void sortRest(Series ensemble, Stage stage) {
        ensemble.objection(stage)
                .ifPresentOrElse(
                        why -> remarks.add(ensemble.name() + " has not reached a steady state at rest and is not used: "
                                + why.text() + "."),
                        () -> relaxed.add(ensemble));
    }

    /** The steady ensembles, by their equivalent drive with a positive rate. */
    public SortedMap<Drive, List<SteadyShear>> byDrive() {
        return shears.stream()
                .collect(Collectors.groupingBy(shear -> shear.drive().upright(), TreeMap::new, Collectors.toList()));
    }

    public List<SteadyShear> passiveShears() {
        return shears.stream().filter(shear -> shear.drive().isPassive()).toList();
    }

    public static Estimate atEnd(Series ensemble, String column) {
        return ensemble.average(column, ensemble.samples() - 1, ensemble.samples() - 1);
    }

    FitData resampled(long draw) {
        return new FitData(
                linear.stream().map(ensemble -> ensemble.resampled(draw)).toList(),
                relaxed.stream().map(ensemble -> ensemble.resampled(draw)).toList(),
                shears.stream()
                        .map(shear -> new SteadyShear(shear.ensemble().resampled(draw), shear.drive(), shear.last()))
                        .toList(),
                remarks);
    }

    /** Whether every ensemble has replicates to resample. */
    boolean hasErrors() {
        return Stream.of(linear.stream(), relaxed.stream(), shears.stream().map(SteadyShear::ensemble))
                .flatMap(Function.identity())
                .allMatch(ensemble -> ensemble.replicates().size() > 1);
    }
}
