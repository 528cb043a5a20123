package org.rheocell.engine.force;

import org.rheocell.engine.Elements;
import org.rheocell.engine.Force;

/** The tension η<sup>ℓ</sup> dℓ/dt on each interface, counted once. */
public record EdgeFriction(double coefficient) implements Force {
    @Override
    public void applyTo(Elements elements) {
        Elements.Family edges = elements.edges();
        for (int e = 0; e < edges.count(); e++) {
            edges.addFriction(e, coefficient);
        }
    }
}
