package org.rheocell.config.plan;

import java.util.List;
import java.util.stream.Collectors;
import org.rheocell.config.experiment.GrowthLimits;
import org.rheocell.config.experiment.Point;
import org.rheocell.config.experiment.StrainLimits;
import org.rheocell.config.warnings.StepWarnings;
import org.rheocell.engine.LinearResponse;
import org.rheocell.engine.Procedure;
import org.rheocell.formats.Problems;
import org.rheocell.formats.text.Numbers;

/** What is measured of each tissue: its course in time, or its moduli. */
public sealed interface Study {

    Procedure procedure(Point point);

    /** The file of the means. */
    String summaryFile();

    /** The command and options that ask for it. */
    String command();

    /** Refuses a new run that it cannot make. A stored one must open, whatever it holds. The name is the experiment file's. */
    void require(String name, RunPlan plan);

    /** Takes each tissue through the experiment's protocol. */
    record TimeSeries() implements Study {

        @Override
        public Procedure procedure(Point point) {
            return point.simulation();
        }

        @Override
        public String summaryFile() {
            return "ensemble.csv";
        }

        @Override
        public String command() {
            return "run";
        }

        @Override
        public void require(String name, RunPlan plan) {
            StrainLimits.require(name, plan.experiment());
            GrowthLimits.require(name, plan.experiment());
            plan.setups().forEach(setup -> StepWarnings.requireAnEnd(name, setup));
        }
    }

    /** Leaves the protocol out. */
    record Spectrum(List<Double> omegas) implements Study {
        public static final Spectrum USUAL =
                new Spectrum(List.of(0.001, 0.003, 0.01, 0.03, 0.1, 0.3, 1.0, 3.0, 10.0, 30.0, 100.0));

        @Override
        public Procedure procedure(Point point) {
            return LinearResponse.of(
                            point.model(),
                            omegas.stream().mapToDouble(Double::doubleValue).toArray())
                    .withGeometry(point.geometry())
                    .withFreeArea(point.hasFreeArea())
                    .withMinimisation(point.minimises());
        }

        @Override
        public String summaryFile() {
            return "moduli.csv";
        }

        @Override
        public String command() {
            return omegas.stream().map(Numbers::format).collect(Collectors.joining(",", "moduli --omega ", ""));
        }

        @Override
        public void require(String name, RunPlan plan) {
            Problems problems = new Problems();
            plan.setups().stream()
                    .flatMap(setup -> setup.material().activities().stream())
                    .distinct()
                    .forEach(
                            key -> problems.add(
                                    name,
                                    key,
                                    "an active tissue does not rest at its energy minimum, so it has no linear response there; set it to 0, or use an oscillatory phase with 'run'"));
            if (plan.setups().stream()
                    .anyMatch(setup -> setup.geometry().isDisc()
                            || setup.point()
                                    .givenTissue(0)
                                    .filter(tissue -> !tissue.hasBox()
                                            && !setup.geometry().takes(tissue))
                                    .isPresent())) {
                problems.add(
                        name,
                        "geometry",
                        "an explant has no box to strain, so it has no moduli; use a periodic tissue with tissue.area: free");
            }
            problems.throwIfAny();
        }
    }
}
