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
import org.rheocell.analysis.stress.FrameForces;
import org.rheocell.analysis.stress.StressMovie;
import org.rheocell.analysis.stress.StressTables;
import org.rheocell.analysis.stress.TensionLaw;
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
    private final Optional<StressMovie> stress;
    private List<MovieField.Bin> bins = List.of();

    /** Those of the frame that is being written. */
    private Optional<FrameForces> forces = Optional.empty();

    public MovieFiles(
            Path directory, int frames, double pixelSize, Optional<Grid> grid, Optional<StressMovie.Method> method) {
        stress = method.map(chosen -> new StressMovie(chosen, this::write));
        this.directory = directory;
        this.pixelSize = pixelSize;
        this.grid = grid;
        page = new MoviePage(frames, grid);
    }

    /** Runs the measurement, during which frames may be added. */
    public void whileOpen(Runnable measurement) {
        Runnable whole = () -> {
            measurement.run();
            stress.ifPresent(StressMovie::finish);
        };
        if (stress.isPresent()) {
            whole = opening(
                    StressTables.EDGES,
                    StressTables::edgeHeader,
                    (csv, frame) -> forces.ifPresent(found -> StressTables.edges(csv, frame, found, pixelSize)),
                    whole);
        }
        if (grid.isPresent()) {
            whole = opening(
                    MovieTables.FIELDS,
                    MovieTables::fieldHeader,
                    (csv, frame) -> MovieTables.field(csv, frame.row(), bins),
                    whole);
        }
        whole = opening(
                MovieTables.EVENTS,
                MovieTables::eventHeader,
                (csv, frame) -> MovieTables.events(csv, frame, pixelSize),
                whole);
        opening(
                        MovieTables.CELLS,
                        csv -> MovieTables.cellHeader(csv, stress.isPresent() ? List.of("pressure") : List.of()),
                        (csv, frame) -> frame.tracks()
                                .ifPresent(tracks ->
                                        MovieTables.cells(csv, frame.row(), tracks, pixelSize, this::pressure)),
                        whole)
                .run();
    }

    private double[] pressure(int cell) {
        return stress.isEmpty()
                ? new double[0]
                : new double[] {forces.map(found -> found.pressures()[cell]).orElse(Double.NaN)};
    }

    private Runnable opening(
            String file, Consumer<Csv> header, BiConsumer<Csv, Movie.Measured> rows, Runnable meanwhile) {
        return () -> AtomicFiles.writeCsv(directory.resolve(file), csv -> {
            header.accept(csv);
            tables.add(frame -> rows.accept(csv, frame));
            meanwhile.run();
        });
    }

    public void add(Movie.Measured frame) {
        stress.ifPresentOrElse(movie -> movie.add(frame), () -> write(frame, Optional.empty()));
    }

    public Optional<StressMovie> stress() {
        return stress;
    }

    private void write(Movie.Measured frame, Optional<FrameForces> inferred) {
        forces = inferred;
        bins = grid.map(wanted -> MovieField.of(frame, wanted, pixelSize)).orElse(List.of());
        tables.forEach(table -> table.accept(frame));
        page.add(frame, bins, inferred);
    }

    public void finish(String title, List<FrameRow> rows, List<String> remarks, List<String> warnings) {
        AtomicFiles.writeCsv(
                directory.resolve(MovieTables.FRAMES),
                csv -> MovieTables.frames(
                        csv,
                        rows,
                        stress.isPresent() ? StressMovie.COLUMNS : List.of(),
                        frame -> stress.map(movie -> movie.values(frame)).orElse(new double[0])));
        AtomicFiles.writeCsv(directory.resolve(MovieTables.LINKS), csv -> MovieTables.links(csv, rows));
        AtomicFiles.writeText(directory.resolve(RunReport.FILE), page.toHtml(title, rows, remarks, warnings, stress));
        Optional<TensionLaw> law = stress.flatMap(StressMovie::law);
        law.ifPresent(found ->
                AtomicFiles.writeCsv(directory.resolve(StressTables.LAW), csv -> StressTables.law(csv, found)));
        dropStale(grid.isEmpty(), MovieTables.FIELDS, "frame,t,x,y,n,");
        dropStale(stress.isEmpty(), StressTables.EDGES, "frame,t,cell_a,");
        dropStale(law.isEmpty(), StressTables.LAW, "key,value,error");
    }

    /** An earlier measurement's file would pass for this one's. */
    private void dropStale(boolean unwritten, String file, String header) {
        if (unwritten && beginsWith(directory.resolve(file), header)) {
            AtomicFiles.deleteQuietly(directory.resolve(file));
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
