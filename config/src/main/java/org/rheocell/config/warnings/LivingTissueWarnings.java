package org.rheocell.config.warnings;

import java.util.List;
import org.rheocell.config.experiment.Point;
import org.rheocell.config.experiment.StartingTissues;
import org.rheocell.config.keys.CellTypes;
import org.rheocell.config.keys.Keys;
import org.rheocell.config.keys.Settings;
import org.rheocell.engine.CellType;
import org.rheocell.formats.Code;
import org.rheocell.formats.text.Numbers;

/** Warns where types, propulsion or turnover will not do what their user may think. */
final class LivingTissueWarnings {
    /** Tensions are of order 1, and a force this far below them moves nothing. */
    private static final double FEEBLE = 0.01;

    /** Cells are busy for this product of rate and time, twice over, and dying ones a little longer. */
    private static final double CROWDED = 0.2;

    /** Below this share of its preferred area, a cell's perimeter is far too long for it. */
    private static final double CRUMPLED = 0.5;

    private static final String TYPES = CellTypes.LIST.name;

    private LivingTissueWarnings() {}

    static void about(Point point, Cautions cautions) {
        Settings settings = point.settings();
        double force = settings.get(Keys.PROPULSION) * settings.get(Keys.SUBSTRATE_FRICTION);
        if (force > 0 && force < FEEBLE && settings.get(Keys.SUBSTRATE_FRICTION) < 0.1) {
            cautions.add(
                    Code.FEEBLE_PROPULSION,
                    Keys.PROPULSION,
                    "activity.propulsion hardly matters here: its force is friction.substrate times the speed, "
                            + Numbers.brief(force)
                            + ", and the cells' tensions are near 1. The usual active vertex model has friction.substrate: 1.");
        }
        if (settings.get(Keys.TURNOVER_RATE) * settings.get(Keys.TURNOVER_TIME) > CROWDED) {
            cautions.add(
                    Code.CROWDED_TURNOVER,
                    Keys.TURNOVER_RATE,
                    "turnover.rate times turnover.time is above " + CROWDED
                            + ", so most cells are growing or dying, and divisions may fall behind that rate. Lower one of the two.");
        }
        List<CellType> types = CellTypes.of(settings);
        double shares = types.stream().mapToDouble(CellType::share).sum();
        boolean typed = (!types.isEmpty() || settings.get(Keys.BOUNDARY_TENSION) != 0)
                && new StartingTissues(point).keepsTypes();
        if (typed && !types.isEmpty()) {
            cautions.add(Code.TYPES_OVERRIDDEN, TYPES, keptTypes(point));
        } else if (shares > 0 && Math.abs(shares - 1) > 1e-9) {
            cautions.add(
                    Code.TYPES_OVERRIDDEN,
                    TYPES,
                    "The shares of tissue.types do not add up to 1, and are divided by their sum. A type without a share would take what the others leave.");
        }
        if (!typed && types.stream().anyMatch(type -> type.share() > 0 && type.share() * point.cells() < shares)) {
            cautions.add(
                    Code.EMPTY_REGION,
                    TYPES,
                    "A share in tissue.types is less than one of the " + point.cells()
                            + " cells, so that type may get none. Raise the share, or use more cells.");
        }
        if (settings.get(Keys.BOUNDARY_TENSION) != 0 && types.size() < 2 && !typed) {
            cautions.add(
                    Code.IDLE_KEY,
                    Keys.BOUNDARY_TENSION,
                    "model.boundaryTension does nothing with one type of cell; give two or more in tissue.types.");
        }
        if (!typed
                && types.size() > 1
                && point.givenTissue(0)
                        .filter(tissue -> !tissue.traits().isEmpty())
                        .isPresent()) {
            cautions.add(
                    Code.TYPES_OVERRIDDEN,
                    TYPES,
                    "The cells of the starting tissue are all of one type, so tissue.types deals them out anew, with new a0 and p0.");
        }
    }

    static void aboutGrowth(Point point, Cautions cautions) {
        double area = point.room() / point.lastCells();
        boolean grows = point.lastCells() > point.cells();
        if (area < CRUMPLED) {
            cautions.add(
                    Code.CROWDED_TURNOVER,
                    grows ? Keys.GROWTH : Keys.CONFINEMENT,
                    "The tissue has no room" + (grows ? " to grow" : "") + ", so its cells end at about "
                            + Numbers.brief(area)
                            + " of their preferred area, and crumple. "
                            + (grows
                                    ? "Let small cells leave, with model.t2Area: 0.6, or let the tissue spread, as in geometry: biaxial at a held stress."
                                    : "Raise confinement.radius, or use fewer cells."));
        }
    }

    private static String keptTypes(Point point) {
        StartingTissues starts = new StartingTissues(point);
        if (point.origin().filter(origin -> origin.ends().sizes().isEmpty()).isPresent()) {
            return "The starting tissues keep their types, and tissue.types gives their a0 and p0 anew. But this run has no record of their sizes, and so deals the types out again in a tissue that has only the first left. If turnover may have done that, run the experiment again with another --out.";
        }
        return "The starting tissue has types already, and keeps them"
                + (!starts.keepsSizes()
                        ? ": tissue.types gives their a0 and p0, and its shares and regions do not apply."
                        : starts.changesTypes()
                                ? ". tissue.types gives them another a0 or p0 than they had (a type without a p0 follows model.p0), and its shares and regions do not apply."
                                : " with their a0 and p0; the shares and regions of tissue.types do not apply.");
    }
}
