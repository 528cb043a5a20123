package org.rheocell.analysis.meanfield;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.rheocell.analysis.Estimate;
import org.rheocell.analysis.Moments;
import org.rheocell.analysis.Series;
import org.rheocell.analysis.SteadyValues;

/** An ensemble whose first phase shears at a constant rate, up to the sample {@code last}. */
public record SteadyShear(Series ensemble, Drive drive, int last) {

    private static final double BIN_WIDTH = 0.025;
    private static final int LEAST_IN_BIN = 5;

    /** R/ṽ over the sampling intervals whose mid-point Q falls in one bin, for a positive rate. */
    public record Bin(double q, Estimate fraction, int count) {}

    static Optional<SteadyShear> of(Series ensemble) {
        return ensemble.setup().stages().stream()
                .findFirst()
                .filter(stage -> stage.rate() != 0)
                .map(stage -> new SteadyShear(ensemble, Drive.of(ensemble.setup(), stage.rate()), stage.last()));
    }

    private int first() {
        return Math.min(
                last - 1, SteadyValues.firstSample(ensemble.setup().stages().get(0)));
    }

    public Estimate steady(String column) {
        return ensemble.average(column, first(), last);
    }

    public double q() {
        return steady("Q").value();
    }

    public double sigma() {
        return steady("sigma").value();
    }

    /** Pools ensembles whose drives are equivalent. */
    public static List<Bin> bins(List<SteadyShear> shears) {
        SortedMap<Long, List<double[]>> byBin = new TreeMap<>();
        for (SteadyShear shear : shears) {
            int q = shear.ensemble.column("Q");
            int r = shear.ensemble.column("R");
            for (double[][] rows : shear.ensemble.replicates()) {
                for (int k = 1; k <= shear.last; k++) {
                    double middle = shear.drive.sign() * (rows[k - 1][q] + rows[k][q]) / 2;
                    byBin.computeIfAbsent(Math.round(middle / BIN_WIDTH), none -> new ArrayList<>())
                            .add(new double[] {middle, rows[k][r] / shear.drive.rate()});
                }
            }
        }
        return byBin.values().stream()
                .filter(members -> members.size() >= LEAST_IN_BIN)
                .map(members -> new Bin(
                        members.stream().mapToDouble(member -> member[0]).sum() / members.size(),
                        Moments.of(members.stream()
                                .mapToDouble(member -> member[1])
                                .toArray()),
                        members.size()))
                .toList();
    }
}
