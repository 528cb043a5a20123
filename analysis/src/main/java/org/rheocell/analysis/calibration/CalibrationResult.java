package org.rheocell.analysis.calibration;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.SpearmansCorrelation;
import org.apache.commons.math3.util.MathArrays;
import org.rheocell.analysis.Estimate;
import org.rheocell.config.calibration.VariedKey;
import org.rheocell.config.setup.MeasuredSeries;
import org.rheocell.formats.text.Numbers;

/** The values that fit, how well they do, and what the data leave open. */
public final class CalibrationResult {
    private static final int DRAWS = 1000;

    /** No values fit if the best χ² is less probable than this, or if the rms gap is beyond so many standard errors. */
    private static final double SIGNIFICANCE = 0.001;

    private static final double LARGEST_RMS_GAP = 3.5;

    /** Keys trade against each other from this correlation on. */
    private static final double TRADING = 0.3;

    /** A series, and where 95% of the fitted model's tissues would lie. The estimates' errors are that band's half-width. */
    public record Band(MeasuredSeries series, double[] times, double[] measured, List<Estimate> fitted) {}

    private final List<VariedKey> keys;
    private final Observations data;
    private final SyntheticLikelihood likelihood;
    private final Posterior posterior;
    private final int tissues;
    private final List<String> warnings;
    private final List<double[]> places;

    /** Of the data from the best values' prediction, in standard errors. */
    private final RealVector gaps;

    CalibrationResult(
            List<VariedKey> keys,
            Observations data,
            SyntheticLikelihood likelihood,
            Posterior posterior,
            int tissues,
            List<String> warnings) {
        this.keys = keys;
        this.data = data;
        this.likelihood = likelihood;
        this.posterior = posterior;
        this.tissues = tissues;
        this.warnings = warnings;
        places = posterior.draws(DRAWS);
        gaps = new ArrayRealVector(MathArrays.ebeSubtract(data.values, likelihood.emulator.at(posterior.best)))
                .ebeDivide(new ArrayRealVector(likelihood.variances).map(Math::sqrt));
    }

    /** Of so large a χ², or so large a gap in a shape index. No degree of freedom is taken off for the keys, as some may be undetermined. */
    public double probability() {
        return data.blocks.stream()
                .filter(block -> block.series().column().equals(MeasuredSeries.SHAPE_INDEX))
                .mapToDouble(this::probabilityOfLargestGap)
                .reduce(
                        Gamma.regularizedGammaQ(likelihood.summaries() / 2.0, posterior.leastChiSquared / 2),
                        Math::min);
    }

    /** Bonferroni's bound. A mean over cells has the Gaussian tails that it needs, and no noise for which a misfit may pass. */
    private double probabilityOfLargestGap(Observations.Block block) {
        double noise = likelihood.noises[data.blocks.indexOf(block)];
        double largest = IntStream.range(block.start(), block.end())
                .mapToDouble(k -> Math.abs(gaps.getEntry(k)) / Math.sqrt(1 - noise / likelihood.variances[k]))
                .max()
                .orElse(0);
        return block.times().length * Erf.erfc(largest / Math.sqrt(2));
    }

    /** The second test sees what the summaries leave out. */
    public boolean fits() {
        return probability() >= SIGNIFICANCE && gaps.getNorm() < LARGEST_RMS_GAP * Math.sqrt(gaps.getDimension());
    }

    /** Where nothing fits, no interval can be claimed, and each key keeps its whole range. */
    public List<KeyEstimate> estimates() {
        return IntStream.range(0, keys.size())
                .mapToObj(k -> {
                    VariedKey key = keys.get(k);
                    double[] interval = fits() ? posterior.interval(k) : new double[] {0, 1};
                    return new KeyEstimate(
                            key,
                            key.valueAt(posterior.quantile(k, 0.5)),
                            key.valueAt(interval[0]),
                            key.valueAt(interval[1]));
                })
                .toList();
    }

    /** The keys' values in equally likely draws. */
    public List<double[]> draws() {
        return places.stream()
                .map(place -> IntStream.range(0, keys.size())
                        .mapToDouble(k -> keys.get(k).valueAt(place[k]))
                        .toArray())
                .toList();
    }

