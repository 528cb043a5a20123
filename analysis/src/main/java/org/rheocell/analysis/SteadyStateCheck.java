package org.rheocell.analysis;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rheocell.config.setup.Control;
import org.rheocell.config.setup.Setup;
import org.rheocell.config.setup.Stage;
import org.rheocell.engine.Protocol;
import org.rheocell.formats.text.Numbers;

/** Whether the end of a phase is shown to be steady: its replicates stand for the material, and nothing has a {@link Drift}. */
public final class SteadyStateCheck {
    private static final String RATE = "rate";

    /** The rearranged strain over which a flow forgets its start. In simple shear the cells also have to turn. */
    private static final double MEMORY = 1.0 / 3;

    private static final double SIMPLE_SHEAR_MEMORY = 0.8;

    /** So many of those must have passed. Before that, the stress has shoulders and peaks that look level. */
    private static final double RENEWALS = 3;

    /** A column has decayed to zero below this share of its peak, and the rate once the window's strain is below this. */
    private static final double NEGLIGIBLE = 0.002;

    /** If the replicates agree on that strain, it must also be below this share of the phase's, or the phase is merely short or weak. */
    private static final double LAST_SHARE = 0.1;

    /** A table whose rate departs from its mean by more than this share drives no steady flow. */
    private static final double RATE_SPREAD = 0.25;

    /** The paper's strain, which most solids need. */
    private static final double USUAL_STRAIN = 2;

    /** A replicate has stopped if it gains less than this share of the strain that the fastest one gains over the window. */
    private static final double STOPPED_SHARE = 0.05;

    /** More strain than a single avalanche of T1s gives, so that the fastest replicate really flows. */
    private static final double FLOWING_STRAIN = 0.2;

    private final Setup point;
    private final Protocol protocol;
    private final List<String> columns;
    private final Stage stage;
    private final int start;
    private final int first;
    private final int last;
    private final int planned;
    private final boolean active;
    private final List<Quantity> quantities;
    private final List<Double> gains = new ArrayList<>();
    private final Moments strain = new Moments();

    /** The strain less the change of Q, over the whole phase. */
    private final Moments rearranged = new Moments();

    private int jammed;

    /** For an ensemble of {@code planned} replicates, of which the finished ones are to be added. */
    public SteadyStateCheck(Setup point, List<String> columns, Stage stage, int planned) {
        this.point = point;
        this.stage = stage;
        this.columns = columns;
        this.planned = planned;
        active = !stage.material().activities().isEmpty();
        protocol = point.protocol();
        start = stage.first();
        last = stage.last();
        // A change of a free rate takes two intervals.
        first = Math.max(start, Math.min(last - (isRateFree() ? 2 : 1), SteadyValues.firstSample(stage)));
        quantities = tested(point).stream().map(Quantity::new).toList();
    }

    /** Q comes first. An explant's stress is only the substrate's drag, which follows its rate. */
    private static List<String> tested(Setup point) {
        List<String> tested = new ArrayList<>(List.of("Q", RATE, "area"));
        if (point.geometry().isDriven()) {
            tested.add("sigma");
            if (point.hasHoles() || point.geometry().changesArea()) {
                tested.add("sigma_iso");
            }
        }
        if (point.geometry().rotates()) {
            // At the top of its overshoot the shear component stands still, while the cells go on turning.
            tested.addAll(List.of("Q_xx", "sigma_xx"));
        }
        if (point.hasHoles()) {
            tested.add("hole_area");
        }
        if (point.grows()) {
            tested.add("cells");
        }
        point.pushedAlong().forEach(axis -> tested.add("velocity_" + axis));
        if (point.any(Stage::cuts)) {
            tested.add("cut_length");
        }
        return tested;
    }

    /** Takes in one finished replicate. */
    public void add(double[][] rows) {
        int gamma = columns.indexOf("gamma");
        double gain = rows[last][gamma] - rows[first][gamma];
        int shape = columns.indexOf("Q");
        strain.add(gain);
        rearranged.add(rows[last][gamma] - rows[start][gamma] - (rows[last][shape] - rows[start][shape]));
        gains.add(Math.abs(gain));
        jammed += Jams.occurIn(point, columns, Arrays.copyOf(rows, last + 1)) ? 1 : 0;
        quantities.forEach(quantity -> quantity.add(rows));
    }

