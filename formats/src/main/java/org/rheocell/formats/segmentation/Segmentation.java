package org.rheocell.formats.segmentation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rheocell.engine.Nematic;
import org.rheocell.engine.Triangulation;
import org.rheocell.formats.Problems;
import org.rheocell.formats.image.Pixels;
import org.rheocell.formats.text.TextFiles;

/** The cells of one frame, and the triangles between its whole ones. */
public final class Segmentation {
    /** A tiling has hardly any whole cells with fewer than three neighbours. */
    private static final double NO_TILING = 0.3;

    /** So many specks per cell are noise, unless they lie only along the outlines of labels, as after interpolation. */
    private static final double MOST_SPECKS = 20;

    private static final double MOST_SPECKLED = 0.4;

    /** Two cells that are merged lack about 15% of the polygon through their junctions. */
    private static final double NOTCHED = 1.04;

    private final int width;
    private final double aspect;
    final int[] map;
    private double[] centres = new double[0];
    private final List<ImagedCell> cells = new ArrayList<>();
    /** The junctions of each cell. */
    private List<List<Junctions.Junction>> around = List.of();

    private int[] junctions = new int[0];
    private int[] corners = new int[0];
    private final List<Hole> holes;
    private final boolean labelled;
    private final boolean coloured;
    private final boolean hasNamedOutside;
    private final String kind;
    private final Flaws flaws;

    /**
     * The name is for messages.
     *
     * @throws NoCellsException if it shows no tissue
     */
    public static Segmentation of(String name, Pixels pixels, Outside outside) {
        return of(name, pixels, outside, List.of());
    }

    /** A frame of a movie, after one with these holes. */
    public static Segmentation of(String name, Pixels pixels, Outside outside, List<Hole> earlier) {
        return TextFiles.withinMemory(name, () -> new Segmentation(name, pixels, outside, earlier));
    }

    /** The same image with other cells. */
    Segmentation(Segmentation old, int[] map, long[] labels) {
        this.map = map;
        width = old.width;
        aspect = old.aspect;
        labelled = old.labelled;
        coloured = old.coloured;
        hasNamedOutside = old.hasNamedOutside;
        kind = old.kind;
        flaws = old.flaws;
        holes = old.holes;
        describeCells(labels);
    }

    private Segmentation(String name, Pixels pixels, Outside outside, List<Hole> earlier) {
        Pieces pieces = new Pieces(pixels);
        PieceRoles roles = new PieceRoles(name, pieces, outside, pixels.background(), earlier);
        labelled = !roles.skeleton;
        coloured = pixels.coloured();
        hasNamedOutside = outside.label().stream().anyMatch(roles::occurs);
        width = pieces.width;
        aspect = pixels.aspect();
        map = pieces.map;
        Arrays.setAll(map, at -> roles.role[map[at]]);
        Gaps gaps = new Gaps(map, width, roles.medianArea, earlier);
        holes = Stream.concat(roles.holes.stream(), gaps.holes.stream()).toList();
        StrayRegions misfits = new StrayRegions(map, width, roles.cells, roles.medianArea);
        long[] labels = IntStream.range(0, pieces.count)
                .filter(piece -> roles.role[piece] >= 0)
                .mapToLong(piece -> pieces.value[piece])
                .toArray();
        describeCells(
                Arrays.stream(misfits.kept).mapToLong(cell -> labels[cell]).toArray());

        kind = describe(roles);
        double tissue = cells.stream().mapToDouble(ImagedCell::area).sum() / aspect;
        flaws = new Flaws(
                gaps.missing,
                roles.guessedHole,
                Seams.in(map, width, Math.sqrt(roles.medianArea)),
                labelled ? gaps.closed / tissue : 0,
                (double) roles.specks / roles.cells,
                (double) wholeCells().filter(cell -> cell.neighbours() < 3).count()
                        / (double) wholeCells().count(),
                roles.medianArea);
        requireTiling(name);
    }

    private void describeCells(long[] labels) {
        CellSums sums = new CellSums(map, width, labels.length, aspect);
        centres = sums.centres();
        List<Junctions.Junction> found = Junctions.in(map, width, aspect, centres).stream()
                .filter(junction -> junction.cells().noneMatch(cell -> cell == PieceRoles.OUTSIDE))
                .toList();
        junctions = found.stream().flatMapToInt(Junctions.Junction::cells).toArray();
        corners = found.stream()
                .filter(junction -> junction.cells().allMatch(cell -> cell >= 0 && !sums.cut[cell]))
                .flatMapToInt(Junctions.Junction::cells)
                .toArray();
        around = Stream.<List<Junctions.Junction>>generate(ArrayList::new)
                .limit(labels.length)
                .toList();
        found.forEach(junction -> junction.cells()
                .filter(cell -> cell >= 0)
                .forEach(cell -> around.get(cell).add(junction)));
        for (int c = 0; c < labels.length; c++) {
            cells.add(new ImagedCell(
                    labels[c],
                    !sums.cut[c],
                    centres[2 * c],
                    centres[2 * c + 1],
                    sums.area(c),
                    sums.elongation(c),
                    Junctions.neighbours(around.get(c)),
                    sums.cut[c] ? Double.NaN : polygon(c).shapeIndex()));
        }
    }

