package org.rheocell.analysis.meanfield;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.rheocell.analysis.Estimate;
import org.rheocell.analysis.Moments;
import org.rheocell.engine.Nematic;

/** R/ṽ against Q, both along the shear of the moment, from the changes of Q between samples. Data and laws are treated alike. */
public final class YieldCurve {
    private static final double BIN = 0.05;

    /** Intervals whose rate is below this share of the fastest show mostly noise. */
    private static final double RESTING = 0.2;

    public record Bin(double q, Estimate fraction) {}

    private YieldCurve() {}

    /** The course has the samples of that history. */
    public static List<Bin> of(FlowHistory history, Trajectory course) {
        double[] time = course.column("t");
        double[] xx = course.column("Q_xx");
        double[] xy = course.column("Q_xy");
        double[] along = course.column("gamma");
        double[] across = course.column("gamma_xy");
        IntFunction<Nematic> shape = k -> new Nematic(Double.isNaN(xx[k]) ? 0 : xx[k], Double.isNaN(xy[k]) ? 0 : xy[k]);
        IntFunction<Nematic> strain =
                k -> history.axis.times(along[k] - along[k - 1]).plus(new Nematic(0, across[k] - across[k - 1]));
        double fastest = course.paces(history).stream()
                .mapToDouble(Trajectory.Pace::fast)
                .max()
                .orElse(0);
        SortedMap<Long, List<double[]>> bins = new TreeMap<>();
        for (int k = 1; k < time.length; k++) {
            Nematic gained = strain.apply(k);
            boolean known = Double.isFinite(xx[k] + xx[k - 1]) || Double.isFinite(xy[k] + xy[k - 1]);
            if (known && gained.magnitude() > RESTING * fastest * (time[k] - time[k - 1])) {
                FlowHistory.Leg leg = history.legOf(k);
                Nematic middle = shape.apply(k).plus(shape.apply(k - 1)).times(0.5);
                // The extra spin turns Q with what stretches it across its axis, which is the strain, as R lies along
                // Q.
                double angle =
                        leg.spin() * gained.dot(leg.shear()) / leg.shear().dot(leg.shear())
                                + ConstitutiveLaw.extraSpin(middle, gained);
                Nematic rearranged =
                        gained.minus(shape.apply(k).minus(shape.apply(k - 1))).plus(angle, middle.turning());
                double q = middle.dot(gained.direction());
                bins.computeIfAbsent(Math.round(q / BIN), first -> new ArrayList<>())
                        .add(new double[] {q, rearranged.dot(gained) / gained.dot(gained)});
            }
        }
        return bins.values().stream()
                .map(members -> new Bin(
                        members.stream()
                                .mapToDouble(member -> member[0])
                                .average()
                                .orElseThrow(),
                        Moments.of(members.stream()
                                .mapToDouble(member -> member[1])
                                .toArray())))
                .toList();
    }
}
