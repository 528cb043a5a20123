package org.rheocell.formats.tissue;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rheocell.engine.Box;
import org.rheocell.engine.Nematic;
import org.rheocell.engine.Tissue;
import org.rheocell.engine.Triangulation;
import org.rheocell.formats.Axes;
import org.rheocell.formats.BadInputException;
import org.rheocell.formats.Notes;
import org.rheocell.formats.image.Images;
import org.rheocell.formats.image.Pixels;
import org.rheocell.formats.image.Stack;
import org.rheocell.formats.segmentation.ImagedCell;
import org.rheocell.formats.segmentation.NoCellsException;
import org.rheocell.formats.segmentation.Outside;
import org.rheocell.formats.segmentation.Segmentation;
import org.rheocell.formats.text.Numbers;

/**
 * Makes a periodic tissue from the whole cells of a segmented image. Their mean elongation is undone, their centres are
 * spread over a rectangle and tiled, and the tiling is stretched until it has the image's Q.
 */
final class ImageTissues {
    private static final int STRETCHES = 40;
    /** In cell widths: how far along x the patch's height is averaged. */
    private static final double STRIP = 1.5;

    private ImageTissues() {}

    static ImportedTissue read(String name, byte[] bytes, CentreTables.Choices choices) {
        Stack stack = Images.open(name, bytes);
        Segmentation image = segmented(name, stack.frame(frame(name, stack, choices.frame())));
        if (choices.explant()) {
            return ImageExplants.of(image, source(stack, image, choices), warnings(stack, image));
        }
        double turn = -Math.toRadians(choices.axis());
        List<ImagedCell> cells = image.wholeCells().toList();
        Nematic q = Axes.turned(image.elongation(), choices.axis());
        double[] centres = cells.stream()
                .flatMapToDouble(cell -> DoubleStream.of(
                        StrictMath.cos(turn) * cell.x() - StrictMath.sin(turn) * cell.y(),
                        StrictMath.sin(turn) * cell.x() + StrictMath.cos(turn) * cell.y()))
                .toArray();
        double[] areas = cells.stream().mapToDouble(ImagedCell::area).toArray();
        double meanArea = Arrays.stream(areas).average().orElseThrow();
        Tissue tissue = tiled(
                Arrays.stream(stretched(centres, -q.xx(), -q.xy()))
                        .map(value -> value / Math.sqrt(meanArea))
                        .toArray(),
                Arrays.stream(areas).map(area -> area / meanArea).toArray());

        for (int k = 0; k < STRETCHES; k++) {
            Nematic now = Triangulation.of(tissue).elongation();
            if (StrictMath.hypot(q.xx() - now.xx(), q.xy() - now.xy()) < 1e-4) {
                break;
            }
            tissue = stretched(tissue, q.xx() - now.xx(), q.xy() - now.xy());
        }
        double disorder = variance(cells.stream().mapToDouble(ImagedCell::neighbours));
        tissue = choices.keepsDisorder() ? tissue.retiled(disorder) : tissue;
        Notes notes = new Notes(
                source(stack, image, choices)
                        + (turn == 0
                                ? ""
                                : ". It was turned so that the table's axis, at " + Numbers.brief(choices.axis())
                                        + "°, lies along x")
                        + (choices.keepsDisorder()
                                ? ". Each replicate is drawn like its " + cells.size()
                                        + " whole cells, whose numbers of neighbours have a variance of "
                                        + Numbers.brief(disorder) + ", with their Q = "
                                : ". Its " + cells.size()
                                        + " whole cells were spread over a periodic box, and tiled with their Q = ")
                        + Numbers.brief(q.xx()) + " and Q_xy = " + Numbers.brief(q.xy()) + "; one cell, of area 1, is "
                        + Numbers.brief(Math.sqrt(meanArea)) + " pixels across",
                warnings(stack, image));
        return new ImportedTissue(
                tissue,
                choices.x() == null && choices.y() == null
                        ? notes
                        : notes.warn("this is no table, so tissue.xColumn and yColumn do not apply; remove them"));
    }

    private static String source(Stack stack, Segmentation image, CentreTables.Choices choices) {
        return (stack.frames() > 1 ? "frame " + choices.frame() + ", " : "")
                + image.kind()
                + (stack.notes().remark().isEmpty() ? "" : "; " + stack.notes().remark());
    }

