package org.rheocell.analysis.meanfield;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.rheocell.analysis.Estimate;
import org.rheocell.analysis.Series;
import org.rheocell.config.setup.Setup;
import org.rheocell.formats.Finding;

/** A form that is a list of parameters and a law, and is fitted to whole trajectories of any protocol. */
abstract class TrajectoryForm implements ModelForm {
    /** Those named G0 and eta0 are taken from the moduli, where a run has them. */
    abstract List<FitParameter> parameters();

    /** Those of an activity that was not fitted are 0. */
    abstract ConstitutiveLaw law(ToDoubleFunction<String> values);

    @Override
    public final ModelFile fit(List<Series> ensembles, long seed) {
        return new TrajectoryFit(this, ensembles).run(seed);
    }

    private static double value(ModelFile file, String name) {
        Estimate fitted = file.coefficients().get(Coefficient.constant(name));
        return fitted != null ? fitted.value() : file.assumed().getOrDefault(name, Double.NaN);
    }

    private Stream<FitParameter> neededFor(Setup point) {
        return parameters().stream().filter(parameter -> parameter.matters().test(point));
    }

    @Override
    public final List<String> obstacles(ModelFile file, Setup point) {
        List<String> obstacles = new ArrayList<>(
                FitAdvice.onEach(neededFor(point).filter(parameter -> Double.isNaN(value(file, parameter.name()))), "")
                        .stream()
                        .map(Finding::message)
                        .toList());
        neededFor(point)
                .filter(parameter -> parameter.positive() && value(file, parameter.name()) <= 0)
                .forEach(parameter -> obstacles.add(parameter.name() + ": give a positive number"));
        return obstacles;
    }

    @Override
    public final ConstitutiveLaw law(ModelFile file) {
        return law(name -> Double.isNaN(value(file, name)) ? 0 : value(file, name));
    }

    @Override
    public final List<Finding> cautions(ModelFile file, Setup point, Trajectory course) {
        List<Finding> cautions = new ArrayList<>(FitAdvice.onEach(
                neededFor(point).filter(parameter -> file.assumed().containsKey(parameter.name())), FitAdvice.ASSUMED));
        cautions.addAll(FittedRange.cautions(file.range(), value(file, "eta0") / value(file, "G0"), point, course));
        return cautions;
    }

    @Override
    public final List<List<String>> table(ModelFile file) {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("parameter", "fitted")));
        for (FitParameter parameter : parameters()) {
            Estimate fitted = file.coefficients().get(Coefficient.constant(parameter.name()));
            rows.add(List.of(parameter.name(), fitted == null ? "not determined" : fitted.toString()));
        }
        return rows;
    }
}
