package org.rheocell.engine.internal.mechanics;

import java.util.Arrays;
import java.util.List;
import org.rheocell.engine.Model;
import org.rheocell.engine.internal.mesh.Mesh;
import org.rheocell.engine.internal.solver.Solver;
import org.rheocell.engine.internal.solver.TissueMatrix;
import org.rheocell.engine.internal.solver.Vectors;

/** The linear system 0 = F<sup>el</sup> + F<sup>fr</sup> + F<sup>act</sup> for the non-affine velocities u. */
public final class ForceBalance {
    public final Mesh mesh;

    public final Forces forces;
    public final ElementTable table;
    public final TissueMatrix matrix;
    public final Solver solver;
    public final WallMotion walls;

    /** Per length; infinite where nothing slips. */
    double wallFriction;

    /** The elastic force, with the active force if that was asked for. */
    public final double[] force;

    /** The tension along each edge, likewise. */
    final double[] tensions;

    /** Whether the last evaluation asked for the active force. */
    boolean withActivity;

    private final double[] right;
    private final double[] column;
    private final double[] perimeterRate;
    private final double[] areaRate;
    private final double[] drag;

    public ForceBalance(Mesh mesh, Model model) {
        this.mesh = mesh;
        forces = new Forces(mesh, model.forces(), model.activities());
        forces.stickyWalls = model.hasStickyWalls();
        table = forces.table;
        matrix = new TissueMatrix(mesh);
        solver = new Solver(matrix);
        walls = new WallMotion(mesh, matrix);
        setWallFriction(model.wallFriction());
        force = new double[2 * mesh.vertices];
        right = new double[2 * mesh.vertices];
        column = new double[2 * mesh.vertices];
        perimeterRate = new double[mesh.area.length];
        areaRate = new double[mesh.faces];
        drag = new double[mesh.edges];
        tensions = new double[mesh.edges];
    }

    public void setWallFriction(double friction) {
        wallFriction = friction;
        matrix.holds.sliding = Double.isFinite(friction);
    }

    /** Brings the table and the forces up to date with the mesh. */
    public void evaluate(boolean active) {
        forces.evaluate();
        matrix.updateDirections();
        withActivity = active;
        double share = active ? 1 : 0;
        for (int k = 0; k < force.length; k++) {
            force[k] = share * table.pushes[k];
        }
        Loads areas = table.areas();
        for (int e = 0; e < mesh.edges; e++) {
            int left = mesh.cell[2 * e];
            int beyond = mesh.cell[2 * e + 1];
            double tension = table.elasticTension(e) + share * table.activeTension(e);
            double squeeze =
                    (areas.elastic[left] - areas.elastic[beyond] + share * (areas.active[left] - areas.active[beyond]))
                            / 2;
            tensions[e] = tension;
            addEdge(e, tension, squeeze, force);
        }
    }

    /** The same with the active force, and with the friction at these velocities. So the force is what they leave unbalanced. */
    public void evaluate(Motion motion, double[] u) {
        evaluate(true);
        addFriction(motion, u, -1, force);
        if (matrix.holds.count > 0 && matrix.holds.sliding) {
            walls.weigh(wallFriction);
            matrix.holds.addProduct(-1, u, force);
            matrix.holds.addProduct(1, walls.lift(motion.strain(1)), force);
        }
    }

    /** The largest component of the force that the walls do not bear. */
    public double residual() {
        double[] free = matrix.holds.count == 0 ? force : force.clone();
        matrix.holds.project(free);
        return Vectors.largest(free);
    }

    /** The active force alone, or the elastic one. */
    double[] forceOf(boolean active) {
        double[] sum = active ? table.pushes.clone() : new double[force.length];
        double[] areas = active ? table.areas().active : table.areas().elastic;
        for (int e = 0; e < mesh.edges; e++) {
            addEdge(
                    e,
                    active ? table.activeTension(e) : table.elasticTension(e),
                    (areas[mesh.cell[2 * e]] - areas[mesh.cell[2 * e + 1]]) / 2,
                    sum);
        }
        return sum;
    }

    /** That of the friction and the contacts, but for the walls'. */
    double[] viscousForce(Motion motion, double[] u) {
        double[] sum = new double[u.length];
        addFriction(motion, u, -1, sum);
        matrix.links.internal().forEach(link -> link.push(link.load, sum));
        return sum;
    }

    /** Γ u, without contacts. */
    public double[] friction(double[] u) {
        double[] product = new double[u.length];
        addFriction(Motion.NONE, u, 1, product);
        return product;
    }

