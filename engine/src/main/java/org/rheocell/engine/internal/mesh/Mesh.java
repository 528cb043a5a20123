package org.rheocell.engine.internal.mesh;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rheocell.engine.Box;
import org.rheocell.engine.Wall;
import org.rheocell.engine.internal.state.Archive;

/**
 * A mutable half-edge mesh, in flat arrays. Edge e has the half-edges 2e and 2e + 1; a half-edge runs anticlockwise round
 * its face, which lies on its left. Three faces meet at every vertex. The cells are the first faces; then comes one
 * for each {@link Rim}. These bear no load and never touch each other. T1 transitions keep all counts; any
 * other change of topology makes a new mesh.
 */
public final class Mesh {
    private static final double[] SIGNS = {1, -1};

    public final int cells;
    public final int faces;
    public final int vertices;
    public final int edges;

    public Domain domain;

    /** Cartesian x and y of each vertex in turn. */
    public final double[] position;

    public final int[] origin;
    public final int[] next;
    public final int[] previous;
    /** The face of each half-edge. */
    public final int[] cell;
    /** One half-edge of each face. */
    public final int[] first;
    /** Half-edge 2e reaches the image (image[2e], image[2e + 1]) of its end. */
    public final int[] image;

    /** NaN where the cell follows the model. */
    public final double[] preferredArea;

    public final double[] preferredPerimeter;

    public final Traits traits;

    /** The vector of half-edge 2e. This and the arrays below are current after {@link #measure}. */
    public final double[] dx;

    public final double[] dy;
    public final double[] length;
    public final double[] area;
    public final double[] perimeter;

    /** Changes whenever the connectivity may have, so that solvers know when their analysis is stale. */
    public long topology;

    /** The number of the wall that each vertex is bound to, or −1. Empty without walls. */
    int[] bound = {};

    private Rim[] rims = {};

    Mesh(int cells, int faces, int vertices, Domain domain) {
        this.cells = cells;
        this.faces = faces;
        this.vertices = vertices;
        this.edges = 3 * vertices / 2;
        this.domain = domain;

        position = new double[2 * vertices];
        origin = new int[2 * edges];
        next = new int[2 * edges];
        previous = new int[2 * edges];
        cell = new int[2 * edges];
        first = new int[faces];
        image = new int[2 * edges];
        preferredArea = new double[cells];
        preferredPerimeter = new double[cells];
        traits = new Traits(cells);
        setWalls(domain.walls());
        dx = new double[edges];
        dy = new double[edges];
        length = new double[edges];
        area = new double[faces];
        perimeter = new double[faces];
    }

    public boolean isCell(int face) {
        return face < cells;
    }

    public boolean isOutside(int face) {
        return !isCell(face) && rims[face - cells].outer();
    }

    /** 1 if the face runs anticlockwise, −1 if clockwise, and 0 if it runs right round the box. */
    public int winding(int face) {
        return isCell(face) ? 1 : rims[face - cells].winding();
    }

    /** Call once the mesh is first measured. No move changes what a rim is. */
    void findRims() {
        rims = Rim.of(this);
    }

    /** Takes those of another mesh, but for one face. */
    void takeRims(Mesh source, int without) {
        rims = IntStream.range(source.cells, source.faces)
                .filter(face -> face != without)
                .mapToObj(face -> source.rims[face - source.cells])
                .toArray(Rim[]::new);
    }

    /** The number of the wall that the vertex is bound to, or −1. */
    public int wallOf(int v) {
        return bound.length == 0 ? -1 : bound[v];
    }

    /** To a wall, or with −1 to none. */
    public void bind(int v, int wall) {
        bound[v] = wall;
    }

    /** Whether the edge is a rim's, and has both ends on one wall. */
    public boolean isOnWall(int e) {
        return wallOf(origin[2 * e]) >= 0 && wallOf(origin[2 * e]) == wallOf(end(2 * e)) && isRim(e);
    }

    /** Vertices stay bound to the walls that keep their numbers. */
    void setWalls(List<Wall> walls) {
        domain = domain.withWalls(walls);
        if (bound.length == 0 && !walls.isEmpty()) {
            bound = new int[vertices];
            Arrays.fill(bound, -1);
        }
    }

    /** Whether one of the three faces at the half-edge's origin is no cell. */
    public boolean leavesRim(int h) {
        return !isCell(cell[h]) || !isCell(cell[turn(h)]) || !isCell(cell[turn(turn(h))]);
    }

    public boolean isHole(int face) {
        return !isCell(face) && !isOutside(face);
    }

    /** Whether the edge has only one cell. */
    public boolean isRim(int e) {
        return !isCell(cell[2 * e]) || !isCell(cell[2 * e + 1]);
    }

    /** The cell on side 0 or 1 of an edge; on a rim, the one cell for both. */
    public int cellBeside(int e, int side) {
        int face = cell[2 * e + side];
        return isCell(face) ? face : cell[2 * e + 1 - side];
    }

