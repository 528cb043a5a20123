package org.rheocell.engine.internal.dynamics;

import java.util.function.IntFunction;
import org.rheocell.engine.InvalidTissueException;
import org.rheocell.engine.Wall;
import org.rheocell.engine.internal.mesh.Band;
import org.rheocell.engine.internal.mesh.Domain;
import org.rheocell.engine.internal.mesh.Lattice;
import org.rheocell.engine.internal.mesh.Mesh;
import org.rheocell.engine.internal.mesh.Patch;
import org.rheocell.engine.internal.mesh.RoundWalls;
import org.rheocell.engine.internal.mesh.Walls;

/** Fits a starting tissue to its walls. A cut that leaves a cell no room is tried again in another way. */
public final class WallFitting {
    private static final int CUTS = 40;
    private static final int MOST_EXTRA_CELLS = 3;

    private static final double CLEARANCE = 1;

    private WallFitting() {}

    public static Mesh band(Mesh tiling, boolean periodic) {
        if (!tiling.domain.hasBox()
                || tiling.faces > tiling.cells
                || tiling.domain.upright().ay() != 0) {
            throw new InvalidTissueException(
                    "only a periodic tissue without holes, whose box has a side along x, can be cut to fit between walls");
        }
        // No cut runs through the centroids of a honeycomb.
        return first(
                CUTS,
                cut -> Band.of(tiling, periodic, 0.1 + 0.37 * cut, 0.1 + 0.61 * cut),
                "the tissue cannot be fitted between the walls; use more cells, or a rectangle that is less narrow");
    }

    public static Mesh roundObstacle(Mesh tissue, Wall.Circle obstacle) {
        Domain domain = tissue.domain;
        for (Wall other : domain.walls()) {
            double[] offset = domain.unwrapped(obstacle.x() - other.x(), obstacle.y() - other.y());
            if (other.gap(offset[0], offset[1]) < obstacle.radius() + CLEARANCE) {
                throw new InvalidTissueException(
                        "the obstacle must stay a cell's width clear of the walls and of other obstacles; move it or make it smaller. Its place counts from the tissue's middle");
            }
        }
        if (domain.isPeriodic()
                && (domain.hasBox()
                                ? Lattice.of(domain.box()).shortest()
                                : domain.box().ax())
                        < 2 * (obstacle.radius() + CLEARANCE)) {
            throw new InvalidTissueException(
                    "the obstacle must stay two cells' width clear of its own image; make it smaller, or use more cells");
        }
        return first(
                MOST_EXTRA_CELLS + 1,
                extra -> RoundWalls.withObstacle(tissue, obstacle, extra),
                "the tissue cannot be fitted round the obstacle; give it more room, or use more cells");
    }

    public static Mesh confined(Mesh explant, double radius) {
        if (explant.domain.isPeriodic() || explant.domain.hasWalls()) {
            throw new InvalidTissueException("only an explant without walls can be confined");
        }
        return first(
                1,
                only -> RoundWalls.confined(explant, radius),
                "the tissue cannot be fitted into the circle; give a rounder explant, or a radius that it does not reach");
    }

    private static Mesh first(int tries, IntFunction<Patch> cuts, String failure) {
        for (int k = 0; k < tries; k++) {
            try {
                Patch patch = cuts.apply(k);
                if (RimAreas.restore(patch.mesh(), patch.areas())) {
                    Walls.set(patch.mesh(), patch.mesh().domain.walls());
                    return patch.mesh();
                }
            } catch (InvalidTissueException noRoom) {
                // The next try may do.
            }
        }
        throw new InvalidTissueException(failure);
    }
}