    private void addFriction(Motion motion, double[] u, double sign, double[] out) {
        drag(motion, u);
        double[] pressure = areaRates(motion, u);
        for (int c = 0; c < pressure.length; c++) {
            pressure[c] *= table.areas().friction[c];
        }
        Vectors.addScaled(sign * table.substrate, u, out);
        walls.addFlow(sign * table.substrate, motion.strain(1), out);
        for (int e = 0; e < mesh.edges; e++) {
            addEdge(e, -sign * drag[e], -sign * (pressure[mesh.cell[2 * e]] - pressure[mesh.cell[2 * e + 1]]) / 2, out);
        }
    }

    /** Adds the forces of a tension along an edge, and of half the difference of the tensions on its cells' areas. */
    private void addEdge(int e, double tension, double squeeze, double[] out) {
        int a = 2 * mesh.origin[2 * e];
        int b = 2 * mesh.origin[2 * e + 1];
        double pullX = tension * matrix.ex[e];
        double pullY = tension * matrix.ey[e];
        double pushX = -squeeze * mesh.dy[e];
        double pushY = squeeze * mesh.dx[e];
        out[a] += pushX + pullX;
        out[a + 1] += pushY + pullY;
        out[b] += pushX - pullX;
        out[b + 1] += pushY - pullY;
    }

    /** Sets the matrix to friction·Γ + elasticity·H, with H the exact Hessian of the energy. */
    public void setMatrix(double friction, double elasticity) {
        setMatrix(friction, elasticity, false);
    }

    private void setMatrix(double friction, double elasticity, boolean positive) {
        walls.weigh(friction * wallFriction);
        walls.addCurvature(elasticity, force, positive);
        matrix.diagonal = friction * table.substrate;
        matrix.links.clear();
        matrix.dashpots.clear();
        boolean wasLocal = matrix.local;
        matrix.local = elasticity == 0 && !table.hasInternalFriction();
        if (wasLocal && matrix.local) {
            return;
        }
        Loads areas = table.areas();
        Loads perimeters = table.perimeters();
        Loads edges = table.edges();
        for (int c = 0; c < mesh.cells; c++) {
            matrix.areaWeight[c] = friction * areas.friction[c] + elasticity * areas.stiffness[c];
            matrix.perimeterWeight[c] = friction * perimeters.friction[c] + elasticity * perimeters.stiffness[c];
        }
        for (int e = 0; e < mesh.edges; e++) {
            matrix.along[e] = friction * edges.friction[e] + elasticity * edges.stiffness[e];
            matrix.across[e] = elasticity * table.elasticTension(e) / mesh.length[e];
            matrix.twist[e] = elasticity * (areas.elastic[mesh.cell[2 * e]] - areas.elastic[mesh.cell[2 * e + 1]]) / 2;
        }
    }

    /**
     * Sets the matrix to friction·Γ + h H̃, after {@link #evaluate(Motion, double[])}. H̃ is the Hessian made positive: it
     * takes the magnitude of each edge's whole tension, so that an edge under compression buckles at a pace that the step can
     * follow.
     *
     * @param pressure whether to keep the indefinite pressure term, as far as the tensions outweigh it
     */
    public void setStepMatrix(double friction, double h, boolean pressure) {
        setMatrix(friction, h, true);
        for (int e = 0; e < mesh.edges; e++) {
            double tension = Math.max(Math.abs(tensions[e]), Math.abs(tensions[e] + drag[e])) + table.followers[e] / 2;
            matrix.across[e] = h * tension / mesh.length[e];
            matrix.twist[e] =
                    pressure ? Math.max(-matrix.across[e] / 2, Math.min(matrix.across[e] / 2, matrix.twist[e])) : 0;
        }
    }

    /** An edge's tension turns with its final direction, which a shrinking edge changes more readily. */
    double turningLength(int e, double h, double[] expected) {
        double shrunk = mesh.length[e] + h * lengthening(e, expected);
        return Math.max(Math.min(shrunk, mesh.length[e]), mesh.length[e] / 3);
    }

    /** The viscous tension along each edge: its own, and that of the two perimeters it is part of. It holds until the next call. */
    double[] drag(Motion motion, double[] u) {
        Arrays.fill(perimeterRate, 0);
        Flow flow = motion.strain(1);
        for (int e = 0; e < mesh.edges; e++) {
            drag[e] = wholeLengthening(e, flow, u);
            perimeterRate[mesh.cell[2 * e]] += drag[e];
            perimeterRate[mesh.cell[2 * e + 1]] += drag[e];
        }
        double[] friction = table.perimeters().friction;
        for (int e = 0; e < mesh.edges; e++) {
            int left = mesh.cell[2 * e];
            int beyond = mesh.cell[2 * e + 1];
            drag[e] = table.edges().friction[e] * drag[e]
                    + friction[left] * perimeterRate[left]
                    + friction[beyond] * perimeterRate[beyond];
        }
        return drag;
    }

