package org.rheocell.report;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rheocell.engine.CellEvent;
import org.rheocell.engine.Force;
import org.rheocell.engine.Model;
import org.rheocell.engine.Nematic;
import org.rheocell.engine.Snapshot;
import org.rheocell.engine.force.AreaElasticity;

/** One moment of a film: the cells' outlines, what they and their edges can be coloured by, and the events since the frame before. */
final class Frame {
    /** Where an event is marked. */
    record Mark(CellEvent.Kind kind, double x, double y) {}

    /** The side of a cell's outline that starts at a corner. */
    record Side(double[] outline, int corner) {
        double from(int axis) {
            return outline[2 * corner + axis];
        }

        double to(int axis) {
            return outline[(2 * corner + 2 + axis) % outline.length];
        }

        double middle(int axis) {
            return (from(axis) + to(axis)) / 2;
        }
    }

    final Snapshot snapshot;
    final Periodicity periodicity;
    final double[][] outlines;
    final List<double[]> walls;

    /** The snapshot's columns, with elongation and pressure. */
    final Map<String, double[]> cells;

    final List<CellEvent> events;
    private final Map<Integer, Integer> cellOfId = new HashMap<>();
    private @Nullable Map<String, double[]> edges;
    private int @Nullable [][] sideEdges;

    Frame(Snapshot snapshot, Model model, List<CellEvent> events) {
        this.snapshot = snapshot;
        this.events = events;
        periodicity = new Periodicity(snapshot);
        cells = snapshot.cells();
        double modulus = 0;
        for (Force force : model.forces()) {
            modulus += force instanceof AreaElasticity elasticity ? elasticity.modulus() : 0;
        }
        double[] id = cell("id");
        double[] xx = cell("elongation_xx");
        double[] xy = cell("elongation_xy");
        double[] area = cell("area");
        double[] preferred = cell("a0");
        double[] elongation = new double[id.length];
        double[] pressure = new double[id.length];
        outlines = new double[id.length][];
        for (int c = 0; c < id.length; c++) {
            outlines[c] = snapshot.outline(c);
            elongation[c] = new Nematic(xx[c], xy[c]).magnitude();
            pressure[c] = -modulus * (area[c] - preferred[c]);
            cellOfId.put((int) id[c], c);
        }
        walls = WallShapes.of(snapshot.walls(), outlines);
        cells.put("elongation", elongation);
        cells.put("pressure", pressure);
    }

    Map<String, double[]> edges() {
        if (edges == null) {
            edges = snapshot.edges();
        }
        return edges;
    }

    /** A column; NaN if only other frames have it. */
    double[] cell(String name) {
        return column(cells, name, snapshot.cellCount());
    }

    double[] edge(String name) {
        return column(edges(), name, snapshot.edgeCount());
    }

    private static double[] column(Map<String, double[]> table, String name, int rows) {
        double[] values = table.get(name);
        if (values == null) {
            values = new double[rows];
            Arrays.fill(values, Double.NaN);
        }
        return values;
    }

    /** For each side of each cell, its row among the edges. An edge at the periodic boundary is seen in two places. */
    int[][] sideEdges() {
        if (sideEdges == null) {
            int[][] own = edgesOfCells();
            double[] x = edge("x");
            double[] y = edge("y");
            for (int c = 0; c < own.length; c++) {
                for (int k = 0; k < own[c].length; k++) {
                    moveNearestTo(own[c], new Side(outlines[c], k), x, y);
                }
            }
            sideEdges = own;
        }
        return sideEdges;
    }

    private int[][] edgesOfCells() {
        int[][] own = new int[outlines.length][];
        int[] found = new int[outlines.length];
        for (int c = 0; c < own.length; c++) {
            own[c] = new int[outlines[c].length / 2];
        }
        for (double[] ids : List.of(edge("cell_a"), edge("cell_b"))) {
            for (int e = 0; e < ids.length; e++) {
                if (!Double.isNaN(ids[e])) {
                    int c = Objects.requireNonNull(cellOfId.get((int) ids[e]));
                    own[c][found[c]++] = e;
                }
            }
        }
        return own;
    }

    /** Of the edges that no earlier side has taken, gives a side the one whose midpoint is its own. */
    private void moveNearestTo(int[] own, Side side, double[] x, double[] y) {
        double middleX = side.middle(0);
        double middleY = side.middle(1);
        double least = Double.POSITIVE_INFINITY;
        for (int k = side.corner(); k < own.length; k++) {
            int e = own[k];
            double distance = periodicity.squaredDistance(x[e] - middleX, y[e] - middleY);
            if (distance < least) {
                least = distance;
                own[k] = own[side.corner()];
                own[side.corner()] = e;
            }
        }
    }

    /** The tissue has moved since the events, so a mark goes with its cells while they last. Repeats give one mark. */
    Set<Mark> marks() {
        Set<Mark> marks = new LinkedHashSet<>();
        events.forEach(event -> marks.add(mark(event)));
        return marks;
    }

    private Mark mark(CellEvent event) {
        Optional<Side> side = switch (event.kind()) {
            case T1 -> between(event.c(), event.d()).or(() -> between(event.a(), event.b()));
            case DIVISION -> between(event.b(), event.c());
            case DEATH -> Optional.empty();
        };
        if (side.isPresent()) {
            return new Mark(event.kind(), side.get().middle(0), side.get().middle(1));
        }
        for (int id : new int[] {event.c(), event.d(), event.b()}) {
            Integer c = cellOfId.get(id);
            if (c != null) {
                return new Mark(event.kind(), cell("x")[c], cell("y")[c]);
            }
        }
        return new Mark(event.kind(), event.x(), event.y());
    }

    private Optional<Side> between(int one, int other) {
        Integer c = cellOfId.get(Math.min(one, other));
        if (c != null) {
            int[] own = sideEdges()[c];
            for (int k = 0; k < own.length; k++) {
                if (edge("cell_b")[own[k]] == Math.max(one, other)) {
                    return Optional.of(new Side(outlines[c], k));
                }
            }
        }
        return Optional.empty();
    }
}
