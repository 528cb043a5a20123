package org.rheocell.analysis.movie;

/** A rectangle of an image, in pixels from its lower left corner. */
public record PixelRegion(double left, double bottom, double right, double top) {
    boolean contains(double x, double y) {
        return x >= left && x <= right && y >= bottom && y <= top;
    }
}