    /** Empty if the phase is steady. */
    public Optional<Objection> objection() {
        if (gains.isEmpty()) {
            return Optional.of(new Objection(Objection.Kind.NO_STEADY_STATE, "no replicate has finished"));
        }
        if (stage.control() instanceof Control.Oscillation) {
            return Optional.of(new Objection(Objection.Kind.NO_STEADY_STATE, "it oscillates"));
        }
        if (stage.control() instanceof Control.Table && rateVaries()) {
            return Optional.of(new Objection(Objection.Kind.NO_STEADY_STATE, "its table's rate varies"));
        }
        if (point.geometry().isIsotropic() && stage.direction() != 0) {
            return Optional.of(new Objection(Objection.Kind.NO_STEADY_STATE, "its area changes without end"));
        }
        if (point.geometry().hasWalls() && point.geometry().changesArea() && stage.direction() != 0) {
            return Optional.of(
                    new Objection(Objection.Kind.NO_STEADY_STATE, "the gap between its walls changes without end"));
        }
        if (stage.material().growth() > 0 && !point.shedsCells()) {
            return Optional.of(new Objection(Objection.Kind.NO_STEADY_STATE, "it grows without end"));
        }
        return EnsembleBias.of(point, gains.size(), planned, jammed)
                .or(this::stoppedReplicates)
                .or(this::tooFewSamples)
                .map(cause -> new Objection(Objection.Kind.ENSEMBLE, cause))
                .or(this::drift);
    }

    /** What is left of a decay to zero is no steady value, however well the replicates agree on it, so its error is made to hold zero. */
    public Map<String, Estimate> withDecaysInErrors(Map<String, Estimate> values) {
        if (objection().isPresent()) {
            return values;
        }
        List<String> decayed = quantities.stream()
                .filter(Quantity::hasDecayed)
                .map(quantity -> quantity.name)
                .collect(Collectors.toCollection(ArrayList::new));
        if (decayed.contains(RATE) || strain.estimate().value() == 0) {
            decayed.addAll(!point.geometry().isDriven() ? List.of("R", "sigma") : List.of("R"));
        }
        Map<String, Estimate> widened = new HashMap<>(values);
        decayed.forEach(column -> widened.computeIfPresent(
                column, (name, own) -> new Estimate(own.value(), Math.max(own.error(), Math.abs(own.value())))));
        return widened;
    }

    /** Whether a flow is imposed. */
    private boolean isDriven() {
        return protocol.strain(last) != protocol.strain(first);
    }

    private boolean isRateFree() {
        return stage.holdsStress() || !point.geometry().isDriven();
    }

    private boolean rateVaries() {
        DoubleSummaryStatistics rates = IntStream.rangeClosed(first + 1, last)
                .mapToDouble(protocol::rate)
                .summaryStatistics();
        return rates.getMax() - rates.getMin() > 2 * RATE_SPREAD * Math.abs(rates.getAverage());
    }

    /** Near its yield stress, a small tissue can find an arrangement that bears the stress, and then stays in it. */
    private Optional<String> stoppedReplicates() {
        double most = gains.stream().reduce(0.0, Math::max);
        long stopped =
                gains.stream().filter(gain -> gain < STOPPED_SHARE * most).count();
        return stopped == 0 || most < FLOWING_STRAIN
                ? Optional.empty()
                : Optional.of(
                        stopped + " of its " + gains.size()
                                + " replicates came to rest while others flow, so the mean rate mixes the two; use more cells, or impose the rate");
    }

    private Optional<String> tooFewSamples() {
        return last - first < 2 && isRateFree()
                ? Optional.of("one sample cannot show whether the rate changes; give the phase more samples")
                : Optional.empty();
    }

    private Optional<Objection> drift() {
        List<Drift> drifts = quantities.stream()
                .filter(quantity -> !quantity.window.isEmpty() && !quantity.hasDecayed())
                .map(Quantity::drift)
                .filter(drift -> !drift.isWithinTolerance() && !drift.isRounding())
                .toList();
        if (isDriven() && !reversibleStrain().isWithinTolerance()) {
            List<Drift> withShape = Stream.concat(
                            Stream.of(reversibleStrain()),
                            drifts.stream().filter(drift -> !drift.quantity().equals("Q")))
                    .toList();
            return Optional.of(objection(withShape, reversibleStrain().mayBeNoise() ? "" : ", and R is not the rate"));
        }
        return drifts.isEmpty() ? Optional.empty() : Optional.of(objection(drifts, ""));
    }

    /** R equals the rate where Q takes up none of the strain. */
    private Drift reversibleStrain() {
        return new Drift(
                "Q", shapeChange(), Drift.SHARE * Math.abs(strain.estimate().value()), 1, 1, false);
    }

