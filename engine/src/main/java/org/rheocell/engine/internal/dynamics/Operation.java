package org.rheocell.engine.internal.dynamics;

import org.rheocell.engine.internal.mesh.Mesh;
import org.rheocell.engine.internal.mesh.Renumbering;
import org.rheocell.engine.internal.mesh.T2Transition;

/** A change of topology that may fall due after any step. If one is due, all are applied in turn, and those that add cells come last. */
public interface Operation {
    /** Closes the holes that have shrunk to nothing. */
    Operation HOLE_CLOSING = new Operation() {
        @Override
        public boolean advance(Mesh mesh, double h) {
            return T2Transition.anyHoleCloses(mesh);
        }

        @Override
        public Renumbering apply(Mesh stepped, Renumbering soFar) {
            return T2Transition.closeHoles(soFar);
        }
    };

    /** The longest step that follows it, at accuracy 1. */
    default double longestStep(Mesh mesh) {
        return Double.POSITIVE_INFINITY;
    }

    /** Takes in a step of h, and returns whether it is due. */
    default boolean advance(Mesh mesh, double h) {
        return false;
    }

    /** Adds its change, if any, to those that have been made of the stepped mesh. */
    Renumbering apply(Mesh stepped, Renumbering soFar);
}
