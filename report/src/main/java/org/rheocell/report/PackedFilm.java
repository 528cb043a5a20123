package org.rheocell.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.Base64;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.rheocell.engine.CellEvent;
import org.rheocell.formats.text.Json;

/**
 * A film as the report's player reads it. A frame's {@code shapes} are signed numbers in base 128: for each cell, its count
 * of corners, its first corner and the steps to the others; then the kind and place of each mark. Its columns have one byte
 * for each cell, or for each side of each cell, and are null where they repeat the frame before.
 */
final class PackedFilm {
    /** The byte of a scale's high end. The next stands for what is not known. */
    private static final int TOP = 254;

    /** The player works these out from the outlines. */
    private static final Set<String> FROM_OUTLINES = Set.of("x", "y", "neighbours", "length", "angle");

    /** The ids of an edge's cells are not worth their bytes, and only saved tissues have local rates. */
    private static final Set<String> LEFT_OUT = Set.of("cell_a", "cell_b", "rate", "rate_xy", "R", "R_xy");

    private static final List<String> FIRST = List.of("elongation", "neighbours", "pressure", "type");

    /** A step along a side usually fits into a byte at this many to a cell's width. Small tissues are magnified and need more. */
    private static final double STEPS_PER_CELL = 50;

    private static final double STEPS_PER_PICTURE = 1000;

    private final FilmRanges ranges = new FilmRanges();
    private final ObjectNode packed = Json.object();
    private final double resolution;

    private PackedFilm(Film film) {
        // A run ends with this, when all cores are idle.
        List<Frame> frames =
                IntStream.range(0, film.size()).parallel().mapToObj(film::frame).toList();
        frames.forEach(ranges::add);

        resolution = Math.max(
                STEPS_PER_CELL / ranges.cellWidth(), STEPS_PER_PICTURE / Math.max(ranges.extent(0), ranges.extent(1)));
        packed.put("replicate", film.id().replicate())
                .put("resolution", resolution)
                .put("cellWidth", ranges.cellWidth())
                .put("events", film.keepsEvents());
        packed.putArray("bounds")
                .add(ranges.low[0])
                .add(ranges.low[1])
                .add(ranges.high[0])
                .add(ranges.high[1]);
        ArrayNode list = packed.putArray("frames");
        for (int k = 0; k < film.size(); k++) {
            ObjectNode frame = list.addObject().put("cells", frames.get(k).outlines.length);
            frame.put("shapes", shapes(frames.get(k)));
            for (double[] wall : frames.get(k).walls) {
                Arrays.stream(wall)
                        .mapToInt(this::steps)
                        .forEachOrdered(frame.withArrayProperty("walls").addArray()::add);
            }
            if (film.hasTime()) {
                frame.put("t", (float) film.time(k));
                if (!Double.isNaN(film.strain(k))) {
                    frame.put("gamma", (float) film.strain(k));
                }
            }
        }
        Set<String> cellColumns = new LinkedHashSet<>(FIRST);
        cellColumns.addAll(ranges.cells.keySet());
        cellColumns.removeAll(LEFT_OUT);
        for (String column : cellColumns) {
            addColumn(column, false, frames);
        }
        for (String column : ranges.edges.keySet()) {
            if (!LEFT_OUT.contains(column)) {
                addColumn(column, true, frames);
            }
        }
    }

    static ObjectNode of(Film film) {
        return new PackedFilm(film).packed;
    }

    /** What all films of a page share. */
    static ObjectNode style() {
        ObjectNode style = Json.object()
                .put("plain", ColourScale.hex(Pictures.PLAIN))
                .put("unknown", ColourScale.hex(ColourScale.UNKNOWN))
                .put("wall", ColourScale.hex(WallShapes.COLOUR))
                .put("outline", Pictures.OUTLINE)
                .put("edge", Pictures.EDGE)
                .put("mark", Pictures.MARK);
        ArrayNode symbols = style.putArray("symbols");
        for (CellEvent.Kind kind : CellEvent.Kind.values()) {
            EventSymbol symbol = EventSymbol.of(kind);
            symbols.addObject()
                    .put("name", symbol.name())
                    .put("corners", symbol.corners())
                    .put("colour", ColourScale.hex(symbol.colour()));
        }
        return style;
    }

    private String shapes(Frame frame) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (double[] outline : frame.outlines) {
            write(bytes, outline.length / 2);
            for (int k = 0; k < outline.length; k++) {
                write(bytes, steps(outline[k]) - (k < 2 ? 0 : steps(outline[k - 2])));
            }
        }
        for (Frame.Mark mark : frame.marks()) {
            write(bytes, List.of(CellEvent.Kind.values()).indexOf(mark.kind()));
            write(bytes, steps(mark.x()));
            write(bytes, steps(mark.y()));
        }
        return Base64.getEncoder().encodeToString(bytes.toByteArray());
    }

    private int steps(double position) {
        return (int) Math.round(resolution * position);
    }

    /** The sign is the lowest bit, and a byte's highest bit says that another follows. */
    private static void write(ByteArrayOutputStream bytes, int value) {
        int left = (value << 1) ^ (value >> 31);
        for (; left >= 128; left >>= 7) {
            bytes.write(left | 128);
        }
        bytes.write(left);
    }

    private void addColumn(String name, boolean edges, List<Frame> frames) {
        LabelledScale legend = LabelledScale.of(
                name, edges, Objects.requireNonNull((edges ? ranges.edges : ranges.cells).get(name)), null);
        ColourScale scale = legend.scale();
        ObjectNode column = packed.withArrayProperty(edges ? "edges" : "cells")
                .addObject()
                .put("name", name)
                .put("title", legend.title())
                .put("low", scale.low())
                .put("high", scale.high())
                .put("categorical", scale.categorical())
                .put("hasUnknown", legend.hasUnknown());
        addColours(column.putArray("stops"), scale.stops());
        addColours(column.putArray("bar"), legend.bar());
        legend.labels().forEach(column.putArray("labels")::add);
        if (FROM_OUTLINES.contains(name)) {
            return;
        }
        ArrayNode values = column.putArray("frames");
        byte[] before = {};
        for (Frame frame : frames) {
            byte[] shades = edges ? bySide(shades(frame.edge(name), scale), frame) : shades(frame.cell(name), scale);
            values.add(
                    Arrays.equals(shades, before) ? null : Base64.getEncoder().encodeToString(shades));
            before = shades;
        }
    }

    private static void addColours(ArrayNode list, List<Integer> colours) {
        for (int colour : colours) {
            list.add(ColourScale.hex(colour));
        }
    }

    private static byte[] shades(double[] values, ColourScale scale) {
        byte[] shades = new byte[values.length];
        double low = scale.low();
        double factor = TOP / (scale.high() - low);
        for (int k = 0; k < values.length; k++) {
            if (!Double.isFinite(values[k])) {
                shades[k] = (byte) (TOP + 1);
            } else if (scale.categorical()) {
                shades[k] = (byte) scale.category(values[k]);
            } else {
                shades[k] = (byte) Math.max(0, Math.min(TOP, (int) (factor * (values[k] - low) + 0.5)));
            }
        }
        return shades;
    }

    private static byte[] bySide(byte[] byEdge, Frame frame) {
        byte[] shades = new byte[2 * byEdge.length];
        int sides = 0;
        for (int[] own : frame.sideEdges()) {
            for (int e : own) {
                shades[sides++] = byEdge[e];
            }
        }
        return Arrays.copyOf(shades, sides);
    }
}
