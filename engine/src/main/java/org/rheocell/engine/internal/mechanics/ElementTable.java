package org.rheocell.engine.internal.mechanics;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rheocell.engine.Box;
import org.rheocell.engine.DegenerateTissueException;
import org.rheocell.engine.Elements;
import org.rheocell.engine.Force;
import org.rheocell.engine.Nematic;
import org.rheocell.engine.StatefulForce;
import org.rheocell.engine.internal.mesh.Mesh;
import org.rheocell.engine.internal.mesh.Outline;
import org.rheocell.engine.internal.mesh.Placement;
import org.rheocell.engine.internal.mesh.RandomStream;

/** What the model's forces put on each element of the mesh as it is now. */
public final class ElementTable implements Elements, Elements.Corners {
    final Mesh mesh;
    private final List<Force> forces;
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

    public final ForceStates states;
    public final Cuts cuts = new Cuts();
    private final double[] activities;

    /** What forces are told of the time. */
    public double time;

    /** Whether a force read the time when they were last evaluated. */
    public boolean timeWasAsked;

    /** Whether one pushed from outside then. */
    public boolean pushedFromOutside;

    /** Null until a force asks for it, in each call. */
    private @Nullable Placement placement;

    private final Outline outline = new Outline();

    private @Nullable ForceState current;

    /** The velocities that propel each vertex; empty until a force asks for one. */
    private double[] propulsion = {};

    /** Scales the area energy. The minimiser changes it for a while. */
    public double areaSoftening = 1;

    public ElementTable(Mesh mesh, List<Force> forces) {
        this(mesh, forces, List.of());
    }

    /** The activities are by type, and 1 for any that is not listed. */
    public ElementTable(Mesh mesh, List<Force> forces, List<Double> activities) {
        this.activities = activities.stream().mapToDouble(Double::doubleValue).toArray();
        this.mesh = mesh;
        this.forces = forces;
        areas = new Loads(mesh.area, mesh.cells);
        perimeters = new Loads(mesh.perimeter, mesh.cells);
        edges = mesh.faces == mesh.cells ? new Loads(mesh.length, mesh.edges) : new EdgeLoads(mesh);
        pushes = new double[2 * mesh.vertices];
        followers = new double[mesh.edges];
        states = new ForceStates(mesh, forces);
    }

    public void start(RandomStream replicate) {
        states.seed(replicate);
        start(IntStream.range(0, states.forces.size()).toArray());
    }

    /** Takes over from the table of another model on the same mesh. A force that the other lacked starts now. */
    public void takeOver(ElementTable before, RandomStream random) {
        states.seed(random);
        time = before.time;
        start(states.adopt(before.states));
    }

    private void start(int[] fresh) {
        placement = null;
        for (int k : fresh) {
            current = states.get(k);
            states.forces.get(k).start(this, current.random);
        }
    }

