package org.rheocell.cli.commands;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rheocell.analysis.movie.Movie;
import org.rheocell.analysis.stress.StressMovie;
import org.rheocell.cli.console.ExitCode;
import org.rheocell.cli.console.FrameProgress;
import org.rheocell.cli.console.MovieSummary;
import org.rheocell.cli.console.Terminal;
import org.rheocell.cli.execution.Execution;
import org.rheocell.cli.export.MovieFiles;
import org.rheocell.cli.options.MovieOptions;
import org.rheocell.formats.BadInputException;
import org.rheocell.formats.Code;
import org.rheocell.formats.Finding;
import org.rheocell.formats.image.ImageSeries;
import org.rheocell.formats.segmentation.Hole;
import org.rheocell.formats.segmentation.NoCellsException;
import org.rheocell.formats.segmentation.Outside;
import org.rheocell.formats.segmentation.Segmentation;
import org.rheocell.persistence.RunFiles;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "measure",
        description = "Measure the cell shape Q in a segmented image, and in a movie also the strain and what made it.",
        footer = {
            "%nExamples:",
            "  rheocell measure examples/movie.tif --dt 0.5 --out runs/movie",
            "  rheocell measure masks/ --pixel-size 0.21 --stress --out runs/embryo"
        })
public final class MeasureCommand implements Callable<Integer> {
    private static final Logger LOG = LoggerFactory.getLogger(MeasureCommand.class);
    /** After so many frames without a cell, and none with any, the images are no segmentation. */
    private static final int MOST_EMPTY = 25;

    @Parameters(
            paramLabel = "IMAGE",
            arity = "1..*",
            description =
                    "Label images or skeletons, in TIFF, PNG, .npy or .npz: a stack, a folder, or numbered files.")
    private List<Path> images = new ArrayList<>();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Where the tables and the report go (default: runs/<name>-measured).")
    private @Nullable Path out;

    @Mixin
    private MovieOptions options = new MovieOptions();

    @Option(
            names = "--stress",
            description = "Also infer each frame's tensions, pressures and stress from its force balance.")
    private boolean stress;

    @Option(
            names = "--stress-method",
            paramLabel = "NAME",
            description =
                    "trend (the default), or ishihara, the method of Ishihara and Sugimura (2012), which gives no errors.")
    private StressMovie.@Nullable Method method;

    private @Nullable NoCellsException firstEmpty;
    private List<Hole> holes = List.of();
    private int framesRead;
    private boolean anyCells;
    private boolean outsideSeen;

    @Override
    public Integer call() {
        Path name = images.get(0).toAbsolutePath().normalize();
        Path directory = out == null ? Execution.defaultDirectory(name, "-measured") : out;
        requireFree(directory);
        ImageSeries series = new ImageSeries(images, options.channel());
        List<String> found = series.remarks(options.hasTimes(series));
        found.forEach(LOG::info);
        MovieFiles files =
                new MovieFiles(directory, series.frames(), options.pixelSize(series), options.grid(), method());
        Movie movie = new Movie(
                options.times(series), options.tracking(), options.pedigree(series), options.region(), files::add);
        files.whileOpen(() -> measure(series, movie));

        List<String> remarks = Stream.concat(movie.remarks().stream(), options.remarks(series).stream())
                .toList();
        List<String> warnings = Stream.of(
                        series.warnings(options.hasTimes(series)).stream().map(Code.INPUT_DOUBT::of),
                        movie.warnings().stream().map(Code.MOVIE_FLAW::of),
                        files.stress().stream().flatMap(forces -> forces.findings().stream()))
                .flatMap(findings -> findings)
                .map(Finding::toString)
                .toList();
        remarks.forEach(LOG::info);
        warnings.forEach(LOG::warn);
        files.finish(
                String.valueOf(name.getFileName()),
                movie.rows(),
                Stream.concat(found.stream(), remarks.stream()).toList(),
                warnings);
        Terminal.print(MovieSummary.of(movie, files.stress(), directory));
        return ExitCode.DONE;
    }

    private Optional<StressMovie.Method> method() {
        return method == null && stress ? Optional.of(StressMovie.Method.TREND) : Optional.ofNullable(method);
    }

    /** One thread segments a frame while another links the one before. */
    private void measure(ImageSeries series, Movie movie) {
        Outside outside = options.outside();
        FrameProgress progress = new FrameProgress(series.frames());
        try (SerialExecutor relay = new SerialExecutor()) {
            series.forEach(image -> {
                Consumer<Movie> step = segment(image, outside);
                relay.hand(() -> {
                    step.accept(movie);
                    progress.frameDone();
                });
            });
        }
        if (!anyCells) {
            throw Objects.requireNonNull(firstEmpty).asRefusal();
        }
        if (outside.label().isPresent() && !outsideSeen) {
            throw options.outsideOccursNowhere();
        }
        movie.finish();
    }

    private Consumer<Movie> segment(ImageSeries.Image image, Outside outside) {
        framesRead++;
        try {
            Segmentation frame = Segmentation.of(image.name(), image.pixels(), outside, holes);
            holes = frame.holes();
            anyCells = true;
            outsideSeen |= frame.hasNamedOutside();
            return movie -> movie.add(frame);
        } catch (NoCellsException e) {
            firstEmpty = firstEmpty == null ? e : firstEmpty;
            if (!anyCells && framesRead == MOST_EMPTY) {
                throw firstEmpty.asRefusal();
            }
            return movie -> movie.addEmpty(e.finding());
        }
    }

    private static void requireFree(Path directory) {
        if (Files.isRegularFile(directory) || Files.exists(directory.resolve(RunFiles.JOURNAL))) {
            throw new BadInputException(
                    "--out: " + directory + " is a file or a run, and would be overwritten; name another directory");
        }
    }
}
