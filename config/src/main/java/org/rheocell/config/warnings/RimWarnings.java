package org.rheocell.config.warnings;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rheocell.config.experiment.Point;
import org.rheocell.config.experiment.StartingTissues;
import org.rheocell.config.keys.CellTypes;
import org.rheocell.config.keys.Key;
import org.rheocell.config.keys.Keys;
import org.rheocell.config.keys.PhaseKeys;
import org.rheocell.config.keys.Settings;
import org.rheocell.engine.Box;
import org.rheocell.engine.CellTraits;
import org.rheocell.engine.Protocol;
import org.rheocell.engine.Tissue;
import org.rheocell.formats.Code;
import org.rheocell.formats.text.Numbers;

/** Warns where an explant, a rim's tension or a region will not do what its user may think. */
final class RimWarnings {
    private static final double NOTICEABLE = 0.03;

    private RimWarnings() {}

    static void aboutModuli(Point point, Cautions cautions) {
        aboutTheStart(point, cautions);
        if (point.ablates() || point.cuts() || point.withVariants().size() > 1) {
            cautions.add(
                    Code.IDLE_KEY,
                    PhaseKeys.LIST.name,
                    "moduli leaves out the protocol, and with it every set, ablate and cut. For the moduli after them, run the experiment, and name that run in tissue.from.");
        }
    }

    static void about(Point point, Cautions cautions) {
        Settings settings = point.settings();
        boolean explant = point.geometry().isDisc();
        if (!point.geometry().hasBox()) {
            point.withVariants().forEach(phase -> substrate(phase, cautions));
        }
        WallWarnings.about(point, cautions);
        if (explant) {
            if (point.isDrawn() && settings.get(Keys.BOX_STRAIN) != 0) {
                cautions.add(
                        Code.IDLE_KEY,
                        Keys.BOX_STRAIN,
                        "tissue.boxStrain does nothing for an explant, which starts as a disc.");
            }
            if (settings.has(Keys.AREA) && !point.hasFreeArea() && point.minimises() && point.isDrawn()) {
                cautions.add(
                        Code.IDLE_KEY,
                        Keys.AREA,
                        "An explant finds its own area as it is minimised, whatever tissue.area says. To start from that area, set tissue.minimize: false.");
            } else if (point.hasFreeArea() && !point.minimises() && settings.has(Keys.AREA)) {
                cautions.add(
                        Code.IDLE_KEY,
                        Keys.AREA,
                        "tissue.area: free does nothing for an explant that is not minimised, which starts with the area that it has.");
            }
        } else if (isEverOn(point, Keys.RIM_TENSION)
                && !point.geometry().hasFreeSides()
                && (point.geometry().hasBox() || point.settings().get(Keys.STICKY))) {
            cautions.add(
                    Code.IDLE_KEY,
                    Keys.RIM_TENSION,
                    "model.rimTension acts on the outer rim of an explant, and this tissue has none. For holes, use model.woundTension.");
        }
        if (isEverOn(point, Keys.WOUND_TENSION) && !point.ablates() && !point.hasObstacles() && point.isDrawn()) {
            cautions.add(
                    Code.IDLE_KEY,
                    Keys.WOUND_TENSION,
                    "model.woundTension does nothing without a hole; begin a phase with ablate.");
        }
        if (!explant
                && point.ablates()
                && !point.hasFreeArea()
                && !settings.has(Keys.AREA)
                && point.isDrawn()
                && settings.get(Keys.P0) < 3.5) {
            cautions.add(
                    Code.TENSE_WOUND,
                    Keys.AREA,
                    "At a mean cell area of 1 this tissue is under tension, so a hole will open to many times the size of the ablated cells. For a tissue at ease, set tissue.area: free.");
        }
        aboutTheStart(point, cautions);
    }

