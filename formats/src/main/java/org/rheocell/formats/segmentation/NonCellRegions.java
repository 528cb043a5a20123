package org.rheocell.formats.segmentation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the regions that are no cells by their company: one that is many times as large as those round it is a wound or a
 * failed segmentation, and a small one with fewer than three neighbours is a nucleus or a stray piece.
 */
final class NonCellRegions {
    /** Times the median cell of the frame, and times the median of its neighbours. */
    private static final double OVERSIZED = 6;

    private static final double OVER_NEIGHBOURS = 5;

    /** In median cell areas. */
    private static final double SLIVER = 0.25;

    /** What each cell becomes: another number, or {@link PieceRoles#OUTSIDE}. */
    private final int[] renumbered;

    /** The earlier number of each cell that is left. */
    final int[] kept;

    /** The areas of the oversized regions, in median cells. */
    final List<Double> oversized = new ArrayList<>();

    private final int[] area;
    private final boolean[] onRim;
    private final List<Map<Integer, Integer>> contacts;

    /** Renumbers the map. */
    NonCellRegions(int[] map, int width, int cells, double medianArea, boolean keepsOversized) {
        area = new int[cells];
        onRim = new boolean[cells];
        contacts = Stream.<Map<Integer, Integer>>generate(TreeMap::new)
                .limit(cells)
                .toList();
        survey(map, width);
        int[] host = new int[cells];
        for (int cell = 0; cell < cells; cell++) {
            boolean huge = !keepsOversized && isOversized(cell, medianArea);
            if (huge) {
                oversized.add(area[cell] / medianArea);
            }
            host[cell] = huge ? PieceRoles.OUTSIDE : hostOf(cell, medianArea);
        }
        kept = IntStream.range(0, cells).filter(cell -> host[cell] == cell).toArray();
        renumbered = new int[cells];
        for (int cell = 0; cell < cells; cell++) {
            int last = cell;
            // A host is larger than its guest, or encloses it, so this ends.
            while (last >= 0 && host[last] != last) {
                last = host[last];
            }
            renumbered[cell] = last < 0 ? last : Arrays.binarySearch(kept, last);
        }
        if (kept.length < cells) {
            Arrays.setAll(map, at -> map[at] < 0 ? map[at] : renumbered[map[at]]);
        }
    }

    private void survey(int[] map, int width) {
        for (int y = 0, at = 0, height = map.length / width; y < height; y++) {
            for (int x = 0; x < width; x++, at++) {
                if (map[at] >= 0) {
                    area[map[at]]++;
                    onRim[map[at]] |= x == 0 || y == 0 || x == width - 1 || y == height - 1;
                }
                if (x > 0 && map[at] != map[at - 1]) {
                    touch(map[at], map[at - 1]);
                }
                if (y > 0 && map[at] != map[at - width]) {
                    touch(map[at], map[at - width]);
                }
            }
        }
    }

    private void touch(int one, int other) {
        if (one >= 0 && other >= 0) {
            contacts.get(one).merge(other, 1, Integer::sum);
            contacts.get(other).merge(one, 1, Integer::sum);
        } else if (one >= 0 || other >= 0) {
            onRim[Math.max(one, other)] = true;
        }
    }

    private boolean isOversized(int cell, double medianArea) {
        if (area[cell] <= OVERSIZED * medianArea) {
            return false;
        }
        int[] around = contacts.get(cell).keySet().stream()
                .mapToInt(other -> area[other])
                .sorted()
                .toArray();
        return around.length == 0 || area[cell] > OVER_NEIGHBOURS * around[around.length / 2];
    }

    /** The cell itself, unless it is part of another. */
    private int hostOf(int cell, double medianArea) {
        Map<Integer, Integer> around = contacts.get(cell);
        if (onRim[cell] || around.isEmpty() || around.size() > (area[cell] < SLIVER * medianArea ? 2 : 1)) {
            return cell;
        }
        int host =
                Collections.max(around.entrySet(), Map.Entry.comparingByValue()).getKey();
        return around.size() == 1 || area[host] > area[cell] ? host : cell;
    }
}
