package org.rheocell.analysis.meanfield;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.rheocell.analysis.Series;
import org.rheocell.config.setup.Control;
import org.rheocell.config.setup.Setup;
import org.rheocell.config.setup.Stage;
import org.rheocell.formats.Code;
import org.rheocell.formats.Finding;
import org.rheocell.formats.text.Numbers;

/** How far the runs behind a model went, as numbers by name, and where another experiment goes beyond them. */
final class FittedRange {
    static final String SLOWEST = "slowestRate";
    static final String FASTEST = "fastestRate";
    private static final String SHAPE = "largestQ";
    private static final String PATH = "longestStrainPath";

    /** Below this strain nothing yields, and the rate hardly matters. */
    private static final double ELASTIC_STRAIN = 0.2;
    /** Rates are read off the samples, which blurs them. */
    private static final double SLACK = 1.02;

    private static final double MEASURED_SLACK = 1.3;

    private FittedRange() {}

    static Map<String, Double> of(List<Series> ensembles) {
        Map<String, Double> range = new TreeMap<>();
        for (Series ensemble : ensembles) {
            FlowHistory history = FlowHistory.of(ensemble);
            Trajectory course = Trajectory.measured(ensemble);
            for (Trajectory.Pace pace : course.paces(history)) {
                if (pace.strain() > ELASTIC_STRAIN) {
                    range.merge(SLOWEST, pace.slow(), Math::min);
                    range.merge(FASTEST, pace.fast(), Math::max);
                }
            }
            range.merge(SHAPE, course.largestShape(), Math::max);
            range.merge(PATH, course.path()[ensemble.samples() - 1], Math::max);

            for (Activity activity : Activity.values()) {
                range.merge(activity.key, Math.abs(activity.in(history.activity)), Math::max);
            }
        }
        return range;
    }

    /** @param viscousTime η0/G0 */
    static List<Finding> cautions(
            Map<String, Double> range, double viscousTime, FlowHistory history, Trajectory course) {
        List<Finding> cautions = new ArrayList<>();
        double slowest = range.getOrDefault(SLOWEST, 0.0);
        double fastest = range.getOrDefault(FASTEST, Double.POSITIVE_INFINITY);
        for (double rate : rates(history, course)) {
            double slack = history.setup.isPresent() ? SLACK : MEASURED_SLACK;
            if (rate > fastest * slack || rate < slowest / slack) {
                cautions.add(Code.EXTRAPOLATION.of("the rate " + Numbers.brief(rate) + " is outside the fitted range, "
                        + Numbers.brief(slowest) + " to " + Numbers.brief(fastest)));
            }
        }
        for (Stage stage : history.setup.map(Setup::stages).orElse(List.of())) {
            if (stage.control() instanceof Control.Oscillation oscillation && oscillation.omega() * viscousTime > 0.5) {
                cautions.add(Code.EXTRAPOLATION.of(stage.key("omega")
                        + " is outside the fitted range: the moduli are constant only while ω η0 is well below G0"));
            }
        }
        if (course.largestShape() > 1.1 * range.getOrDefault(SHAPE, Double.NaN)) {
            cautions.add(Code.EXTRAPOLATION.of("|Q| reaches " + Numbers.brief(course.largestShape())
                    + ", outside the fitted range, which ends at " + Numbers.brief(range.getOrDefault(SHAPE, 0.0))));
        }
        double path = course.path()[course.rows().length - 1];
        if (path > 3 * range.getOrDefault(PATH, Double.NaN)) {
            cautions.add(Code.EXTRAPOLATION.of("the strain adds up to " + Numbers.brief(path)
                    + ", far outside the fitted range, which ends at " + Numbers.brief(range.getOrDefault(PATH, 0.0))
                    + "; a tissue goes on ordering under shear"));
        }

        for (Activity activity : Activity.values()) {
            double strongest = range.getOrDefault(activity.key, 0.0);
            if (Math.abs(activity.in(history.activity)) > strongest) {
                cautions.add(Code.EXTRAPOLATION.of(
                        activity.key + " is outside the fitted range, which ends at " + strongest));
            }
        }
        if (Activity.TENSION.in(history.activity) != 0 && Activity.CRAWL.in(history.activity) != 0) {
            cautions.add(Code.EXTRAPOLATION.of(
                    "both activities at once are outside the fitted range; their effects are simply added"));
        }
        return cautions;
    }

    /** The peak of each phase that prescribes one, and the pace of the flows that held stresses cause, or that a table has. */
    private static List<Double> rates(FlowHistory history, Trajectory course) {
        List<Double> rates = new ArrayList<>();
        for (Stage stage : history.setup.map(Setup::stages).orElse(List.of())) {
            IntStream.rangeClosed(0, 997)
                    .mapToDouble(
                            k -> Math.abs(stage.phase().rateAt(stage.phase().duration() * k / 997)))
                    .filter(rate -> rate > 0)
                    .max()
                    .ifPresent(rates::add);
        }
        course.paces(history).stream()
                .filter(pace -> pace.held()
                        ? pace.strain() > 5 * ELASTIC_STRAIN
                        : history.setup.isEmpty() && pace.strain() > ELASTIC_STRAIN)
                .forEach(pace -> rates.add(pace.fast()));
        return rates;
    }
}