    private static List<String> warnings(Stack stack, Segmentation image) {
        return Stream.concat(stack.notes().warnings().stream(), image.flaws().warnings().stream())
                .toList();
    }

    private static Segmentation segmented(String name, Pixels pixels) {
        try {
            return Segmentation.of(name, pixels, Outside.GUESS);
        } catch (NoCellsException e) {
            throw e.asRefusal();
        }
    }

    private static int frame(String name, Stack stack, @Nullable String chosen) {
        long channels = IntStream.range(0, stack.frames())
                .map(stack::channel)
                .distinct()
                .count();
        if (channels > 1 && channels < stack.frames()) {
            throw new BadInputException(name + ": holds " + stack.frames() / channels + " frames × " + channels
                    + " channels; export the segmentation's channel alone");
        }
        if (chosen == null && stack.frames() == 1) {
            return 0;
        }
        if (chosen == null || !chosen.matches("\\d{1,8}") || Integer.parseInt(chosen) >= stack.frames()) {
            throw new BadInputException(name + ": holds " + stack.frames()
                    + (stack.frames() == 1 ? " frame" : " frames") + "; choose from 0 to " + (stack.frames() - 1)
                    + " with tissue.frame, as in --set tissue.frame=0");
        }
        return Integer.parseInt(chosen);
    }

    /** Applies exp(S) for the shear S, which keeps areas. */
    private static double[] stretched(double[] points, double xx, double xy) {
        double size = StrictMath.hypot(xx, xy);
        double even = StrictMath.cosh(size);
        double odd = size == 0 ? 0 : StrictMath.sinh(size) / size;
        return IntStream.range(0, points.length)
                .mapToDouble(k -> even * points[k] + odd * ((k % 2 == 0 ? xx : -xx) * points[k] + xy * points[k ^ 1]))
                .toArray();
    }

    private static Tissue stretched(Tissue tissue, double xx, double xy) {
        Box box = tissue.box();
        double[] sides = stretched(new double[] {box.ax(), box.ay(), box.bx(), box.by()}, xx, xy);
        return Tissue.of(
                new Box(sides[0], sides[1], sides[2], sides[3]), stretched(tissue.vertices(), xx, xy), tissue.cells());
    }

    private static double variance(DoubleStream stream) {
        double[] values = stream.toArray();
        double mean = Arrays.stream(values).average().orElseThrow();
        return Arrays.stream(values)
                .map(value -> (value - mean) * (value - mean))
                .average()
                .orElseThrow();
    }

    /**
     * Each centre goes to the share of the patch that lies left of it, and to the share of its own strip that lies below it. That
     * keeps areas, leaves a rectangular patch nearly as it is, and fills the corners and holes of any other.
     */
    private static Tissue tiled(double[] centres, double[] areas) {
        int count = areas.length;
        int[] order = IntStream.range(0, count)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> centres[2 * k]))
                .mapToInt(Integer::intValue)
                .toArray();
        double width = Math.sqrt(count * spread(centres, 0) / spread(centres, 1));
        double[] moved = new double[centres.length];
        double passed = 0;
        int first = 0;
        for (int cell : order) {
            for (; centres[2 * order[first]] < centres[2 * cell] - STRIP; first++) {
                passed += areas[order[first]];
            }
            double left = passed;
            double below = 0;
            double strip = 0;
            for (int k = first; k < count && centres[2 * order[k]] < centres[2 * cell] + STRIP; k++) {
                int other = order[k];
                double dx = centres[2 * cell] - centres[2 * other];
                double weight = areas[other] * (1 - Math.abs(dx) / STRIP);
                left += areas[other] * ramp(dx);
                below += weight * ramp(centres[2 * cell + 1] - centres[2 * other + 1]);
                strip += weight;
            }
            moved[2 * cell] = width * left / count;
            moved[2 * cell + 1] = count / width * below / strip;
        }
        return Tissue.voronoi(width, count / width, moved);
    }

    /** The share of a cell that lies behind a line so far ahead of its centre. */
    private static double ramp(double ahead) {
        return Math.max(0, Math.min(1, 0.5 + ahead / STRIP));
    }

    private static double spread(double[] centres, int axis) {
        return Math.sqrt(variance(IntStream.range(0, centres.length / 2).mapToDouble(k -> centres[2 * k + axis]))
                + 1.0 / 12);
    }
}
