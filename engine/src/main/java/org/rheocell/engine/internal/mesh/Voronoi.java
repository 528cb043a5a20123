package org.rheocell.engine.internal.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.triangulate.IncrementalDelaunayTriangulator;
import org.locationtech.jts.triangulate.quadedge.LocateFailureException;
import org.locationtech.jts.triangulate.quadedge.QuadEdge;
import org.locationtech.jts.triangulate.quadedge.QuadEdgeSubdivision;
import org.locationtech.jts.triangulate.quadedge.Vertex;
import org.rheocell.engine.Box;
import org.rheocell.engine.Cell;
import org.rheocell.engine.InvalidTissueException;

/** Periodic Voronoi tilings of a rectangle, from the Delaunay triangulation of the points and a margin of images. */
public final class Voronoi {
    private static final int DRAWS = 200;

    /** The image (i, j) of a point. */
    private static final class Site extends Vertex {
        final int point;
        final int i;
        final int j;

        Site(double[] points, Box box, int point, int i, int j) {
            super(points[2 * point] + box.x(i, j), points[2 * point + 1] + box.y(i, j));
            this.point = point;
            this.i = i;
            this.j = j;
        }
    }

    /** A Delaunay triangle up to translation: its corners anticlockwise, seen from the one with the lowest number. */
    private record Triangle(int first, int second, int secondI, int secondJ, int third, int thirdI, int thirdJ) {}

    private Voronoi() {}

    /** Draws again where the points give no valid tiling, as when a cell of a narrow box touches its own image. */
    public static Mesh random(int cells, Box box, RandomStream random) {
        for (int draw = 0; draw < DRAWS; draw++) {
            Optional<Mesh> mesh = of(randomPoints(cells, box, random.child(draw)), box);

            if (mesh.isPresent()) {
                return mesh.get();
            }
        }
        throw new InvalidTissueException("the box is too narrow for " + cells
                + " random cells, which touch their own images; use more cells or a box strain nearer 0");
    }

    /** Uniform in a rectangle. */
    public static double[] randomPoints(int count, Box box, RandomStream random) {
        double[] points = new double[2 * count];
        Arrays.setAll(points, k -> random.uniform(k) * (k % 2 == 0 ? box.ax() : box.by()));
        return inStrips(points, box);
    }

    /** Four points on one circle, as on a pixel grid, give a fourfold vertex. A minute shake splits it. */
    public static Mesh ofCentres(double[] points, Box box) {
        double spacing = Math.sqrt(2 * box.area() / points.length);
        double[] shaken = new double[points.length];
        Arrays.setAll(shaken, k -> points[k] + 1e-5 * spacing * (new RandomStream(0).uniform(k) - 0.5));
        return of(points, box)
                .filter(mesh -> Arrays.stream(mesh.length).allMatch(length -> length > 1e-9 * spacing))
                .or(() -> of(shaken, box))
                .orElseThrow(() -> new InvalidTissueException(
                        "these centres give no periodic tiling, as a cell would touch its own image; give a patch that is"
                                + " at least three cells across, without far outliers"));
    }

    /** The tiling whose cell k belongs to point k; empty where there is no valid one. */
    private static Optional<Mesh> of(double[] points, Box box) {
        double spacing = Math.sqrt(2 * box.area() / points.length);
        double widest = 2 * Math.max(box.ax(), box.by());
        if (Math.min(box.ax(), box.by()) < spacing) {
            return Optional.empty();
        }
        for (double margin = 4 * spacing; ; margin *= 2) {
            try {
                return Optional.of(tile(points, box, margin));
            } catch (InvalidTissueException | LocateFailureException marginTooNarrowOrNoTiling) {
                if (margin >= Math.min(widest, 16 * Math.min(box.ax(), box.by()))) {
                    return Optional.empty();
                }
            }
        }
    }

    /** Sorts the points along a winding path, so that neighbours in space are near each other in memory. */
    private static double[] inStrips(double[] points, Box box) {
        double[] sorted = new double[points.length];
        double height = 4 * Math.sqrt(2 * box.area() / points.length);
        List<Integer> order = IntStream.range(0, points.length / 2)
                .boxed()
                .sorted(Comparator.comparingDouble(p -> pathPosition(points[2 * p], points[2 * p + 1], height, box)))
                .toList();
        for (int k = 0; k < order.size(); k++) {
            System.arraycopy(points, 2 * order.get(k), sorted, 2 * k, 2);
        }
        return sorted;
    }

