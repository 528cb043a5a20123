package org.rheocell.engine.force;

import org.rheocell.engine.Elements;
import org.rheocell.engine.Force;
import org.rheocell.engine.Parameter;

/** E = Λℓ for each free edge on the outer rim. It is given twice over, since an edge on a rim counts half. */
public record RimTension(
        @Parameter(
                key = "model.rimTension",
                value = "Line tension on the free outer rim of an explant or a strip",
                offAtZero = true)
        double strength)
        implements Force {
    @Override
    public void applyTo(Elements elements) {
        Elements.Family edges = elements.edges();
        for (int e = 0; e < edges.count(); e++) {
            if (elements.isOnRim(e) && !elements.isOnHole(e) && !elements.isOnWall(e)) {
                edges.addEnergy(e, 2 * strength * edges.value(e), 2 * strength, 0);
            }
        }
    }
}
