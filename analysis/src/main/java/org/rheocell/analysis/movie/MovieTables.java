package org.rheocell.analysis.movie;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.rheocell.analysis.Csv;
import org.rheocell.engine.CellEvent;
import org.rheocell.formats.segmentation.ImagedCell;

/** The CSV files of a measured movie. Lengths are in the unit in which a pixel is {@code pixelSize} wide. */
public final class MovieTables {
    public static final String FRAMES = "frames.csv";
    public static final String CELLS = "cells.csv";
    public static final String LINKS = "links.csv";
    public static final String EVENTS = "events.csv";
    public static final String FIELDS = "fields.csv";

    private MovieTables() {}

    private static List<String> names(String parted) {
        return List.of(parted.split(",", -1));
    }

    /** With further columns, whose values a function gives for each frame. */
    public static void frames(Csv csv, List<FrameRow> rows, List<String> further, IntFunction<double[]> values) {
        csv.texts(names("frame,t,cells,Q,Q_xy,shape_index,gamma,gamma_xy,rate,rate_xy,R,R_xy"))
                .texts(names("Q_error,Q_xy_error,dilation,rotation,t1_count,divisions,deaths"));
        Arrays.stream(ShearPart.values())
                .forEach(part -> csv.text(part.column()).text(part.column() + "_xy"));
        Stream.concat(
                        Stream.of("gamma", "rate", "R"),
                        Arrays.stream(ShearPart.values()).map(ShearPart::column))
                .forEach(name -> csv.text(name + "_error").text(name + "_xy_error"));
        csv.texts(further).endRow();
        for (FrameRow row : rows) {
            FrameRow.Total total = row.total();
            csv.numbers(
                    row.frame(),
                    row.time(),
                    row.shape().cells(),
                    row.shape().q().xx(),
                    row.shape().q().xy(),
                    row.shape().shapeIndex());
            List<NematicEstimate> motion =
                    List.of(total.strain(), row.rates().shear(), row.rates().rearrangement());
            List<NematicEstimate> parts =
                    Arrays.stream(ShearPart.values()).map(row.rates()::part).toList();
            motion.forEach(tensor -> csv.numbers(tensor.xx(), tensor.xy()));
            csv.numbers(row.shape().error().xx(), row.shape().error().xy());
            csv.numbers(total.dilation(), total.rotation(), total.flips(), total.divisions(), total.deaths());
            parts.forEach(tensor -> csv.numbers(tensor.xx(), tensor.xy()));
            Stream.concat(motion.stream(), parts.stream())
                    .map(NematicEstimate::error)
                    .forEach(error -> csv.numbers(error.xx(), error.xy()));
            csv.numbers(values.apply(row.frame())).endRow();
        }
    }

    public static void links(Csv csv, List<FrameRow> rows) {
        csv.texts(names("frame,linked_by,cells_linked,triangles_kept,verdict")).endRow();
        rows.stream()
                .skip(1)
                .forEach(row -> csv.number(row.frame())
                        .text(row.linkedBy())
                        .numbers(row.linkedCells(), row.trianglesKept())
                        .text(row.verdict().isEmpty() ? "sound" : row.verdict())
                        .endRow());
    }

    public static void cellHeader(Csv csv, List<String> further) {
        csv.texts(
                        names(
                                "frame,t,track,label,x,y,area,neighbours,shape_index,elongation,elongation_xx,elongation_xy,mother"))
                .texts(further)
                .endRow();
    }

    public static void cells(Csv csv, FrameRow row, Tracks tracks, double pixelSize, IntFunction<double[]> further) {
        tracks.counted.stream().forEach(k -> {
            ImagedCell cell = tracks.image.cells().get(k);
            csv.numbers(row.frame(), row.time(), tracks.track(k))
                    .text(tracks.image.label(cell))
                    .numbers(
                            pixelSize * cell.x(),
                            pixelSize * cell.y(),
                            pixelSize * pixelSize * cell.area(),
                            cell.neighbours(),
                            cell.shapeIndex(),
                            cell.elongation().magnitude(),
                            cell.elongation().xx(),
                            cell.elongation().xy(),
                            orEmpty(tracks.mother(k)))
                    .numbers(further.apply(k))
                    .endRow();
        });
    }

    private static double orEmpty(int track) {
        return track == Tracks.NONE ? Double.NaN : track;
    }

    public static void eventHeader(Csv csv) {
        csv.texts(names("frame,t,kind,x,y,cell_a,cell_b,cell_c,cell_d")).endRow();
    }

    public static void events(Csv csv, Movie.Measured frame, double pixelSize) {
        for (CellEvent event : frame.events()) {
            csv.numbers(frame.row().frame(), event.time())
                    .text(event.kind().name().toLowerCase(Locale.ROOT))
                    .numbers(
                            pixelSize * event.x(),
                            pixelSize * event.y(),
                            orEmpty(event.a()),
                            orEmpty(event.b()),
                            orEmpty(event.c()),
                            orEmpty(event.d()))
                    .endRow();
        }
    }

    public static void fieldHeader(Csv csv) {
        csv.texts(names("frame,t,x,y,n"));
        MovieField.QUANTITIES.forEach(name ->
                csv.texts(name.startsWith("rate") ? List.of(name + "_mean") : List.of(name + "_mean", name + "_sem")));
        csv.endRow();
    }

    public static void field(Csv csv, FrameRow row, List<MovieField.Bin> bins) {
        for (MovieField.Bin bin : bins) {
            csv.numbers(row.frame(), row.time(), bin.x(), bin.y(), bin.cells());
            for (int k = 0; k < bin.values().size(); k++) {
                csv.number(bin.values().get(k).value());
                if (!MovieField.QUANTITIES.get(k).startsWith("rate")) {
                    csv.number(bin.values().get(k).error());
                }
            }
            csv.endRow();
        }
    }
}
