package org.rheocell.cli.export;

import java.math.BigDecimal;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.rheocell.formats.BadInputException;
import org.rheocell.formats.text.Numbers;
import org.rheocell.report.Colouring;
import org.rheocell.report.Film;
import org.rheocell.report.Pictures;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Option;

/** The options of the export's pictures. */
public final class PictureOptions {
    private static final int LEAST_PIXELS = 100;
    private static final int MOST_PIXELS = 8000;
    private static final double USUAL_SECONDS = 5;

    /** A GIF counts a frame's delay in 16 bits of hundredths. */
    private static final int MOST_SECONDS = 600;

    @Option(
            names = {"--colour", "--color"},
            paramLabel = "COLUMN",
            description = "For svg, gif and vtk: colour the cells by elongation (the default), any column of cells.csv,"
                    + " such as sigma_iso or a force's FORCE.ARRAY, or none. pressure is the area term alone.")
    private @Nullable String colour;

    @Option(
            names = {"--edge-colour", "--edge-color"},
            paramLabel = "COLUMN",
            description = "For svg, gif and vtk: colour the edges by a column of edges.csv, such as tension.")
    private @Nullable String edgeColour;

    @Option(
            names = "--events",
            description =
                    "For svg and gif: mark the T1s, divisions and deaths since the frame before. The run needs output.events.")
    private boolean events;

    @Option(
            names = "--range",
            paramLabel = "LOW,HIGH",
            description = "For svg and gif: the ends of the cells' scale, or of the edges' if they alone are coloured"
                    + " (default: one scale for each film, from its values).")
    private @Nullable String range;

    @Option(names = "--edge-range", paramLabel = "LOW,HIGH", description = "Likewise for the edges' scale.")
    private @Nullable String edgeRange;

    @Option(
            names = "--size",
            paramLabel = "WIDTH,HEIGHT",
            description = "For svg and gif: the size in pixels (default: what the film needs of 1280,720).")
    private @Nullable String size;

    @Option(
            names = "--seconds",
            paramLabel = "S",
            description = "For gif: the time from the first frame to the last (default: 5).")
    private @Nullable Double seconds;

    /** Refuses the options that a format would ignore. */
    public void checkFor(String format) {
        boolean drawn = format.equals("svg") || format.equals("gif");
        boolean coloured = drawn || format.equals("vtk");
        refuse(!coloured && edgeColour != null, "--edge-colour", "svg, gif or vtk");
        refuse(!coloured && events, "--events", "svg or gif");
        refuse(!drawn && range != null, "--range", "svg or gif");
        refuse(!drawn && edgeRange != null, "--edge-range", "svg or gif");
        refuse(!drawn && size != null, "--size", "svg or gif");
        refuse(!format.equals("gif") && seconds != null, "--seconds", "gif");
        refuse(!coloured && colour != null, "--colour", "svg, gif or vtk");
    }

    private static void refuse(boolean refused, String option, String formats) {
        if (refused) {
            throw new BadInputException(option + " is for pictures; give --format " + formats + ", or leave it out");
        }
    }

    Colouring colouring() {
        if (edgeRange != null && edgeColour == null) {
            throw new BadInputException("--edge-range: the edges are not coloured; add --edge-colour COLUMN");
        }
        if (range != null && edgeColour == null && "none".equalsIgnoreCase(colour)) {
            throw new BadInputException("--range: nothing is coloured; give a column to --colour or --edge-colour");
        }
        return new Colouring(colour, edgeColour, range("--range", range), range("--edge-range", edgeRange), events);
    }

    private static Colouring.@Nullable Range range(String option, @Nullable String text) {
        if (text == null) {
            return null;
        }
        double[] ends = pair(text, ",");
        if (!(ends[0] < ends[1]) || Double.isInfinite(ends[1] - ends[0])) {
            throw new BadInputException(
                    option + ": '" + text + "' is not allowed; give LOW,HIGH with LOW below HIGH, as in -0.5,0.5");
        }
        return new Colouring.Range(ends[0], ends[1]);
    }

    /** NaN for what is not two numbers. */
    private static double[] pair(String text, String separator) {
        double[] numbers = Arrays.stream(text.split(separator, -1))
                .mapToDouble(part ->
                        Numbers.parse(part.strip()).map(BigDecimal::doubleValue).orElse(Double.NaN))
                .toArray();
        return numbers.length == 2 ? numbers : new double[] {Double.NaN, Double.NaN};
    }

    Pictures pictures(Film film) {
        Pictures pictures = new Pictures(film, colouring(), size(), size == null);
        pictures.emptyColumns()
                .forEach(column -> LoggerFactory.getLogger(PictureOptions.class)
                        .warn("{}: the run holds no value of {}, so that is grey", film.id(), column));
        return pictures;
    }

    private Pictures.Size size() {
        if (size == null) {
            return new Pictures.Size(1280, 720);
        }
        double[] sides = pair(size, "[,x]");
        if (!Arrays.stream(sides)
                .allMatch(side -> side == Math.rint(side) && side >= LEAST_PIXELS && side <= MOST_PIXELS)) {
            throw new BadInputException(
                    "--size: '" + size + "' is not allowed; give WIDTH,HEIGHT as whole numbers from " + LEAST_PIXELS
                            + " to " + MOST_PIXELS + ", as in 1920,1080");
        }
        return new Pictures.Size((int) sides[0], (int) sides[1]);
    }

    double seconds() {
        if (seconds != null && !(seconds > 0 && seconds <= MOST_SECONDS)) {
            throw new BadInputException(
                    "--seconds: " + seconds + " is not allowed; give more than 0 and at most " + MOST_SECONDS);
        }
        return seconds == null ? USUAL_SECONDS : seconds;
    }
}
