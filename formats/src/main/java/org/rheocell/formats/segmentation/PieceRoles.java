package org.rheocell.formats.segmentation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Works out what each piece of an image is: a cell, the outside, or a gap such as a membrane. */
final class PieceRoles {
    static final int GAP = -1;
    static final int OUTSIDE = -2;

    /** A gap within the tissue, where a cell or two were not found. */
    static final int MISSING = -3;

    private static final String SEGMENT =
            "Rheocell does not segment. Export a label image, with one whole number for each cell (as from Cellpose), "
                    + "or a skeleton of two values (as from Tissue Analyzer), without interpolation, antialiasing, overlays or JPEG compression";

    /** In a segmentation, more of the pixels than this lie in solid pieces, leaving the commonest value aside. */
    private static final double SOLID_SHARE = 0.55;

    /** These are in median cell areas. A larger region that is no cell is plainly none if it has no label, or lies on the border. */
    private static final double HUGE = 10;

    private static final double SPECK = 0.01;
    /** A smaller piece of a label that has a larger one is a crumb of that. */
    private static final double CRUMB = 0.1;

    /** The same, away from the border, where nearly every label is one cell's alone. */
    private static final double STRAY = 0.5;

    /** Interpolation leaves threads between the cells, with values of their own. */
    private static final double THREAD = 0.25;

    private static final int LEAST_AREA = 4;

    /** For each piece, its cell's number, or {@link #GAP} or {@link #OUTSIDE}. */
    final int[] role;

    final boolean skeleton;
    final double medianArea;
    /** The values that are membranes where they are thin, and outside where they are wide. */
    final Set<Long> background = new TreeSet<>();
    /** Labels that were taken for the outside. */
    final Set<Long> outside = new TreeSet<>();

    final List<Hole> holes;

    /** Whether a region that might be a cell was taken for a hole. */
    boolean guessedHole;

    int cells;
    int specks;

    private final Pieces pieces;
    private final Map<Long, Long> pixelsOf = new TreeMap<>();

    /** The declared values are those that the file shows as nothing. */
    PieceRoles(String name, Pieces pieces, Outside chosen, Set<Long> declared, List<Hole> earlier) {
        this.pieces = pieces;
        requireFlat(name);
        Map<Long, Integer> solidsOf = new TreeMap<>();
        for (int piece = 0; piece < pieces.count; piece++) {
            pixelsOf.merge(pieces.value[piece], (long) pieces.area[piece], Long::sum);
            solidsOf.merge(pieces.value[piece], pieces.isSolid(piece) ? 1 : 0, Integer::sum);
        }
        if (pixelsOf.size() == 1) {
            throw new NoCellsException(name, "is blank, with one value throughout", "; export the segmentation again");
        }
        chosen.label().ifPresent(outside::add);
        long most = pixelsOf.keySet().stream()
                .max(Comparator.<Long>comparingInt(value -> solidsOf.getOrDefault(value, 0))
                        .thenComparingLong(value -> pixelsOf.getOrDefault(value, 0L)))
                .orElseThrow();
        int solids = solidsOf.values().stream().mapToInt(Integer::intValue).sum();
        // A skeleton may mark its junctions or its outside with further values.
        skeleton = pixelsOf.size() == 2
                || (pixelsOf.size() <= 4
                        && solidsOf.getOrDefault(most, 0) > 0.8 * solids
                        && solids > 2 * pixelsOf.size());
        if (skeleton) {
            pixelsOf.keySet().stream().filter(value -> value != most).forEach(background::add);
        } else {
            findBackground(solids, chosen, declared);
        }
        medianArea = medianArea(name);
        LargeRegions large = new LargeRegions(
                pieces,
                piece -> !chosen.equals(Outside.NONE) && mayBeCell(piece) && pieces.area[piece] >= LEAST_AREA,
                medianArea,
                earlier,
                !chosen.holes());
        holes = large.holes;
        if (!skeleton && chosen.guessed()) {
            findOutsideLabels(large);
        }
        role = assignRoles(large);
    }

    /** A micrograph has no flat patches, except where it is black or saturated. */
    private void requireFlat(String name) {
        if (pieces.count > Math.max(100, pieces.map.length / 3)) {
            throw unsegmented(name);
        }
    }

    static NoCellsException unsegmented(String name) {
        return new NoCellsException(
                name, "does not look segmented, as it has no flat patches that tile it like cells", ". " + SEGMENT);
    }