    /** Whether three cells meet at the half-edge's origin, and it is the lowest of the three that leave there. */
    public boolean leadsJunction(int h) {
        int second = turn(h);
        int third = turn(second);
        return h < second && h < third && isCell(cell[h]) && isCell(cell[second]) && isCell(cell[third]);
    }

    /** The id of a face's cell, or −1. */
    public int idOf(int face) {
        return isCell(face) ? traits.id[face] : -1;
    }

    public double cellsArea() {
        double sum = 0;
        for (int c = 0; c < cells; c++) {
            sum += area[c];
        }
        return sum;
    }

    /** That which neither cells nor obstacles cover. */
    public double holesArea() {
        double sum = 0;
        for (int face = cells; face < faces; face++) {
            if (domain.hasBox() && winding(face) <= 0) {
                return Math.max(0, domain.box().area() - cellsArea() - Walls.obstaclesArea(this));
            }
            sum += isHole(face) ? Walls.openArea(this, face) : 0;
        }
        return sum;
    }

    /** The area over which its stress is taken: the box's, or an explant's cells'. */
    public double extent() {
        return domain.box().area() != 0 ? domain.box().area() : cellsArea();
    }

    /** Lets positions count from the middle of the box or of the walls round the tissue, or else from its centroid. */
    public void recentre() {
        if (domain.hasLines()) {
            domain = Walls.framed(this);
            return;
        }
        double[] middle = domain.hasBox()
                ? new double[] {domain.box().x(0.5, 0.5), domain.box().y(0.5, 0.5)}
                : domain.walls().stream()
                        .filter(wall -> !wall.isObstacle())
                        .map(wall -> new double[] {wall.x(), wall.y()})
                        .findFirst()
                        .orElseGet(() -> Placement.centroid(this));
        domain = domain.centredOn(middle[0], middle[1]);
    }

    public Mesh copy() {
        Mesh copy = new Mesh(cells, faces, vertices, domain);
        copy.assign(this);
        copy.rims = rims;
        for (int c = 0; c < cells; c++) {
            copy.takeCell(c, this, c);
        }
        copy.measure();
        return copy;
    }

    /** Gives cell c all but the shape of another mesh's cell. */
    void takeCell(int c, Mesh source, int from) {
        preferredArea[c] = source.preferredArea[from];
        preferredPerimeter[c] = source.preferredPerimeter[from];
        traits.take(c, source.traits, from);
    }

    void link(int from, int to) {
        next[from] = to;
        previous[to] = from;
    }

    /** Takes the box, positions and connectivity of another state of the same tissue. Call {@link #measure} next. */
    public void assign(Mesh other) {
        domain = other.domain;
        System.arraycopy(other.position, 0, position, 0, other.position.length);
        System.arraycopy(other.origin, 0, origin, 0, other.origin.length);
        System.arraycopy(other.next, 0, next, 0, other.next.length);
        System.arraycopy(other.previous, 0, previous, 0, other.previous.length);
        System.arraycopy(other.cell, 0, cell, 0, other.cell.length);
        System.arraycopy(other.first, 0, first, 0, other.first.length);
        System.arraycopy(other.image, 0, image, 0, other.image.length);
        System.arraycopy(other.bound, 0, bound, 0, other.bound.length);
    }

    /** The cell's own a0, or 1, as far as it has grown or shrunk. */
    public double targetArea(int c) {
        return traits.size(c) * (Double.isNaN(preferredArea[c]) ? 1 : preferredArea[c]);
    }

    /** The cell's own p0, or the one given, likewise. */
    public double targetPerimeter(int c, double otherwise) {
        return traits.perimeter(c, Double.isNaN(preferredPerimeter[c]) ? otherwise : preferredPerimeter[c]);
    }

    public int end(int halfEdge) {
        return origin[halfEdge ^ 1];
    }

    /** The next half-edge, anticlockwise, that leaves the same vertex. */
    public int turn(int halfEdge) {
        return previous[halfEdge] ^ 1;
    }

    public double sideX(int halfEdge) {
        return direction(halfEdge) * dx[halfEdge >> 1];
    }

    public double sideY(int halfEdge) {
        return direction(halfEdge) * dy[halfEdge >> 1];
    }

    /** +1 for half-edge 2e, −1 for its twin. */
    public static int sign(int halfEdge) {
        return 1 - 2 * (halfEdge & 1);
    }

    /** The same as a double, which a table gives sooner than a conversion. */
    public static double direction(int halfEdge) {
        return SIGNS[halfEdge & 1];
    }

    /** Fills in one half-edge that leaves each vertex. */
    public void findLeaving(int[] leaving) {
        for (int h = 0; h < origin.length; h++) {
            leaving[origin[h]] = h;
        }
    }

