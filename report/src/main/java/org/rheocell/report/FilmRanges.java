package org.rheocell.report;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.rheocell.engine.CellEvent;

/** What stays fixed over a film: the rectangle that holds every frame, and the spread of every column. */
final class FilmRanges {
    final double[] low = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
    final double[] high = {Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY};
    final Map<String, ColumnRange> cells = new LinkedHashMap<>();
    final Map<String, ColumnRange> edges = new LinkedHashMap<>();
    private final Set<CellEvent.Kind> kinds = EnumSet.noneOf(CellEvent.Kind.class);
    private double area;
    private long cellCount;
    private int frames;

    static FilmRanges of(Film film) {
        FilmRanges ranges = new FilmRanges();
        for (int k = 0; k < film.size(); k++) {
            ranges.add(film.frame(k));
        }
        return ranges;
    }

    void add(Frame frame) {
        for (double[] outline : Stream.concat(Arrays.stream(frame.outlines), frame.walls.stream())
                .toList()) {
            for (int k = 0; k < outline.length; k++) {
                include(k % 2, outline[k]);
            }
        }
        for (Frame.Mark mark : frame.marks()) {
            include(0, mark.x());
            include(1, mark.y());
            kinds.add(mark.kind());
        }
        add(cells, frame.cells);
        add(edges, frame.edges());
        for (double own : frame.cell("area")) {
            area += own;
        }
        cellCount += frame.outlines.length;
        frames++;
    }

    private void include(int axis, double position) {
        low[axis] = Math.min(low[axis], position);
        high[axis] = Math.max(high[axis], position);
    }

    private void add(Map<String, ColumnRange> spreads, Map<String, double[]> columns) {
        for (Map.Entry<String, double[]> column : columns.entrySet()) {
            ColumnRange spread = spreads.get(column.getKey());
            if (spread == null) {
                spread = new ColumnRange();
                spread.hasUnknown = frames > 0;
                spreads.put(column.getKey(), spread);
            }
            spread.add(column.getValue());
        }
        for (Map.Entry<String, ColumnRange> spread : spreads.entrySet()) {
            spread.getValue().hasUnknown |= !columns.containsKey(spread.getKey());
        }
    }

    double extent(int axis) {
        return high[axis] - low[axis];
    }

    /** The root of the cells' mean area. */
    double cellWidth() {
        return Math.sqrt(area / cellCount);
    }

    /** Of the events that happen. */
    Set<CellEvent.Kind> kinds() {
        return kinds;
    }
}
