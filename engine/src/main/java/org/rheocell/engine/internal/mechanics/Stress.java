package org.rheocell.engine.internal.mechanics;

import org.rheocell.engine.internal.mesh.Mesh;
import org.rheocell.engine.internal.solver.ContactConstraints;
import org.rheocell.engine.internal.solver.TissueMatrix;

/** A tissue's whole stress, with tension positive: the virial of all its internal forces over its area. Contacts count as friction. */
public final class Stress {
    private final Virial elastic = new Virial();
    private final Virial viscous = new Virial();
    private final Virial active;
    private final double area;

    /** For the forces as they were last evaluated. */
    public Stress(ForceBalance balance, Motion motion, double[] u) {
        Mesh mesh = balance.mesh;
        ElementTable table = balance.table;
        TissueMatrix matrix = balance.matrix;
        area = mesh.extent();
        active = table.pushVirial.copy();
        double[] drag = balance.drag(motion, u);
        for (int e = 0; e < mesh.edges; e++) {
            elastic.addLine(table.elasticTension(e) * mesh.length[e], matrix.ex[e], matrix.ey[e]);
            viscous.addLine(drag[e] * mesh.length[e], matrix.ex[e], matrix.ey[e]);
            active.addLine(table.activeTension(e) * mesh.length[e], matrix.ex[e], matrix.ey[e]);
        }
        for (ContactConstraints.Link link : matrix.links.all()) {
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
        return along(elastic, flow);
    }

    public double viscous(Flow flow) {
        return along(viscous, flow);
    }

    public double active(Flow flow) {
        return along(active, flow);
    }

    private double along(Virial part, Flow flow) {
        return part.power(flow) / (flow.squaredNorm() * area);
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
