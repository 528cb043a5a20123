package org.rheocell.analysis.meanfield;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rheocell.analysis.Estimate;
import org.rheocell.analysis.Series;
import org.rheocell.config.setup.Stage;
import org.rheocell.formats.BadInputException;
import org.rheocell.formats.Code;
import org.rheocell.formats.Finding;
import org.rheocell.formats.Problems;

/** A model's course for a series, beside what was measured. */
public record Comparison(Series ensemble, Trajectory course) {
    /** A law misses a series if its rms error is more than two of the data's errors, and this share of the data's size. */
    private static final double TOLERANCE = 0.15;

    /** Empty for moduli, and where the model lacks what the series needs, or cannot be integrated through it. */
    public static Optional<Comparison> orNone(ModelFile file, Series series) {
        if (series.column("t") < 0 || !file.obstacles(FlowHistory.of(series)).isEmpty()) {
            return Optional.empty();
        }
        try {
            return Optional.of(new Comparison(series, Prediction.of(file, FlowHistory.of(series))));
        } catch (BadInputException e) {
            return Optional.empty();
        }
    }

    /** Those that the series has, and that its protocol leaves for the model to tell. */
    public List<String> columns() {
        Stream<String> wanted = ensemble.known()
                .map(setup -> Stream.of(
                        "Q",
                        setup.any(stage -> !stage.holdsStress()) ? "sigma" : "",
                        setup.any(Stage::holdsStress) ? "gamma" : "",
                        setup.geometry().rotates() ? "Q_xx" : "",
                        setup.geometry().rotates() ? "sigma_xx" : ""))
                .orElse(Stream.of("Q", "Q_xy", "sigma", "sigma_xy"));
        return wanted.filter(column -> ensemble.has(column) && Double.isFinite(course.column(column)[0]))
                .toList();
    }

    /** That a law does not fit, if it misses any of these. */
    public static Optional<Finding> poorFit(ModelForm form, List<Comparison> comparisons) {
        List<String> missed = comparisons.stream()
                .flatMap(comparison -> comparison.misses().stream())
                .toList();
        return missed.isEmpty()
                ? Optional.empty()
                : Optional.of(Code.POOR_FIT.of(
                        "The " + form.name() + " form does not fit " + Problems.some(missed, 3) + "."));
    }

    /** For people, the shape and the stress if the law misses them. Their components count together. */
    List<String> misses() {
        List<String> missed = new ArrayList<>();
        for (String quantity : List.of("Q", "sigma")) {
            List<String> parts = columns().stream()
                    .filter(column -> column.startsWith(quantity))
                    .toList();
            double error = norm(parts, this::rmsError);
            double size = norm(parts, column -> rms(ensemble.series(column), Estimate::value));
            if (error > 2 * norm(parts, this::rmsStandardError) + TOLERANCE * size) {
                missed.add(
                        quantity + " in " + ensemble.name() + " (off by " + brief(error) + " of " + brief(size) + ")");
            }
        }
        return missed;
    }

    private static double norm(List<String> columns, ToDoubleFunction<String> part) {
        return Math.sqrt(columns.stream()
                .mapToDouble(part)
                .filter(Double::isFinite)
                .map(x -> x * x)
                .sum());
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

    /** What a perfect model's {@link #rmsError} would be, about. NaN for a single replicate that gives no errors. */
    public double rmsStandardError(String column) {
        return rms(ensemble.series(column), Estimate::error);
    }

    private static double rms(List<Estimate> series, ToDoubleFunction<Estimate> part) {
        return Math.sqrt(series.stream()
                .mapToDouble(part)
                .filter(Double::isFinite)
                .map(x -> x * x)
                .average()
                .orElse(Double.NaN));
    }

    /** One row for each ensemble and column, under a header. */
    public static List<List<String>> table(List<Comparison> comparisons) {
        List<List<String>> rows =
                new ArrayList<>(List.of(List.of("series", "column", "rms error", "standard error of the data")));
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