    private Estimate shapeChange() {
        return quantities.get(0).window.change();
    }

    /** A flow that has renewed the tissue bounds how slow a drift can be. Nothing bounds it at rest. */
    private double expectedMultiple() {
        double memory = point.geometry().rotates() ? SIMPLE_SHEAR_MEMORY : MEMORY;
        if (Math.abs(rearranged.estimate().value()) < RENEWALS * memory) {
            return Drift.SLOWEST;
        }
        double inWindow = Math.abs(strain.estimate().value() - shapeChange().value());
        return Math.min(Drift.SLOWEST, Drift.multiple(StrictMath.exp(-inWindow / memory)));
    }

    private Objection objection(List<Drift> drifts, String consequence) {
        List<Drift> real = drifts.stream().filter(drift -> !drift.mayBeNoise()).toList();
        if (!real.isEmpty()) {
            double factor = real.stream().mapToDouble(Drift::lengthening).max().orElseThrow();
            return new Objection(Objection.Kind.DRIFT, describe(real) + consequence + "; it needs " + longer(factor));
        }
        double growth = drifts.stream().mapToDouble(Drift::growth).max().orElseThrow();
        return new Objection(
                Objection.Kind.NOISE,
                "noise could hide a drift, as " + describe(drifts) + "; it needs about "
                        + roundedUp(Math.max(4, growth * gains.size())) + " replicates, or " + longer(2));
    }

    private static String describe(List<Drift> drifts) {
        return drifts.stream().map(Drift::describe).collect(Collectors.joining(" and "))
                + " over the last 40% of the phase";
    }

    private String longer(double factor) {
        if (stage.direction() == 0) {
            return "a duration of about " + roundedUp(factor * (protocol.time(last) - protocol.time(start)))
                    + " or more";
        }
        double needed = Math.max(USUAL_STRAIN, factor * Math.abs(protocol.strain(last) - protocol.strain(start)));
        return "a strain of about " + roundedUp(needed) + " or more"
                + (needed > USUAL_STRAIN
                                && point.geometry().narrows()
                                && !point.geometry().changesArea()
                        ? ", with geometry: pure-unbounded"
                        : "");
    }

    private static String roundedUp(double value) {
        return Numbers.format(new BigDecimal(Numbers.brief(value))
                .round(new MathContext(1, RoundingMode.UP))
                .doubleValue());
    }

    /** A column, or the rate as the strains give it, over the window and over as many samples before it. */
    private final class Quantity {
        private final String name;
        private final boolean isRate;
        private final int at;
        private final double span = protocol.time(last) - protocol.time(first);
        private final Trend window = new Trend(span);
        private final Trend before = new Trend(span);

        /** Each replicate's largest value in the phase; for the rate, its largest strain. */
        private final Moments peak = new Moments();

        Quantity(String name) {
            this.name = name;
            isRate = name.equals(RATE);
            at = columns.indexOf(isRate ? "gamma" : name);
        }

        void add(double[][] rows) {
            add(window, rows, first, last);
            add(before, rows, Math.max(start, 2 * first - last), first);
            double origin = isRate ? rows[start][at] : 0;
            peak.add(Arrays.stream(rows, start, last + 1)
                    .mapToDouble(row -> Math.abs(row[at] - origin))
                    .filter(Double::isFinite)
                    .reduce(0, Math::max));
        }

        private void add(Trend trend, double[][] rows, int from, int to) {
            double[] times = new double[to - from + (isRate ? 0 : 1)];
            double[] values = new double[times.length];
            for (int k = 0; k < times.length; k++) {
                double time = protocol.time(from + k);
                double interval = isRate ? protocol.time(from + k + 1) - time : 0;
                times[k] = time + interval / 2;
                values[k] = isRate ? (rows[from + k + 1][at] - rows[from + k][at]) / interval : rows[from + k][at];
            }
            trend.add(times, values);
        }

        Drift drift() {
            return Drift.of(
                    name,
                    window,
                    before,
                    expectedMultiple(),
                    active && (name.startsWith("Q") || name.startsWith("sigma")));
        }

        /** A decay to zero keeps changing by the same share, so it ends only by becoming negligible. */
        boolean hasDecayed() {
            double largest = peak.estimate().value();
            boolean negligible = isRate
                    ? window.magnitude() * span < NEGLIGIBLE
                            && (window.magnitude() * span < LAST_SHARE * largest || Drift.isNearZero(window))
                    : window.magnitude() < NEGLIGIBLE * largest;
            return negligible && !isDriven() && !drift().isWithinTolerance();
        }
    }
}
