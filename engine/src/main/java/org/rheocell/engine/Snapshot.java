package org.rheocell.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rheocell.engine.force.PerimeterElasticity;
import org.rheocell.engine.internal.measure.CellColumns;
import org.rheocell.engine.internal.measure.EdgeColumns;
import org.rheocell.engine.internal.measure.InstantaneousState;
import org.rheocell.engine.internal.measure.Measurements;
import org.rheocell.engine.internal.mechanics.CellStresses;
import org.rheocell.engine.internal.mechanics.Flow;
import org.rheocell.engine.internal.mesh.Mesh;
import org.rheocell.engine.internal.mesh.MeshBuilder;
import org.rheocell.engine.internal.mesh.Placement;
import org.rheocell.engine.internal.mesh.Renumbering;
import org.rheocell.engine.internal.migration.StateMigration;
import org.rheocell.engine.internal.state.Archive;

/**
 * Every cell and edge of a tissue at one moment, as columns of numbers. Positions count from the middle of the box, or from where an explant's centroid began. Cells
 * are named by their ids, and what is not known is NaN. Immutable.
 */
public final class Snapshot {
    /** The cells' columns, before the forces' states. */
    public static final List<String> CELL_COLUMNS = List.of(
            "id",
            "mother",
            "type",
            "x",
            "y",
            "track_x",
            "track_y",
            "vx",
            "vy",
            "area",
            "perimeter",
            "a0",
            "p0",
            "neighbours",
            "elongation_xx",
            "elongation_xy",
            "sigma_iso",
            "sigma_xx",
            "sigma_xy",
            "rate",
            "rate_xy",
            "R",
            "R_xy");

    /** Likewise for edges. The angle is from the x axis, in radians from 0 to π. */
    public static final List<String> EDGE_COLUMNS = List.of("cell_a", "cell_b", "x", "y", "length", "angle", "tension");

    /** What {@link #coarse} keeps of a position, as a grid per unit of length, and of another value, as its leading digits. */
    private static final double GRID = 4096;

    private static final long LEADING_BITS = -1L << 40;

    private final Mesh mesh;
    /** Null until it is needed. */
    private volatile @Nullable Placement placement;

    /** Of the cells that have none of their own. */
    private final double p0;

    private final Flow flow;

    /** The columns that do not follow from the mesh. */
    private final Map<String, double[]> cellValues;

    private final Map<String, double[]> edgeValues;

    private Snapshot(
            Mesh owned, double p0, Flow flow, Map<String, double[]> cellValues, Map<String, double[]> edgeValues) {
        mesh = owned;
        this.p0 = p0;
        this.flow = flow;

        this.cellValues = cellValues;
        this.edgeValues = edgeValues;
    }

    /** What follows from the polygons and the model's p0 alone: no velocities, stresses or tracks. */
    public static Snapshot of(Tissue tissue, Model model) {
        return new Snapshot(
                tissue.newMesh(), p0(model), new Flow(Double.NaN, Double.NaN, Double.NaN), Map.of(), Map.of());
    }

    /** With the velocities and stresses at a rate. A force's state counts as 0, and there are no tracks. */
    public static Snapshot of(Tissue tissue, Model model, double rate, Geometry geometry) {
        InstantaneousState now = geometry.inspect(tissue, model, rate);
        CellStresses stresses = now.cellStresses();
        return new Snapshot(
                now.mesh,
                p0(model),
                now.motion.strain(1),
                CellColumns.dynamic(now.mesh, now.motion.strain(1), now.velocities, stresses),
                Map.of("tension", stresses.tension));
    }

    static Snapshot of(InstantaneousState now, double[] velocities, Measurements measurements) {
        Flow flow = now.motion.strain(1);
        CellStresses stresses = now.cellStresses();
        Map<String, double[]> cells = CellColumns.dynamic(now.mesh, flow, velocities, stresses);
        Map<String, double[]> edges = new LinkedHashMap<>(Map.of("tension", stresses.tension));
        measurements.describeCells(cells);
        now.balance.forces.cuts.describe(edges);
        now.balance.forces.states.describe(cells, edges);
        return new Snapshot(now.mesh.copy(), p0(now.model), flow, cells, edges);
    }

    private static double p0(Model model) {
        return model.forces().stream()
                .filter(PerimeterElasticity.class::isInstance)
                .mapToDouble(force -> ((PerimeterElasticity) force).preferredPerimeter())
                .findFirst()
                .orElse(Double.NaN);
    }

    /** The periodic box, with its middle at (0, 0), and its a along x if the lattice allows. A channel's is its period by its gap, and an explant or a strip has none. */
    public Optional<Box> box() {
        return Optional.of(mesh.domain.upright()).filter(box -> mesh.domain.isPeriodic());
    }

    /** Any two straight ones, any confinement, and then the obstacles. */
    public List<Wall> walls() {
        return mesh.domain.walls().stream()
                .map(wall -> {
                    double[] at =
                            mesh.domain.centred(wall.x() - mesh.domain.centreX(), wall.y() - mesh.domain.centreY());
                    return wall.at(at[0], at[1], 1);
                })
                .toList();
    }

    /** The velocities that the box's flow has at (1, 0) and at (0, 1), as the vectors a and b. */
    public Box flow() {
        return new Box(flow.xx(), 0, flow.xy(), flow.yy());
    }

    public int cellCount() {
        return mesh.cells;
    }

    public int edgeCount() {
        return mesh.edges;
    }

    /** A copy of {@link #CELL_COLUMNS} and then FORCE.ARRAY for each force's state, in that order. */
    public Map<String, double[]> cells() {
        return table(CELL_COLUMNS, mesh.cells, CellColumns.geometric(mesh, placement(), p0), cellValues);
    }