    private static double pathPosition(double x, double y, double height, Box box) {
        double strip = Math.floor(y / height);
        return strip * 1e3 * box.ax() + (strip % 2 == 0 ? x : -x);
    }

    private static Mesh tile(double[] points, Box box, double margin) {
        int count = points.length / 2;
        QuadEdge[] spokes = new QuadEdge[count];
        for (Object edge : triangulate(points, box, margin).getEdges()) {
            for (QuadEdge spoke : new QuadEdge[] {(QuadEdge) edge, ((QuadEdge) edge).sym()}) {
                if (spoke.orig() instanceof Site site && site.i == 0 && site.j == 0) {
                    spokes[site.point] = spoke;
                }
            }
        }
        Map<Triangle, Integer> numbers = new LinkedHashMap<>();
        List<Cell> cells = new ArrayList<>(count);
        for (QuadEdge spoke : spokes) {
            if (spoke == null) {
                throw new InvalidTissueException("two points coincide");
            }
            cells.add(cellAround(spoke, numbers));
        }
        double[] positions = new double[2 * numbers.size()];
        numbers.forEach((triangle, v) -> circumcentre(points, box, triangle, positions, v));
        return MeshBuilder.build(box, positions, cells);
    }

    private static QuadEdgeSubdivision triangulate(double[] points, Box box, double margin) {
        Envelope padded = new Envelope(-margin, box.ax() + margin, -margin, box.by() + margin);
        int reachI = (int) Math.ceil(margin / box.ax());
        int reachJ = (int) Math.ceil(margin / box.by());
        QuadEdgeSubdivision subdivision = new QuadEdgeSubdivision(padded, 0);
        IncrementalDelaunayTriangulator triangulator = new IncrementalDelaunayTriangulator(subdivision);
        triangulator.forceConvex(false);
        for (int i = -reachI; i <= reachI; i++) {
            for (int j = -reachJ; j <= reachJ; j++) {
                for (int p = 0; p < points.length / 2; p++) {
                    if (padded.contains(points[2 * p] + box.x(i, j), points[2 * p + 1] + box.y(i, j))) {
                        triangulator.insertSite(new Site(points, box, p, i, j));
                    }
                }
            }
        }
        return subdivision;
    }

    private static Cell cellAround(QuadEdge anySpoke, Map<Triangle, Integer> numbers) {
        List<Site> ring = new ArrayList<>();
        QuadEdge spoke = anySpoke;
        do {
            if (!(spoke.dest() instanceof Site neighbour)) {
                throw new InvalidTissueException("a cell reaches beyond the margin");
            }
            ring.add(neighbour);
            spoke = spoke.oNext();
        } while (!spoke.equals(anySpoke));
        int n = ring.size();
        Collections.rotate(ring, -ring.indexOf(Collections.min(ring, Comparator.comparing(Site::getCoordinate))));
        int[] vertices = new int[n];
        int[] images = new int[2 * n];
        for (int k = 0; k < n; k++) {
            Site[] corners = {(Site) anySpoke.orig(), ring.get(k), ring.get((k + 1) % n)};
            int lowest = corners[1].point < corners[0].point ? 1 : 0;
            lowest = corners[2].point < corners[lowest].point ? 2 : lowest;
            Site a = corners[lowest];
            Site b = corners[(lowest + 1) % 3];
            Site c = corners[(lowest + 2) % 3];
            Triangle triangle = new Triangle(a.point, b.point, b.i - a.i, b.j - a.j, c.point, c.i - a.i, c.j - a.j);
            vertices[k] = numbers.computeIfAbsent(triangle, unseen -> numbers.size());
            images[2 * k] = a.i;
            images[2 * k + 1] = a.j;
        }
        return new Cell(vertices, images, Double.NaN, Double.NaN);
    }

    private static void circumcentre(double[] points, Box box, Triangle t, double[] positions, int v) {
        Coordinate centre = org.locationtech.jts.geom.Triangle.circumcentre(
                new Site(points, box, t.first(), 0, 0).getCoordinate(),
                new Site(points, box, t.second(), t.secondI(), t.secondJ()).getCoordinate(),
                new Site(points, box, t.third(), t.thirdI(), t.thirdJ()).getCoordinate());
        positions[2 * v] = centre.x;
        positions[2 * v + 1] = centre.y;
    }
}
