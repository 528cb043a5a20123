package org.rheocell.engine.internal.mechanics;

import java.util.Map;
import java.util.TreeMap;
import org.rheocell.engine.Elements;
import org.rheocell.engine.internal.mesh.CountedRandomSource;
import org.rheocell.engine.internal.mesh.Mesh;
import org.rheocell.engine.internal.mesh.Renumbering;
import org.rheocell.engine.internal.state.Archive;

/** One stateful force's memory in one tissue. It describes itself, so a checkpoint can be read without the force. */
final class ForceState implements Elements.State {
    private final Map<String, double[]> ofCells = new TreeMap<>();
    private final Map<String, double[]> ofEdges = new TreeMap<>();
    private final Map<String, double[]> ofTissue = new TreeMap<>();
    private final int cells;
    private final int edges;
    final CountedRandomSource random;

    ForceState(Mesh mesh, CountedRandomSource random) {
        cells = mesh.cells;
        edges = mesh.edges;
        this.random = random;
    }

    @Override
    public double[] perCell(String name) {
        return ofCells.computeIfAbsent(name, first -> new double[cells]);
    }

    @Override
    public double[] perEdge(String name) {
        return ofEdges.computeIfAbsent(name, first -> new double[edges]);
    }

    @Override
    public double[] overall(String name, int length) {
        double[] values = ofTissue.computeIfAbsent(name, first -> new double[length]);
        if (values.length != length) {
            throw new IllegalArgumentException(
                    "the state '" + name + "' has length " + values.length + ", not " + length);
        }
        return values;
    }

    void describe(String prefix, Map<String, double[]> cellColumns, Map<String, double[]> edgeColumns) {
        ofCells.forEach((name, values) -> cellColumns.put(prefix + name, values.clone()));
        ofEdges.forEach((name, values) -> edgeColumns.put(prefix + name, values.clone()));
    }

    ForceState renumbered(Renumbering change) {
        ForceState state = new ForceState(change.mesh(), random);
        ofCells.forEach((name, values) -> state.ofCells.put(name, Renumbering.carry(values, change.cells(), 1)));
        ofEdges.forEach((name, values) -> state.ofEdges.put(name, Renumbering.carry(values, change.edges(), 1)));
        state.ofTissue.putAll(ofTissue);
        return state;
    }

    void store(Archive archive) {
        random.store(archive);
        archive.section("cells").keepAll(ofCells);
        archive.section("edges").keepAll(ofEdges);
        archive.section("tissue").keepAll(ofTissue);
    }
}
