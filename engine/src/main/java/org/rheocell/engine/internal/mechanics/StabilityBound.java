package org.rheocell.engine.internal.mechanics;

import java.util.Arrays;
import org.rheocell.engine.internal.mesh.Mesh;
import org.rheocell.engine.internal.solver.Coupling;
import org.rheocell.engine.internal.solver.TissueMatrix;

/**
 * Makes an explicit step on a substrate stable. The step M u = F is so if h H ≤ 2 M. This bounds the Hessian H by a
 * 2×2 block D at each vertex, and adds to M = η<sub>s</sub> the few dashpots that meet the condition: one across each
 * short edge under tension, and one on each vertex whose h D is still too large, as in a crumpled cell. They vanish with h.
 *
 * <p>By Cauchy and Schwarz, with k a stiffness, g the gradient of a perimeter p at a corner, and n the normal of a side,
 *
 * <pre>
 * k (Σ g·u)²    ≤ k (Σ |g|) Σ (g·u)²/|g|
 * k (∇a·u)²     ≤ k p Σ ℓ [(n·u_from)² + (n·u_to)²]/2
 * (n·Δu)² T/ℓ   ≤ 2 [(n·u_from)² + (n·u_to)²] |T|/ℓ
 * </pre>
 */
public final class StabilityBound {
    /** The most of h D/M. At 2, the stiffest mode would never decay. */
    private static final double LIMIT = 1.9;

    /** The same for the mean vertex, which sets the step. Hardly any vertex of convex cells then reaches the limit. */
    private static final double USUAL = 1.5;

    /** The bound at a vertex of regular hexagons, per stiffness of the perimeter and of the area times the area. */
    private static final double PER_PERIMETER = 9;

    private static final double PER_AREA = 3.5;

    /** An edge gets a dashpot if it is shorter than this, and its |T|/ℓ above this share of the cells' stiffness. */
    private static final double SHORT = 0.2;

    private static final double STIFF = 0.1;

    private final ForceBalance balance;
    private final Mesh mesh;
    private final TissueMatrix matrix;
    private final ElementTable table;

    /** Three half-edges leave each vertex, anticlockwise. Their unit vectors, and |g| at the corner that follows each. */
    private final int[] leaving;

    private final double[] unitX;
    private final double[] unitY;
    private final double[] norm;
    private long listed = -1;

    /** What each edge adds to D at both its ends, along itself and across. */
    private final double[] along;

    private final double[] across;

    /** k Σ |g| of each face. */
    private final double[] perimeterWeight;

    /** D, and its larger eigenvalue. */
    private final double[] xx;

    private final double[] xy;
    private final double[] yy;
    private final double[] largest;

    private final int[] stiffEdges;
    private int stiffCount;
    private double stiff;

    public StabilityBound(ForceBalance balance) {
        this.balance = balance;
        mesh = balance.mesh;
        matrix = balance.matrix;
        table = balance.table;
        leaving = new int[3 * mesh.vertices];
        unitX = new double[leaving.length];
        unitY = new double[leaving.length];
        norm = new double[leaving.length];
        along = new double[mesh.edges];
        across = new double[mesh.edges];
        perimeterWeight = new double[mesh.faces];
        xx = new double[mesh.vertices];
        xy = new double[xx.length];
        yy = new double[xx.length];
        largest = new double[xx.length];
        stiffEdges = new int[mesh.edges];
    }

    /** About the step that this would allow, from the cells' moduli alone. */
    public static double typicalStep(ElementTable table) {
        return USUAL * table.substrate / cellStiffness(table);
    }

    private static double cellStiffness(ElementTable table) {
        double sum = 0;
        for (int c = 0; c < table.mesh.cells; c++) {
            sum += PER_PERIMETER * Math.abs(table.perimeters().stiffness[c])
                    + PER_AREA * Math.abs(table.areas().stiffness[c]) * table.mesh.targetArea(c);
        }
        return sum / table.mesh.cells;
    }

    /** Finds the bound for the forces as they were last evaluated, and returns the longest step that needs few dashpots. */
    public double update() {
        if (listed != mesh.topology) {
            mesh.listLeaving(leaving);
            listed = mesh.topology;
        }
        stiff = STIFF * cellStiffness(table);
        weighEdges();
        weighPerimeters();
        return USUAL * table.substrate * mesh.vertices / sumBlocks();
    }

    /** Between two updates, follows only the short edges, whose stiffness changes from step to step. */
    public void followShortEdges() {
        double[] length = mesh.length;
        int count = 0;
        for (int e = 0; e < length.length; e++) {
            if (length[e] < SHORT && turningStiffness(e) > stiff) {
                stiffEdges[count++] = e;
            }
        }
        stiffCount = count;
    }