    /** Membranes touch most cells, whatever their value. By custom 0 is no cell either, nor is a lone negative value, unless the file declares another. */
    private void findBackground(int solids, Outside chosen, Set<Long> declared) {
        Map<Long, Long> innerOf = new HashMap<>();
        IntStream.range(0, pieces.count)
                .forEach(piece -> innerOf.merge(pieces.value[piece], (long) pieces.inner[piece], Long::sum));
        // A pixel touches four pieces at most.
        pieces.solidNeighbours(value -> 4 * pixelsOf.getOrDefault(value, 0L) > 0.9 * solids)
                .forEach((value, touched) -> {
                    boolean thin = 2 * innerOf.getOrDefault(value, 0L) < pixelsOf.getOrDefault(value, 0L);
                    if (touched > 0.9 * solids && (thin || touched > 12)) {
                        background.add(value);
                    }
                });
        if (!chosen.equals(Outside.NONE)) {
            // An inverted palette shows some cell in black.
            List<Long> shown = declared.stream()
                    .filter(value -> pixelsOf.containsKey(value) && (value == 0 || !isLikeACell(value, solids)))
                    .toList();
            List<Long> negative =
                    pixelsOf.keySet().stream().filter(value -> value < 0).toList();
            background.addAll(shown.isEmpty() && negative.size() == 1 ? negative : shown);
            // Beside another background, 0 is a cell if it is of one piece like the others.
            boolean zeroIsCell = (!shown.isEmpty() || negative.size() == 1) && piecesOf(0) == 1;
            if (pixelsOf.containsKey(0L) && !zeroIsCell) {
                background.add(0L);
            }
        }
        // The outside that the user named may be the membranes too.
        outside.removeAll(background);
    }

    private long piecesOf(long value) {
        return Arrays.stream(pieces.value).filter(own -> own == value).count();
    }

    private boolean isLikeACell(long value, int solids) {
        return piecesOf(value) == 1
                && pixelsOf.getOrDefault(value, 0L) * solids < 3L * pieces.map.length
                && IntStream.range(0, pieces.count)
                        .anyMatch(piece -> pieces.value[piece] == value && pieces.isSolid(piece));
    }

    private boolean mayBeCell(int piece) {
        return !background.contains(pieces.value[piece]) && !outside.contains(pieces.value[piece]);
    }

    private double medianArea(String name) {
        int[] areas = IntStream.range(0, pieces.count)
                .filter(piece -> mayBeCell(piece) && pieces.isSolid(piece))
                .map(piece -> pieces.area[piece])
                .sorted()
                .toArray();
        double median = areas.length == 0 ? 0 : areas[(areas.length - 1) / 2];
        double solid = Arrays.stream(areas)
                .filter(area -> area <= HUGE * HUGE * median)
                .asDoubleStream()
                .sum();
        double frayed = IntStream.range(0, pieces.count)
                .filter(piece -> mayBeCell(piece) && !pieces.isSolid(piece))
                .mapToDouble(piece -> pieces.area[piece])
                .sum();
        if (solid <= SOLID_SHARE * (solid + frayed)) {
            throw unsegmented(name);
        }
        return median;
    }

    private void findOutsideLabels(LargeRegions large) {
        Map<Long, Integer> borderOf = new HashMap<>();
        for (int piece = 0; piece < pieces.count; piece++) {
            if (pieces.border[piece] > 0 && !background.contains(pieces.value[piece])) {
                int border = borderOf.merge(pieces.value[piece], pieces.border[piece], Integer::sum);
                if (2 * border > pieces.borderLength()
                        || (large.open.get(piece) && pieces.area[piece] > HUGE * medianArea)) {
                    outside.add(pieces.value[piece]);
                }
            }
        }
    }

    private int[] assignRoles(LargeRegions large) {
        Map<Long, Integer> largest = new HashMap<>();
        IntStream.range(0, pieces.count)
                .forEach(piece -> largest.merge(pieces.value[piece], pieces.area[piece], Math::max));
        long bodies = IntStream.range(0, pieces.count)
                .filter(piece -> mayBeCell(piece) && pieces.area[piece] >= STRAY * medianArea)
                .count();
        boolean ownLabels = largest.values().stream()
                        .filter(area -> area >= STRAY * medianArea)
                        .count()
                > 0.8 * (double) bodies;
        int[] roles = new int[pieces.count];
        for (int piece = 0; piece < pieces.count; piece++) {
            int area = pieces.area[piece];
            boolean crumb = !skeleton
                    && area < largest.getOrDefault(pieces.value[piece], 0)
                    && area < (ownLabels && pieces.border[piece] == 0 ? STRAY : CRUMB) * medianArea;
            boolean thread =
                    !skeleton && pieces.inner[piece] == 0 && pieces.border[piece] == 0 && area < THREAD * medianArea;
            if (background.contains(pieces.value[piece])) {
                roles[piece] = GAP;
            } else if (!skeleton && outside.contains(pieces.value[piece])) {
                roles[piece] = OUTSIDE;
            } else if (large.open.get(piece)) {
                roles[piece] = OUTSIDE;
                guessedHole |= !large.known.get(piece) && !(skeleton && area > HUGE * medianArea);
            } else if (crumb || thread || area < LEAST_AREA || (skeleton && area < SPECK * medianArea)) {
                roles[piece] = GAP;
                specks += pieces.border[piece] == 0 ? 1 : 0;
            } else {
                roles[piece] = cells++;
            }
        }
        return roles;
    }

    boolean occurs(long value) {
        return pixelsOf.containsKey(value);
    }
}
