package org.rheocell.engine;

import org.rheocell.engine.internal.mechanics.Flow;
import org.rheocell.engine.internal.mesh.Mesh;
import org.rheocell.engine.internal.mesh.Remapping;
import org.rheocell.engine.internal.mesh.UnboundedBox;

/** The kind of shear. In each, dγ/dt is the shear-rate tensor's component, and Q, R and σ are the components along it. */
public enum Geometry {
    /** x stretches by e<sup>γ</sup> and y shrinks by as much, until the box is too thin. */
    PURE,
    /** Lees–Edwards shear, v<sub>x</sub> = 2 (dγ/dt) y. The components are the xy ones. */
    SIMPLE,
    /**
     * Pure shear in Kraynik–Reinelt boundaries. The tissue is first turned to an angle at which its box stays
     * compact, unless it does so already.
     */
    PURE_UNBOUNDED;

    Flow flow() {
        return this == SIMPLE ? Flow.SIMPLE : Flow.PURE;
    }

    void prepare(Mesh mesh) {
        if (this == PURE_UNBOUNDED) {
            UnboundedBox.turn(mesh);
        }
    }

    /** Call after each step. */
    void keepCompact(Mesh mesh) {
        if (this != PURE && Remapping.reduceIfTilted(mesh) && this == PURE_UNBOUNDED) {
            UnboundedBox.steer(mesh);
        }
    }
}
