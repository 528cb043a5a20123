package org.rheocell.benchmarks;

import org.rheocell.engine.Model;
import org.rheocell.engine.Phase;
import org.rheocell.engine.Protocol;
import org.rheocell.engine.Simulation;
import org.rheocell.engine.Tissue;

/** The benchmark's ensemble without actors, journal or files. Arguments: cells, strain, replicates. */
public final class BareEngine {
    private BareEngine() {}

    public static void main(String[] arguments) {
        int cells = Integer.parseInt(arguments[0]);
        Protocol protocol = Protocol.of(Phase.constant(0.1, Double.parseDouble(arguments[1]) / 0.1), 100);
        Simulation simulation = Simulation.of(Model.paper(), protocol);
        for (int replicate = 0; replicate < Integer.parseInt(arguments[2]); replicate++) {
            System.out.println(simulation
                    .run(Tissue.voronoi(cells, -1, 1, replicate))
                    .get(100)
                    .get("sigma"));
        }
    }
}
