package org.rheocell.engine.force;

import org.rheocell.engine.Elements;
import org.rheocell.engine.Force;

/** The drag −η<sup>s</sup> u on non-affine velocities. Every model needs some: nothing else resists translation. */
public record SubstrateFriction(double coefficient) implements Force {
    @Override
    public void applyTo(Elements elements) {
        elements.addSubstrateFriction(coefficient);
    }
}
