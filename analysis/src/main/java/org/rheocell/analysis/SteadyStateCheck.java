package org.rheocell.analysis;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.rheocell.config.experiment.Point;
import org.rheocell.engine.Geometry;
import org.rheocell.engine.Protocol;
import org.rheocell.engine.Simulation;
import org.rheocell.formats.text.Numbers;

/**
 * Whether the end of a phase is steady. A line is fitted to each replicate over the window of the steady values. A column drifts
 * if the lines rise or fall there by more than 5% of its mean plus three standard errors.
 */
public final class SteadyStateCheck {
    private static final double ALLOWED_SHARE = 0.05;
    private static final double ERRORS = 3;

    /** A drift that passes, but is above this share of the mean and above so many errors, is pointed out. */
    private static final double DOUBTFUL_SHARE = 0.15;

    private static final double DOUBTFUL_ERRORS = 2;

    /** The share of a column's largest value below which a drift is none, so that a decay to 0 can end. */
    private static final double NEGLIGIBLE = 0.002;

    /** Over a short window, a Q that still follows this share of the strain is on its way. */
    private static final double REVERSIBLE_SHARE = 0.12;

    /** A table whose rate departs from its mean by more than this share drives no steady flow. */
    private static final double RATE_SPREAD = 0.25;

    /** The paper's strain, which most solids need. */
    private static final double USUAL_STRAIN = 2;

    /** A replicate has stopped if it gains less than this share of the strain that the fastest one gains over the window. */
    private static final double STOPPED_SHARE = 0.05;

    /** More strain than a single avalanche of T1s gives, so that the fastest replicate really flows. */
    private static final double FLOWING_STRAIN = 0.2;

    private final Point point;
    private final Simulation simulation;
    private final int phase;
    private final int start;
    private final int first;
    private final int last;
    private final List<Trend> trends = new ArrayList<>();
    private final Moments strain = new Moments();
    private final List<Double> gains = new ArrayList<>();

    public SteadyStateCheck(Point point, Simulation simulation, int phase) {
        this.point = point;
        this.simulation = simulation;
        this.phase = phase;
        start = point.firstSample(phase);
        last = start + point.samples(phase);
        first = Math.min(last - 1, start + SteadyValues.firstSample(point, phase));
        // A held stress leaves the rate to drift instead.
        trends.addAll(List.of(new Trend("Q"), new Trend(point.phaseType(phase).equals("stress") ? "rate" : "sigma")));
        if (point.hasHoles()) {
            trends.add(new Trend("hole_area"));
        }
        if (point.cuts()) {
            trends.add(new Trend("cut_length"));
        }
    }

    /** Takes in one finished replicate. */
    public void add(double[][] rows) {
        int gamma = simulation.columns().indexOf("gamma");
        double gain = rows[last][gamma] - rows[first][gamma];
        strain.add(gain);
        gains.add(Math.abs(gain));
        trends.forEach(trend -> trend.add(rows));
    }

    /** Why it is not steady, and the remedy; empty if it is. */
    public Optional<String> objection() {
        if (Double.isNaN(strain.estimate().value())) {
            return Optional.of("no replicate has finished");
        }
        if (point.phaseType(phase).equals("oscillatory")) {
            return Optional.of("it oscillates");
        }
        if (point.phaseType(phase).equals("table") && rateVaries()) {
            return Optional.of("its table's rate varies");
        }
        List<Trend> drifting = trends.stream().filter(Trend::drifts).toList();
        if (drifting.isEmpty()) {
            return Optional.empty();
        }
        double factor = drifting.stream().mapToDouble(Trend::lengthening).max().orElseThrow();
        return Optional.of(describe(drifting) + "; " + remedy(factor));
    }

    /** Why values that pass the test may still mislead. */
    public Optional<String> doubt() {
        if (objection().isPresent()) {
            return Optional.empty();
        }
        return point.flows(phase) ? noisyDrift() : stoppedReplicates();
    }

    /** A large drift, which passes the test only because its error is large too. */
    private Optional<String> noisyDrift() {
        List<Trend> doubtful = trends.stream().filter(Trend::mayDrift).toList();
        return doubtful.isEmpty()
                ? Optional.empty()
                : Optional.of(describe(doubtful) + ", which may be noise; add replicates or strain");
    }

    /** Near its yield stress, a small tissue can find an arrangement that bears the stress, and then stays in it. */
    private Optional<String> stoppedReplicates() {
        double most = Collections.max(gains);
        long stopped =
                gains.stream().filter(gain -> gain < STOPPED_SHARE * most).count();
        return stopped == 0 || most < FLOWING_STRAIN || !point.phaseType(phase).equals("stress")
                ? Optional.empty()
                : Optional.of(
                        stopped + " of its " + gains.size()
                                + " replicates came to rest while others flow, so the mean rate mixes the two; use more cells, or impose the rate");
    }

    private static String describe(List<Trend> drifting) {
        return drifting.stream().map(Trend::describe).collect(Collectors.joining(" and "))
                + " over the last 40% of the phase";
    }

    private boolean rateVaries() {
        DoubleSummaryStatistics rates = IntStream.rangeClosed(first + 1, last)
                .mapToDouble(simulation.protocol()::rate)
                .summaryStatistics();
        return rates.getMax() - rates.getMin() > 2 * RATE_SPREAD * Math.abs(rates.getAverage());
    }

