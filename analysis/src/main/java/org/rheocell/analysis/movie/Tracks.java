package org.rheocell.analysis.movie;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rheocell.formats.segmentation.ImagedCell;
import org.rheocell.formats.segmentation.Segmentation;

/** Who the whole cells of one frame are: their tracks, their mothers, and whether they belong to the region that is followed. */
public final class Tracks {
    public static final int NONE = -1;

    /** The share of a new cell's known neighbours that makes it one of the region's, as when it was missed in a frame. */
    private static final double SURROUNDED = 0.6;

    public final Segmentation image;
    final BitSet counted = new BitSet();
    private final int[] track;
    private final int[] mother;
    private int next;

    private Tracks(Segmentation image, int next) {
        this.image = image;
        this.next = next;
        track = new int[image.cells().size()];
        Arrays.fill(track, NONE);
        mother = track.clone();
    }

    /** With no frame before that it could be linked to. */
    static Tracks start(Segmentation image, Optional<PixelRegion> region, @Nullable Tracks before) {
        Tracks tracks = new Tracks(image, before == null ? 0 : before.next);
        for (int cell = 0; cell < tracks.track.length; cell++) {
            ImagedCell own = image.cells().get(cell);
            if (own.whole()) {
                tracks.track[cell] = tracks.next++;
                tracks.counted.set(cell, region.isEmpty() || region.get().contains(own.x(), own.y() / image.aspect()));
            }
        }
        return tracks;
    }

    Tracks after(Lineage lineage, boolean regional) {
        Tracks later = new Tracks(lineage.later, next);
        for (int cell = 0; cell < track.length; cell++) {
            if (lineage.successor[cell] != FrameMatch.LOST) {
                later.inherit(lineage.successor[cell], track[cell], mother[cell], counted.get(cell));
            }
        }
        lineage.daughters.forEach((cell, daughters) -> Arrays.stream(daughters)
                .forEach(daughter -> later.inherit(daughter, later.next++, track[cell], counted.get(cell))));
        later.admitNewcomers(regional);
        return later;
    }

    private void inherit(int cell, int number, int mothersTrack, boolean isCounted) {
        track[cell] = number;
        mother[cell] = mothersTrack;
        counted.set(cell, isCounted && image.cells().get(cell).whole());
    }

    private void admitNewcomers(boolean regional) {
        int[] newcomers = IntStream.range(0, track.length)
                .filter(cell -> track[cell] == NONE && image.cells().get(cell).whole())
                .toArray();
        IntPredicate belongs = cell -> true;
        if (regional) {
            Neighbours neighbours = new Neighbours(image);
            belongs = cell -> Arrays.stream(neighbours.of(cell))
                            .filter(other -> track[other] != NONE)
                            .mapToDouble(other -> counted.get(other) ? 1 : 0)
                            .average()
                            .orElse(0)
                    > SURROUNDED;
        }
        Arrays.stream(Arrays.stream(newcomers).filter(belongs).toArray()).forEach(counted::set);
        Arrays.stream(newcomers).forEach(cell -> track[cell] = next++);
    }

    /** Whether the cell is whole, and of the region if there is one. */
    public boolean counts(int cell) {
        return counted.get(cell);
    }

    public int track(int cell) {
        return track[cell];
    }

    /** Her track; {@link #NONE} for a cell whose birth was not seen. */
    public int mother(int cell) {
        return mother[cell];
    }

    /** The triangles between the cells that count. */
    int[] corners() {
        return Corners.whereAll(image.corners(), counted::get);
    }

    double shapeIndex() {
        return counted.stream()
                .mapToDouble(cell -> image.cells().get(cell).shapeIndex())
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
    }
}
