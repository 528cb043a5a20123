package org.rheocell.engine.force;

import org.rheocell.engine.Elements;
import org.rheocell.engine.Force;
import org.rheocell.engine.Parameter;

/** A force per area from outside, as of a pressure gradient or of gravity. Each cell's is shared equally among its vertices. */
public record BodyForce(
        @Parameter(key = "bodyForce.x", value = "A force per area on all cells", offAtZero = true)
        double x,

        @Parameter(key = "bodyForce.y", value = "Likewise", offAtZero = true)
        double y)
        implements Force {
    @Override
    public void applyTo(Elements elements) {
        Elements.Family areas = elements.areas();
        for (int c = 0; c < areas.count(); c++) {
            elements.pushFromOutside(c, x * areas.value(c), y * areas.value(c));
        }
    }
}