    private String remedy(double factor) {
        Protocol protocol = simulation.protocol();
        if (!point.flows(phase)) {
            return "it needs a duration of about " + roundedUp(factor * (protocol.time(last) - protocol.time(start)))
                    + " or more";
        }
        double needed = Math.max(USUAL_STRAIN, factor * Math.abs(protocol.strain(last) - protocol.strain(start)));
        return "it needs a strain of about " + roundedUp(needed) + " or more"
                + (needed > USUAL_STRAIN && point.geometry() == Geometry.PURE ? ", with geometry: pure-unbounded" : "");
    }

    private static String roundedUp(double value) {
        return Numbers.format(new BigDecimal(Numbers.brief(value))
                .round(new MathContext(1, RoundingMode.UP))
                .doubleValue());
    }

    /** One column's change over the window, by the replicates' lines. */
    private final class Trend {
        private final String column;
        private final int at;
        private final Moments mean = new Moments();
        private final Moments change = new Moments();

        /** Over the window before, which is as long. */
        private final Moments earlierChange = new Moments();

        /** The variance of one replicate's change, as its own fluctuations predict it. */
        private final Moments variance = new Moments();

        private double largest;
        private int count;

        Trend(String column) {
            this.column = column;
            at = simulation.columns().indexOf(column);
        }

        void add(double[][] rows) {
            SimpleRegression line = line(rows, first, last);
            double span = time(last) - time(first);
            mean.add(Ensemble.timeAverage(rows, at, first, last));
            change.add(line.getSlope() * span);
            earlierChange.add(line(rows, Math.max(start, 2 * first - last), first)
                            .getSlope()
                    * span);
            variance.add(line.getSlopeStdErr() * line.getSlopeStdErr() * span * span * correlationFactor(rows, line));
            largest = Arrays.stream(rows, 0, last + 1)
                    .mapToDouble(row -> Math.abs(row[at]))
                    .filter(Double::isFinite)
                    .reduce(largest, Math::max);
            count++;
        }

        private double time(int sample) {
            return simulation.protocol().time(sample);
        }

        private SimpleRegression line(double[][] rows, int from, int to) {
            SimpleRegression line = new SimpleRegression();
            IntStream.rangeClosed(from, to)
                    .filter(sample -> Double.isFinite(rows[sample][at]))
                    .forEach(sample -> line.addData(time(sample), rows[sample][at]));
            return line;
        }

        /** (1 + ρ)/(1 − ρ), for residuals whose neighbours have the correlation ρ; at most the number of samples. */
        private double correlationFactor(double[][] rows, SimpleRegression line) {
            double squares = 0;
            double products = 0;
            double before = 0;
            for (int sample = first; sample <= last; sample++) {
                double residual = rows[sample][at] - line.predict(time(sample));
                squares += residual * residual;
                products += residual * before;
                before = residual;
            }
            double seen = squares > 0 ? products / squares : 0;
            // The line takes up slow fluctuations, which makes the correlation of its residuals too low by (2 + 4ρ)/n.
            double correlation = Math.max(0, Math.min(0.99, seen + (2 + 4 * seen) / (last - first + 1)));
            return Math.min(last - first, (1 + correlation) / (1 - correlation));
        }

        /** A few replicates may agree by luck, and one has no spread, so their own fluctuations count as four more. */
        private double error() {
            double between =
                    count > 1 ? change.estimate().error() * change.estimate().error() : 0;
            double within = variance.estimate().value() / count;
            return Math.sqrt(Double.isNaN(within) ? between : ((count - 1) * between + 4 * within) / (count + 3));
        }

        boolean drifts() {
            double allowed = ALLOWED_SHARE * Math.abs(mean.estimate().value());
            if (column.equals("Q") && point.flows(phase)) {
                allowed = Math.min(
                        allowed, REVERSIBLE_SHARE * Math.abs(strain.estimate().value()));
            } else {
                allowed = Math.max(allowed, NEGLIGIBLE * largest);
            }
            return Math.abs(change.estimate().value()) > allowed + ERRORS * error() + 1e-9;
        }

        boolean mayDrift() {
            double size = Math.abs(change.estimate().value());
            return size > DOUBTFUL_SHARE * Math.abs(mean.estimate().value())
                    && size > DOUBTFUL_ERRORS * error() + NEGLIGIBLE * largest + 1e-9;
        }

        /**
         * How many times as long the phase must be, from 2 to 4. If the change falls by a ratio r from window to window, then r/(1 − r)
         * times the present one is still to come, and the next window should begin once that is down to half of what is allowed.
         */
        double lengthening() {
            double ratio = change.estimate().value() / earlierChange.estimate().value();
            if (!(ratio > 0 && ratio < 1)) {
                return ratio >= 1 ? 4 : 2;
            }
            double toCome = Math.abs(change.estimate().value() / mean.estimate().value()) * ratio / (1 - ratio);
            double windows = StrictMath.log(ALLOWED_SHARE / 2 / toCome) / StrictMath.log(ratio);
            return Math.max(2, Math.min(4, (1 + (1 - SteadyValues.FROM) * windows) / SteadyValues.FROM));
        }

        String describe() {
            double value = change.estimate().value();
            return column + (value > 0 ? " rises by " : " falls by ") + new Estimate(Math.abs(value), error());
        }
    }
}