    private static void aboutTheStart(Point point, Cautions cautions) {
        if (point.hasFreeArea() && !point.minimises() && !point.geometry().isDisc()) {
            cautions.add(
                    Code.STRESSED_START,
                    Keys.MINIMIZE,
                    "Without tissue.minimize the cells keep the area 1, at which they are not free of stress. Give tissue.area, or minimise.");
        }
        farPlaces(point, cautions);
        for (int k : emptyRegions(point)) {
            cautions.add(
                    Code.EMPTY_REGION,
                    CellTypes.REGION.path(k),
                    CellTypes.REGION.path(k)
                            + " gets no cell in the first replicate. Its position counts from the middle of the tissue, and an earlier type's region comes first.");
        }
    }

    /** Such as one in pixels. A box would wrap it round, and a cut takes the nearest edge however far that is. */
    private static void farPlaces(Point point, Cautions cautions) {
        Settings settings = point.settings();
        for (Key<?> key : settings.phaseCount() == 0 ? List.<Key<?>>of() : settings.keys()) {
            if (key.name().matches("(.*\\d\\.(cut|ablate|region)|obstacles\\.\\d+)\\.[xy]")
                    && settings.get(key) instanceof Double place
                    && Math.abs(place) > reach(point)) {
                cautions.add(
                        Code.FAR_PLACE,
                        key,
                        key.name() + " = " + settings.shown(key)
                                + " lies beyond the tissue. Positions are in cell widths, and count from its middle.");
            }
        }
    }

    /** Generously, the farthest that a cell gets from the middle under the imposed strain. */
    private static double reach(Point point) {
        Protocol protocol = point.protocol();
        double strain = IntStream.range(0, protocol.sampleCount())
                .mapToDouble(k -> Math.abs(protocol.strain(k)))
                .max()
                .orElse(0);
        Optional<Box> box = point.givenTissue(0).filter(Tissue::hasBox).map(Tissue::box);
        return box.map(sides -> Math.max(Math.hypot(sides.ax(), sides.ay()), Math.hypot(sides.bx(), sides.by())))
                        .orElse(Math.sqrt(point.cells())
                                * Math.exp(Math.abs(point.settings().get(Keys.BOX_STRAIN))))
                * Math.exp(strain);
    }

    private static boolean isEverOn(Point point, Key<Double> key) {
        return point.withVariants().stream().anyMatch(phase -> phase.settings().get(key) != 0);
    }

    /**
     * In a shear, N cells dissipate N² η<sub>s</sub>/π on the substrate, against 4 N η<sub>ℓ</sub>/√3 between them. That
     * ratio is the share by which the strain lags.
     */
    private static void substrate(Point point, Cautions cautions) {
        double edge = point.settings().get(Keys.EDGE_FRICTION);
        double ratio =
                point.cells() * point.settings().get(Keys.SUBSTRATE_FRICTION) * Math.sqrt(3) / (4 * Math.PI * edge);
        String remedy = edge == 0
                ? "give it friction.edge."
                : "set friction.substrate below "
                        + Numbers.brief(point.settings().get(Keys.SUBSTRATE_FRICTION) * 0.01 / ratio) + ".";
        if (ratio > NOTICEABLE) {
            cautions.add(
                    Code.SUBSTRATE_DRAG,
                    Keys.SUBSTRATE_FRICTION,
                    "friction.substrate slows " + (point.geometry().isDriven() ? "a tissue" : "an explant") + " of "
                            + point.cells() + " cells by about "
                            + Math.round(100 * (1 - 1 / (1 + ratio)))
                            + "%, since its rim moves far. If the tissue is meant to have no substrate, " + remedy);
        }
    }

    private static List<Integer> emptyRegions(Point point) {
        Set<Integer> placed = CellTypes.regions(point.settings(), 1).keySet();
        if (placed.isEmpty() || new StartingTissues(point).keepsTypes()) {
            return List.of();
        }
        Set<Integer> present =
                point.tissue(0).traits().stream().map(CellTraits::type).collect(Collectors.toSet());
        return placed.stream().filter(k -> !present.contains(k)).toList();
    }

    /** The default of tissue.area depends on the geometry. */
    static boolean mixesAreas(List<Point> points) {
        return points.stream()
                        .filter(point -> !point.settings().has(Keys.AREA) && point.minimises())
                        .map(point -> point.hasFreeArea() || (point.geometry().isDisc() && point.isDrawn()))
                        .distinct()
                        .count()
                > 1;
    }
}
