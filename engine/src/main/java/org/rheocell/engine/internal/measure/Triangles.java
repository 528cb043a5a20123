package org.rheocell.engine.internal.measure;

import java.util.Arrays;
import org.rheocell.engine.Nematic;
import org.rheocell.engine.internal.mechanics.Flow;
import org.rheocell.engine.internal.mesh.Mesh;
import org.rheocell.engine.internal.mesh.Outline;

/** The triangulation dual to a mesh: for each vertex with three cells, their centroids. */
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
        double[] found = new double[4 * mesh.vertices];
        int at = 0;
        for (int a = 0; a < mesh.origin.length; a++) {
            if (mesh.leadsJunction(a)) {
                int b = mesh.turn(a);
                int c = mesh.turn(b);
                for (int k = 0; k < 4; k++) {
                    found[at++] = centres[2 * (k < 2 ? b : c) + k % 2] - centres[2 * a + k % 2];
                }
            }
        }
        sides = at == found.length ? found : Arrays.copyOf(found, at);
    }

    /** Of points, three to a triangle, with no mesh behind them. */
    public Triangles(double[] points, int[] corners) {
        centres = points;
        sides = new double[corners.length / 3 * 4];
        Arrays.setAll(
                sides,
                k -> points[2 * corners[k / 4 * 3 + 1 + k % 4 / 2] + k % 2] - points[2 * corners[k / 4 * 3] + k % 2]);
    }

    int count() {
        return sides.length / 4;
    }

    /** Twice the signed area. */
    double area(int t) {
        return sides[4 * t] * sides[4 * t + 3] - sides[4 * t + 1] * sides[4 * t + 2];
    }

    Nematic elongation(int t) {
        return Nematic.ofTriangle(sides[4 * t], sides[4 * t + 1], sides[4 * t + 2], sides[4 * t + 3]);
    }

    /** Q: the area-weighted mean. */
    public Nematic meanElongation() {
        double xx = 0;
        double xy = 0;
        double total = 0;
        for (int t = 0; t < count(); t++) {
            Nematic q = elongation(t);
            xx += area(t) * q.xx();
            xy += area(t) * q.xy();
            total += area(t);
        }
        return new Nematic(xx / total, xy / total);
    }

    /** Twice their signed area. */
    public double totalArea() {
        double total = 0;
        for (int t = 0; t < count(); t++) {
            total += area(t);
        }
        return total;
    }

    /** Of a weighted mean: √(n/(n − 1) Σ w² (q − Q)²) / Σ w. */
    public Nematic elongationError() {
        Nematic mean = meanElongation();
        double xx = 0;
        double xy = 0;
        for (int t = 0; t < count(); t++) {
            Nematic gap = elongation(t).minus(mean).times(area(t));
            xx += gap.xx() * gap.xx();
            xy += gap.xy() * gap.xy();
        }
        return new Nematic(Math.sqrt(xx), Math.sqrt(xy)).times(Math.sqrt(count() / (count() - 1.0)) / totalArea());
    }

    /** The symmetric, traceless part of ⟨ΔE E⁻¹⟩, where E has the two sides as its columns, at mid-step and by area. */
    public Nematic shearTo(Triangles later) {
        if (later.count() != count()) {
            throw new IllegalArgumentException("the later triangles must be the same ones");
        }
        double xx = 0;
        double xy = 0;
        double total = 0;
        double[] mid = new double[4];
        double[] step = new double[4];
        for (int at = 0; at < sides.length; at += 4) {
            for (int k = 0; k < 4; k++) {
                mid[k] = (sides[at + k] + later.sides[at + k]) / 2;
                step[k] = later.sides[at + k] - sides[at + k];
            }
            xx += step[0] * mid[3] - step[2] * mid[1] - step[3] * mid[0] + step[1] * mid[2];
            xy += step[2] * mid[0] - step[0] * mid[2] + step[1] * mid[3] - step[3] * mid[1];
            total += 2 * (mid[0] * mid[3] - mid[1] * mid[2]);
        }
        return new Nematic(xx / total, xy / total);
    }

    /** The xx and yy of that same mean ⟨ΔE E⁻¹⟩. */
    Flow stretchTo(Triangles later) {
        double xx = 0;
        double yy = 0;
        double total = 0;
        for (int at = 0; at < sides.length; at += 4) {
            double x1 = (sides[at] + later.sides[at]) / 2;
            double y1 = (sides[at + 1] + later.sides[at + 1]) / 2;
            double x2 = (sides[at + 2] + later.sides[at + 2]) / 2;
            double y2 = (sides[at + 3] + later.sides[at + 3]) / 2;
            xx += (later.sides[at] - sides[at]) * y2 - (later.sides[at + 2] - sides[at + 2]) * y1;
            yy += (later.sides[at + 3] - sides[at + 3]) * x1 - (later.sides[at + 1] - sides[at + 1]) * x2;
            total += x1 * y2 - y1 * x2;
        }
        return new Flow(xx / total, 0, yy / total);
    }
}
