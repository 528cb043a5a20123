package org.rheocell.engine.internal.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.rheocell.engine.internal.mesh.Mesh;

/**
 * A symmetric matrix on vertex velocities, kept as coefficients of its elements and never as entries. The friction
 * matrix Γ, the Hessian H and their sums all have this form. With w the difference of an edge's two velocities, e its
 * direction and n its normal,
 *
 * <pre>
 * uᵀ A u = Σ edges [along (e·w)² + across (n·w)² + 2 twist u_from × u_to]
 *        + Σ cells [areaWeight (∇a·u)² + perimeterWeight (∇p·u)²] + diagonal |u|² + links + holds
 * </pre>
 */
public final class TissueMatrix {
    final Mesh mesh;
    public final double[] along;
    public final double[] across;
    public final double[] twist;
    public final double[] areaWeight;
    public final double[] perimeterWeight;
    public double diagonal;
    public final ContactConstraints links = new ContactConstraints();
    public final Holds holds;
    /** Each adds (b·u)². Only a {@link #local} matrix has any. */
    public final List<Coupling> dashpots = new ArrayList<>();

    /** Whether the coefficients of all edges and cells are 0, as they are for friction on the substrate alone. */
    public boolean local;

    /** Each edge's unit vector. */
    public final double[] ex;

    public final double[] ey;

    /** Each edge's length. With those vectors it is all that a product takes from the positions, which may then change. */
    final double[] length;

    private final double[] stretch;
    private final double[] turning;
    /** Area and perimeter terms of each cell in turn. */
    private final double[] cellRate;

    public TissueMatrix(Mesh mesh) {
        this.mesh = mesh;
        holds = new Holds(mesh);
        along = new double[mesh.edges];
        across = new double[mesh.edges];
        twist = new double[mesh.edges];
        areaWeight = new double[mesh.faces];
        perimeterWeight = new double[mesh.faces];
        ex = new double[mesh.edges];
        ey = new double[mesh.edges];

        length = new double[mesh.edges];
        stretch = new double[mesh.edges];
        turning = new double[mesh.edges];
        cellRate = new double[2 * mesh.faces];
    }

    /** Call after the mesh has moved. */
    public void updateDirections() {
        Vectors.copy(mesh.length, length);
        holds.update();
        for (int e = 0; e < ex.length; e++) {
            ex[e] = mesh.dx[e] / mesh.length[e];
            ey[e] = mesh.dy[e] / mesh.length[e];
        }
    }

    /** Sets out = A u. */
    public void multiply(double[] u, double[] out) {
        Arrays.fill(cellRate, 0);
        findRates(u);
        for (int k = 0; k < out.length; k++) {
            out[k] = diagonal * u[k];
        }
        addResponse(out);
        links.addProduct(u, out);
        holds.addProduct(1, u, out);
        for (int k = 0; k < dashpots.size(); k++) {
            dashpots.get(k).push(dashpots.get(k).rate(u), out);
        }
    }

    private void findRates(double[] u) {
        int[] origin = mesh.origin;
        int[] cell = mesh.cell;
        double[] rate = cellRate;
        double[] length = this.length;
        for (int e = 0; e < ex.length; e++) {
            int a = 2 * origin[2 * e];
            int b = 2 * origin[2 * e + 1];
            int left = 2 * cell[2 * e];
            int right = 2 * cell[2 * e + 1];
            double x = ex[e];
            double y = ey[e];
            double wx = u[b] - u[a];
            double wy = u[b + 1] - u[a + 1];
            double lengthening = x * wx + y * wy;
            double swept = ((u[a] + u[b]) * y - (u[a + 1] + u[b + 1]) * x) * length[e];
            stretch[e] = lengthening;
            turning[e] = x * wy - y * wx;
            rate[left] += swept;
            rate[left + 1] += lengthening;
            rate[right] -= swept;
            rate[right + 1] += lengthening;
        }
    }

    /**
     * Sets out = A (M r), the matrix's column for the box's strain, where M = [[xx, xy], [0, yy]] is the flow's. The
     * substrate moves with it.
     *
     * @return the matrix's entry for the strain alone, without the second derivative of the flow itself
     */
    public double multiplyAffine(double xx, double xy, double yy, double[] out) {
        Arrays.fill(cellRate, 0);
        double corner = 0;
        for (int e = 0; e < ex.length; e++) {
            double wx = xx * mesh.dx[e] + xy * mesh.dy[e];
            double wy = yy * mesh.dy[e];
            stretch[e] = ex[e] * wx + ey[e] * wy;
            turning[e] = ex[e] * wy - ey[e] * wx;
            cellRate[2 * mesh.cell[2 * e] + 1] += stretch[e];
            cellRate[2 * mesh.cell[2 * e + 1] + 1] += stretch[e];
            corner += along[e] * stretch[e] * stretch[e] + across[e] * turning[e] * turning[e];
        }
        for (int c = 0; c < mesh.cells; c++) {
            double growth = (xx + yy) * mesh.area[c];
            cellRate[2 * c] = 2 * growth;
            corner += perimeterWeight[c] * cellRate[2 * c + 1] * cellRate[2 * c + 1] + areaWeight[c] * growth * growth;
        }
        Arrays.fill(out, 0);
        addResponse(out);
        return corner;
    }

    private void addResponse(double[] out) {
        for (int c = 0; c < areaWeight.length; c++) {
            cellRate[2 * c] *= areaWeight[c] / 4;
            cellRate[2 * c + 1] *= perimeterWeight[c];
        }
        addForces(out);
    }

    private void addForces(double[] out) {
        int[] origin = mesh.origin;
        int[] cell = mesh.cell;
        for (int e = 0; e < ex.length; e++) {
            int left = 2 * cell[2 * e];
            int right = 2 * cell[2 * e + 1];
            double tension = along[e] * stretch[e] + cellRate[left + 1] + cellRate[right + 1];
            double torque = across[e] * turning[e];
            double normal = (cellRate[left] - cellRate[right]) * length[e] + twist[e] * stretch[e];
            double drift = twist[e] * turning[e];
            double oppositeX = tension * ex[e] - torque * ey[e];
            double oppositeY = tension * ey[e] + torque * ex[e];
            double commonX = normal * ey[e] + drift * ex[e];
            double commonY = drift * ey[e] - normal * ex[e];
            int a = 2 * origin[2 * e];
            int b = 2 * origin[2 * e + 1];
            out[a] += commonX - oppositeX;
            out[a + 1] += commonY - oppositeY;
            out[b] += commonX + oppositeX;
            out[b + 1] += commonY + oppositeY;
        }
    }
}