    /** The rate at which each face's area grows, the box's flow included. It holds until the next call. */
    double[] areaRates(Motion motion, double[] u) {
        double[] rates = areaRate;
        double dilation = motion.strain(1).trace();
        for (int c = 0; c < rates.length; c++) {
            rates[c] = dilation * mesh.area[c];
        }
        for (int e = 0; e < mesh.edges; e++) {
            int a = 2 * mesh.origin[2 * e];
            int b = 2 * mesh.origin[2 * e + 1];
            double swept = ((u[a] + u[b]) * mesh.dy[e] - (u[a + 1] + u[b + 1]) * mesh.dx[e]) / 2;
            rates[mesh.cell[2 * e]] += swept;
            rates[mesh.cell[2 * e + 1]] -= swept;
        }
        return rates;
    }

    /** The rate at which an edge lengthens, the box's flow included. */
    double wholeLengthening(int e, Flow flow, double[] u) {
        return lengthening(e, u) + mesh.length[e] * flow.stretching(matrix.ex[e], matrix.ey[e]);
    }

    /** The rate at which the non-affine velocities lengthen an edge. */
    double lengthening(int e, double[] u) {
        int a = 2 * mesh.origin[2 * e];
        int b = 2 * mesh.origin[2 * e + 1];
        return matrix.ex[e] * (u[b] - u[a]) + matrix.ey[e] * (u[b + 1] - u[a + 1]);
    }

    /**
     * The equations for the forces and the matrix as they are set. They hold until the next call.
     *
     * @param h how far ahead the held stresses are to have their values
     */
    public LinearSystem system(Loading loading, double h) {
        Vectors.copy(force, right);
        return new LinearSystem(this, loading, h, right);
    }

    /** Takes from the forces what the matrix opposes to the imposed flows. */
    void subtractFlows(Loading loading, double[] out) {
        for (Loading.Control control : loading.controls()) {
            if (control.value() != 0 && (!matrix.local || mesh.domain.hasWalls())) {
                multiplyAffine(control.flow(), column);
                Vectors.addScaled(-control.value(), column, out);
            }
        }
    }

    private double multiplyAffine(Flow flow, double[] out) {
        double corner = matrix.multiplyAffine(flow.xx(), flow.xy(), flow.yy(), out);
        return mesh.domain.hasWalls() ? walls.completeColumn(flow, corner, out) : corner;
    }

    /**
     * Fills in the matrix's column for each flow's strain, and returns its entries between them.
     *
     * @param elasticity the matrix's share of the Hessian
     */
    double[][] strainTerms(List<Flow> flows, double elasticity, double[][] columns) {
        double[][] corner = new double[flows.size()][flows.size()];
        for (int k = 0; k < flows.size(); k++) {
            corner[k][k] = multiplyAffine(flows.get(k), columns[k]) + elasticity * flowCurvature(flows.get(k));
            for (int earlier = 0; earlier < k; earlier++) {
                Flow both = flows.get(k).plus(flows.get(earlier));
                corner[earlier][k] = (multiplyAffine(both, column)
                                + elasticity * flowCurvature(both)
                                - corner[k][k]
                                - corner[earlier][earlier])
                        / 2;
                corner[k][earlier] = corner[earlier][k];
            }
        }
        return corner;
    }

    /** The energy's share of ∂²/∂γ² that the matrix lacks: from the second derivative M² of exp(γM), and from that of the areas. */
    private double flowCurvature(Flow flow) {
        Virial lines = new Virial();
        for (int e = 0; e < mesh.edges; e++) {
            lines.addLine(table.elasticTension(e) * mesh.length[e], matrix.ex[e], matrix.ey[e]);
        }
        double areas = 0;
        for (int c = 0; c < mesh.cells; c++) {
            areas += table.areas().elastic[c] * mesh.area[c];
        }
        return lines.power(new Flow(flow.xx() * flow.xx(), 0, flow.yy() * flow.yy()))
                + flow.trace() * flow.trace() * areas;
    }

    /** The mean friction on an edge, which is also the model's unit of time. */
    public double frictionScale() {
        if (!table.hasInternalFriction()) {
            return table.substrate;
        }
        double sum = 0;
        for (double eta : table.edges().friction) {
            sum += eta;
        }
        for (int c = 0; c < mesh.cells; c++) {
            sum += table.perimeters().friction[c] + table.areas().friction[c] / 10;
        }
        return sum / mesh.edges + table.substrate;
    }
}
