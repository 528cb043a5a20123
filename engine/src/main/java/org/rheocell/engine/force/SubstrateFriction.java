package org.rheocell.engine.force;

import org.rheocell.engine.Elements;
import org.rheocell.engine.Force;
import org.rheocell.engine.Parameter;

/** The drag −η<sup>s</sup> u on non-affine velocities. Every model needs some: nothing else resists translation. */
public record SubstrateFriction(
        @Parameter(
                key = "friction.substrate",
                value = "Drag on each vertex; small, but needed for a unique solution. Left out, an explant gets less",
                fallback = 1e-3,
                least = 0,
                above = true)
        double coefficient)
        implements Force {
    @Override
    public void applyTo(Elements elements) {
        elements.addSubstrateFriction(coefficient);
    }
}