    /** Each edge brings its own terms, and its share of its cells' areas'. */
    private void weighEdges() {
        double[] areaStiffness = table.areas().stiffness;
        double[] pressures = table.areas().elastic;
        double[] edgeStiffness = table.edges().stiffness;
        int[] cell = mesh.cell;
        double[] length = mesh.length;
        double[] perimeter = mesh.perimeter;
        int count = 0;
        for (int e = 0; e < length.length; e++) {
            int left = cell[2 * e];
            int right = cell[2 * e + 1];
            double turning = turningStiffness(e);
            if (length[e] < SHORT && turning > stiff) {
                stiffEdges[count++] = e;
                turning = 0;
            }
            double area =
                    Math.abs(areaStiffness[left]) * perimeter[left] + Math.abs(areaStiffness[right]) * perimeter[right];
            double pressure = Math.abs(pressures[left] - pressures[right]) * 0.5;
            across[e] = 2 * turning + area * length[e] * 0.5 + pressure;
            along[e] = 2 * Math.abs(edgeStiffness[e]) + pressure;
        }
        stiffCount = count;
    }

    /** Between two unit vectors that leave a vertex, g is minus their sum. */
    private void weighPerimeters() {
        int[] half = leaving;
        double[] ex = matrix.ex;
        double[] ey = matrix.ey;
        double[] x = unitX;
        double[] y = unitY;
        double[] size = norm;
        for (int s = 0; s < half.length; s++) {
            x[s] = Mesh.direction(half[s]) * ex[half[s] >> 1];
            y[s] = Mesh.direction(half[s]) * ey[half[s] >> 1];
        }
        for (int s = 0; s < half.length - 2; s += 3) {
            size[s] = x[s] * x[s + 1] + y[s] * y[s + 1];
            size[s + 1] = x[s + 1] * x[s + 2] + y[s + 1] * y[s + 2];
            size[s + 2] = x[s + 2] * x[s] + y[s + 2] * y[s];
        }
        for (int s = 0; s < half.length; s++) {
            size[s] = Math.sqrt(2 * size[s] + (2 + 1e-12));
        }
        double[] sums = perimeterWeight;
        int[] cell = mesh.cell;
        Arrays.fill(sums, 0);
        for (int s = 0; s < half.length; s++) {
            sums[cell[half[s]]] += size[s];
        }
        double[] stiffness = table.perimeters().stiffness;
        for (int c = 0; c < sums.length; c++) {
            sums[c] *= Math.abs(stiffness[c]);
        }
    }

    /** Finds each D, and returns the sum of their larger eigenvalues. */
    private double sumBlocks() {
        int[] half = leaving;
        int[] cell = mesh.cell;
        double[] x = unitX;
        double[] y = unitY;
        double sum = 0;
        for (int v = 0; v < largest.length; v++) {
            double blockXx = 0;
            double blockXy = 0;
            double blockYy = 0;
            for (int k = 0; k < 3; k++) {
                int s = 3 * v + k;
                int next = k == 2 ? s - 2 : s + 1;
                int e = half[s] >> 1;
                double gx = x[s] + x[next];
                double gy = y[s] + y[next];
                double weight = perimeterWeight[cell[half[s]]] / norm[s];
                double excess = along[e] - across[e];
                blockXx += across[e] + excess * x[s] * x[s] + weight * gx * gx;
                blockXy += excess * x[s] * y[s] + weight * gx * gy;
                blockYy += across[e] + excess * y[s] * y[s] + weight * gy * gy;
            }
            xx[v] = blockXx;
            xy[v] = blockXy;
            yy[v] = blockYy;
            double gap = (blockXx - blockYy) * 0.5;
            largest[v] = (blockXx + blockYy) * 0.5 + Math.sqrt(gap * gap + blockXy * blockXy);
            sum += largest[v];
        }
        return sum;
    }

    private double turningStiffness(int e) {
        return (Math.abs(balance.tensions[e]) + table.followers[e] * 0.5) / mesh.length[e];
    }

    /** Sets the matrix to M for a step of h. */
    public void setMatrix(double h, double[] expected) {
        balance.setMatrix(1, 0);
        for (int k = 0; k < stiffCount; k++) {
            int e = stiffEdges[k];
            double root = Math.sqrt(h * turningStiffness(e) * mesh.length[e] / balance.turningLength(e, h, expected));
            matrix.dashpots.add(
                    Coupling.between(mesh.origin[2 * e], mesh.end(2 * e), -root * matrix.ey[e], root * matrix.ex[e]));
        }
        double allowed = LIMIT * table.substrate / h;
        for (int v = 0; v < largest.length; v++) {
            if (largest[v] > allowed) {
                damp(v, h, allowed);
            }
        }
    }

    /** Along each eigenvector of D whose eigenvalue is above the allowed one. */
    private void damp(int v, double h, double allowed) {
        double x = xx[v] >= yy[v] ? largest[v] - yy[v] : xy[v];
        double y = xx[v] >= yy[v] ? xy[v] : largest[v] - xx[v];
        x = x == 0 && y == 0 ? 1 : x;
        double scale = h / (LIMIT * (x * x + y * y));
        double root = Math.sqrt(scale * (largest[v] - allowed));
        matrix.dashpots.add(Coupling.of(v, root * x, root * y));
        double smallest = xx[v] + yy[v] - largest[v];
        if (smallest > allowed) {
            root = Math.sqrt(scale * (smallest - allowed));
            matrix.dashpots.add(Coupling.of(v, -root * y, root * x));
        }
    }
}
