package org.rheocell.engine.internal.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rheocell.engine.Box;
import org.rheocell.engine.Cell;
import org.rheocell.engine.InvalidTissueException;

/** Converts between lists of polygons and the half-edge mesh, and refuses polygons that are no tiling. */
public final class MeshBuilder {
    /** No real cell comes near this; the bound keeps the quadratic work per cell, and per vertex, small. */
    public static final int MOST_SIDES = 1000;

    /** The period along y of a band, which has none. */
    private static final double NEVER = 1e9;

    private MeshBuilder() {}

    /** From cells that fill the box. */
    public static Mesh build(Box box, double[] positions, List<Cell> cells) {
        Domain domain = domainOf(box);
        check(positions, cells);
        int[] first = new int[cells.size() + 1];
        return join(domain, positions, cells, sidesOf(domain, positions, cells, first), first);
    }

    /** The plane if there is no box. */
    public static Domain domainOf(@Nullable Box box) {
        if (box != null && !(box.area() > 0 && Double.isFinite(box.area()))) {
            throw invalid("the box has no positive area; give two positive lengths, or b anticlockwise of a");
        }
        return box == null ? Domain.PLANE : Domain.of(box);
    }

    static void check(double[] positions, List<Cell> cells) {
        checkNumbers(positions, cells);
        for (int c = 0; c < cells.size(); c++) {
            checkCell(c, cells.get(c), positions.length / 2);
        }
    }

    /** The sides of the faces in turn. It fills in where each face's begin, and where the last one's end. There is room for the rims'. */
    static Sides sidesOf(Domain domain, double[] positions, List<Cell> faces, int[] first) {
        Lattice lattice = domain.isPeriodic()
                ? Lattice.of(
                        domain.hasBox()
                                ? domain.box()
                                : Box.rectangle(domain.box().ax(), NEVER))
                : null;
        Sides sides = new Sides(
                faces.stream().mapToInt(cell -> cell.vertices().length).sum() + positions.length / 2,
                positions.length / 2);
        for (int c = 0; c < faces.size(); c++) {
            addSides(c, faces.get(c), positions, lattice, sides);
            first[c + 1] = sides.count;
        }
        checkDegrees(sides, 0, MOST_SIDES);
        checkRepeats(sides, first);
        return sides;
    }

    /** From the sides of faces that leave nothing uncovered, of which the cells are the first. */
    static Mesh join(Domain domain, double[] positions, List<Cell> faces, Sides sides, int[] first) {
        int cells = faces.size();
        int[] halfEdges = numberSides(sides, first);
        checkDegrees(sides, 3, 3);
        Mesh mesh = new Mesh(cells, first.length - 1, positions.length / 2, domain);
        if (cells == mesh.faces && mesh.vertices != 2 * cells) {
            throw invalid(
                    "%d cells and %d vertices cannot tile a periodic box; it takes two vertices per cell",
                    cells, mesh.vertices);
        }
        System.arraycopy(positions, 0, mesh.position, 0, positions.length);
        for (int face = 0; face < mesh.faces; face++) {
            link(mesh, face, sides, first, halfEdges);
        }
        for (int c = 0; c < cells; c++) {
            mesh.preferredArea[c] = faces.get(c).preferredArea();
            mesh.preferredPerimeter[c] = faces.get(c).preferredPerimeter();
        }
        mesh.measure();
        mesh.findRims();
        checkGeometry(mesh);
        return mesh;
    }

    public static List<Cell> cellsOf(Mesh mesh) {
        List<Cell> cells = new ArrayList<>(mesh.cells);
        for (int c = 0; c < mesh.cells; c++) {
            int[] vertices = new int[mesh.sides(c)];
            int[] images = new int[2 * vertices.length];
            for (int k = 0, h = mesh.first[c]; k < vertices.length; k++, h = mesh.next[h]) {
                vertices[k] = mesh.origin[h];
                if (k + 1 < vertices.length) {
                    images[2 * k + 2] = images[2 * k] + Mesh.sign(h) * mesh.image[h & ~1];
                    images[2 * k + 3] = images[2 * k + 1] + Mesh.sign(h) * mesh.image[h | 1];
                }
            }
            cells.add(new Cell(
                    vertices,
                    mesh.domain.isPeriodic() ? images : null,
                    mesh.preferredArea[c],
                    mesh.preferredPerimeter[c]));
        }
        return cells;
    }

