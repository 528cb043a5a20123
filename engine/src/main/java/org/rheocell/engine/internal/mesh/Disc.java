package org.rheocell.engine.internal.mesh;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.rheocell.engine.Box;
import org.rheocell.engine.Cell;
import org.rheocell.engine.InvalidTissueException;

/** Cuts a round explant of a given number of cells out of a periodic tiling. */
public final class Disc {
    private static final int DRAWS = 200;

    /** Cells across, by which the tiling is wider than the disc. */
    private static final double MARGIN = 6;

    private Disc() {}

    /** The tiling is evened out first: from a raw one, the disc would relax into lobes, with slivers on its rim. */
    public static Patch voronoi(int cells, RandomStream random, UnaryOperator<Mesh> evenOut) {
        int around = across(cells) * across(cells);
        return first(
                cells,
                draw -> evenOut.apply(Voronoi.random(
                        around,
                        Box.strained(around, 0),
                        random.child(RandomStream.DISCS).child(draw))));
    }

    /** About a cell's centre if whole shells of cells allow it, and else about a point nearby. */
    public static Patch honeycomb(int cells) {
        int across = 2 * (across(cells) / 2 + 1);
        Mesh tiling = Honeycomb.build(across * across, 0);
        Domain middle = tiling.domain;
        double[] cell = Placement.ofCell(tiling, 0, new Outline());
        return first(cells, draw -> {
            RandomStream offset = new RandomStream(draw);
            double reach = draw == 0 ? 0 : 1;
            tiling.domain = middle.centredOn(
                    middle.centreX() + cell[0] + reach * offset.uniform(0),
                    middle.centreY() + cell[1] + reach * offset.uniform(1));
            return tiling;
        });
    }

    private static int across(int cells) {
        return (int) Math.ceil(2 * Math.sqrt(cells / Math.PI) + MARGIN);
    }

    private static Patch first(int cells, IntFunction<Mesh> tilings) {
        for (int draw = 0; draw < DRAWS; draw++) {
            try {
                Optional<Patch> disc = cut(tilings.apply(draw), cells);
                if (disc.isPresent()) {
                    return disc.get();
                }
            } catch (InvalidTissueException inPiecesOrOverlapping) {
                // The next draw will do.
            }
        }
        throw new InvalidTissueException("no disc of " + cells + " cells was found; try another number");
    }

    /** The cells nearest to the centre; more of them, as long as straightening the rim loses some. */
    private static Optional<Patch> cut(Mesh tiling, int cells) {
        Placement at = new Placement(tiling);
        int[] nearest = IntStream.range(0, tiling.cells)
                .boxed()
                .sorted(Comparator.comparingDouble(c -> at.cellX(c) * at.cellX(c) + at.cellY(c) * at.cellY(c)))
                .mapToInt(Integer::intValue)
                .toArray();
        int[] rank = new int[nearest.length];
        IntStream.range(0, nearest.length).forEach(k -> rank[nearest[k]] = k);
        int[] kept = {};
        for (int taken = 0; kept.length < cells; ) {
            taken += cells - kept.length;
            int count = taken;
            kept = Ablation.survivors(tiling, c -> rank[c] >= count, -1);
        }
        double[] positions = new double[tiling.position.length];
        List<Cell> polygons = new ArrayList<>();
        for (int c : kept) {
            int[] corners = new int[tiling.sides(c)];
            for (int k = 0, h = tiling.first[c]; k < corners.length; k++, h = tiling.next[h]) {
                corners[k] = tiling.origin[h];
                positions[2 * corners[k]] = at.cornerX(h);
                positions[2 * corners[k] + 1] = at.cornerY(h);
            }
            polygons.add(Cell.of(corners));
        }
        return Optional.of(Patch.of(Domain.PLANE, positions, polygons))
                .filter(disc -> disc.mesh().cells == cells && disc.mesh().faces == cells + 1);
    }
}
