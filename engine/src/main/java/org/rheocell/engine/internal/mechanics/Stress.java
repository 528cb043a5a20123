package org.rheocell.engine.internal.mechanics;

import java.util.List;
import org.rheocell.engine.internal.mesh.Mesh;
import org.rheocell.engine.internal.solver.ContactConstraints;
import org.rheocell.engine.internal.solver.TissueMatrix;
import org.rheocell.engine.internal.solver.Vectors;

/** A tissue's whole stress, with tension positive: the virial of all its internal forces over its area. Contacts count as friction.
 * With walls, the stress that belongs to a flow is the power that drives it, which the walls and the obstacles share in.
 */
public final class Stress {
    private final Virial elastic = new Virial();
    private final Virial viscous = new Virial();
    private final Virial active;
    private final double area;
    private final double extent;
    private final ForceBalance balance;

    /** The elastic, viscous and active forces on the vertices, without those of the walls. Empty where no wall has a part in a flow. */
    private final List<double[]> forces;

    /** For the forces as they were last evaluated. */
    public Stress(ForceBalance balance, Motion motion, double[] u) {
        Mesh mesh = balance.mesh;
        ElementTable table = balance.table;
        TissueMatrix matrix = balance.matrix;
        this.balance = balance;
        extent = mesh.extent();
        area = mesh.domain.hasLines() ? mesh.cellsArea() : extent;
        forces = mesh.domain.hasLines() || (mesh.domain.hasWalls() && mesh.domain.hasBox())
                ? List.of(balance.forceOf(false), balance.viscousForce(motion, u), balance.forceOf(true))
                : List.of();
        active = table.pushVirial.copy();
        double[] drag = balance.drag(motion, u);
        for (int e = 0; e < mesh.edges; e++) {
            elastic.addLine(table.elasticTension(e) * mesh.length[e], matrix.ex[e], matrix.ey[e]);
            viscous.addLine(drag[e] * mesh.length[e], matrix.ex[e], matrix.ey[e]);
            active.addLine(table.activeTension(e) * mesh.length[e], matrix.ex[e], matrix.ey[e]);
        }
        for (ContactConstraints.Link link : matrix.links.internal()) {
            viscous.addLine(-link.load * link.gap, link.normalX, link.normalY);
        }
        double[] growth = balance.areaRates(motion, u);
        for (int c = 0; c < mesh.cells; c++) {
            elastic.addArea(table.areas().elastic[c] * mesh.area[c]);
            viscous.addArea(table.areas().friction[c] * growth[c] * mesh.area[c]);
            active.addArea(table.areas().active[c] * mesh.area[c]);
        }
    }

    /** The stress that belongs to a flow: a shear's component, half the trace for a dilation, or the whole σ_xx for a stretch along x. */
    public double along(Flow flow) {
        return elastic(flow) + viscous(flow) + active(flow);
    }

    public double elastic(Flow flow) {
        return along(elastic, 0, flow);
    }

    public double viscous(Flow flow) {
        return along(viscous, 1, flow) + (forces.isEmpty() ? 0 : ofObstaclesContacts(flow));
    }

    public double active(Flow flow) {
        return along(active, 2, flow);
    }

    private double along(Virial part, int kind, Flow flow) {
        double power = balance.mesh.domain.hasLines() ? 0 : part.power(flow);
        if (!forces.isEmpty()) {
            double[] mode = balance.walls.lift(flow);
            balance.walls.addFlow(1, flow, mode);
            power -= Vectors.dot(forces.get(kind), mode);
        }
        return power / (flow.squaredNorm() * extent);
    }

    /** From what round walls push on vertices that are not bound to them. */
    private double ofObstaclesContacts(Flow flow) {
        Mesh mesh = balance.mesh;
        double power = 0;
        for (ContactConstraints.Link link : balance.matrix.links.all()) {
            if (link.wall >= 0) {
                double[] lift = new double[mesh.position.length];
                link.vertices()
                        .filter(v -> mesh.wallOf(v) < 0)
                        .forEach(v -> System.arraycopy(
                                balance.walls.lift(flow, mesh.domain.walls().get(link.wall), v), 0, lift, 2 * v, 2));
                power += link.load * link.rate(lift);
            }
        }
        return power / (flow.squaredNorm() * extent);
    }

    /** Half the trace. */
    public double iso() {
        return (elastic.trace + viscous.trace + active.trace) / (2 * area);
    }

    /** Of the traceless part, like {@link #xy}. */
    public double xx() {
        return (elastic.xx + viscous.xx + active.xx) / (2 * area);
    }

    public double xy() {
        return (elastic.xy + viscous.xy + active.xy) / (2 * area);
    }
}
