package org.rheocell.analysis.fields;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rheocell.analysis.Estimate;
import org.rheocell.analysis.Moments;
import org.rheocell.analysis.SavedTissue;
import org.rheocell.config.plan.RunPlan;
import org.rheocell.engine.Box;
import org.rheocell.engine.Geometry;
import org.rheocell.engine.Snapshot;

/**
 * Velocity, Q, stress and the local rates on a grid at one sample, over the replicates of one point.
 *
 * @param frame the sides of the region that the bins fill; their mean where the replicates' boxes differ
 * @param bins row by row, from the lower left
 */
public record Field(int point, int sample, double time, int replicates, Box frame, List<Bin> bins) {
    public static final List<String> QUANTITIES =
            List.of("vx", "vy", "Q_xx", "Q_xy", "sigma_iso", "sigma_xx", "sigma_xy", "rate", "rate_xy", "R", "R_xy");

    /** A bin's middle, and its {@link #QUANTITIES}. */
    public record Bin(double x, double y, List<Estimate> values) {}

    /** Hands over the fields by point and sample. Only one of them, and one tissue, is in memory at a time. */
    public static void forEach(RunPlan plan, List<SavedTissue> tissues, Grid grid, Consumer<Field> reader) {
        SortedMap<Integer, SortedMap<Integer, List<SavedTissue>>> groups = new TreeMap<>();
        tissues.forEach(saved -> groups.computeIfAbsent(saved.id().point(), point -> new TreeMap<>())
                .computeIfAbsent(saved.sample(), sample -> new ArrayList<>())
                .add(saved));
        groups.forEach((point, samples) -> samples.values()
                .forEach(group -> reader.accept(of(group, plan.setup(point).geometry(), grid))));
    }

    private static Field of(List<SavedTissue> replicates, Geometry geometry, Grid grid) {
        Moments[][] moments = Stream.generate(() ->
                        Stream.generate(Moments::new).limit(QUANTITIES.size()).toArray(Moments[]::new))
                .limit(grid.bins())
                .toArray(Moments[][]::new);
        Box window = geometry.hasFreeSides() ? around(replicates) : Box.rectangle(0, 0);
        List<Box> frames = new ArrayList<>();
        for (SavedTissue saved : replicates) {
            Snapshot tissue = saved.snapshot().get();
            Bins bins = Bins.over(tissue.box().orElse(window), grid);
            frames.add(bins.frame());
            double[][] values = TissueFields.of(tissue, bins);
            for (int bin = 0; bin < moments.length; bin++) {
                for (int k = 0; k < values.length; k++) {
                    moments[bin][k].add(values[k][bin]);
                }
            }
        }
        Box frame = new Box(mean(frames, Box::ax), mean(frames, Box::ay), mean(frames, Box::bx), mean(frames, Box::by));
        Bins places = new Bins(grid, frame, 0);
        SavedTissue first = replicates.get(0);
        return new Field(
                first.id().point(),
                first.sample(),
                first.time(),
                replicates.size(),
                frame,
                IntStream.range(0, grid.bins())
                        .mapToObj(bin -> new Bin(
                                places.x(bin),
                                places.y(bin),
                                Stream.of(moments[bin]).map(Moments::estimate).toList()))
                        .toList());
    }

    /** The rectangle about the origin that holds all these explants, so that each has the same bins and none wraps round. */
    private static Box around(List<SavedTissue> explants) {
        double[] reach = new double[2];
        for (SavedTissue saved : explants) {
            Snapshot tissue = saved.snapshot().get();
            for (int c = 0; c < tissue.cellCount(); c++) {
                double[] outline = tissue.outline(c);
                for (int k = 0; k < outline.length; k++) {
                    reach[k % 2] = Math.max(reach[k % 2], Math.abs(outline[k]));
                }
            }
        }
        return Box.rectangle(2.000001 * reach[0], 2.000001 * reach[1]);
    }

    private static double mean(List<Box> frames, ToDoubleFunction<Box> part) {
        return Moments.of(frames.stream().mapToDouble(part).toArray()).value();
    }
}
