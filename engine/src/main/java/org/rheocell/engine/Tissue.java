package org.rheocell.engine;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.rheocell.engine.internal.dynamics.Dynamics;
import org.rheocell.engine.internal.dynamics.Minimiser;
import org.rheocell.engine.internal.dynamics.RimAreas;
import org.rheocell.engine.internal.dynamics.WallFitting;
import org.rheocell.engine.internal.mesh.Disc;
import org.rheocell.engine.internal.mesh.Domain;
import org.rheocell.engine.internal.mesh.Honeycomb;
import org.rheocell.engine.internal.mesh.Mesh;
import org.rheocell.engine.internal.mesh.MeshBuilder;
import org.rheocell.engine.internal.mesh.Patch;
import org.rheocell.engine.internal.mesh.Pieces;
import org.rheocell.engine.internal.mesh.RandomStream;
import org.rheocell.engine.internal.mesh.Voronoi;
import org.rheocell.engine.internal.mesh.Walls;

/** An immutable, valid sheet of cells, in a periodic box, between walls or free. Three cells meet at every vertex, or two on a rim. */
public final class Tissue {
    /** It leaves room for the ids of daughters. */
    private static final int HIGHEST_ID = 1_000_000_000;

    /** So many of the minimiser's steps make the areas nearly equal. */
    private static final int EVENING_STEPS = 30;

    private final Mesh mesh;

    Tissue(Mesh owned) {
        this.mesh = owned;
        owned.recentre();
    }

    /** With the middle of another domain. */
    private Tissue(Mesh owned, Domain middle) {
        this(owned);
        owned.domain = owned.domain.centredOn(middle.centreX(), middle.centreY());
    }

    /**
     * Checks and joins polygons.
     *
     * @param vertices x and y of each vertex in turn; they may lie outside the box
     * @throws InvalidTissueException unless the cells tile the box
     */
    public static Tissue of(Box box, double[] vertices, List<Cell> cells) {
        return new Tissue(MeshBuilder.build(box, vertices, cells));
    }

    /**
     * As {@link #of}, but whatever the cells leave uncovered is a hole. Vertices at which fewer than three cells and holes
     * meet are dropped, so each cell's side on a rim is straight; the others keep their order.
     */
    public static Tissue withHoles(Box box, double[] vertices, List<Cell> cells) {
        return new Tissue(Patch.of(MeshBuilder.domainOf(box), vertices, cells).mesh());
    }

    /** A free tissue without a box, in one piece or several. Holes and vertices are treated as by {@link #withHoles}. */
    public static Tissue explant(double[] vertices, List<Cell> cells) {
        return new Tissue(Patch.of(Domain.PLANE, vertices, cells).mesh());
    }

    /** A channel's tissue, which repeats along x between two straight walls. Holes and vertices are treated as by {@link #withHoles}. */
    public static Tissue channel(double period, double[] vertices, List<Cell> cells, List<Wall> walls) {
        if (!(period > 0) || Double.isInfinite(period)) {
            throw new InvalidTissueException("the period must be positive and finite");
        }
        Mesh mesh = Patch.of(Domain.band(period), vertices, cells).mesh();
        Walls.set(mesh, walls);
        return new Tissue(mesh);
    }

    /**
     * This tissue with these walls in the place of its own. The vertices of its rims that lie on one are bound to it.
     *
     * @param walls in the coordinates of its vertices
     * @throws InvalidTissueException if a vertex lies beyond one
     */
    public Tissue withWalls(List<Wall> walls) {
        Mesh copy = mesh.copy();
        Walls.set(copy, walls);
        return new Tissue(copy);
    }

    /** This periodic tissue, cut open along x and fitted between the walls of a channel. Even out a random tiling first. */
    public Tissue asChannel() {
        return new Tissue(WallFitting.band(mesh, true));
    }

    /** This periodic tissue, cut open both ways and fitted between two grips. */
    public Tissue asStrip() {
        return new Tissue(WallFitting.band(mesh, false));
    }

