package org.rheocell.engine.internal.mechanics;

import java.util.Arrays;
import java.util.stream.Stream;
import org.rheocell.engine.internal.mesh.Mesh;

/** What the model's forces put on each element of the mesh as it is now. */
public final class ElementTable {
    final Mesh mesh;

    private final Loads areas;
    private final Loads perimeters;
    private final Loads edges;

    /** Active forces given vertex by vertex. */
    public final double[] pushes;

    Virial pushVirial = new Virial();

    /** Forces that follow an edge's direction; they resist its turning as a tension does. */
    final double[] followers;

    public double substrate;

    /** Each cell's share of that; empty until there is a push. */
    Virial[] cellVirials = {};

    /** Whether a force pushed from outside. */
    public boolean pushedFromOutside;

    /** The velocities that propel each vertex; empty until a force asks for one. */
    double[] propulsion = {};

    ElementTable(Mesh mesh) {
        this.mesh = mesh;
        areas = new Loads(mesh.area, mesh.cells);
        perimeters = new Loads(mesh.perimeter, mesh.cells);
        edges = mesh.faces == mesh.cells ? new Loads(mesh.length, mesh.edges) : new EdgeLoads(mesh);
        pushes = new double[2 * mesh.vertices];
        followers = new double[mesh.edges];
    }

    void clear() {
        areas.clear();
        perimeters.clear();
        edges.clear();
        Arrays.fill(pushes, 0);
        Arrays.fill(followers, 0);
        Arrays.setAll(cellVirials, c -> new Virial());

        pushedFromOutside = false;
        pushVirial = new Virial();
        substrate = 0;
        Arrays.fill(propulsion, 0);
    }

    /** Until the next evaluation, as in an infinitely slow motion. */
    public void dropFriction() {
        Stream.of(areas, perimeters, edges).forEach(loads -> Arrays.fill(loads.friction, 0));
        substrate = 0;
    }

    /** All that the forces gave when they were last evaluated. */
    public double[] loads() {
        return Stream.concat(
                        Stream.of(new double[] {energy()}, pushes),
                        Stream.of(areas, perimeters, edges)
                                .flatMap(loads ->
                                        Stream.of(loads.elastic, loads.stiffness, loads.active, loads.friction)))
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    public boolean isFinite() {
        return Arrays.stream(loads()).allMatch(Double::isFinite);
    }

    /** Whether a force leaves its reaction to the substrate. */
    public boolean needsSubstrate() {
        return pushedFromOutside || propulsion.length > 0;
    }

    /** Whether any force turns with an edge, as crawling does. */
    public boolean hasFollowers() {
        return Arrays.stream(followers).anyMatch(force -> force > 0);
    }

    /** Whether anything but the substrate resists a motion. */
    public boolean hasInternalFriction() {
        return areas.anyFriction || perimeters.anyFriction || edges.anyFriction;
    }

    public double energy() {
        return areas.energy + perimeters.energy + edges.energy;
    }

    /** Half the mean elastic tension of a cell's own edges: what they add to its perimeter's. */
    public double lineTensionShare(int c) {
        double sum = 0;
        int h = mesh.first[c];
        do {
            sum += edges.elastic[h >> 1];
            h = mesh.next[h];
        } while (h != mesh.first[c]);
        return sum / (2 * mesh.sides(c));
    }

    /** The energy above that of a tissue which has the edges' tensions in its p0 instead. The two move alike. */
    public double lineTensionOffset() {
        double offset = edges.energy;
        for (int c = 0; c < mesh.cells && edges.energy != 0; c++) {
            double share = lineTensionShare(c);
            offset -= perimeters.stiffness[c] > 0
                    ? share * (perimeters.elastic[c] + share / 2) / perimeters.stiffness[c]
                    : 0;
        }
        return offset;
    }

    /** The elastic tension along an edge: its own, and that of the two perimeters it is part of. */
    public double elasticTension(int e) {
        return edges.elastic[e] + perimeters.elastic[mesh.cell[2 * e]] + perimeters.elastic[mesh.cell[2 * e + 1]];
    }

    double activeTension(int e) {
        return edges.active[e] + perimeters.active[mesh.cell[2 * e]] + perimeters.active[mesh.cell[2 * e + 1]];
    }

    public Loads areas() {
        return areas;
    }

    public Loads perimeters() {
        return perimeters;
    }

    public Loads edges() {
        return edges;
    }
}
