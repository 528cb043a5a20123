package org.rheocell.analysis.meanfield;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.rheocell.analysis.Estimate;

/** Fits the coefficients in the paper's order, each with the earlier ones held fixed. */
public final class Fit {
    /** From this strength on, R/ṽ is no exponential in Q. */
    public static final double STRONG_ACTIVITY = 1;

    private static final int DRAWS = 200;
    /** The stress takes about this long to build up at the start, which neither hypothesis describes. */
    private static final double SKIPPED_STRAIN = 0.1;

    private final FitData evidence;
    private final MeanField model = new MeanField(new TreeMap<>());

    private Fit(FitData evidence) {
        this.evidence = evidence;
        fitModuli();
        fitStress();
        fitYielding();
        compareHypotheses();
    }

    /** Errors are the spread over bootstrap draws of the replicates, with every fit repeated in each. */
    public static MeanField of(FitData evidence, long seed) {
        Map<Coefficient, SummaryStatistics> spread = new HashMap<>();
        for (int draw = 0; draw < DRAWS && evidence.hasErrors(); draw++) {
            new Fit(evidence.resampled(seed * DRAWS + draw))
                    .model
                    .coefficients()
                    .forEach((key, drawn) -> spread.computeIfAbsent(key, first -> new SummaryStatistics())
                            .addValue(drawn.value()));
        }
        MeanField model = new Fit(evidence).model;
        model.coefficients()
                .replaceAll((key, fitted) -> new Estimate(
                        fitted.value(),
                        spread.getOrDefault(key, new SummaryStatistics()).getStandardDeviation()));
        return model;
    }

    private void put(String name, Drive drive, double value) {
        if (Double.isFinite(value)) {
            model.coefficients().put(new Coefficient(name, drive), new Estimate(value, Double.NaN));
        }
    }

    private void put(String name, double value) {
        put(name, Drive.NONE, value);
    }

    private void fitModuli() {
        Moduli.slowest(evidence.linear()).ifPresent(slowest -> {
            put("G0", slowest.storage().value());
            put("eta0", slowest.loss().value() / slowest.omega());
        });
    }

    private record State(double q, double sigma, Drive drive) {}

    private void fitStress() {
        double g0 = model.value("G0");
        List<State> rests = evidence.relaxed().stream()
                .map(rest -> new State(
                        FitData.atEnd(rest, "Q").value(),
                        FitData.atEnd(rest, "sigma").value(),
                        Drive.NONE))
                .toList();
        List<State> flows = evidence.shears().stream()
                .map(shear -> new State(shear.q(), shear.sigma(), shear.drive()))
                .toList();
        List<State> passive =
                flows.stream().filter(flow -> flow.drive.isPassive()).toList();
        put("G2", slope(rests, s -> 4 * Math.pow(s.q, 3), s -> s.sigma - 2 * g0 * s.q));
        put("etaS", slope(passive, s -> 2 * s.drive.rate(), s -> s.sigma - model.elasticStress(s.q)));
        for (Activity activity : Activity.values()) {
            put(
                    activity.stress,
                    slope(
                            flows.stream()
                                    .filter(flow -> activity.isOnly(flow.drive))
                                    .toList(),
                            s -> -activity.in(s.drive),
                            s -> s.sigma - model.steadyStress(s.q, Drive.passive(s.drive.rate()))));
        }
        if (!rests.isEmpty() && !passive.isEmpty()) {
            double[] rival = LeastSquares.linear(
                    2, Stream.concat(rests.stream(), passive.stream()).map(s -> new double[] {
                        s.sigma - 2 * g0 * s.q - 2 * model.value("eta0") * s.drive.rate(),
                        4 * Math.pow(s.q, 3),
                        6 * Math.pow(s.q, 5)
                    }));
            put("rivalG2", rival[0]);
            put("rivalG4", rival[1]);
        }
    }

    static boolean isExponential(Drive drive) {
        return Math.abs(drive.tension()) < STRONG_ACTIVITY && Math.abs(drive.crawl()) < STRONG_ACTIVITY;
    }

    private void fitYielding() {
        evidence.byDrive().forEach((drive, shears) -> {
            put(
                    "QsMeasured",
                    drive,
                    shears.stream()
                                    .mapToDouble(shear -> shear.drive().sign() * shear.q())
                                    .sum()
                            / shears.size());
            if (isExponential(drive)) {
                double[] fitted = LeastSquares.irreversibleFraction(SteadyShear.bins(shears));
                put("b", drive, fitted[0]);
                put("Q0", drive, fitted[1]);
            }
        });
        List<Drive> drives = model.drives("Q0");
        for (Activity activity : Activity.values()) {
            for (double rate :
                    drives.stream().mapToDouble(Drive::rate).distinct().toArray()) {
                put(
                        activity.shift,
                        Drive.passive(rate),
                        slope(
                                drives.stream()
                                        .filter(drive -> drive.rate() == rate && activity.isOnly(drive))
                                        .toList(),
                                activity::in,
                                drive -> model.get("Q0", drive).value() - model.onset(Drive.passive(rate))));
            }
        }
        drives.forEach(drive -> put("Qs", drive, model.steadyShape(drive)));
    }

    /** The root-mean-square error of each hypothesis in σ(t), given the measured Q(t). */
    private void compareHypotheses() {
        SummaryStatistics viscous = new SummaryStatistics();
        SummaryStatistics rival = new SummaryStatistics();
        for (SteadyShear shear : evidence.passiveShears()) {
            double[] strain = shear.ensemble().means("gamma");
            double[] q = shear.ensemble().means("Q");
            double[] sigma = shear.ensemble().means("sigma");
            for (int k = 0; k <= shear.last(); k++) {
                if (Math.abs(strain[k]) >= SKIPPED_STRAIN) {
                    viscous.addValue(sigma[k]
                            - model.stress(q[k], shear.drive(), model.irreversibleFraction(q[k], shear.drive())));
                    rival.addValue(
                            sigma[k] - model.rivalStress(q[k], shear.drive().rate()));
                }
            }
        }
        put("rmsViscous", viscous.getQuadraticMean());
        put("rmsRival", rival.getQuadraticMean());
        put("rmsDifference", rival.getQuadraticMean() - viscous.getQuadraticMean());
    }

    /** Of the line through the origin. */
    private static <T> double slope(List<T> data, ToDoubleFunction<T> x, ToDoubleFunction<T> y) {
        return LeastSquares.linear(1, data.stream().map(item ->
                new double[] {y.applyAsDouble(item), x.applyAsDouble(item)}))[0];
    }
}