    /** Without the cells that a round obstacle covers, and fitted round it. Its place counts from the tissue's middle. */
    public Tissue withObstacle(double x, double y, double radius) {
        Mesh fitted = WallFitting.roundObstacle(
                mesh, new Wall.Circle(mesh.domain.centreX() + x, mesh.domain.centreY() + y, radius, false));
        return new Tissue(fitted, mesh.domain);
    }

    /** This explant in a circular wall about its centroid. If it would reach the wall, it is scaled and fitted to fill it. */
    public Tissue confined(double radius) {
        return new Tissue(WallFitting.confined(mesh, radius));
    }

    /** After a few steps towards the paper's energy minimum, which make the areas nearly equal. */
    public Tissue evenedOut() {
        return new Tissue(evenedOut(mesh.copy()));
    }

    private static Tissue withItsAreas(Patch patch) {
        RimAreas.restore(patch.mesh(), patch.areas());
        return new Tissue(patch.mesh());
    }

    /** A round explant, cut from a Voronoi tiling of mean cell area 1 that has partly relaxed in the paper's model. */
    public static Tissue voronoiDisc(int cells, long seed, int replicate) {
        return withItsAreas(Disc.voronoi(cells, RandomStream.of(seed, replicate), Tissue::evenedOut));
    }

    private static Mesh evenedOut(Mesh tiling) {
        Minimiser minimiser = new Minimiser(new Dynamics(tiling, Model.paper()));
        int steps = 0;
        while (steps < EVENING_STEPS && minimiser.step()) {
            steps++;
        }
        return tiling;
    }

    /** A round explant, cut from regular hexagons of area 1. */
    public static Tissue honeycombDisc(int cells) {
        return withItsAreas(Disc.honeycomb(cells));
    }

    /**
     * The Voronoi tiling of uniform random points, of mean cell area 1. Each pair of seed and replicate has a stream
     * of random numbers of its own.
     */
    public static Tissue voronoi(int cells, double boxStrain, long seed, int replicate) {
        return new Tissue(Voronoi.random(cells, Box.strained(cells, boxStrain), RandomStream.of(seed, replicate)));
    }

    /**
     * The periodic Voronoi tiling of points in a rectangle; cell k belongs to point k.
     *
     * @param centres x and y of each point in turn, all distinct and within the rectangle
     */
    public static Tissue voronoi(double width, double height, double[] centres) {
        return new Tissue(Voronoi.ofCentres(centres, Box.rectangle(width, height)));
    }

    /** Regular hexagons of area 1, in the arrangement of rows whose box comes nearest to the strain asked for. */
    public static Tissue honeycomb(int cells, double boxStrain) {
        return new Tissue(Honeycomb.build(cells, boxStrain));
    }

    /**
     * This tissue with log-normal preferred areas that fill the box, and preferred perimeters p0·√a0.
     *
     * @param spread the areas' standard deviation over their mean
     */
    public Tissue withPolydispersity(double spread, double p0, long seed, int replicate) {
        return sized(mesh.copy(), c -> new CellType(1, 1, p0), spread, RandomStream.of(seed, replicate));
    }

    /**
     * This tissue with the types dealt out at random, as near to their shares as whole cells allow. A tissue that has
     * several types already keeps them. The preferred areas are the types' times a polydispersity, scaled to fill the box.
     *
     * @throws InvalidTissueException if the tissue has a type that is not given
     */
    public Tissue withTypes(List<CellType> types, double spread, long seed, int replicate) {
        return withTypes(types, Map.of(), spread, seed, replicate);
    }

    /**
     * As {@link #withTypes(List, double, long, int)}, but a type with a region takes the cells whose centroids lie in it,
     * the first type first. The others share the rest.
     *
     * @param regions by the type's number
     */
    public Tissue withTypes(
            List<CellType> types, Map<Integer, Region> regions, double spread, long seed, int replicate) {
        double[] shares = IntStream.range(0, types.size())
                .mapToDouble(k -> regions.containsKey(k) ? 0 : types.get(k).share())
                .toArray();
        if (!(Arrays.stream(shares).sum() > 0) && regions.isEmpty()) {
            throw new IllegalArgumentException("some type needs a positive share");
        }
        RandomStream random = RandomStream.of(seed, replicate);
        Mesh copy = mesh.copy();
        int[] type = copy.traits.type;
        int highest = Arrays.stream(type).max().orElse(0);
        if (highest >= types.size()) {
            throw new InvalidTissueException(
                    "it has cells of type " + highest + ", counting from 0; give " + (highest + 1) + " types, or none");
        }
        if (highest == 0) {
            Arrays.fill(type, -1);
            new TreeMap<>(regions)
                    .forEach((k, region) -> IntStream.range(0, copy.cells)
                            .filter(c -> type[c] < 0)
                            .filter(region.cellsOf(copy))
                            .forEach(c -> type[c] = k));
            deal(type, shares, random.child(RandomStream.TYPES));
        }
        copy.traits.present = true;
        return sized(copy, c -> types.get(type[c]), spread, random);
    }

