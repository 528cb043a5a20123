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
        double shapeIndex) {
    /** The distance from its centre, in the radii of an ellipse like it. */
    public double radiiTo(double toX, double toY) {
        double dx = toX - x;
        double dy = toY - y;
        // exp(−2q), with sinh 2|q| taken as 2|q|.
        Nematic q = elongation;
        double form = Math.sqrt(1 + 4 * q.dot(q)) * (dx * dx + dy * dy)
                - 2 * q.xx() * (dx * dx - dy * dy)
                - 4 * q.xy() * dx * dy;
        return Math.sqrt(Math.PI * form / area);
    }

    /** Mapped by exp(S) about a point, which keeps areas. */
    public ImagedCell sheared(Nematic shear, double aboutX, double aboutY) {
        double size = shear.magnitude();
        double even = StrictMath.cosh(size);
        Nematic odd = shear.times(size == 0 ? 0 : StrictMath.sinh(size) / size);
        double dx = x - aboutX;
        double dy = y - aboutY;
        return new ImagedCell(
                label,
                whole,
                aboutX + (even + odd.xx()) * dx + odd.xy() * dy,
                aboutY + odd.xy() * dx + (even - odd.xx()) * dy,
                area,
                elongation.plus(shear),
                neighbours,
                shapeIndex);
    }

    public ImagedCell moved(double dx, double dy, long newLabel) {
        return new ImagedCell(newLabel, whole, x + dx, y + dy, area, elongation, neighbours, shapeIndex);
    }
}
