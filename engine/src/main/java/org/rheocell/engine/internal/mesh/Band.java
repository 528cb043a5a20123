package org.rheocell.engine.internal.mesh;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.rheocell.engine.Box;
import org.rheocell.engine.Cell;
import org.rheocell.engine.Wall;

/** Cuts a periodic tiling open, into a channel's band or a strip's rectangle. All its cells stay, and the rims are rough. */
public final class Band {
    /** A strip's vertex belongs to a grip if that is less than this much further from it than a free side. */
    private static final double CORNER = 0.25;

    private final Mesh tiling;
    private final Box box;
    private final boolean periodic;
    private final Placement at;

    /** The lattice vector (i, j) by which each cell is moved from its placement. */
    private final int[][] shifts;

    private Band(Mesh tiling, boolean periodic) {
        this.tiling = tiling;
        this.periodic = periodic;
        box = tiling.domain.upright();
        at = new Placement(tiling);
        shifts = new int[tiling.cells][2];
    }

    /**
     * Its outermost vertices are bound to two walls, but do not lie on them yet.
     *
     * @param periodic for a channel, whose walls lie along x
     * @param cutX with cutY, where the middle is to be, from the tiling's centre
     */
    public static Patch of(Mesh tiling, boolean periodic, double cutX, double cutY) {
        Band band = new Band(tiling, periodic);
        for (int c = 0; c < tiling.cells; c++) {
            int j = (int) -Math.rint((band.at.cellY(c) - cutY) / band.box.by());
            band.shifts[c] =
                    new int[] {(int) -Math.rint((band.at.cellX(c) + band.box.x(0, j) - cutX) / band.box.ax()), j};
        }
        for (int pass = 0; pass < 3; pass++) {
            IntStream.range(0, tiling.cells).forEach(band::joinMajority);
        }
        Patch patch = band.joined();
        band.addWalls(patch.mesh());
        return patch;
    }

    /** The lattice vector from a corner's vertex to where its cell has it. */
    private List<Integer> imageOf(int h) {
        int v = tiling.origin[h];
        double x = at.cornerX(h) + tiling.domain.centreX() - tiling.position[2 * v];
        double y = at.cornerY(h) + tiling.domain.centreY() - tiling.position[2 * v + 1];
        int[] shift = shifts[tiling.cell[h]];
        return List.of(
                shift[0] + (int) Math.rint(Lattice.alongA(box, x, y)),
                shift[1] + (int) Math.rint(Lattice.alongB(box, x, y)));
    }

    /** Moves a cell to the other side of a cut if it has more neighbours there. */
    private void joinMajority(int c) {
        Map<List<Integer>, Integer> votes = new LinkedHashMap<>(Map.of(List.of(0, 0), 0));
        for (int h : tiling.sidesOf(c)) {
            List<Integer> own = imageOf(h);
            List<Integer> other = imageOf(tiling.next[h ^ 1]);
            votes.merge(List.of(periodic ? 0 : other.get(0) - own.get(0), other.get(1) - own.get(1)), 1, Integer::sum);
        }
        List<Integer> best =
                Collections.max(votes.entrySet(), Map.Entry.comparingByValue()).getKey();
        shifts[c][0] += best.get(0);
        shifts[c][1] += best.get(1);
    }

    private Patch joined() {
        Map<List<Integer>, Integer> numbers = new HashMap<>();
        DoubleStream.Builder positions = DoubleStream.builder();
        List<Cell> cells = new ArrayList<>();
        for (int c = 0; c < tiling.cells; c++) {
            int[] sides = tiling.sidesOf(c);
            int[] vertices = new int[sides.length];
            int[] images = new int[2 * sides.length];
            for (int k = 0; k < sides.length; k++) {
                int v = tiling.origin[sides[k]];
                List<Integer> image = imageOf(sides[k]);
                int i = periodic ? 0 : image.get(0);
                int j = image.get(1);
                images[2 * k] = image.get(0) - i;
                vertices[k] = numbers.computeIfAbsent(List.of(v, i, j), unseen -> {
                    positions.add(tiling.position[2 * v] + box.x(i, j)).add(tiling.position[2 * v + 1] + box.y(i, j));
                    return numbers.size();
                });
            }
            cells.add(new Cell(vertices, images, tiling.preferredArea[c], tiling.preferredPerimeter[c]));
        }
        Patch patch = Patch.of(
                periodic ? Domain.band(box.ax()) : Domain.PLANE,
                positions.build().toArray(),
                cells);
        IntStream.range(0, tiling.cells).forEach(c -> patch.mesh().takeCell(c, tiling, c));
        return patch;
    }

    private void addWalls(Mesh mesh) {
        double[] middle = Placement.centroid(mesh);
        double x = periodic ? tiling.domain.centreX() : middle[0];
        double y = middle[1];
        mesh.setWalls(
                periodic
                        ? List.of(new Wall.Line(x, y - box.by() / 2, 0, 1), new Wall.Line(x, y + box.by() / 2, 0, -1))
                        : List.of(new Wall.Line(x - box.ax() / 2, y, 1, 0), new Wall.Line(x + box.ax() / 2, y, -1, 0)));
        for (int h : mesh.rimSides()) {
            int v = mesh.origin[h];
            double dx = mesh.position[2 * v] - x;
            double dy = mesh.position[2 * v + 1] - y;
            if (periodic || box.ax() / 2 - Math.abs(dx) < Math.max(0, box.by() / 2 - Math.abs(dy)) + CORNER) {
                mesh.bind(v, (periodic ? dy : dx) < 0 ? 0 : 1);
            }
        }
    }
}