    /** Gives the cells that have no type yet one at random, as near to the shares as whole cells allow. */
    private static void deal(int[] type, double[] shares, RandomStream lots) {
        List<Integer> order = IntStream.range(0, type.length)
                .filter(c -> type[c] < 0)
                .boxed()
                .sorted(Comparator.comparingDouble(c -> lots.uniform(c)))
                .toList();
        double total = Arrays.stream(shares).reduce(0, Double::sum);
        if (!order.isEmpty() && !(total > 0)) {
            throw new InvalidTissueException(
                    order.size() + " cells lie in no type's region; add a type without a region, which takes them");
        }
        double sum = 0;
        for (int k = 0, dealt = 0; k < shares.length; k++) {
            sum += shares[k];
            while (dealt < Math.floor(order.size() * (sum / total) + 0.5)) {
                type[order.get(dealt++)] = k;
            }
        }
    }

    /**
     * A random tissue like this one, which must be periodic and have no holes. It has as many cells, of mean area 1, the same
     * Q, and nearly the same variance of the cells' numbers of neighbours. It lies as near to a minimum of the model's energy as that Q allows.
     *
     * @param sizes gives the new cells their types and preferred sizes, or leaves them as they are
     */
    public Tissue redrawn(Model model, UnaryOperator<Tissue> sizes, long seed, int replicate) {
        return new Redrawing(
                        this,
                        Redrawing.neighbourVariance(this),
                        sizes,
                        tiling -> Redrawing.relaxed(tiling, model),
                        RandomStream.of(seed, replicate).child(0))
                .draw();
    }

    /** A Voronoi tiling with this tissue's number of cells and Q, whose numbers of neighbours have nearly the variance given. */
    @Internal
    public Tissue retiled(double neighbourVariance) {
        return new Redrawing(
                        this,
                        neighbourVariance,
                        UnaryOperator.identity(),
                        UnaryOperator.identity(),
                        RandomStream.of(0, 0))
                .draw();
    }

    /** This tissue, and its box, scaled to a mean cell area. The preferred areas and perimeters stay. */
    public Tissue withMeanArea(double area) {
        if (!(area > 0) || Double.isInfinite(area)) {
            throw new IllegalArgumentException("the area must be positive and finite");
        }
        double scale = Math.sqrt(area * mesh.cells / mesh.cellsArea());
        Mesh copy = mesh.copy();
        copy.transform(Box.rectangle(scale, scale));
        copy.domain = copy.domain.withWalls(walls().stream()
                .map(wall -> wall.at(scale * wall.x(), scale * wall.y(), scale))
                .toList());
        copy.measure();
        return new Tissue(copy);
    }

    private static Tissue sized(Mesh copy, IntFunction<CellType> type, double spread, RandomStream replicate) {
        if (!(spread >= 0) || !Double.isFinite(spread * spread)) {
            throw new IllegalArgumentException("the spread must be finite and at least 0");
        }
        RandomStream random = replicate.child(RandomStream.AREAS);
        double before =
                IntStream.range(0, copy.cells).mapToDouble(copy::targetArea).reduce(0, Double::sum);
        double width = Math.sqrt(StrictMath.log1p(spread * spread));
        Arrays.setAll(copy.preferredArea, c -> type.apply(c).area() * StrictMath.exp(width * random.normal(c)));
        // With a free edge the cells have no box to fill, and keep their mean a0.
        double total = copy.faces == copy.cells ? copy.extent() : before;
        double scale = total
                / IntStream.range(0, copy.cells)
                        .mapToDouble(c -> copy.traits.size(c) * copy.preferredArea[c])
                        .reduce(0, Double::sum);

        Arrays.setAll(copy.preferredArea, c -> scale * copy.preferredArea[c]);
        Arrays.setAll(copy.preferredPerimeter, c -> type.apply(c).p0() * Math.sqrt(copy.preferredArea[c]));
        return new Tissue(copy);
    }

