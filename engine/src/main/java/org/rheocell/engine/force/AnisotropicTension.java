package org.rheocell.engine.force;

import org.rheocell.engine.Elements;
import org.rheocell.engine.Force;

/** The active tension −T cos 2φ on each interface at angle φ to the x axis. T &gt; 0 extends the tissue along x. */
public record AnisotropicTension(double strength) implements Force {
    @Override
    public void applyTo(Elements elements) {
        Elements.Family edges = elements.edges();
        for (int e = 0; e < edges.count(); e++) {
            double cos = elements.directionX(e);
            double sin = elements.directionY(e);
            edges.addActiveTension(e, -strength * (cos * cos - sin * sin));
        }
    }
}
