package org.rheocell.engine.internal.dynamics;

import java.util.List;
import org.rheocell.engine.Box;
import org.rheocell.engine.internal.mechanics.Motion;
import org.rheocell.engine.internal.mechanics.WallMotion;
import org.rheocell.engine.internal.mesh.Domain;
import org.rheocell.engine.internal.mesh.Mesh;
import org.rheocell.engine.internal.mesh.Walls;
import org.rheocell.engine.internal.solver.Vectors;

/** Takes the mesh for a moment to where a step is expected to end, so that the forces can be evaluated there. */
final class Predictor {
    /** No edge is expected to shrink below this share of its length within a step, and no cell below that of its area. */
    private static final double LEAST = 0.7;

    private static final double LEAST_AREA = 1 / 3.0;

    private final Mesh mesh;
    private final List<double[]> geometry;
    private final List<double[]> kept;
    private final WallMotion walls;
    private Domain domain;

    Predictor(Mesh mesh, WallMotion walls) {
        this.mesh = mesh;
        this.walls = walls;
        domain = mesh.domain;
        geometry = List.of(mesh.position, mesh.dx, mesh.dy, mesh.length, mesh.area, mesh.perimeter);
        kept = geometry.stream().map(double[]::clone).toList();
    }

    /** Strains the mesh for a time h, and displaces it by h·u. Where that would turn an edge round or flatten a cell, it lowers u first. */
    void advance(Motion motion, double[] u, double h) {
        Box map = motion.strain(h).deformation();
        domain = mesh.domain;
        for (int k = 0; k < kept.size(); k++) {
            Vectors.copy(geometry.get(k), kept.get(k));
        }
        spareShortEdges(u, h);
        displace(motion, u, h);
        double[] areas = kept.get(4);
        double least = LEAST_AREA * map.area();
        for (int c = 0; c < mesh.cells; c++) {
            if (!(mesh.area[c] > least * areas[c])) {
                retreat();
                Vectors.scale(0, u);
                displace(motion, u, h);
                return;
            }
        }
    }

    private void displace(Motion motion, double[] u, double h) {
        walls.conform(motion.strain(1), u);
        mesh.transform(motion.strain(h).deformation());
        Vectors.addScaled(h, u, mesh.position);
        Walls.snap(mesh);
        mesh.measure();
    }

    /** The direction of an edge that shrinks by much is not foreseeable, so it is expected to keep the one that it has. */
    private void spareShortEdges(double[] u, double h) {
        int[] origin = mesh.origin;
        for (int e = 0; e < mesh.edges; e++) {
            int a = 2 * origin[2 * e];
            int b = 2 * origin[2 * e + 1];
            double x = u[b] - u[a];
            double y = u[b + 1] - u[a + 1];
            double length = mesh.length[e];
            if (h * (x * mesh.dx[e] + y * mesh.dy[e]) < (LEAST - 1) * length * length) {
                double excessX = (x - (LEAST - 1) * mesh.dx[e] / h) / 2;
                double excessY = (y - (LEAST - 1) * mesh.dy[e] / h) / 2;
                u[a] += excessX;
                u[a + 1] += excessY;
                u[b] -= excessX;
                u[b + 1] -= excessY;
            }
        }
    }

    /** Puts the mesh back, to the bit. */
    void retreat() {
        mesh.domain = domain;
        for (int k = 0; k < kept.size(); k++) {
            Vectors.copy(kept.get(k), geometry.get(k));
        }
    }
}
