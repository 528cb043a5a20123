package org.rheocell.engine.internal.mesh;

import org.rheocell.engine.Box;
import org.rheocell.engine.internal.state.Archive;

/**
 * A mutable half-edge mesh, in flat arrays. Edge e has the half-edges 2e and 2e + 1; a half-edge runs anticlockwise round
 * its face, which lies on its left. Three faces meet at every vertex. The cells are the first faces; then come an
 * explant's outside and the holes, which bear no load and never touch each other. T1 transitions keep all counts; any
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

    Mesh(int cells, int faces, Domain domain) {
        this.cells = cells;
        this.faces = faces;
        // Euler's formula, for a torus or for the plane with its outside as a face.
        this.vertices = 2 * (domain.isPeriodic() ? faces : faces - 2);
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
        return face == cells && !domain.isPeriodic();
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

    public double holesArea() {
        double sum = 0;
        for (int face = cells; face < faces; face++) {
            sum += isHole(face) ? area[face] : 0;
        }
        return sum;
    }

    /** The area over which its stress is taken: the box's, or an explant's cells'. */
    public double extent() {
        return domain.isPeriodic() ? domain.box().area() : cellsArea();
    }

    /** Lets positions count from the middle of the box, or from an explant's centroid. */
    public void recentre() {
        double[] centroid = domain.isPeriodic() ? new double[0] : Placement.centroid(this);
        domain = domain.isPeriodic() ? Domain.of(domain.box()) : domain.centredOn(centroid[0], centroid[1]);
    }

    public Mesh copy() {
        Mesh copy = new Mesh(cells, faces, domain);
        copy.assign(this);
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
        Box box = domain.box();
        archive.keep("cells", cells);
        archive.keep("faces", faces);
        archive.keep("box", new double[] {box.ax(), box.ay(), box.bx(), box.by()});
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
    }

    public void storeCentre(Archive archive) {
        double[] centre = archive.keep("centre", new double[] {domain.centreX(), domain.centreY()});
        domain = domain.centredOn(centre[0], centre[1]);
    }

    /** Restores the very numbering that was stored: sums then run in the same order, to the same bits. */
    public static Mesh restore(Archive archive) {
        double[] sides = archive.keep("box", new double[4]);
        Box box = new Box(sides[0], sides[1], sides[2], sides[3]);
        Mesh mesh = new Mesh(
                archive.keep("cells", 0), archive.keep("faces", 0), box.area() == 0 ? Domain.PLANE : Domain.of(box));
        mesh.store(archive);
        for (int h = 0; h < mesh.next.length; h++) {
            mesh.previous[mesh.next[h]] = h;
        }
        mesh.measure();
        return mesh;
    }
}