    /** Fills in the three half-edges that leave each vertex, anticlockwise from the lowest. */
    public void listLeaving(int[] leaving) {
        for (int h = origin.length - 1; h >= 0; h--) {
            leaving[3 * origin[h]] = h;
        }
        for (int s = 0; s < leaving.length; s += 3) {
            leaving[s + 1] = turn(leaving[s]);
            leaving[s + 2] = turn(leaving[s + 1]);
        }
    }

    public int sides(int c) {
        int count = 0;
        int h = first[c];
        do {
            count++;
            h = next[h];
        } while (h != first[c]);
        return count;
    }

    /** Its half-edges, in order. */
    public int[] sidesOf(int face) {
        int[] all = new int[sides(face)];
        for (int k = 0, h = first[face]; k < all.length; k++, h = next[h]) {
            all[k] = h;
        }
        return all;
    }

    /** The half-edges of the faces that are no cells. */
    public int[] rimSides() {
        int[] all = {};
        for (int face = cells; face < faces; face++) {
            int[] own = sidesOf(face);
            all = Arrays.copyOf(all, all.length + own.length);
            System.arraycopy(own, 0, all, all.length - own.length, own.length);
        }
        return all;
    }

    public void measure() {
        measureEdges(0, edges);
        measureFaces(0, faces);
    }

    void measureEdge(int e) {
        measureEdges(e, e + 1);
    }

    void measureCell(int c) {
        measureFaces(c, c + 1);
    }

    private void measureEdges(int from, int to) {
        Box box = domain.box();
        for (int e = from; e < to; e++) {
            int a = 2 * origin[2 * e];
            int b = 2 * origin[2 * e + 1];
            double x = position[b] - position[a];
            double y = position[b + 1] - position[a + 1];
            if ((image[2 * e] | image[2 * e + 1]) != 0) {
                x += box.x(image[2 * e], image[2 * e + 1]);
                y += box.y(image[2 * e], image[2 * e + 1]);
            }
            dx[e] = x;
            dy[e] = y;
            length[e] = Math.sqrt(x * x + y * y);
        }
    }

    private void measureFaces(int from, int to) {
        for (int c = from; c < to; c++) {
            double x = 0;
            double y = 0;
            double twiceArea = 0;
            double sum = 0;
            int start = first[c];
            int h = start;
            do {
                double sx = sideX(h);
                double sy = sideY(h);
                twiceArea += x * sy - y * sx;
                sum += length[h >> 1];
                x += sx;
                y += sy;
                h = next[h];
            } while (h != start);
            area[c] = twiceArea / 2;
            perimeter[c] = sum;
        }
    }

    /** Maps positions and box linearly; the map is given by the images of the unit vectors. Call {@link #measure} next. */
    public void transform(Box map) {
        for (int k = 0; k < position.length; k += 2) {
            double x = position[k];
            position[k] = map.x(x, position[k + 1]);
            position[k + 1] = map.y(x, position[k + 1]);
        }
        domain = domain.mapped(map);
    }

    /** Renames a vertex by its image (i, j). No edge vector changes. */
    void shiftVertex(int leaving, int i, int j) {
        Box box = domain.box();
        int v = origin[leaving];
        position[2 * v] += box.x(i, j);
        position[2 * v + 1] += box.y(i, j);
        for (int k = 0, h = leaving; k < 3; k++, h = turn(h)) {
            image[h & ~1] += sign(h) * i;
            image[h | 1] += sign(h) * j;
        }
    }

    public void store(Archive archive) {
        archive.keep("cells", cells);
        archive.keep("faces", faces);
        if (!archive.isReading()) {
            domain.store(archive);
        }
        storeCentre(archive);
        archive.keepInPlace("position", position);
        archive.keepInPlace("a0", preferredArea);
        archive.keepInPlace("p0", preferredPerimeter);
        archive.keepInPlace("origin", origin);
        archive.keepInPlace("next", next);
        archive.keepInPlace("face", cell);
        archive.keepInPlace("first", first);
        archive.keepInPlace("image", image);
        traits.store(archive);
        if (domain.hasWalls()) {
            archive.keepInPlace("bound", bound);
        }
    }

    public void storeCentre(Archive archive) {
        double[] centre = archive.keep("centre", new double[] {domain.centreX(), domain.centreY()});
        domain = domain.centredOn(centre[0], centre[1]);
    }

    /** Restores the very numbering that was stored: sums then run in the same order, to the same bits. */
    public static Mesh restore(Archive archive) {
        Mesh mesh = new Mesh(
                archive.keep("cells", 0),
                archive.keep("faces", 0),
                archive.keep("position", new double[0]).length / 2,
                Domain.restore(archive));
        mesh.store(archive);
        for (int h = 0; h < mesh.next.length; h++) {
            mesh.previous[mesh.next[h]] = h;
        }
        mesh.measure();
        mesh.findRims();
        return mesh;
    }
}
