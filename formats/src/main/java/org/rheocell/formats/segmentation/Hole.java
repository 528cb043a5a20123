package org.rheocell.formats.segmentation;

/**
 * A wound or another hole within the tissue, in pixels from the upper left. The next frame is told of it, since a wound that
 * closes comes to look like a cell.
 *
 * @param neighbours the cells round it; 0 for a hole that has the background's value
 */
public record Hole(double column, double row, double area, int neighbours) {
    /** Whether a region could be what is left of it, allowing for a drift of so many pixels. */
    boolean couldBecome(Hole later, double drift) {
        return later.area < 1.5 * area
                && StrictMath.hypot(later.column - column, later.row - row) < Math.sqrt(area / Math.PI) + drift;
    }
}
