package org.rheocell.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.rheocell.engine.force.AnisotropicTension;
import org.rheocell.engine.force.AreaElasticity;
import org.rheocell.engine.force.AreaFriction;
import org.rheocell.engine.force.Crawling;
import org.rheocell.engine.force.EdgeFriction;
import org.rheocell.engine.force.PerimeterElasticity;
import org.rheocell.engine.force.PerimeterFriction;
import org.rheocell.engine.force.SubstrateFriction;
import org.rheocell.engine.internal.mechanics.Forces;
import org.rheocell.engine.internal.mesh.Mesh;

/** The reference tissues, and small seeded ones. */
public final class Cases {
    private Cases() {}

    public static JsonNode json(String name) {
        try {
            return new ObjectMapper()
                    .readTree(Cases.class.getResource("/cases/" + name).openStream());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static List<double[]> csv(String name) {
        return fields(name).stream()
                .map(row -> Arrays.stream(row).mapToDouble(Double::parseDouble).toArray())
                .toList();
    }

    public static List<String[]> fields(String name) {
        InputStream in = Cases.class.getResourceAsStream("/cases/" + name);
        return new BufferedReader(new InputStreamReader(in, StandardCharsets.UTF_8))
                .lines()
                .skip(1)
                .map(line -> line.split(","))
                .toList();
    }

    public static double[] flat(JsonNode pairs) {
        return IntStream.range(0, 2 * pairs.size())
                .mapToDouble(k -> pairs.get(k / 2).get(k % 2).asDouble())
                .toArray();
    }

    public static Tissue tissue(String name) {
        JsonNode file = json(name);
        List<Cell> cells = new ArrayList<>();
        for (JsonNode cell : file.get("cells")) {
            int[] vertices =
                    cell.get("vertices").valueStream().mapToInt(JsonNode::asInt).toArray();
            int[] images = Arrays.stream(flat(cell.path("images")))
                    .mapToInt(x -> (int) x)
                    .toArray();
            cells.add(new Cell(
                    vertices,
                    images.length == 0 ? null : images,
                    Double.NaN,
                    cell.path("p0").asDouble(Double.NaN)));
        }
        List<Wall> walls = file.path("walls")
                .valueStream()
                .<Wall>map(wall -> wall.has("radius")
                        ? new Wall.Circle(
                                wall.at("/at/0").asDouble(),
                                wall.at("/at/1").asDouble(),
                                wall.get("radius").asDouble(),
                                true)
                        : new Wall.Line(
                                wall.at("/at/0").asDouble(),
                                wall.at("/at/1").asDouble(),
                                wall.at("/normal/0").asDouble(),
                                wall.at("/normal/1").asDouble()))
                .toList();
        if (file.has("period")) {
            return Tissue.channel(file.get("period").asDouble(), flat(file.get("vertices")), cells, walls);
        }
        if (!file.has("box")) {
            return Tissue.explant(flat(file.get("vertices")), cells).withWalls(walls);
        }
        JsonNode sides = file.get("box");
        Box box = sides.get(0).isArray()
                ? new Box(flat(sides)[0], flat(sides)[1], flat(sides)[2], flat(sides)[3])
                : Box.rectangle(sides.get(0).asDouble(), sides.get(1).asDouble());
        return Tissue.of(box, flat(file.get("vertices")), cells);
    }

    /** The paper's model, changed as in "kA=4 crawl=0.2". */
    public static Model model(String changes) {
        Map<String, Double> p = new HashMap<>();
        for (String change : changes.split(" ", -1)) {
            if (!change.isEmpty()) {
                p.put(change.replaceAll(".*\\.(?=.*=)|=.*", ""), Double.valueOf(change.replaceAll(".*=", "")));
            }
        }
        return Model.of(
                List.of(
                        new AreaElasticity(p.getOrDefault("kA", 10.0)),
                        new PerimeterElasticity(p.getOrDefault("p0", 3.0)),
                        new AreaFriction(p.getOrDefault("area", 1.0)),
                        new PerimeterFriction(p.getOrDefault("perimeter", 1.0)),
                        new EdgeFriction(p.getOrDefault("edge", 1.0)),
                        new SubstrateFriction(p.getOrDefault("substrate", 1e-3)),
                        new AnisotropicTension(p.getOrDefault("anisotropicTension", 0.0)),
                        new Crawling(p.getOrDefault("crawl", 0.0))),
                p.getOrDefault("cutoff", 0.01));
    }

    /** A random start for any geometry. */
    public static Tissue startFor(Geometry geometry, int cells, double boxStrain, int replicate) {
        if (geometry.isDisc()) {
            return Tissue.voronoiDisc(cells, 1, replicate);
        }
        Tissue tiling = Tissue.voronoi(cells, boxStrain, 1, replicate);
        return geometry.hasBox()
                ? tiling
                : geometry == Geometry.STRIP
                        ? tiling.evenedOut().asStrip()
                        : tiling.evenedOut().asChannel();
    }

    /** The tissue at the end of a procedure. */
    public static Tissue after(Procedure procedure, Tissue start) {
        Replicate replicate = procedure.start(start);
        while (!replicate.isFinished()) {
            replicate.advance(sample -> {});
        }
        return replicate.tissue();
    }

    public static Tissue relaxed(int cells, int seed) {
        return after(Simulation.of(Model.paper(), Protocol.of(Phase.rest(1e-9), 1)), Tissue.voronoi(cells, 0, seed, 0));
    }

    /** Away from equilibrium, with all kinds of force at work. */
    public static Tissue sheared(int seed) {
        return after(
                Simulation.of(Model.paper(), Protocol.of(Phase.constant(0.2, 1.5), 1)), Tissue.voronoi(30, 0, seed, 0));
    }

    /** The image under x → xx·x + xy·y, y → yx·x + yy·y. */
    public static Tissue mapped(Tissue tissue, double xx, double xy, double yx, double yy) {
        Box map = new Box(xx, yx, xy, yy);
        double[] old = tissue.vertices();
        double[] moved = new double[old.length];
        for (int k = 0; k < old.length; k += 2) {
            moved[k] = map.x(old[k], old[k + 1]);
            moved[k + 1] = map.y(old[k], old[k + 1]);
        }
        Box b = tissue.box();
        return Tissue.of(
                new Box(map.x(b.ax(), b.ay()), map.y(b.ax(), b.ay()), map.x(b.bx(), b.by()), map.y(b.bx(), b.by())),
                moved,
                tissue.cells());
    }

    public static double[] column(List<Sample> samples, String name) {
        return samples.stream().mapToDouble(sample -> sample.get(name)).toArray();
    }

    public static Mesh mesh(Tissue tissue) {
        return tissue.newMesh();
    }

    /** Checks the polygons with JTS, which shares no code with the engine's own checks. */
    public static void assertTiles(Tissue tissue) {
        double[] xy = tissue.vertices();
        double total = 0;
        for (Cell cell : tissue.cells()) {
            int n = cell.vertices().length;
            var ring = new org.locationtech.jts.geom.Coordinate[n + 1];
            for (int k = 0; k <= n; k++) {
                int v = cell.vertices()[k % n];
                int i = cell.images()[2 * (k % n)];
                int j = cell.images()[2 * (k % n) + 1];
                ring[k] = new org.locationtech.jts.geom.Coordinate(
                        xy[2 * v] + tissue.box().x(i, j),
                        xy[2 * v + 1] + tissue.box().y(i, j));
            }
            var polygon = new org.locationtech.jts.geom.GeometryFactory().createPolygon(ring);
            assertThat(polygon.isValid() && org.locationtech.jts.algorithm.Orientation.isCCW(ring))
                    .isTrue();
            total += polygon.getArea();
        }
        assertThat(total).isCloseTo(tissue.box().area(), withinPercentage(1e-8));
        assertThat(Tissue.of(tissue.box(), xy, tissue.cells()).cellCount()).isEqualTo(tissue.cellCount());
    }

    /** A copy of an array that the forces keep. */
    static double[] state(Forces forces, String name) {
        Map<String, double[]> arrays = new HashMap<>();
        forces.states.describe(arrays, arrays);
        return arrays.get(name);
    }
}