    public List<Band> bands() {
        double[][] byTime = new Array2DRowRealMatrix(
                        places.stream().map(likelihood.emulator::at).toArray(double[][]::new), false)
                .transpose()
                .getData();
        List<Estimate> fitted = IntStream.range(0, byTime.length)
                .mapToObj(k -> new Estimate(
                        StatUtils.mean(byTime[k]),
                        1.96 * Math.sqrt(StatUtils.variance(byTime[k]) + likelihood.variances[k])))
                .toList();
        return data.blocks.stream()
                .map(block -> new Band(
                        block.series(),
                        block.times(),
                        block.of(data.values),
                        fitted.subList(block.start(), block.end())))
                .toList();
    }

    /** One sentence on the quality of the fit. */
    public String verdict() {
        String figures = "χ² = " + Numbers.brief(posterior.leastChiSquared, 3) + " for " + likelihood.summaries()
                + (likelihood.summaries() == 1 ? " value, from " : " values, from ") + tissues + " simulated tissues";
        return fits()
                ? "The model fits the data (" + figures + ")."
                : "No values in these ranges fit the data (" + figures + ").";
    }

    /** What the data leave open, and what else limits the result. */
    public List<String> doubts() {
        List<String> doubts = new ArrayList<>();
        if (fits()) {
            estimates().forEach(estimate -> estimate.doubt().ifPresent(doubts::add));
            doubts.addAll(trades());
        } else {
            doubts.add(misfit());
        }
        doubts.addAll(warnings);
        return doubts;
    }

    private List<String> trades() {
        List<String> trades = new ArrayList<>();
        for (int one = 0; one < keys.size(); one++) {
            for (int other = one + 1; other < keys.size(); other++) {
                double correlation = new SpearmansCorrelation().correlation(column(one), column(other));
                if (Math.abs(correlation) > TRADING) {
                    trades.add(keys.get(one).name() + " and " + keys.get(other).name()
                            + " trade against each other (correlation "
                            + Numbers.brief(correlation, 2) + "): more of one fits with "
                            + (correlation > 0 ? "more" : "less")
                            + " of the other. Knowing either would narrow both.");
                }
            }
        }
        return trades;
    }

    private double[] column(int key) {
        return places.stream().mapToDouble(place -> place[key]).toArray();
    }

    private String misfit() {
        int worst = gaps.map(Math::abs).getMaxIndex();
        Observations.Block block = data.blocks.stream()
                .filter(one -> worst < one.end())
                .findFirst()
                .orElseThrow();
        List<String> atAnEnd = IntStream.range(0, keys.size())
                .filter(k -> Math.abs(posterior.best[k] - 0.5) > 0.48)
                .mapToObj(k -> keys.get(k).name())
                .toList();
        double gap = gaps.getEntry(worst);
        String remedy = "Vary other keys, or change the model.";
        if (Math.abs(gaps.getEntry(0)) > LARGEST_RMS_GAP
                && data.blocks.get(0).series().column().equals("Q")) {
            remedy =
                    "Q differs already in the first row, so start from the movie's first frame, with tissue.file and tissue.frame.";
        } else if (gaps.getDimension() > 4 && gap * gap > 0.7 * gaps.dotProduct(gaps)) {
            remedy = "That one value stands out, so check it in the table.";
        } else if (!atAnEnd.isEmpty()) {
            remedy = "Extend the range of " + String.join(" and ", atAnEnd)
                    + ", which is best at an end of it, or vary other keys.";
        }
        return "The model does not fit, so the values are only the least bad ones, and have no intervals. "
                + block.series().title() + " is " + Numbers.brief(data.values[worst]) + " at a time of "
                + Numbers.brief(block.times()[worst - block.start()]) + " after the table's first row, which is "
                + Numbers.brief(Math.abs(gap), 2) + " standard errors " + (gap > 0 ? "above" : "below") + " the model. "
                + remedy;
    }

    /** For people, under a header. */
    public List<List<String>> table() {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("key", "value", "95% interval", "determined")));
        for (KeyEstimate estimate : estimates()) {
            double largest = Math.max(Math.abs(estimate.low()), Math.abs(estimate.high()));
            int digits = Math.max(
                    3,
                    2
                            + (int) Math.round(StrictMath.log10(
                                    largest / Math.max(1e-9 * largest, estimate.high() - estimate.low()))));
            rows.add(List.of(
                    estimate.key().name(),
                    Numbers.brief(estimate.value(), digits),
                    fits()
                            ? Numbers.brief(estimate.low(), digits) + " to " + Numbers.brief(estimate.high(), digits)
                            : "-",
                    estimate.isDetermined() ? "yes" : "no"));
        }
        return rows;
    }
}
