package org.rheocell.formats.segmentation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Gives each pixel of a narrow gap to the nearest cell. A gap in which a cell would fit stays open, up to its rim: as a missing
 * cell if it is small and lies within the tissue, and else as the outside.
 */
final class Gaps {
    private static final int FAR = 30_000;

    /** In cell widths: a gap that is deeper than this is open, unless the membranes themselves are nearly as wide. */
    private static final double DEEPEST = 0.3;

    private static final double DEEPEST_EVER = 0.6;

    /** In cell areas: a smaller gap is a corner that no cell reached, and a larger one is a hole in the tissue. */
    private static final double LEAST_MISSING = 0.3;

    private static final double MOST_MISSING = 3.6;

    /** A smaller gap on the rim is a notch in the cell there. */
    private static final double LEAST_OUTSIDE = 0.5;

    /** A gap of which one cell is nearest to this share lies within that cell, as a nucleus does. */
    private static final double ENCLOSED = 0.7;

    /** The pixels that were given to cells. */
    int closed;

    /** The gaps that are taken for missing cells. */
    int missing;

    final List<Hole> holes = new ArrayList<>();

    private final List<Hole> earlier;

    private final int[] map;
    private final int width;
    private final int height;
    private final double cellArea;

    /** For each pixel of a gap, the square of its distance to the nearest that is none, up to just beyond the reach. */
    private final int[] squared;

    private final int reach;

    /** Leaves no {@link PieceRoles#GAP} in the map. */
    Gaps(int[] map, int width, double cellArea, List<Hole> earlier) {
        this.earlier = earlier;
        this.map = map;
        this.width = width;
        this.cellArea = cellArea;
        height = map.length / width;
        squared = new int[map.length];
        // Where three membranes meet, the gap is a little deeper than half their width.
        double shallow = Math.min(1.5 + 0.75 * membraneWidth(), Math.max(2, DEEPEST_EVER * Math.sqrt(cellArea)));
        reach = (int) Math.min(FAR - 1, Math.round(Math.max(Math.max(2, shallow), DEEPEST * Math.sqrt(cellArea))));
        giveToNearest();
        BitSet seen = new BitSet();
        double deep = Math.min(shallow * shallow, reach * reach);
        for (int at = 0; at < map.length; at++) {
            if (squared[at] > deep && !seen.get(at)) {
                judge(basin(at, deep, seen));
            }
        }
        for (int at = 0; at < map.length; at++) {
            closed += squared[at] > 0 && map[at] >= 0 ? 1 : 0;
        }
    }

    /** The median gap between two cells along the rows, which is 0 where most touch. */
    private int membraneWidth() {
        IntStream.Builder runs = IntStream.builder();
        for (int y = 0; y < height; y += 1 + height / 400) {
            for (int at = y * width, last = -1; at < (y + 1) * width; at++) {
                if (map[at] != PieceRoles.GAP) {
                    if (last >= 0 && map[last] >= 0 && map[at] >= 0 && map[at] != map[last]) {
                        runs.add(at - last - 1);
                    }
                    last = at;
                }
            }
        }
        int[] sorted = runs.build().sorted().toArray();
        return sorted.length == 0 ? 0 : sorted[sorted.length / 2];
    }

    private void giveToNearest() {
        // For each pixel, the rows up (negative) or down to the nearest in its column that is no gap.
        short[] rise = new short[map.length];
        for (int at = 0; at < map.length; at++) {
            rise[at] =
                    (short) (map[at] != PieceRoles.GAP ? 0 : at < width ? -FAR : Math.max(-FAR, rise[at - width] - 1));
        }
        for (int at = map.length - width - 1; at >= 0; at--) {
            int below = rise[at + width];
            if (below >= 0 && below + 1 < -rise[at]) {
                rise[at] = (short) (below + 1);
            }
        }
        for (int at = 0; at < map.length; at++) {
            if (rise[at] != 0) {
                giveToNearest(at, rise);
            }
        }
    }

