package org.rheocell.engine;

import org.jspecify.annotations.Nullable;

/**
 * One polygon, with its corners anticlockwise. Corner k lies at vertex {@code vertices[k]}, shifted by
 * {@code images[2k]} times the box's vector a and {@code images[2k + 1]} times b. The arrays are not copied, and
 * {@code equals} compares them by identity.
 *
 * @param images null lets each side take its shortest image
 * @param preferredArea the cell's own a0, or NaN for 1
 * @param preferredPerimeter the cell's own p0, or NaN for the model's
 */
public record Cell(int[] vertices, int @Nullable [] images, double preferredArea, double preferredPerimeter) {

    public static Cell of(int... vertices) {
        return new Cell(vertices, null, Double.NaN, Double.NaN);
    }
}
