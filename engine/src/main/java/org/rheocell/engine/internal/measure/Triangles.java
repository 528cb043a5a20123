package org.rheocell.engine.internal.measure;

import org.rheocell.engine.internal.mesh.Mesh;
import org.rheocell.engine.internal.mesh.Outline;

/** The triangulation dual to a mesh: for each vertex, the centroids of its three cells. */
public final class Triangles {
    /** The sides from the first centroid to the other two, as x1, y1, x2 and y2 of each triangle in turn. */
    final double[] sides;

    /** The centroid of each half-edge's cell, as seen from its origin. */
    final double[] centres;

    public Triangles(Mesh mesh) {
        centres = new double[2 * mesh.origin.length];
        Outline outline = new Outline();
        for (int c = 0; c < mesh.cells; c++) {
            outline.load(mesh, c, mesh.dx, mesh.dy);
            double x = outline.centroid(outline.x);
            double y = outline.centroid(outline.y);
            for (int k = 0; k < outline.size; k++) {
                centres[2 * outline.side[k]] = x - outline.x[k];
                centres[2 * outline.side[k] + 1] = y - outline.y[k];
            }
        }
        sides = new double[4 * mesh.vertices];
        for (int a = 0, at = 0; a < mesh.origin.length; a++) {
            int b = mesh.turn(a);
            int c = mesh.turn(b);
            if (a < b && a < c) {
                for (int k = 0; k < 4; k++) {
                    sides[at++] = centres[2 * (k < 2 ? b : c) + k % 2] - centres[2 * a + k % 2];
                }
            }
        }
    }

    int count() {
        return sides.length / 4;
    }

    /** Twice the signed area. */
    double area(int t) {
        return sides[4 * t] * sides[4 * t + 3] - sides[4 * t + 1] * sides[4 * t + 2];
    }

    Elongation elongation(int t) {
        return Elongation.ofTriangle(sides[4 * t], sides[4 * t + 1], sides[4 * t + 2], sides[4 * t + 3]);
    }

    /** Q: the area-weighted mean. */
    public Elongation meanElongation() {
        double xx = 0;
        double xy = 0;
        double total = 0;
        for (int t = 0; t < count(); t++) {
            Elongation q = elongation(t);
            xx += area(t) * q.xx();
            xy += area(t) * q.xy();
            total += area(t);
        }
        return new Elongation(xx / total, xy / total);
    }
}
