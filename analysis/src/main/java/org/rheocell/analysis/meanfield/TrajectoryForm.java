package org.rheocell.analysis.meanfield;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.rheocell.analysis.Estimate;
import org.rheocell.analysis.Series;
import org.rheocell.formats.Finding;
import org.rheocell.formats.text.Numbers;

/** A form that is a list of parameters and a law, and is fitted to whole trajectories of any protocol. */
abstract class TrajectoryForm implements ModelForm {
    /** Those named G0 and eta0 are taken from the moduli, where a run has them. */
    abstract List<FitParameter> parameters();

    /** Those of an activity that was not fitted are 0, and those of a stress that was not are NaN. */
    abstract ConstitutiveLaw law(ToDoubleFunction<String> values);

    @Override
    public ModelFile fit(List<Series> ensembles, long seed) {
        return new TrajectoryFit(this, ensembles).run(seed);
    }

    private static double value(ModelFile file, FitParameter parameter) {
        Estimate fitted = file.coefficients().get(Coefficient.constant(parameter.name()));
        return fitted != null ? fitted.value() : file.assumed().getOrDefault(parameter.name(), Double.NaN);
    }

    private Stream<FitParameter> neededFor(FlowHistory history) {
        return parameters().stream().filter(parameter -> parameter.matters().test(history));
    }

    @Override
    public List<String> obstacles(ModelFile file, FlowHistory history) {
        List<String> obstacles = new ArrayList<>(FitAdvice.onEach(
                        neededFor(history)
                                .filter(parameter -> Double.isNaN(value(file, parameter))
                                        && parameter.role() != FitParameter.Role.ROTATION
                                        && (!parameter.ofStress() || history.holdsStress())),
                        "")
                .stream()
                .map(Finding::message)
                .toList());
        neededFor(history)
                .filter(parameter -> parameter.positive() && value(file, parameter) <= 0)
                .forEach(parameter -> obstacles.add(parameter.name() + ": give a positive number"));
        return obstacles;
    }

    @Override
    public ConstitutiveLaw law(ModelFile file) {
        Map<String, Double> values = new HashMap<>();
        for (FitParameter parameter : parameters()) {
            double value = value(file, parameter);
            values.put(parameter.name(), Double.isNaN(value) && !parameter.ofStress() ? 0 : value);
        }
        return law(name -> values.getOrDefault(name, Double.NaN));
    }

    @Override
    public List<Finding> cautions(ModelFile file, FlowHistory history, Trajectory course) {
        List<Finding> cautions = new ArrayList<>(FitAdvice.onEach(
                neededFor(history).filter(parameter -> file.assumed().containsKey(parameter.name())),
                FitAdvice.ASSUMED));
        cautions.addAll(FittedRange.cautions(
                file.range(), file.model().value("eta0") / file.model().value("G0"), history, course));
        return cautions;
    }

    @Override
    public List<List<String>> table(ModelFile file) {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("parameter", "fitted")));
        for (FitParameter parameter : parameters()) {
            if (parameter.role() == FitParameter.Role.ACTIVE && Double.isNaN(value(file, parameter))) {
                continue;
            }
            Estimate fitted = file.coefficients().get(Coefficient.constant(parameter.name()));
            rows.add(List.of(
                    parameter.name(),
                    fitted != null
                            ? fitted.toString()
                            : file.assumed().containsKey(parameter.name())
                                    ? "not determined; taken as " + Numbers.brief(value(file, parameter), 3)
                                    : "not determined"));
        }
        return rows;
    }
}
