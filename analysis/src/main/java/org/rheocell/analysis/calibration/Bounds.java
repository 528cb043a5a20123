package org.rheocell.analysis.calibration;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A box of places, with one interval for each key. */
record Bounds(double[] low, double[] high) {

    static Bounds whole(int keys) {
        return new Bounds(
                new double[keys], DoubleStream.generate(() -> 1).limit(keys).toArray());
    }

    /** The part of this box that holds the points, with a margin given as a share of its sides. */
    Bounds around(List<double[]> points, double margin) {
        Bounds part = new Bounds(low.clone(), high.clone());
        for (int key = 0; key < low.length; key++) {
            int axis = key;
            DoubleSummaryStatistics range =
                    points.stream().mapToDouble(point -> point[axis]).summaryStatistics();
            part.low[key] = Math.max(low[key], range.getMin() - margin * (high[key] - low[key]));
            part.high[key] = Math.min(high[key], range.getMax() + margin * (high[key] - low[key]));
        }
        return part;
    }

    double[] fromUnitCube(double[] shares) {
        return IntStream.range(0, low.length)
                .mapToDouble(key -> low[key] + shares[key] * (high[key] - low[key]))
                .toArray();
    }

    /** From −1 to 1 within the box. */
    double centred(double[] point, int key) {
        return 2 * (point[key] - low[key]) / (high[key] - low[key]) - 1;
    }
}
