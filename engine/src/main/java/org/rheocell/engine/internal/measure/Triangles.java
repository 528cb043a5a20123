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
                found[at++] = centres[2 * b] - centres[2 * a];
                found[at++] = centres[2 * b + 1] - centres[2 * a + 1];
                found[at++] = centres[2 * c] - centres[2 * a];
                found[at++] = centres[2 * c + 1] - centres[2 * a + 1];
            }
        }

        sides = at == found.length ? found : Arrays.copyOf(found, at);
    }

    /** Of points, three to a triangle, with no mesh behind them. */
    public Triangles(double[] points, int[] corners) {
        centres = points;
        sides = new double[corners.length / 3 * 4];
        for (int t = 0; t < count(); t++) {
            int first = corners[3 * t];
            for (int side = 0; side < 2; side++) {
                int other = corners[3 * t + 1 + side];
                sides[4 * t + 2 * side] = points[2 * other] - points[2 * first];
                sides[4 * t + 2 * side + 1] = points[2 * other + 1] - points[2 * first + 1];
            }
        }
    }

    Triangles(double[] sides) {
        this.sides = sides;
        centres = new double[0];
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

    /** A triangle's two sides (x1, y1) and (x2, y2), which are the columns of a matrix E; or their change ΔE. */
    private record SidePair(double x1, double y1, double x2, double y2) {
        double determinant() {
            return x1 * y2 - y1 * x2;
        }
    }

    private SidePair midway(Triangles later, int t) {
        int at = 4 * t;
        double[] next = later.sides;
        return new SidePair(
                (sides[at] + next[at]) / 2,
                (sides[at + 1] + next[at + 1]) / 2,
                (sides[at + 2] + next[at + 2]) / 2,
                (sides[at + 3] + next[at + 3]) / 2);
    }

    private SidePair change(Triangles later, int t) {
        int at = 4 * t;
        double[] next = later.sides;
        return new SidePair(
                next[at] - sides[at],
                next[at + 1] - sides[at + 1],
                next[at + 2] - sides[at + 2],
                next[at + 3] - sides[at + 3]);
    }

    /** The symmetric, traceless part of ⟨ΔE E⁻¹⟩, at mid-step. Weighting by area cancels the determinant in E⁻¹. */
    public Nematic shearTo(Triangles later) {
        if (later.count() != count()) {
            throw new IllegalArgumentException("the later triangles must be the same ones");
        }
        double xx = 0;
        double xy = 0;
        double total = 0;
        for (int t = 0; t < count(); t++) {
            Nematic own = weightedShearTo(later, t);
            xx += own.xx();
            xy += own.xy();
            total += midway(later, t).determinant();
        }
        return new Nematic(xx / total, xy / total);
    }

    /** That of one triangle, times its {@link #area}. */
    Nematic weightedShearTo(Triangles later, int t) {
        SidePair mid = midway(later, t);
        SidePair step = change(later, t);
        return new Nematic(
                (step.x1 * mid.y2 - step.x2 * mid.y1 - step.y2 * mid.x1 + step.y1 * mid.x2) / 2,
                (step.x2 * mid.x1 - step.x1 * mid.x2 + step.y1 * mid.y2 - step.y2 * mid.y1) / 2);
    }

    /** The xx and yy of that same mean ⟨ΔE E⁻¹⟩. */
    Flow stretchTo(Triangles later) {
        double xx = 0;
        double yy = 0;
        double total = 0;
        for (int t = 0; t < count(); t++) {
            SidePair mid = midway(later, t);
            SidePair step = change(later, t);
            xx += step.x1 * mid.y2 - step.x2 * mid.y1;
            yy += step.y2 * mid.x1 - step.y1 * mid.x2;
            total += mid.determinant();
        }
        return new Flow(xx / total, 0, yy / total);
    }
}
