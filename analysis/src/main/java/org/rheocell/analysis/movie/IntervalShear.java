package org.rheocell.analysis.movie;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.rheocell.engine.Triangulation;

/**
 * The shear between two frames, over every triangle of the cells that count, whatever becomes of them. Leaving out those that
 * rearrange, divide or die would lose the places that shear most.
 *
 * <p>The mean over a patch of triangles depends only on the patch's outline. So a cell within it that dies, or is not followed,
 * may be given any path, and a gap that the segmentation left may be filled with any triangles.
 */
final class IntervalShear {
    private IntervalShear() {}

    static Jackknife of(Lineage lineage, CellPaths nodes, BitSet counted) {
        int[] all = IntStream.concat(
                        Arrays.stream(Corners.whereAll(lineage.earlier.corners(), counted::get)),
                        overGaps(lineage.earlier.junctions(), counted))
                .toArray();
        BitSet outline = outline(all);
        double[] start = Arrays.copyOf(lineage.earlier.centres(), nodes.positions(0).length);
        double[] end = nodes.positions(1);
        LocalFlow flow = new LocalFlow(lineage.earlier.cells(), lineage.later.cells(), lineage.successor);
        counted.stream()
                .filter(cell -> !nodes.isFollowed(cell) || lineage.dead.get(cell))
                .forEach(cell -> {
                    double[] shift = flow.predicted(cell, outline.get(cell) ? new int[0] : lineage.before.near(cell));
                    end[2 * cell] = start[2 * cell] + shift[0];
                    end[2 * cell + 1] = start[2 * cell + 1] + shift[1];
                });
        int[] followed = Corners.where(all, t -> staysTogether(t, start, end, FrameMatch.FURTHEST * lineage.cellWidth));
        return new Patches(start, followed)
                .cover(followed)
                .mean(some -> Triangulation.of(start, some).shearTo(Triangulation.of(end, some)));
    }

    /** Not so where a path is unknown, or where a periodic tissue is drawn with some cells moved to its other side. */
    private static boolean staysTogether(int[] triangle, double[] start, double[] end, double furthest) {
        return IntStream.range(0, 3).allMatch(k -> {
            int a = 2 * triangle[k];
            int b = 2 * triangle[Corners.next(k)];
            double x = end[a] - end[b] - start[a] + start[b];
            double y = end[a + 1] - end[b + 1] - start[a + 1] + start[b + 1];
            return x * x + y * y < furthest * furthest;
        });
    }

    /** A fan of triangles over each gap that is ringed by cells that count. */
    private static IntStream overGaps(int[] junctions, BitSet counted) {
        TreeMap<Integer, List<Integer>> onward = new TreeMap<>();
        for (int at = 0; at < junctions.length; at++) {
            int from = junctions[Corners.next(at)];
            int to = junctions[Corners.next(Corners.next(at))];
            if (junctions[at] < 0 && counted.get(from) && counted.get(to)) {
                onward.computeIfAbsent(from, none -> new ArrayList<>()).add(to);
            }
        }
        IntStream.Builder fans = IntStream.builder();
        for (int first : onward.keySet()) {
            List<Integer> path = new ArrayList<>(List.of(first));
            while (!path.isEmpty()) {
                List<Integer> ways = onward.getOrDefault(path.get(path.size() - 1), List.of());
                if (ways.isEmpty()) {
                    path.remove(path.size() - 1);
                    continue;
                }
                int next = ways.remove(0);
                int met = path.indexOf(next);
                if (met < 0) {
                    path.add(next);
                    continue;
                }
                for (int k = met + 2; k < path.size(); k++) {
                    fans.add(next).add(path.get(k - 1)).add(path.get(k));
                }
                path.subList(met + 1, path.size()).clear();
            }
        }
        return fans.build();
    }

    /** The cells at a side that only one triangle has. */
    private static BitSet outline(int[] corners) {
        Set<Long> sides = new HashSet<>();
        IntStream.range(0, corners.length)
                .forEach(at -> sides.add(FlipNetwork.key(corners[at], corners[Corners.next(at)])));
        BitSet outline = new BitSet();
        IntStream.range(0, corners.length)
                .filter(at -> !sides.contains(FlipNetwork.key(corners[Corners.next(at)], corners[at])))
                .forEach(at -> outline.set(corners[at]));
        return outline;
    }
}
