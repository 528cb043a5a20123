package org.rheocell.analysis.movie;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.rheocell.formats.segmentation.ImagedCell;
import org.rheocell.formats.segmentation.Segmentation;

/** One frame laid over the next or the last, to find the regions there that several of its cells fill together. */
final class Overlay {
    /** Cells fill a region whose area is within this factor of theirs. */
    private static final double AREA_RATIO = 1.35;

    /** A cell with less than this share of the largest one's area may as well have died. */
    private static final double LEAST_PART = 0.15;

    /** By the region of the other frame. */
    final Map<Integer, List<Integer>> groups = new TreeMap<>();

    private final Segmentation from;
    private final Segmentation onto;

    /** For each cell, the region that it comes to lie in; negative for none. */
    private final int[] host;

    static Overlay forward(FrameMatch link) {
        return new Overlay(link.earlier, link.later, link.successors());
    }

    static Overlay backward(FrameMatch link) {
        return new Overlay(link.later, link.earlier, link.predecessors());
    }

    private Overlay(Segmentation from, Segmentation onto, int[] partner) {
        this.from = from;
        this.onto = onto;
        host = partner.clone();
        Neighbours neighbours = Neighbours.ofAll(from);
        LocalFlow flow = new LocalFlow(from.cells(), onto.cells(), partner);
        for (int cell = 0; cell < host.length; cell++) {
            if (host[cell] == FrameMatch.LOST) {
                double[] shift = flow.predicted(cell, neighbours.near(cell));
                host[cell] = onto.cellAt(
                        from.cells().get(cell).x() + shift[0],
                        from.cells().get(cell).y() + shift[1]);
            }
            if (host[cell] >= 0) {
                groups.computeIfAbsent(host[cell], none -> new ArrayList<>()).add(cell);
            }
        }
        groups.values().removeIf(cells -> cells.size() < 2);
        groups.values().forEach(cells -> {
            cells.sort(Comparator.comparingDouble(cell -> -area(cell)));
            double least = LEAST_PART * area(cells.get(0));
            cells.removeIf(cell -> area(cell) < least);
        });
        groups.entrySet().removeIf(group -> !fill(group.getValue(), group.getKey()));
    }

    private double area(int cell) {
        return from.cells().get(cell).area();
    }

    /** Whether they match the region better than the largest does alone. */
    private boolean fill(List<Integer> cells, int region) {
        double area = onto.cells().get(region).area();
        double misfit =
                Math.abs(StrictMath.log(cells.stream().mapToDouble(this::area).sum() / area));
        return misfit < Math.min(StrictMath.log(AREA_RATIO), Math.abs(StrictMath.log(area(cells.get(0)) / area)))
                && cells.stream().anyMatch(cell -> from.cells().get(cell).whole());
    }

    int host(int cell) {
        return cell < 0 ? FrameMatch.LOST : host[cell];
    }

    Optional<ImagedCell> hostCell(int cell) {
        return host[cell] < 0 ? Optional.empty() : Optional.of(onto.cells().get(host[cell]));
    }

    /** Whether at least two of the cells are of one group. */
    boolean unites(List<Integer> cells) {
        return cells.stream()
                .map(cell -> groups.getOrDefault(host(cell), List.of()))
                .anyMatch(group -> group.stream().filter(cells::contains).count() > 1);
    }

    /** The cells that fill a region, if there are several. */
    List<ImagedCell> parts(int region) {
        return groups.getOrDefault(region, List.of()).stream()
                .map(from.cells()::get)
                .toList();
    }
}
