package org.rheocell.analysis.meanfield;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.rheocell.analysis.Estimate;
import org.rheocell.analysis.Series;
import org.rheocell.config.setup.Setup;
import org.rheocell.engine.Nematic;
import org.rheocell.engine.Phase;
import org.rheocell.engine.Protocol;

/** What a law is driven through: the strain and the rotation in time, the activities, and the first Q. */
public final class FlowHistory {
    /** Beyond this strain across its main axis, or this angle, a flow turns the cells. */
    private static final double TURNING = 0.1;

    private static final Nematic ALONG_X = new Nematic(1, 0);

    /**
     * A stretch of time up to the row {@code last}. At a rate of 1 in its phase, it has this shear rate and this angular velocity.
     *
     * @param stage counts the phases of a protocol; a table is all one stage
     */
    record Leg(Phase phase, Nematic shear, double spin, int last, int stage) {}

    /** The strain is that along the axis and that across it. The rates are those of the row's own moment. */
    record Row(double time, double strain, double across, Nematic shear, double spin) {}

    final List<Leg> legs = new ArrayList<>();
    final List<Row> rows = new ArrayList<>();

    /** That of the plain columns, and of a held stress. */
    final Nematic axis;

    final Drive activity;
    final Nematic first;
    final Optional<Setup> setup;

    private FlowHistory(Optional<Setup> setup, Nematic first) {
        this.setup = setup;
        this.first = first;
        axis = setup.filter(known -> known.geometry().rotates()).isPresent() ? new Nematic(0, 1) : ALONG_X;
        activity = setup.map(known -> Drive.of(known, 0)).orElse(Drive.NONE);
        setup.ifPresent(this::follow);
    }

    /** From a fresh tissue. */
    public static FlowHistory of(Setup setup) {
        return new FlowHistory(Optional.of(setup), Nematic.ZERO);
    }

    /** A run is taken through its protocol, and any other series through its mean strain and rotation. */
    public static FlowHistory of(Series series) {
        // The paper's form would amplify a Q_xy that is only noise, where activity makes Q oppose the shear.
        boolean pure =
                series.known().filter(setup -> !setup.geometry().rotates()).isPresent();
        double across = series.series("Q_xy").stream()
                .filter(q -> Double.isFinite(q.value()))
                .findFirst()
                .filter(q -> Double.isNaN(q.error()) ? !pure : Math.abs(q.value()) >= 3 * q.error())
                .map(Estimate::value)
                .orElse(0.0);
        FlowHistory history = new FlowHistory(series.known(), new Nematic(firstOf(series.means("Q_xx")), across));
        if (series.known().isEmpty()) {
            history.follow(
                    series.means("t"), series.means("gamma"), series.means("gamma_xy"), series.means("rotation"));
        }
        return history;
    }

    private static double firstOf(double[] values) {
        return Arrays.stream(values).filter(Double::isFinite).findFirst().orElse(0);
    }

    private void follow(Setup known) {
        double spin = known.geometry().rotates() ? -1 : 0;
        Protocol protocol = known.protocol();
        known.stages().forEach(stage -> legs.add(new Leg(stage.phase(), axis, spin, stage.last(), stage.index())));
        for (int k = 0; k < protocol.sampleCount(); k++) {
            rows.add(new Row(
                    protocol.time(k), protocol.strain(k), 0, axis.times(protocol.rate(k)), spin * protocol.rate(k)));
        }
    }

    private void follow(double[] time, double[] xx, double[] xy, double[] angle) {
        for (int k = 0; k < time.length; k++) {
            rows.add(new Row(
                    time[k],
                    xx[k],
                    xy[k],
                    new Nematic(rateAt(time, xx, k), rateAt(time, xy, k)),
                    rateAt(time, angle, k)));
            if (k > 0) {
                legs.add(new Leg(
                        Phase.constant(1, time[k] - time[k - 1]),
                        new Nematic(rate(time, xx, k), rate(time, xy, k)),
                        rate(time, angle, k),
                        k,
                        0));
            }
        }
    }

    /** Over the interval that ends with row k, or over the nearest that there is. */
    private static double rate(double[] time, double[] values, int k) {
        int end = Math.max(1, Math.min(time.length - 1, k));
        return (values[end] - values[end - 1]) / (time[end] - time[end - 1]);
    }

    /** The minmod slope makes it second order where the rate is smooth, and leaves it that of the last interval at a reversal. */
    private static double rateAt(double[] time, double[] values, int k) {
        double own = rate(time, values, k);
        double before = own - rate(time, values, k - 1);
        double after = rate(time, values, k + 1) - own;
        return own + (before * after <= 0 ? 0 : Math.abs(before) < Math.abs(after) ? before : after) / 2;
    }

    /** The leg in which a row lies; the first row counts to the first. */
    Leg legOf(int row) {
        return setup.map(known -> legs.get(known.protocol().phaseOf(row)))
                .orElseGet(() -> legs.get(Math.max(0, row - 1)));
    }

    boolean holdsStress() {
        return legs.stream().anyMatch(leg -> leg.phase.heldStress().isPresent());
    }

    /** Whether the cells come to lie at an angle to the shear, as in a simple one. */
    boolean turns() {
        if (setup.isPresent()) {
            return setup.get().geometry().rotates();
        }
        double angle = 0;
        Nematic main = legs.stream()
                .max(Comparator.comparingDouble(leg -> leg.shear.magnitude()))
                .orElseThrow()
                .shear
                .direction();
        Nematic strain = Nematic.ZERO;
        for (Leg leg : legs) {
            angle += leg.spin * leg.phase.duration();
            strain = strain.plus(leg.phase.duration(), leg.shear);
            if (Math.abs(angle) > TURNING || Math.abs(strain.across(main)) > TURNING + TURNING * strain.magnitude()) {
                return true;
            }
        }
        return false;
    }
}
