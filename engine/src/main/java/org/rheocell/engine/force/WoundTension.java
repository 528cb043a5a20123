package org.rheocell.engine.force;

import org.rheocell.engine.Elements;
import org.rheocell.engine.Force;
import org.rheocell.engine.Parameter;

/** E = Λℓ for each edge on the rim of a hole. It is given twice over, since an edge on a rim counts half. */
public record WoundTension(
        @Parameter(key = "model.woundTension", value = "Line tension on the rim of a hole", offAtZero = true)
        double strength)
        implements Force {
    @Override
    public void applyTo(Elements elements) {
        Elements.Family edges = elements.edges();
        for (int e = 0; e < edges.count(); e++) {
            if (elements.isOnHole(e) && !elements.isOnWall(e)) {
                edges.addEnergy(e, 2 * strength * edges.value(e), 2 * strength, 0);
            }
        }
    }
}