    /** The edges in the order in which {@link #cellsOf} first meets them, which is the same however they are numbered. */
    public static int[] edgesInListedOrder(Mesh mesh) {
        int[] order = new int[mesh.edges];
        boolean[] met = new boolean[mesh.edges];
        for (int c = 0, count = 0; c < mesh.cells; c++) {
            int h = mesh.first[c];
            do {
                if (!met[h >> 1]) {
                    met[h >> 1] = true;
                    order[count++] = h >> 1;
                }
                h = mesh.next[h];
            } while (h != mesh.first[c]);
        }
        return order;
    }

    private static void checkNumbers(double[] positions, List<Cell> cells) {
        if (cells.isEmpty() || positions.length % 2 != 0) {
            throw invalid("a tissue needs cells, and an x and a y for each vertex");
        }
        for (int k = 0; k < positions.length; k++) {
            if (!Double.isFinite(positions[k])) {
                throw invalid("vertex %d has a coordinate that is not finite; correct it", k / 2);
            }
        }
    }

    private static void checkCell(int c, Cell cell, int vertices) {
        int[] corners = cell.vertices();
        int[] images = cell.images();
        int n = corners.length;
        if (n < 3 || n > MOST_SIDES) {
            throw invalid("cell %d has %d corners; give it 3 to %d", c, n, MOST_SIDES);
        }
        if (images != null && images.length != 2 * n) {
            throw invalid("cell %d has %d corners but %d images; give one image per corner", c, n, images.length / 2);
        }
        if (cell.preferredArea() <= 0 || Double.isInfinite(cell.preferredPerimeter())) {
            throw invalid("cell %d has an a0 or p0 outside its range; make a0 positive and p0 finite", c);
        }
        for (int v : corners) {
            if (v < 0 || v >= vertices) {
                throw invalid("cell %d names vertex %d; use numbers from 0 to %d", c, v, vertices - 1);
            }
        }
    }

    private static void addSides(int c, Cell cell, double[] positions, @Nullable Lattice lattice, Sides sides) {
        int[] corners = cell.vertices();
        int[] images = cell.images();
        int n = corners.length;
        int gapI = 0;
        int gapJ = 0;
        for (int k = 0; k < n; k++) {
            int m = (k + 1) % n;
            int from = corners[k];
            int to = corners[m];
            int[] step = lattice == null
                    ? new int[2]
                    : images == null
                            ? lattice.shortestImage(
                                    positions[2 * to] - positions[2 * from],
                                    positions[2 * to + 1] - positions[2 * from + 1])
                            : new int[] {images[2 * m] - images[2 * k], images[2 * m + 1] - images[2 * k + 1]};
            if (from == to) {
                throw invalid("cell %d lists vertex %d twice in a row; list each corner once", c, from);
            }
            sides.add(from, to, step[0], step[1]);
            gapI += step[0];
            gapJ += step[1];
        }
        if (gapI != 0 || gapJ != 0) {
            throw invalid("cell %d does not close when each side takes its shortest image; give its images", c);
        }
    }

    private static void checkRepeats(Sides sides, int[] first) {

        for (int c = 0; c + 1 < first.length; c++) {
            for (int s = first[c]; s < first[c + 1]; s++) {
                if (sides.original(s) != s) {
                    throw invalid(
                            "cell %d and another both run from vertex %d to %d; list every cell once, anticlockwise",
                            c, sides.from[s], sides.to[s]);
                }
            }
        }
    }

    /** The half-edge of each side: an edge's first side is even, and its reverse is the next. */
    private static int[] numberSides(Sides sides, int[] first) {
        int[] halfEdges = new int[sides.count];
        for (int c = 0, edges = 0; c + 1 < first.length; c++) {
            for (int s = first[c]; s < first[c + 1]; s++) {
                int twin = sides.reverse(s);
                if (twin == Sides.NONE) {
                    throw invalid(
                            "the side of cell %d from vertex %d to %d has no cell beyond it, so the tissue has a hole"
                                    + " or an open boundary; give a periodic tiling that fills the box, or say that holes are meant with the format rheocell-tissue/3",
                            c, sides.from[s], sides.to[s]);
                }
                halfEdges[s] = twin > s ? 2 * edges++ : halfEdges[twin] + 1;
            }
        }
        return halfEdges;
    }