    private Junctions.Polygon polygon(int cell) {
        return Junctions.polygon(around.get(cell), centres[2 * cell], centres[2 * cell + 1]);
    }

    /** Whether a whole cell's outline is dented, as at the two ends of a side that the segmentation missed. */
    public boolean isNotched(int cell) {
        return cells.get(cell).whole()
                && polygon(cell).area() > NOTCHED * cells.get(cell).area();
    }

    public List<Hole> holes() {
        return holes;
    }

    private String describe(PieceRoles roles) {
        Function<Set<Long>, String> listed = values -> Problems.some(
                values.stream().map(value -> Pixels.show(value, coloured)).toList(), 4);
        boolean hasOutside = Arrays.stream(map).anyMatch(cell -> cell == PieceRoles.OUTSIDE);
        if (roles.skeleton) {
            return "a skeleton, with membranes of value " + listed.apply(roles.background)
                    + (hasOutside ? " and empty regions outside" : "");
        }
        return "a label image"
                + (roles.background.isEmpty()
                        ? " without membranes"
                        : ", with "
                                + (hasOutside && roles.outside.isEmpty()
                                        ? "the outside and any membranes"
                                        : "membranes or gaps")
                                + " of value " + listed.apply(roles.background))
                + (roles.outside.isEmpty() ? "" : ", whose outside is " + listed.apply(roles.outside));
    }

    private void requireTiling(String name) {
        if (flaws.islands() > NO_TILING
                || (flaws.specks() > MOST_SPECKS && (!labelled || flaws.gapShare() > MOST_SPECKLED))) {
            throw PieceRoles.unsegmented(name);
        }
        if (corners.length == 0) {
            throw new NoCellsException(
                    name,
                    "has " + wholeCells().count() + " whole cells among its " + cells.size()
                            + " regions, and no three of those meet",
                    ". Export a larger segmented field, whose cells fill the tissue without wide gaps; grow nuclei until they touch, as skimage's expand_labels does");
        }
    }

    /** What kind of image it was taken for. */
    public String kind() {
        return kind;
    }

    public Flaws flaws() {
        return flaws;
    }

    /** Whether the label that the user named as the outside occurs in it. */
    public boolean hasNamedOutside() {
        return hasNamedOutside;
    }

    /** Lengths are in pixel widths. */
    public int width() {
        return width;
    }

    public double height() {
        return aspect * rows();
    }

    private int rows() {
        return map.length / width;
    }

    /** A pixel's height. */
    public double aspect() {
        return aspect;
    }

    /** A cell's value as a user would type it; empty in a skeleton. */
    public String label(ImagedCell cell) {
        return labelled ? Pixels.show(cell.label(), coloured) : "";
    }

    public List<ImagedCell> cells() {
        return Collections.unmodifiableList(cells);
    }

    public Stream<ImagedCell> wholeCells() {
        return cells.stream().filter(ImagedCell::whole);
    }

    /** The cell at a point; negative outside the tissue or the image, and where a cell is missing. */
    public int cellAt(double x, double y) {
        return x >= 0 && x < width && y >= 0 && y / aspect < rows()
                ? map[(rows() - 1 - (int) (y / aspect)) * width + (int) x]
                : -1;
    }

    /** Between the two ends of the side that two cells share, in pixels; NaN if they share none, or either is negative. */
    public double contactLength(int cell, int other) {
        List<Junctions.Junction> ends = cell < 0 || other < 0
                ? List.of()
                : around.get(cell).stream()
                        .filter(junction -> junction.cells().anyMatch(one -> one == other))
                        .toList();
        return ends.size() < 2
                ? Double.NaN
                : StrictMath.hypot(
                        ends.get(0).x() - ends.get(1).x(),
                        (ends.get(0).y() - ends.get(1).y()) / aspect);
    }

    /** As {@link #corners}, with the cells that are cut or missing too. */
    public int[] junctions() {
        return junctions.clone();
    }

    /** Three whole cells for each triangle, anticlockwise. */
    public int[] corners() {
        return corners.clone();
    }

    /** x and y of each cell in turn. */
    public double[] centres() {
        return centres.clone();
    }

    /** Any triangles between its cells. */
    public Triangulation triangles(int[] between) {
        return Triangulation.of(centres, between);
    }

    public Nematic elongation() {
        return triangles(corners).elongation();
    }
}
