package org.rheocell.cli.export;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.rheocell.analysis.Csv;
import org.rheocell.analysis.fields.Grid;
import org.rheocell.analysis.movie.FrameRow;
import org.rheocell.analysis.movie.Movie;
import org.rheocell.analysis.movie.MovieField;
import org.rheocell.analysis.movie.MovieTables;
import org.rheocell.persistence.AtomicFiles;
import org.rheocell.report.MoviePage;
import org.rheocell.report.RunReport;

/** Writes the directory of a measured movie. The long tables grow frame by frame, and appear only once they are whole. */
public final class MovieFiles {
    private final Path directory;
    private final double pixelSize;
    private final Optional<Grid> grid;
    private final MoviePage page;
    private final List<Consumer<Movie.Measured>> tables = new ArrayList<>();
    private List<MovieField.Bin> bins = List.of();

    public MovieFiles(Path directory, int frames, double pixelSize, Optional<Grid> grid) {
        this.directory = directory;
        this.pixelSize = pixelSize;
        this.grid = grid;
        page = new MoviePage(frames, grid);
    }

    /** Runs the measurement, during which frames may be added. */
    public void whileOpen(Runnable measurement) {
        Runnable withFields = grid.isEmpty()
                ? measurement
                : () -> open(
                        MovieTables.FIELDS,
                        MovieTables::fieldHeader,
                        (csv, frame) -> MovieTables.field(csv, frame.row(), bins),
                        measurement);
        Runnable withEvents = () -> open(
                MovieTables.EVENTS,
                MovieTables::eventHeader,
                (csv, frame) -> MovieTables.events(csv, frame, pixelSize),
                withFields);
        open(
                MovieTables.CELLS,
                MovieTables::cellHeader,
                (csv, frame) ->
                        frame.tracks().ifPresent(tracks -> MovieTables.cells(csv, frame.row(), tracks, pixelSize)),
                withEvents);
    }

    private void open(String file, Consumer<Csv> header, BiConsumer<Csv, Movie.Measured> rows, Runnable meanwhile) {
        AtomicFiles.writeCsv(directory.resolve(file), csv -> {
            header.accept(csv);
            tables.add(frame -> rows.accept(csv, frame));
            meanwhile.run();
        });
    }

    public void add(Movie.Measured frame) {
        bins = grid.map(wanted -> MovieField.of(frame, wanted, pixelSize)).orElse(List.of());
        tables.forEach(table -> table.accept(frame));
        page.add(frame, bins);
    }

    public void finish(String title, List<FrameRow> rows, List<String> remarks, List<String> warnings) {
        AtomicFiles.writeCsv(directory.resolve(MovieTables.FRAMES), csv -> MovieTables.frames(csv, rows));
        AtomicFiles.writeCsv(directory.resolve(MovieTables.LINKS), csv -> MovieTables.links(csv, rows));
        AtomicFiles.writeText(directory.resolve(RunReport.FILE), page.toHtml(title, rows, remarks, warnings));
        if (grid.isEmpty() && beginsWith(directory.resolve(MovieTables.FIELDS), "frame,t,x,y,n,")) {
            // It is an earlier measurement's, and would pass for this one's.
            AtomicFiles.deleteQuietly(directory.resolve(MovieTables.FIELDS));
        }
    }

    private static boolean beginsWith(Path file, String header) {
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(header.length()), StandardCharsets.UTF_8).equals(header);
        } catch (IOException absent) {
            return false;
        }
    }
}
