package org.rheocell.engine.internal.mechanics;

import java.util.Arrays;
import org.rheocell.engine.internal.mesh.Mesh;
import org.rheocell.engine.internal.solver.ContactConstraints;

/**
 * Each cell's stress, with tension positive: the virial of its own area and perimeter tensions, pushes and contacts, and
 * of half of each tension on its edges' lengths, over its area. Elastic, viscous and active parts are all in it.
 */
public final class CellStresses {
    /** Half the trace. */
    public final double[] iso;

    /** The traceless part. */
    public final double[] xx;

    public final double[] xy;

    /** The whole tension along each edge, with that of the two perimeters that it is part of. */
    public final double[] tension;

    /** For the forces as they were last evaluated and solved for. */
    public CellStresses(ForceBalance balance, Motion motion, double[] u) {
        Mesh mesh = balance.mesh;
        ElementTable table = balance.table;
        Virial[] virials = new Virial[mesh.cells];
        Arrays.setAll(virials, c -> table.cellVirials.length == 0 ? new Virial() : table.cellVirials[c].copy());
        double[] lengthRate = new double[mesh.edges];
        Flow flow = motion.strain(1);
        Arrays.setAll(lengthRate, e -> balance.wholeLengthening(e, flow, u));
        double[] perimeterRate = new double[mesh.area.length];
        for (int h = 0; h < mesh.origin.length; h++) {
            perimeterRate[mesh.cell[h]] += lengthRate[h >> 1];
        }
        tension = new double[mesh.edges];
        for (int h = 0; h < mesh.origin.length; h++) {
            int e = h >> 1;
            // On a rim, both halves go to the one cell.
            int c = mesh.cellBeside(e, h & 1);
            double own = table.perimeters().tension(mesh.cell[h], perimeterRate[mesh.cell[h]])
                    + table.edges().tension(e, lengthRate[e]) / 2;
            tension[e] += own;
            virials[c].addLine(own * mesh.length[e], mesh.dx[e] / mesh.length[e], mesh.dy[e] / mesh.length[e]);
        }
        for (ContactConstraints.Link link : balance.matrix.links.internal()) {
            virials[link.cell].addLine(-link.load * link.gap, link.normalX, link.normalY);
        }
        double[] areaRate = balance.areaRates(motion, u);
        iso = new double[mesh.cells];
        xx = new double[mesh.cells];
        xy = new double[mesh.cells];
        for (int c = 0; c < mesh.cells; c++) {
            iso[c] = virials[c].trace / (2 * mesh.area[c]) + table.areas().tension(c, areaRate[c]);
            xx[c] = virials[c].xx / (2 * mesh.area[c]);
            xy[c] = virials[c].xy / (2 * mesh.area[c]);
        }
    }
}
