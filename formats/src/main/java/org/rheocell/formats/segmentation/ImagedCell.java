package org.rheocell.formats.segmentation;

import org.rheocell.engine.Nematic;

/**
 * One cell of an image, with its share of the membranes.
 *
 * @param label its pixels' value
 * @param whole whether it touches neither the border nor the outside; a missing cell beside it does no harm
 * @param shapeIndex perimeter over √area of the polygon through its junctions, as in the model; NaN unless it is whole
 */
public record ImagedCell(
        long label,
        boolean whole,
        double x,
        double y,
        double area,
        Nematic elongation,
        int neighbours,
        double shapeIndex) {}
