package org.rheocell.formats.segmentation;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Gives a small region with fewer than three neighbours, such as a nucleus or a stray piece, to the cell round it. */
final class StrayRegions {

    /** In median cell areas. */
    private static final double SLIVER = 0.25;

    private final int[] renumbered;

    /** The earlier number of each cell that is left. */
    final int[] kept;

    private final int[] area;
    private final boolean[] onRim;
    private final List<Map<Integer, Integer>> contacts;

    /** Renumbers the map. */
    StrayRegions(int[] map, int width, int cells, double medianArea) {
        area = new int[cells];
        onRim = new boolean[cells];
        contacts = Stream.<Map<Integer, Integer>>generate(TreeMap::new)
                .limit(cells)
                .toList();
        survey(map, width);
        int[] host =
                IntStream.range(0, cells).map(cell -> hostOf(cell, medianArea)).toArray();
        kept = IntStream.range(0, cells).filter(cell -> host[cell] == cell).toArray();
        renumbered = new int[cells];
        for (int cell = 0; cell < cells; cell++) {
            int last = cell;
            // A host is larger than its guest, or encloses it, so this ends.
            while (host[last] != last) {
                last = host[last];
            }
            renumbered[cell] = Arrays.binarySearch(kept, last);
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