    public void advance(double h) {
        placement = null;
        for (int k = 0; k < states.forces.size(); k++) {
            current = states.get(k);
            states.forces.get(k).advance(this, h, current.random);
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
        areas.clear();
        perimeters.clear();
        edges.clear();
        Arrays.fill(pushes, 0);
        Arrays.fill(followers, 0);
        Arrays.setAll(cellVirials, c -> new Virial());
        placement = null;
        timeWasAsked = false;
        pushedFromOutside = false;
        pushVirial = new Virial();
        substrate = 0;
        Arrays.fill(propulsion, 0);
        for (int k = 0, state = 0; k < forces.size(); k++) {
            current = forces.get(k) instanceof StatefulForce ? states.get(state++) : null;
            forces.get(k).applyTo(this);
        }
        for (int k = 0; k < propulsion.length; k++) {
            pushes[k] += substrate * propulsion[k];
        }
        cuts.cancelTensions(this);
        if (areaSoftening != 1) {
            areas.scaleEnergy(areaSoftening);
        }
        if (!(substrate > 0)) {
            throw new IllegalArgumentException("the model needs a positive substrate friction");
        }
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
    double elasticTension(int e) {
        return edges.elastic[e] + perimeters.elastic[mesh.cell[2 * e]] + perimeters.elastic[mesh.cell[2 * e + 1]];
    }

    double activeTension(int e) {
        return edges.active[e] + perimeters.active[mesh.cell[2 * e]] + perimeters.active[mesh.cell[2 * e + 1]];
    }

    @Override
    public Loads areas() {
        return areas;
    }

    @Override
    public Loads perimeters() {
        return perimeters;
    }

    @Override
    public Loads edges() {
        return edges;
    }

    @Override
    public Corners corners() {
        return this;
    }

    @Override
    public double directionX(int edge) {
        return mesh.dx[edge] / mesh.length[edge];
    }

    @Override
    public double directionY(int edge) {
        return mesh.dy[edge] / mesh.length[edge];
    }

    @Override
    public double preferredArea(int cell) {
        return mesh.targetArea(cell);
    }

    @Override
    public double preferredPerimeter(int cell, double otherwise) {
        return mesh.targetPerimeter(cell, otherwise);
    }

    @Override
    public void propel(int corner, double velocityX, double velocityY) {
        if (propulsion.length == 0) {
            propulsion = new double[pushes.length];
        }
        int at = 2 * mesh.origin[corner];
        propulsion[at] += velocityX;
        propulsion[at + 1] += velocityY;
    }

    @Override
    public int type(int cell) {
        return mesh.traits.type[cell];
    }

    @Override
    public int cellBeside(int edge, int side) {
        return mesh.cellBeside(edge, Objects.checkIndex(side, 2));
    }

    @Override
    public boolean isOnRim(int edge) {
        return mesh.isRim(edge);
    }

    @Override
    public boolean isOnHole(int edge) {
        return mesh.isHole(mesh.cell[2 * edge]) || mesh.isHole(mesh.cell[2 * edge + 1]);
    }

    @Override
    public double activity(int cell) {
        int type = mesh.traits.type[cell];
        return type < activities.length ? activities[type] : 1;
    }

    @Override
    public int id(int cell) {
        return mesh.traits.id[cell];
    }

    @Override
    public Nematic elongation(int cell) {
        outline.load(mesh, cell, mesh.dx, mesh.dy);
        return outline.elongation();
    }

    @Override
    public double time() {
        timeWasAsked = true;
        return time;
    }

    @Override
    public Box box() {
        if (!mesh.domain.isPeriodic()) {
            throw new DegenerateTissueException(
                    "a force asks for the box, and an explant has none",
                    "give the force the length that it needs as a parameter");
        }
        return mesh.domain.upright();
    }

    @Override
    public Positions positions() {
        if (placement == null) {
            placement = new Placement(mesh);
        }
        return placement;
    }

    @Override
    public State state() {
        if (current == null) {
            throw new IllegalStateException("only a StatefulForce has a state; implement that instead of Force");
        }
        return current;
    }

    @Override
    public void addSubstrateFriction(double eta) {
        substrate += eta;
    }

    @Override
    public int first(int cell) {
        return mesh.first[cell];
    }

    @Override
    public int next(int corner) {
        return mesh.next[corner];
    }

    @Override
    public int turn(int corner) {
        int next = mesh.turn(corner);
        return mesh.isCell(mesh.cell[next]) ? next : mesh.turn(next);
    }

    @Override
    public boolean isCornerOnRim(int corner) {
        return mesh.faces > mesh.cells && turn(turn(corner)) == corner;
    }

    @Override
    public int cell(int corner) {
        return mesh.cellBeside(corner >> 1, corner & 1);
    }

    @Override
    public int edge(int corner) {
        return corner >> 1;
    }

    @Override
    public double sideX(int corner) {
        return mesh.sideX(corner);
    }

    @Override
    public double sideY(int corner) {
        return mesh.sideY(corner);
    }

    @Override
    public void push(int corner, double forceX, double forceY, double armX, double armY) {
        pushes[2 * mesh.origin[corner]] += forceX;
        pushes[2 * mesh.origin[corner] + 1] += forceY;
        pushVirial.addPush(forceX, forceY, armX, armY);
        if (cellVirials.length == 0) {
            cellVirials = Stream.generate(Virial::new).limit(mesh.cells).toArray(Virial[]::new);
        }
        cellVirials[cell(corner)].addPush(forceX, forceY, armX, armY);
    }

    @Override
    public void pushCornerFromOutside(int corner, double forceX, double forceY) {
        pushes[2 * mesh.origin[corner]] += forceX;
        pushes[2 * mesh.origin[corner] + 1] += forceY;
        pushedFromOutside = true;
    }

    @Override
    public void pullAlongSide(int corner, double force) {
        double scale = force / mesh.length[corner >> 1];
        push(corner, scale * sideX(corner), scale * sideY(corner), 0, 0);
        followers[corner >> 1] += Math.abs(force);
    }
}
