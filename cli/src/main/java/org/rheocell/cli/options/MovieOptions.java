package org.rheocell.cli.options;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rheocell.analysis.fields.Grid;
import org.rheocell.analysis.movie.Movie;
import org.rheocell.analysis.movie.PixelRegion;
import org.rheocell.analysis.movie.Tracking;
import org.rheocell.config.keys.Key;
import org.rheocell.formats.BadInputException;
import org.rheocell.formats.Problems;
import org.rheocell.formats.image.ImageSeries;
import org.rheocell.formats.image.Pedigree;
import org.rheocell.formats.segmentation.Outside;
import org.rheocell.formats.table.FrameTimes;
import org.rheocell.formats.text.Numbers;
import picocli.CommandLine.Option;

/** How a movie is to be read. */
public final class MovieOptions {
    private static final Key.Type<Double> POSITIVE = new Key.Real(0, true, 1e12);
    private static final String DECLARED = "file";

    @Option(
            names = "--dt",
            paramLabel = "T",
            description = "The time between frames, or file for what the file declares (default: 1).")
    private @Nullable String interval;

    @Option(
            names = "--times",
            paramLabel = "FILE",
            description = "The time of each frame, one on a line, where they are unevenly spaced.")
    private @Nullable Path times;

    @Option(
            names = "--pixel-size",
            paramLabel = "S",
            description = "A pixel's width, for places and areas, or file for what the file declares (default: 1).")
    private @Nullable String pixelSize;

    @Option(
            names = "--outside",
            paramLabel = "LABEL",
            description = "The value outside the tissue: a number, '#rrggbb', or none (default: guessed).")
    private @Nullable String outside;

    @Option(names = "--no-holes", description = "Take every region within the tissue for a cell, however large.")
    private boolean noHoles;

    @Option(
            names = "--channel",
            paramLabel = "C",
            description = "The segmentation's channel, counted from 0, where a file has several.")
    private @Nullable Integer channel;

    @Option(names = "--tracked", description = "Link the frames by their labels.")
    private boolean tracked;

    @Option(names = "--untracked", description = "Link the frames by the cells' positions.")
    private boolean untracked;

    @Option(
            names = "--region",
            paramLabel = "X0,Y0,X1,Y1",
            description = "Follow only the cells that start in these pixels, counted from the lower left.")
    private @Nullable String region;

    @Option(
            names = "--grid",
            paramLabel = "NX,NY",
            description = "Also map the velocity, Q and the shear rate on so many bins.")
    private @Nullable String grid;

    public OptionalInt channel() {
        return channel == null ? OptionalInt.empty() : OptionalInt.of(channel);
    }

    private Optional<Path> pedigreeFile(ImageSeries series) {
        return series.pedigree().filter(any -> !untracked);
    }

    public Pedigree pedigree(ImageSeries series) {
        return pedigreeFile(series).map(Pedigree::read).orElse(Pedigree.NONE);
    }

    public Tracking tracking() {
        if (tracked && untracked) {
            throw new BadInputException(
                    "--tracked and --untracked exclude each other; give one, or neither to have it guessed");
        }
        return tracked ? Tracking.LABELS : untracked ? Tracking.POSITIONS : Tracking.GUESS;
    }

    public Outside outside() {
        Outside given = outside == null ? Outside.GUESS : Outside.parse(outside);
        return noHoles ? given.withoutHoles() : given;
    }

    public BadInputException outsideOccursNowhere() {
        return new BadInputException(
                "--outside: " + outside
                        + " occurs in no frame; give the value that the outside has, or leave the option out to have it guessed");
    }

    public Optional<Grid> grid() {
        return Optional.ofNullable(grid).map(Grid::parse);
    }

    public Optional<PixelRegion> region() {
        if (region == null) {
            return Optional.empty();
        }
        double[] corners = Arrays.stream(region.split(",", -1))
                .mapToDouble(text ->
                        Numbers.parse(text.strip()).map(BigDecimal::doubleValue).orElse(Double.NaN))
                .toArray();
        if (corners.length != 4
                || !Double.isFinite(Arrays.stream(corners).sum())
                || corners[0] == corners[2]
                || corners[1] == corners[3]) {
            throw new BadInputException("--region: " + Problems.quote(region)
                    + " is not allowed; give two opposite corners in pixels, as in 0,0,200,150");
        }
        return Optional.of(new PixelRegion(
                Math.min(corners[0], corners[2]),
                Math.min(corners[1], corners[3]),
                Math.max(corners[0], corners[2]),
                Math.max(corners[1], corners[3])));
    }

    /** Whether each frame has a time of its own. */
    public boolean hasTimes(ImageSeries series) {
        return times != null || declaredTimes(series).isPresent();
    }

    private Optional<double[]> declaredTimes(ImageSeries series) {
        return series.declaredTimes().filter(any -> interval != null && isDeclared(interval));
    }

    public double[] times(ImageSeries series) {
        if (times != null && interval != null) {
            throw new BadInputException("--dt and --times exclude each other; give one");
        }
        return times != null
                ? FrameTimes.read(times, series.frames())
                : declaredTimes(series).orElseGet(() -> Movie.times(series.ticks(), interval(series)));
    }

    private double interval(ImageSeries series) {
        return positive("--dt", interval, series.scale().interval());
    }

    public double pixelSize(ImageSeries series) {
        return positive("--pixel-size", pixelSize, series.scale().pixelWidth());
    }

    private static double positive(String option, @Nullable String text, double declared) {
        if (text == null) {
            return 1;
        }
        if (!isDeclared(text)) {
            return (Double) POSITIVE.parse(text.strip())
                    .orElseThrow(() -> new BadInputException(option + ": " + Problems.quote(text)
                            + " is not allowed; give " + POSITIVE.wanted(text) + ", without a unit, or " + DECLARED));
        }
        if (Double.isNaN(declared)) {
            throw new BadInputException(option + ": the file declares no such value; give it as a number");
        }
        return declared;
    }

    private static boolean isDeclared(String text) {
        return text.strip().equalsIgnoreCase(DECLARED);
    }

    /** The units and the region, for the log. */
    public List<String> remarks(ImageSeries series) {
        String lengths = pixelSize == null
                ? "Lengths are in pixels (see --pixel-size)"
                : "A pixel is "
                        + (isDeclared(pixelSize)
                                ? Numbers.brief(pixelSize(series)) + " "
                                        + series.scale().lengthUnit()
                                : pixelSize)
                        + " wide";
        String spacing = hasTimes(series)
                ? ", and the times are "
                        + (times == null
                                ? "those declared, in " + series.scale().timeUnit()
                                : "from " + times)
                : interval == null
                        ? ", and times in frames (see --dt)"
                        : ", and frames are "
                                + (isDeclared(interval)
                                        ? Numbers.brief(interval(series)) + " "
                                                + series.scale().timeUnit()
                                        : interval)
                                + " apart";
        return Stream.concat(
                        Stream.concat(
                                Stream.of(lengths + (series.frames() == 1 ? "" : spacing)),
                                pedigreeFile(series)
                                        .map(file -> "Where labels link the frames, mothers and daughters are those of "
                                                + file)
                                        .stream()),
                        Stream.ofNullable(region)
                                .map(corners -> "Only the cells that start within " + corners
                                        + ", in pixels from the lower left, and their daughters are followed"))
                .toList();
    }
}
