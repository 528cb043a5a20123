package org.rheocell.analysis.meanfield;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.rheocell.analysis.Estimate;
import org.rheocell.analysis.Series;
import org.rheocell.config.setup.Stage;
import org.rheocell.engine.Phase;

/** A model's course for a finished ensemble, beside what was measured. */
public record Comparison(Series ensemble, Trajectory course) {
    /** Empty for moduli, and where the model lacks what the ensemble's point needs. */
    public static Optional<Comparison> of(ModelFile file, Series ensemble) {
        return ensemble.setup().stages().isEmpty()
                        || !file.obstacles(ensemble.setup()).isEmpty()
                ? Optional.empty()
                : Optional.of(new Comparison(ensemble, Prediction.of(file, ensemble.setup())));
    }

    /** Those that the protocol leaves for the model to tell. */
    public List<String> columns() {
        List<Phase> phases = ensemble.setup().protocol().phases();
        List<String> columns = new ArrayList<>(List.of("Q"));
        if (phases.stream().anyMatch(phase -> phase.heldStress().isEmpty())) {
            columns.add("sigma");
        }
        if (ensemble.setup().any(Stage::holdsStress)) {
            columns.add("gamma");
        }
        if (ensemble.setup().geometry().rotates()) {
            columns.addAll(List.of("Q_xx", "sigma_xx"));
        }
        return columns;
    }

    /** Measured less predicted, with the measurement's error. */
    public List<Estimate> residuals(String column) {
        List<Estimate> measured = ensemble.series(column);
        double[] predicted = course.column(column);
        return IntStream.range(0, predicted.length)
                .mapToObj(k -> measured.get(k).plus(-predicted[k]))
                .toList();
    }

    public double rmsError(String column) {
        return rms(residuals(column), Estimate::value);
    }

    /** What a perfect model's {@link #rmsError} would be, about. NaN for a single replicate. */
    public double rmsStandardError(String column) {
        return rms(ensemble.series(column), Estimate::error);
    }

    private static double rms(List<Estimate> series, ToDoubleFunction<Estimate> part) {
        return Math.sqrt(series.stream().mapToDouble(part).map(x -> x * x).sum() / series.size());
    }

    /** One row for each ensemble and column, under a header. */
    public static List<List<String>> table(List<Comparison> comparisons) {
        List<List<String>> rows =
                new ArrayList<>(List.of(List.of("run", "column", "rms error", "standard error of the data")));
        for (Comparison comparison : comparisons) {
            for (String column : comparison.columns()) {
                rows.add(List.of(
                        comparison.ensemble.name(),
                        column,
                        brief(comparison.rmsError(column)),
                        brief(comparison.rmsStandardError(column))));
            }
        }
        return rows;
    }

    private static String brief(double value) {
        return Double.isNaN(value) ? "-" : String.format(Locale.ROOT, "%.3g", value);
    }
}
