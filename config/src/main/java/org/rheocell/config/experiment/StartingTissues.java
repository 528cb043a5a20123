package org.rheocell.config.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.rheocell.config.inputs.CellSizes;
import org.rheocell.config.keys.CellTypes;
import org.rheocell.config.keys.Keys;
import org.rheocell.config.keys.Obstacles;
import org.rheocell.config.keys.Settings;
import org.rheocell.engine.Cell;
import org.rheocell.engine.CellTraits;
import org.rheocell.engine.CellType;
import org.rheocell.engine.Geometry;
import org.rheocell.engine.Tissue;
import org.rheocell.engine.Wall;

/** Makes the tissue from which each replicate of a point starts, before any minimisation. */
public final class StartingTissues {
    private final Point point;
    private final Settings settings;
    private final List<CellType> types;
    private final double spread;

    /** Those of the run in {@code tissue.from}, if it recorded them. */
    private final Optional<CellSizes> before;

    public StartingTissues(Point point) {
        this.point = point;
        settings = point.settings();
        types = CellTypes.of(settings);
        spread = settings.get(Keys.POLYDISPERSITY);
        before = point.origin().flatMap(origin -> origin.ends().sizes());
    }

    Tissue of(int replicate) {
        Tissue tiling = point.givenTissue(replicate).orElseGet(() -> drawn(replicate));
        return withWalls(
                point.isRedrawn()
                        ? tiling.redrawn(
                                point.model(), drawn -> sizedAndScaled(drawn, replicate), point.seed(), replicate)
                        : sizedAndScaled(tiling, replicate));
    }

    /** A tissue that has a confinement or obstacles keeps its own. */
    private Tissue withWalls(Tissue plain) {
        Geometry geometry = point.geometry();
        Tissue tissue = !plain.hasBox() || !geometry.hasWalls() || geometry.isDisc()
                ? plain
                : geometry.hasFreeSides() ? plain.asStrip() : plain.asChannel();
        if (settings.has(Keys.CONFINEMENT) && tissue.walls().stream().allMatch(Wall::isObstacle)) {
            tissue = tissue.confined(settings.get(Keys.CONFINEMENT));
        }
        for (int k = 0;
                k < settings.length(Obstacles.LIST) && plain.walls().stream().noneMatch(Wall::isObstacle);
                k++) {
            tissue = tissue.withObstacle(
                    settings.get(Obstacles.X.at(k)),
                    settings.get(Obstacles.Y.at(k)),
                    settings.get(Obstacles.RADIUS.at(k)));
        }
        return tissue;
    }

    private Tissue sizedAndScaled(Tissue tiling, int replicate) {

        // The cells get their sizes at the tiling's own scale, and regions are given at the final one.
        Optional<Double> area =
                settings.find(Keys.AREA).filter(Double.class::isInstance).map(Double.class::cast);
        Tissue sized = sized(
                tiling,
                replicate,
                area.map(wanted -> Math.sqrt(tiling.meanArea() / wanted)).orElse(1.0));
        return area.map(sized::withMeanArea).orElse(sized);
    }

    private Tissue drawn(int replicate) {
        int cells = point.cells();
        if (point.geometry().isDisc()) {
            return point.isVoronoi() ? Tissue.voronoiDisc(cells, point.seed(), replicate) : Tissue.honeycombDisc(cells);
        }
        double boxStrain = settings.get(Keys.BOX_STRAIN);
        if (!point.isVoronoi()) {
            return Tissue.honeycomb(cells, boxStrain);
        }
        Tissue tiling = Tissue.voronoi(cells, boxStrain, point.seed(), replicate);
        return point.hasWalls() ? tiling.evenedOut() : tiling;
    }

    private Tissue sized(Tissue tiling, int replicate, double regionScale) {

        if (types.isEmpty() && spread == 0) {
            return tiling;
        }
        if (keepsSizes()
                && tiling.traits().stream()
                        .allMatch(cell -> cell.type() < typesOrPlain().size())) {
            return adjusted(tiling, before.orElseThrow().types());
        }
        if (types.isEmpty()) {
            return tiling.withPolydispersity(spread, settings.get(Keys.P0), point.seed(), replicate);
        }
        return before.filter(CellSizes::typed).isPresent()
                ? tiling.withTypes(allOfTheFirst(), spread, point.seed(), replicate)
                : tiling.withTypes(types, CellTypes.regions(settings, regionScale), spread, point.seed(), replicate);
    }