    /**
     * This tissue with other traits.
     *
     * @throws InvalidTissueException unless there is one for each cell, and the ids differ
     */
    public Tissue withTraits(List<CellTraits> traits) {
        if (traits.size() != mesh.cells) {
            throw new InvalidTissueException(
                    "there are " + traits.size() + " traits for " + mesh.cells + " cells; give one for each");
        }
        Mesh copy = mesh.copy();
        Set<Integer> ids = new HashSet<>();
        for (int c = 0; c < mesh.cells; c++) {
            CellTraits cell = traits.get(c);
            if (cell.id() < 0 || cell.id() > HIGHEST_ID || !ids.add(cell.id())) {
                throw new InvalidTissueException(
                        "cell " + c + " has the id " + cell.id() + "; give each cell its own, from 0 to " + HIGHEST_ID);
            }
            if (cell.type() < 0 || !Double.isFinite(cell.growth())) {
                throw new InvalidTissueException("cell " + c
                        + " has a type or growth outside its range; count types from 0, and make growth finite");
            }
            copy.traits.set(c, cell);
        }
        return new Tissue(copy);
    }

    /** Those of each cell; empty for a plain tissue, which has neither types nor turnover. */
    public List<CellTraits> traits() {
        return IntStream.range(0, mesh.traits.present ? mesh.cells : 0)
                .mapToObj(mesh.traits::of)
                .toList();
    }

    /** Whether it is periodic both ways. */
    public boolean hasBox() {
        return mesh.domain.hasBox();
    }

    /** The length after which a channel's tissue repeats along x; empty for any other. */
    public OptionalDouble period() {
        return mesh.domain.periods() == 1 ? OptionalDouble.of(mesh.domain.box().ax()) : OptionalDouble.empty();
    }

    /** In the coordinates of its vertices: any two straight ones, any confinement, and then the obstacles. */
    public List<Wall> walls() {
        return mesh.domain.walls();
    }

    /** The vertices that are bound to the wall of that number. */
    public int[] verticesOn(int wall) {
        return IntStream.range(0, mesh.vertices)
                .filter(v -> mesh.wallOf(v) == wall)
                .toArray();
    }

    /** This tissue with other preferred areas and perimeters, which the cells give in their order. */
    @Internal
    public Tissue withSizesOf(List<Cell> cells) {
        Mesh copy = mesh.copy();
        Arrays.setAll(copy.preferredArea, c -> cells.get(c).preferredArea());
        Arrays.setAll(copy.preferredPerimeter, c -> cells.get(c).preferredPerimeter());
        return new Tissue(copy);
    }

    Domain domain() {
        return mesh.domain;
    }

    /** The periodic box. For an explant it throws an IllegalStateException. */
    public Box box() {
        if (!hasBox()) {
            throw new IllegalStateException("an explant has no box; ask hasBox() first");
        }
        return mesh.domain.box();
    }

    /** Those round obstacles count too. */
    public int holeCount() {
        return (int) IntStream.range(mesh.cells, mesh.faces)
                .filter(face -> mesh.isHole(face) && mesh.winding(face) >= 0)
                .count();
    }

    public int pieceCount() {
        return Pieces.of(mesh).count();
    }

    /** The cells' mean area. */
    public double meanArea() {
        return mesh.cellsArea() / mesh.cells;
    }

    public int cellCount() {
        return mesh.cells;
    }

    /** A copy of the positions: x and y of each vertex in turn. */
    public double[] vertices() {
        return mesh.position.clone();
    }

    /** A copy of the cells, each with its images unless this is an explant. */
    public List<Cell> cells() {
        return MeshBuilder.cellsOf(mesh);
    }

    Mesh newMesh() {
        return mesh.copy();
    }
}