    private static void checkDegrees(Sides sides, int least, int most) {
        for (int v = 0; v < sides.degree.length; v++) {
            int degree = sides.degree[v];
            if (degree < least || degree > most) {
                String remedy = degree > 3 ? "split it into vertices joined by short edges" : "remove it";
                throw invalid("%d cells meet at vertex %d, and the model needs 3; %s", degree, v, remedy);
            }
        }
    }

    private static void link(Mesh mesh, int c, Sides sides, int[] first, int[] halfEdges) {
        int before = halfEdges[first[c + 1] - 1];
        for (int s = first[c]; s < first[c + 1]; s++) {
            int h = halfEdges[s];
            mesh.origin[h] = sides.from[s];
            mesh.cell[h] = c;
            mesh.previous[h] = before;
            mesh.next[before] = h;
            mesh.image[h & ~1] = Mesh.sign(h) * sides.i[s];
            mesh.image[h | 1] = Mesh.sign(h) * sides.j[s];
            before = h;
        }
        mesh.first[c] = halfEdges[first[c]];
    }

    /** Simple anticlockwise polygons that join up and have the box's area cover it exactly once. */
    private static void checkGeometry(Mesh mesh) {
        for (int e = 0; e < mesh.edges; e++) {
            if (!(mesh.length[e] > 0)) {
                throw invalid("vertices %d and %d coincide; move them apart", mesh.origin[2 * e], mesh.end(2 * e));
            }
            if (mesh.cell[2 * e] == mesh.cell[2 * e + 1]) {
                throw invalid("cell %d touches its own image; use a wider box or more cells", mesh.cell[2 * e]);
            }
        }
        Outline outline = new Outline();
        double total = 0;
        for (int c = 0; c < mesh.cells; c++) {
            if (!(mesh.area[c] > 0)) {
                throw invalid("cell %d runs clockwise or has no area; list its corners anticlockwise", c);
            }
            if (!outline.isSimple(mesh, c)) {
                throw invalid("cell %d crosses itself; check the order and the positions of its corners", c);
            }
            total += mesh.area[c];
        }
        int overlap = IntStream.concat(
                        RimPairs.crossed(mesh).stream(),
                        IntStream.range(mesh.cells, mesh.faces).filter(face -> liesOnCells(mesh, face)))
                .findFirst()
                .orElse(-1);
        if (overlap >= 0) {
            throw invalid(
                    "the rim beside cell %d crosses itself or another, so cells overlap; move them apart",
                    mesh.cell[mesh.first[overlap] ^ 1]);
        }
        int[] windings =
                IntStream.range(mesh.cells, mesh.faces).map(mesh::winding).toArray();
        // Euler's formula: a piece adds 2, unless it covers the box both ways, and has one outer rim or two round the
        // box.
        if (mesh.faces - mesh.vertices / 2
                != Arrays.stream(windings).map(winding -> 1 - winding).sum()) {
            throw invalid("a rim runs the wrong way round, so cells overlap; move them apart");
        }
        total += Arrays.stream(mesh.area, mesh.cells, mesh.faces).sum();
        if (mesh.domain.hasBox()
                && Arrays.stream(windings).noneMatch(winding -> winding == 0)
                && Math.abs(total) > 1e-6 * mesh.extent()
                && !(Math.abs(total / mesh.extent() - 1) < 1e-6)) {
            throw invalid("the cells' areas sum to %s, the box's is %s; check the box", total, mesh.extent());
        }
    }

    /** Whether a piece in the plane lies within another, and not in one of its holes. */
    private static boolean liesOnCells(Mesh mesh, int face) {
        return !mesh.domain.isPeriodic()
                && mesh.winding(face) < 0
                && IntStream.range(mesh.cells, mesh.faces)
                                .filter(rim -> rim != face && Rim.surrounds(mesh, rim, face))
                                .map(mesh::winding)
                                .sum()
                        != 0;
    }

    @SuppressWarnings("AnnotateFormatMethod") // the annotation would be a dependency of the library
    static InvalidTissueException invalid(String format, Object... arguments) {
        return new InvalidTissueException(String.format(Locale.ROOT, format, arguments));
    }
}
