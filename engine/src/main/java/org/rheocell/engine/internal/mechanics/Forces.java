package org.rheocell.engine.internal.mechanics;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rheocell.engine.Force;
import org.rheocell.engine.StatefulForce;
import org.rheocell.engine.internal.mesh.Mesh;
import org.rheocell.engine.internal.mesh.Placement;
import org.rheocell.engine.internal.mesh.RandomStream;

/** A model's forces in one tissue, with their states, its cuts and its clock. */
public final class Forces {
    public final ElementTable table;
    public final ForceStates states;
    public final Cuts cuts = new Cuts();

    /** What forces are told of the time. */
    public double time;

    /** Whether a force read the time when they were last evaluated. */
    public boolean timeWasAsked;

    /** Likewise for where anything lies. */
    public boolean positionsWereAsked;

    boolean stickyWalls = true;

    /** Scales the area energy. The minimiser changes it for a while. */
    public double areaSoftening = 1;

    /** By type, and 1 for any that is not listed. */
    final double[] activities;

    /** Null until a force asks for it, in each call. */
    @Nullable
    Placement placement;

    /** That of the force that is being called. */
    @Nullable
    ForceState current;

    private final List<Force> forces;
    private final ForceView view;

    public Forces(Mesh mesh, List<Force> forces, List<Double> activities) {
        this.activities = activities.stream().mapToDouble(Double::doubleValue).toArray();
        this.forces = forces;
        table = new ElementTable(mesh);
        states = new ForceStates(mesh, forces);
        view = new ForceView(this, table);
    }

    public void start(RandomStream replicate) {
        states.seed(replicate);
        start(IntStream.range(0, states.forces.size()).toArray());
    }

    /** Takes over from another model on the same mesh. A force that the other lacked starts now. */
    public void takeOver(Forces before, RandomStream random) {
        states.seed(random);
        time = before.time;
        start(states.adopt(before.states));
    }

    private void start(int[] fresh) {
        placement = null;
        for (int k : fresh) {
            current = states.get(k);
            states.forces.get(k).start(view, current.random);
        }
    }

    public void advance(double h) {
        placement = null;
        for (int k = 0; k < states.forces.size(); k++) {
            current = states.get(k);
            states.forces.get(k).advance(view, h, current.random);
        }
    }

    public double longestStep() {
        double longest = Double.POSITIVE_INFINITY;
        for (int k = 0; k < forces.size(); k++) {
            longest = Math.min(longest, forces.get(k).longestStep());
        }
        return longest;
    }

    public void evaluate() {
        table.clear();
        placement = null;
        timeWasAsked = false;
        positionsWereAsked = false;
        for (int k = 0, state = 0; k < forces.size(); k++) {
            current = forces.get(k) instanceof StatefulForce ? states.get(state++) : null;
            forces.get(k).applyTo(view);
        }
        for (int k = 0; k < table.propulsion.length; k++) {
            table.pushes[k] += table.substrate * table.propulsion[k];
        }
        cuts.cancelTensions(table);
        if (areaSoftening != 1) {
            table.areas().scaleEnergy(areaSoftening);
        }
        if (!(table.substrate > 0)) {
            throw new IllegalArgumentException("the model needs a positive substrate friction");
        }
    }
}