    private void giveToNearest(int at, short[] rise) {
        int x = at % width;
        int best = reach * reach + 1;
        int owner = PieceRoles.OUTSIDE;
        for (int k = 0, dx = 0; dx * dx < best; k++, dx = k % 2 == 0 ? k / 2 : -(k + 1) / 2) {
            if (x + dx >= 0 && x + dx < width && dx * dx + rise[at + dx] * rise[at + dx] < best) {
                best = dx * dx + rise[at + dx] * rise[at + dx];
                owner = map[at + dx + width * rise[at + dx]];
            }
        }
        map[at] = owner;
        squared[at] = best;
    }

    /** A connected deep part, and all that lies downhill of it, as far as the cells that line it. */
    private int[] basin(int start, double deep, BitSet seen) {
        int[] pixels = {start};
        int count = 1;
        seen.set(start);
        for (int k = 0; k < count; k++) {
            int at = pixels[k];
            for (int y = Math.max(0, at / width - 1); y <= Math.min(height - 1, at / width + 1); y++) {
                for (int x = Math.max(0, at % width - 1); x <= Math.min(width - 1, at % width + 1); x++) {
                    int other = y * width + x;
                    boolean follows = squared[other] > deep
                            ? squared[at] > deep
                            : squared[other] > 0 && squared[other] < squared[at];
                    if (follows && !seen.get(other)) {
                        seen.set(other);
                        pixels = count < pixels.length ? pixels : Arrays.copyOf(pixels, 2 * count);
                        pixels[count++] = other;
                    }
                }
            }
        }
        return Arrays.copyOf(pixels, count);
    }

    private void judge(int[] basin) {
        Hole hole = new Hole(
                Arrays.stream(basin).map(at -> at % width).average().orElseThrow(),
                Arrays.stream(basin).map(at -> at / width).average().orElseThrow(),
                basin.length,
                0);
        boolean wound = basin.length > MOST_MISSING * cellArea
                || earlier.stream()
                        .anyMatch(old -> old.neighbours() == 0 && old.couldBecome(hole, Math.sqrt(cellArea) / 2));
        if (wound && Arrays.stream(basin).noneMatch(this::leadsOutside)) {
            holes.add(hole);
        }
        Map<Integer, Long> shares = wound
                ? Map.of()
                : Arrays.stream(basin)
                        .map(at -> map[at])
                        .filter(owner -> owner >= 0)
                        .boxed()
                        .collect(Collectors.groupingBy(owner -> owner, TreeMap::new, Collectors.counting()));
        if (shares.isEmpty()) {
            fill(basin, PieceRoles.OUTSIDE);
            return;
        }
        Map.Entry<Integer, Long> most = Collections.max(shares.entrySet(), Map.Entry.comparingByValue());
        long reached = shares.values().stream().mapToLong(Long::longValue).sum();
        if ((double) most.getValue() > ENCLOSED * (double) reached && basin.length < cellArea) {
            fill(basin, most.getKey());
        } else if (Arrays.stream(basin).anyMatch(this::leadsOutside)) {
            boolean open = reached < basin.length && basin.length > LEAST_OUTSIDE * cellArea;
            Arrays.stream(basin)
                    .filter(at -> open || map[at] < 0)
                    .forEach(at -> map[at] = open ? PieceRoles.OUTSIDE : most.getKey());
        } else if (shares.size() > 2 && basin.length >= LEAST_MISSING * cellArea) {

            fill(basin, PieceRoles.MISSING);
            missing++;
        } else {
            Arrays.stream(basin).filter(at -> map[at] < 0).forEach(at -> map[at] = most.getKey());
        }
    }

    private boolean leadsOutside(int at) {
        return at < width
                || at >= map.length - width
                || at % width == 0
                || at % width == width - 1
                || (map[at] == PieceRoles.OUTSIDE && squared[at] <= reach * reach);
    }

    private void fill(int[] basin, int role) {
        Arrays.stream(basin).forEach(at -> map[at] = role);
    }
}
