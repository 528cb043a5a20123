package org.rheocell.engine.internal.mechanics;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.rheocell.engine.Force;
import org.rheocell.engine.StatefulForce;
import org.rheocell.engine.force.FluctuatingTension;
import org.rheocell.engine.internal.mesh.CountedRandomSource;
import org.rheocell.engine.internal.mesh.Mesh;
import org.rheocell.engine.internal.mesh.RandomStream;
import org.rheocell.engine.internal.mesh.Renumbering;
import org.rheocell.engine.internal.state.Archive;

/** The memories of a model's stateful forces in one tissue, in the model's order. */
public final class ForceStates {
    final List<StatefulForce> forces;
    private final List<ForceState> states = new ArrayList<>();
    private final Mesh mesh;

    ForceStates(Mesh mesh, List<Force> all) {
        this.mesh = mesh;
        forces = all.stream()
                .filter(StatefulForce.class::isInstance)
                .map(StatefulForce.class::cast)
                .toList();
        forces.forEach(force -> states.add(new ForceState(mesh, new CountedRandomSource(new RandomStream(0)))));
    }

    ForceState get(int k) {
        return states.get(k);
    }

    /** Empties them, and gives each a stream of its own.  */
    void seed(RandomStream replicate) {
        int noise = firstNoise();
        for (int k = 0; k < states.size(); k++) {
            RandomStream stream = k == noise
                    ? replicate.child(RandomStream.NOISE)
                    : replicate.child(RandomStream.FORCES).child(k);
            states.set(k, new ForceState(mesh, new CountedRandomSource(stream)));
        }
    }

    private int firstNoise() {
        return IntStream.range(0, forces.size())
                .filter(k -> forces.get(k) instanceof FluctuatingTension)
                .findFirst()
                .orElse(-1);
    }

    /** Uses the very same memories as the other, on a mesh that is numbered alike. */
    public void share(ForceStates other) {
        Collections.copy(states, other.states);
    }

    /** Takes the memories of the other's forces that have the same name as one here, and returns the places of those left without. */
    int[] adopt(ForceStates other) {
        List<String> theirs = other.names();
        List<String> ours = names();
        for (int k = 0; k < ours.size(); k++) {
            if (theirs.contains(ours.get(k))) {
                states.set(k, other.states.get(theirs.indexOf(ours.get(k))));
            }
        }
        return IntStream.range(0, ours.size())
                .filter(k -> !theirs.contains(ours.get(k)))
                .toArray();
    }

    /** A second force of one name is numbered. */
    private List<String> names() {
        Map<String, Integer> uses = new HashMap<>();
        List<String> names = new ArrayList<>();
        for (StatefulForce force : forces) {
            int use = uses.merge(force.stateName(), 1, Integer::sum);
            names.add(force.stateName() + (use > 1 ? use : ""));
        }
        return names;
    }

    /** Carries the other's memories over to this mesh. */
    public void inherit(ForceStates other, Renumbering change) {
        for (int k = 0; k < states.size(); k++) {
            states.set(k, other.states.get(k).renumbered(change));
        }
    }

    /** Adds their arrays as FORCE.ARRAY. */
    public void describe(Map<String, double[]> cells, Map<String, double[]> edges) {
        List<String> names = names();
        for (int k = 0; k < states.size(); k++) {
            states.get(k).describe(names.get(k) + ".", cells, edges);
        }
    }

    public boolean any() {
        return !forces.isEmpty();
    }

    public void store(Archive archive) {
        for (int k = 0; k < states.size(); k++) {
            states.get(k).store(archive.section(Integer.toString(k)));
        }
    }
}
