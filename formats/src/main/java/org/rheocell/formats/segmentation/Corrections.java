package org.rheocell.formats.segmentation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Parts and joins the cells of one frame, as other frames show that they should be. Each cell is corrected once at most. */
public final class Corrections {
    private final Segmentation frame;
    private final List<Long> labels = new ArrayList<>();
    private final BitSet touched = new BitSet();

    /** For each cell, the numbers of those that share its pixels from now on, and their shapes if they are several. */
    private final int[][] heirs;

    private final ImagedCell[][] shapes;

    public Corrections(Segmentation frame) {
        this.frame = frame;
        frame.cells().forEach(cell -> labels.add(cell.label()));
        heirs = IntStream.range(0, labels.size())
                .mapToObj(cell -> new int[] {cell})
                .toArray(int[][]::new);
        shapes = new ImagedCell[heirs.length][];
    }

    /** Each of the cell's pixels goes to the nearest of the parts, which have their places in this frame. */
    public boolean part(int cell, List<ImagedCell> parts) {
        if (touched.get(cell)) {
            return false;
        }
        touched.set(cell);
        shapes[cell] = parts.toArray(ImagedCell[]::new);
        heirs[cell] =
                IntStream.range(labels.size(), labels.size() + parts.size()).toArray();
        parts.forEach(part -> labels.add(part.label()));
        return true;
    }

    public boolean join(List<Integer> cells, long label) {
        if (cells.stream().anyMatch(touched::get)) {
            return false;
        }
        for (int cell : cells) {
            touched.set(cell);
            heirs[cell] = new int[] {labels.size()};
        }
        labels.add(label);
        return true;
    }

    /** The frame itself if nothing was corrected. */
    public Segmentation applied() {
        if (touched.isEmpty()) {
            return frame;
        }
        int[] map = frame.map.clone();
        BitSet used = new BitSet();
        for (int at = 0; at < map.length; at++) {
            if (map[at] >= 0) {
                map[at] = heirs[map[at]][shapes[map[at]] == null ? 0 : nearest(shapes[map[at]], at)];
                used.set(map[at]);
            }
        }
        int[] kept = used.stream().toArray();
        int[] number = new int[labels.size()];
        IntStream.range(0, kept.length).forEach(k -> number[kept[k]] = k);
        Arrays.setAll(map, at -> map[at] < 0 ? map[at] : number[map[at]]);
        return new Segmentation(
                frame, map, IntStream.of(kept).mapToLong(labels::get).toArray());
    }

    private int nearest(ImagedCell[] parts, int pixel) {
        int row = pixel / frame.width();
        double x = pixel % frame.width() + 0.5;
        double y = frame.height() - frame.aspect() * (row + 0.5);
        int best = 0;
        for (int k = 1; k < parts.length; k++) {
            best = parts[k].radiiTo(x, y) < parts[best].radiiTo(x, y) ? k : best;
        }
        return best;
    }
}