    /** Likewise for {@link #EDGE_COLUMNS}, with the column cut once an edge has been cut. */
    public Map<String, double[]> edges() {
        return table(EDGE_COLUMNS, mesh.edges, EdgeColumns.geometric(mesh), edgeValues);
    }

    private static Map<String, double[]> table(
            List<String> names, int count, Map<String, double[]> derived, Map<String, double[]> stored) {
        Map<String, double[]> table = new LinkedHashMap<>();
        for (String name : names) {
            double[] unknown = new double[count];
            Arrays.fill(unknown, Double.NaN);
            table.put(name, unknown);
        }
        table.putAll(derived);
        stored.forEach((name, values) -> table.put(name, values.clone()));
        return table;
    }

    private Placement placement() {
        Placement known = placement;
        if (known == null) {
            known = new Placement(mesh);
            placement = known;
        }
        return known;
    }

    public CellTraits traits(int cell) {
        return mesh.traits.of(cell);
    }

    /** The x and y of each corner in turn, anticlockwise round the cell's x and y. */
    public double[] outline(int cell) {
        Placement placement = placement();
        double[] corners = new double[2 * mesh.sides(cell)];
        for (int k = 0, h = mesh.first[cell]; k < corners.length; k += 2, h = mesh.next[h]) {
            corners[k] = placement.cornerX(h);
            corners[k + 1] = placement.cornerY(h);
        }
        return corners;
    }

    /** The triangles that define Q: for each junction, x and y of its three cells' centroids, anticlockwise. */
    public List<double[]> triangles() {
        Placement placement = placement();
        List<double[]> triangles = new ArrayList<>();
        for (int h = 0; h < mesh.origin.length; h++) {
            if (mesh.leadsJunction(h)) {
                double[] corners = new double[6];
                for (int k = 0, at = h; k < 6; k += 2, at = mesh.turn(at)) {
                    corners[k] = placement.cornerX(h) + (placement.cellX(mesh.cell[at]) - placement.cornerX(at));
                    corners[k + 1] = placement.cornerY(h) + (placement.cellY(mesh.cell[at]) - placement.cornerY(at));
                }
                triangles.add(corners);
            }
        }
        return triangles;
    }

    /** Rounded to what a picture shows, about four digits, so that {@link #toBytes} compresses far better. */
    @Internal
    public Snapshot coarse() {
        Mesh rounded = mesh.copy();
        Arrays.setAll(rounded.position, k -> Math.rint(mesh.position[k] * GRID) / GRID);
        Arrays.setAll(rounded.preferredArea, c -> coarse(mesh.preferredArea[c]));
        Arrays.setAll(rounded.preferredPerimeter, c -> coarse(mesh.preferredPerimeter[c]));
        rounded.measure();
        return new Snapshot(rounded, p0, flow, coarse(cellValues), coarse(edgeValues));
    }

    private static Map<String, double[]> coarse(Map<String, double[]> columns) {
        Map<String, double[]> rounded = new LinkedHashMap<>(columns);
        rounded.replaceAll(
                (name, values) -> Arrays.stream(values).map(Snapshot::coarse).toArray());
        return rounded;
    }

    private static double coarse(double value) {
        return Double.longBitsToDouble((Double.doubleToLongBits(value) - LEADING_BITS / 2) & LEADING_BITS);
    }

    /** For {@link #fromBytes(byte[])}, in this or any later version. */
    public byte[] toBytes() {
        Archive archive = Archive.forWriting();
        mesh.store(archive.section("mesh"));
        return withValues(archive, Renumbering.none(mesh).edges());
    }

    public static Snapshot fromBytes(byte[] bytes) {
        Archive archive = StateMigration.snapshot(bytes);
        return readValues(archive, Mesh.restore(archive.section("mesh")));
    }

    /** Only what the tissue of the same moment lacks, for {@link #fromBytes(Tissue, byte[])}. */
    @Internal
    public byte[] toBytesBesideTissue() {
        Archive archive = Archive.forWriting();
        archive.keep("cellCount", mesh.cells);
        mesh.storeCentre(archive);
        return withValues(archive, MeshBuilder.edgesInListedOrder(mesh));
    }

    @Internal
    public static Snapshot fromBytes(Tissue tissue, byte[] bytes) {
        Archive archive = StateMigration.snapshotBesideTissue(bytes);
        Mesh mesh = tissue.newMesh();
        if (archive.keep("cellCount", 0) != mesh.cells) {
            throw new IllegalArgumentException("the values are those of another tissue");
        }
        mesh.storeCentre(archive);
        Snapshot listed = readValues(archive, mesh);
        int[] order = MeshBuilder.edgesInListedOrder(mesh);
        listed.edgeValues.values().forEach(values -> {
            double[] stored = values.clone();
            IntStream.range(0, order.length).forEach(k -> values[order[k]] = stored[k]);
        });
        return listed;
    }

    private byte[] withValues(Archive archive, int[] edgeOrder) {
        archive.keep("p0", p0);
        flow.kept(archive, "flow");
        archive.section("cells").keepAll(cellValues);
        edgeValues.forEach(
                (name, values) -> archive.section("edges").keep(name, Renumbering.carry(values, edgeOrder, 1)));
        return archive.toBytes();
    }

    private static Snapshot readValues(Archive archive, Mesh mesh) {
        Snapshot snapshot = new Snapshot(
                mesh,
                archive.keep("p0", Double.NaN),
                Flow.NONE.kept(archive, "flow"),
                new LinkedHashMap<>(),
                new LinkedHashMap<>());
        archive.section("cells").keepAll(snapshot.cellValues);
        archive.section("edges").keepAll(snapshot.edgeValues);
        return snapshot;
    }
}