    /** With these shares, a tissue in which only the first type is left stays so. */
    private List<CellType> allOfTheFirst() {
        return IntStream.range(0, types.size())
                .mapToObj(k -> new CellType(
                        k == 0 ? 1 : 0, types.get(k).area(), types.get(k).p0()))
                .toList();
    }

    private List<CellType> typesOrPlain() {
        return types.isEmpty() ? List.of(new CellType(1, 1, settings.get(Keys.P0))) : types;
    }

    /** Whether the starting tissues have several types, or had them when their line of runs began. */
    public boolean keepsTypes() {
        return before.map(CellSizes::typed)
                .orElseGet(() -> point.givenTissue(0).stream()
                        .flatMap(tissue -> tissue.traits().stream())
                        .anyMatch(cell -> cell.type() > 0));
    }

    /** Whether the cells of {@code tissue.from} keep their sizes within each type, since no other draw is asked for. */
    public boolean keepsSizes() {
        return before.filter(sizes -> !sizes.types().isEmpty()
                        && (sizes.typed() ? !types.isEmpty() : types.size() < 2)
                        && (spread == 0 || (spread == sizes.polydispersity() && point.seed() == sizes.seed())))
                .isPresent();
    }

    /** Whether {@code tissue.types} gives a type of {@code tissue.from} another a0 or p0 than it had. */
    public boolean changesTypes() {
        List<CellType> old = before.map(CellSizes::types).orElse(List.of());
        return IntStream.range(0, Math.min(old.size(), types.size()))
                .anyMatch(k -> old.get(k).area() != types.get(k).area()
                        || old.get(k).p0() != types.get(k).p0());
    }

    /** What a run that goes on from this one needs to know. */
    public CellSizes sizes() {
        boolean typed = keepsTypes() || types.size() > 1;
        if (types.isEmpty() && spread == 0) {
            return before.orElse(new CellSizes(typed, List.of(), 0, point.seed()));
        }
        return keepsSizes()
                ? new CellSizes(
                        typed,
                        typesOrPlain(),
                        before.orElseThrow().polydispersity(),
                        before.orElseThrow().seed())
                : new CellSizes(typed, typed && types.isEmpty() ? List.of() : typesOrPlain(), spread, point.seed());
    }

    /** Each cell's a0 changes by as much as its type's, and their sum stays. Unchanged types leave every bit as it is. */
    private Tissue adjusted(Tissue tissue, List<CellType> old) {
        List<CellType> now = typesOrPlain();
        List<Cell> cells = tissue.cells();
        List<CellTraits> traits = tissue.traits();
        IntUnaryOperator type = c -> traits.isEmpty() ? 0 : traits.get(c).type();
        double[] areas = new double[cells.size()];
        double sumBefore = 0;
        double sumAfter = 0;
        for (int c = 0; c < areas.length; c++) {
            int k = type.applyAsInt(c);
            areas[c] = cells.get(c).preferredArea()
                    * (now.get(k).area() / old.get(k).area());
            double size = traits.isEmpty() ? 1 : traits.get(c).size();
            sumBefore += size * cells.get(c).preferredArea();
            sumAfter += size * areas[c];
        }
        List<Cell> resized = new ArrayList<>();
        for (int c = 0; c < areas.length; c++) {
            int k = type.applyAsInt(c);
            Cell cell = cells.get(c);
            double area = areas[c] * (sumBefore / sumAfter);
            resized.add(
                    area == cell.preferredArea()
                                    && now.get(k).p0() == old.get(k).p0()
                            ? cell
                            : new Cell(
                                    cell.vertices(),
                                    cell.images(),
                                    area,
                                    now.get(k).p0() * Math.sqrt(area)));
        }
        return tissue.withSizesOf(resized);
    }
}
